import { builtInProviders, builtInTypes } from '../apply/built-in/index.js';
import { describeType } from '../apply/describe.js';
import { isApplicable } from '../apply/environment.js';
import type { ApplyEvent, Report } from '../apply/report.js';
import { apply } from '../apply/transaction.js';
import { raise } from '../diagnostics/error.js';
import { painter, type Style } from '../diagnostics/style.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { counted } from '../diagnostics/wording.js';
import type { ApplyFlags } from './apply-commands.js';
import { compileCatalog } from './compile.js';
import { withEnvironmentAt } from './manifests.js';
import { engineFor, inputFor, type RunFlags } from './options.js';
import { printLine, printLog, usesColor } from './terminal.js';

const LABELS: Readonly<Record<ApplyEvent['status'], readonly [string, Style]>> = {
  changed: ['changed', 'green'],
  noop: ['noop', 'cyan'],
  failed: ['failed', 'red'],
  skipped: ['skipped', 'yellow'],
};

function printEvent({ resource, status, property, message, diff = '' }: ApplyEvent): void {
  const [label, style] = LABELS[status];
  const text = `${resource}${property ? ` ${property}` : ''}: ${message}\n${diff}`.trimEnd();
  // A file's content or a command's output must not drive the terminal.
  const plain = text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd').replaceAll('\n', '\n    ');
  printLine(`${painter(usesColor(process.stdout))(style, label.padEnd(7))} ${plain}`);
}

function summaryOf({ resources, summary }: Report): string {
  const words = {
    changed: 'changed',
    noop: 'would change',
    failed: 'failed',
    skipped: 'skipped',
    unchanged: 'unchanged',
  };
  const counts = Object.entries(words).flatMap(([status, word]) => {
    const count = summary[status as keyof typeof words];
    return count > 0 ? `${count} ${word}` : [];
  });
  return [counted(resources.length, 'resource'), counts.join(', ')].filter(Boolean).join(': ');
}

export async function applyManifests(path: string, flags: ApplyFlags): Promise<void> {
  const { noop, showDiff, format, extensions } = flags;
  // A dry run must not publish exports either.
  const isDryRun = noop === true;
  const catalog = compileCatalog(path, flags, { savesExports: !isDryRun, isDryRun });
  const report = await apply(catalog, {
    ...extensions,
    noop,
    showDiff,
    engine: engineFor(withEnvironmentAt(path, flags), { isDryRun }),
    facts: inputFor(flags).facts,
    onLog: printLog,
    onEvent: format === 'text' ? printEvent : undefined,
  });
  printLine(format === 'json' ? JSON.stringify(report, null, 2) : summaryOf(report));
  const { changed, failed } = report;
  process.exitCode = flags.detailedExitcodes ? (changed ? 2 : 0) + (failed ? 4 : 0) : Number(failed);
}

export function describe(name: string | undefined, { extensions }: Pick<RunFlags, 'extensions'>): void {
  const own = extensions?.resourceTypes?.filter(isApplicable) ?? [];
  const types = new Map([...builtInTypes, ...own].map((type) => [type.name, type]));
  if (name === undefined) {
    for (const type of types.values())
      printLine(`${type.name.padEnd(12)} ${type.definition.doc?.split(/(?<=\.) /)[0] ?? ''}`);
    return;
  }
  const type =
    types.get(name.toLowerCase()) ??
    raise('unknown-type', `there is no type '${name}' that can be applied`, {
      hint: didYouMean(name, types.keys()) ?? 'poppet describe lists them',
    });
  printLine(describeType(type, [...(extensions?.providers ?? []), ...builtInProviders]));
}
