import { contentOf, rewriteFile } from './atomic-file.js';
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
  /** What the file held when it was last read or written. */
  readonly bytes: Buffer;
  readonly lines: Lines;
  /** By identity, with the numbers of all the lines that have it. The first is the one that is managed. */
  readonly records: Map<string, { readonly record: Attributes; readonly indexes: number[] }>;
}

const MOST_FILES_REMEMBERED = 16;

// The file is held as Latin-1, in which any byte survives. Only the lines that are parsed or written are UTF-8.
const decoded = (line: string): string => Buffer.from(line, 'latin1').toString();
const encoded = (line: string): string => Buffer.from(line).toString('latin1');

/** A provider for a file with one record on a line. Comments, blank lines and other records stay as they were. */
export function defineParsedFileProvider<A>(
  type: ResourceType<A>,
  definition: ParsedFileDefinition<NoInfer<A>>,
): Provider {
  const general = type as unknown as ResourceType;
  const { defaultTarget, mode, parse, format, ...shared } = definition as unknown as ParsedFileDefinition<Attributes>;
  const targetOf = ({ attributes }: ManagedResource): string => String(attributes.target ?? defaultTarget);
  // So that a file is parsed once, and not again for each of its records.
  const remembered = new Map<string, ParsedFile>();

  async function load(path: string): Promise<ParsedFile> {
    const bytes = (await contentOf(path)) ?? Buffer.alloc(0);
    const known = remembered.get(path);
    if (known?.bytes.equals(bytes)) return known;
    if (remembered.size >= MOST_FILES_REMEMBERED) remembered.clear();
    const lines = new Lines(bytes.toString('latin1'));
    const records = new Map<string, { record: Attributes; indexes: number[] }>();
    lines.texts.forEach((line, index) => {
      const record = parse(decoded(line));
      if (!record) return;
      const entry = records.get(identityOf(general, record)) ?? { record, indexes: [] };
      entry.indexes.push(index);
      records.set(identityOf(general, record), entry);
    });
    const file = { bytes, lines, records };
    remembered.set(path, file);
    return file;
  }

  function lineFor(record: Attributes, identity: string): { line: string; record: Attributes } {
    const line = format(record);
    const readBack = /[\r\n]/.test(line) ? undefined : parse(line);
    // Otherwise a value could add lines of its own, or the record would be added again on every run.
    if (!readBack || identityOf(general, readBack) !== identity)
      throw new Error('its values do not make one valid line');
    return { line: encoded(line), record: readBack };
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
      const written = changes.ensure === 'absent' ? undefined : lineFor({ ...record, ...changes }, identity);
      remembered.delete(path);
      if (!written) {
        for (const index of indexes) lines.replace(index, []);
        records.delete(identity);
      } else {
        if (indexes.length === 0) indexes.push(lines.append(written.line));
        else lines.replace(indexes[0], [written.line]);
        records.set(identity, { record: written.record, indexes });
      }
      const bytes = Buffer.from(lines.toString(), 'latin1');
      await rewriteFile(path, bytes, mode);
      remembered.set(path, { bytes, lines, records });
    },
  });
}
