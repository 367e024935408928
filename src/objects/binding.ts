// Matching a call's arguments to a Python function's parameters, with CPython's error messages.
import { CodeFlag } from './code.ts';
import { PyDict } from './dict.ts';
import { typeError } from './errors.ts';
import type { PyBaseException } from './exception.ts';
import { blankArray, sliceOf } from './arrays.ts';
import type { PyFunction } from './function.ts';
import type { Keywords, PyValue } from './object.ts';
import { closestName } from './suggestions.ts';
import { asText, makeTuple } from './values.ts';

type Bound = (PyValue | undefined)[];

const { varargs: VARARGS, varKeywords: VAR_KEYWORDS } = CodeFlag;

export const plural = (count: number): string => (count === 1 ? '' : 's');

function callError(callee: PyFunction, message: string): PyBaseException {
  return typeError(`${asText(callee.details?.qualifiedName) ?? callee.code.description.qualifiedName}() ${message}`);
}

function missing(callee: PyFunction, kind: string, names: readonly string[]): PyBaseException {
  const quoted = names.map((name) => `'${name}'`);
  const last = quoted.pop()!;
  const list = quoted.length === 0 ? last : `${quoted.join(', ')}${quoted.length > 1 ? ',' : ''} and ${last}`;
  return callError(callee, `missing ${names.length} required ${kind} argument${plural(names.length)}: ${list}`);
}

function missingPositional(callee: PyFunction, bound: Bound, required: number): PyBaseException {
  const names = callee.code.description.varnames.filter((_, i) => i < required && bound[i] === undefined);
  return missing(callee, 'positional', names);
}

export function missingKeywordOnly(callee: PyFunction, bound: Bound = []): never {
  const { varnames, argumentCount, keywordOnlyCount } = callee.code.description;
  const names = varnames
    .slice(argumentCount, argumentCount + keywordOnlyCount)
    .filter((name, i) => bound[argumentCount + i] === undefined && !callee.keywordDefaults?.has(name));
  throw missing(callee, 'keyword-only', names);
}

function tooManyPositional(callee: PyFunction, given: number, bound: Bound): PyBaseException {
  const { argumentCount, keywordOnlyCount } = callee.code.description;
  const optional = callee.defaults?.items.length ?? 0;
  const named = bound
    .slice(argumentCount, argumentCount + keywordOnlyCount)
    .filter((value) => value !== undefined).length;
  const takes =
    optional > 0
      ? `from ${argumentCount - optional} to ${argumentCount} positional arguments`
      : `${argumentCount} positional argument${plural(argumentCount)}`;
  const also =
    named > 0 ? ` positional argument${plural(given)} (and ${named} keyword-only argument${plural(named)})` : '';
  return callError(callee, `takes ${takes} but ${given}${also} ${given === 1 && named === 0 ? 'was' : 'were'} given`);
}

function unexpectedKeyword(callee: PyFunction, name: string, keywords: readonly string[]): PyBaseException {
  const { varnames, positionalOnlyCount, argumentCount, keywordOnlyCount } = callee.code.description;
  const misplaced = varnames.slice(0, positionalOnlyCount).filter((parameter) => keywords.includes(parameter));
  if (misplaced.length > 0) {
    return callError(
      callee,
      `got some positional-only arguments passed as keyword arguments: '${misplaced.join(', ')}'`,
    );
  }
  const close = closestName(name, varnames.slice(positionalOnlyCount, argumentCount + keywordOnlyCount));
  return callError(callee, `got an unexpected keyword argument '${name}'${close ? `. Did you mean '${close}'?` : ''}`);
}

function bindKeywords(
  callee: PyFunction,
  bound: Bound,
  args: readonly PyValue[],
  keywords: readonly string[],
  rest: PyDict | undefined,
): void {
  const { namedCount, positionalOnlyCount, parameterNames } = callee.code;
  const start = args.length - keywords.length;
  for (let i = 0; i < keywords.length; i++) {
    const name = keywords[i]!;
    let index = positionalOnlyCount;
    while (index < namedCount && parameterNames[index] !== name) index++;
    if (index < namedCount) {
      if (bound[index] !== undefined) throw callError(callee, `got multiple values for argument '${name}'`);
      bound[index] = args[start + i];
    } else if (rest !== undefined) rest.setName(name, args[start + i]!);
    else throw unexpectedKeyword(callee, name, keywords);
  }
}

/** An array of `count` empty places. Literals are far cheaper than growing one. */
function unbound(count: number): Bound {
  const none = undefined;
  switch (count) {
    case 1:
      return [none];
    case 2:
      return [none, none];
    case 3:
      return [none, none, none];
    case 4:
      return [none, none, none, none];
    case 5:
      return [none, none, none, none, none];
    case 6:
      return [none, none, none, none, none, none];
    case 7:
      return [none, none, none, none, none, none, none];
    case 8:
      return [none, none, none, none, none, none, none, none];
    default:
      return blankArray(count);
  }
}

/** The value of each parameter, in the order of `varnames`. */
export function bindArguments(callee: PyFunction, args: readonly PyValue[], keywords: Keywords): Bound {
  const { argumentCount, namedCount, flags } = callee.code;
  const given = keywords === undefined ? args.length : args.length - keywords.length;
  const bound = unbound(namedCount + (flags & VARARGS ? 1 : 0) + (flags & VAR_KEYWORDS ? 1 : 0));
  for (let i = 0; i < given && i < argumentCount; i++) bound[i] = args[i];
  if (flags & VARARGS) {
    bound[namedCount] = makeTuple(
      argumentCount === 0 && given === args.length ? args : sliceOf(args, argumentCount, given),
    );
  }
  const rest = flags & VAR_KEYWORDS ? new PyDict() : undefined;
  if (rest !== undefined) bound[bound.length - 1] = rest;
  if (keywords !== undefined) bindKeywords(callee, bound, args, keywords, rest);
  if (given > argumentCount && !(flags & VARARGS)) throw tooManyPositional(callee, given, bound);

  const required = argumentCount - (callee.defaults?.items.length ?? 0);
  for (let i = given; i < argumentCount; i++) {
    if (bound[i] !== undefined) continue;
    if (i < required) throw missingPositional(callee, bound, required);
    bound[i] = callee.defaultAt(argumentCount - i);
  }
  for (let i = argumentCount; i < namedCount; i++) {
    bound[i] ??= callee.keywordDefaults?.get(callee.code.parameterNames[i]!) ?? missingKeywordOnly(callee, bound);
  }
  return bound;
}
