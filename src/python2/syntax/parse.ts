// The entry to the Python 2 parser. Like the rest of this folder, it knows nothing of objects.
import type { Root } from '../../syntax/ast.ts';
import { prepareSource } from '../../syntax/parse.ts';
import { SourceError } from '../../syntax/source-error.ts';
import type { Python2Options } from './expressions.ts';
import { Python2Parser } from './statements.ts';
import { Python2Tokenizer } from './tokenizer.ts';

export interface Parsed {
  root: Root;
  futureFlags: number;
}

/** `source` has one character for each byte. */
export function parsePython2(source: string, options: Python2Options): Parsed {
  const parser = new Python2Parser(new Python2Tokenizer(prepareSource(source, options.mode), {}), options);
  return { root: parser.parse(), futureFlags: parser.futureFlags };
}

export function parsesAsPython2(source: string): boolean {
  try {
    return (
      parsePython2(source, { mode: 'exec', decode: (bytes) => bytes, lookupCharacterName: () => '?' }) !== undefined
    );
  } catch (thrown) {
    if (thrown instanceof SourceError) return false;
    throw thrown;
  }
}
