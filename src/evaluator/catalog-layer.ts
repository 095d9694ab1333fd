import type { CatalogExpression, NodeDefinition } from '../parser/ast.js';
import type { CatalogEntry } from '../types/index.js';
import type { List, Value } from '../values/value.js';
import type { Compiler } from './compiler.js';
import type { Code } from './frame.js';
import type { ContainerDefinition, Defined } from './namespace.js';
import type { Run } from './run.js';

/** All that the evaluator knows of catalogs. A script that declares nothing never calls it. */
export interface CatalogLayer {
  compile(node: CatalogExpression | NodeDefinition, compiler: Compiler): Code;
  /** Fails if a class or defined type could never be declared. */
  checkDefinition(definition: Defined<ContainerDefinition>): void;
  /** `File['/etc/motd']['mode']`. Undefined when the reference names no one resource. */
  readAttributes(reference: CatalogEntry, names: List, run: Run): Value | undefined;
  /** `$className::name` */
  classVariable(className: string, name: string, run: Run): Value | undefined;
}

/** The catalog that a run has begun. */
export interface CatalogInProgress {
  /** How often code has asked for it. */
  readonly uses: number;
  /** Does what Puppet leaves until the program's own statements have run. */
  finish(): void;
}
