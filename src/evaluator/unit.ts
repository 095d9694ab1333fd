import type { Location } from '../diagnostics/source.js';
import { ensureStack } from '../diagnostics/stack.js';
import type { Expression, Node } from '../parser/ast.js';
import { walk } from '../parser/walk.js';
import { activeBudget, asPoppetError, exceeded } from '../values/budget.js';

/** Functions that read the caller's variables by name, which no analysis of the text can follow. */
export const SCOPE_READERS: ReadonlySet<string> = new Set(['getvar', 'defined', 'inline_epp', 'pry', 'call']);

const DEFINITIONS: ReadonlySet<Node['kind']> = new Set([
  'FunctionDefinition',
  'TypeAlias',
  'ClassDefinition',
  'DefineDefinition',
  'NodeDefinition',
]);

/** About how many JavaScript calls it takes to get into a function or lambda. */
export const CALL_HEIGHT = 8;

const CLOSURES_PER_LEVEL = 10;

export function isMatchVariable(name: string): boolean {
  return /^\d+$/.test(name);
}

/** The name of the function that a node calls, if it is such a call. */
export function calledName(node: Node): string | undefined {
  return node.kind === 'Call' && node.callee.kind === 'BareWord' ? node.callee.value : undefined;
}

/** Whether `test` holds for a node or for any inside it. Definitions have frames of their own, and are not entered. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)) && !DEFINITIONS.has(node.kind));
  return found;
}

/**
 * The layout of one frame: a program, function, class or template. A lambda cannot outlive the call that it is given
 * to, so its variables have slots in the frame around it.
 */
export class Unit {
  slotCount = 0;
  /** How many closures deep its code goes. */
  height = CALL_HEIGHT;
  private compilingAt = CALL_HEIGHT;
  readonly root: LexicalScope;
  /** Whether anything can read `$1`. If not, matches record nothing. */
  readonly readsMatches: boolean;
  private readonly inputSlots = new Map<string, number>();

  /** `code` is all that runs in the frame. `parameters` take its first slots, in order. */
  constructor(
    readonly isTopScope: boolean,
    parameters: readonly string[],
    code: readonly Node[],
  ) {
    this.root = new LexicalScope(this, undefined, parameters, code);
    this.readsMatches = code.some((part) => someNode(part, mayReadMatch));
  }

  /** Compiles a part that runs `levels` closures further in. */
  nested<T>(levels: number, at: Location, compile: () => T): T {
    this.compilingAt += levels;
    this.height = Math.max(this.height, this.compilingAt);
    try {
      // The parser does not count a chain such as `a + b + c` as nesting, but its closures do nest.
      if (this.compilingAt > CALL_HEIGHT + activeBudget().limits.nesting * CLOSURES_PER_LEVEL) exceeded('nesting');
      if (this.compilingAt % 256 < levels) ensureStack();
      return compile();
    } catch (thrown) {
      throw asPoppetError(thrown).locate(at);
    } finally {
      this.compilingAt -= levels;
    }
  }

  /** The slot in which top scope keeps a variable that comes from the host. */
  inputSlot(name: string): number {
    const slot = this.inputSlots.get(name) ?? this.slotCount++;
    this.inputSlots.set(name, slot);
    return slot;
  }
}

function mayReadMatch(node: Node): boolean {
  // These begin with the matches of the scope around them.
  if (node.kind === 'ClassDefinition' || node.kind === 'DefineDefinition' || node.kind === 'NodeDefinition') {
    const parts = node.kind === 'NodeDefinition' ? [node.body] : [...node.parameters, node.body];
    return parts.some((part) => someNode(part, mayReadMatch));
  }
  return node.kind === 'Variable' ? isMatchVariable(node.name) : SCOPE_READERS.has(calledName(node) ?? '');
}

/** The variables of one body or lambda. Its slots are consecutive: the parameters, then what the body assigns. */
export class LexicalScope {
  readonly slots = new Map<string, number>();
  readonly firstSlot: number;
  readonly firstLocal: number;
  readonly endSlot: number;

  constructor(
    readonly unit: Unit,
    readonly parent: LexicalScope | undefined,
    parameters: readonly string[],
    code: readonly Node[],
  ) {
    this.firstSlot = unit.slotCount;
    for (const name of parameters) this.slots.set(name, unit.slotCount++);
    this.firstLocal = unit.slotCount;
    for (const part of code) {
      walk(part, (node) => {
        if (node.kind === 'Assignment') this.declare(node.target);
        return node.kind !== 'Lambda' && !DEFINITIONS.has(node.kind);
      });
    }
    this.endSlot = unit.slotCount;
  }

  isParameter(name: string): boolean {
    return (this.slots.get(name) ?? Infinity) < this.firstLocal;
  }

  /** This scope and those around it, innermost first. */
  chain(): LexicalScope[] {
    return this.parent ? [this, ...this.parent.chain()] : [this];
  }

  private declare(target: Expression): void {
    if (target.kind === 'Array') target.elements.forEach((element) => this.declare(element));
    else if (target.kind === 'Variable' && !this.slots.has(target.name)) {
      this.slots.set(target.name, this.unit.slotCount++);
    }
  }
}
