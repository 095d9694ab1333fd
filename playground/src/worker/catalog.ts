import { inspect, type RunResult } from 'poppet';
import type { Excerpt, Format, Outcome } from '../protocol.js';
import { compute } from './engine.js';
import { excerpt } from './excerpt.js';
import { MAX_CHARACTERS, MAX_LINES, print } from './print.js';

type Catalog = NonNullable<RunResult['catalog']>;
type Resource = Catalog['resources'][number];

function declaration({ type, title, exported, parameters }: Resource): string {
  const head = `${exported ? '@@' : ''}${type.toLowerCase()} { ${inspect(title)}:`;
  if (parameters.size === 0) return `${head} }`;
  const width = [...parameters.keys()].reduce((widest, name) => Math.max(widest, name.length), 0);
  const lines = Array.from(parameters, ([name, value]) => `  ${name.padEnd(width)} => ${inspect(value)},`);
  return [head, ...lines, '}'].join('\n');
}

function declarations({ resources, edges }: Catalog): Excerpt {
  const containers = new Map<string, string>();
  for (const { source, target } of edges) {
    containers.set(target, `${containers.get(target) ?? ''}# in ${source.replaceAll('\n', ' ')}\n`);
  }
  const texts = resources.map(
    (resource) => (containers.get(`${resource.type}[${resource.title}]`) ?? '') + declaration(resource),
  );
  return excerpt(texts.join('\n\n'), MAX_CHARACTERS, MAX_LINES);
}

export function printCatalog(catalog: Catalog, format: Format): Outcome['catalog'] {
  const printed =
    format === 'puppet'
      ? declarations(catalog)
      : print(compute('parsejson($text)', { text: JSON.stringify(catalog) }), format);
  return { ...printed, resourceCount: catalog.resources.length };
}
