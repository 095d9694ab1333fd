import { execFileSync } from 'node:child_process';

/** The command's tests run the built bundle, as users do. */
export function setup() {
  execFileSync(process.execPath, ['scripts/build.js', '--no-types'], { stdio: 'inherit' });
}
