import { yamlLanguage } from '@codemirror/lang-yaml';
import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import { element } from './elements.js';
import type { Format } from './protocol.js';
import { puppetLanguage } from './puppet-language.js';

/** The colours are in editor.css, where they follow the light or dark scheme. */
export const highlighter = tagHighlighter([
  { tag: tags.comment, class: 'token-comment' },
  { tag: [tags.keyword, tags.labelName], class: 'token-keyword' },
  { tag: tags.string, class: 'token-string' },
  { tag: tags.regexp, class: 'token-regexp' },
  { tag: [tags.number, tags.bool, tags.escape], class: 'token-literal' },
  { tag: tags.typeName, class: 'token-type' },
  { tag: tags.variableName, class: 'token-variable' },
  { tag: tags.propertyName, class: 'token-key' },
  { tag: tags.function(tags.variableName), class: 'token-function' },
  { tag: tags.special(tags.brace), class: 'token-interpolation' },
]);

/** A text as coloured spans. JSON is read as the YAML that it also is. */
export function highlighted(text: string, format: Format): DocumentFragment {
  const fragment = document.createDocumentFragment();
  const { parser } = format === 'puppet' ? puppetLanguage : yamlLanguage;
  const put = (part: string, classes: string): void => fragment.append(classes ? element('span', classes, part) : part);
  highlightCode(text, parser.parse(text), highlighter, put, () => fragment.append('\n'));
  return fragment;
}
