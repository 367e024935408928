// Assigning `f_lineno`: deciding where a jump may land. The evaluator makes the jump.
import {
  None,
  notImplementedError,
  RuntimeWarningType,
  valueError,
  warn,
  type JumpBlock,
  type Landing,
  type PyFrame,
} from '../../objects/index.ts';

export interface Jump {
  readonly from: Landing | undefined;
  readonly to: Landing;
}

/** The blocks that a jump can end in only if it began in one like them. */
export const holdingBlocks = (landing: Landing | undefined): JumpBlock[] =>
  landing?.blocks.filter(({ kind }) => kind !== 'handling') ?? [];

function checkBlocks({ from, to }: Jump): void {
  const [current, blocks] = [holdingBlocks(from), holdingBlocks(to)];
  if (blocks.some(({ kind }) => kind === 'match'))
    throw notImplementedError("glasspy cannot jump into a 'case' or 'except*' block");
  if (blocks.every((block, i) => (block.kind === 'except' ? block === current[i] : block.kind === current[i]?.kind)))
    return;
  const innermost = blocks.at(-1)!.kind;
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
  const landings = frame.code.program.landings();
  const to = landings.find((landing) => landing.line >= line);
  if (to === undefined) throw valueError(`line ${line} comes after the current code block`);
  const jump = { from: landings.findLast((landing) => landing.line <= frame.line), to };
  checkBlocks(jump);
  bindVariables(frame);
  frame.extras!.jump = jump;
}
