import {
  Alternation,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  Terminal,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  type Rule,
} from 'chevrotain';

type ChoiceOptions = Parameters<ILookaheadStrategy['buildLookaheadForAlternation']>[0];
type OptionalOptions = Parameters<ILookaheadStrategy['buildLookaheadForOptional']>[0];

/** The indexes of the kinds of token that can start a part of the grammar. */
type Starts = Set<number>;

/**
 * Decides by the next token alone, and works out each decision when it is first met.
 * Chevrotain's own strategy works out all of them at start-up, which takes longer than most scripts run.
 */
export class NextTokenLookahead extends LLkLookaheadStrategy {
  constructor() {
    super({ maxLookahead: 1 });
  }

  override buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: ChoiceOptions): (alternatives?: IOrAlt<unknown>[]) => number | undefined {
    let table: ReadonlyMap<number, readonly number[]> | undefined;
    return function (this: BaseParser, alternatives) {
      table ??= alternativesByKind(find(rule, Alternation, prodOccurrence));
      const indexes = table.get(nextKind(this)) ?? [];
      for (let at = 0; at < indexes.length; at++) {
        if (alternatives?.[indexes[at]].GATE?.call(this) !== false) return indexes[at];
      }
      return undefined;
    };
  }

  override buildLookaheadForOptional({ rule, prodOccurrence, prodType }: OptionalOptions): () => boolean {
    const type = prodType === 'Option' ? Option : prodType === 'Repetition' ? Repetition : RepetitionMandatory;
    let starts: Starts | undefined;
    return function (this: BaseParser) {
      starts ??= startsOf(find(rule, type, prodOccurrence));
      return starts.has(nextKind(this));
    };
  }
}

function nextKind(parser: BaseParser): number {
  return (parser as unknown as { LA(ahead: number): IToken }).LA(1).tokenTypeIdx;
}

function partsOf(production: IProduction): IProduction[] {
  return (production as Partial<Rule>).definition ?? [];
}

function find(
  rule: Rule,
  type: abstract new (...values: never[]) => IProduction & { idx: number },
  index: number,
): IProduction {
  const pending = [...rule.definition];
  for (const production of pending) {
    if (production instanceof type && production.idx === index) return production;
    if (!(production instanceof NonTerminal)) pending.push(...partsOf(production));
  }
  throw new Error(`the rule '${rule.name}' has no such decision`);
}

/** For each kind of token, the alternatives that can start with it. */
function alternativesByKind(choice: IProduction): Map<number, number[]> {
  const table = new Map<number, number[]>();
  partsOf(choice).forEach((alternative, index) => {
    startsOf(alternative).forEach((kind) => table.set(kind, (table.get(kind) ?? []).concat(index)));
  });
  return table;
}

function startsOf(production: IProduction): Starts {
  const starts: Starts = new Set();
  addStarts(production, starts);
  return starts;
}

/** Marks the tokens that can start a production, and says whether it can be empty. */
function addStarts(production: IProduction, starts: Starts): boolean {
  if (production instanceof Terminal) {
    const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
    starts.add(tokenTypeIdx);
    categoryMatches.forEach((index) => starts.add(index));
    return false;
  }
  const parts = partsOf(production);
  if (production instanceof Alternation) return parts.map((part) => addStarts(part, starts)).includes(true);
  return (
    parts.every((part) => addStarts(part, starts)) || production instanceof Option || production instanceof Repetition
  );
}
