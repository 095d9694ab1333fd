import { Source } from '../diagnostics/source.js';
import type { Defined } from '../evaluator/namespace.js';
import type { ClassDefinition } from '../parser/ast.js';
import { parseProgram } from '../parser/index.js';

// stdlib's classes, for when the module itself is not on the path.
const MANIFEST = `class stdlib {
  include stdlib::manage
  include stdlib::stages
}

class stdlib::stages {
  stage { 'setup': before => Stage['main'] }
  stage { 'runtime': require => Stage['main'] }
  ['setup_infra', 'deploy_infra', 'setup_app', 'deploy_app', 'deploy'].reduce(Stage['runtime']) |$earlier, $stage| {
    $earlier -> stage { $stage: }
  }
}

class stdlib::manage (Hash[String, Hash] $create_resources = {}) {
  $create_resources.each |$type, $resources| {
    $resources.each |$resource, $given| {
      $languages = if $type in ['file', 'concat::fragment'] { intersection($given.keys, ['epp', 'erb']) } else { [] }
      $sources = $languages + intersection($given.keys, ['content'])
      if $languages != [] and $sources.length > 1 {
        fail("\${type} \${resource} has \${sources.join(' and ')}, but can take only one of them")
      }
      $rendered = Hash($languages.map |$language| {
        $template = assert_type(String, $given[$language]['template'])
        ['content', if $language == 'epp' { epp($template, pick($given['epp']['context'], {})) } else { template($template) }]
      })
      create_resources($type, { $resource => $given - $languages + $rendered })
    }
  }
}
`;

let classes: Map<string, Defined<ClassDefinition>> | undefined;

function parseClasses(): Map<string, Defined<ClassDefinition>> {
  const source = new Source(MANIFEST, '<stdlib>');
  const nodes = parseProgram(source).body.statements.filter((node) => node.kind === 'ClassDefinition');
  return new Map(nodes.map((node) => [node.name, { node, source }]));
}

export function stdlibClass(name: string): Defined<ClassDefinition> | undefined {
  return name.startsWith('stdlib') ? (classes ??= parseClasses()).get(name) : undefined;
}
