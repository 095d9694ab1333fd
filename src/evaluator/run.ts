import { messageOf, raise } from '../diagnostics/error.js';
import { Budget, retain, type Limits } from '../values/budget.js';
import { fromJavaScript, hasOwn } from '../values/from-javascript.js';
import { Hash } from '../values/hash.js';
import type { Value } from '../values/value.js';
import type { CatalogInProgress, CatalogLayer } from './catalog-layer.js';
import type { EngineCache } from './engine-cache.js';
import { Frame, type Variables } from './frame.js';
import type { Host } from './host.js';
import type { Journal } from './journal.js';
import type { Namespace } from './namespace.js';
import type { ExportStore } from './store.js';
import type { Unit } from './unit.js';

export type LogLevel = 'debug' | 'info' | 'notice' | 'warning' | 'err' | 'alert' | 'emerg' | 'crit';

export interface LogEntry {
  readonly level: LogLevel;
  readonly message: string;
}

/** What an engine gives all of its runs. */
export interface Settings {
  readonly host: Host;
  readonly limits: Limits;
  readonly strict: boolean;
  readonly onLog: ((entry: LogEntry) => void) | undefined;
  readonly catalogLayer: CatalogLayer;
  readonly cache: EngineCache;
  readonly store: ExportStore | undefined;
  /** Only an asynchronous run has one. */
  readonly journal?: Journal;
  /** A session's entry may assign a variable that it was given, or that Puppet sets. */
  readonly rebinds?: boolean;
}

/** Named JavaScript values: a plain object or a Map. */
export type Bindings = object;

export interface RunInput {
  readonly variables?: Bindings | undefined;
  /** They become `$facts`, and a top-scope variable each. */
  readonly facts?: Bindings | undefined;
  /** It becomes `$trusted['certname']`. */
  readonly node?: string | undefined;
  /** @internal The script may give a top-scope variable the name of a fact, since its author did not choose them. */
  readonly mayHideFacts?: boolean | undefined;
}

const DEFAULT_NODE = 'localhost';

/** The variables that Puppet sets in top scope. */
const BUILT_IN_VARIABLES = new Map<string, (run: Run) => Value>([
  ['facts', (run) => run.facts],
  ['trusted', (run) => trustedFacts(run.node)],
  ['server_facts', () => Hash.EMPTY],
  ['environment', () => 'production'],
  ['name', () => 'main'],
  ['title', () => 'main'],
  ['module_name', () => ''],
]);

function trustedFacts(certname: string): Hash {
  const [hostname, ...domain] = certname.split('.');
  return Hash.ofDistinct(
    ['authenticated', 'certname', 'extensions', 'hostname', 'domain', 'external'],
    ['local', certname, Hash.EMPTY, hostname, domain.length > 0 ? domain.join('.') : null, Hash.EMPTY],
  );
}

/** All the state of one run of a script. Most of it is made on first use, so that a small rule costs little. */
export class Run implements Variables {
  readonly budget: Budget;
  /** Top scope. */
  readonly top: Frame;
  catalog: CatalogInProgress | undefined = undefined;
  /** How many lambdas that host functions have called are under way. */
  hostLambdas = 0;
  private logEntries: LogEntry[] | undefined = undefined;
  private remembered: Map<unknown, unknown> | undefined = undefined;

  constructor(
    readonly settings: Settings,
    readonly namespace: Namespace,
    unit: Unit,
    public variables: Bindings | undefined,
    readonly input: RunInput | undefined,
  ) {
    this.budget = new Budget(settings.limits);
    if (settings.journal) this.budget.startClock(settings.journal.elapsed);
    this.top = new Frame(this, unit, this);
  }

  /** Forgets the run that has just ended, so that this object can serve for another. False if it holds too much for that. */
  renew(): boolean {
    if (this.remembered || this.catalog) return false;
    const { top } = this;
    for (let slot = 0; slot < top.slots.length; slot++) top.slots[slot] = undefined;
    top.match = this.variables = undefined;
    this.budget.renew();
    return true;
  }

