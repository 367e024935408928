// The page as a whole: the toolbar, links, and what is said about the program that is open.
import { button, byId, element, prose, setChildren, type Child } from './dom.ts';
import { Files } from './files.ts';
import { EXAMPLES } from './gallery/index.ts';
import { fragmentFor } from './links.ts';
import type { Program } from './program.ts';
import { Results } from './results.ts';
import type { Runner } from './runner.ts';
import { discardEdits, hasDraft, hasEdits, save, workspaceFor, type Workspace } from './workspace.ts';

const ACTIONS = { output: 'Run it', step: 'Step through it', classes: 'Draw its classes', why: 'See why' };

function say(...message: Child[]): void {
  const bar = byId('message');
  setChildren(bar, ...message, message.length > 0 && button('Dismiss', () => say(), { class: 'quiet' }));
}

class Page {
  private readonly files = new Files(() => this.noteEdit());
  private readonly results: Results;
  private readonly examples = byId<HTMLSelectElement>('examples');
  private readonly dialect = byId<HTMLSelectElement>('dialect');
  private workspace!: Workspace;

  constructor(runner: Runner) {
    this.results = new Results(runner, this.files);
    setChildren(
      this.examples,
      element('option', { value: 'shared', hidden: true }, 'A shared program'),
      element('option', { value: '' }, 'My draft, or an example…'),
      element(
        'optgroup',
        { label: 'Examples' },
        ...EXAMPLES.map(({ id, title }) => element('option', { value: `#example=${id}` }, title)),
      ),
    );
    this.examples.addEventListener('change', () => (location.hash = this.examples.value));
    this.dialect.addEventListener('change', () => {
      this.workspace.program.dialect = this.dialect.value as Program['dialect'];
      this.noteEdit();
    });
    byId('run').addEventListener('click', () => void this.results.run());
    byId('stop').addEventListener('click', () => runner.stop());
    byId('share').addEventListener('click', () => void this.share());
    addEventListener('hashchange', () => void this.open());
    addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      void this.results.run();
    });
  }

  async open(): Promise<void> {
    const { hash } = location;
    const workspace = await workspaceFor(hash);
    if (hash !== location.hash) return;
    const { program, fragment = '', example, problem } = (this.workspace = workspace);
    this.examples.value = fragment === '' || example !== undefined ? fragment : 'shared';
    this.dialect.value = program.dialect;
    this.files.load(program);
    this.describeOrigin();
    if (problem === undefined) say();
    else say(element('span', {}, problem));
    await this.results.load(program);
  }

  private noteEdit(): void {
    const wasEdited = hasEdits(this.workspace);
    if (!save(this.workspace))
      say(element('span', {}, 'This browser is not keeping your edits. Share them to keep them.'));
    if (!wasEdited) this.describeOrigin();
    this.results.invalidate();
  }

  private describeOrigin(): void {
    const { fragment, example } = this.workspace;
    if (fragment === undefined) return setChildren(byId('origin'));
    const revert = (): void => (discardEdits(fragment), void this.open());
    setChildren(
      byId('origin'),
      element('h2', {}, ...prose(example?.question ?? 'A shared program')),
      example === undefined
        ? element('p', {}, 'It does not run until you ask, and your draft is untouched.')
        : element('details', {}, element('summary', {}, 'Answer'), element('p', {}, ...prose(example.answer))),
      element(
        'div',
        { class: 'row' },
        example && button(ACTIONS[example.view], () => void this.results.run(example.view), { id: 'try' }),
        button('Keep as draft', () => this.adopt(), { class: 'quiet' }),
        button('Back to draft', () => (location.hash = ''), { class: 'quiet' }),
        hasEdits(this.workspace) && button('Undo my edits', revert, { class: 'quiet' }),
      ),
    );
  }

  private adopt(): void {
    if (hasDraft() && !confirm('Replace your draft with this program?')) return;
    if (save({ program: this.workspace.program })) location.hash = '';
    else say(element('span', {}, 'This browser would not keep the draft.'));
  }

  private async share(): Promise<void> {
    try {
      const link = new URL(await fragmentFor(this.workspace.program), location.href).href;
      const field = element('input', { readonly: true, value: link, 'aria-label': 'Link to this program' });
      const label = element('span', {}, 'Copy this link:');
      say(label, field);
      field.select();
      // Without permission to write there, the selected link is left for the user to copy.
      await navigator.clipboard?.writeText(link).then(
        () => (label.textContent = 'Link copied:'),
        () => {},
      );
    } catch (error) {
      say(element('span', {}, (error as Error).message));
    }
  }
}

export const openPage = (runner: Runner): Promise<void> => new Page(runner).open();
