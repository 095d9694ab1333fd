import type { Catalog } from '../catalog/catalog.js';
import { referenceText } from '../catalog/references.js';

/** Graphviz reads backslash escapes and HTML entities in a label. */
function quoted(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/[\0-\x1f\x7f-\x9f]/g, (control) =>
      control === '\n' ? '\\n' : `\\\\x${control.charCodeAt(0).toString(16)}`,
    );
  return `"${escaped}"`;
}

/** A catalog for Graphviz. Dashed arrows lead to what a container holds, and solid ones to what comes later. */
export function writeDot(catalog: Catalog): string {
  const refs = catalog.resources.filter(({ virtual }) => !virtual).map(referenceText);
  const ids = new Map(refs.map((ref, index) => [ref, `r${index}`]));
  const arrow = (source: string, target: string, attributes: string): string[] =>
    ids.has(source) && ids.has(target) ? [`  ${ids.get(source)} -> ${ids.get(target)}${attributes};`] : [];
  return [
    `digraph ${quoted(catalog.name)} {`,
    '  rankdir=LR;',
    '  node [shape=box];',
    ...refs.map((ref) => `  ${ids.get(ref)} [label=${quoted(ref)}];`),
    ...catalog.edges.flatMap(({ source, target }) => arrow(source, target, ' [style=dashed, color=gray]')),
    ...catalog
      .relationships()
      .flatMap(({ source, target, refreshes }) => arrow(source, target, refreshes ? ' [label="refreshes"]' : '')),
    '}',
  ].join('\n');
}
