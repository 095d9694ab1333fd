import { createRequire } from 'node:module';

interface SlowModules {
  'node:child_process': typeof import('node:child_process');
  'node:crypto': typeof import('node:crypto');
  'node:os': typeof import('node:os');
}

/** Loads a built-in module that few scripts need, so that the others do not wait for it at start-up. */
export function loadOnDemand<Name extends keyof SlowModules>(name: Name): SlowModules[Name] {
  return createRequire(process.execPath)(name);
}
