import { existsSync, readFileSync } from 'node:fs';
import type * as os from 'node:os';
import { loadOnDemand } from '../on-demand.js';

export type Facts = Record<string, unknown>;

type Questions = 'cpus' | 'freemem' | 'hostname' | 'machine' | 'networkInterfaces' | 'release' | 'totalmem' | 'type';

/** All that facts are made from. None of it uses the network or starts a program. */
export interface Machine {
  readonly platform: string;
  readonly os: Pick<typeof os, Questions | 'version' | 'userInfo'>;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Undefined on Windows. */
  ids(): { readonly uid: number; readonly gid: number } | undefined;
  /** Empty when the file cannot be read. */
  read(path: string): string;
  exists(path: string): boolean;
}

/** A system that refuses a question, as a locked-down container may, leaves a fact out and fails no run. */
export function unlessRefused<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

export function thisMachine(): Machine {
  return {
    platform: process.platform,
    get os() {
      return loadOnDemand('node:os');
    },
    environment: process.env,
    ids: () => process.geteuid && process.getegid && { uid: process.geteuid(), gid: process.getegid() },
    read: (path) => unlessRefused(() => readFileSync(path, 'utf8')) ?? '',
    exists: existsSync,
  };
}

/** Facter leaves out what it does not know. */
export function known<T extends object>(facts: T): Partial<T> {
  const entries = Object.entries(facts).filter(([, value]) => value !== undefined && value !== '');
  return Object.fromEntries(entries) as Partial<T>;
}

/** The fields of each line of a file, without comments. */
export function table(text: string, separator: string | RegExp): string[][] {
  return text.split('\n').map((line) =>
    line
      .replace(/^\s*#.*|\s#.*/, '')
      .trim()
      .split(separator),
  );
}
