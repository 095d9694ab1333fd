import type { FunctionDeclaration } from '../../evaluator/function.js';

function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

function lastPart(path: string): string {
  const trimmed = withoutFinalSlashes(path);
  return trimmed === '/' ? trimmed : trimmed.slice(trimmed.lastIndexOf('/') + 1);
}

/** Dots at the start of a name do not begin an extension. */
function extension(path: string): string {
  const name = lastPart(path).replace(/^\.+/, '');
  return name.includes('.') ? name.slice(name.lastIndexOf('.')) : '';
}

function basename([path, suffix]: [string | null, (string | null)?]): string {
  const name = lastPart(path ?? '');
  const ending = suffix === '.*' ? extension(name) : suffix;
  return ending && ending !== name && name.endsWith(ending) ? name.slice(0, -ending.length) : name;
}

function dirname([path]: [string]): string {
  const trimmed = withoutFinalSlashes(path.replace(/^\/+/, '/'));
  return withoutFinalSlashes(trimmed.slice(0, trimmed.lastIndexOf('/') + 1)) || '.';
}

export const pathFunctions: FunctionDeclaration[] = [
  {
    name: 'basename',
    doc: 'The last part of a path, without the suffix if one is given. The suffix `.*` stands for any extension.',
    example: ["basename('/etc/app/main.conf', '.conf')", "'main'"],
    signatures: { 'Optional[String] $path, Optional[String] $suffix?': basename },
  },
  {
    name: 'dirname',
    doc: 'A path without its last part.',
    example: ["dirname('/etc/app/main.conf')", "'/etc/app'"],
    signatures: { 'String[1] $path': dirname },
  },
  {
    name: 'stdlib::extname',
    doc: "A file name's extension with its dot, or the empty string.",
    example: ["stdlib::extname('backup.tar.gz')", "'.gz'"],
    signatures: { 'String $path': ([path]: [string]) => extension(path) },
  },
];
