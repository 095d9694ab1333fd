import { resolve } from 'node:path';
import type { Host } from '../evaluator/host.js';
import { localFiles } from './files.js';

export interface NodeHostOptions {
  /** The folder of the Puppet environment. */
  readonly environment?: string | undefined;
  /** The folders that hold modules, searched in order. */
  readonly modulepath?: readonly string[] | undefined;
}

/** A host that lets scripts read this machine's files. */
export function nodeHost({ environment, modulepath }: NodeHostOptions = {}): Host {
  return {
    files: localFiles,
    environment: environment && resolve(environment),
    modulepath: modulepath?.map((folder) => resolve(folder)),
  };
}
