import type { PoppetError } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { syntaxError } from '../lexer/errors.js';
import type {
  AttributeOperation,
  Block,
  Call,
  Collector,
  Definition,
  Expression,
  HashLiteral,
  Node,
  Variable,
} from './ast.js';
import { checkDefinition, checkParameterList, DEFINITION_NOUNS, type Report } from './check-definitions.js';
import { hasEffect } from './effects.js';
import { STATEMENT_FUNCTIONS } from './reshape.js';
import { forEachChild, walk } from './walk.js';

export interface CheckOptions {
  readonly strict: boolean;
  readonly regexpProblem: ((pattern: string) => string | undefined) | undefined;
  /** What is wrong with a heredoc's text, given the syntax that its tag names. */
  readonly textProblem: (syntax: string, text: string) => string | undefined;
  /** At most this many errors are returned. */
  readonly maxErrors: number;
}

/** The faults that the grammar lets through, in the order of the text. */
export function check(source: Source, root: Node, options: CheckOptions): PoppetError[] {
  const faults: { start: number; create: () => PoppetError }[] = [];
  const checker = new Checker(options, (at, message, { hint, earlier } = {}) => {
    const related = earlier && { message: 'the first one is here', at: source.at(earlier) };
    faults.push({ start: at.start, create: () => syntaxError(source.at(at), message, { hint, related }) });
  });
  checker.checkAll(root);
  return faults
    .sort((a, b) => a.start - b.start)
    .slice(0, options.maxErrors)
    .map(({ create }) => create());
}

const DEFINITIONS: ReadonlySet<string> = new Set(Object.keys(DEFINITION_NOUNS));
const HOLDS_ONLY_VALUES: ReadonlySet<string> = new Set<Node['kind']>([
  'Array',
  'HashEntry',
  'Binary',
  'Unary',
  'Parenthesized',
  'Attribute',
  'AttributeSplat',
  'CaseBranch',
  'Interpolation',
  'Render',
]);

class Checker {
  /** The definitions that were found where they may be. */
  private readonly wellPlaced = new Set<Node>();

  constructor(
    private readonly options: CheckOptions,
    private readonly report: Report,
  ) {}

  /** Checks each node before those inside it. It does not recurse, since a tree can be deeper than the stack. */
  checkAll(root: Node): void {
    const pending = [root];
    // Not fields: V8 would allocate those as long-lived, and each would keep its whole tree from being collected early.
    const add = (node: Node): void => {
      const { kind } = node;
      // Most nodes are leaves, which need not wait their turn.
      if (kind === 'Variable') this.variable(node);
      else if (kind !== 'String' && kind !== 'BareWord' && kind !== 'TypeName') pending.push(node);
    };
    const addValue = (node: Node): void => {
      this.value(node);
      add(node);
    };
    for (let node = pending.pop(); node; node = pending.pop()) {
      const holdsOnlyValues = HOLDS_ONLY_VALUES.has(node.kind);
      if (!holdsOnlyValues) this.visit(node);
      forEachChild(node, holdsOnlyValues ? addValue : add);
    }
  }

  private visit(node: Node): void {
    switch (node.kind) {
      case 'Parameter':
      case 'Access':
        return;
      case 'Variable':
        return this.variable(node);
      case 'Regexp': {
        const problem = this.options.regexpProblem?.(node.pattern);
        return problem === undefined ? undefined : this.report(node, problem);
      }
      case 'Program':
        for (const statement of node.body.statements) if (isDefinition(statement)) this.wellPlaced.add(statement);
        return;
      case 'Template':
      case 'Lambda':
        return checkParameterList(node, this.report);
      case 'Block':
        return this.block(node);
      case 'Assignment':
        this.target(node.target);
        return this.value(node.value);
      case 'Relationship':
        return forEachChild(node, (side) => side.kind === 'Collector' || this.value(side));
      case 'If':
        return this.value(node.test);
      case 'SelectorBranch':
        return this.value(node.pattern);
      case 'Case':
        this.value(node.subject);
        return this.defaults(
          node.branches.flatMap(({ patterns }) => patterns),
          'case',
        );
      case 'Selector':
        this.value(node.subject);
        return this.defaults(
          node.branches.map(({ pattern }) => pattern),
          'selector',
        );
      case 'Hash':
        return this.options.strict ? this.keys(node) : undefined;
      case 'Call':
        return this.callee(node);
      case 'Heredoc': {
        const problem =
          node.syntax !== null && node.text.kind === 'String' && this.options.textProblem(node.syntax, node.text.value);
        return problem ? this.report(node, problem) : undefined;
      }
      case 'Resource':
        if (node.form !== 'regular' && node.type.kind === 'BareWord' && node.type.value === 'class') {
          this.report(node, `a class cannot be ${node.form}`);
        }
        return;
      case 'ResourceBody': {
        const splats = node.attributes.filter(({ kind }) => kind === 'AttributeSplat');
        if (splats.length > 1) this.report(splats[1], "a resource can have only one '* =>'", { earlier: splats[0] });
        return this.noAppends(node.attributes);
      }
      case 'ResourceDefaults':
        return this.noAppends(node.attributes);
      case 'Collector':
        return this.collector(node);
      default:
        return isDefinition(node) ? this.definition(node) : undefined;
    }
  }

  private variable(node: Variable): void {
    const { name } = node;
    if (/^(?:(?:::)?(?:[a-z]\w*::)*[a-z_]\w*|0|[1-9]\d*)$/.test(name)) return;
    const hint = /^\d/.test(name)
      ? 'a name that starts with a digit must be a plain number, as in $1'
      : "a variable's name starts with a lower-case letter or '_'";
    this.report(node, `$${name} is not a valid variable name`, { hint });
  }

