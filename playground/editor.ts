// The CodeMirror editor. Each file keeps its own selection and undo history.
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { pythonLanguage } from '@codemirror/lang-python';
import { bracketMatching, HighlightStyle, indentOnInput, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, type DecorationSet } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { SourceFile } from './program.ts';

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], color: 'var(--keyword)' },
  { tag: [tags.string, tags.special(tags.string)], color: 'var(--string)' },
  { tag: [tags.number, tags.meta], color: 'var(--number)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.function(tags.definition(tags.variableName)), tags.definition(tags.className)], color: 'var(--name)' },
]);

const markLineAt = StateEffect.define<number | undefined>();

const markedLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(markLineAt));
    if (effect === undefined) return docChanged ? Decoration.none : marks;
    if (effect.value === undefined) return Decoration.none;
    return Decoration.set(Decoration.line({ class: 'marked-line' }).range(effect.value));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  file: SourceFile | undefined;
  private readonly view: EditorView;
  private readonly states = new WeakMap<SourceFile, EditorState>();

  constructor(
    parent: HTMLElement,
    private readonly onEdit: () => void,
  ) {
    this.view = new EditorView({ parent });
  }

  open(file: SourceFile): void {
    if (file === this.file) return;
    this.unmark();
    if (this.file !== undefined) this.states.set(this.file, this.view.state);
    this.file = file;
    this.view.setState(this.states.get(file) ?? this.stateFor(file));
  }

  /** Lights a line, and scrolls the editor to it. Without the focus, the page itself stays where it is. */
  mark(number: number, takesFocus: boolean): void {
    const { view } = this;
    const { from } = view.state.doc.line(Math.min(Math.max(number, 1), view.state.doc.lines));
    view.dispatch({ effects: markLineAt.of(from) });
    if (takesFocus) {
      view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
      return view.focus();
    }
    const { top, bottom } = view.lineBlockAt(from);
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || bottom + view.defaultLineHeight > scrollTop + clientHeight)
      view.scrollDOM.scrollTop = top - clientHeight / 2;
  }

  unmark(): void {
    this.view.dispatch({ effects: markLineAt.of(undefined) });
  }

  private stateFor(file: SourceFile): EditorState {
    return EditorState.create({
      doc: file.text,
      extensions: [
        lineNumbers(),
        history(),
        pythonLanguage,
        syntaxHighlighting(COLOURS),
        indentUnit.of('    '),
        indentOnInput(),
        bracketMatching(),
        markedLine,
        // The page runs the program on that key, so it must not insert a line as well.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap, indentWithTab]),
        EditorView.contentAttributes.of({ 'aria-label': 'Python source. Press Escape and then Tab to leave.' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (!docChanged) return;
          file.text = state.doc.toString();
          this.onEdit();
        }),
      ],
    });
  }
}
