import { delimiter } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { listed } from '../diagnostics/wording.js';
import { createEngine, type Engine } from '../engine/engine.js';
import type { Host } from '../evaluator/host.js';
import type { LogEntry, RunInput } from '../evaluator/run.js';
import { nodeHost } from '../node/host.js';
import { DEFAULT_LIMITS, guarded, type Limits } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { readNamedValues } from './input.js';
import { printLog } from './terminal.js';

/** The flags of every command that runs code. */
export interface RunFlags {
  readonly vars?: readonly string[];
  readonly var?: readonly (readonly [string, string])[];
  readonly facts?: string;
  readonly node?: string;
  readonly environment?: string;
  readonly modulepath?: readonly string[];
  readonly strict: boolean;
  readonly sandbox?: boolean;
  readonly limit?: Partial<Limits>;
}

function addAssignment(text: string, earlier: RunFlags['var'] = []): RunFlags['var'] {
  const match = /^\$?([a-z_]\w*)=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write name=value, with a name that starts with a lower-case letter.');
  return [...earlier, [match[1], match[2]]];
}

function addLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name, amount] = /^(\w+)=(\d+(?:e\d+)?|none)$/.exec(text) ?? [];
  if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
    const names = listed(Object.keys(DEFAULT_LIMITS), 'or');
    throw new InvalidArgumentError(`Write name=number or name=none, where the name is ${names}.`);
  }
  return { ...earlier, [name]: amount === 'none' ? Infinity : Number(amount) };
}

function addText(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function addFolders(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(delimiter).filter((folder) => folder !== '')];
}

export function withRunFlags(command: Command): Command {
  return command
    .option('--vars <file>', 'a JSON or YAML file whose top-level keys become variables (repeatable)', addText)
    .option('--var <name=value>', 'a String variable, which wins over --vars (repeatable)', addAssignment)
    .option('--facts <file>', 'a JSON or YAML file of facts')
    .option('--node <name>', "the node's name, which picks its node definition and its data")
    .option('--environment <dir>', 'a Puppet environment, with its modules and Hiera data')
    .option('--modulepath <dirs>', `the folders that hold modules, separated by '${delimiter}'`, addFolders)
    .option('--no-strict', "let an unknown variable be undef, and '1' + 1 be 2")
    .option('--sandbox', 'let the script reach no files and no commands')
    .option(
      '--limit <name=number>',
      `change a limit (repeatable): ${Object.keys(DEFAULT_LIMITS).join(', ')}`,
      addLimit,
    );
}

export function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', 'how to print the result').choices(formats).default(formats[0]);
}

export function limitsFor({ limit }: RunFlags): Limits {
  return { ...DEFAULT_LIMITS, ...limit };
}

/** How a command deals with the person at it. */
interface FrontEnd {
  readonly pry?: Host['pry'] | undefined;
  readonly onLog?: (entry: LogEntry) => void;
}

export function engineFor(flags: RunFlags, { pry, onLog = printLog }: FrontEnd = {}): Engine {
  const { strict, sandbox, limit, environment, modulepath } = flags;
  const host = sandbox
    ? undefined
    : { ...nodeHost({ environment, modulepath, allowCommands: true }), ...(pry && { pry }) };
  return createEngine({ host, limits: limit, strict, onLog });
}

export function inputFor(flags: RunFlags): RunInput {
  return guarded(limitsFor(flags), () => ({
    variables: [...(flags.vars ?? []).map(readNamedValues), Hash.from(flags.var ?? [])].reduce((a, b) => a.merge(b)),
    facts: flags.facts === undefined ? undefined : readNamedValues(flags.facts),
    node: flags.node,
  }));
}
