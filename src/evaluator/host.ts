import type { Breakpoint } from './breakpoint.js';

/** A script's only way to the world outside. What a host leaves out, scripts cannot do: they fail as `denied`. */
export interface Host {
  readonly files?: FileSystem | undefined;
  /** The folder of the Puppet environment. */
  readonly environment?: string | undefined;
  /** The folders that hold modules, searched in order. */
  readonly modulepath?: readonly string[] | undefined;
  /** The present time in milliseconds since 1970. Without it, scripts read `Date.now`. */
  now?(): number;
  /** Lets a person look round where a script has called `pry()`. The script goes on when this returns. */
  pry?(breakpoint: Breakpoint): void;
  /** Gets an account of each Hiera lookup: the layers, levels and paths that were tried, and what was merged. */
  explainLookup?(account: string): void;
  /** Runs a program to its end, in `folder` if given. The arguments reach it as they are, never through a shell. */
  runCommand?(program: string, args: readonly CommandArgument[], folder?: string): CommandResult;
  /** The answer to a GET of an http or https URL, which may hold a user name and password. */
  readUrl?(url: string): UrlResponse;
  /** Whether a certificate was signed with an RSA key. Both are in PEM format. */
  checkKeyPair?(certificate: string, key: string): KeyPairVerdict;
  /** A number from 0 up to 1, as `Math.random` gives. Without it, the platform's secure source is used. */
  random?(): number;
}

/** Read-only files. Paths use `/`. */
export interface FileSystem {
  /** Undefined when there is nothing at that path. */
  kind(path: string): 'file' | 'folder' | undefined;
  read(path: string): Uint8Array;
  /** The names in a folder. */
  list(path: string): readonly string[];
  /** Recursive walks do not follow symbolic links. A file system that has none leaves this out. */
  isLink?(path: string): boolean;
}

/** A text, or the path of a private file with that name and content, which lasts as long as the command. */
export type CommandArgument = string | { readonly name: string; readonly content: string };

export interface CommandResult {
  readonly status: number;
  /** Standard output and standard error. */
  readonly output: string;
}

export interface UrlResponse {
  readonly status: number;
  readonly body: Uint8Array;
}

export type KeyPairVerdict = 'match' | 'mismatch' | 'bad-certificate' | 'bad-key';
