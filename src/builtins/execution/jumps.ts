// Assigning `f_lineno`: deciding where a jump may land. src/compiler/jumps.ts gets the code there.
import { None, notImplementedError, RuntimeWarningType, valueError, warn, type PyFrame } from '../../objects/index.ts';

/** The blocks that hold something in the frame, so that a jump can end in one only if it began in one. */
export type JumpBlock = 'for' | 'with' | 'match' | `except ${number}`;

/** A line where a statement starts, and the blocks around it, outermost first. */
export type Landing = [line: number, ...blocks: JumpBlock[]];

/** Thrown from the line event to the top of the same frame. */
export class Jump {
  constructor(
    readonly from: number,
    readonly to: number,
  ) {}
}

export function catchJump(thrown: unknown, frame: PyFrame): Jump {
  if (!(thrown instanceof Jump)) throw thrown;
  frame.extras!.jump = undefined;
  frame.extras!.line = thrown.to;
  return thrown;
}

function checkBlocks(from: readonly JumpBlock[], to: readonly JumpBlock[]): void {
  if (to.includes('match')) throw notImplementedError("glasspy cannot jump into a 'case' or 'except*' block");
  const differing = to.findIndex((block, i) => block !== from[i]);
  if (differing < 0) return;
  const innermost = to.at(-1)!;
  if (innermost === 'for') throw valueError("can't jump into the body of a for loop");
  throw valueError(
    innermost === 'with' ? 'incompatible stacks' : "can't jump into an 'except' block as there's no exception",
  );
}

/** The code after a jump may read a variable whose assignment was skipped. */
function bindVariables(frame: PyFrame): void {
  const unbound = frame.code.program
    .variables()
    .flatMap(({ name, isCell }, slot) =>
      isCell || name === '<held>' || frame.getSlot(slot) !== undefined ? [] : [slot],
    );
  if (unbound.length === 0) return;
  warn(RuntimeWarningType, `assigning None to ${unbound.length} unbound local${unbound.length === 1 ? '' : 's'}`);
  for (const slot of unbound) frame.setSlot(slot, None);
}

export function requestJump(frame: PyFrame, line: number): void {
  const event = frame.extras?.event;
  if (event === undefined) throw valueError('f_lineno can only be set in a trace function');
  if (event === 'call') throw valueError("can't jump from the 'call' trace event of a new frame");
  if (event !== 'line') throw valueError("can only jump from a 'line' trace event");
  if (line < frame.code.description.firstLine) throw valueError(`line ${line} comes before the current code block`);
  const landings = (frame.extras!.landings ?? []) as Landing[];
  const target = landings.find(([start]) => start >= line);
  if (target === undefined) throw valueError(`line ${line} comes after the current code block`);
  const [to, ...blocks] = target;
  const [, ...current] = landings.findLast(([start]) => start <= frame.line) ?? [0];
  checkBlocks(current, blocks);
  bindVariables(frame);
  frame.extras!.jump = new Jump(frame.line, to);
}
