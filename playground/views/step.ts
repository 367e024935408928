// The Step view: a recorded run, forwards and backwards.
import { element, notice, setChildren } from '../dom.ts';
import { memoryDrawing } from './memory.ts';
import { stepper, type View } from './view.ts';

export const stepView: View = ({ steps, printed, isCapped }, point) => {
  const event = element('p', { class: 'event', 'aria-live': 'polite' });
  const drawing = element('div', { class: 'drawing' });
  const output = element('div', { class: 'so-far' });
  const controls = stepper(steps.length, 0, (index) => {
    const step = steps[index]!;
    event.textContent = step.text;
    point(step.file === undefined ? undefined : { file: step.file, line: step.line! });
    setChildren(drawing, memoryDrawing(step));
    const text = printed.slice(0, step.printed).join('');
    setChildren(output, text !== '' && element('h3', {}, 'Printed so far'), text !== '' && element('pre', {}, text));
  });
  const cap = isCapped.steps && notice(`Only the first ${steps.length} steps of this run were recorded.`);
  return [controls, cap, event, drawing, output];
};
