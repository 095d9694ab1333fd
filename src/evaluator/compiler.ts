import type { Location, Source, Span } from '../diagnostics/source.js';
import type { Block, Expression } from '../parser/ast.js';
import { Float, DEFAULT, type List, type Value } from '../values/value.js';
import type { Accumulator } from './accumulator.js';
import type { CatalogLayer } from './catalog-layer.js';
import { compileAccess } from './compile/access.js';
import { compileCall } from './compile/calls.js';
import { compileCase, compileIf, compileSelector } from './compile/conditionals.js';
import { constant, foldConstant, isLiteral } from './compile/constants.js';
import {
  compileArray,
  compileHash,
  compileHeredoc,
  compileInterpolation,
  compileList,
  compileRegexp,
  compileTypeName,
} from './compile/literals.js';
import { compileBinary, compileUnary } from './compile/operators.js';
import { compileRender } from './compile/render.js';
import { compileAssignment, compileVariable, firstSlotOf } from './compile/variables.js';
import type { Code, Frame } from './frame.js';
import { definingStatements } from './namespace.js';
import { Operand } from './operand.js';
import { locatedAt } from './signals.js';
import { CALL_HEIGHT, type LexicalScope, type Unit } from './unit.js';

/** Turns the syntax of one lexical scope into closures. */
export class Compiler {
  readonly unit: Unit;

  constructor(
    readonly scope: LexicalScope,
    readonly source: Source,
    readonly catalogLayer: CatalogLayer,
    /** Only the lambda of a `reduce` has one. */
    readonly accumulator?: Accumulator,
  ) {
    this.unit = scope.unit;
  }

  at(span: Span): Location {
    return this.source.at(span);
  }

  /** The value of the last statement. */
  block({ statements }: Block): Code {
    const codes = statements.map((statement) => this.expression(statement));
    if (codes.length <= 1) return codes[0] ?? constant(null);
    const last = codes.length - 1;
    return (frame) => {
      let index = 0;
      try {
        for (; index < last; index++) codes[index](frame);
        return codes[last](frame);
      } catch (thrown) {
        throw locatedAt(thrown, this.at(statements[index]));
      }
    };
  }

  operand(node: Expression): Operand {
    return new Operand(
      this.expression(node),
      node.kind === 'Variable' ? firstSlotOf(node, this) : -1,
      isLiteral(node) ? node.value : undefined,
    );
  }

  /** Comma-separated expressions, in which `*` unfolds. */
  list(nodes: readonly Expression[]): Code<List> {
    return compileList(nodes, this);
  }

  expression(node: Expression): Code {
    return this.unit.nested(node.kind === 'Call' && node.lambda ? CALL_HEIGHT : 1, this.at(node), () =>
      this.closureFor(node),
    );
  }

  private closureFor(node: Expression): Code {
    switch (node.kind) {
      case 'Undef':
      case 'FunctionDefinition':
      case 'TypeAlias':
      case 'DefineDefinition':
        return constant(null);
      case 'ClassDefinition': {
        // A node counts even if the class that holds it never runs.
        const inner = definingStatements([node]).find(({ kind }) => kind === 'NodeDefinition');
        return inner ? this.expression(inner) : constant(null);
      }
      case 'Default':
        return constant(DEFAULT);
      case 'Boolean':
      case 'Integer':
      case 'String':
      case 'BareWord':
        return constant(node.value);
      case 'Float':
        return constant(new Float(node.value));
      case 'Regexp':
        return compileRegexp(node, this);
      case 'TypeName':
        return foldConstant(node, compileTypeName(node, this));
      case 'Interpolation':
        return compileInterpolation(node, this);
      case 'Heredoc':
        return compileHeredoc(node, this);
      case 'Array':
        return foldConstant(node, compileArray(node.elements, this));
      case 'Hash':
        return foldConstant(node, compileHash(node, this));
      case 'Variable':
        return compileVariable(node, this);
      case 'Parenthesized':
        return this.expression(node.expression);
      case 'Unary':
        return compileUnary(node, this);
      case 'Binary':
        return compileBinary(node, this);
      case 'Assignment':
        return compileAssignment(node, this);
      case 'Access':
        return foldConstant(node, compileAccess(node, this));
      case 'Call':
        return compileCall(node, this);
      case 'If':
        return this.withOwnMatches(compileIf(node, this));
      case 'Case':
        return this.withOwnMatches(compileCase(node, this));
      case 'Selector':
        return this.withOwnMatches(compileSelector(node, this));
      case 'Render':
        return compileRender(node, this);
      default:
        return this.catalogLayer.compile(node, this);
    }
  }

  /** What `code` matches sets `$1` inside it only. */
  withOwnMatches(code: Code): Code {
    if (!this.unit.readsMatches) return code;
    return (frame) => {
      const { match } = frame;
      const result = code(frame);
      frame.match = match;
      return result;
    };
  }

  /** An operation on two values, whose errors get the position of `span`. */
  located<T>(span: Span, operation: Operation<T>): Operation<T> {
    return (left, right, frame) => {
      try {
        return operation(left, right, frame);
      } catch (thrown) {
        throw locatedAt(thrown, this.at(span));
      }
    };
  }
}

export type Operation<T = Value> = (left: Value, right: Value, frame: Frame) => T;
