import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';

/** Runs the command once on everyday code, so that the saved bytecode has the functions that most runs need. */
export function saveBytecode() {
  rmSync('dist/command.bytecode', { force: true });
  execFileSync(process.execPath, ['dist/cli.cjs', 'run', '-'], {
    input: readFileSync(new URL('warm-up.pp', import.meta.url)),
    stdio: 'pipe',
    env: { ...process.env, POPPET_SAVE_BYTECODE: '1' },
  });
}
