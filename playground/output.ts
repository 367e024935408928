// The output pane: what the program prints, the field that `input()` reads from, tracebacks and their diagnoses.
import { button, element, notice, setChildren, type Child } from './dom.ts';
import { fileAt, type Place, type Program } from './program.ts';
import type { Failure } from './recording.ts';
import type { Outcome, Terminal } from './runner.ts';

const FILE_LINE = /(File "[^"\n]+", line \d+)/;

export class OutputPane implements Terminal {
  private text = element('pre', { class: 'printed' });
  private isScrollDue = false;

  constructor(
    private readonly pane: HTMLElement,
    private readonly goTo: (place: Place) => void,
    private readonly onWaiting: (isWaiting: boolean) => void,
  ) {}

  showHint(): void {
    setChildren(this.pane, element('p', { class: 'hint' }, 'Press Run, or Ctrl+Enter, and the output appears here.'));
  }

  clear(): void {
    this.text = element('pre', { class: 'printed' });
    setChildren(this.pane, this.text);
  }

  write(text: string, kind: 'stdout' | 'stderr' | 'typed'): void {
    const last = this.text.lastElementChild;
    if (last?.className === kind) (last.firstChild as Text).appendData(text);
    else this.text.append(element('span', { class: kind }, text));
    this.scrollToEnd();
  }

  readLine(signal: AbortSignal): Promise<string | null> {
    return new Promise((resolve) => {
      const field = element('input', { 'aria-label': 'Input', autocapitalize: 'off', spellcheck: 'false' });
      const finish = (line: string | null): void => {
        field.remove();
        this.write(`${line ?? ''}\n`, 'typed');
        this.pane.focus({ preventScroll: true });
        this.onWaiting(false);
        resolve(line);
      };
      field.addEventListener('keydown', ({ key, ctrlKey, metaKey, isComposing }) => {
        if (key === 'Enter' && !isComposing && !ctrlKey && !metaKey) finish(field.value);
      });
      field.addEventListener('keydown', (event) => {
        if (event.key !== 'd' || !event.ctrlKey) return;
        event.preventDefault();
        finish(null);
      });
      signal.addEventListener('abort', () => field.isConnected && finish(null));
      this.text.append(field);
      this.onWaiting(true);
      field.focus();
    });
  }

  finish(program: Program, { failure, notice: reason }: Outcome): void {
    if (failure !== undefined) this.showFailure(program, failure);
    if (reason !== undefined) this.pane.append(notice(reason));
    if (this.pane.textContent === '') this.pane.append(element('p', { class: 'hint' }, 'The program printed nothing.'));
    this.scrollToEnd();
  }

  private showFailure(program: Program, { traceback, diagnoses }: Failure): void {
    const link = (label: string, path: string, line: number): Child => {
      const file = fileAt(program, path);
      return file === undefined ? label : button(label, () => this.goTo({ file, line }), { class: 'link' });
    };
    // Carets must stay under their source, so only the closing message may wrap.
    const end = traceback.lastIndexOf('\n', traceback.length - 2) + 1;
    const parts = traceback
      .slice(0, end)
      .split(FILE_LINE)
      .map((part, index) => {
        if (index % 2 === 0) return part;
        const [, path, line] = part.split('"') as [string, string, string];
        return link(part, path, Number(line.slice(', line '.length)));
      });
    this.pane.append(
      element('pre', { class: 'traceback' }, ...parts, element('span', { class: 'summary' }, traceback.slice(end))),
    );
    for (const { cause, fix, filename, lineno } of diagnoses) {
      const place = link(`${fileAt(program, filename) ?? filename}, line ${lineno}`, filename, lineno);
      this.pane.append(
        element(
          'aside',
          { class: 'diagnosis' },
          element('h3', {}, 'Likely cause, at ', place),
          element('p', {}, cause),
          element('p', {}, fix),
        ),
      );
    }
  }

  /** Once a frame at most, since it makes the browser lay the text out. */
  private scrollToEnd(): void {
    if (this.isScrollDue) return;
    this.isScrollDue = true;
    requestAnimationFrame(() => {
      this.isScrollDue = false;
      this.pane.scrollTop = this.pane.scrollHeight;
    });
  }
}
