import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = resolve('dist/cli.cjs');

/** Runs the built command. */
export function poppet(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', ...options });
  return { status, stdout, stderr };
}

/** A temporary folder with these files, removed when the test ends, or with `afterAll` when its file does. */
export function folderWith(files = {}, removeOn = onTestFinished) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'poppet-')));
  removeOn(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
