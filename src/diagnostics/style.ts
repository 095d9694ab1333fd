const ANSI_CODES = {
  bold: '1',
  dim: '2',
  red: '31',
  green: '32',
  yellow: '33',
  blue: '34',
  magenta: '35',
  cyan: '36',
} as const;

export type Style = keyof typeof ANSI_CODES;
export type Paint = (style: Style, text: string) => string;

/** Colours text for a terminal, or leaves it plain. */
export function painter(color: boolean): Paint {
  return color ? (style, text) => `\x1b[${ANSI_CODES[style]}m${text}\x1b[0m` : (_style, text) => text;
}

/** Spells out what a terminal would obey: control characters but for line feeds and tabs, and changes of direction. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (found) => `\\u{${found.charCodeAt(0).toString(16).toUpperCase()}}`,
  );
}
