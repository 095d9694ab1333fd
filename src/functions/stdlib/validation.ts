import { PoppetError, raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { assertInstance, describeType, parseType, type Type } from '../../types/index.js';
import { flatten, toList } from '../../values/lists.js';
import { compareNumbers } from '../../values/numbers.js';
import { describe, preview, toText } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { textLength } from '../../values/text.js';
import { Float, isInteger, isNumeric, isTruthy, type List, type Numeric, type Value } from '../../values/value.js';
import { isAbsolutePath, isIpAddress, isIpv4Address, isIpv6Address } from './old-formats.js';
import { realNumber, wholeNumber } from './ruby-numbers.js';

function reject(call: Call, expected: string, value: Value): never {
  return raise('type-mismatch', `${call.name}() expects ${expected}, got ${describe(value)}`);
}

/** A function whose signature does all the checking. Its example is arguments that pass. */
function typeValidator(name: string, type: string, what: string, passing: string): FunctionDeclaration {
  return {
    name,
    doc: `Fails unless every argument is ${what}.`,
    example: [`${name}(${passing})`, 'undef'],
    signatures: { [`${type} $value, ${type} *$more`]: () => null },
  };
}

function addressValidator(
  name: string,
  what: string,
  passing: string,
  test: (value: Value) => boolean,
): FunctionDeclaration {
  return {
    name,
    doc: `Fails unless every argument is ${what}, with or without a mask.`,
    example: [`${name}(${passing})`, 'undef'],
    signatures: {
      'String $address, String *$more': (addresses: List, call) => {
        for (const address of addresses) if (!test(address)) reject(call, what, address);
        return null;
      },
    },
  };
}

function checkBounds(call: Call, min: Numeric | undefined, max: Numeric | undefined): void {
  if (min === undefined || max === undefined || compareNumbers(min, max) <= 0) return;
  raise('evaluation', `${call.name}() got a minimum of ${toText(min)}, above its maximum of ${toText(max)}`, {
    hint: 'the maximum comes first',
  });
}

function numberValidator(name: string, what: string, read: (value: Value) => Numeric | undefined): FunctionDeclaration {
  return {
    name,
    doc: `Fails unless the value, or each element of an array, is ${what} or the text of one, within the bounds. The maximum comes first; \`''\` skips it.`,
    example: [`${name}([80, '443'], 65535, 1)`, 'undef'],
    signatures: {
      'Any $value, Optional[Variant[Numeric, String]] $max?, Variant[Numeric, String] $min?': (
        [input, upper, lower]: [Value, Value?, Value?],
        call,
      ) => {
        const number = (value: Value): Numeric => read(value) ?? reject(call, what, value);
        const skipsMax = upper === undefined || (lower !== undefined && (upper === '' || upper === null));
        const max = skipsMax ? undefined : number(upper);
        const min = lower === undefined ? undefined : number(lower);
        checkBounds(call, min, max);
        for (const item of toList(input)) {
          const found = number(item);
          if (max !== undefined && compareNumbers(found, max) > 0) reject(call, `at most ${toText(max)}`, item);
          if (min !== undefined && compareNumbers(found, min) < 0) reject(call, `at least ${toText(min)}`, item);
        }
        return null;
      },
    },
  };
}

function validateLength([input, upper, lower]: [string | string[], Value, Value?], call: Call): null {
  const max = wholeNumber(upper) ?? 0;
  if (max <= 0) reject(call, 'a maximum length above 0', upper);
  const min = lower !== undefined && isTruthy(lower) ? (wholeNumber(lower) ?? -1) : 0;
  if (min < 0) reject(call, 'a minimum length of 0 or more', lower ?? null);
  checkBounds(call, min, max);
  for (const text of typeof input === 'string' ? [input] : input) {
    const length = textLength(text);
    if (length < min || length > max) reject(call, `${min} to ${max} characters`, text);
  }
  return null;
}

function validatePatterns([text, patterns, message = null]: [string, Value, Value?], call: Call): null {
  for (const pattern of flatten([patterns])) {
    const regexp = typeof pattern === 'string' ? Regexp.from(pattern) : pattern;
    if (!(regexp instanceof Regexp)) reject(call, 'a pattern', pattern);
    if (regexp.test(text)) return null;
  }
  if (isTruthy(message)) raise('type-mismatch', toText(message));
  return reject(call, `a match for ${preview(patterns)}`, text);
}

function passes(call: Call, validator: string, args: List): boolean {
  try {
    call.invoke(validator, args);
    return true;
  } catch (error) {
    if (error instanceof PoppetError && ['type-mismatch', 'evaluation', 'fail'].includes(error.code)) return false;
    throw error;
  }
}

function validateLegacy([target, validator, ...args]: [Type | string, string, ...Value[]], call: Call): null {
  const type = typeof target === 'string' ? parseType(target, call.run.namespace) : target;
  const [value] = args;
  const subject = `validate_legacy(${validator})`;
  if (!passes(call, validator, args)) {
    assertInstance(type, value, subject);
    // Logs are a script's output, so this line is word for word what stdlib logs.
    call.run.log('notice', `Accepting previously invalid value for target type '${toText(type)}'`);
  } else if (!type.isInstance(value)) {
    call.run.warnOnce(`${subject} accepts ${describe(value)} for now, but it is not of type ${describeType(type)}`);
  }
  return null;
}

function deprecationKeys(): Set<string> {
  return new Set();
}

export const validationFunctions: FunctionDeclaration[] = [
  {
    name: 'validate_absolute_path',
    doc: 'Fails unless every argument is an absolute path of Unix or Windows, or an array of them.',
    example: ["validate_absolute_path('/srv', ['D:/data'])", 'undef'],
    signatures: {
      'Variant[String, Array[String]] $path, Variant[String, Array[String]] *$more': (paths: List, call) => {
        for (const path of flatten(paths)) if (!isAbsolutePath(path)) reject(call, 'an absolute path', path);
        return null;
      },
    },
  },
  typeValidator('validate_array', 'Array', 'an array', '[80], []'),
  typeValidator('validate_bool', 'Boolean', '`true` or `false`', 'false'),
  typeValidator('validate_hash', 'Hash', 'a hash', "{'port' => 80}"),
  typeValidator('validate_string', 'Optional[String]', 'a string or undef', "'80', undef"),
  {
    ...typeValidator(
      'validate_domain_name',
      'Variant[Stdlib::Fqdn, Stdlib::Dns::Zone]',
      'a domain name',
      "'db.example.org'",
    ),
    aliases: ['stdlib::validate_domain_name'],
  },
  {
    ...typeValidator('validate_email_address', 'Stdlib::Email', 'an email address', "'ops@example.org'"),
    aliases: ['stdlib::validate_email_address'],
  },
  addressValidator('validate_ip_address', 'an IP address', "'192.0.2.7', '2001:db8::/32'", isIpAddress),
  addressValidator('validate_ipv4_address', 'an IPv4 address', "'192.0.2.0/24'", isIpv4Address),
  addressValidator('validate_ipv6_address', 'an IPv6 address', "'2001:db8::7'", isIpv6Address),
  numberValidator('validate_integer', 'an integer', (value) =>
    value instanceof Float ? undefined : wholeNumber(value),
  ),
  numberValidator('validate_numeric', 'a number', (value) => {
    if (isInteger(value)) return new Float(Number(value));
    return isNumeric(value) ? value : typeof value === 'string' ? realNumber(value) : undefined;
  }),
  {
    name: 'validate_re',
    doc: 'Fails, with `$message` if there is one, unless the string matches the pattern or one in an array of patterns.',
    example: ["validate_re('https', ['^ftp$', '^https?$'])", 'undef'],
    signatures: { 'String $text, Variant[String, Regexp, Array] $patterns, Any $message?': validatePatterns },
  },
  {
    name: 'validate_slength',
    doc: 'Fails unless the length of the string, or of each string in an array, is within the bounds. The maximum comes first.',
    example: ["validate_slength(['web', 'mail'], 8, 3)", 'undef'],
    signatures: { 'Variant[String, Array[String]] $text, Variant[Numeric, String] $max, Any $min?': validateLength },
  },
  {
    name: 'validate_legacy',
    doc: 'Checks a value against both a type and an old `validate_*` function, which gets the remaining arguments. It fails if both reject the value, and logs if one does.',
    example: ["validate_legacy(Integer, 'validate_integer', 80, 1023)", 'undef'],
    signatures: { 'Variant[Type, String] $type, String $function, Any $value, Any *$arguments': validateLegacy },
  },
  {
    name: 'deprecation',
    doc: 'Reports that something is deprecated. In strict mode it fails, unless `$obey_strict` is false; otherwise it warns once for each key.',
    example: ["deprecation('port', 'use $ports', false)", 'undef'],
    signatures: {
      'String $key, String $message, Boolean $obey_strict?': (
        [key, message, obeysStrict = true]: [string, string, boolean?],
        { run },
      ) => {
        if (obeysStrict && run.settings.strict) {
          raise('fail', `${key} is deprecated: ${message}`, { hint: 'without strict mode this is only a warning' });
        }
        const reported = run.state(deprecationKeys);
        if (!reported.has(key)) run.log('warning', message);
        reported.add(key);
        return null;
      },
    },
  },
];
