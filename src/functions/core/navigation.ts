import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { errorValue, inferType } from '../../types/index.js';
import { splitDottedKey } from '../../values/dotted-key.js';
import { Hash } from '../../values/hash.js';
import { describe, describePath, preview } from '../../values/print.js';
import { isInteger, isList, type List, type Value } from '../../values/value.js';

/** A step of a path that cannot be taken. */
interface Obstacle {
  readonly walked: List;
  readonly found: Value;
  readonly key: Value;
}

function explain({ walked, found, key }: Obstacle): string {
  const place = walked.length > 0 ? ` at ${describePath(walked)}` : '';
  return isList(found)
    ? `the array${place} needs an Integer index, not ${describe(key)}`
    : `cannot look for ${preview(key)} in ${describe(found)}${place}, which is not an array or hash`;
}

function refuse(obstacle: Obstacle): never {
  return raise('type-mismatch', explain(obstacle));
}

/** The value at the end of a path, or undef if it is not there. */
function dig(data: Value, path: List, blocked: (obstacle: Obstacle) => Value = refuse): Value {
  let found = data;
  for (let step = 0; step < path.length; step++) {
    const key = path[step];
    if (found === null || key === null) return null;
    if (found instanceof Hash) found = found.get(key) ?? null;
    else if (isList(found) && isInteger(key)) found = found.at(Number(key)) ?? null;
    else return blocked({ walked: path.slice(0, step), found, key });
  }
  return found;
}

function digArguments(args: List): Value {
  const [data, path] = args;
  const isOldForm = args.length <= 3 && isList(path) && path.length > 0 && !(data instanceof Hash && data.has(path));
  return isOldForm && data !== null ? (dig(data, path, () => null) ?? args[2] ?? null) : dig(data, args.slice(1));
}

function toErrorValue(obstacle: Obstacle): Value {
  const { walked, found, key } = obstacle;
  const [issue, detail, culprit] = isList(found)
    ? ['EXPECTED_INTEGER_INDEX', 'index_type', key]
    : ['EXPECTED_COLLECTION', 'value_type', found];
  const path = isList(found) ? [...walked, key] : walked;
  const details = Hash.ofDistinct(['walked_path', detail], [path, inferType(culprit, 'detailed')]);
  return errorValue(explain(obstacle), 'SLICE_ERROR', details, issue);
}

function get(data: Value, path: string, fallback: Value, call: Call): Value {
  if (path === '') return data ?? fallback;
  const keys =
    splitDottedKey(path) ??
    raise('evaluation', `${preview(path)} is not a dotted path`, {
      hint: 'put one dot between keys, and quotes around a whole key that has a dot in it',
    });
  if (!call.hasBlock) return dig(data, keys) ?? fallback;
  const obstacles: Obstacle[] = [];
  const found = dig(data, keys, (obstacle) => obstacles.push(obstacle));
  if (obstacles.length === 0) return found ?? fallback;
  // The lambda hears only of what is wrong inside a collection.
  return isList(data) || data instanceof Hash ? call.block.call1(toErrorValue(obstacles[0])) : refuse(obstacles[0]);
}

const VARIABLE_NAME = /^(?:::)?(?:[a-z]\w*::)*[a-z_]\w*(?=\.|$)/;

function getvar([path, fallback = null]: [string, Value?], call: Call): Value {
  const [name] =
    VARIABLE_NAME.exec(path) ??
    raise(
      'evaluation',
      `getvar() needs a variable name without its $, and then any keys after dots, not ${preview(path)}`,
    );
  const value = call.variable(name);
  return value === undefined ? fallback : get(value, path.slice(name.length + 1), fallback, call);
}

export const navigationFunctions: FunctionDeclaration[] = [
  {
    name: 'dig',
    doc: "Follows keys and indexes into nested data, and gives undef if one is missing. stdlib's old form, `dig($data, [path], $default)`, works too, unless the path is itself a key of the data.",
    example: ["{'disks' => [{'size' => 20}]}.dig('disks', 0, 'size')", '20'],
    signatures: { 'Optional[Collection] $data, Any *$keys': digArguments },
  },
  {
    name: 'get',
    doc: 'Follows a dotted path into nested data, and gives the default if it leads to nothing. Quote a key that has a dot in it. If a step cannot be taken, the lambda gets an Error and gives the result.',
    example: ["{'disks' => [{'size' => 20}]}.get('disks.1.size', 0)", '0'],
    signatures: {
      'Any $data, String $path, Any $default?, Callable[1, 1] &$on_error?': (
        [data, path, fallback = null]: [Value, string, Value?],
        call,
      ) => get(data, path, fallback, call),
    },
  },
  {
    name: 'getvar',
    doc: "Like `get`, for a path that starts with a variable's name. An unknown variable gives the default.",
    example: ["$ports = {'web' => 80} getvar('ports.web')", '80'],
    signatures: { 'String $path, Any $default?, Callable[1, 1] &$on_error?': getvar },
  },
  {
    name: 'then',
    doc: 'Calls the lambda with the value, unless the value is undef.',
    example: ["{'port' => 80}.dig('port').then |$port| { $port + 1 }", '81'],
    signatures: {
      'Any $value, Callable[1, 1] &$block': ([value]: [Value], { block }) =>
        value === null ? null : block.call1(value),
    },
  },
  {
    name: 'lest',
    doc: 'Gives the value, or what the lambda gives if the value is undef.',
    example: ["{}.dig('port').lest || { 80 }", '80'],
    signatures: { 'Any $value, Callable[0, 0] &$block': ([value]: [Value], { block }) => value ?? block.call([]) },
  },
];
