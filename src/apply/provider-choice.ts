import { existsSync } from 'node:fs';
import { messageOf, raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed } from '../diagnostics/wording.js';
import { shown } from './attribute-values.js';
import type { Instance } from './instance.js';
import { findProgram } from './processes.js';
import type { Context, FactCondition, Provider } from './provider.js';

function meets(value: unknown, condition: FactCondition): boolean {
  if (value === undefined || value === null) return false;
  const text = String(value);
  return [condition]
    .flat()
    .some((wanted) =>
      wanted instanceof RegExp ? text.search(wanted) >= 0 : String(wanted).toLowerCase() === text.toLowerCase(),
    );
}

/** Picks a provider for each resource. What a provider needs of the machine is looked at once. */
export class ProviderChoice {
  private readonly unmet = new Map<Provider, string[]>();

  constructor(
    private readonly providers: readonly Provider[],
    private readonly contextOf: (provider: Provider) => Context,
  ) {}

  async suitable(typeName: string): Promise<Provider[]> {
    const suitable: Provider[] = [];
    for (const provider of this.providers.filter(({ type }) => type === typeName)) {
      if ((await this.unmetConditions(provider)).length === 0) suitable.push(provider);
    }
    return suitable;
  }

  async choose(instance: Instance): Promise<Provider> {
    const { type, providerName, ref, at } = instance;
    const all = this.providers.filter((provider) => provider.type === type.name);
    const named = all.filter(({ name }) => name === (providerName ?? name));
    if (named.length === 0) {
      const names = all.map(({ name }) => name);
      const problem = providerName === undefined ? 'has no provider' : `has no provider '${providerName}'`;
      const hint =
        didYouMean(providerName ?? '', names) ?? (names.length > 0 ? `it has ${listed(names, 'and')}` : undefined);
      raise('unsupported', `${ref} cannot be applied: the type ${type.name} ${problem}`, { at, hint });
    }
    const objections: string[] = [];
    let best: Provider | undefined;
    for (const provider of named) {
      const unmet = [...(await this.unmetConditions(provider)), ...missingFeatures(provider, instance)];
      if (unmet.length > 0) objections.push(`\n  ${provider.name}: ${unmet.join('; ')}`);
      else if (!best || this.specificity(provider) > this.specificity(best)) best = provider;
    }
    return best ?? raise('unsupported', `${ref} has no suitable provider:${objections.join('')}`, { at });
  }

  /** How many facts make it the default. */
  private specificity(provider: Provider): number {
    const context = this.contextOf(provider);
    const matches = [provider.definition.defaultFor ?? []]
      .flat()
      .map((facts) => Object.entries(facts))
      .filter((facts) => facts.every(([name, condition]) => meets(context.fact(name), condition)));
    return Math.max(0, ...matches.map(({ length }) => length));
  }

  private async unmetConditions(provider: Provider): Promise<string[]> {
    const known = this.unmet.get(provider);
    if (known) return known;
    const { confine: { facts = {}, files = [], tests = {} } = {}, commands = {} } = provider.definition;
    const context = this.contextOf(provider);
    const unmet = [
      ...Object.entries(facts)
        .filter(([name, condition]) => !meets(context.fact(name), condition))
        .map(
          ([name, condition]) =>
            `the fact ${name} is ${shown(context.fact(name))}, not ${listed([condition].flat().map(shown), 'or')}`,
        ),
      ...files.filter((path) => !existsSync(path)).map((path) => `${path} does not exist`),
      ...Object.values(commands).flatMap((program) =>
        findProgram(program) ? [] : `the command ${program} is missing`,
      ),
    ];
    // A test may rely on the other conditions, such as on a command.
    for (const [claim, test] of unmet.length === 0 ? Object.entries(tests) : []) {
      try {
        if (!(await test(context))) unmet.push(`it is not so that ${claim}`);
      } catch (cause) {
        unmet.push(`the test that ${claim} failed: ${messageOf(cause)}`);
      }
    }
    this.unmet.set(provider, unmet);
    return unmet;
  }
}

function missingFeatures({ definition: { features = [] } }: Provider, { type, given }: Instance): string[] {
  return given.flatMap((name) =>
    ((type.properties.get(name) ?? type.parameters.get(name))?.features ?? [])
      .filter((feature) => !features.includes(feature))
      .map((feature) => `it lacks the feature '${feature}', which '${name}' needs`),
  );
}
