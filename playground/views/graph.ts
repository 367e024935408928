// A hierarchy of classes, laid out by dagre with bases above the classes that derive from them.
import { Graph, layout } from '@dagrejs/dagre';
import { element, shape } from '../dom.ts';
import type { Recording } from '../recording.ts';

const [CHARACTER_WIDTH, LINE_HEIGHT, PADDING, MARGIN] = [7.9, 16, 14, 14];
const [MAX_MEMBERS, MAX_LABEL] = [4, 24];

export interface Mark {
  /** A class of the style sheet. */
  look: 'lit' | 'found' | 'skipped' | 'dim' | 'plain';
  badge?: number;
}

export interface ClassGraph {
  element: HTMLElement;
  mark(markOf: (cls: number) => Mark): void;
}

interface Point {
  x: number;
  y: number;
}

const shortened = (text: string): string => (text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL - 1)}…` : text);

function linesOf({ name, members = [], metaclass }: Recording['classes'][number]): string[] {
  const shown = members.length > MAX_MEMBERS ? [...members.slice(0, MAX_MEMBERS - 1), '…'] : members;
  return [name, ...(metaclass === 'type' ? [] : [`metaclass=${metaclass}`]), ...shown].map(shortened);
}

function edge(points: readonly Point[]): SVGElement {
  const [first, ...rest] = points as [Point, ...Point[]];
  const last = rest.pop()!;
  const curves = rest.map(({ x, y }, index) => {
    const next = rest[index + 1];
    return next === undefined ? `Q${x} ${y} ${last.x} ${last.y}` : `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return shape('path', { class: 'edge', d: `M${first.x} ${first.y}${curves.join('')}`, 'marker-end': 'url(#base)' });
}

/** Draws `wanted` and all of their bases. With `choose`, each class is a button. */
export function classGraph(
  classes: Recording['classes'],
  wanted: readonly number[],
  choose?: (cls: number) => void,
): ClassGraph {
  const shown = new Set(wanted);
  for (const cls of shown) for (const base of classes[cls]!.bases) shown.add(base);
  const graph = new Graph();
  graph.setGraph({ rankdir: 'BT', nodesep: 26, ranksep: 34, marginx: MARGIN, marginy: MARGIN });
  for (const cls of shown) {
    const lines = linesOf(classes[cls]!);
    const width = Math.max(...lines.map(({ length }) => length)) * CHARACTER_WIDTH + PADDING * 2;
    graph.setNode(`class ${cls}`, { width, height: lines.length * LINE_HEIGHT + PADDING });
  }
  for (const cls of shown) for (const base of classes[cls]!.bases) graph.setEdge(`class ${cls}`, `class ${base}`, {});
  layout(graph);
  // The layout knows nothing of the order of bases, so it is mirrored if that puts more of them left to right.
  const xOf = (cls: number): number => (graph.node(`class ${cls}`) as Point).x;
  const turns = [...shown].flatMap((cls) =>
    classes[cls]!.bases.slice(1).map((base, index) => Math.sign(xOf(base) - xOf(classes[cls]!.bases[index]!))),
  );
  const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
  const edges = graph.edges().map((each) => (graph.edge(each) as { points: Point[] }).points);
  if (turns.reduce((sum, turn) => sum + turn, 0) < 0)
    for (const point of [...edges.flat(), ...graph.nodes().map((name) => graph.node(name) as Point)])
      point.x = width - point.x;

  const nodes = [...shown].map((cls) => {
    const { x, y, width, height } = graph.node(`class ${cls}`) as Point & { width: number; height: number };
    const { name, merge } = classes[cls]!;
    const number = shape('text', { y: 4 });
    const asButton = choose !== undefined &&
      merge !== undefined && {
        role: 'button',
        tabindex: 0,
        'aria-label': name,
        onclick: () => choose(cls),
        onkeydown(event: Event): void {
          if (!['Enter', ' '].includes((event as KeyboardEvent).key)) return;
          event.preventDefault();
          choose(cls);
        },
      };
    const node = shape(
      'g',
      { transform: `translate(${x - width / 2} ${y - height / 2})`, ...asButton },
      shape('rect', { width, height, rx: 7 }),
      ...linesOf(classes[cls]!).map((line, index) =>
        shape('text', { class: index === 0 ? 'name' : 'member', x: width / 2, y: 19 + index * LINE_HEIGHT }, line),
      ),
      shape('g', { class: 'badge' }, shape('circle', { r: 10 }), number),
    );
    return { cls, node, number };
  });
  const head = shape(
    'marker',
    { id: 'base', refX: 7, refY: 3.5, markerWidth: 7, markerHeight: 7, orient: 'auto', markerUnits: 'userSpaceOnUse' },
    shape('path', { d: 'M0 0L7 3.5L0 7z' }),
  );
  const drawing = shape(
    'svg',
    { width, height, role: 'group', 'aria-label': 'Class hierarchy' },
    head,
    ...edges.map(edge),
    ...nodes.map(({ node }) => node),
  );
  return {
    element: element('div', { class: 'graph' }, drawing),
    mark(markOf) {
      for (const { cls, node, number } of nodes) {
        const { look, badge } = markOf(cls);
        node.setAttribute('class', `node ${look}${badge === undefined ? '' : ' numbered'}`);
        number.textContent = String(badge ?? '');
      }
    },
  };
}
