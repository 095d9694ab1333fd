import { resolve } from 'node:path';
import type { Host } from '../evaluator/host.js';
import { runCommand } from './commands.js';
import { confinedFiles } from './confined-files.js';
import { environmentLayout } from './environment.js';
import { localFiles } from './files.js';
import { checkKeyPair } from './key-pairs.js';
import { readUrl } from './urls.js';

export interface NodeHostOptions {
  /** The folder of the Puppet environment. */
  readonly environment?: string | undefined;
  /** The folders that hold modules, searched in order. The default is the environment's. */
  readonly modulepath?: readonly string[] | undefined;
  /** Confines reads, listings and existence checks to these folders. It does not confine commands. */
  readonly roots?: readonly string[] | undefined;
  /** Lets scripts run any program, with this process's rights. Off by default. */
  readonly allowCommands?: boolean | undefined;
  /** Lets `loadjson` and `loadyaml` read any http or https URL. Off by default. */
  readonly allowUrls?: boolean | undefined;
}

/** A host that lets scripts read this machine's files. */
export function nodeHost({ environment, modulepath, roots, allowCommands, allowUrls }: NodeHostOptions = {}): Host {
  return {
    files: roots ? confinedFiles(roots) : localFiles,
    environment: environment && resolve(environment),
    modulepath:
      modulepath?.map((folder) => resolve(folder)) ??
      (environment ? environmentLayout(environment).modulepath : undefined),
    checkKeyPair,
    ...(allowCommands === true && { runCommand }),
    ...(allowUrls === true && { readUrl }),
  };
}
