import { raise } from '../diagnostics/error.js';
import { rubyText } from '../formats/ruby-text.js';
import { descend, reserveEntries, reserveList, spend, spendOnText } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { joinText, strip } from '../values/text.js';
import { isList, type Value } from '../values/value.js';
import { dig, parseKey } from './key.js';

/** Where the `%{…}` in a text get their values. */
export interface Surroundings {
  variable(name: string): Value;
  /** Absent in hiera.yaml, where only variables may be interpolated. */
  readonly lookup: ((key: string) => Value) | undefined;
  /** Runs a task, and fails if one of the same name is under way. */
  guard<T>(name: string, task: () => T): T;
}

const METHOD_CALL = /^(\w+)\((["'])(.+)\2\)$/s;
const NOTHING = /^(["']?)(?:::)?\1$/;

/** Fills in every string of a value, hash keys included. */
export function interpolate(value: Value, around: Surroundings, depth: number = 0): Value {
  if (typeof value === 'string') return interpolateString(value, around);
  if (isList(value)) {
    const inner = descend(depth, value.length);
    reserveList(value.length);
    return value.map((item) => interpolate(item, around, inner));
  }
  if (!(value instanceof Hash)) return value;
  const inner = descend(depth, value.size);
  reserveEntries(value.size);
  return Hash.from(value.map((key, item) => [interpolate(key, around, inner), interpolate(item, around, inner)]));
}

export function interpolateText(text: string, around: Surroundings): string {
  return rubyText(interpolateString(text, around));
}

/** A variable, or a part of one such as `facts.os.family`. */
export function variableAt(dotted: string, around: Surroundings): Value {
  const key = parseKey(dotted);
  return dig(key, around.variable(key.root)) ?? null;
}

function interpolateString(text: string, around: Surroundings): Value {
  spendOnText(text.length);
  const parts: string[] = [];
  let done = 0;
  for (let start = text.indexOf('%{'); start >= 0; start = text.indexOf('%{', done)) {
    const end = text.indexOf('}', start);
    if (end < 0) break;
    spend(1);
    parts.push(text.slice(done, start));
    done = end + 1;
    const expression = strip(text.slice(start + 2, end));
    if (NOTHING.test(expression)) continue;
    const [method, argument] = parseExpression(expression, around);
    const value = evaluate(method, argument, around);
    if (method === 'alias')
      return start === 0 && done === text.length
        ? value
        : raise('evaluation', `%{${expression}} must be the whole string`, { hint: 'within a text, use lookup' });
    const name = method === 'scope' ? `$${argument}` : argument;
    const filled = around.guard(name, () => interpolate(value, around));
    if (filled !== null) parts.push(rubyText(filled));
  }
  return done === 0 ? text : joinText([...parts, text.slice(done)], '');
}

function parseExpression(expression: string, around: Surroundings): [method: string, argument: string] {
  const call = METHOD_CALL.exec(expression);
  if (!call || call[3].includes(call[2])) return ['scope', expression];
  if (!around.lookup) raise('input', `hiera.yaml can interpolate only variables, not %{${expression}}`);
  return [call[1], call[3]];
}

function evaluate(method: string, argument: string, around: Surroundings): Value {
  if (method === 'scope') return variableAt(argument, around);
  if (method === 'literal') return argument;
  if (around.lookup && ['lookup', 'hiera', 'alias'].includes(method)) return around.lookup(argument);
  return raise('evaluation', `unknown interpolation function '${method}'`, {
    hint: 'the functions are lookup, hiera, alias, literal and scope',
  });
}
