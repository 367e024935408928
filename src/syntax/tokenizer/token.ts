/** Tokens, and the tables of keywords and operators. */

import type { Span } from '../ast.ts';

/** Columns are -1 for the tokens that have no text: INDENT, DEDENT and ENDMARKER. */
export interface Token extends Span {
  /** A keyword or operator is its own type. Other types are named as in the `token` module. */
  type: string;
  text: string;
  /** Where the text begins in the tokenizer's source. */
  start: number;
  /** How many brackets are open after this token. */
  level: number;
}

/** Maps each word to itself, so that a look-up yields an interned string, which compares by identity. */
export function internTable(words: string): Map<string, string> {
  return new Map(Object.keys(Object.fromEntries(words.split(' ').map((word) => [word, 0]))).map((key) => [key, key]));
}

export const KEYWORDS = internTable(
  'False None True and as assert async await break class continue def del elif else except finally for from ' +
    'global if import in is lambda nonlocal not or pass raise return try while with yield',
);

export const OPERATORS = internTable(
  '! % & ( ) * + , - . / : ; < = > @ [ ] ^ { | } ~ != %= &= ** *= += -= -> // /= := << <= <> == >= >> @= ^= |= ' +
    '**= ... //= <<= >>=',
);
