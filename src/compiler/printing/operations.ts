// Finds the plan for any instruction, by asking the file that knows its operation.
import { ALL_KINDS } from '../analysis/flow.ts';
import { HELPERS } from '../ir/helpers.ts';
import { Kind } from '../ir/kinds.ts';
import type { Operation } from '../ir/operations.ts';
import { binary, unary } from './arithmetic.ts';
import { loadAttribute, loadMethod, storeAttribute, superAttribute, superMethod } from './attributes.ts';
import { call, callNamed, callSpreading } from './calls.ts';
import { branch, compare } from './conditions.ts';
import { build, concatenate, format, loadItem, storeItem, unpack } from './containers.ts';
import { branchAbsent, raise, returning, suspend, turn } from './control.ts';
import { endLoop, next, nextPair, startCallLoop, startLoop } from './loops.ts';
import { checkBound, closureCell, loadCell, loadName, storeName } from './names.ts';
import { observing, pure, type Plan, type Site } from './plan.ts';

const NOTHING: Plan = { print() {} };

function helper(site: Site): Plan {
  const { name, takesFrame, isPure, gives } = HELPERS[site.detail(0)]!;
  if (isPure) return pure([], gives, (out, ...operands) => out.call(name, ...operands));
  return observing([], gives, (out, ...operands) => out.callAt(name, ...(takesFrame ? ['F'] : []), ...operands));
}

function makeFunction(site: Site): Plan {
  return pure([], Kind.object, (out, defaults, keywordDefaults, annotate, ...cells) => {
    const closure = cells.length === 0 ? out.helper('noCells') : out.array(cells);
    return `${out.bind(`L.maker(${site.detail(0)})`)}.make(${[closure, defaults, keywordDefaults, annotate].join()})`;
  });
}

const PLANNERS: Record<Operation, (site: Site) => Plan> = {
  reach: () => NOTHING,
  finishStep: () => NOTHING,
  enterLoop: () => NOTHING,
  move: ({ instruction: { results, operands } }) => ({
    gives: [ALL_KINDS],
    print: (out) => out.move(results[0]!, operands[0]!),
  }),
  jump: () => ({ print: (out) => out.emit(out.jump) }),
  branch,
  branchAbsent,
  turn,
  return: returning,
  raise,
  suspend,
  checkBound,
  closureCell,
  loadCell,
  storeCell: () => ({ print: (out, cell, value) => out.emit(`${cell}.contents=${value};`) }),
  loadGlobal: loadName,
  loadName,
  storeGlobal: storeName,
  storeName,
  loadAttribute,
  storeAttribute,
  loadMethod,
  superAttribute,
  superMethod,
  call,
  callMethod: call,
  callNamed,
  callSpreading,
  loadItem,
  storeItem,
  binary,
  unary,
  compare,
  build,
  unpack,
  startLoop,
  startCallLoop,
  next,
  nextPair,
  endLoop,
  format,
  concatenate,
  makeFunction,
  helper,
};

export const planOf = (site: Site): Plan => PLANNERS[site.instruction.operation](site);
