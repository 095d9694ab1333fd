/** What the compiler needs to know of a resource type that is not written in Puppet. */
export interface ResourceTypeDescription {
  /** In lower case. */
  readonly name: string;
  /** Its attributes, besides the metaparameters. Without a list, any attribute is accepted. */
  readonly attributes?: readonly string[] | undefined;
  /** The attributes that identify a resource. The default is `name`. */
  readonly namevars?: readonly string[] | undefined;
  /** How a title gives the namevars: the first pattern that matches, with an attribute for each group. */
  readonly titlePatterns?: readonly TitlePattern[] | undefined;
  /** False lets two resources have the same namevars, as two `exec`s may have one command. */
  readonly isomorphic?: boolean | undefined;
  /** Attributes that resources of every type may have, once this type is in use. */
  readonly metaparameters?: readonly string[] | undefined;
  /** Throws if an attribute cannot have this value, given as plain JavaScript. Only plain Data is checked. */
  checkValue?(attribute: string, value: unknown): void;
}

export interface TitlePattern {
  /** A regular expression in Ruby's dialect. */
  readonly pattern: string;
  readonly attributes: readonly string[];
}

export const RELATIONSHIP_METAPARAMETERS: readonly string[] = ['before', 'require', 'notify', 'subscribe'];

/** Those that a defined type passes on to the resources in it. */
export const INHERITED_METAPARAMETERS: readonly string[] = [
  'noop',
  'schedule',
  'audit',
  'loglevel',
  'alias',
  'tag',
  'stage',
];

export const METAPARAMETERS: ReadonlySet<string> = new Set([
  ...RELATIONSHIP_METAPARAMETERS,
  ...INHERITED_METAPARAMETERS,
]);
