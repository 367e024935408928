// The signature strings of native functions, read twice: by the type checker, for the types of a
// body's parameters, and at run time, for the binder.
//
//   name                    any value
//   name: converter         converted first; see converters.ts
//   name: converter?        as above, but None arrives as `undefined`
//   name=default            None, True, False, a number, a quoted string, () or b''
//   name=<absent>           arrives as `undefined` when left out
//   /  *  *args  **kwargs   as in Python; `args` is an array, `kwargs` a dict or `undefined`
import type { PyDict } from '../dict.ts';
import { systemError } from '../errors.ts';
import { None, type PyValue } from '../object.ts';
import { emptyTuple, makeFloat, makeInt, PyBytes } from '../values.ts';
import { converters, type Converter } from './converters.ts';

type Converted<Name extends string> = Name extends `${infer Inner}?`
  ? Converted<Inner> | undefined
  : Name extends keyof typeof converters
    ? ReturnType<(typeof converters)[Name]>
    : never;

type ParameterType<Text extends string> = Text extends `**${string}`
  ? PyDict | undefined
  : Text extends `*${string}`
    ? readonly PyValue[]
    : Text extends `${string}: ${infer Name} = ${infer Default}`
      ? Converted<Name> | (Default extends '<absent>' ? undefined : never)
      : Text extends `${string}=${infer Default}`
        ? PyValue | (Default extends '<absent>' ? undefined : never)
        : Text extends `${string}: ${infer Name}`
          ? Converted<Name>
          : PyValue;

type One<Text extends string> = Text extends '' | '/' | '*' ? [] : [ParameterType<Text>];
type Each<List extends string> = List extends `${infer Head}, ${infer Tail}`
  ? [...One<Head>, ...Each<Tail>]
  : One<List>;

/** The types of the arguments that a body receives. */
export type Arguments<Text extends string> = Text extends `${string}(${infer List})` ? Each<List> : never;

export const PASSES_NOTHING = 0;
export const PASSES_ANYTHING = 1;
export const PASSES_STRINGS = 2;
export const PASSES_WORDS = 3;

function passedBy(annotation: string | undefined): number {
  if (annotation === undefined) return PASSES_ANYTHING;
  if (/^(str|text)\??$/.test(annotation)) return PASSES_STRINGS;
  return /^(index|ssize|int|bound|float)\??$/.test(annotation) ? PASSES_WORDS : PASSES_NOTHING;
}

export interface Parameter {
  name: string;
  /** Takes the argument to what the body receives. */
  convert: ((value: PyValue) => unknown) | undefined;
  /** The arguments that `convert` would give back as they are. */
  passes: number;
  isRequired: boolean;
  /** What the body receives when the argument is left out. */
  fallback: unknown;
}

export interface Signature {
  /** The positional parameters, then the keyword-only ones. */
  parameters: Parameter[];
  positionalOnlyCount: number;
  positionalCount: number;
  requiredPositionalCount: number;
  hasVarargs: boolean;
  hasVarKeywords: boolean;
  /** The parameters as `__text_signature__` gives them. */
  text: string[];
}

const CONSTANTS = new Map<string, PyValue>([
  ['None', None],
  ['True', true],
  ['False', false],
]);

function parseDefault(text: string): PyValue {
  if (text === '()') return emptyTuple;
  if (text === 'sys.maxsize') return 2n ** 63n - 1n;
  if (text.startsWith("'")) return JSON.parse(`"${text.slice(1, -1).replaceAll('"', '\\"')}"`) as string;
  if (text.startsWith("b'"))
    return new PyBytes(Uint8Array.from(parseDefault(text.slice(1)) as string, (byte) => byte.charCodeAt(0)));
  if (/^(-?\d+|0[ox][\da-f]+)$/.test(text)) return makeInt(BigInt(text));
  if (/^-?\d/.test(text)) return makeFloat(Number(text));
  const constant = CONSTANTS.get(text);
  if (constant === undefined) throw systemError(`unknown default in a native signature: ${text}`);
  return constant;
}

function converterFor(annotation: string | undefined, label: string): Parameter['convert'] {
  if (annotation === undefined) return undefined;
  const allowsNone = annotation.endsWith('?');
  const convert = (converters as Record<string, Converter | undefined>)[
    allowsNone ? annotation.slice(0, -1) : annotation
  ];
  if (convert === undefined) throw systemError(`unknown converter in a native signature: ${annotation}`);
  const subject = { label, allowsNone };
  return allowsNone
    ? (value) => (value === None ? undefined : convert(value, subject))
    : (value) => convert(value, subject);
}

export function parseSignature(name: string, source: string): Signature {
  const list = source.slice(source.indexOf('(') + 1, -1);
  const pieces = list === '' ? [] : list.split(', ');
  const signature: Signature = {
    parameters: [],
    positionalOnlyCount: Math.max(0, pieces.indexOf('/')),
    positionalCount: 0,
    requiredPositionalCount: 0,
    hasVarargs: false,
    hasVarKeywords: false,
    text: [],
  };
  let isPositional = true;
  for (const piece of pieces) {
    const [, parameter, annotation, written] = /^(\w+)(?:: ([\w?]+))?(?: ?= ?(.*))?$/s.exec(piece) ?? [];
    if (parameter === undefined) {
      if (piece.startsWith('**')) signature.hasVarKeywords = true;
      else if (piece.startsWith('*')) [isPositional, signature.hasVarargs] = [false, piece !== '*'];
      signature.text.push(piece);
      continue;
    }
    const index = signature.parameters.length;
    const isOnlyOne = pieces.length === 2 && written === undefined;
    const place = index >= signature.positionalOnlyCount ? ` '${parameter}'` : isOnlyOne ? '' : ` ${index + 1}`;
    const convert = converterFor(annotation, `${name}() argument${place}`);
    const value = written === undefined || written === '<absent>' ? undefined : parseDefault(written);
    const fallback = value === undefined || convert === undefined ? value : convert(value);
    signature.parameters.push({
      name: parameter,
      convert,
      passes: passedBy(annotation),
      isRequired: written === undefined,
      fallback,
    });
    signature.text.push(
      written === undefined ? parameter : `${parameter}=${written.replace('<absent>', '<unrepresentable>')}`,
    );
    if (isPositional) signature.positionalCount++;
    if (isPositional && written === undefined) signature.requiredPositionalCount++;
  }
  return signature;
}
