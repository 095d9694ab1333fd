/** Gives the first fault of a program or template that is inside a heredoc. */
export type CodeChecker = (text: string, kind: 'program' | 'template') => string | undefined;

/** Why a heredoc's text does not have the syntax that its tag names, if it does not. An unknown syntax allows any text. */
export function textProblem(syntax: string, text: string, checkCode: CodeChecker): string | undefined {
  // In `schema+json` the last name is the most general one.
  const format = syntax.slice(syntax.lastIndexOf('+') + 1);
  const problem = `this heredoc's text is not valid ${format}`;
  if (format === 'json') return isJson(text) ? undefined : problem;
  if (format === 'base64') return isBase64(text.replace(/\s/g, '')) ? undefined : problem;
  if (format !== 'pp' && format !== 'epp') return undefined;
  const fault = checkCode(text, format === 'pp' ? 'program' : 'template');
  return fault === undefined ? undefined : `${problem}: ${fault}`;
}

/** Ruby's reader also allows comments, and a backslash before any character. */
function isJson(text: string): boolean {
  let isInString = false;
  let plain = '';
  for (let at = 0; at < text.length; at++) {
    const pair = text.slice(at, at + 2);
    if (isInString && text[at] === '\\') {
      plain += pair === '\\u' ? pair : '_';
      at++;
    } else if (!isInString && (pair === '/*' || pair === '//')) {
      const closer = pair === '/*' ? '*/' : '\n';
      const end = text.indexOf(closer, at + 2);
      if (end < 0) return false;
      at = end + closer.length - 1;
      plain += ' ';
    } else {
      if (text[at] === '"') isInString = !isInString;
      plain += text[at];
    }
  }
  try {
    JSON.parse(plain);
    return true;
  } catch {
    return false;
  }
}

/** The bits that padding leaves over must be zero. */
function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*(?:[AQgw]==|[AEIMQUYcgkosw048]=)?$/.test(text);
}
