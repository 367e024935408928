// The constants that lowered code holds: `unicode` and `long` values, and the functions that stand for statements.
import {
  bind,
  builtinFunction,
  dialect,
  findAttribute,
  frameAt,
  getAttribute,
  makeInt,
  makeTuple,
  None,
  typeOf,
  type PyFrame,
  type PyValue,
} from '../../objects/index.ts';
import { importAll } from '../../runtime/imports.ts';
import type { Intrinsic } from '../syntax/rewrite.ts';
import { retiredMember } from '../types/amend.ts';
import { toRepr } from '../types/codecs.ts';
import { makeLong, makeUnicode, PyUnicode } from '../types/layouts.ts';
import { dynamicLocal, execute, writeBack } from './evaluation.ts';
import { anyException, caughtValue } from './handling.ts';
import { importName } from './names.ts';
import { endPrint, printItem, startPrint } from './printing.ts';

function importAllInFunction(name: string, level: number, locals: PyValue): PyValue {
  const frame = frameAt()!;
  importAll({ namespace: locals } as PyFrame, importName(frame, name, makeTuple(['*']), level));
  writeBack(frame, locals);
  return None;
}

/** An attribute for a library module in Python 3's syntax, which may be one that Python 2's types lack. */
function modernAttribute(object: PyValue, name: string): PyValue {
  const exact = object instanceof PyUnicode ? object.value : object;
  const member = findAttribute(object, name) === undefined ? retiredMember(typeOf(exact), name) : undefined;
  return member === undefined ? getAttribute(object, name) : bind(member, exact, typeOf(exact));
}

const INTRINSICS: Record<Intrinsic, () => PyValue> = {
  startPrint: () => builtinFunction('print(file, /)', '', startPrint),
  printItem: () => builtinFunction('print(file, value, /)', '', printItem),
  endPrint: () => builtinFunction('print(file, newline, /)', '', endPrint),
  repr: () => builtinFunction('repr(object, /)', '', toRepr),
  execute: () => builtinFunction('exec(code, globals, locals, /)', '', execute),
  currentFrame: () => builtinFunction('frame()', '', () => frameAt()!),
  importAll: () => builtinFunction('import(name: text, level: int, locals, /)', '', importAllInFunction),
  hasDynamicLocal: () => builtinFunction('local(name: text, /)', '', (name) => dynamicLocal(name) !== undefined),
  dynamicLocal: () => builtinFunction('local(name: text, /)', '', (name) => dynamicLocal(name)!),
  caughtValue: () => builtinFunction('except()', '', caughtValue),
  anyException: () => anyException,
  modernAttribute: () => builtinFunction('getattr(object, name: text, /)', '', modernAttribute),
};

const made = new Map<string, PyValue>();

dialect.literalValue = (kind, text) => {
  if (kind === 'unicode') return makeUnicode(text);
  if (kind === 'long') return makeLong(makeInt(BigInt(text)));
  if (!made.has(text)) made.set(text, INTRINSICS[text as Intrinsic]());
  return made.get(text)!;
};
