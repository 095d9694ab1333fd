import { raise } from '../../diagnostics/error.js';
import type { Body, FunctionDeclaration } from '../../evaluator/function.js';
import { Jump } from '../../evaluator/signals.js';
import type { List, Value } from '../../values/value.js';
import { resolveDeferred } from './deferred.js';
import { logMessage } from './logging.js';

function jump(kind: Jump['kind']): Body {
  return ([value = null]: [Value?], { location }) => {
    throw new Jump(kind, value, location);
  };
}

export const controlFunctions: FunctionDeclaration[] = [
  {
    name: 'next',
    doc: 'Ends the innermost lambda or function, which gives the value.',
    example: ['[1, 2, 3].map |$n| { if $n == 2 { next(0) } $n }', '[1, 0, 3]'],
    signatures: { 'Any $value?': jump('next') },
  },
  {
    name: 'break',
    doc: 'Ends the innermost loop, as if there were no more elements.',
    example: ['[1, 2, 3].map |$n| { if $n == 3 { break() } $n }', '[1, 2]'],
    signatures: { '': jump('break') },
  },
  {
    name: 'return',
    doc: 'Ends the function, class or defined type that it is in. A function gives the value.',
    example: ['function sign($n) { if $n < 0 { return(-1) } 1 } sign(-5)', '-1'],
    signatures: { 'Any $value?': jump('return') },
  },
  {
    name: 'call',
    doc: 'Calls the function that has this name, or works out a Deferred value.',
    example: ["call('max', 1, 2)", '2'],
    signatures: {
      'String $name, Any *$arguments, Callable &$block?': ([name, ...args]: [string, ...Value[]], call) =>
        call.invoke(name, args, call.hasBlock ? call.block : undefined),
      'Deferred $deferred': ([deferred]: [Value], call) => resolveDeferred(deferred, call),
    },
  },
  {
    name: 'import',
    doc: 'Always fails: Puppet 4 removed it. Put the code in a module instead.',
    example: ["if false { import('nodes.pp') }", 'undef'],
    signatures: {
      'Any *$files': () =>
        raise('evaluation', 'import was removed in Puppet 4', {
          hint: 'put the code in a module, which loads by name',
        }),
    },
  },
  {
    name: 'fail',
    doc: 'Stops the run with an error whose message is the arguments, joined by spaces.',
    example: ["if 1 > 2 { fail('arithmetic is broken') } else { 'fine' }", "'fine'"],
    signatures: { 'Any *$parts': (parts: List) => raise('fail', logMessage(parts)) },
  },
];
