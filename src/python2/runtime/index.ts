// Gives generated code Python 2's helpers in place of Python 3's.
import { dialect, type PyBaseException } from '../../objects/index.ts';
import { catchAt } from '../../runtime/exceptions.ts';
import { runtime } from '../../runtime/runtime.ts';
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

dialect.remembersLength = true;
for (const name of ON_INTEGERS)
  for (const helper of [name, `${name}InPlace`] as const) runtime[helper] = operators.keepingLong(runtime[helper]);
