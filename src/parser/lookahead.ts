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

/** Whether each kind of token, by its index, can start a part of the grammar. */
type Starts = boolean[];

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
    let table: Starts[] | undefined;
    return function (this: BaseParser, alternatives) {
      table ??= partsOf(find(rule, Alternation, prodOccurrence)).map(startsOf);
      const next = nextKind(this);
      for (let index = 0; index < table.length; index++) {
        if (table[index][next] && alternatives?.[index].GATE?.call(this) !== false) return index;
      }
      return undefined;
    };
  }

  override buildLookaheadForOptional({ rule, prodOccurrence, prodType }: OptionalOptions): () => boolean {
    const type = prodType === 'Option' ? Option : prodType === 'Repetition' ? Repetition : RepetitionMandatory;
    let starts: Starts | undefined;
    return function (this: BaseParser) {
      starts ??= startsOf(find(rule, type, prodOccurrence));
      return starts[nextKind(this)] === true;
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

function startsOf(production: IProduction): Starts {
  const starts: Starts = [];
  addStarts(production, starts);
  return starts;
}

/** Marks the tokens that can start a production, and says whether it can be empty. */
function addStarts(production: IProduction, starts: Starts): boolean {
  if (production instanceof Terminal) {
    const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
    for (const index of [tokenTypeIdx, ...categoryMatches]) starts[index] = true;
    return false;
  }
  const parts = partsOf(production);
  if (production instanceof Alternation) return parts.map((part) => addStarts(part, starts)).includes(true);
  return (
    parts.every((part) => addStarts(part, starts)) || production instanceof Option || production instanceof Repetition
  );
}
