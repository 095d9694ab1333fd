import { Option, type Command } from 'commander';
import { PoppetError, raise } from '../diagnostics/error.js';
import { escapeControls } from '../diagnostics/style.js';
import { guarded } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { inspect } from '../values/print.js';
import type { Value } from '../values/value.js';
import { engineFor, formatOption, inputFor, limitsFor, withRunFlags, type RunFlags } from './options.js';
import { WRITERS, writeResult, type Format } from './results.js';
import { printLine } from './terminal.js';

interface Flags extends RunFlags {
  readonly format: Format;
  readonly explain?: boolean;
  readonly type?: string;
  readonly default?: string;
  readonly merge?: string;
  readonly knockOutPrefix?: string;
  readonly sortMergedArrays?: boolean;
  readonly mergeHashArrays?: boolean;
}

const SCRIPT_NAME = '<lookup>';

function mergeFor({ merge, knockOutPrefix, sortMergedArrays, mergeHashArrays }: Flags): Value {
  const options = Hash.ofDistinct(
    ['knockout_prefix', 'sort_merged_arrays', 'merge_hash_arrays'],
    [knockOutPrefix ?? null, sortMergedArrays ?? null, mergeHashArrays ?? null],
  ).filter((_, value) => value !== null);
  if (merge === 'deep') return options.toBuilder().set('strategy', merge).build();
  if (options.size > 0) raise('input', 'the options of a deep merge need --merge deep');
  return merge ?? null;
}

function scriptFor(keys: readonly string[], flags: Flags): string {
  const fallback = flags.default === undefined ? '' : `, default_value => ${inspect(flags.default)}`;
  const options = `value_type => ${flags.type ?? 'Any'}, merge => ${inspect(mergeFor(flags))}${fallback}`;
  return `lookup(${inspect(keys)}, {${options}})`;
}

function printExplanation(account: string): void {
  printLine(process.stdout.isTTY ? escapeControls(account) : account);
}

function lookUp(keys: readonly string[], flags: Flags): void {
  const limits = limitsFor(flags);
  const environment = flags.environment ?? '.';
  const engine = engineFor({ ...flags, environment }, { explainLookup: flags.explain ? printExplanation : undefined });
  // This refuses a text that is not one type before it becomes part of the script.
  if (flags.type !== undefined) engine.validate(null, flags.type);
  try {
    const script = guarded(limits, () => scriptFor(keys, flags));
    const { value } = engine.compile(script, { filename: SCRIPT_NAME }).run(inputFor(flags));
    printLine(guarded(limits, () => writeResult(value, flags.format)));
  } catch (error) {
    if (!(error instanceof PoppetError)) throw error;
    // The person did not write the script, so no error points into it.
    if (error.range?.file === SCRIPT_NAME) raise(error.code, error.message, { hint: error.hint });
    error.callStack.pop();
    throw error;
  }
}

export function addLookupCommand(program: Command): void {
  withRunFlags(program.command('lookup'))
    .description("print a key's value in the Hiera data of --environment, or else of the current folder")
    .argument('<keys...>', 'the key; of several, the first that has a value counts')
    .option('--explain', 'show each layer, level and path that was tried, and what was merged')
    .addOption(
      new Option('--merge <strategy>', 'how to combine the values of several levels').choices([
        'first',
        'unique',
        'hash',
        'deep',
      ]),
    )
    .option('--knock-out-prefix <text>', 'in a deep merge, the prefix of a string that removes a lower one')
    .option('--sort-merged-arrays', 'in a deep merge, sort the arrays')
    .option('--merge-hash-arrays', 'in a deep merge, merge arrays of hashes by position')
    .option('--type <type>', 'a type that the value must have')
    .option('--default <text>', 'a String to print when the key has no value')
    .addOption(formatOption(Object.keys(WRITERS)))
    .action(lookUp);
}
