import { once } from 'node:events';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';

const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);

/** The contents of a folder, by the path under which each file is served. */
export function filesIn(folder, prefix = '/') {
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [prefix + name.replaceAll(sep, '/'), readFileSync(join(folder, name))]);
}

/** Serves `[path, content]` pairs on 127.0.0.1. A request never names a file on disk. Port 0 takes any free one. */
export async function serve(files, port) {
  const contents = new Map(files);
  const server = createServer((request, response) => {
    const path = request.url.split('?')[0].replace(/\/$/, '/index.html');
    const content = contents.get(path);
    if (content === undefined) return void response.writeHead(404).end('not found');
    response.writeHead(200, {
      'Content-Type': MEDIA_TYPES.get(extname(path)) ?? 'application/octet-stream',
      // A worker takes its policy from this header, and not from the page.
      'Content-Security-Policy': "script-src 'self'; connect-src 'none'",
      'Cache-Control': 'no-cache',
    });
    response.end(content);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { address: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
