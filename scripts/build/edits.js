// Edits for JavaScript as the TypeScript compiler lays it out, where a block ends at the indent at which it starts.
// Each is a function from text to text, and throws unless it finds what it is meant for.

const METHOD = /^ {4}(?:static |get |set )?(\w+)\(.*\) \{(?: \}$|$[^]*?^ {4}\}$)/gm;

function onlyPlace(text, part) {
  const at = text.indexOf(part);
  if (at < 0 || text.includes(part, at + 1)) throw new Error(`expected exactly one '${part}'`);
  return at;
}

export const replace = (part, replacement) => (text) => {
  const at = onlyPlace(text, part);
  return text.slice(0, at) + replacement + text.slice(at + part.length);
};

/** Gives a new body to the block that opens at the end of the line with `header`. */
export const setBody = (header, body) => (text) => {
  const at = onlyPlace(text, header);
  const line = text.slice(text.lastIndexOf('\n', at) + 1, text.indexOf('\n', at));
  if (!line.endsWith('{')) throw new Error(`'${header}' does not open a block`);
  const start = text.indexOf('\n', at);
  const end = text.indexOf(`\n${/^ */.exec(line)[0]}}`, start);
  if (end < 0) throw new Error(`the block of '${header}' does not end`);
  return `${text.slice(0, start)}\n${body}${text.slice(end)}`;
};

export const empty = (header) => setBody(header, '');

/** For code that must not be reached. */
export const forbid = (header) => setBody(header, 'throw new Error("left out of this build");');

/** Removes each statement that calls `callee`. */
export const dropCalls = (callee) => (text) => {
  const [before, ...calls] = text.split(`${callee}(`);
  if (calls.length === 0) throw new Error(`expected a call of '${callee}'`);
  return before + calls.map((rest) => rest.slice(rest.indexOf(');\n') + 2)).join('');
};

const filterMethods = (names, keeps) => (text) => {
  const found = Array.from(text.matchAll(METHOD), ([, name]) => name);
  const missing = names.find((name) => !found.includes(name));
  if (missing) throw new Error(`expected a method '${missing}'`);
  return text.replace(METHOD, (method, name) => (names.includes(name) === keeps ? method : ''));
};

export const keepMethods = (...names) => filterMethods(names, true);
export const dropMethods = (...names) => filterMethods(names, false);
