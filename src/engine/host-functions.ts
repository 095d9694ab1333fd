import { PoppetError, messageOf, raise } from '../diagnostics/error.js';
import { DeclaredFunction } from '../evaluator/declared-function.js';
import type { Body, Call } from '../evaluator/function.js';
import { diverged, recorded } from '../evaluator/journal.js';
import { Jump } from '../evaluator/signals.js';
import { Signature } from '../evaluator/signature.js';
import { assertInstance, type TypeResolver } from '../types/index.js';
import { activate, asPoppetError, guarded } from '../values/budget.js';
import { identical } from '../values/equality.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { detach, toJavaScript } from '../values/to-javascript.js';
import type { List, Value } from '../values/value.js';

/** A function that the host gives to scripts. */
export interface HostFunction {
  readonly name: string;
  /** For help. */
  readonly doc?: string;
  /** Code, and the value that it gives in Puppet notation. For help. */
  readonly example?: readonly [code: string, result: string];
  /**
   * Bodies by signature, such as `'String $name, Integer $tries?, Callable[1, 1] &$block? >> String'`. A body gets one
   * plain JavaScript argument for each parameter: undefined for one left out, an array for `*$rest`, and a function for
   * the lambda. It may return a promise in `evaluateAsync` and `runAsync`.
   */
  readonly signatures: Readonly<Record<string, (...args: never[]) => unknown>>;
}

type Implementation = HostFunction['signatures'][string];

export function declareHostFunction(host: HostFunction, resolver: TypeResolver): DeclaredFunction {
  const { name, doc = '', example = ['', ''] } = host;
  const signatures: Record<string, Body> = {};
  for (const [text, implementation] of Object.entries(host.signatures)) {
    const signature = new Signature(text, resolver);
    signatures[text] = (args: List, call) => {
      const result = callHost(implementation, signature, args, call);
      if (signature.returnType) assertInstance(signature.returnType, result, `the result of ${name}()`);
      return result;
    };
  }
  return new DeclaredFunction({ name, doc, example, signatures }, resolver);
}

function callHost(implementation: Implementation, signature: Signature, args: List, call: Call): Value {
  const fresh = new HostCall(call, args);
  const made = call.run.settings.journal?.answer('call', () => fresh) ?? fresh;
  if (made === fresh) fresh.start(implementation, signature);
  else made.repeat(call, args);
  return made.outcome();
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';
}

/** One call of a host function, which an asynchronous run remembers from attempt to attempt. */
class HostCall {
  /** Returns or throws what the host did. */
  outcome: () => Value = diverged;
  private isOpen = true;
  private readonly lambdaCalls: List[] = [];

  constructor(
    private readonly call: Call,
    private readonly args: List,
  ) {}

  start(implementation: Implementation, signature: Signature): void {
    const { run, name } = this.call;
    const args = this.javaScriptArguments(signature);
    let result: unknown;
    try {
      result = run.budget.offTheClock(() => implementation(...(args as never[])));
    } catch (thrown) {
      return this.fail(thrown);
    }
    if (!isPromise(result)) return this.succeed(result);
    const settled = Promise.resolve(result).then(
      (value) => guarded(run.settings.limits, () => this.succeed(value)),
      (thrown: unknown) => this.fail(thrown),
    );
    if (run.settings.journal && run.hostLambdas === 0) run.settings.journal.suspend(run.budget, settled);
    this.isOpen = false;
    const error = run.settings.journal
      ? new PoppetError('unsupported', `${name}() cannot wait inside the lambda of another host function`)
      : new PoppetError('host', `${name}() returned a promise`, { hint: 'use evaluateAsync or runAsync' });
    this.outcome = recorded(() => {
      throw error;
    });
  }

  /** The host is not called again, but its lambda is, since that may log or declare resources. */
  repeat(call: Call, args: List): void {
    if (call.name !== this.call.name || !identical(args, this.args)) diverged();
    for (const lambdaArgs of this.lambdaCalls) recorded(() => runLambda(call, lambdaArgs));
  }

  private succeed(result: unknown): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    const convert = (): Value => fromJavaScript(result, `${this.call.name}()`);
    // A later attempt must get the same value, whatever the host does with its object meanwhile.
    this.outcome = recorded(this.call.run.settings.journal ? () => detach(convert()) : convert);
  }

  private fail(cause: unknown): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.outcome = () => {
      if (cause instanceof Jump || fromLambdas.has(cause as object)) throw cause;
      return raise('host', `${this.call.name}() failed: ${messageOf(cause)}`, { cause });
    };
  }

  private javaScriptArguments({ parameters, maxArguments, hasBlock }: Signature): unknown[] {
    const given = this.args.map((argument) => toJavaScript(argument));
    const restAt = maxArguments === Infinity ? parameters.length - 1 : -1;
    const args = parameters.map((_, index) => (index === restAt ? given.slice(index) : given[index]));
    return hasBlock && this.call.hasBlock ? [...args, (...values: unknown[]) => this.callLambda(values)] : args;
  }

  private callLambda(values: readonly unknown[]): unknown {
    const { run, name } = this.call;
    if (!this.isOpen) raise('host', `${name}() called its lambda after it had finished`);
    const previous = activate(run.budget);
    run.budget.resume();
    try {
      const args = values.map((value, index) => fromJavaScript(value, `the lambda's argument ${index + 1}`));
      if (run.settings.journal) this.lambdaCalls.push(detach(args) as List);
      return toJavaScript(runLambda(this.call, args));
    } catch (thrown) {
      if (thrown instanceof Jump) throw thrown;
      const error = asPoppetError(thrown);
      fromLambdas.add(error);
      throw error;
    } finally {
      run.budget.pause();
      activate(previous);
    }
  }
}

/** The script's own errors, which pass through the host's function unchanged. */
const fromLambdas = new WeakSet<object>();

function runLambda({ run, block }: Call, args: List): Value {
  run.hostLambdas++;
  try {
    return block.call(args);
  } finally {
    run.hostLambdas--;
  }
}
