import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { Annotation, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { byId } from './elements.js';
import { highlighter } from './highlight.js';
import type { Pane, Place, Problem } from './protocol.js';

/** Marks a change that the page made, as opposed to the user. */
const loaded = Annotation.define<true>();

/** The editor of one pane. Tab is left unbound, so that it always moves the focus. */
export class Editor {
  private readonly view: EditorView;

  constructor(
    private readonly pane: Pane,
    text: string,
    extensions: Extension,
    onEdit: () => void,
  ) {
    this.view = new EditorView({
      parent: byId(pane),
      doc: text,
      extensions: [
        extensions,
        lineNumbers(),
        EditorView.lineWrapping,
        highlightActiveLine(),
        highlightSpecialChars(),
        history(),
        indentOnInput(),
        bracketMatching(),
        closeBrackets(),
        syntaxHighlighting(highlighter),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ 'aria-labelledby': `${pane}-title`, 'aria-describedby': `${pane}-hint` }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((change) => change.docChanged && !change.annotation(loaded))) onEdit();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the text, in one step that can be undone. */
  load(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: [loaded.of(true), isolateHistory.of('full')],
    });
  }

  underline(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ pane, place, severity, message }) =>
      pane === this.pane && place ? { ...this.within(place), severity, message } : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(place: Place): void {
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.within(place).from }, scrollIntoView: true });
  }

  private within({ from, to }: Place): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
