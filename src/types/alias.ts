import { raise } from '../diagnostics/error.js';
import type { Value } from '../values/value.js';
import { Type, TypePrinter, type Comparison } from './type.js';
import { VariantType, alternativesOf } from './unions.js';

/** A named type. Its definition is worked out on first use, so it may refer to itself and to later aliases. */
export class AliasType extends Type {
  private target: Type | undefined;
  private isBeingDefined = false;
  /** The definition, once it is known not to come back to this alias for the same value. */
  private checked: Type | undefined;
  /** For a definition that does come back, the values under test. */
  private testing: Set<Value> | undefined;

  /** The aliases that the definition names, until they are known to be sound. */
  private readonly mentions: AliasType[] = [];

  constructor(
    readonly name: string,
    private readonly define: (mentions: AliasType[]) => Type,
    private readonly finish: (definition: Type) => Type = (definition) => definition,
  ) {
    super();
  }

  /** The right side of `type Name = …`. */
  get definition(): Type {
    if (this.target) return this.target;
    const type = this.readDefinition();
    const isLooped = type instanceof VariantType && type.members.includes(this) && type.members.length > 1;
    // Finishing may ask about other aliases that lead back here.
    this.target = isLooped ? VariantType.of(type.members.filter((member) => member !== this)) : type;
    return (this.target = this.finish(this.target));
  }

  override get resolved(): Type {
    if (!this.checked && !this.testing) this.checkDefinition();
    return this.definition.resolved;
  }

  /** Works out every alias that this one leads to, so that a fault in any of them shows now. */
  verify(): void {
    if (this.checked && this.mentions.length === 0) return;
    const reached = new Set<AliasType>([this]);
    for (const alias of reached) {
      void alias.resolved;
      for (const mentioned of alias.mentions) reached.add(mentioned);
    }
    for (const { mentions } of reached) mentions.length = 0;
  }

  private readDefinition(): Type {
    if (this.isBeingDefined) raise('evaluation', `the type alias ${this.name} is needed for its own definition`);
    this.isBeingDefined = true;
    try {
      return this.define(this.mentions);
    } finally {
      this.isBeingDefined = false;
    }
  }

  /** Follows aliases and unions, which test the same value, to see whether they come back here or lead anywhere. */
  private checkDefinition(): void {
    const reached = new Set([this.definition]);
    let isGrounded = false;
    for (const type of reached) {
      const next = type instanceof AliasType ? [type.definition] : alternativesOf(type);
      if (next?.length) next.forEach((alternative) => reached.add(alternative));
      else isGrounded = true;
    }
    if (!isGrounded) raise('evaluation', `the type alias ${this.name} only refers to itself`);
    if (reached.has(this)) this.testing = new Set();
    else this.checked = this.definition;
  }

  isInstance(value: Value, depth?: number): boolean {
    if (this.checked) return this.checked.isInstance(value, depth);
    const { resolved, testing } = this;
    if (testing?.has(value)) return false;
    testing?.add(value);
    try {
      return resolved.isInstance(value, depth);
    } finally {
      testing?.delete(value);
    }
  }

  accepts(other: Type, comparison: Comparison): boolean {
    const { resolved } = this;
    return comparison.recursing(this, other, !this.testing, () => comparison.assignable(resolved, other));
  }

  override flowsInto(target: Type, comparison: Comparison): boolean {
    return comparison.recursing(target, this, true, () => comparison.assignable(target, this.resolved));
  }

  override print(printer: TypePrinter): string {
    if (printer.style !== 'definitions' || printer.open.has(this)) return this.name;
    printer.open.add(this);
    const definition = printer.print(this.definition);
    printer.open.delete(this);
    return `${this.name} = ${definition}`;
  }

  override toString(): string {
    return new TypePrinter('definitions').print(this);
  }
}
