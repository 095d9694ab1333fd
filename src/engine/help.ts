import { DeclaredFunction } from '../evaluator/declared-function.js';
import { canonicalName, type Defined, type Namespace } from '../evaluator/namespace.js';
import { ScriptFunction } from '../evaluator/script-function.js';
import { typeDocs } from '../functions/core/type-docs.js';
import { stdlibAliases } from '../functions/stdlib/aliases/index.js';
import type { Span } from '../diagnostics/source.js';
import type { EngineLibrary } from './library.js';

/** What is known about a function or type. */
export interface Help {
  readonly kind: 'function' | 'type';
  readonly name: string;
  /** Each way to write it: `upcase(String $text)`, `Integer[min, max]` or `type Port = Integer[1, 65535]`. */
  readonly signatures: readonly string[];
  /** Markdown. For a script's own definition it is the comment above it, so it may be empty. */
  readonly doc: string;
  /** Code, and the value that it gives in Puppet notation. */
  readonly example: readonly [code: string, result: string] | undefined;
  /** Its other names. */
  readonly aliases: readonly string[];
}

export function functionHelp(wanted: string, namespace: Namespace): Help | undefined {
  const found = namespace.findFunction(wanted);
  const name = canonicalName(wanted);
  if (found instanceof DeclaredFunction) {
    const { declaration } = found;
    return {
      kind: 'function',
      name,
      signatures: Object.keys(declaration.signatures).map((text) => {
        const [, parameters, result = ''] = /^(.*?)(?:\s*>>\s*([A-Z].*))?$/s.exec(text) ?? [];
        return signature(name, parameters, result);
      }),
      doc: declaration.doc,
      example: declaration.example[0] === '' ? undefined : declaration.example,
      aliases: [declaration.name, ...(declaration.aliases ?? [])].filter((other) => other !== name),
    };
  }
  if (!(found instanceof ScriptFunction)) return undefined;
  const { node, source } = found.definition;
  const written = (part: Span | null): string => (part ? source.text.slice(part.start, part.end) : '');
  const signatures = [signature(name, node.parameters.map(written).join(', '), written(node.returnType))];
  return { kind: 'function', name, signatures, doc: commentAbove(found.definition), example: undefined, aliases: [] };
}

function signature(name: string, parameters: string, result: string): string {
  return `${name}(${parameters})${result && ` >> ${result}`}`;
}

export function typeHelp(wanted: string, namespace: Namespace, library: EngineLibrary): Help | undefined {
  const key = canonicalName(wanted);
  const isWanted = ({ name }: { readonly name: string }): boolean => canonicalName(name) === key;
  const help = (name: string, usage: string, doc: string, example?: string): Help => ({
    kind: 'type',
    name,
    signatures: [usage],
    doc,
    example: example === undefined ? undefined : [example, 'true'],
    aliases: [],
  });

  const builtIn = typeDocs()
    .flatMap(([, docs]) => docs)
    .find(isWanted);
  if (builtIn) {
    const { name, parameters, doc, example } = builtIn;
    return help(name, parameters ? `${name}[${parameters}]` : name, doc, example);
  }
  for (const defined of namespace.definitions) {
    const { node, source } = defined;
    if (node.kind !== 'TypeAlias' || !isWanted(node)) continue;
    return help(node.name, source.text.slice(node.start, node.end), commentAbove(defined));
  }
  const type = namespace.resolveType(wanted);
  if (!type) return undefined;
  const standard = library.isHostType(key) ? undefined : stdlibAliases().find(isWanted);
  if (!standard) return help(type.name, `type ${type.toString()}`, '');
  const { name, definition, doc, example } = standard;
  return help(name, `type ${name} = ${definition}`, doc, `${example} =~ ${name}`);
}

function commentAbove({ node, source }: Defined<Span>): string {
  const above = source.text.slice(0, node.start).split('\n').slice(0, -1);
  const comment = above.slice(above.findLastIndex((line) => !/^\s*#/.test(line)) + 1);
  return comment.map((line) => line.replace(/^\s*#+ ?/, '').trimEnd()).join('\n');
}
