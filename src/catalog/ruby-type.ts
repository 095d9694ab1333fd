import type { ResourceTypeDescription, TitlePattern } from './description.js';

// A module's Ruby type is read as text, never run. Whatever is computed cannot be read, and then any attribute passes.

const DECLARATION = /\bnew(?:param|property|check)\b\(?\s*(?:[:'"]{1,2}(\w+)(?![\w#])|\S)/g;
const COMPUTED_ELSEWHERE = /^\s*(?:extend|instance_eval|class_eval)\b/m;

export function readRubyType(name: string, text: string): ResourceTypeDescription {
  const code = withoutProse(text);
  const declarations = Array.from(code.matchAll(DECLARATION));
  const attributes = declarations.flatMap(([, attribute]) => attribute ?? []);
  const namevars = declarations.flatMap(({ 1: attribute, index }, position) => {
    const body = code.slice(index, declarations[position + 1]?.index);
    return attribute && (attribute === 'name' || /\bisnamevar\b|\bnamevar(?::|\s*=>)\s*true/.test(body))
      ? attribute
      : [];
  });
  const isComplete =
    declarations.length > 0 && attributes.length === declarations.length && !COMPUTED_ELSEWHERE.test(code);
  if (/\bensurable\b/.test(code)) attributes.push('ensure');
  return {
    name,
    attributes: isComplete ? [...attributes, 'provider'] : undefined,
    namevars: namevars.length > 0 ? namevars : undefined,
    titlePatterns: titlePatterns(code),
    isomorphic: !/@isomorphic\s*=\s*false/.test(code),
  };
}

/** Comments and heredocs hold documentation, which may quote code. */
function withoutProse(text: string): string {
  return text.replace(/<<[-~]?(['"]?)([A-Z_]+)\1[^]*?^\s*\2\s*$/gm, '').replace(/^\s*#.*$/gm, '');
}

/** Each entry of `title_patterns` is a regular expression and then a list with a symbol for each group. */
function titlePatterns(code: string): TitlePattern[] | undefined {
  const method = /^([ \t]*)def self\.title_patterns\b([^]*?)^\1end\b/m.exec(code)?.[2] ?? '';
  const literals = Array.from(
    method.matchAll(/(?:%r\{((?:[^{}\n]|\{[^{}\n]*\})*)\}|\/((?:[^\\/\n]|\\.)+)\/)([mix]*)\s*,/g),
  );
  const patterns = literals.map(({ 0: whole, 1: braced, 2: slashed, 3: flags, index }, position) => ({
    pattern: (flags ? `(?${flags})` : '') + (braced ?? slashed),
    attributes: Array.from(
      method.slice(index + whole.length, literals[position + 1]?.index).matchAll(/\[\s*:(\w+)/g),
      ([, attribute]) => attribute,
    ),
  }));
  return patterns.length > 0 && patterns.every(({ pattern }) => !pattern.includes('#{')) ? patterns : undefined;
}
