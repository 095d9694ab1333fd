import { autocompletion, insertCompletionText, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Help } from 'poppet';
import { element } from './elements.js';
import { highlighted } from './highlight.js';
import type { Suggestion } from './protocol.js';
import { WorkerClient } from './worker-client.js';

const AFTER_NAME = /(?:\$\{?|[a-z_][\w:]*|[a-z_)\]}'"]\w*\.|^\s*\.)$/i;
const AFTER_BRACKET = /\[['"]?$/;

function helpPanel({ signatures, doc, example }: Help): HTMLElement {
  const code = (text: string): HTMLElement => element('pre', '', highlighted(text, 'puppet'));
  const prose = doc.split('`').map((part, index) => (index % 2 === 1 ? element('code', '', part) : part));
  const usage = example ? code(`${example[0]}\n# => ${example[1]}`) : '';
  return element('div', '', ...signatures.map(code), doc && element('p', '', ...prose), usage);
}

/** A key comes with its closing quote and bracket, which the editor may have put in already. */
function applyKey(view: EditorView, { label }: Completion, from: number, to: number): void {
  const closing = /^['"]?\]?/.exec(view.state.sliceDoc(to, to + 2))?.[0] ?? '';
  view.dispatch(insertCompletionText(view.state, label, from, to + closing.length));
}

function optionFor({ label, kind, help }: Suggestion): Completion {
  if (kind === 'key') return { label, displayLabel: label.slice(0, -1), apply: applyKey };
  if (!help) return { label };
  const [signature] = help.signatures;
  const detail = signature.startsWith(help.name) ? signature.slice(help.name.length) : undefined;
  return { label, detail, info: () => helpPanel(help) };
}

/** Completion has a worker of its own, so that it never waits for a run. */
export function completion(data: () => string): Extension {
  const worker = new WorkerClient('complete');
  const source: CompletionSource = async ({ state, pos: cursor, explicit }) => {
    const line = state.sliceDoc(Math.max(state.doc.lineAt(cursor).from, cursor - 100), cursor);
    const offersAll = explicit || AFTER_NAME.test(line);
    if (!offersAll && !AFTER_BRACKET.test(line)) return null;

    // A worker that cannot run is reported beside the result.
    const found = await worker.ask({ script: state.doc.toString(), data: data(), cursor }).catch(() => undefined);
    if (!found) return null;
    const items = found.items.filter(({ kind }) => offersAll || kind === 'key');
    // Once a name is whole, Enter is for a new line.
    const typed = state.sliceDoc(found.from, cursor);
    if (!explicit && items.some(({ label }) => label === typed)) return null;
    return { from: found.from, options: items.map(optionFor) };
  };
  return autocompletion({ override: [source], icons: false });
}
