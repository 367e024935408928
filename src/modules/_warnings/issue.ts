// Issuing a warning. One that is ignored, as most are, needs no module to be imported.
import {
  asText,
  attempt,
  call,
  callMethod,
  ExceptionType,
  findAttribute,
  getAttribute,
  hasType,
  importModule,
  isCallable,
  makeStr,
  makeTuple,
  None,
  peekFrame,
  PyBaseException,
  PyDict,
  repr,
  runtimeError,
  state,
  str,
  textOf,
  typeError,
  typeOf,
  WarningType,
  withContext,
  type PyValue,
} from '../../objects/index.ts';
import { writeToStandardError } from '../sys/streams.ts';
import { chooseAction, hasSeen, onceRegistry } from './filters.ts';

/** Where a warning is said to come from. */
export interface Place {
  filename: PyValue;
  line: number;
  module?: PyValue;
  registry?: PyValue;
  /** The text of the line, if it is not to be read from the file. */
  text?: PyValue;
}

const SHOWING_ACTIONS = new Set(['always', 'all', 'default', 'module', 'once']);

function showPlainly(message: PyValue, category: PyValue, { filename, line, text }: Place): void {
  const read = (): PyValue => callMethod(importModule('linecache'), 'getline', filename, line);
  const source = asText(text ?? attempt(read, ExceptionType))?.trim();
  const [file, name, words] = [filename, getAttribute(category, '__name__'), message].map((part) => textOf(str(part)));
  attempt(() => writeToStandardError(`${file}:${line}: ${name}: ${words}\n${source ? `  ${source}\n` : ''}`), ExceptionType);
}

function show(message: PyValue, category: PyValue, place: Place, source: PyValue): void {
  const module = attempt(() => importModule('warnings'), ExceptionType) ?? None;
  const shower = findAttribute(module, '_showwarnmsg');
  if (shower === undefined) return showPlainly(message, category, place);
  if (!isCallable(shower)) throw typeError('warnings._showwarnmsg() must be set to a callable');
  const recordType = findAttribute(module, 'WarningMessage');
  if (recordType === undefined) throw runtimeError('unable to get warnings.WarningMessage');
  call(shower, call(recordType, message, category, place.filename, place.line, None, place.text ?? None, source));
}

function moduleOfFile(filename: PyValue): PyValue {
  return makeStr(textOf(str(filename)).replace(/\.py$/, '') || '<unknown>');
}

export function warnAt(given: PyValue, givenCategory: PyValue, place: Place, source: PyValue = None): void {
  const { module = moduleOfFile(place.filename), registry = None, line } = place;
  if (module === None) return;
  if (registry !== None && !(registry instanceof PyDict)) throw typeError("'registry' must be a dict or None");
  const isInstance = hasType(given, WarningType);
  const category = isInstance ? typeOf(given) : givenCategory;
  const text = isInstance ? str(given) : given;
  const message = isInstance ? given : call(category, given);
  const seen = registry instanceof PyDict ? registry : undefined;
  const key = makeTuple([text, category, line]);
  if (seen !== undefined && hasSeen(seen, key)) return;
  const [action, filter] = chooseAction(category, text, module, line);
  if (action === 'ignore') return;
  if (action === 'error')
    throw message instanceof PyBaseException ? withContext(message) : typeError('exceptions must derive from BaseException');
  if (!SHOWING_ACTIONS.has(action))
    throw runtimeError(`Unrecognized action (${repr(makeStr(action))}) in warnings.filters:\n ${repr(filter)}`);
  if (action !== 'always' && action !== 'all') seen?.set(key, true);
  const wider = action === 'once' ? (seen ?? onceRegistry()) : action === 'module' ? seen : undefined;
  if (wider !== undefined) {
    const widerKey = makeTuple(action === 'once' ? [text, category] : [text, category, 0]);
    if (hasSeen(wider, widerKey)) return;
    wider.set(widerKey, true);
  }
  show(message, category, place, source);
}

const fileAt = (depth: number): string | undefined => peekFrame(depth)?.code.filename;
const isImportlib = (file: string | undefined): boolean => file !== undefined && /importlib.*_bootstrap/.test(file);

/** The place `level` calls out, not counting importlib's frames or those of files that start with a prefix. */
export function callerPlace(level: number, skipped: readonly string[] = []): Place {
  const isHidden = (file: string | undefined): boolean =>
    isImportlib(file) || skipped.some((prefix) => file?.startsWith(prefix));
  const countsAll = isImportlib(fileAt(state.depth));
  let { depth } = state;
  for (; level > 1 && depth > 0; level--) {
    do depth--;
    while (!countsAll && isHidden(fileAt(depth)));
  }
  const frame = peekFrame(depth);
  const globals = frame?.function.globals ?? state.interpreter.sys;
  if (!globals.has('__warningregistry__')) globals.set('__warningregistry__', new PyDict());
  const name = globals.get('__name__');
  return {
    filename: makeStr(frame?.code.filename ?? '<sys>'),
    line: frame?.line ?? 0,
    module: name === None || asText(name) !== undefined ? name : '<string>',
    registry: globals.get('__warningregistry__'),
  };
}
