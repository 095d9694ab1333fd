import { raise } from '../diagnostics/error.js';
import type { UrlResponse } from '../evaluator/host.js';
import { runProgram } from './commands.js';

const STATUS_DIGITS = 3;

// Node has no synchronous HTTP client, so a second process does the waiting. It writes the status, then the body.
const DOWNLOAD = `(async () => {
  const url = new URL(require('node:fs').readFileSync(0, 'utf8'));
  const login = decodeURIComponent(url.username + ':' + url.password);
  const headers = login === ':' ? {} : { authorization: 'Basic ' + Buffer.from(login).toString('base64') };
  url.username = url.password = '';
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(30000) });
  process.stdout.write(String(response.status));
  for await (const chunk of response.body ?? []) process.stdout.write(chunk);
})().catch((error) => {
  process.stderr.write((error.cause ?? error).message);
  process.exitCode = 1;
});`;

export function readUrl(url: string): UrlResponse {
  if (!/^https?:\/\//.test(url)) raise('input', 'only http and https URLs can be read');
  // The URL may hold a password, so it stays out of the argument list, which other users can see.
  const { status, stdout, stderr } = runProgram(process.execPath, ['--no-warnings', '-e', DOWNLOAD], { input: url });
  if (status !== 0) raise('input', `cannot read the URL: ${stderr.toString()}`);
  return { status: Number(stdout.toString('latin1', 0, STATUS_DIGITS)), body: stdout.subarray(STATUS_DIGITS) };
}
