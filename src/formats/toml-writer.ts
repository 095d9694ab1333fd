import { raise } from '../diagnostics/error.js';
import { descend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { compareNumbers } from '../values/numbers.js';
import { describe } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { compareText } from '../values/text.js';
import { isList, isNumeric, type List, type Value } from '../values/value.js';
import { Output } from './output.js';
import { rubyNotation, rubyText } from './ruby-text.js';

/** TOML as stdlib lays it out: sorted values, then tables, then arrays of tables. Values are in Ruby's notation. */
export function writeToml(data: Value): string {
  const output = new Output(data);
  writeTable(output, data, '', 0);
  return output.finish();
}

function compareKeys(a: Value, b: Value): number {
  if (typeof a === 'string' && typeof b === 'string') return compareText(a, b);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  return raise('type-mismatch', `TOML keys are sorted, but ${describe(a)} and ${describe(b)} have no order`);
}

function keyText(key: Value): string {
  const text = rubyText(key);
  return /^[\w-]*$/.test(text) ? text : `"${text.replaceAll('"', '\\"')}"`;
}

function isTableArray(value: Value): value is List {
  return isList(value) && value[0] instanceof Hash;
}

function isInline(value: Value): boolean {
  return !(value instanceof Hash) && !isTableArray(value);
}

function writeTable(output: Output, table: Value, prefix: string, depth: number): void {
  if (!(table instanceof Hash)) raise('type-mismatch', `an array of TOML tables cannot hold ${describe(table)}`);
  const inner = descend(depth, table.size);
  const entries = table.entries().sort(([a], [b]) => compareKeys(a, b));
  for (const [key, value] of entries) {
    if (isInline(value))
      output.write(`${keyText(key)} = ${rubyNotation(value instanceof Regexp ? value.toString() : value)}\n`);
  }
  for (const [key, value] of entries) {
    if (!(value instanceof Hash)) continue;
    const name = prefix + keyText(key);
    if (value.size === 0 || value.values.some(isInline)) output.write(`[${name}]\n`);
    writeTable(output, value, `${name}.`, inner);
  }
  for (const [key, value] of entries) {
    if (!isTableArray(value)) continue;
    const name = prefix + keyText(key);
    for (const item of value) {
      output.write(`[[${name}]]\n`);
      writeTable(output, item, `${name}.`, inner);
    }
  }
}
