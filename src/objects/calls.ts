// Calling Python values from native code.
import { appended, concatenated, prepended } from './arrays.ts';
import { getAttribute } from './attributes.ts';
import { typeOf } from './core-types.ts';
import { Uncallable } from './descriptors.ts';
import { PyDict } from './dict.ts';
import { typeError } from './errors.ts';
import type { Keywords, PyObject, PyValue } from './object.ts';
import { asText } from './values.ts';

/** Something with `call0`, `call1` and so on, for calling `value` in a loop. */
export function asCallable(value: PyValue): PyObject {
  return typeof value === 'object' ? value : new Uncallable(value);
}

export function isCallable(value: PyValue): boolean {
  return typeOf(value).slots.__call__ !== undefined;
}

export function callValue(callee: PyValue, args: readonly PyValue[], keywords?: Keywords): PyValue {
  if (typeof callee !== 'object') return typeOf(callee).callInstance(callee, args, keywords);
  if (keywords !== undefined) return callee.call(args, keywords);
  switch (args.length) {
    case 0:
      return callee.call0();
    case 1:
      return callee.call1(args[0]!);
    case 2:
      return callee.call2(args[0]!, args[1]!);
    case 3:
      return callee.call3(args[0]!, args[1]!, args[2]!);
    case 4:
      return callee.call4(args[0]!, args[1]!, args[2]!, args[3]!);
    default:
      return callee.call(args);
  }
}

/** `callee(first, *args)`, with the keywords of `args`. */
export function callWithFirst(callee: PyObject, first: PyValue, args: readonly PyValue[], keywords: Keywords): PyValue {
  if (keywords !== undefined || args.length > 3) return callee.call(prepended(first, args), keywords);
  if (args.length < 2) return args.length === 0 ? callee.call1(first) : callee.call2(first, args[0]!);
  return args.length === 2
    ? callee.call3(first, args[0]!, args[1]!)
    : callee.call4(first, args[0]!, args[1]!, args[2]!);
}

export function call(callee: PyValue, ...args: PyValue[]): PyValue {
  return callValue(callee, args);
}

export function callMethod(object: PyValue, name: string, ...args: PyValue[]): PyValue {
  return callValue(getAttribute(object, name), args);
}

/** `callee(*args, **named)`. */
export function callWithDict(callee: PyValue, args: readonly PyValue[], named: PyDict | undefined): PyValue {
  if (named === undefined || named.size === 0) return callValue(callee, args);
  const { keys, values } = named.exact;
  let plainCount = 0;
  while (plainCount < keys.length && typeof keys[plainCount] === 'string') plainCount++;
  if (plainCount === keys.length) {
    if (plainCount === 1) return callValue(callee, appended(args, values[0]!), [keys[0] as string]);
    return callValue(callee, concatenated(args, values as PyValue[]), keys.slice() as string[]);
  }
  const all = args.slice();
  const keywords: string[] = [];
  for (let i = named.first; i < named.keys.length; i++) {
    const key = named.keys[i];
    if (key === undefined) continue;
    const name = typeof key === 'string' ? key : asText(key);
    if (name === undefined) throw typeError('keywords must be strings');
    keywords.push(name);
    all.push(named.values[i]!);
  }
  return callValue(callee, all, keywords);
}

export function positionalOf(args: readonly PyValue[], keywords: Keywords): readonly PyValue[] {
  return keywords === undefined ? args : args.slice(0, args.length - keywords.length);
}

export function keywordsOf(args: readonly PyValue[], keywords: Keywords): PyDict | undefined {
  if (keywords === undefined) return undefined;
  const named = new PyDict();
  keywords.forEach((name, i) => named.setName(name, args[args.length - keywords.length + i]!));
  return named;
}
