import { join } from 'node:path';
import { raise } from '../diagnostics/error.js';
import type { RunResult } from '../engine/script.js';
import type { RunInput } from '../evaluator/run.js';
import { environmentLayout, filesBelow } from '../node/environment.js';
import { localFiles } from '../node/files.js';
import { readSource } from './input.js';
import { engineFor, inputFor, type FrontEnd, type RunFlags } from './options.js';

const MANIFEST = /\.pp$/;

/** A target that is an environment is the run's environment too, unless the flags name another. */
export function withEnvironmentAt<Flags extends RunFlags>(target: string, flags: Flags): Flags {
  return isEnvironment(target) ? { environment: target, ...flags } : flags;
}

function isEnvironment(folder: string): boolean {
  if (folder === '-' || localFiles.kind(folder) !== 'folder') return false;
  return ['environment.conf', 'manifests', 'modules'].some((name) => localFiles.kind(join(folder, name)));
}

function manifestsAt(path: string): string[] {
  return localFiles.kind(path) === 'folder' ? filesBelow(path, MANIFEST) : [path];
}

function mainManifests(environment: string): string[] {
  const { manifest } = environmentLayout(environment);
  if (localFiles.kind(manifest) || manifest !== join(environment, 'manifests')) return manifestsAt(manifest);
  // A site.pp beside modules/. The modules' own files load when they are needed.
  return localFiles
    .list(environment)
    .filter((name) => MANIFEST.test(name) && !name.startsWith('.'))
    .map((name) => join(environment, name));
}

/**
 * Runs a file, standard input, a folder of manifests or an environment, as the flags say.
 * With a store, success replaces the node's exports, unless `frontEnd` says otherwise.
 */
export function runManifests(
  target: string,
  flags: RunFlags,
  frontEnd: FrontEnd = {},
  input: RunInput = inputFor(flags),
): RunResult {
  const paths = isEnvironment(target) ? mainManifests(target) : manifestsAt(target);
  if (paths.length === 0) raise('input', `${target} has no manifests: no file there ends in .pp`);
  const files = paths.map(readSource).map(({ name, text }) => ({ filename: name, text }));
  return engineFor(withEnvironmentAt(target, flags), { savesExports: true, ...frontEnd })
    .compile(files)
    .run(input);
}
