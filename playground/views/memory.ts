// A drawing of one moment: frames on the left, objects in columns by their distance from a frame, and arrows.
import { element, setChildren, shape } from '../dom.ts';
import type { Box, Step } from '../recording.ts';

interface Reference {
  dot: HTMLElement;
  target: number;
}

/** The recorder numbers objects breadth first, so each is reached from something before it. */
function columnsOf({ frames, objects }: Step): number[][] {
  const depths = new Map<number, number>();
  const reach = ({ entries }: Box, depth: number): void => {
    for (const [, value] of entries) if (typeof value === 'number' && !depths.has(value)) depths.set(value, depth);
  };
  for (const frame of frames) reach(frame, 0);
  objects.forEach((object, number) => reach(object, depths.get(number)! + 1));
  const columns: number[][] = [];
  for (const [number, depth] of depths) (columns[depth] ??= []).push(number);
  return columns;
}

function arrow(dot: HTMLElement, to: DOMRect, origin: DOMRect): SVGElement {
  const [from, row] = [dot.getBoundingClientRect(), dot.closest('tr')!.getBoundingClientRect()];
  const [x, y] = [from.x + from.width / 2 - origin.x, from.y + from.height / 2 - origin.y];
  // An arrow that points backwards, or within its column, comes in from the right.
  const side = to.left > from.right ? -1 : 1;
  const [tipX, tipY] = [(side < 0 ? to.left : to.right) - origin.x, to.top + 13 - origin.y];
  const endX = tipX + side * 7;
  const bend = side < 0 ? (endX - x) / 2 : 32;
  // One that goes to an earlier column runs along the bottom of its row, so as not to strike the name out.
  const [left, bottom] = [row.left - origin.x, row.bottom - origin.y - 2];
  const start =
    to.right < row.left
      ? `Q${x} ${bottom} ${x - 10} ${bottom}H${left}C${left - 20} ${bottom} ${endX + 20}`
      : `C${x + bend} ${y} ${endX + side * bend}`;
  return shape(
    'g',
    {},
    shape('path', { d: `M${x} ${y}${start} ${tipY} ${endX} ${tipY}` }),
    shape('polygon', { points: `${tipX},${tipY} ${endX},${tipY - 4} ${endX},${tipY + 4}` }),
  );
}

/** Moves a box down until it is level with what refers to it, so that fewer arrows cross. */
function lowerTo(box: HTMLElement, dot: HTMLElement): void {
  box.style.marginTop = '';
  const gap = dot.getBoundingClientRect().top - box.getBoundingClientRect().top - 9;
  box.style.marginTop = `${Math.max(gap, 0)}px`;
}

export function memoryDrawing(step: Step): HTMLElement {
  const references: Reference[] = [];
  const cell = (value: string | number): HTMLElement => {
    if (typeof value === 'string') return element('td', {}, value);
    const dot = element('span', {
      class: 'dot',
      role: 'img',
      'aria-label': `${step.objects[value]!.title} #${value + 1}`,
    });
    references.push({ dot, target: value });
    return element('td', { class: 'reference' }, dot);
  };
  const draw = ({ title, entries, omitted }: Box, kind: string): HTMLElement =>
    element(
      'div',
      { class: `box ${kind}` },
      element('h4', {}, title),
      element(
        'table',
        {},
        ...entries.map(([label, value]) => element('tr', {}, element('th', { scope: 'row' }, label), cell(value))),
        omitted > 0 && element('tr', {}, element('th', { colspan: 2 }, `${omitted} more`)),
      ),
    );
  const frames = step.frames.map((frame) => draw(frame, frame === step.frames.at(-1) ? 'frame current' : 'frame'));
  const objects = step.objects.map((object) => draw(object, 'object'));
  const arrows = shape('svg', { class: 'arrows', 'aria-hidden': 'true' });
  const column = (heading: string, boxes: HTMLElement[]): HTMLElement =>
    element('div', { class: 'column' }, element('h3', {}, heading), ...boxes);
  const depths = columnsOf(step);
  const columns = depths.map((numbers, depth) =>
    column(
      depth === 0 ? 'Objects' : '\u00a0',
      numbers.map((number) => objects[number]!),
    ),
  );
  const drawing = element('div', { class: 'memory' }, column('Frames', frames), ...columns, arrows);
  // The boxes can be measured only once they are in the page. The frames keep their size as objects are lowered.
  const observer = new ResizeObserver(() => {
    if (!drawing.isConnected) return observer.disconnect();
    for (const number of depths.slice(1).flat())
      lowerTo(objects[number]!, references.find(({ target }) => target === number)!.dot);
    const origin = drawing.getBoundingClientRect();
    const drawn = references.map(({ dot, target }) => arrow(dot, objects[target]!.getBoundingClientRect(), origin));
    setChildren(arrows, ...drawn);
  });
  observer.observe(frames[0]!);
  return drawing;
}
