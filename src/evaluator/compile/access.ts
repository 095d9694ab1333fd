import type { Access } from '../../parser/ast.js';
import { Hash } from '../../values/hash.js';
import { isList, type List, type Value } from '../../values/value.js';
import type { Compiler } from '../compiler.js';
import type { Code, Frame } from '../frame.js';
import { access } from '../operators/access.js';
import { locatedAt } from '../signals.js';
import { isSplat } from './literals.js';

export function compileAccess(node: Access, compiler: Compiler): Code {
  const name = literalKeyOf(node);
  if (name !== undefined && node.target.kind === 'Access' && node.target.target.kind === 'Variable') {
    const outerName = literalKeyOf(node.target);
    if (outerName !== undefined) return compilePath(node.target, outerName, node, name, compiler);
  }
  const target = compiler.operand(node.target);
  const general = generalAccess(node, compiler);
  if (name !== undefined) {
    return (frame) => {
      const value = target.read(frame);
      return value instanceof Hash ? (value.get(name) ?? null) : general(value, [name], frame);
    };
  }
  if (node.keys.length !== 1 || isSplat(node.keys[0])) {
    const keys = compiler.list(node.keys);
    return (frame) => general(target.read(frame), keys(frame), frame);
  }
  const index = compiler.operand(node.keys[0]);
  return (frame) => {
    const value = target.read(frame);
    const key = index.read(frame);
    if (typeof key === 'number' && isList(value))
      return key >= 0 && key < value.length ? value[key] : (value.at(key) ?? null);
    return value instanceof Hash ? (value.get(key) ?? null) : general(value, [key], frame);
  };
}

function literalKeyOf({ keys }: Access): string | undefined {
  const [key] = keys;
  return keys.length === 1 && (key.kind === 'String' || key.kind === 'BareWord') ? key.value : undefined;
}

function generalAccess(node: Access, compiler: Compiler): (value: Value, keys: List, frame: Frame) => Value {
  return (value, keys, frame) => {
    try {
      return access(value, keys, frame.run);
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node));
    }
  };
}

/** `$facts['os']['family']` */
function compilePath(first: Access, firstKey: string, second: Access, secondKey: string, compiler: Compiler): Code {
  const variable = compiler.operand(first.target);
  const [generalFirst, generalSecond] = [first, second].map((node) => generalAccess(node, compiler));
  return (frame) => {
    const outer = variable.read(frame);
    const found = outer instanceof Hash ? outer.getInner(firstKey, secondKey) : undefined;
    if (found !== undefined) return found;
    const inner = outer instanceof Hash ? (outer.get(firstKey) ?? null) : generalFirst(outer, [firstKey], frame);
    return inner instanceof Hash ? (inner.get(secondKey) ?? null) : generalSecond(inner, [secondKey], frame);
  };
}
