import { raise } from '../../diagnostics/error.js';
import { filesOf, runCommand } from '../../evaluator/capabilities.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { rubyText } from '../../formats/ruby-text.js';
import { findModuleFile, isAbsolutePath, moduleFolder } from '../../modules/paths.js';
import { Binary } from '../../values/binary.js';
import { descend } from '../../values/budget.js';
import { bytesAsText } from '../../values/bytes.js';
import { preview } from '../../values/print.js';
import { isList, type List } from '../../values/value.js';

function findFirst(references: readonly string[], { run }: Call): string | null {
  for (const reference of references) {
    const path = findModuleFile(run.settings.host, 'files', reference);
    if (path !== undefined) return path;
  }
  return null;
}

function firstModule(names: readonly string[], { run }: Call): string | null {
  return names.map((name) => moduleFolder(run.settings.host, name)).find((folder) => folder !== undefined) ?? null;
}

function readFirst(references: readonly string[], call: Call): Uint8Array {
  const path = findFirst(references, call);
  if (path !== null) return filesOf(call.run.settings.host).read(path);
  return raise('input', `there is no file at ${references.join(' or ')}`, {
    hint: references.every(isAbsolutePath) ? undefined : "'web/site.conf' means files/site.conf in the module web",
  });
}

function commandWords(values: List, depth: number): string[] {
  const inner = descend(depth, values.length);
  return values.flatMap((value) => (isList(value) ? commandWords(value, inner) : rubyText(value)));
}

function generate([program, ...args]: [string], { run }: Call): string {
  if (!isAbsolutePath(program) || program.includes('..') || !/^[\w./:\\+-]+$/.test(program)) {
    raise(
      'evaluation',
      `generate needs a program's absolute path, without '..' or special characters, got ${preview(program)}`,
    );
  }
  const folder = program.slice(0, program.lastIndexOf('/') + 1) || undefined;
  const { status, output } = runCommand(run.settings.host, program, commandWords(args, 0), folder);
  return status === 0
    ? output
    : raise('evaluation', `${program} ended with status ${status}: ${output.trim() || 'no output'}`);
}

export const fileFunctions: FunctionDeclaration[] = [
  {
    name: 'file',
    doc: "The text of the first of the files that exists. Each is an absolute path, or `module/name` for a file in a module's `files` folder.",
    example: ["file('site/missing.txt', 'site/motd.txt')", '"Welcome\\n"'],
    signatures: {
      'String $path, String *$alternatives': (paths: string[], call) => bytesAsText(readFirst(paths, call)),
    },
  },
  {
    name: 'binary_file',
    doc: 'The bytes of a file, named as for `file`.',
    example: ["binary_file('site/motd.txt')", 'Binary("V2VsY29tZQo=")'],
    signatures: { 'String $path': (paths: [string], call) => Binary.copyOf(readFirst(paths, call)) },
  },
  {
    name: 'find_file',
    doc: 'The absolute path of the first of the files or folders that exists, or undef. They are named as for `file`.',
    example: ["find_file('site/missing.txt')", 'undef'],
    signatures: {
      'String *$paths': findFirst,
      'Array[String] *$paths': (lists: string[][], call) => findFirst(lists.flat(), call),
    },
  },
  {
    name: 'module_directory',
    doc: 'The folder of the first of the modules that exists, or undef.',
    example: ["module_directory('missing', 'site')[-13, 13]", "'/modules/site'"],
    signatures: {
      'String *$names': firstModule,
      'Array[String] *$names': (lists: string[][], call) => firstModule(lists.flat(), call),
    },
  },
  {
    name: 'generate',
    doc: 'The output of a program, which runs in its own folder and must succeed. No shell is involved.',
    example: ["generate('/bin/echo', 'one; two')", '"one; two\\n"'],
    signatures: { 'String $program, Any *$arguments': generate },
  },
];
