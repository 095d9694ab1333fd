import { stat } from 'node:fs/promises';
import { contentOf, rewriteFile, unlessMissing } from './atomic-file.js';
import { identityOf } from './instance.js';
import { Lines } from './lines.js';
import { defineProvider, type ManagedResource, type Provider, type ProviderDefinition } from './provider.js';
import type { Attributes, ResourceType } from './resource-type.js';

export interface ParsedFileDefinition<A> extends Pick<
  ProviderDefinition<A>,
  'name' | 'doc' | 'confine' | 'defaultFor' | 'features'
> {
  /** The file, unless a resource has an attribute `target`. */
  readonly defaultTarget: string;
  /** For a file that has to be made. */
  readonly mode?: number;
  /** A line's namevars and properties, or undefined for a comment, a blank line or anything else to leave alone. */
  parse(line: string): Partial<A> | undefined;
  /** It gets what `parse` gave for the old line, with the resource's namevars and changed properties over that. */
  format(record: A): string;
}

interface ParsedFile {
  /** Changes whenever the file does. */
  readonly version: string;
  readonly lines: Lines;
  /** By identity, with the numbers of all the lines that have it. The first is the one that is managed. */
  readonly records: ReadonlyMap<string, { readonly record: Attributes; readonly indexes: number[] }>;
}

// The file is held as Latin-1, in which any byte survives. Only the lines that are parsed or written are UTF-8.
const decoded = (line: string): string => Buffer.from(line, 'latin1').toString();
const encoded = (line: string): string => Buffer.from(line).toString('latin1');

/** A provider for a file with one record on a line. Comments, blank lines and other records stay as they were. */
export function defineParsedFileProvider<A>(type: ResourceType<A>, definition: ParsedFileDefinition<A>): Provider {
  const general = type as unknown as ResourceType;
  const { defaultTarget, mode, parse, format, ...shared } = definition as unknown as ParsedFileDefinition<Attributes>;
  const targetOf = ({ attributes }: ManagedResource): string => String(attributes.target ?? defaultTarget);
  let latest: ParsedFile | undefined;

  async function load(path: string): Promise<ParsedFile> {
    const stats = await unlessMissing(stat(path, { bigint: true }));
    const version = `${path} ${stats?.ino} ${stats?.ctimeNs} ${stats?.size}`;
    if (latest?.version === version) return latest;
    const lines = new Lines((await contentOf(path))?.toString('latin1') ?? '');
    const records = new Map<string, { record: Attributes; indexes: number[] }>();
    lines.texts.forEach((line, index) => {
      const record = parse(decoded(line));
      if (!record) return;
      const entry = records.get(identityOf(general, record)) ?? { record, indexes: [] };
      entry.indexes.push(index);
      records.set(identityOf(general, record), entry);
    });
    return (latest = { version, lines, records });
  }

  function lineFor(record: Attributes, identity: string): string {
    const line = format(record);
    const readBack = /[\r\n]/.test(line) ? undefined : parse(line);
    // Otherwise a value could add lines of its own, or the record would be added again on every run.
    if (!readBack || identityOf(general, readBack) !== identity)
      throw new Error('its values do not make one valid line');
    return encoded(line);
  }

  return defineProvider(general, {
    ...shared,
    instances: async () => Array.from((await load(defaultTarget)).records.values(), ({ record }) => record),
    read: async (resource) =>
      (await load(targetOf(resource))).records.get(identityOf(general, resource.attributes))?.record,
    async flush(changes, resource) {
      const path = targetOf(resource);
      const identity = identityOf(general, resource.attributes);
      const { lines, records } = await load(path);
      const { record = resource.attributes, indexes = [] } = records.get(identity) ?? {};
      const written = changes.ensure === 'absent' ? [] : [lineFor({ ...record, ...changes }, identity)];
      const replaced = written.length === 0 ? indexes : indexes.slice(0, 1);
      const text = lines.edited(
        (_, index) => (replaced.includes(index) ? written : undefined),
        indexes.length === 0 ? written : [],
      );
      latest = undefined;
      await rewriteFile(path, Buffer.from(text, 'latin1'), mode);
    },
  });
}
