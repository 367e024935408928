// The results side of the page: starting and stopping runs, and the tabs that show them.
import { button, byId, element, notice, setChildren } from './dom.ts';
import type { Files } from './files.ts';
import { OutputPane } from './output.ts';
import type { Program } from './program.ts';
import type { Outcome, Runner } from './runner.ts';

const TABS = {
  output: { label: 'Output', purpose: '' },
  step: {
    label: 'Step',
    purpose: 'Walk forwards and backwards through a run, and see which names share which objects.',
  },
  classes: { label: 'Classes', purpose: 'See the classes as a graph, and how the order of lookup is merged.' },
  why: { label: 'Why', purpose: 'Choose an attribute access or a super() call, and see where Python looked.' },
};

export type TabName = keyof typeof TABS;
const TAB_NAMES = Object.keys(TABS) as TabName[];

export class Results {
  private readonly output: OutputPane;
  private tab: TabName = 'output';
  private program!: Program;
  /** The last run of the program as it now stands. */
  private outcome: Outcome | undefined;
  /** Counts edits, so that a run of older text is not taken for one of the present text. */
  private revision = 0;
  private running: Promise<void> | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly files: Files,
  ) {
    this.output = new OutputPane(
      byId('output'),
      (place) => files.point(place, true),
      (isWaiting) => {
        if (isWaiting) this.show('output');
        byId('status').textContent = isWaiting ? 'Waiting for input' : 'Running…';
      },
    );
    const tabs = TAB_NAMES.map((name) =>
      button(TABS[name].label, () => this.choose(name), { id: `${name}-tab`, class: 'tab', role: 'tab' }),
    );
    setChildren(byId('tabs'), ...tabs);
    byId('tabs').addEventListener('keydown', ({ key }) => {
      const move = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
      if (move === 0) return;
      this.choose(TAB_NAMES.at((TAB_NAMES.indexOf(this.tab) + move) % TAB_NAMES.length)!);
      byId(`${this.tab}-tab`).focus();
    });
  }

  async load(program: Program): Promise<void> {
    this.program = program;
    this.invalidate();
    await this.halt();
    this.output.showHint();
    byId('status').textContent = '';
    this.show('output');
  }

  invalidate(): void {
    this.revision++;
    this.outcome = undefined;
    this.show(this.tab);
  }

  /** Runs the program, and records it if `tab` needs that. */
  async run(tab = this.tab): Promise<void> {
    await this.halt();
    this.running ??= this.perform(this.program.dialect === 'python2' ? 'output' : tab);
  }

  private async halt(): Promise<void> {
    if (this.running !== undefined) this.runner.stop();
    await this.running;
  }

  private async perform(tab: TabName): Promise<void> {
    const { revision } = this;
    const program = structuredClone(this.program);
    this.outcome = undefined;
    this.output.clear();
    byId<HTMLButtonElement>('stop').disabled = false;
    byId('status').textContent = 'Running…';
    const finished = this.runner.run(program, tab !== 'output', this.output);
    this.show(tab, true);
    // On a phone the results are below the program.
    byId('results').scrollIntoView({ block: 'nearest' });
    const outcome = await finished;
    this.running = undefined;
    this.output.finish(program, outcome);
    if (revision === this.revision) this.outcome = outcome;
    byId<HTMLButtonElement>('stop').disabled = true;
    byId('status').textContent = outcome.notice ? 'Stopped' : outcome.failure ? 'Failed' : 'Finished';
    const hasNothingToDraw = tab !== 'output' && !outcome.recording?.steps.length;
    this.show(hasNothingToDraw ? 'output' : this.tab === 'output' ? tab : this.tab);
  }

  /** A program that has been run already is recorded without another click. */
  private choose(tab: TabName): void {
    // Drawing the same view again would lose the user's place in it.
    if (tab === this.tab && this.outcome?.recording !== undefined) return;
    const canRecord = tab !== 'output' && this.program.dialect === 'python3';
    if (canRecord && this.outcome !== undefined && this.outcome.recording === undefined) void this.run(tab);
    else this.show(tab);
  }

  private show(tab: TabName, isRunning = this.running !== undefined): void {
    if (tab !== this.tab) this.files.point(undefined);
    this.tab = tab;
    for (const name of TAB_NAMES) {
      byId(`${name}-tab`).ariaSelected = String(name === tab);
      byId(`${name}-tab`).tabIndex = name === tab ? 0 : -1;
    }
    const view = byId('view');
    byId('output').hidden = tab !== 'output';
    view.hidden = tab === 'output';
    view.setAttribute('aria-labelledby', `${tab}-tab`);
    if (tab === 'output') return setChildren(view);
    if (this.outcome?.recording !== undefined) return void this.draw(tab, this.outcome);
    const offer =
      this.program.dialect === 'python2'
        ? notice('Runs can be recorded in Python 3.14 only.')
        : isRunning
          ? element('p', {}, 'Running…')
          : button('Run and record', () => void this.run(), { class: 'primary' });
    setChildren(view, element('div', { class: 'empty' }, element('p', {}, TABS[tab].purpose), offer));
  }

  private async draw(tab: Exclude<TabName, 'output'>, outcome: Outcome): Promise<void> {
    const { VIEWS } = await import('./views/index.ts');
    if (tab !== this.tab || outcome !== this.outcome) return;
    setChildren(byId('view'), ...VIEWS[tab](outcome.recording!, (place) => this.files.point(place)));
  }
}
