import { ClassType, ResourceType, capitalized } from '../types/index.js';
import type { Value } from '../values/value.js';

/** A resource's type, as `Apache::Vhost`, and its title. A class's title is written like a type. */
export interface Reference {
  readonly type: string;
  readonly title: string;
}

export function classReference(name: string): Reference {
  const title = capitalized(name);
  return { type: 'Class', title: title === '' ? 'main' : title };
}

export function referenceTo(typeName: string, title: string): Reference {
  const type = capitalized(typeName);
  return type === 'Class' ? classReference(title === 'main' ? '' : title) : { type, title };
}

/** What `File['a']`, `Class['a']` or the text `'File[a]'` refers to. */
export function referenceOf(value: Value): Reference | undefined {
  if (value instanceof ResourceType) {
    const { resourceName: type, title } = value;
    return type === undefined || title === undefined ? undefined : { type, title };
  }
  if (value instanceof ClassType) return value.className === undefined ? undefined : classReference(value.className);
  const parts = typeof value === 'string' ? /^([^[\]]+)\[(.+)\]$/s.exec(value) : null;
  return parts ? referenceTo(parts[1], parts[2]) : undefined;
}

/** `File[/etc/motd]`, as in a catalog. */
export function referenceText({ type, title }: Reference): string {
  return `${type}[${title}]`;
}

/** A reference as a script sees it. */
export function referenceValue({ type, title }: Reference): Value {
  return type === 'Class' ? new ClassType(title) : new ResourceType(type, title);
}
