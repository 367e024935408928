// The Why view: the attribute accesses of a run, each with its explanation and its path on the class graph.
import { element, notice, setChildren, type Child } from '../dom.ts';
import { MAIN } from '../program.ts';
import type { Access, NumberedExplanation, Recording } from '../recording.ts';
import { classGraph } from './graph.ts';
import { emptyView, type View } from './view.ts';

const classesOf = ({ steps }: NumberedExplanation, wanted: string): number[] =>
  steps.flatMap(({ kind, classes }) => (kind === wanted ? classes : []));

function pathOf(classes: Recording['classes'], explanation: NumberedExplanation): Child {
  const concerned = explanation.steps.flatMap((step) => step.classes);
  if (concerned.length === 0) return undefined;
  const [path, skipped] = [classesOf(explanation, 'look'), classesOf(explanation, 'skip')];
  const graph = classGraph(classes, concerned);
  graph.mark((cls) => ({
    look: cls === explanation.owner ? 'found' : path.includes(cls) ? 'lit' : skipped.includes(cls) ? 'skipped' : 'dim',
    badge: path.indexOf(cls) + 1 || undefined,
  }));
  const key = element(
    'p',
    { class: 'key' },
    element('span', { class: 'chip lit' }, 'looked in'),
    element('span', { class: 'chip found' }, 'found here'),
    skipped.length > 0 && element('span', { class: 'chip skipped' }, 'skipped'),
  );
  return element('div', {}, graph.element, key);
}

function tableOf({ steps, result, error }: NumberedExplanation): HTMLElement {
  const row = (subject: string, text: string, kind?: string): HTMLElement =>
    element('tr', { class: kind }, element('th', { scope: 'row' }, subject), element('td', {}, text));
  return element(
    'table',
    { class: 'explanation' },
    ...steps.map(({ subject, text, count }) => row(subject, count > 1 ? `${text} (${count} times)` : text)),
    error === null ? row('result', result ?? '', 'result') : row('error', error, 'error'),
  );
}

/** How much there is to learn from an access. The view opens on the first of the best. */
function interestOf({ explanation }: Access, ownClasses: readonly number[]): number {
  if (explanation.error !== null) return 4;
  if (classesOf(explanation, 'skip').length > 0) return 3;
  if (explanation.steps.some(({ kind }) => kind === 'hides' || kind === 'hook')) return 2;
  return Number(ownClasses.includes(explanation.owner ?? -1));
}

export const whyView: View = ({ accesses, classes, ownClasses, isCapped }, point) => {
  if (accesses.length === 0) return emptyView('This run read and assigned no attributes.');
  const options = accesses.map(({ file, line, source, count }) =>
    element('option', {}, `${file === MAIN ? 'line' : file} ${line}: ${source}${count > 1 ? ` (${count} times)` : ''}`),
  );
  const size = Math.min(Math.max(options.length, 2), 5);
  const list = element(
    'select',
    { class: 'accesses', size, 'aria-label': 'Attribute accesses', onchange: show },
    ...options,
  );
  const details = element('div', { 'aria-live': 'polite' });
  function show(): void {
    const access = accesses[list.selectedIndex]!;
    const { explanation } = access;
    point(access);
    setChildren(
      details,
      element('h3', { class: 'title' }, explanation.title),
      element('div', { class: 'beside' }, tableOf(explanation), pathOf(classes, explanation)),
    );
  }
  const interests = accesses.map((access) => interestOf(access, ownClasses));
  list.selectedIndex = interests.indexOf(Math.max(...interests));
  show();
  return [
    element('h3', {}, 'Attribute accesses, in the order they ran'),
    list,
    isCapped.accesses && notice('Only the first accesses of this run were recorded.'),
    details,
  ];
};
