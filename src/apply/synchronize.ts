import { messageOf } from '../diagnostics/error.js';
import { describeDifference, differenceIn, type Difference } from './differences.js';
import type { Instance } from './instance.js';
import type { Context, ProviderDefinition } from './provider.js';
import type { ApplyEvent } from './report.js';
import type { Attributes } from './resource-type.js';

/** One resource's turn. */
export interface Turn {
  readonly instance: Instance;
  readonly provider: ProviderDefinition;
  readonly context: Context;
  readonly noop: boolean;
  readonly showDiff: boolean;
  record(event: Omit<ApplyEvent, 'resource'>): void;
}

async function currentValue({ instance: { resource }, provider, context }: Turn, name: string): Promise<unknown> {
  const getter = provider.get?.[name];
  if (getter) return getter(resource, context);
  if (name !== 'ensure') return resource.current?.[name];
  const exists = provider.exists ? await provider.exists(resource, context) : resource.current !== undefined;
  return exists ? (resource.current?.ensure ?? 'present') : 'absent';
}

/** Everything is read before anything is changed. A change of `ensure` stands for all the others. */
async function findDifferences(turn: Turn): Promise<Difference[]> {
  const { instance, provider, context } = turn;
  if (provider.read) instance.resource.current = await provider.read(instance.resource, context);
  const differences: Difference[] = [];
  for (const [name, property] of instance.type.properties) {
    const isManaged = Object.hasOwn(instance.attributes, name);
    if (!isManaged && name !== 'ensure') continue;
    const is = await currentValue(turn, name);
    const difference = isManaged ? differenceIn(instance, name, property, is) : undefined;
    if (difference) differences.push(difference);
    if (name === 'ensure' && (difference || is === 'absent')) break;
  }
  return differences;
}

/** Returns false if it is left to `flush`. */
async function correct(
  { instance: { resource }, provider, context }: Turn,
  { name, should }: Difference,
): Promise<boolean> {
  const setter = provider.set?.[name];
  const action = name !== 'ensure' ? undefined : should === 'absent' ? provider.destroy : provider.create;
  if (setter) await setter(should as NonNullable<unknown>, resource, context);
  else if (action) await action(resource, context);
  else if (!provider.flush) throw new Error(`the provider ${provider.name} has no way to change it`);
  return setter !== undefined || action !== undefined;
}

/** Makes each property what it should be, and stops at the first that cannot be. Returns whether all went well. */
export async function synchronize(turn: Turn): Promise<boolean> {
  const { instance, provider, context, record } = turn;
  const { attributes, resource, type } = instance;
  const changes: Attributes = {};
  const awaitingFlush: Parameters<Turn['record']>[0][] = [];
  let succeeded = true;
  // The type's hooks run first, so that one that throws leaves nothing half done.
  const planned = (await findDifferences(turn)).map((difference) => {
    const { noop } = difference.property;
    const isHeldBack = turn.noop || (typeof noop === 'function' ? noop(attributes) : noop);
    return { difference, isHeldBack, description: describeDifference(instance, difference, turn.showDiff) };
  });
  for (const { difference, isHeldBack, description } of planned) {
    const { name, should } = difference;
    if (isHeldBack) {
      record({ status: 'noop', ...description });
      continue;
    }
    try {
      const isDone = await correct(turn, difference);
      if (isDone) record({ status: 'changed', ...description });
      else awaitingFlush.push({ status: 'changed', ...description });
    } catch (cause) {
      record({
        status: 'failed',
        property: name,
        from: description.from,
        to: description.to,
        message: instance.secrets.scrub(messageOf(cause)),
      });
      succeeded = false;
      break;
    }
    changes[name] = should;
    if (name !== 'ensure' || should === 'absent') continue;
    for (const other of type.properties.keys())
      if (Object.hasOwn(attributes, other)) changes[other] = attributes[other];
  }
  if (Object.keys(changes).length > 0) await provider.flush?.(changes, resource, context);
  awaitingFlush.forEach(record);
  return succeeded;
}