  get logs(): LogEntry[] {
    return (this.logEntries ??= []);
  }

  get node(): string {
    return this.input?.node ?? DEFAULT_NODE;
  }

  get facts(): Hash {
    return this.state(readFacts);
  }

  log(level: LogLevel, message: string): void {
    if (this.state(logHearing).isMuted) return;
    retain(message.length, 1);
    const entry = { level, message };
    this.logs.push(entry);
    const { onLog } = this.settings;
    try {
      if (onLog) this.budget.offTheClock(() => onLog(entry));
    } catch (cause) {
      raise('host', `onLog failed: ${messageOf(cause)}`, { cause });
    }
  }

  warnOnce(message: string): void {
    const given = this.state(logHearing).warnings;
    if (given.has(message)) return;
    given.add(message);
    this.log('warning', message);
  }

  /** A layer's state for this run, made by `create` the first time that it is asked for. */
  state<T>(create: (run: Run) => T): T {
    const remembered = (this.remembered ??= new Map());
    if (!remembered.has(create)) remembered.set(create, create(this));
    return remembered.get(create) as T;
  }

  /** A top-scope variable that the script did not assign: the host's, Puppet's own, or a fact. */
  lookup(name: string): Value | undefined {
    const known = this.state(knownGlobals);
    let value = known.get(name);
    if (value === undefined) {
      value = this.readGlobal(name, `$${name}`);
      if (value !== undefined) known.set(name, value);
    }
    return value;
  }

  /** `lookup` for a caller that keeps the answer itself. */
  readGlobal(name: string, label: string): Value | undefined {
    const { variables } = this;
    if (variables?.constructor === Object && hasOwn(variables, name)) {
      return fromJavaScript((variables as Record<string, unknown>)[name], label);
    }
    if (variables !== undefined && binds(variables, name)) return fromJavaScript(boundTo(variables, name), label);
    const builtIn = BUILT_IN_VARIABLES.get(name);
    if (builtIn) return builtIn(this);
    return this.input?.facts && this.facts.get(name);
  }

  /** Whether the host has set a variable. */
  isGiven(name: string): boolean {
    return this.variables !== undefined && binds(this.variables, name);
  }

  /** Where a top-scope variable that the script did not assign comes from, in words. */
  originOf(name: string): string | undefined {
    if (this.settings.rebinds) return undefined;
    if (this.isGiven(name)) return 'the host has set it';
    if (BUILT_IN_VARIABLES.has(name)) return 'Puppet sets it in top scope';
    const facts = this.input?.mayHideFacts ? undefined : this.input?.facts;
    return facts && binds(facts, name) ? 'it is a fact' : undefined;
  }

  names(): string[] {
    return [...namesIn(this.variables), ...BUILT_IN_VARIABLES.keys(), ...namesIn(this.input?.facts)];
  }
}

export function logHearing(): { isMuted: boolean; readonly warnings: Set<string> } {
  return { isMuted: false, warnings: new Set() };
}

function knownGlobals(): Map<string, Value> {
  return new Map();
}

function readFacts(run: Run): Hash {
  const facts = fromJavaScript(run.input?.facts ?? {}, '$facts');
  return facts instanceof Hash ? facts : raise('input', 'the facts must be a plain object or a Map');
}

function binds(bindings: Bindings, name: string): boolean {
  return bindings instanceof Map || bindings instanceof Hash ? bindings.has(name) : Object.hasOwn(bindings, name);
}

function boundTo(bindings: Bindings, name: string): unknown {
  if (bindings instanceof Map || bindings instanceof Hash) return bindings.get(name);
  return (bindings as Record<string, unknown>)[name];
}

function namesIn(bindings: Bindings = {}): string[] {
  if (bindings instanceof Hash) return bindings.keys.map(String);
  return bindings instanceof Map ? Array.from(bindings.keys(), String) : Object.keys(bindings);
}
