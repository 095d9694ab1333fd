import type { PoppetError } from '../diagnostics/error.js';
import { escapeControls, painter, type Style } from '../diagnostics/style.js';
import type { LogEntry, LogLevel } from '../evaluator/run.js';
import { errorCodeOf } from '../node/files.js';

const LEVEL_STYLES: Readonly<Record<LogLevel, Style>> = {
  debug: 'dim',
  info: 'green',
  notice: 'cyan',
  warning: 'yellow',
  err: 'red',
  alert: 'red',
  emerg: 'red',
  crit: 'red',
};

export function usesColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** A reader that has seen enough, such as `head`, closes the pipe. That is not our failure. */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (errorCodeOf(error) === 'EPIPE') return;
      if (stream === process.stdout) process.stderr.write(`poppet: cannot write the output: ${error.message}\n`);
      process.exitCode = 1;
    });
  }
}

export function printLine(text: string): void {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function logLine({ level, message }: LogEntry): string {
  const label = `${level[0].toUpperCase()}${level.slice(1)}:`;
  const text = process.stderr.isTTY ? escapeControls(message) : message;
  return `${painter(usesColor(process.stderr))(LEVEL_STYLES[level], label)} ${text}\n`;
}

export function printLog(entry: LogEntry): void {
  process.stderr.write(logLine(entry));
}

export function printError(error: PoppetError): void {
  process.stderr.write(`${error.format({ color: usesColor(process.stderr) })}\n`);
}
