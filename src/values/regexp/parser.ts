import { raise } from '../../diagnostics/error.js';
import { reserveList, spend } from '../budget.js';
import type { CharSet } from './char-set.js';
import { ANY, NOT_NEWLINE, boundarySet } from './named-sets.js';
import { Scanner, type Flags } from './scanner.js';
import { alternativesOf, contains, fixedLength, type Anchor, type Node, type Pattern } from './tree.js';

const MOST_REPEATS = 100_000;
const EMPTY: Node = { kind: 'sequence', items: [] };
const NO_FLAGS: Flags = { ignoreCase: false, dotAll: false, extended: false, classes: 'd' };

const ESCAPED_ANCHORS = new Map<string, Anchor>([
  ['A', 'textStart'],
  ['z', 'textEnd'],
  ['Z', 'lastLineEnd'],
  ['G', 'searchStart'],
]);

const LINE_BREAK = String.raw`\r\n|\r(?!\n)|[\n\v\f\u0085\u2028\u2029]`;
const GRAPHEME = String.raw`(?>\r\n|\p{Cc}|(?:\p{RI}{2}|\p{ExtPict}(?:[\p{M}\p{EMod}]*\u200d\p{ExtPict})*|.)[\p{M}\p{EMod}\u200c\u200d]*)`;

/** Parses Ruby's notation. `flags` holds letters from `imx`. */
export function parsePattern(source: string, flags: string = ''): Pattern {
  const initial = withFlags(NO_FLAGS, flags, true);
  const parser = new Parser(source, initial, false);
  const root = parser.whole();
  if (parser.names.size === 0) return parser.finish(root);
  // One named group stops all unnamed ones from capturing, even those before it.
  const second = new Parser(source, initial, true);
  return second.finish(second.whole());
}

function withFlags(flags: Flags, letters: string, on: boolean): Flags {
  return {
    ignoreCase: letters.includes('i') ? on : flags.ignoreCase,
    dotAll: letters.includes('m') ? on : flags.dotAll,
    extended: letters.includes('x') ? on : flags.extended,
    classes: letters.replace(/[imx]/g, '').at(-1) ?? flags.classes,
  };
}

function oneOf(set: CharSet): Node {
  return { kind: 'set', set };
}

/** A mention of a group, which may come later in the pattern. */
interface Reference {
  readonly target: string | number;
  readonly groups: number[];
  readonly isCall: boolean;
}

class Parser extends Scanner {
  readonly names = new Map<string, number[]>();
  private readonly groups: Node[] = [EMPTY];
  private readonly references: Reference[] = [];

  constructor(
    source: string,
    flags: Flags,
    private readonly onlyNamesCapture: boolean,
  ) {
    super(source, flags);
  }

  whole(): Node {
    const root = this.choice();
    return this.done ? root : this.fail('a ) has no opening (');
  }

  finish(root: Node): Pattern {
    this.groups[0] = root;
    for (const reference of this.references) {
      const groups = this.resolve(reference);
      if (groups.length > 1) this.fail(`more than one group is named '${reference.target}'`);
      reference.groups.push(groups[0]);
    }
    return { root, groups: this.groups, names: this.names };
  }

  private resolve({ target, isCall }: Reference): readonly number[] {
    if (typeof target === 'string') return this.names.get(target) ?? this.fail(`no group is named '${target}'`);
    if (isCall && target === 0) return [0];
    if (this.onlyNamesCapture) this.fail('where groups have names, they cannot be referred to by number');
    return target >= 1 && target < this.groups.length ? [target] : this.fail(`there is no group ${target}`);
  }

  private refer(text: string, isCall: boolean = false): readonly number[] {
    let target: string | number = text;
    if (/^\d+$/.test(text)) target = Number(text);
    else if (/^-\d+$/.test(text)) target = this.groups.length + Number(text) || -1;
    else if (/^\+\d+$/.test(text) && isCall) target = this.groups.length - 1 + Number(text);
    // Only a call may name a group that comes later.
    if (typeof target === 'string' && !isCall) {
      const earlier = this.names.get(target) ?? this.fail(`no group named '${target}' comes before its use`);
      reserveList(earlier.length);
      return earlier.slice();
    }
    const groups: number[] = [];
    this.references.push({ target, groups, isCall });
    return groups;
  }