  private definition(node: Definition): void {
    if (!this.wellPlaced.has(node)) {
      const place = mayBeInClass(node) ? 'at the top level or directly inside a class' : 'at the top level';
      this.report(node, `a ${DEFINITION_NOUNS[node.kind]} can be defined only ${place}`);
    }
    if (node.kind === 'ClassDefinition') {
      for (const statement of node.body.statements) if (mayBeInClass(statement)) this.wellPlaced.add(statement);
    }
    checkDefinition(node, this.report);
  }

  private block({ statements }: Block): void {
    const index = statements.findIndex((statement, at) => at < statements.length - 1 && !hasEffect(statement));
    if (index < 0) return;
    const unused = statements[index];
    this.report(unused, 'this value is never used, and working it out has no effect', {
      hint: unusedHint(unused, statements[index + 1]),
    });
  }

  private value(node: Node): void {
    if (node.kind === 'Collector') this.report(node, 'a collector has no value, so it cannot be used here');
    else if (isDefinition(node)) this.report(node, 'a definition has no value, so it cannot be used here');
  }

  private target(node: Expression): void {
    if (node.kind === 'Array') {
      for (const element of node.elements) this.target(element);
    } else if (node.kind === 'Access') {
      this.report(node, 'an element cannot be assigned to, because values do not change', {
        hint: "make a new value with '+', as in $new = $old + { 'key' => 1 }",
      });
    } else if (node.kind !== 'Variable') {
      const hint = node.kind === 'BareWord' ? `did you mean $${node.value}?` : undefined;
      this.report(node, 'only a variable, or an array of variables, can be assigned to', { hint });
    } else if (/^\d+$/.test(node.name)) {
      this.report(node, `$${node.name} is set by a match, and cannot be assigned to`);
    } else if (node.name.includes('::')) {
      this.report(node, `$${node.name} belongs to another scope, and cannot be assigned to`);
    }
  }

  private defaults(patterns: readonly Expression[], noun: string): void {
    const [earlier, ...others] = patterns.filter(({ kind }) => kind === 'Default');
    for (const other of others) this.report(other, `this ${noun} has a 'default' already`, { earlier });
  }

  private keys({ entries }: HashLiteral): void {
    if (entries.length < 2) return;
    const seen = new Map<string, Expression>();
    for (const { key } of entries) {
      const identity = literalIdentity(key);
      if (identity === undefined) continue;
      const earlier = seen.get(identity);
      if (earlier) this.report(key, 'this key is in the hash twice', { earlier });
      else seen.set(identity, key);
    }
  }

  private callee({ callee }: Call): void {
    if (callee.kind === 'BareWord' || (callee.kind === 'Access' ? callee.target : callee).kind === 'TypeName') return;
    this.report(callee, 'only a function name or a type can be called', {
      hint: "is an operator or a comma missing before the '('?",
    });
  }

  private noAppends(attributes: readonly AttributeOperation[]): void {
    for (const attribute of attributes) {
      if (attribute.kind === 'Attribute' && attribute.operator === '+>') {
        this.report(attribute, "'+>' works only in a resource override or a collector", { hint: "write '=>'" });
      }
    }
  }

  private collector({ type, query }: Collector): void {
    if (type.kind !== 'TypeName') this.report(type, 'a collector starts with a capitalised resource type');
    if (!query) return;
    walk(query, (node) => {
      const form = node.kind === 'Binary' ? node.operator : node.kind;
      if (form === 'and' || form === 'or' || form === 'Parenthesized') return true;
      if (!['==', '!=', 'Variable', 'BareWord', 'String', 'Integer', 'Float', 'Boolean'].includes(form)) {
        this.report(node, "a query can use only '==', '!=', 'and', 'or' and parentheses");
      }
      return false;
    });
  }
}

export function isDefinition(node: Node): node is Definition {
  return DEFINITIONS.has(node.kind);
}

function mayBeInClass({ kind }: Node): boolean {
  return kind === 'ClassDefinition' || kind === 'DefineDefinition' || kind === 'NodeDefinition';
}

function unusedHint(unused: Expression, next: Expression): string | undefined {
  if (next.kind === 'Array') return "to index a value, leave no space before '['";
  if (unused.kind === 'Binary' && unused.operator === '==') return "write '=' to assign";
  if (unused.kind === 'Regexp' && unused.pattern === '') return "a comment starts with '#'";
  if (unused.kind !== 'BareWord') return undefined;
  if (unused.value === 'elseif' || unused.value === 'elif') return `write 'elsif' in place of '${unused.value}'`;
  if (unused.value === 'not') return "write '!' in place of 'not'";
  return didYouMean(unused.value, STATEMENT_FUNCTIONS) ?? `to call a function, write ${unused.value}(…)`;
}

/** A text that two keys share only if they are the same literal. A key that has to be worked out has none. */
function literalIdentity(node: Node): string | undefined {
  switch (node.kind) {
    case 'String':
    case 'BareWord':
      return `${node.value.length}:${node.value}`;
    case 'Regexp':
      return `${node.pattern.length}/${node.pattern}`;
    case 'Integer':
    case 'Float':
    case 'Boolean':
      return `${node.kind} ${node.value}`;
    case 'Undef':
    case 'Default':
      return node.kind;
    case 'Array':
    case 'Hash':
    case 'HashEntry': {
      const parts: (string | undefined)[] = [];
      forEachChild(node, (child) => parts.push(literalIdentity(child)));
      if (parts.includes(undefined)) return undefined;
      return `${node.kind}(${(node.kind === 'Hash' ? parts.sort() : parts).join()})`;
    }
    default:
      return undefined;
  }
}
