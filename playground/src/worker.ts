import type { Reply, Request } from './protocol.js';
import { runSketch } from './worker/run.js';
import { suggest } from './worker/suggest.js';

function reply(message: Reply<unknown>): void {
  postMessage(message);
}

addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  reply('started');
  reply({ answer: request.job === 'run' ? runSketch(request.question) : suggest(request.question) });
});
