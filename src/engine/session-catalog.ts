import { Compiler } from '../evaluator/compiler.js';
import { Frame, type Variables } from '../evaluator/frame.js';
import { CompiledProgram } from '../evaluator/program.js';
import { logHearing, type Run } from '../evaluator/run.js';
import { Unit } from '../evaluator/unit.js';
import { fromJavaScript } from '../values/from-javascript.js';
import type { Value } from '../values/value.js';
import type { SessionState } from './session-state.js';

/**
 * A session's entry. A catalog cannot be rolled back, so each entry gets a new one, which the earlier entries that
 * declared anything fill again first. It is left unfinished, so that an entry may refer to a resource of a later one.
 */
export class EntryProgram extends CompiledProgram {
  /** Whether the entry itself used the catalog. */
  declares = false;

  constructor(
    private readonly session: SessionState,
    ...program: ConstructorParameters<typeof CompiledProgram>
  ) {
    super(...program);
  }

  protected override evaluate(run: Run): Value {
    // What those entries log has been heard already.
    const hearing = run.state(logHearing);
    hearing.isMuted = true;
    declareAgain(this.session, run);
    hearing.isMuted = false;
    const uses = run.catalog?.uses ?? 0;
    const value = this.code(run.top);
    this.declares = (run.catalog?.uses ?? 0) > uses;
    return value;
  }
}

function declareAgain(session: SessionState, run: Run): void {
  session.entries.forEach(({ declares, syntax, source }, index) => {
    if (!declares) return;
    const then = session.variablesBefore(index);
    const variables: Variables = {
      lookup: (name) => (then.has(name) ? fromJavaScript(then.get(name), `$${name}`) : run.lookup(name)),
      names: () => run.names(),
    };
    const unit = new Unit(false, [], [syntax]);
    new Compiler(unit.root, source, run.settings.catalogLayer).block(syntax.body)(new Frame(run, unit, variables));
  });
}
