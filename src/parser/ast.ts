import type { Span } from '../diagnostics/source.js';

// The syntax tree is plain data. Every node is a Span: `start` and `end` are offsets into the source text.

export type Expression =
  | UndefLiteral
  | DefaultLiteral
  | BooleanLiteral
  | IntegerLiteral
  | FloatLiteral
  | StringLiteral
  | RegexpLiteral
  | BareWord
  | TypeName
  | Interpolation
  | Heredoc
  | ArrayLiteral
  | HashLiteral
  | Variable
  | Parenthesized
  | Unary
  | Binary
  | Assignment
  | Access
  | Call
  | If
  | Case
  | Selector
  | Render
  | Definition
  | CatalogExpression;

export type Definition = FunctionDefinition | TypeAlias | ClassDefinition | DefineDefinition | NodeDefinition;

export type CatalogExpression = Resource | ResourceDefaults | ResourceOverride | Collector | Relationship;

export type Node =
  | Expression
  | Program
  | Template
  | Block
  | Lambda
  | Parameter
  | HashEntry
  | CaseBranch
  | SelectorBranch
  | ResourceBody
  | Attribute
  | AttributeSplat;

export interface Program extends Span {
  readonly kind: 'Program';
  readonly body: Block;
}

/** An EPP template. `parameters` is null when it has no parameter tag. */
export interface Template extends Span {
  readonly kind: 'Template';
  readonly parameters: readonly Parameter[] | null;
  readonly body: Block;
}

/** A template's text (a StringLiteral) or the expression of a `<%= %>` tag. */
export interface Render extends Span {
  readonly kind: 'Render';
  readonly value: Expression | Block;
}

export interface Block extends Span {
  readonly kind: 'Block';
  readonly statements: readonly Expression[];
}

export interface UndefLiteral extends Span {
  readonly kind: 'Undef';
}

export interface DefaultLiteral extends Span {
  readonly kind: 'Default';
}

export interface BooleanLiteral extends Span {
  readonly kind: 'Boolean';
  readonly value: boolean;
}

export interface IntegerLiteral extends Span {
  readonly kind: 'Integer';
  /** A bigint only beyond JavaScript's safe integers. */
  readonly value: number | bigint;
}

export interface FloatLiteral extends Span {
  readonly kind: 'Float';
  readonly value: number;
}

export interface StringLiteral extends Span {
  readonly kind: 'String';
  /** The text with its escapes resolved. */
  readonly value: string;
}

export interface RegexpLiteral extends Span {
  readonly kind: 'Regexp';
  /** The text between the slashes, with `\/` as `/`. */
  readonly pattern: string;
}

/** An unquoted lower-case word, which is a string. */
export interface BareWord extends Span {
  readonly kind: 'BareWord';
  readonly value: string;
}

/** A capitalised name, as written: `Integer`, `Stdlib::Port`, `File`. */
export interface TypeName extends Span {
  readonly kind: 'TypeName';
  readonly name: string;
}

/** A string with `$name` or `${…}` in it. Its text parts are StringLiterals. */
export interface Interpolation extends Span {
  readonly kind: 'Interpolation';
  readonly parts: readonly Expression[];
}

export interface Heredoc extends Span {
  readonly kind: 'Heredoc';
  /** The `json` of `@(END:json)`. */
  readonly syntax: string | null;
  /** The body, with its margin already taken off. */
  readonly text: StringLiteral | Interpolation;
}

export interface ArrayLiteral extends Span {
  readonly kind: 'Array';
  readonly elements: readonly Expression[];
}

export interface HashLiteral extends Span {
  readonly kind: 'Hash';
  readonly entries: readonly HashEntry[];
}

export interface HashEntry extends Span {
  readonly kind: 'HashEntry';
  readonly key: Expression;
  readonly value: Expression;
}

export interface Variable extends Span {
  readonly kind: 'Variable';
  /** Without the `$`: `port`, `::fqdn`, `ntp::servers`, `1`. */
  readonly name: string;
}

export interface Parenthesized extends Span {
  readonly kind: 'Parenthesized';
  readonly expression: Expression;
}

