import type { Access } from '../../parser/ast.js';
import { Hash } from '../../values/hash.js';
import { isList, type List, type Value } from '../../values/value.js';
import type { Compiler } from '../compiler.js';
import type { Code, Frame } from '../frame.js';
import { access } from '../operators/access.js';
import { locatedAt } from '../signals.js';
import { isSplat } from './literals.js';

export function compileAccess(node: Access, compiler: Compiler): Code {
  const target = compiler.operand(node.target);
  const general = (value: Value, keys: List, frame: Frame): Value => {
    try {
      return access(value, keys, frame.run);
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node));
    }
  };
  const [first] = node.keys;
  if (node.keys.length !== 1 || isSplat(first)) {
    const keys = compiler.list(node.keys);
    return (frame) => general(target.read(frame), keys(frame), frame);
  }
  if (first.kind === 'String' || first.kind === 'BareWord') {
    const name = first.value;
    return (frame) => {
      const value = target.read(frame);
      return value instanceof Hash ? (value.get(name) ?? null) : general(value, [name], frame);
    };
  }
  const index = compiler.operand(first);
  return (frame) => {
    const value = target.read(frame);
    const key = index.read(frame);
    if (typeof key === 'number' && isList(value))
      return key >= 0 && key < value.length ? value[key] : (value.at(key) ?? null);
    return value instanceof Hash ? (value.get(key) ?? null) : general(value, [key], frame);
  };
}
