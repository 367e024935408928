// An explanation: the steps that one operation took, and how it ended.
import { environment } from '../posix/environment.ts';
import {
  attempt,
  BaseExceptionType,
  builtinType,
  callMethod,
  caught,
  dialect,
  dictOf,
  importModule,
  isTrue,
  makeStr,
  None,
  PyList,
  PyObject,
  state,
  type PyBaseException,
  type PyDict,
  type PyType,
  type PyValue,
  type TraceListener,
} from '../../objects/index.ts';
import { describe, describeError } from './words.ts';

const MAX_STEPS = 60;
/** The longest run of steps that is recognised as repeating. */
const MAX_PERIOD = 6;

export class Step extends PyObject {
  count = 1;

  constructor(
    readonly kind: string,
    readonly subject: string,
    readonly text: string,
    readonly classes: readonly PyType[],
  ) {
    super();
  }
}

export class Explanation extends PyObject {
  readonly steps: Step[] = [];
  result: PyValue = None;
  error: PyBaseException | undefined = undefined;
  owner: PyValue = None;

  constructor(readonly title: string) {
    super();
  }

  add(kind: string, subject: string, text: string, ...classes: PyType[]): void {
    const { steps } = this;
    const twin =
      kind === 'hop'
        ? steps.slice(-MAX_PERIOD).find((step) => step.subject === subject && step.text === text)
        : undefined;
    if (twin !== undefined) twin.count++;
    else if (steps.length < MAX_STEPS) steps.push(new Step(kind, subject, text, classes));
    else if (steps.length === MAX_STEPS) steps.push(new Step('more', '...', 'further steps', []));
    else steps.at(-1)!.count++;
  }

  /** Performs the operation, once, while `listen` hears what the object model does. */
  perform(operation: () => PyValue, listen: TraceListener): this {
    const { depth } = state;
    try {
      this.result = listening(listen, operation);
    } catch (thrown) {
      this.error = caught(thrown, depth);
      dialect.adoptException?.(this.error);
    }
    return this;
  }
}

export function addListener(listen: TraceListener): void {
  const outer = state.trace;
  state.trace = outer === undefined ? listen : (event) => (outer(event), listen(event));
  // The caches of `super` would keep its hops from being seen.
  state.classVersion++;
}

export function listening<Result>(listen: TraceListener, action: () => Result): Result {
  const outer = state.trace;
  addListener(listen);
  try {
    return action();
  } finally {
    state.trace = outer;
  }
}

export function wantsColour(streamName: string): boolean {
  if (environment().get('NO_COLOR')) return false;
  return (
    attempt(() => isTrue(callMethod(state.interpreter.sys.get(streamName) ?? None, 'isatty')), BaseExceptionType) ??
    false
  );
}

export const painted = (text: string, code: number, hasColour: boolean): string =>
  hasColour ? `\x1b[${code}m${text}\x1b[0m` : text;
const [BOLD, RED, GREEN, CYAN] = [1, 31, 32, 36];

function render({ title, steps, result, error }: Explanation): PyValue {
  const hasColour = wantsColour('stdout');
  const width = Math.max(6, ...steps.map(({ subject }) => subject.length));
  const row = (subject: string, text: string, code: number): string =>
    `  ${painted(subject.padEnd(width), code, hasColour)}  ${text}`;
  const rows = steps.map(({ subject, text, count }) =>
    row(subject, count > 1 ? `${text} (${count} times)` : text, CYAN),
  );
  const ending = error === undefined ? row('result', describe(result), GREEN) : row('error', describeError(error), RED);
  return makeStr([painted(title, BOLD, hasColour), ...rows, ending].join('\n'));
}

function stepData({ kind, subject, text, classes, count }: Step): PyDict {
  return dictOf({
    kind,
    subject: makeStr(subject),
    text: makeStr(text),
    classes: new PyList(classes.map(({ qualifiedName }) => makeStr(qualifiedName))),
    count,
  });
}

function toData({ title, steps, result, error, owner }: Explanation): PyDict {
  return dictOf({
    title: makeStr(title),
    steps: new PyList(steps.map(stepData)),
    result: error === undefined ? makeStr(describe(result)) : None,
    error: error === undefined ? None : makeStr(describeError(error)),
    owner: owner === None ? None : makeStr(describe(owner)),
  });
}

export const stepType = builtinType('glasspy.explain.Step', Step, 'One thing that the interpreter did.')
  .slot('__repr__', ({ kind, subject, text }) => makeStr(`<${kind} ${subject}: ${text}>`))
  .member('kind', ({ kind }) => kind)
  .member('subject', ({ subject }) => makeStr(subject))
  .member('text', ({ text }) => makeStr(text))
  .member('classes', ({ classes }) => new PyList([...classes]))
  .member('count', ({ count }) => count).type;

export const explanationType = builtinType('glasspy.explain.Explanation', Explanation, 'How one operation went.')
  .slot('__repr__', render)
  .member('result', ({ result }) => result)
  .member('error', ({ error }) => error ?? None)
  .member('owner', ({ owner }) => owner)
  .member('steps', ({ steps }) => new PyList([...steps]))
  .method('to_dict()', 'Return the explanation as plain data.', toData)
  .method('to_json()', 'Return the explanation as JSON text.', (self) =>
    callMethod(importModule('json'), 'dumps', toData(self)),
  ).type;
