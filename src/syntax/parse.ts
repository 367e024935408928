/** The entry to the parser: source text in, syntax tree out. Faults are thrown as `SourceError`. */

import type { Root } from './ast.ts';
import { CompileFlag } from './flags.ts';
import type { ParseOptions } from './parser/cursor.ts';
import { Parser } from './parser/parser.ts';
import { SourceError } from './source-error.ts';
import { Tokenizer } from './tokenizer/tokenizer.ts';

export type { ParseOptions };

/** Gives source the line endings that the tokenizer expects. */
export function prepareSource(source: string, mode: ParseOptions['mode']): string {
  if (source.includes('\0')) throw new SourceError('SyntaxError', 'source code string cannot contain null bytes');
  const text = source.includes('\r') ? source.replace(/\r\n?/g, '\n') : source;
  return mode === 'exec' && !text.endsWith('\n') ? `${text}\n` : text;
}

export function parse(source: string, options: ParseOptions): Root {
  const typeComments = ((options.flags ?? 0) & CompileFlag.typeComments) !== 0;
  const tokenizer = new Tokenizer(prepareSource(source, options.mode), { warn: options.warn, typeComments });
  return new Parser(tokenizer, options).parse();
}
