import { inspect, type RunResult } from 'poppet';
import type { Excerpt, Format, Outcome } from '../protocol.js';
import { compute } from './engine.js';
import { excerpt } from './excerpt.js';
import { MAX_CHARACTERS, MAX_LINES, print } from './print.js';

type Catalog = NonNullable<RunResult['catalog']>;
type Resource = Catalog['resources'][number];

/** Every catalog has these, so the list of declarations leaves them out. */
const IMPLIED = new Set(['Stage[main]', 'Class[Settings]', 'Class[main]']);

function referenceTo({ type, title }: Resource): string {
  return `${type}[${title}]`;
}

function declaration({ type, title, exported, parameters }: Resource): string {
  const head = `${exported ? '@@' : ''}${type.toLowerCase()} { ${inspect(title)}:`;
  if (parameters.size === 0) return `${head} }`;
  const width = [...parameters.keys()].reduce((widest, name) => Math.max(widest, name.length), 0);
  const lines = Array.from(parameters, ([name, value]) => `  ${name.padEnd(width)} => ${inspect(value)},`);
  return [head, ...lines, '}'].join('\n');
}

function declarations(resources: readonly Resource[], edges: Catalog['edges']): Excerpt {
  const containers = new Map<string, string>();
  for (const { source, target } of edges) {
    if (IMPLIED.has(source)) continue;
    containers.set(target, `${containers.get(target) ?? ''}# in ${source.replaceAll('\n', ' ')}\n`);
  }
  const texts = resources.map((resource) => (containers.get(referenceTo(resource)) ?? '') + declaration(resource));
  return excerpt(texts.join('\n\n'), MAX_CHARACTERS, MAX_LINES);
}

export function printCatalog(catalog: Catalog, format: Format): Outcome['catalog'] {
  if (format === 'puppet') {
    const declared = catalog.resources.filter((resource) => !IMPLIED.has(referenceTo(resource)));
    return { ...declarations(declared, catalog.edges), resourceCount: declared.length };
  }
  const data = compute('parsejson($text)', { text: JSON.stringify(catalog) });
  return { ...print(data, format), resourceCount: catalog.resources.length };
}
