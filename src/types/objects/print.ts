import { descend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { inspect, quote } from '../../values/print.js';
import { joinText, repeatText } from '../../values/text.js';
import { fingerprint } from '../../values/value-map.js';
import { RichValue, isList, type Value } from '../../values/value.js';
import { inferType } from '../infer.js';
import { Type, TypePrinter } from '../type.js';
import { OptionalType } from '../unions.js';
import { ObjectValue } from './instance.js';
import { constantType, type Member, type Role } from './members.js';
import type { ObjectType } from './object-type.js';

// Inside an object or its type, Puppet shows some kinds by their text and some by their type alone.
const SHOWN_AS_TEXT = new Set(['Timestamp', 'Timespan', 'SemVer', 'SemVerRange']);
const SHOWN_AS_TYPE = new Set(['Sensitive', 'Binary']);

/** A value as it is written inside an instance or a definition. */
export function printLiteral(value: Value, printer: TypePrinter, depth: number = 0): string {
  if (value instanceof Type) return printer.print(value);
  if (value instanceof RichValue && printer.style === 'identity') return fingerprint(value);
  if (value instanceof ObjectValue) return `${value.typeName}(${printLiteral(value.initializer, printer, depth)})`;
  if (isList(value) || value instanceof Hash) {
    const inner = descend(depth, isList(value) ? value.length : value.size);
    const print = (item: Value): string => printLiteral(item, printer, inner);
    if (isList(value)) return `[${joinText(value.map(print), ', ')}]`;
    return printEntries(value.map((key, item) => [print(key), print(item)]));
  }
  if (!(value instanceof RichValue)) return inspect(value);
  if (SHOWN_AS_TEXT.has(value.typeName)) return quote(value.toString());
  return SHOWN_AS_TYPE.has(value.typeName) ? `Instance of ${inferType(value, 'generalized')}` : value.inspect();
}

function hasParts(value: Value): boolean {
  return (
    value instanceof ObjectValue || (isList(value) && value.length > 0) || (value instanceof Hash && value.size > 0)
  );
}

/** The same with a line for each entry and element, as `%#p` gives it. `depth` is the indentation to start from. */
export function printIndented(value: Value, depth: number): string {
  if (value instanceof ObjectValue) return `${value.typeName}(${printIndented(value.initializer, depth)})`;
  if (!isList(value) && !(value instanceof Hash)) return printLiteral(value, new TypePrinter('names'));
  const inner = descend(depth, isList(value) ? value.length : value.size);
  const print = (item: Value): string => printIndented(item, inner);
  const items = isList(value) ? value.map(print) : value.map((key, item) => `${print(key)} => ${print(item)}`);
  if (isList(value) && !value.some(hasParts)) return `[${joinText(items, ', ')}]`;
  const lines = items.map((item) => `\n${repeatText('  ', inner)}${item}`);
  const content = `${joinText(lines, ',')}\n${repeatText('  ', depth)}`;
  return isList(value) ? `[${content}]` : `{${content}}`;
}

/** A printed key and its printed value. Without a value, it is left out. */
export type Entry = readonly [key: string, text: string | undefined];

export function printEntries(entries: readonly Entry[]): string {
  const written = entries.flatMap(([key, text]) => (text === undefined ? [] : `${key} => ${text}`));
  return `{${joinText(written, ', ')}}`;
}

export function printIfGiven(value: Value | undefined, printer: TypePrinter): string | undefined {
  return value === undefined ? undefined : printLiteral(value, printer);
}

/** Whether an entry of `constants` would give the same attribute. */
function isPlainConstant({ kind, type, value = null }: Member): boolean {
  return kind === 'constant' && type.fingerprint() === constantType(value).fingerprint();
}

function printMember(member: Member, printer: TypePrinter): string {
  if (isPlainConstant(member)) return printLiteral(member.value ?? null, printer);
  // Any type parameter may be undef, so Puppet leaves out an Optional around one.
  const inner = member.role === 'type parameter' && member.type instanceof OptionalType ? member.type.inner : undefined;
  const type = printer.print(inner ?? member.type);
  const details: Entry[] = [
    ['final', member.isFinal && member.kind !== 'constant' ? 'true' : undefined],
    ['override', member.overrides ? 'true' : undefined],
    ['annotations', printIfGiven(member.annotations, printer)],
    ['kind', member.kind],
    ['value', printIfGiven(member.value, printer)],
  ];
  return details.every(([, text]) => text === undefined) ? type : printEntries([['type', type], ...details]);
}

/** `Object[{name => 'Point', attributes => {…}}]` */
export function printDefinition(
  type: ObjectType,
  printer: TypePrinter = new TypePrinter('names'),
  name: string | null = type.ownName ?? null,
): string {
  const { definition, layout } = type;
  const section = (role: Role, constants: boolean = false): string | undefined => {
    const members = layout.own.filter((member) => member.role === role && isPlainConstant(member) === constants);
    if (members.length === 0) return undefined;
    return printEntries(members.map((member) => [quote(member.name), printMember(member, printer)]));
  };
  return `Object[${printEntries([
    ['annotations', printIfGiven(definition.get('annotations'), printer)],
    ['name', printIfGiven(name ?? undefined, printer)],
    ['parent', printIfGiven(definition.get('parent'), printer)],
    ['type_parameters', section('type parameter')],
    ['attributes', section('attribute')],
    ['constants', section('attribute', true)],
    ['functions', section('function')],
    ['equality', printIfGiven(layout.declaredEquality, printer)],
    ['checks', printIfGiven(definition.get('checks') ?? undefined, printer)],
  ])}]`;
}
