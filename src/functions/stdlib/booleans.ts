import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { toNumber } from '../../values/numbers.js';
import { describe, preview } from '../../values/print.js';
import { isNumeric, type Value } from '../../values/value.js';
import { matchLine, oldArgument } from './old-arguments.js';
import { realNumber } from './ruby-numbers.js';

function str2bool(argument: Value): boolean {
  const value = oldArgument(argument);
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string') return raise('type-mismatch', `expected a String or Boolean, got ${describe(value)}`);
  if (matchLine(value.replace(/\n$/, ''), /^$/)) return false;
  if (matchLine(value, /^(?:true|yes|[ty1])$/i)) return true;
  if (matchLine(value, /^(?:false|no|[fn0]|undef(?:ined)?)$/i)) return false;
  return raise('evaluation', `${preview(value)} is neither true nor false`, {
    hint: 'write true, t, yes, y or 1, or else false, f, no, n or 0',
  });
}

function num2bool(argument: Value): boolean {
  const value = oldArgument(argument);
  if (typeof value !== 'string') return isNumeric(value) && toNumber(value) >= 1;
  return num2bool(realNumber(value) ?? raise('evaluation', `${preview(value)} is not a number`));
}

function any2bool(argument: Value): boolean {
  const value = oldArgument(argument);
  if (typeof value === 'string') return realNumber(value) ? num2bool(value) : str2bool(value);
  return isNumeric(value) ? num2bool(value) : value !== false;
}

function ensure([state, resource = null]: [string | boolean, (string | null)?]): string {
  const isPresent = state === true || state === 'present';
  if (resource === 'service') return isPresent ? 'running' : 'stopped';
  if (!isPresent) return 'absent';
  return resource === 'package' ? 'installed' : (resource ?? 'present');
}

export const booleanFunctions: FunctionDeclaration[] = [
  {
    name: 'str2bool',
    doc: 'Reads `true`, `t`, `yes`, `y` and `1` as true, and `false`, `f`, `no`, `n`, `0`, `undef`, `undefined` and the empty string as false, in any case. Other text is an error.',
    example: ["str2bool('Yes')", 'true'],
    signatures: { 'Any $text, Any *$ignored': ([text]: [Value]) => str2bool(text) },
  },
  {
    name: 'num2bool',
    doc: 'Whether a number, or a string that holds one, is positive. Any fraction is dropped first.',
    example: ["[num2bool('3'), num2bool(-3)]", '[true, false]'],
    signatures: { 'Any $number': ([number]: [Value]) => num2bool(number) },
  },
  {
    name: 'any2bool',
    doc: 'Reads a number as `num2bool` does and other text as `str2bool` does. Undef and false are false, and everything else is true.',
    example: ["['no', 2, []].map |$value| { any2bool($value) }", '[false, true, true]'],
    signatures: { 'Any $value, Any *$ignored': ([value]: [Value]) => any2bool(value) },
  },
  {
    name: 'bool2num',
    doc: '1 for true and 0 for false. A string is read as by `str2bool`.',
    example: ["bool2num('yes')", '1'],
    signatures: { 'Any $value, Any *$ignored': ([value]: [Value]) => Number(str2bool(value)) },
  },
  {
    name: 'bool2str',
    doc: "Gives `'true'` or `'false'`, or one of two strings of your choice.",
    example: ["bool2str(false, 'on', 'off')", "'off'"],
    signatures: {
      'Boolean $value': ([value]: [boolean]) => String(value),
      'Boolean $value, Optional[String] $if_true, Optional[String] $if_false': ([value, ifTrue, ifFalse]: Value[]) =>
        oldArgument(value ? ifTrue : ifFalse),
    },
  },
  {
    name: 'stdlib::ensure',
    doc: 'The `ensure` value that means present or absent for a kind of resource.',
    example: ["stdlib::ensure(true, 'service')", "'running'"],
    signatures: {
      'Variant[Boolean, Enum[present, absent]] $state, Optional[Enum[directory, file, link, mounted, package, service]] $resource?':
        ensure,
    },
  },
];
