import { delimiter } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { memoryStore } from '../catalog/memory-store.js';
import { raise } from '../diagnostics/error.js';
import { listed } from '../diagnostics/wording.js';
import { createEngine, type Engine } from '../engine/engine.js';
import type { Host } from '../evaluator/host.js';
import type { Bindings, LogEntry, RunInput } from '../evaluator/run.js';
import type { ExportStore } from '../evaluator/store.js';
import { localFacts } from '../node/facts/local-facts.js';
import { localFiles } from '../node/files.js';
import { nodeHost } from '../node/host.js';
import { sqliteStore } from '../node/sqlite-store.js';
import { DEFAULT_LIMITS, guarded, type Limits } from '../values/budget.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { Hash } from '../values/hash.js';
import type { Value } from '../values/value.js';
import { readNamedValues } from './input.js';
import { loadPlugins, type Extensions } from './plugins.js';
import { printLog } from './terminal.js';

/** The flags of every command that runs code. */
export interface RunFlags {
  readonly vars?: readonly string[];
  readonly var?: readonly (readonly [string, string])[];
  readonly facts?: string;
  readonly node?: string;
  readonly environment?: string;
  readonly modulepath?: readonly string[];
  readonly store?: string;
  readonly plugin?: readonly string[];
  /** What the plugins export. They are loaded before the command's action runs. */
  readonly extensions?: Extensions;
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

export function withPluginFlag(command: Command): Command {
  return command
    .option(
      '--plugin <file>',
      'an ES module that exports functions, types, resourceTypes or providers (repeatable)',
      addText,
    )
    .hook('preAction', async () => {
      const { plugin } = command.opts<RunFlags>();
      if (plugin) command.setOptionValue('extensions', await loadPlugins(plugin));
    });
}

export function withRunFlags(command: Command): Command {
  return withPluginFlag(command)
    .option('--vars <file>', 'a JSON or YAML file whose top-level keys become variables (repeatable)', addText)
    .option('--var <name=value>', 'a String variable, which wins over --vars (repeatable)', addAssignment)
    .option('--facts <file>', 'a JSON or YAML file of facts, in place of those of this machine')
    .option('--node <name>', "the node's name, which picks its node definition and its data (default: the fqdn fact)")
    .option('--environment <dir>', 'a Puppet environment, with its modules and Hiera data')
    .option('--modulepath <dirs>', `the folders that hold modules, separated by '${delimiter}'`, addFolders)
    .option('--store <file>', 'an SQLite file through which nodes share exported resources')
    .option('--no-strict', "let an unknown variable be undef, and '1' + 1 be 2")
    .option(
      '--sandbox',
      'let the script reach no commands, no local facts, and no files outside its modules and environment',
    )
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
export interface FrontEnd {
  readonly pry?: Host['pry'] | undefined;
  readonly explainLookup?: Host['explainLookup'] | undefined;
  readonly onLog?: (entry: LogEntry) => void;
  /** Without it, the store is only read: a question must not wipe out a node's exports. */
  readonly savesExports?: boolean;
  /** A store that a real run would make counts as an empty one. */
  readonly isDryRun?: boolean;
}

function hostFor({ sandbox, environment, modulepath }: RunFlags, pry: FrontEnd['pry']): Host | undefined {
  if (environment !== undefined && localFiles.kind(environment) !== 'folder') {
    raise('input', `cannot use the environment ${environment}: there is no such folder`);
  }
  if (!sandbox) return { ...nodeHost({ environment, modulepath, allowCommands: true }), ...(pry && { pry }) };
  // Not the folders that an environment.conf names, since it may be no more trusted than the code beside it.
  const roots = [environment ?? [], modulepath ?? []].flat();
  return roots.length > 0 ? nodeHost({ environment, modulepath, roots }) : undefined;
}

function storeIn(file: string, { savesExports, isDryRun }: FrontEnd): ExportStore {
  if (isDryRun && localFiles.kind(file) === undefined) return memoryStore();
  return savesExports ? sqliteStore(file) : { ...sqliteStore(file, { create: false }), replace: () => undefined };
}

export function engineFor(flags: RunFlags, frontEnd: FrontEnd = {}): Engine {
  const { pry, explainLookup, onLog = printLog } = frontEnd;
  const plainHost = hostFor(flags, pry);
  const host = explainLookup ? { ...plainHost, explainLookup } : plainHost;
  const store = flags.store === undefined ? undefined : storeIn(flags.store, frontEnd);
  return createEngine({ ...flags.extensions, host, store, limits: flags.limit, strict: flags.strict, onLog });
}

/** A certificate's name is the fqdn in lower case. */
function nodeNamedIn(facts: Value): string | undefined {
  const entry = (hash: Value | undefined, key: string): Value | undefined =>
    hash instanceof Hash ? hash.get(key) : undefined;
  const fqdn = entry(entry(facts, 'networking'), 'fqdn') ?? entry(facts, 'fqdn');
  return typeof fqdn === 'string' && fqdn !== '' ? fqdn.toLowerCase() : undefined;
}

export function inputFor(flags: RunFlags): RunInput {
  const limits = limitsFor(flags);
  const variables = guarded(limits, () =>
    [...(flags.vars ?? []).map(readNamedValues), Hash.from(flags.var ?? [])].reduce((a, b) => a.merge(b)),
  );
  let facts: Bindings | undefined = guarded(limits, () =>
    flags.facts === undefined ? undefined : readNamedValues(flags.facts),
  );
  const gathers = !facts && !flags.sandbox;
  return {
    variables,
    mayHideFacts: gathers,
    get facts() {
      return gathers ? (facts ??= localFacts()) : facts;
    },
    get node() {
      return flags.node ?? guarded(limits, () => nodeNamedIn(fromJavaScript(this.facts, '$facts')));
    },
  };
}
