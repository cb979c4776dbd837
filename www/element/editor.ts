/** The text editor. It is loaded when the Instance tab is first opened. */

import { defaultKeymap } from "@codemirror/commands";
import { Annotation, Compartment, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";

/** Marks a change that came from the picture or from undo, and so must not be reported back. */
const fromOutside = Annotation.define<boolean>();

const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--ink)", backgroundColor: "var(--paper)" },
  ".cm-scroller": { fontFamily: "ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace", fontSize: "0.93em" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { color: "var(--muted)", backgroundColor: "var(--panel)", borderColor: "var(--line)" },
  ".faulty": { backgroundColor: "var(--bad-tint)", boxShadow: "inset 3px 0 var(--bad)" },
});

export class Editor {
  private readonly view: EditorView;
  private readonly marks = new Compartment();
  private shown: { text: string; line?: number } = { text: "" };

  constructor(root: ShadowRoot, onInput: (text: string) => void) {
    const report = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged || transactions.some((transaction) => transaction.annotation(fromOutside))) return;
      this.shown.text = state.doc.toString();
      onInput(this.shown.text);
    });
    const attributes = EditorView.contentAttributes.of({ "aria-label": "The instance as text", tabindex: "0" });
    // Undo is the explorer's own, shared with edits in the picture.
    const keys = keymap.of(defaultKeymap);
    this.view = new EditorView({
      root,
      extensions: [lineNumbers(), EditorView.lineWrapping, keys, theme, attributes, report, this.marks.of([])],
    });
  }

  get element(): HTMLElement {
    return this.view.dom;
  }

  /** Shows `text`, with `line` marked as faulty. */
  show(text: string, line: number | undefined): void {
    const { view, shown } = this;
    if (text === shown.text && line === shown.line) return;
    if (text !== shown.text) {
      const anchor = Math.min(view.state.selection.main.head, view.state.toText(text).length);
      const changes = { from: 0, to: view.state.doc.length, insert: text };
      view.dispatch({
        changes,
        selection: { anchor },
        effects: this.marks.reconfigure([]),
        annotations: fromOutside.of(true),
      });
    }
    this.shown = { text, line };
    const start = line && view.state.doc.line(Math.min(line, view.state.doc.lines)).from;
    const mark: Extension =
      start === undefined
        ? []
        : EditorView.decorations.of(Decoration.set(Decoration.line({ class: "faulty" }).range(start)));
    const reveal = start === undefined || view.hasFocus ? [] : [EditorView.scrollIntoView(start, { y: "nearest" })];
    view.dispatch({ effects: [this.marks.reconfigure(mark), ...reveal] });
  }

  free(): void {
    this.view.destroy();
  }
}
