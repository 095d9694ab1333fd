import {
  appendFileSync,
  fchmodSync,
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { messageOf } from '../diagnostics/error.js';

const MOST_ENTRIES = 1000;
const LONGEST_ENTRY = 10_000;
const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;

/** An empty POPPET_HISTORY means no file. */
function historyPath(): string {
  const { POPPET_HISTORY, XDG_STATE_HOME = '' } = process.env;
  if (POPPET_HISTORY !== undefined) return POPPET_HISTORY;
  return join(isAbsolute(XDG_STATE_HOME) ? XDG_STATE_HOME : join(homedir(), '.local', 'state'), 'poppet', 'history');
}

/** In the file, a tab starts each line that carries on an entry. */
function encode(entry: string): string {
  return `${entry.replaceAll('\n', '\n\t')}\n`;
}

/** Earlier entries. Each is appended to the file at once, so that several REPLs can share it. */
export class History {
  /** Oldest first. */
  readonly entries: string[] = [];
  private isKept = true;

  constructor(private readonly warn: (message: string) => void) {
    this.withFile((path) => {
      if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
      const written = readFileSync(path, 'utf8').replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '');
      const all = written.split(/\n(?!\t)/).filter((entry) => entry !== '');
      for (const entry of all.slice(-MOST_ENTRIES)) this.entries.push(entry.replaceAll('\n\t', '\n'));
      if (all.length > 2 * MOST_ENTRIES) writeFileSync(path, this.entries.map(encode).join(''));
    });
  }

  add(text: string): void {
    const entry = text.trim();
    if (entry === '' || entry.length > LONGEST_ENTRY || entry === this.entries.at(-1)) return;
    this.entries.push(entry);
    this.withFile((path) => {
      mkdirSync(dirname(path), { recursive: true, mode: PRIVATE_FOLDER });
      const file = openSync(path, 'a', PRIVATE_FILE);
      try {
        if (statSync(path).isFile()) fchmodSync(file, PRIVATE_FILE);
        appendFileSync(file, encode(entry));
      } finally {
        closeSync(file);
      }
    });
  }

  private withFile(use: (path: string) => void): void {
    try {
      const path = this.isKept ? historyPath() : '';
      if (path !== '') use(path);
    } catch (error) {
      this.isKept = false;
      this.warn(`History will not be kept: ${messageOf(error)}`);
    }
  }
}
