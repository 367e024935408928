// The line that follows a SyntaxError when the source would have been good Python 2.
import { textOfUnits } from '../builtins/text/units.ts';
import { FILE_KINDS, kindOf } from '../host/host.ts';
import { findStatus, readFile } from '../host/whole-files.ts';
import { writeToStandardError } from '../modules/sys/streams.ts';
import { asText, attempt, ExceptionType, state, type PyBaseException } from '../objects/index.ts';
import { parsesAsPython2 } from '../python2/syntax/parse.ts';
import { SourceError } from '../syntax/source-error.ts';
import { parse } from '../syntax/parse.ts';
import type { Options } from './options.ts';

function faultySource(error: PyBaseException, { program }: Options): string | undefined {
  if (program.kind === 'command' && error.traceback === undefined) return program.text;
  const { host } = state.interpreter;
  const path = asText(error.fields?.filename) ?? '';
  return kindOf(findStatus(host, path)?.mode ?? 0) === FILE_KINDS.S_IFREG
    ? textOfUnits(readFile(host, path))
    : undefined;
}

/** A fault found after parsing, such as `return` outside a function, is one in Python 2 as well. */
function parsesAsPython3(source: string): boolean {
  try {
    return parse(source, { mode: 'exec' }) !== undefined;
  } catch (thrown) {
    if (thrown instanceof SourceError) return false;
    throw thrown;
  }
}

export function suggestPython2(error: PyBaseException, options: Options): void {
  const source = faultySource(error, options);
  if (source === undefined || parsesAsPython3(source) || !parsesAsPython2(source)) return;
  attempt(
    () => writeToStandardError('This looks like Python 2. To run it as Python 2.7, use glasspy --python2.\n'),
    ExceptionType,
  );
}
