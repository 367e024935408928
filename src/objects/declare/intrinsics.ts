// The built-ins that generated code can do by itself. It knows one by its number, whatever name it was found by.
import type { PyType } from '../type.ts';

export const INTRINSICS = [
  'len',
  'abs',
  'min',
  'max',
  'isinstance',
  'ord',
  'int',
  'float',
  'next',
  'getattr',
  'math.sqrt',
  'math.floor',
  'list.append',
  'list.pop',
  'dict.get',
] as const;

export type Intrinsic = (typeof INTRINSICS)[number];

const numbers = new Map<unknown, number>();

/** Says that a native function with this body is that built-in. */
export function intrinsic<Body>(name: Intrinsic, body: Body): Body {
  numbers.set(body, INTRINSICS.indexOf(name) + 1);
  return body;
}

export function intrinsicType(name: Intrinsic, type: PyType): void {
  type.intrinsic = INTRINSICS.indexOf(name) + 1;
}

/** The number of a native function's body, or 0. */
export const intrinsicNumber = (body: unknown): number => numbers.get(body) ?? 0;
