// The module _io, and the built-in functions and streams that rest on it.
import {
  attempt,
  BaseExceptionType,
  exceptionTypes,
  interpreterLocal,
  ModuleBuilder,
  makeModule,
  nativeModule,
  None,
  repr,
  reportUnraisable,
  type PyValue,
} from '../../objects/index.ts';
import { unflushedFiles } from '../posix/unflushed.ts';
import { bufferedBaseType, ioBaseType, rawBaseType, textBaseType } from './base.ts';
import { bufferedPairType, bufferedRandomType, bufferedReaderType, bufferedWriterType } from './buffered-types.ts';
import { bytesIOBufferType, bytesIOType } from './bytes-io.ts';
import { DEFAULT_BUFFER_SIZE, UnsupportedOperationType } from './common.ts';
import { input, print, printPlainly } from './console.ts';
import { fileIOType } from './file-io.ts';
import { newlineDecoderType } from './newlines.ts';
import { open, OPEN_SIGNATURE } from './open.ts';
import { stringIOType } from './string-io.ts';
import { textWrapperType } from './text-wrapper.ts';

export { createStandardStreams } from './console.ts';

/** `builtins.open` and `io.open` are one object. */
const openFunction = interpreterLocal((): PyValue => {
  const builder = new ModuleBuilder('_io', makeModule('_io')).function(
    OPEN_SIGNATURE,
    'Open a file, and give a stream for it.',
    open,
  );
  return builder.module.dict.get('open')!;
});

export function addInputOutput(module: ModuleBuilder): void {
  module
    .value('open', openFunction())
    .function(
      "print(*args, sep=' ', end='\\n', file=None, flush: truth = False)",
      'Write the values to a stream, by default sys.stdout.',
      print,
      { 1: (a) => printPlainly([a]), 2: (a, b) => printPlainly([a, b]), 3: (a, b, c) => printPlainly([a, b, c]) },
    )
    .function('input(prompt=<absent>, /)', 'Show the prompt, and read a line from standard input.', input);
}

/** Writes out all that open files still hold. A failure goes to `sys.unraisablehook`. */
export function flushAllFiles(): void {
  const files = unflushedFiles();
  for (const file of files) {
    files.delete(file);
    attempt(
      () => file.passOn(),
      BaseExceptionType,
      (error) => reportUnraisable(error, `Exception ignored while finalizing file ${repr(file)}`),
    );
  }
}

export default nativeModule('_io', 'Files and streams. Use them through the module io.', (module) => {
  module
    .types(ioBaseType, rawBaseType, bufferedBaseType, textBaseType, fileIOType, textWrapperType, newlineDecoderType)
    .types(bufferedReaderType, bufferedWriterType, bufferedRandomType, bufferedPairType)
    .types(
      bytesIOType,
      bytesIOBufferType,
      stringIOType,
      UnsupportedOperationType,
      exceptionTypes.get('BlockingIOError')!,
    )
    .values({ DEFAULT_BUFFER_SIZE, open: openFunction() })
    .function('open_code(path: str)', 'Open a file of code for reading as bytes.', (path) =>
      open(path, 'rb', -1, undefined, undefined, undefined, true, None),
    )
    .function(
      'text_encoding(encoding, stacklevel: int = 2, /)',
      'The encoding given, or for None the default.',
      (encoding) => (encoding === None ? 'utf-8' : encoding),
    );
});
