// Gives generated code Python 2's helpers in place of Python 3's.
import type { PyBaseException } from '../../objects/index.ts';
import { catchAt } from '../../runtime/exceptions.ts';
import { runtime } from '../../runtime/program.ts';
import { classBuilder } from '../types/classes.ts';
import { reword } from '../types/wording.ts';
import { activeException, contextExit, enterContext, matchesHandler, prepareRaise } from './handling.ts';
import './intrinsics.ts';
import * as names from './names.ts';
import * as operators from './operators.ts';

Object.assign(runtime, names, operators, {
  activeException,
  contextExit,
  enterContext,
  matchesHandler,
  prepareRaise,
  catchAt: (thrown: unknown, depth: number): PyBaseException => reword(catchAt(thrown, depth)),
  loadClassBuilder: () => classBuilder,
});

const ON_INTEGERS = [
  'add',
  'subtract',
  'multiply',
  'floorDivide',
  'modulo',
  'raiseToPower',
  'shiftLeft',
  'shiftRight',
  'bitAnd',
  'bitOr',
  'bitXor',
] as const;

for (const name of ON_INTEGERS)
  for (const helper of [name, `${name}InPlace`] as const) runtime[helper] = operators.keepingLong(runtime[helper]);

// Whether a result is a long depends on each step, so no step of a reduced product is skipped.
runtime.multiplyAdd = (a, b, c) => runtime.add(runtime.multiply(a, b), c) as typeof a;
runtime.maskProduct = (a, b, c, mask) => runtime.bitAnd(runtime.multiplyAdd(a, b, c), mask);
runtime.reduceProduct = (a, b, c, modulus) => runtime.modulo(runtime.multiplyAdd(a, b, c), modulus);
