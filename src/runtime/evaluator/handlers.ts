// The handler of each operation.
import { OPERATIONS, type Operation } from '../../compiler/ir/operations.ts';
import { loadAttribute, loadMethod, storeAttribute, superAttribute, superMethod } from './attributes.ts';
import { call, callNamed, callSpreading, helper } from './calls.ts';
import { build, concatenate, format, loadItem, storeItem, unpack } from './containers.ts';
import { branch, branchAbsent, enterLoop, jump, move, raise, returning, skip, suspend, turn } from './control.ts';
import type { Handler } from './handler.ts';
import { endLoop, next, nextPair, startCallLoop, startLoop } from './loops.ts';
import {
  checkBound,
  closureCell,
  loadCell,
  loadGlobal,
  loadName,
  makeFunction,
  storeCell,
  storeGlobal,
  storeName,
} from './names.ts';
import { binary, compare, unary } from './operators.ts';

export const HANDLERS: Record<Operation, Handler> = {
  reach: skip,
  finishStep: skip,
  move,
  jump,
  branch,
  branchAbsent,
  enterLoop,
  turn,
  return: returning,
  raise,
  suspend,
  checkBound,
  closureCell,
  loadCell,
  storeCell,
  loadGlobal,
  loadName,
  storeGlobal,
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

export const handlers: readonly Handler[] = OPERATIONS.map((operation) => HANDLERS[operation]);
