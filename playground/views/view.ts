// What the views have in common.
import { button, element, type Child } from '../dom.ts';
import type { Place } from '../program.ts';
import type { Recording } from '../recording.ts';

/** `point` lights a line in the editor. */
export type View = (recording: Recording, point: (place: Place | undefined) => void) => Child[];

export const emptyView = (text: string): Child[] => [element('div', { class: 'empty' }, element('p', {}, text))];

/** Buttons and a slider that choose among `count` steps. It shows the step `first` at once. */
export function stepper(count: number, first: number, show: (index: number) => void): HTMLElement {
  const slider = element('input', { type: 'range', min: 0, max: count - 1, 'aria-label': 'Step' });
  const position = element('span', { class: 'position' });
  const back = button('Back', () => go(slider.valueAsNumber - 1));
  const forward = button('Forward', () => go(slider.valueAsNumber + 1));
  function go(wanted: number): void {
    const index = Math.min(Math.max(wanted, 0), count - 1);
    slider.value = String(index);
    slider.ariaValueText = position.textContent = `${index + 1} of ${count}`;
    // A button that is really disabled would lose the focus.
    back.ariaDisabled = String(index === 0);
    forward.ariaDisabled = String(index === count - 1);
    show(index);
  }
  slider.addEventListener('input', () => go(slider.valueAsNumber));
  go(first);
  return element('div', { class: 'stepper' }, back, forward, slider, position);
}
