import type { Source } from '../diagnostics/source.js';
import { parseTemplate } from '../parser/index.js';
import type { Hash } from '../values/hash.js';
import { Sensitive } from '../values/sensitive.js';
import type { Value } from '../values/value.js';
import { Rendering } from './compile/render.js';
import { Compiler } from './compiler.js';
import { Frame, type Code, type Variables } from './frame.js';
import { NamedParameters, refuseReserved } from './named-parameters.js';
import { compileParameter } from './parameters.js';
import { parseOptions } from './parse-options.js';
import type { Settings } from './run.js';
import { Jump } from './signals.js';
import { Unit } from './unit.js';

/** A compiled EPP template. */
export class EppTemplate {
  private readonly unit: Unit;
  /** Without a parameter tag, every argument becomes a variable. */
  private readonly parameters: NamedParameters | undefined;
  private readonly body: Code;

  constructor(
    private readonly source: Source,
    settings: Settings,
  ) {
    const { parameters, body } = parseTemplate(source, parseOptions(source, settings));
    const declared = parameters ?? [];
    const names = declared.map(({ name }) => name);
    this.unit = new Unit(false, names, [...declared, body]);
    const compiler = new Compiler(this.unit.root, source, settings.catalogLayer);
    const compiled = declared.map((parameter) => compileParameter(parameter, compiler, compiler));
    this.parameters = parameters ? new NamedParameters(compiled) : undefined;
    this.body = compiler.block(body);
  }

  /** It declares resources on behalf of `within`. `outer` is what it sees besides its arguments, and `match` its `$1`. */
  render(args: Hash, within: Frame, outer: Variables = within, match?: Frame['match']): Value {
    const { run } = within;
    const { unit, parameters } = this;
    const frame = new Frame(run, unit, parameters ? outer : withArguments(args, outer));
    frame.match = match;
    const rendering = (frame.rendering = new Rendering(within));
    run.budget.enter(unit.height);
    try {
      if (parameters) {
        const owner = `the template ${this.source.name}`;
        for (const name of args.keys.map(String)) if (!parameters.names.has(name)) parameters.unknown(owner, name);
        parameters.bind(owner, (name) => args.get(name), frame);
      }
      this.body(frame);
    } catch (thrown) {
      if (thrown instanceof Jump && thrown.kind !== 'break') return thrown.value;
      throw thrown;
    } finally {
      run.budget.leave(unit.height);
    }
    return rendering.isSensitive ? new Sensitive(rendering.text) : rendering.text;
  }
}

function withArguments(args: Hash, outer: Variables): Variables {
  for (const name of args.keys) refuseReserved(String(name));
  return {
    hasSet: (name) => args.has(name),
    lookup: (name) => (args.has(name) ? args.get(name) : outer.lookup(name)),
    names: () => [...args.keys.map(String), ...outer.names()],
  };
}
