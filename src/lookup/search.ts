import { raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { ALWAYS_KNOWN } from '../evaluator/compile/variables.js';
import type { Call } from '../evaluator/function.js';
import { isMatchVariable } from '../evaluator/unit.js';
import { spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import type { Value } from '../values/value.js';
import type { Explanation } from './explanation.js';
import type { Hierarchy } from './hierarchy.js';
import type { Surroundings } from './interpolation.js';
import { Conversion } from './key-options.js';
import { dig, moduleNameOf, parseKey, type Key } from './key.js';
import { layersOf, type Layers, type Stack } from './layers.js';
import { strategyFor, type Strategy } from './merge.js';
import { LOOKUP_OPTIONS } from './sources.js';

/** About how many JavaScript calls lie between a lookup and one that its data interpolates. */
const SEARCH_HEIGHT = 32;

/** One call of `lookup`, with the lookups that its data interpolates. */
export class Search implements Surroundings {
  private readonly layers: Layers;

  constructor(
    readonly call: Call,
    /** They win over data and over variables. */
    readonly overrides: Hash = Hash.EMPTY,
    /** They stand in for missing keys and variables. */
    readonly defaults: Hash = Hash.EMPTY,
    readonly explanation: Explanation | undefined = undefined,
  ) {
    this.layers = layersOf(call.run);
  }

  /** A search from the same place, without overrides, defaults or explanation. */
  quietly(): Search {
    return new Search(this.call);
  }

  /** The key's value in the overrides or the data. Without a `merge`, its `lookup_options` decide. */
  find(name: string, merge: Value): Value | undefined {
    const { explanation } = this;
    const override = this.overrides.get(name);
    if (override !== undefined) return override;
    const key = parseKey(name);
    if (key.root === LOOKUP_OPTIONS) return undefined;
    if (!explanation) return this.findInData(key, merge);
    return explanation.section(`looking up '${name}'`, () => {
      const value = this.findInData(key, merge);
      if (value === undefined) explanation.note('not found');
      else explanation.noteValue('result', value);
      return value;
    });
  }

  lookup(name: string): Value {
    const found = this.find(name, null);
    if (found !== undefined) return found;
    return this.defaults.has(name) ? (this.defaults.get(name) ?? null) : '';
  }

  variable(name: string): Value {
    const { call } = this;
    let value = this.overrides.get(name);
    if (value === undefined) value = call.variable(name);
    if (value === undefined) value = this.defaults.get(name);
    if (value !== undefined || isMatchVariable(name) || ALWAYS_KNOWN.has(name)) return value ?? null;
    const problem = `unknown variable '$${name}' in the data for '${[...this.layers.underWay].pop()}'`;
    if (call.run.settings.strict) raise('unknown-variable', problem, { hint: didYouMean(name, call.variableNames()) });
    call.run.warnOnce(problem);
    return null;
  }

  guard<T>(name: string, task: () => T): T {
    const { underWay } = this.layers;
    const { budget } = this.call.run;
    if (underWay.has(name)) raise('evaluation', `the data refers to itself: ${[...underWay, name].join(' -> ')}`);
    budget.enter(SEARCH_HEIGHT);
    underWay.add(name);
    try {
      return task();
    } finally {
      underWay.delete(name);
      budget.leave(SEARCH_HEIGHT);
    }
  }

  /** Asks each of the layers, levels or paths in turn, and merges their answers. */
  gather<T>(
    places: readonly T[],
    key: Key,
    strategy: Strategy,
    ask: (place: T) => Value | undefined,
  ): Value | undefined {
    let merged: Value | undefined;
    let count = 0;
    for (const place of places) {
      spend(1);
      const value = ask(place);
      if (value === undefined) continue;
      if (!strategy.combine) return value;
      count++;
      if (merged !== undefined) merged = strategy.combine(merged, value, key.root);
      else merged = strategy.begin ? strategy.begin(value, places.length === 1) : value;
    }
    if (count > 1) this.explanation?.noteValue('merged', merged ?? null);
    return merged;
  }

  private findInData(key: Key, merge: Value): Value | undefined {
    const { explanation } = this;
    const { regular, fallback } = this.layers.routeFor(moduleNameOf(key));
    const options = regular.optionsFor(key.root, this);
    const convertTo = options?.get('convert_to') ?? null;
    const conversion = convertTo === null ? undefined : new Conversion(convertTo, key.text, this.call);
    if (options) explanation?.noteValue(LOOKUP_OPTIONS, options);
    if (conversion?.isSensitive) explanation?.hideValues();
    if (regular.hierarchies.length === 0) explanation?.note('no environment or module has a hiera.yaml for this key');

    let value = this.findInStack(regular, key, merge ?? options?.get('merge') ?? null, 'layer');
    if (value === undefined && fallback) {
      const ownMerge = fallback.optionsFor(key.root, this)?.get('merge') ?? null;
      value = this.findInStack(fallback, key, ownMerge, 'default_hierarchy');
    }
    return value !== undefined && conversion ? conversion.apply(value) : value;
  }

  private findInStack({ hierarchies }: Stack, key: Key, merge: Value, role: string): Value | undefined {
    const { explanation } = this;
    const strategy = strategyFor(merge);
    if (!explanation && !this.mayFind(hierarchies, key)) return undefined;
    if (strategy.combine) explanation?.note(`merge strategy ${strategy.name}`);
    const ask = (hierarchy: Hierarchy): Value | undefined => {
      if (!explanation) return hierarchy.find(key, strategy, this);
      const { config, moduleName } = hierarchy.origin;
      const owner = moduleName === undefined ? 'environment' : `module '${moduleName}'`;
      return explanation.section(`${owner} ${role} (${config.path})`, () => hierarchy.find(key, strategy, this));
    };
    const value = this.guard(key.text, () => this.gather(hierarchies, key, strategy, ask));
    // Layers always count as several places, since Puppet has three of them.
    return dig(key, value !== undefined && role === 'layer' && strategy.begin ? strategy.begin(value, false) : value);
  }

  private mayFind(hierarchies: readonly Hierarchy[], { root }: Key): boolean {
    for (const hierarchy of hierarchies) if (hierarchy.mayHave(root, this)) return true;
    return false;
  }
}
