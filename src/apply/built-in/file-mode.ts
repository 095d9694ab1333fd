const OCTAL = /^0?[0-7]{3,4}$/;
const CLAUSE = '[ugoa]*(?:[-+=](?:[rwxXst]*|[ugo]))+';
const SYMBOLIC = new RegExp(`^${CLAUSE}(?:,${CLAUSE})*$`);

export const MODE_FORMS = [OCTAL, SYMBOLIC];

const WHO: Readonly<Record<string, number>> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const RIGHTS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };
const SHIFTS: Readonly<Record<string, number>> = { u: 6, g: 3, o: 0 };

export function formatMode(mode: number): string {
  return (mode & 0o7777).toString(8).padStart(4, '0');
}

/** The bits that a mode such as `0644` or `u=rw,go-w` asks for. In a folder, an octal right to read brings that to enter. */
export function modeBits(wanted: string, current: number, isFolder: boolean): number {
  if (OCTAL.test(wanted)) {
    const bits = parseInt(wanted, 8);
    return isFolder ? bits | ((bits & 0o444) >> 2) : bits;
  }
  let mode = current & 0o7777;
  for (const clause of wanted.split(',')) {
    const who = [...(/^[ugoa]+/.exec(clause)?.[0] ?? 'a')].reduce((mask, letter) => mask | WHO[letter], 0);
    for (const [, operator, letters] of clause.matchAll(/([-+=])([^-+=]*)/g)) {
      const bits = who & [...letters].reduce((all, letter) => all | rightsOf(letter, mode, isFolder), 0);
      mode = operator === '-' ? mode & ~bits : (operator === '=' ? mode & ~who : mode) | bits;
    }
  }
  return mode;
}

function rightsOf(letter: string, mode: number, isFolder: boolean): number {
  if (letter === 'X') return isFolder || mode & RIGHTS.x ? RIGHTS.x : 0;
  return letter in SHIFTS ? ((mode >> SHIFTS[letter]) & 7) * 0o111 : RIGHTS[letter];
}
