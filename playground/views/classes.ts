// The Classes view: the hierarchy, with the MRO of one class numbered on it as its C3 merge goes.
import { element, notice, setChildren, type Child } from '../dom.ts';
import type { Recording } from '../recording.ts';
import { classGraph, type ClassGraph } from './graph.ts';
import { emptyView, stepper, type View } from './view.ts';

function mergeOf(classes: Recording['classes'], chosen: number, graph: ClassGraph): Child[] {
  const { merge, mro } = classes[chosen]!;
  const orders = merge!.steps.filter(({ kind }) => kind === 'order');
  const moves = merge!.steps.filter(({ kind }) => kind !== 'order');
  const table = element('table', { class: 'merge' });
  const event = element('p', { class: 'event', 'aria-live': 'polite' });
  const row = (title: string, members: number[], lookOf: (cls: number) => string, kind = ''): HTMLElement => {
    const chips = members.map((cls) => element('span', { class: `chip ${lookOf(cls)}` }, classes[cls]!.name));
    return element('tr', { class: kind }, element('th', { scope: 'row' }, title), element('td', {}, ...chips));
  };
  const controls = stepper(moves.length, moves.length - 1, (index) => {
    const { kind, subject, text, classes: concerned } = moves[index]!;
    const merged = moves.slice(0, index + 1).flatMap((move) => (move.kind === 'merge' ? move.classes : []));
    // A metaclass may replace the order, and a very long merge is folded: the last step shows the real one.
    const taken = index === moves.length - 1 ? mro : merged;
    const moved = kind === 'merge' ? 'lit' : kind === 'skip' ? 'waiting' : undefined;
    const lookOf = (cls: number): string => (cls === concerned[0] && moved) || (merged.includes(cls) ? 'taken' : '');
    setChildren(
      table,
      ...orders.map((order) => row(order.subject, order.classes, lookOf)),
      row('result', taken, () => 'lit', 'result'),
    );
    // The table shows the lists that the explanation goes on to name.
    setChildren(event, element('strong', {}, subject), `: ${text.replace(/ of \[.*/, '')}`);
    graph.mark((cls) => ({
      look: cls === chosen ? 'found' : taken.includes(cls) ? 'lit' : mro.includes(cls) ? 'plain' : 'dim',
      badge: taken.indexOf(cls) + 1 || undefined,
    }));
  });
  return [element('h3', {}, 'The C3 merge'), controls, event, table];
}

export const classesView: View = ({ classes, ownClasses, isCapped }) => {
  if (ownClasses.length === 0) return emptyView('This program defines no classes.');
  const options = ownClasses.map((cls) => element('option', { value: cls }, classes[cls]!.name));
  const chooser = element('select', { onchange: () => choose(Number(chooser.value)) }, ...options);
  const graph = classGraph(classes, ownClasses, choose);
  const merge = element('div');
  function choose(cls: number): void {
    chooser.value = String(cls);
    setChildren(merge, ...mergeOf(classes, cls, graph));
  }
  choose(ownClasses.reduce((best, cls) => (classes[cls]!.mro.length >= classes[best]!.mro.length ? cls : best)));
  return [
    element('label', { class: 'row' }, 'Method resolution order of', chooser),
    isCapped.classes && notice(`Only the first ${ownClasses.length} classes are drawn.`),
    graph.element,
    merge,
  ];
};
