import type { Location } from '../diagnostics/source.js';
import type { StoredResource } from '../evaluator/store.js';
import { reserveList, retain, spend } from '../values/budget.js';
import type { List, Value } from '../values/value.js';
import type { ResourceKind, TitleParts } from './kinds.js';
import { referenceText, type Reference } from './references.js';
import type { Scope } from './scope.js';
import { addTags, tagsIn, tagsInName } from './tags.js';

/** One attribute as it was written. The resources of one body, or under one default, share it. */
export interface Setting {
  readonly name: string;
  value: Value;
  /** Where it was set, which decides who may override it. */
  readonly scope: Scope;
  readonly at: Location | undefined;
  /** What the value was before arrows made it an array of their own. */
  beforeArrows?: List;
  /** Written with `+>`. */
  readonly appends?: boolean;
}

export type ResourceForm = 'regular' | 'virtual' | 'exported';

/** A resource while its catalog is being compiled. */
export class Resource implements Reference {
  readonly type: string;
  readonly ref: string;
  readonly settings = new Map<string, Setting>();
  /** Its own. It also has those of the resource that it is declared in: see `hasTag`. */
  readonly tags = new Set<string>();
  /** Those that it had when they flowed down to its contents. A second container may give it more afterwards. */
  passedTags: ReadonlySet<string> | undefined = undefined;
  isVirtual: boolean;
  isExported: boolean;
  /** Its body has run, so its parameters are fixed. */
  isEvaluated = false;
  /** The export of another node that it was made from. */
  importedFrom: StoredResource | undefined = undefined;
  private parsedTitle: TitleParts | undefined = undefined;

  constructor(
    readonly kind: ResourceKind,
    readonly title: string,
    /** Where it is declared. Only the resources that every catalog starts with have none. */
    readonly scope: Scope | undefined,
    readonly at: Location | undefined,
    form: ResourceForm = 'regular',
  ) {
    this.type = kind.typeName;
    this.ref = referenceText(this);
    this.isVirtual = form !== 'regular';
    this.isExported = form === 'exported';
    for (const tag of tagsInName(this.type)) this.tags.add(tag);
    if (scope) for (const tag of (this.type === 'Class' ? tagsInName : tagsIn)(title)) this.tags.add(tag);
  }

  get titleParts(): TitleParts {
    return (this.parsedTitle ??= this.kind.parseTitle(this.title));
  }

  /** Undefined when it is not set. */
  get(attribute: string): Value | undefined {
    return attribute === 'title' ? this.title : this.settings.get(attribute)?.value;
  }

  set(setting: Setting): void {
    if (setting.name === 'tag') addTags(this.tags, setting.value);
    this.settings.set(setting.name, setting);
  }

  hasTag(tag: string): boolean {
    return this.tags.has(tag) || (this.scope?.resource.hasTag(tag) ?? false);
  }

  /** Its tags at the end. One with a body took those of its container when it ran; any other gets them now. */
  allTags(): string[] {
    const all = Array.from(this.tags);
    if (this.scope && !this.isEvaluated) {
      const { tags, passedTags } = this.scope.resource;
      for (const tag of passedTags ?? tags) if (!this.tags.has(tag)) all.push(tag);
    }
    reserveList(all.length);
    return all;
  }

  takeTagsFrom({ tags }: Resource): void {
    spend(tags.size);
    retain(0, tags.size);
    for (const tag of tags) this.tags.add(tag);
  }
}
