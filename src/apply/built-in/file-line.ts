import { Regexp } from '../../values/regexp.js';
import { contentOf, rewriteFile } from '../atomic-file.js';
import { Lines } from '../lines.js';
import { defineProvider, type ManagedResource } from '../provider.js';
import { defineType, type Parameter } from '../resource-type.js';
import { checkAbsolute } from './paths.js';
import { encodingNamed } from './text-encoding.js';

interface FileLineAttributes {
  name: string;
  ensure: string;
  path: string;
  line?: string;
  match?: Regexp;
  after?: Regexp;
  multiple: boolean;
  replace: boolean;
  append_on_no_match: boolean;
  match_for_absence: boolean;
  replace_all_matches_not_matching_line: boolean;
  encoding: string;
}

const BYTE_ORDER_MARK = '\ufeff';

const flag = (doc: string, standard: boolean): Parameter<boolean, FileLineAttributes> => ({
  doc,
  kind: 'boolean',
  default: standard,
});

const pattern = (doc: string): Parameter<Regexp, FileLineAttributes> => ({
  doc,
  munge: (source) => (source instanceof RegExp ? Regexp.fromJavaScript(source) : Regexp.from(String(source))),
});

export const fileLineType = defineType<FileLineAttributes>({
  name: 'file_line',
  doc: 'One line in a file that exists. The other lines, and their endings, stay as they were.',
  ensurable: true,
  parameters: {
    path: { doc: 'The file.', required: true, validate: checkAbsolute },
    line: { doc: 'The line.', munge: (line) => String(line).replace(/\r?\n?$/, '') },
    match: pattern('A regular expression for the lines that this one replaces.'),
    after: pattern('A regular expression for the line that a new one goes after. Without a match, it goes last.'),
    multiple: flag('Allows match or after to find several lines.', false),
    replace: flag('With false, a line that matches is left as it is.', true),
    append_on_no_match: flag('With false, nothing is added when match finds no line.', true),
    match_for_absence: flag('With ensure => absent, removes the lines that match, and ignores line.', false),
    replace_all_matches_not_matching_line: flag(
      'Replaces the lines that match even if the line is there already.',
      false,
    ),
    encoding: { doc: 'That of the file.', default: 'UTF-8', validate: (name) => void encodingNamed(String(name)) },
  },
  validate({
    ensure,
    line,
    match,
    match_for_absence,
    multiple,
    replace,
    replace_all_matches_not_matching_line: replacesAll,
  }) {
    if (replacesAll && !(multiple && replace))
      throw new Error('replace_all_matches_not_matching_line needs multiple and replace');
    if (line === undefined && !(ensure === 'absent' && match_for_absence && match))
      throw new Error("it needs a value for 'line'");
    if (line?.includes('\n')) throw new Error('its line must be one line, or it would be added again on every run');
  },
  autorequire: { file: ({ path }) => path },
});

function matchesIn(lines: Lines, regexp: Regexp | undefined): string[] {
  return regexp ? lines.texts.filter((text) => regexp.test(text)) : [];
}

/** Whether a pattern finds any line. Several are an error, unless they are allowed. */
function findsOne(lines: Lines, regexp: Regexp | undefined, multiple: boolean): regexp is Regexp {
  const { length } = matchesIn(lines, regexp);
  if (length > 1 && !multiple) throw new Error(`${length} lines match ${regexp}, which only multiple => true allows`);
  return length > 0;
}

function isPresent(lines: Lines, attributes: FileLineAttributes): boolean {
  const { ensure, line, match } = attributes;
  const hasLine = line !== undefined && lines.texts.includes(line);
  const matches = matchesIn(lines, match);
  if (ensure === 'absent') return match && attributes.match_for_absence ? matches.length > 0 : hasLine;
  if (matches.length === 0) return hasLine || (match !== undefined && !attributes.append_on_no_match);
  if (attributes.replace_all_matches_not_matching_line) return matches.every((text) => text === line);
  return hasLine || !attributes.replace;
}

function indexesOf(lines: Lines, isWanted: (text: string) => boolean): number[] {
  return lines.texts.flatMap((text, index) => (isWanted(text) ? index : []));
}

function addLine(lines: Lines, { line = '', match, after, multiple }: FileLineAttributes): void {
  if (findsOne(lines, match, multiple)) {
    for (const index of indexesOf(lines, (text) => match.test(text))) lines.replace(index, [line]);
  } else if (findsOne(lines, after, multiple || match !== undefined)) {
    // Beside `match`, only the first place counts.
    const places = indexesOf(lines, (text) => after.test(text)).slice(0, match ? 1 : undefined);
    for (const index of places) lines.replace(index, [lines.texts[index], line]);
  } else lines.append(line);
}

function removeLine(lines: Lines, { line, match, match_for_absence, multiple }: FileLineAttributes): void {
  const byMatch = match_for_absence && findsOne(lines, match, multiple);
  for (const index of indexesOf(lines, (text) => (byMatch ? match.test(text) : text === line)))
    lines.replace(index, []);
}

async function load({ path, encoding }: FileLineAttributes): Promise<{ mark: string; lines: Lines } | undefined> {
  const bytes = await contentOf(path);
  const text = bytes && encodingNamed(encoding).decode(bytes);
  if (text === undefined) return undefined;
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  return { mark, lines: new Lines(text.slice(mark.length)) };
}

function editing(edit: typeof addLine): (resource: ManagedResource<FileLineAttributes>) => Promise<void> {
  return async ({ attributes }) => {
    const file = await load(attributes);
    if (!file) throw new Error(`${attributes.path} does not exist`);
    edit(file.lines, attributes);
    await rewriteFile(attributes.path, encodingNamed(attributes.encoding).encode(file.mark + file.lines.toString()));
  };
}

export const fileLineProvider = defineProvider(fileLineType, {
  name: 'default',
  exists: async ({ attributes }) => isPresent((await load(attributes))?.lines ?? new Lines(''), attributes),
  create: editing(addLine),
  destroy: editing(removeLine),
});
