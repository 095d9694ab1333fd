import type { Hash } from '../values/hash.js';
import type { Value } from '../values/value.js';
import type { Config, Level } from './config.js';
import { interpolate, interpolateText, type Surroundings } from './interpolation.js';
import type { Key } from './key.js';
import { findPlaces } from './locations.js';
import type { Strategy } from './merge.js';
import type { Search } from './search.js';
import { DataSource } from './sources.js';

interface ResolvedLevel {
  readonly level: Level;
  readonly sources: readonly DataSource[];
}

/** Where a hierarchy is written. */
export interface Origin {
  readonly config: Config;
  readonly folder: string;
  /** Undefined for the environment. */
  readonly moduleName: string | undefined;
}

/** The levels of one layer in one run. They are resolved again only when a variable that they use has changed. */
export class Hierarchy {
  private resolved: readonly ResolvedLevel[] | undefined;
  /** The sources of all levels, without the files that are missing. */
  private present: readonly DataSource[] = [];
  private variables: readonly { readonly name: string; readonly value: Value | undefined }[] = [];

  constructor(
    readonly origin: Origin,
    private readonly levels: readonly Level[],
  ) {}

  /** False only when the key is known to be absent. */
  mayHave(root: string, search: Search): boolean {
    this.resolve(search);
    const { present } = this;
    for (let index = 0; index < present.length; index++) if (present[index].mayHave(root)) return true;
    return false;
  }

  find(key: Key, strategy: Strategy, search: Search): Value | undefined {
    const { explanation } = search;
    return search.gather(this.resolve(search), key, strategy, ({ level, sources }) => {
      const inLevel = (): Value | undefined =>
        search.gather(sources, key, strategy, (source) =>
          explanation ? explainSource(source, key, search) : source.find(key, search),
        );
      if (!explanation) return inLevel();
      const ending = sources.length === 0 ? ': no paths' : '';
      return explanation.section(`level '${level.name}' (${level.backend.name})${ending}`, inLevel);
    });
  }

  private resolve(search: Search): readonly ResolvedLevel[] {
    if (this.resolved && this.isCurrent(search)) return this.resolved;
    const read = new Map<string, Value | undefined>();
    const around: Surroundings = {
      variable(name) {
        const value = search.call.variable(name);
        read.set(name, value);
        return value ?? null;
      },
      lookup: undefined,
      guard: (name, task) => search.guard(name, task),
    };
    this.resolved = this.levels.map((level) => ({ level, sources: this.sourcesOf(level, around, search) }));
    this.present = this.resolved.flatMap(({ sources }) => sources).filter(({ place }) => place?.exists !== false);
    this.variables = Array.from(read, ([name, value]) => ({ name, value }));
    return this.resolved;
  }

  private isCurrent(search: Search): boolean {
    for (const { name, value } of this.variables) if (search.call.variable(name) !== value) return false;
    return true;
  }

  private sourcesOf(level: Level, around: Surroundings, search: Search): DataSource[] {
    const { folder, moduleName } = this.origin;
    const { backend, locations } = level;
    const options = level.options.size > 0 ? (interpolate(level.options, around) as Hash) : level.options;
    const datadir = interpolateText(level.datadir, around);
    const places = locations ? findPlaces(locations, folder, datadir, around, search.call.run) : [undefined];
    return places.map((place) => new DataSource(backend, place, options, moduleName));
  }
}

function explainSource(source: DataSource, key: Key, search: Search): Value | undefined {
  const { place } = source;
  const { explanation } = search;
  const find = (): Value | undefined => {
    const value = source.find(key, search);
    if (value !== undefined) explanation?.noteValue('found', value);
    else explanation?.note(place?.exists === false ? 'no such file' : 'no such key');
    return value;
  };
  if (!place || !explanation) return find();
  const origin = place.address.endsWith(place.template) ? '' : ` (from ${place.template})`;
  return explanation.section(`${place.kind} ${place.address}${origin}`, find);
}
