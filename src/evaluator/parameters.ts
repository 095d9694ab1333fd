import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import type { Parameter } from '../parser/ast.js';
import { ArrayType, type Type, assertInstance } from '../types/index.js';
import { toList } from '../values/lists.js';
import type { List, Value } from '../values/value.js';
import type { Compiler } from './compiler.js';
import type { Code, Frame } from './frame.js';
import { describeArity } from './signature.js';
import { compileType, type TypeCheck } from './type-check.js';

export interface CompiledParameter {
  readonly name: string;
  readonly type: TypeCheck | undefined;
  readonly defaultValue: Code | undefined;
  readonly rest: boolean;
  readonly at: Location;
}

/** `typeCompiler` is for the scope that the types are written in, which for a lambda is the one around it. */
export function compileParameter(node: Parameter, compiler: Compiler, typeCompiler: Compiler): CompiledParameter {
  return {
    name: node.name,
    type: compileType(node.type, typeCompiler),
    defaultValue: node.defaultValue ? compiler.withOwnMatches(compiler.expression(node.defaultValue)) : undefined,
    rest: node.rest,
    at: compiler.at(node),
  };
}

/** The parameters of a function or lambda, which take their arguments by position. */
export class PositionalParameters {
  readonly minArguments: number;
  readonly maxArguments: number;
  private readonly misplaced: CompiledParameter | undefined;

  constructor(
    private readonly parameters: readonly CompiledParameter[],
    private readonly firstSlot: number,
    /** What messages call the owner: `fib()` or `the lambda`. */
    private readonly owner: string,
  ) {
    const isRequired = ({ defaultValue, rest }: CompiledParameter): boolean => !defaultValue && !rest;
    this.minArguments = parameters.filter(isRequired).length;
    this.maxArguments = parameters.at(-1)?.rest ? Infinity : parameters.length;
    this.misplaced = parameters.slice(this.minArguments).find(isRequired);
  }

  /** Puts checked arguments and defaults in their slots. Arguments beyond the last parameter are dropped. */
  bind(args: List, frame: Frame): void {
    if (this.misplaced) misplaced(this.misplaced);
    if (args.length < this.minArguments) this.wrongCount(args.length);
    const { parameters, firstSlot } = this;
    for (let index = 0; index < parameters.length; index++) {
      const parameter = parameters[index];
      if (parameter.rest) frame.slots[firstSlot + index] = this.restOf(parameter, args.slice(index), frame);
      else {
        const value = index < args.length ? args[index] : (parameter.defaultValue?.(frame) ?? null);
        if (parameter.type?.accepts(value, frame) === false) this.check(parameter, parameter.type.type(frame), value);
        frame.slots[firstSlot + index] = value;
      }
    }
  }

  /** Whether an argument for each parameter, already in its slot, can stay as it is. */
  acceptAll(args: List, frame: Frame): boolean {
    const { parameters } = this;
    for (let index = 0; index < parameters.length; index++) {
      if (parameters[index].type?.accepts(args[index], frame) === false) return false;
    }
    return this.misplaced === undefined;
  }

  wrongCount(count: number): never {
    const expected = describeArity(this.minArguments, this.maxArguments);
    return raise('type-mismatch', `${this.owner} expects ${expected}, got ${count}`);
  }

  private restOf(parameter: CompiledParameter, given: List, frame: Frame): List {
    const isMissing = given.length === 0 || (given.length === 1 && given[0] === null);
    const rest = isMissing && parameter.defaultValue ? toList(parameter.defaultValue(frame)) : given;
    const type = parameter.type?.type(frame);
    // An Array type describes the arguments together; any other describes each of them.
    if (type instanceof ArrayType) {
      if (type.min > 0 && this.minArguments < this.parameters.length - 1) misplaced(parameter);
      this.check(parameter, type, rest);
    } else if (type) for (const value of rest) this.check(parameter, type, value);
    return rest;
  }

  private check(parameter: CompiledParameter, type: Type, value: Value): void {
    if (!type.isInstance(value)) assertInstance(type, value, `${this.owner} parameter $${parameter.name}`);
  }
}

function misplaced({ name, at }: CompiledParameter): never {
  return raise('evaluation', `$${name} is required, so it cannot come after an optional parameter`, { at });
}
