import { raise } from '../diagnostics/error.js';
import type { Frame } from '../evaluator/frame.js';
import type { Defined } from '../evaluator/namespace.js';
import type { NodeDefinition } from '../parser/ast.js';
import { Regexp } from '../values/regexp.js';
import type { Compilation } from './compilation.js';
import { containerOf } from './container.js';
import { declareResource } from './declare.js';
import { evaluateContainer } from './evaluate.js';

type HostPattern = NodeDefinition['hosts'][number];

interface Candidate {
  readonly definition: Defined<NodeDefinition>;
  readonly host: HostPattern;
}

/** The title of the node's resource. Puppet makes one for a regular expression from its plain characters. */
function titleOf(host: HostPattern): string {
  if (host.kind !== 'Regexp') return host.kind === 'Default' ? 'default' : host.value.toLowerCase();
  return `__node_regexp__${host.pattern
    .toLowerCase()
    .replace(/[^-\w:.]/g, '')
    .replace(/^\.+/, '')}`;
}

function candidatesIn(definitions: readonly Defined<NodeDefinition>[]): Map<string, Candidate> {
  const candidates = new Map<string, Candidate>();
  for (const definition of definitions) {
    for (const host of definition.node.hosts) {
      const earlier = candidates.get(titleOf(host));
      if (earlier) {
        raise('evaluation', 'this node is already defined', {
          at: definition.source.at(host),
          related: { message: 'the first definition is here', at: earlier.definition.source.at(earlier.host) },
        });
      }
      candidates.set(titleOf(host), { definition, host });
    }
  }
  return candidates;
}

/** Runs the node with this name, or else the first whose pattern matches it, or else the default one. */
export function evaluateNode(compilation: Compilation): void {
  const { run, topScope } = compilation;
  const { nodes } = run.namespace;
  if (nodes.length === 0) return;
  const name = run.node.toLowerCase();
  const candidates = candidatesIn(nodes);
  let match: Frame['match'];
  const find = (wanted: string): Candidate | undefined =>
    candidates.get(wanted) ??
    [...candidates.values()].find(
      ({ host }) => host.kind === 'Regexp' && (match = Regexp.from(host.pattern).exec(wanted)?.groups),
    );
  const chosen = find(name) ?? find('default');
  if (!chosen) {
    const at = nodes[0].source.at(nodes[0].node.hosts[0]);
    raise('evaluation', `no node definition matches '${name}', and there is no default one`, { at });
  }
  const container = containerOf(chosen.definition, false);
  const title = titleOf(chosen.host);
  compilation.classNames.push(title);
  const declaration = { compilation, scope: topScope, at: container.at, form: 'regular' } as const;
  evaluateContainer(declareResource(container, title, [], declaration), compilation, match);
}
