// Running source for its last expression, at once or with top-level `await`.
import { compileRoot, parseSource } from '../interpreter/compile.ts';
import { mainNamespace } from '../interpreter/index.ts';
import {
  asFloat,
  callMethod,
  CodeFlag,
  importModule,
  makeTuple,
  None,
  type PyCode,
  type PyValue,
} from '../objects/index.ts';
import { runCode } from '../runtime/index.ts';
import type { Node } from '../syntax/ast.ts';
import { CompileFlag } from '../syntax/flags.ts';
import type { AsyncRunOptions, RunOptions } from './api.ts';
import { LimitError } from './errors.ts';
import { Allowance } from './limits.ts';
import type { Session } from './session.ts';

/** A busy event loop lets the host's own timers and events run this often. */
const TURN_MS = 10;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The code of the statements, and then that of the last one if it is an expression. */
function compileParts(
  { dialect }: Session,
  source: string,
  { filename = '<exec>' }: RunOptions,
  flags: number,
): PyCode[] {
  if (dialect.compileParts !== undefined) return dialect.compileParts(source, filename);
  const root = parseSource(source, filename, 'exec', flags) as Node<'Module'>;
  const last = root.body.at(-1);
  if (last?.tag !== 'Expr') return [compileRoot(root, filename, 'exec', flags, 0)];
  const statements = compileRoot({ ...root, body: root.body.slice(0, -1) }, filename, 'exec', flags, 0);
  return [
    statements,
    compileRoot(
      { tag: 'Expression', body: last.value },
      filename,
      'eval',
      (statements.description.flags & ~CodeFlag.coroutine) | flags,
      0,
    ),
  ];
}

function runParts(parts: readonly PyCode[]): PyValue {
  return parts.map((code) => runCode(code, mainNamespace(), mainNamespace())).at(-1)!;
}

export function runSource(session: Session, source: string, options: RunOptions): unknown {
  return session.run(() =>
    session.bridge.toJavaScript(runParts(compileParts(session, source, options, 0)), options.dicts),
  );
}

function pause(session: Session, milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      session.sleepers.delete(wake);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = milliseconds === Infinity ? undefined : setTimeout(wake, Math.min(milliseconds, LONGEST_TIMER_MS));
    session.sleepers.add(wake);
    signal?.addEventListener('abort', wake);
  });
}

/** Turns the event loop until `task` is done. */
async function drive(
  session: Session,
  task: PyValue,
  allowance: Allowance,
  signal: AbortSignal | undefined,
): Promise<void> {
  const ask = (name: string, ...args: PyValue[]): PyValue =>
    session.run(() => callMethod(importModule('glasspy._event_loop'), name, ...args), allowance);
  const isDone = (): boolean =>
    session.run(() => (session.guard.check(), callMethod(task, 'done') === true), allowance);
  for (let lastPause = performance.now(); ;) {
    if (signal?.aborted) ask('cancel', task);
    signal?.throwIfAborted();
    const delay = ask('turn');
    // Another run's task may have ended in this turn.
    if (delay === 0 || isDone()) for (const wake of session.sleepers) wake();
    if (isDone()) return;
    if (signal?.aborted) continue;
    if (delay === 0 && performance.now() - lastPause < TURN_MS) continue;
    const milliseconds = delay === None ? Infinity : (asFloat(delay) ?? 0) * 1000;
    await pause(session, Math.min(milliseconds, allowance.deadline - performance.now() + 1), signal);
    lastPause = performance.now();
  }
}

export async function runSourceAsync(session: Session, source: string, options: AsyncRunOptions): Promise<unknown> {
  options.signal?.throwIfAborted();
  const allowance = new Allowance(session.guard.limits);
  const finish = (result: () => PyValue): unknown =>
    session.run(() => session.bridge.toJavaScript(result(), options.dicts), allowance);
  const parts = session.run(() => compileParts(session, source, options, CompileFlag.allowTopLevelAwait), allowance);
  if (parts.every(({ description }) => !(description.flags & CodeFlag.coroutine))) return finish(() => runParts(parts));
  // Loading asyncio is not the program's doing, so it is not charged.
  const loading = performance.now();
  const loop = session.run(() => importModule('glasspy._event_loop'), new Allowance({}));
  allowance.deadline += performance.now() - loading;
  const task = session.run(() => callMethod(loop, 'start', makeTuple(parts), mainNamespace()), allowance);
  try {
    await drive(session, task, allowance, options.signal);
  } catch (thrown) {
    if (thrown instanceof LimitError) session.run(() => callMethod(loop, 'abandon'), new Allowance({}));
    throw thrown;
  }
  return finish(() => callMethod(task, 'result'));
}