  private choice(): Node {
    const items = this.alternatives();
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  private alternatives(): Node[] {
    const items = [this.sequence()];
    while (this.take('|')) items.push(this.sequence());
    return items;
  }

  private sequence(): Node {
    const items: Node[] = [];
    for (this.skipComments(); !this.done && !this.sees('|') && !this.sees(')'); this.skipComments()) {
      const atom = this.atom();
      const atoms = Array.isArray(atom) ? atom : [atom];
      atoms.forEach((item, index) => items.push(index === atoms.length - 1 ? this.repeated(item) : item));
    }
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  private skipComments(): void {
    for (;;) {
      if (this.take('(?#')) {
        while (!this.take(')')) if (!this.read(/[^\\)]+|\\[^]/y)) this.fail('a comment has no closing )');
      } else if (!this.flags.extended || !this.read(/[ \t\n\r\f]+|#[^\n]*/y)) return;
    }
  }

  private repeated(atom: Node): Node {
    for (let body = atom, stacked = 0; ; stacked++) {
      this.skipComments();
      const found = this.read(/([*+?])([?+]?)|\{(\d+)\}|\{(?!,\})(\d*),(\d*)\}(\??)/y);
      if (!found) return body;
      this.checkDepth(stacked);
      const [, sign, mode, exact, least, most, lazy] = found;
      const min = sign ? Number(sign === '+') : Number(exact ?? least);
      const max = sign === '?' ? 1 : Number(exact ?? (most || Infinity));
      if (min > MOST_REPEATS || (max > MOST_REPEATS && most)) this.fail(`a count is over ${MOST_REPEATS}`);
      if (min > max) this.fail('a count runs backwards');
      body = { kind: 'repeat', body, min, max, lazy: (mode ?? lazy) === '?' };
      if (mode === '+') body = { kind: 'atomic', body };
    }
  }

  private atom(): Node | Node[] {
    spend(1);
    if (this.take('(')) return this.nested(() => this.group());
    if (this.take('[')) return oneOf(this.characterClass());
    if (this.take('\\')) return this.escape();
    if (this.take('.')) return oneOf(this.flags.dotAll ? ANY : NOT_NEWLINE);
    if (this.take('^')) return { kind: 'anchor', anchor: 'lineStart' };
    if (this.take('$')) return { kind: 'anchor', anchor: 'lineEnd' };
    const repeat = this.read(/[*+?]|\{(?:\d+(?:,\d*)?|,\d+)\}/y);
    return repeat ? this.fail(`${repeat[0]} has nothing to repeat`) : oneOf(this.literal(this.codePoint()));
  }

  private escape(): Node | Node[] {
    const anchor = ESCAPED_ANCHORS.get(this.source[this.position]);
    if (anchor) {
      this.position++;
      return { kind: 'anchor', anchor };
    }
    const boundary = this.read(/[bB]/y);
    if (boundary)
      return { kind: 'boundary', word: boundarySet(this.flags.classes === 'a'), negated: boundary[0] === 'B' };
    if (this.take('K')) return { kind: 'keep' };
    if (this.take('R')) return parsePattern(LINE_BREAK).root;
    if (this.take('X')) return parsePattern(GRAPHEME).root;
    if (this.read(/g(?=[<'])/y)) return { kind: 'call', groups: this.refer(this.name(), true) };
    const target = this.read(/k(?=[<'])/y) ? this.name() : this.groupNumber();
    if (target) return { kind: 'backreference', groups: this.refer(target), ignoreCase: this.flags.ignoreCase };
    const set = this.escapedSet();
    return set ? oneOf(set) : this.escapedCodePoints().map((codePoint) => oneOf(this.literal(codePoint)));
  }

  /** Digits are an octal escape unless they are few enough to be a group's number. */
  private groupNumber(): string | undefined {
    const digits = this.read(/[1-9]\d*/y)?.[0];
    if (!digits || digits.length === 1 || Number(digits) < this.groups.length) return digits;
    this.position -= digits.length;
    return undefined;
  }

  private name(): string {
    const found = this.read(/<([^>)]+)>|'([^')]+)'/y) ?? this.fail('a group name is empty or not closed');
    return found[1] ?? found[2];
  }

  private group(): Node {
    if (!this.take('?')) return this.onlyNamesCapture ? this.groupBody() : this.capture();
    if (this.take(':')) return this.groupBody();
    if (this.take('>')) return { kind: 'atomic', body: this.groupBody() };
    if (this.take('(')) return this.conditional();
    if (this.take('~')) raise('unsupported', 'the absence operator (?~…) is not supported in regular expressions');
    const look = this.read(/(<?)([=!])/y);
    if (look) return this.look(look[1] === '<', look[2] === '!');
    if (this.sees('<') || this.sees("'")) return this.namedCapture();
    const options =
      this.read(/(?!\))([imxadu]*)(?:-([imx-]*))?([:)])/y) ?? this.fail('(? starts no known kind of group');
    const outer = this.flags;
    this.flags = withFlags(withFlags(outer, options[1], true), options[2]?.replaceAll('-', '') ?? '', false);
    // Flags on their own take in the rest of the enclosing group, later alternatives too.
    const body = options[3] === ':' ? this.groupBody() : this.choice();
    this.flags = outer;
    return body;
  }

  private groupBody(): Node {
    return this.closed(this.choice());
  }

  private closed<T>(content: T): T {
    return this.take(')') ? content : this.fail('a ( has no closing )');
  }

  private capture(): Node {
    const number = this.groups.push(EMPTY) - 1;
    const group: Node = { kind: 'group', number, body: this.groupBody() };
    return (this.groups[number] = group);
  }

  private namedCapture(): Node {
    const name = this.name();
    if (/^[\d-]/.test(name)) this.fail(`a group cannot be named '${name}'`);
    const numbers = this.names.get(name) ?? [];
    numbers.push(this.groups.length);
    this.names.set(name, numbers);
    return this.capture();
  }

  private look(behind: boolean, negated: boolean): Node {
    const body = this.groupBody();
    if (behind && alternativesOf(body).map(fixedLength).includes(NaN)) {
      this.fail('each alternative of a lookbehind must be plain text of a fixed length');
    }
    if (behind && negated && contains(body, (node) => node.kind === 'group')) {
      this.fail('a negative lookbehind cannot capture');
    }
    return { kind: 'look', body, behind, negated };
  }

  private conditional(): Node {
    const groups = this.refer(this.closed(this.read(/\d+/y)?.[0] ?? this.name()));
    const [yes, no = EMPTY, extra] = this.closed(this.alternatives());
    return extra
      ? this.fail('a condition has more than two branches')
      : { kind: 'conditional', groups, items: [yes, no] };
  }
}
