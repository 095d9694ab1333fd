import { raise } from '../diagnostics/error.js';
import type { Expression } from '../parser/ast.js';
import { Type } from '../types/index.js';
import { kindBit, kindsWithin } from '../types/kind-bits.js';
import { describe } from '../values/print.js';
import type { Value } from '../values/value.js';
import { isConstant } from './compile/constants.js';
import type { Compiler } from './compiler.js';
import type { Code, Frame } from './frame.js';
import type { Namespace } from './namespace.js';

/** The declared type of a parameter or result. One that is constant is worked out once. */
export class TypeCheck {
  private readonly code: Code;
  private knownFor: Namespace | undefined = undefined;
  private known: Type | undefined = undefined;
  private sureKinds = 0;

  constructor(
    private readonly node: Expression,
    private readonly compiler: Compiler,
  ) {
    this.code = compiler.expression(node);
  }

  type(frame: Frame): Type {
    const { namespace } = frame.run;
    if (this.known && namespace === this.knownFor) return this.known;
    const type = this.code(frame);
    if (!(type instanceof Type)) {
      raise('type-mismatch', `expected a type, got ${describe(type)}`, { at: this.compiler.at(this.node) });
    }
    if (isConstant(this.node)) [this.known, this.sureKinds, this.knownFor] = [type, kindsWithin(type), namespace];
    return type;
  }

  accepts(value: Value, frame: Frame): boolean {
    if (frame.run.namespace === this.knownFor && (this.sureKinds & kindBit(value)) !== 0) return true;
    return this.type(frame).isInstance(value);
  }
}

export function compileType(node: Expression | null, compiler: Compiler): TypeCheck | undefined {
  return node ? new TypeCheck(node, compiler) : undefined;
}
