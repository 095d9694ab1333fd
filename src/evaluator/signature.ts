import { raise } from '../diagnostics/error.js';
import { counted } from '../diagnostics/wording.js';
import { CallableType, parseType, type Type, type TypeResolver } from '../types/index.js';
import { kindBit, kindsWithin } from '../types/kind-bits.js';
import type { Block } from '../values/block.js';
import type { List } from '../values/value.js';

export interface SignatureParameter {
  readonly name: string;
  readonly type: Type;
  /** The everyday kinds of value of which the type takes every one, as bits. Those need no further test. */
  readonly sureKinds: number;
}

/** `Type $name`, with `*` or `&` before the name or `?` after it, up to the next comma. */
const PARAMETER = /\s*(\S.*?)??\s*([*&]?)\$(\w+)(\?)?\s*(?:,|$|(?=>>))/sy;

/** `2 arguments`, `1 to 3 arguments`, `at least 1 argument` */
export function describeArity(min: number, max: number): string {
  if (max === Infinity) return `at least ${counted(min, 'argument')}`;
  return min === max ? counted(min, 'argument') : `${min} to ${max} arguments`;
}

/** One parameter list of a declared function. See `FunctionDeclaration` for the notation. */
export class Signature {
  readonly parameters: SignatureParameter[] = [];
  readonly minArguments: number = 0;
  readonly maxArguments: number = 0;
  readonly returnType: Type | undefined;
  private readonly block: { readonly type: CallableType; readonly optional: boolean } | undefined;

  constructor(
    readonly text: string,
    resolver: TypeResolver,
  ) {
    for (let at = 0; at < text.length;) {
      if (text.startsWith('>>', at)) {
        this.returnType = parseType(text.slice(at + 2), resolver);
        break;
      }
      PARAMETER.lastIndex = at;
      const [whole, typeText, sigil, name, optional] = PARAMETER.exec(text) ?? this.invalid('expected Type $name');
      at += whole.length;
      if (this.block || (this.maxArguments === Infinity && sigil !== '&')) this.invalid(`$${name} comes too late`);
      const type = parseType(typeText ?? (sigil === '&' ? 'Callable' : 'Any'), resolver);
      if (sigil === '&') {
        if (!(type instanceof CallableType)) this.invalid(`&$${name} must be a Callable`);
        this.block = { type, optional: optional !== undefined };
        continue;
      }
      if (!sigil && !optional && this.minArguments++ < this.maxArguments) this.invalid(`$${name} must be optional`);
      this.maxArguments += sigil ? Infinity : 1;
      this.parameters.push({ name, type, sureKinds: kindsWithin(type) });
    }
  }

  takes(count: number): boolean {
    return count >= this.minArguments && count <= this.maxArguments;
  }

  takesBlock(block: Block | undefined): boolean {
    if (block === undefined) return this.block === undefined || this.block.optional;
    return this.block !== undefined && this.block.type.acceptsBlock(block);
  }

  /** The index of the first argument of the wrong type, or -1. The count must be right. */
  firstMisfit(args: List): number {
    for (let index = 0; index < args.length; index++) {
      const { type, sureKinds } = this.parameterAt(index);
      if ((sureKinds & kindBit(args[index])) === 0 && !type.isInstance(args[index])) return index;
    }
    return -1;
  }

  parameterAt(index: number): SignatureParameter {
    const { parameters } = this;
    return parameters[index < parameters.length ? index : parameters.length - 1];
  }

  get hasBlock(): boolean {
    return this.block !== undefined;
  }

  private invalid(reason: string): never {
    return raise('syntax', `the signature '${this.text}' is not valid: ${reason}`);
  }
}
