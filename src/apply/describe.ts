import { shown } from './attribute-values.js';
import type { Provider } from './provider.js';
import type { Parameter, ResourceType } from './resource-type.js';

const KINDS = {
  boolean: 'True or false.',
  list: 'A list, in any order.',
  orderedList: 'A list, in order.',
  keyValue: "A hash, or 'key=value' strings.",
};

function attributeFacts(attribute: Parameter): string[] {
  const { doc, namevar, required, type, kind, values, aliases = {}, features, default: standard } = attribute;
  return [
    doc,
    namevar && 'A namevar: it comes from the title unless it is given.',
    required && 'Required.',
    type && `Type: ${type}.`,
    kind && KINDS[kind],
    values && `Values: ${values.join(', ')}.`,
    ...Object.entries(aliases).map(([alias, value]) => `${alias} means ${value}.`),
    standard !== undefined && typeof standard !== 'function' && `Default: ${shown(standard)}.`,
    features && `Needs the feature ${features.join(' and ')}.`,
  ].filter((fact) => typeof fact === 'string');
}

function providerFacts({ definition: { doc, commands, features, confine, defaultFor } }: Provider): string[] {
  const needs = [
    ...Object.values(commands ?? {}),
    ...(confine?.files ?? []),
    ...Object.entries(confine?.facts ?? {}).map(([name, value]) => `${name} ${shown(value)}`),
    ...Object.keys(confine?.tests ?? {}),
  ];
  return [
    doc,
    needs.length > 0 && `Needs: ${needs.join(', ')}.`,
    defaultFor && `The default for ${shown(defaultFor)}.`,
    features && `Features: ${features.join(', ')}.`,
  ].filter((fact) => typeof fact === 'string');
}

/** A type's documentation, as Markdown. */
export function describeType(type: ResourceType, providers: readonly Provider[]): string {
  const { doc, features = {}, metaparameters = {} } = type.definition;
  const attributes = (entries: Iterable<[string, Parameter]>): [string, string[]][] =>
    Array.from(entries, ([name, attribute]) => [name, attributeFacts(attribute)]);
  const sections: [string, [string, string[]][]][] = [
    ['Properties', attributes(type.properties)],
    ['Parameters', attributes(type.parameters)],
    ['Metaparameters', attributes(Object.entries(metaparameters))],
    ['Features', Object.entries(features).map(([name, meaning]) => [name, [meaning]])],
    ['Providers', providers.filter((each) => each.type === type.name).map((each) => [each.name, providerFacts(each)])],
  ];
  const parts = sections
    .filter(([, items]) => items.length > 0)
    .map(
      ([heading, items]) =>
        `## ${heading}\n\n${items.map(([name, facts]) => [`- ${name}`, facts.join(' ')].filter(Boolean).join(': ')).join('\n')}`,
    );
  return [`# ${type.name}`, doc ?? [], parts].flat().join('\n\n');
}
