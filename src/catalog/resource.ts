import type { Location } from '../diagnostics/source.js';
import type { StoredResource } from '../evaluator/store.js';
import { reserveList, retain, spend } from '../values/budget.js';
import type { List, Value } from '../values/value.js';
import type { ResourceKind, TitleParts } from './kinds.js';
import { referenceText, type Reference } from './references.js';
import type { Scope } from './scope.js';
import { Tags, addTags, tagsIn, tagsInName } from './tags.js';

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
  readonly tags: Tags;
  /** How many it had when they flowed down to its contents. A second container may give it more afterwards. */
  passedTags: number | undefined = undefined;
  /** What a stage, class, node or defined resource contains. */
  contents: Resource[] | undefined = undefined;
  isVirtual: boolean;
  isExported: boolean;
  /** Its body has run, so its parameters are fixed. */
  isEvaluated = false;
  /** The export of another node that it was made from. */
  importedFrom: StoredResource | undefined = undefined;
  /** How many tags of the resource that it is declared in it has among its own. */
  private takenTags = 0;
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
    this.tags = new Tags(tagsInName(this.type).slice());
    if (scope) this.tags.addAll(this.type === 'Class' ? tagsInName(title) : tagsIn(title));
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

  hasTag(tag: string, skipped: number = 0): boolean {
    return this.tags.has(tag, skipped) || (this.scope?.resource.hasTag(tag, this.takenTags) ?? false);
  }

  /** Its tags at the end. One with a body took those of its container when it ran; any other gets them now. */
  allTags(): string[] {
    const { tags } = this;
    const all = tags.list.slice();
    if (this.scope && !this.isEvaluated) {
      const {
        tags: { list },
        passedTags = list.length,
      } = this.scope.resource;
      for (let index = 0; index < passedTags; index++) if (!tags.has(list[index])) all.push(list[index]);
    }
    reserveList(all.length);
    return all;
  }

  takeTagsFrom(other: Resource): void {
    const { list } = other.tags;
    spend(list.length);
    retain(0, list.length);
    this.tags.addAll(list);
    if (other === this.scope?.resource) this.takenTags = list.length;
  }
}
