import { PoppetError, raise } from '../diagnostics/error.js';
import { Source } from '../diagnostics/source.js';
import type { Access, Expression, TypeName } from '../parser/ast.js';
import { parseExpression } from '../parser/index.js';
import { Hash } from '../values/hash.js';
import { toInteger } from '../values/numbers.js';
import { preview } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { DEFAULT, Float, type Value } from '../values/value.js';
import { AliasType } from './alias.js';
import { TypeReference } from './basic.js';
import { declareNamedType } from './objects/declare.js';
import { findType, unknownType, type TypeResolver } from './registry.js';
import { simplify } from './simplify.js';
import { Type } from './type.js';

/** Reads the expressions that may stand where a type is declared: names and literals, but nothing computed. */
class Specification {
  constructor(
    private readonly source: Source | undefined,
    private readonly resolver: TypeResolver,
    /** It gets each alias that is named. */
    private readonly mentions?: AliasType[],
  ) {}

  type(expression: Expression): Type {
    const value = this.value(expression);
    return value instanceof Type ? value : this.reject(expression, 'a type is expected here');
  }

  value(expression: Expression): Value {
    switch (expression.kind) {
      case 'TypeName':
        return this.find(expression) ?? this.unresolved(expression, expression);
      case 'Access':
        return this.parameterized(expression);
      case 'Undef':
        return null;
      case 'Default':
        return DEFAULT;
      case 'Boolean':
      case 'Integer':
      case 'String':
      case 'BareWord':
        return expression.value;
      case 'Float':
        return new Float(expression.value);
      case 'Regexp':
        return this.located(expression, () => Regexp.from(expression.pattern));
      case 'Heredoc':
        return this.value(expression.text);
      case 'Array':
        return expression.elements.map((element) => this.value(element));
      case 'Hash':
        return Hash.from(expression.entries.map(({ key, value }) => [this.value(key), this.value(value)]));
      case 'Unary': {
        const { operator, operand } = expression;
        if (operator === '-' && operand.kind === 'Integer') return toInteger(-BigInt(operand.value));
        if (operator === '-' && operand.kind === 'Float') return new Float(-operand.value);
      }
    }
    return this.reject(expression, 'a declared type can hold only types and literal values');
  }

  private find({ name }: TypeName): Type | undefined {
    const type = findType(name, this.resolver);
    if (type instanceof AliasType) this.mentions?.push(type);
    return type;
  }

  private parameterized(expression: Access): Value {
    const { target } = expression;
    if (target.kind !== 'TypeName') return this.reject(target, 'a type name is expected here');
    const type = this.find(target);
    if (!type) return this.unresolved(target, expression);
    const keys = expression.keys.map((key) => this.value(key));
    return this.located(expression, () => type.access(keys));
  }

  /** As in Puppet, an unknown name is no error until a value has to match it. */
  private unresolved(name: TypeName, whole: Expression): Type {
    const text = this.source?.text.slice(whole.start, whole.end) ?? name.name;
    return new TypeReference(text, () => unknownType(name.name, this.resolver, this.source?.at(name)));
  }

  private located(expression: Expression, task: () => Value): Value {
    try {
      return task();
    } catch (thrown) {
      throw thrown instanceof PoppetError && this.source ? thrown.locate(this.source.at(expression)) : thrown;
    }
  }

  private reject(expression: Expression, message: string): never {
    return raise('evaluation', message, { at: this.source?.at(expression) });
  }
}

/** The type that an alias, a parameter or a return type declares. */
export function evaluateType(expression: Expression, source: Source | undefined, resolver: TypeResolver): Type {
  return new Specification(source, resolver).type(expression);
}

/** A part of a declared type, such as the hash that defines an Object type. */
export function evaluateLiteral(expression: Expression, source: Source | undefined, resolver: TypeResolver): Value {
  return new Specification(source, resolver).value(expression);
}

/** Reads a type from text such as `Array[String, 1]`. Errors have no position, so they get that of the caller. */
export function parseType(text: string, resolver: TypeResolver): Type {
  return evaluateType(parseSpecification(text), undefined, resolver);
}

export function parseSpecification(text: string): Expression {
  try {
    return parseExpression(new Source(text, 'type'));
  } catch (thrown) {
    if (!(thrown instanceof PoppetError) || thrown.code !== 'syntax') throw thrown;
    return raise('evaluation', `${preview(text)} is not a type: ${thrown.message}`);
  }
}

/** `type name = definition`. The definition is not read until the alias is first used. */
export function defineAlias(
  name: string,
  definition: Expression | string,
  source: Source | undefined,
  resolver: TypeResolver,
): Type {
  const named = typeof definition === 'string' ? undefined : declareNamedType(name, definition, source, resolver);
  if (named) return named;
  const define = (mentions: AliasType[]): Type =>
    typeof definition === 'string'
      ? parseType(definition, resolver)
      : new Specification(source, resolver, mentions).type(definition);
  return new AliasType(name, define, simplify);
}
