// Writing to whatever `sys.stderr` is now.
import { callMethod, makeStr, None, state } from '../../objects/index.ts';

export function writeToStandardError(text: string): void {
  const stream = state.interpreter.sys.get('stderr') ?? None;
  if (stream !== None) callMethod(stream, 'write', makeStr(text));
}