export interface Unary extends Span {
  readonly kind: 'Unary';
  /** `*` is the splat. */
  readonly operator: '!' | '-' | '*';
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>';
export type OrderingOperator = '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | OrderingOperator | '==' | '!=' | '=~' | '!~' | 'in' | 'and' | 'or';

export interface Binary extends Span {
  readonly kind: 'Binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Assignment extends Span {
  readonly kind: 'Assignment';
  /** A Variable, or an Array of targets. */
  readonly target: Expression;
  readonly value: Expression;
}

/** `target[keys]` */
export interface Access extends Span {
  readonly kind: 'Access';
  readonly target: Expression;
  readonly keys: readonly Expression[];
}

/** `f(a, b)`, `a.f(b)` and `f a, b` are one kind of node. In the method form the receiver is the first argument. */
export interface Call extends Span {
  readonly kind: 'Call';
  readonly form: 'prefix' | 'method' | 'statement';
  /** A BareWord names a function. Anything else is a type to make an instance of: `Integer('1')`, `Array[String]($x)`. */
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
  readonly lambda: Lambda | null;
}

export interface Lambda extends Span {
  readonly kind: 'Lambda';
  readonly parameters: readonly Parameter[];
  readonly returnType: Expression | null;
  readonly body: Block;
}

export interface Parameter extends Span {
  readonly kind: 'Parameter';
  readonly name: string;
  readonly type: Expression | null;
  readonly defaultValue: Expression | null;
  /** `*$rest` */
  readonly rest: boolean;
}

/** `if` or `unless`. An `elsif` is an If in `otherwise`. */
export interface If extends Span {
  readonly kind: 'If';
  readonly unless: boolean;
  readonly test: Expression;
  readonly body: Block;
  readonly otherwise: Block | If | null;
}

export interface Case extends Span {
  readonly kind: 'Case';
  readonly subject: Expression;
  readonly branches: readonly CaseBranch[];
}

export interface CaseBranch extends Span {
  readonly kind: 'CaseBranch';
  readonly patterns: readonly Expression[];
  readonly body: Block;
}

export interface Selector extends Span {
  readonly kind: 'Selector';
  readonly subject: Expression;
  readonly branches: readonly SelectorBranch[];
}

export interface SelectorBranch extends Span {
  readonly kind: 'SelectorBranch';
  readonly pattern: Expression;
  readonly value: Expression;
}

export interface FunctionDefinition extends Span {
  readonly kind: 'FunctionDefinition';
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly returnType: Expression | null;
  readonly body: Block;
}

/** `type Name = …`. The value of `type Name = Parent { … }` is the Access `Object[{parent => Parent, …}]`. */
export interface TypeAlias extends Span {
  readonly kind: 'TypeAlias';
  readonly name: string;
  readonly value: Expression;
}

export interface ClassDefinition extends Span {
  readonly kind: 'ClassDefinition';
  /** The full name: one that is defined inside a class has that class's name in front. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly parent: string | null;
  readonly body: Block;
}

export interface DefineDefinition extends Span {
  readonly kind: 'DefineDefinition';
  /** The full name, as for a class. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: Block;
}

export interface NodeDefinition extends Span {
  readonly kind: 'NodeDefinition';
  /** An unquoted host name is a StringLiteral too. */
  readonly hosts: readonly (StringLiteral | RegexpLiteral | DefaultLiteral)[];
  readonly body: Block;
}

export interface Resource extends Span {
  readonly kind: 'Resource';
  readonly form: 'regular' | 'virtual' | 'exported';
  /** The BareWord `class` in a resource-like class declaration. */
  readonly type: Expression;
  readonly bodies: readonly ResourceBody[];
}

export interface ResourceBody extends Span {
  readonly kind: 'ResourceBody';
  readonly title: Expression;
  readonly attributes: readonly AttributeOperation[];
}

export type AttributeOperation = Attribute | AttributeSplat;

export interface Attribute extends Span {
  readonly kind: 'Attribute';
  readonly name: string;
  readonly operator: '=>' | '+>';
  readonly value: Expression;
}

/** `* => $hash` */
export interface AttributeSplat extends Span {
  readonly kind: 'AttributeSplat';
  readonly value: Expression;
}

/** `File { mode => '0644' }` */
export interface ResourceDefaults extends Span {
  readonly kind: 'ResourceDefaults';
  readonly type: Expression;
  readonly attributes: readonly AttributeOperation[];
}

/** `File['/etc/motd'] { mode => '0644' }` */
export interface ResourceOverride extends Span {
  readonly kind: 'ResourceOverride';
  readonly target: Expression;
  readonly attributes: readonly AttributeOperation[];
}

/** `User <| groups == 'admin' |> { … }`, or `<<| |>>` when `exported`. */
export interface Collector extends Span {
  readonly kind: 'Collector';
  readonly type: Expression;
  readonly exported: boolean;
  readonly query: Expression | null;
  readonly attributes: readonly AttributeOperation[];
}

export interface Relationship extends Span {
  readonly kind: 'Relationship';
  readonly operator: '->' | '~>' | '<-' | '<~';
  readonly left: Expression;
  readonly right: Expression;
}
