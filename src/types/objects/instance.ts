import { raise } from '../../diagnostics/error.js';
import { equalsByCase, identical } from '../../values/equality.js';
import { Hash } from '../../values/hash.js';
import { toJavaScript } from '../../values/to-javascript.js';
import { fingerprint } from '../../values/value-map.js';
import { RichValue, type List, type Value } from '../../values/value.js';
import { TypePrinter } from '../type.js';
import type { ObjectType } from './object-type.js';
import { printLiteral } from './print.js';

/** An instance of an Object type. */
export class ObjectValue extends RichValue {
  /** `attributes` has a checked value for each stored attribute, in the type's order. */
  constructor(
    readonly type: ObjectType,
    readonly attributes: Hash,
  ) {
    super();
  }

  get typeName(): string {
    return this.type.name;
  }

  /** The attributes that differ from their defaults: the shortest hash that makes this instance again. */
  get initializer(): Hash {
    const { members } = this.type.layout;
    return this.attributes.filter((name, value) => {
      const standard = members.get(name as string)?.value;
      return standard === undefined || !equalsByCase(standard, value);
    });
  }

  /** What `tree_each` finds inside: the attributes and constants, but references only if asked for. */
  contents(withReferences: boolean): Hash {
    const shown = [...this.type.layout.members.values()].filter(
      ({ role, kind }) => role === 'attribute' && kind !== 'derived' && (withReferences || kind !== 'reference'),
    );
    return Hash.from(shown.map(({ name }) => [name, this.attribute(name) ?? null]));
  }

  /** A stored attribute or a constant. */
  attribute(name: string): Value | undefined {
    const stored = this.attributes.get(name);
    return stored === undefined ? this.type.layout.members.get(name)?.value : stored;
  }

  override member(name: string, args: List): Value | undefined {
    const member = this.type.layout.members.get(name);
    if (!member) return undefined;
    const value = member.role === 'attribute' ? this.attribute(name) : this.callMethod(name);
    if (value === undefined) raise('evaluation', `${member.label} is declared, but nothing implements it`);
    if (args.length > 0) raise('type-mismatch', `${member.label} takes no arguments, got ${args.length}`);
    return value;
  }

  private callMethod(name: string): Value | undefined {
    let owner: ObjectType | null = this.type;
    while (owner && !owner.methods?.has(name)) owner = owner.parent;
    return owner?.methods?.get(name)?.(this);
  }

  /** All that equality looks at. */
  private get identity(): List {
    const { equality, equalityIncludesType } = this.type.layout;
    return [equalityIncludesType ? this.type : null, this.attributes.filter((name) => equality.has(name as string))];
  }

  override equals(other: Value): boolean {
    return other === this || (other instanceof ObjectValue && identical(this.identity, other.identity));
  }

  override fingerprint(): string {
    return `object ${fingerprint(this.identity)}`;
  }

  toString(): string {
    return printLiteral(this, new TypePrinter('names'));
  }

  /** A plain object of the stored attributes. */
  override toJavaScript(): unknown {
    return toJavaScript(this.attributes);
  }
}
