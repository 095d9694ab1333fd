import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { apply } from '../../src/apply/index.js';
import { createEngine } from '../../src/index.js';
import { nodeHost } from '../../src/node/index.js';
import { folderWith } from '../command.js';

/** A temporary folder, which manifests know as `$dir`. */
export function machine(files = {}, defaults = {}) {
  const dir = folderWith(files);
  const run = async (code, options = {}) => {
    const { resourceTypes, functions } = { ...defaults, ...options };
    const engine = createEngine({ resourceTypes, functions, host: nodeHost({ modulepath: [join(dir, 'modules')] }) });
    const { catalog } = engine.compile(code).run({ variables: { dir } });
    return apply(catalog, { engine, facts: { kernel: 'Linux', os: { family: 'Debian' } }, ...defaults, ...options });
  };
  return {
    dir,
    run,
    path: (name) => join(dir, name),
    read: (name, encoding = 'utf8') => readFileSync(join(dir, name), encoding),
    /** Each event on a line, without the folder's name. */
    events: async (code, options) => eventsOf(await run(code, options)).map((line) => line.replaceAll(dir, '')),
    /** Applies twice: the first run must succeed, and the second must find nothing to do. */
    async converge(code, options) {
      const first = await run(code, options);
      expect(eventsOf(first).filter((line) => line.startsWith('failed'))).toEqual([]);
      expect(eventsOf(await run(code, options))).toEqual([]);
      return first;
    },
  };
}

function eventsOf({ resources }) {
  return resources.flatMap(({ events }) =>
    events.map(
      ({ status, resource, property, message }) => `${status} ${resource}${property ? ` ${property}` : ''}: ${message}`,
    ),
  );
}
