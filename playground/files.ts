// The program's files: their tabs above the editor, and adding, renaming and deleting them.
import { button, byId, element, setChildren } from './dom.ts';
import { Editor } from './editor.ts';
import { isFileName, MAIN, MAX_FILES, type Place, type Program, type SourceFile } from './program.ts';

export class Files {
  private readonly editor: Editor;
  private files: SourceFile[] = [];

  constructor(private readonly onEdit: () => void) {
    this.editor = new Editor(byId('editor'), onEdit);
  }

  load(program: Program): void {
    this.files = program.files;
    this.open(this.files[0]!);
  }

  point(place: Place | undefined, takesFocus = false): void {
    const file = this.files.find(({ name }) => name === place?.file);
    if (place === undefined || file === undefined) return this.editor.unmark();
    if (file !== this.editor.file) this.open(file);
    this.editor.mark(place.line, takesFocus);
  }

  private open(current: SourceFile): void {
    const bar = byId('files');
    const hadFocus = bar.contains(document.activeElement);
    this.editor.open(current);
    const tabs = this.files.map((file) =>
      button(file.name, () => this.open(file), { class: 'tab', 'aria-current': String(file === current) }),
    );
    setChildren(
      bar,
      element('div', {}, ...tabs),
      current.name !== MAIN && button('Rename', () => this.rename(current), { class: 'quiet' }),
      current.name !== MAIN && button('Delete', () => this.delete(current), { class: 'quiet' }),
      this.files.length < MAX_FILES && button('New file', () => this.add(), { class: 'quiet' }),
    );
    if (hadFocus) tabs[this.files.indexOf(current)]!.focus();
  }

  private askName(suggestion: string, file?: SourceFile): string | undefined {
    for (let question = 'File name'; ;) {
      const typed = prompt(question, suggestion)?.trim();
      if (typed === undefined) return undefined;
      const name = typed.includes('.') ? typed : `${typed}.py`;
      if (!isFileName(name)) question = 'Use letters, digits and underscores, as in helper.py';
      else if (this.files.some((other) => other !== file && other.name === name)) question = `${name} is taken`;
      else return name;
      suggestion = typed;
    }
  }

  private add(): void {
    const name = this.askName('helper.py');
    if (name === undefined) return;
    this.files.push({ name, text: '' });
    this.changed(this.files.at(-1)!);
  }

  private rename(file: SourceFile): void {
    file.name = this.askName(file.name, file) ?? file.name;
    this.changed(file);
  }

  private delete(file: SourceFile): void {
    if (file.text !== '' && !confirm(`Delete ${file.name}?`)) return;
    this.files.splice(this.files.indexOf(file), 1);
    this.changed(this.files[0]!);
  }

  private changed(current: SourceFile): void {
    this.open(current);
    this.onEdit();
  }
}
