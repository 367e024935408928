// The module `_dialect`: what the library's Python modules need from the interpreter.
import { libraryPath } from '../../modules/sys/settings.ts';
import { attempt, exceptionTypes, nativeModule, None } from '../../objects/index.ts';
import { CompileFlag } from '../../syntax/flags.ts';
import { compileSource } from '../compile.ts';
import { loadSource } from '../importing.ts';
import { sourceOf } from '../runtime/evaluation.ts';
import { classobjType, instanceType } from '../types/classic.ts';
import { PyUnicode } from '../types/layouts.ts';
import { bytesFromHost, textForHost } from '../types/codecs.ts';

export const dialectModule = nativeModule('_dialect', 'What the library needs from the interpreter.', (module) => {
  module
    .value('modern_library', bytesFromHost(libraryPath()))
    .types(classobjType, instanceType)
    .function(
      'text_of(string: str, /)',
      "Give the characters of a string as Python 3's str, for code that needs one.",
      (text) => text,
    )
    .function('unicode_of(text: str, /)', 'Undo text_of, to unicode.', (text) => new PyUnicode(text))
    .function(
      'load_source(name: text, path: str, folder: str? = None, /)',
      'Run a file as the module or package of that name.',
      (name, path, folder) =>
        loadSource(name, { path: textForHost(path), folder: folder === undefined ? undefined : textForHost(folder) }),
    )
    .function(
      'compile_command(source, filename: text, mode: text, flags: int, /)',
      'Compile source, or give None if more of it is due.',
      (source, filename, mode, flags) => {
        const all = flags | CompileFlag.dontImplyDedent | CompileFlag.allowIncompleteInput;
        const compile = (): ReturnType<typeof compileSource> =>
          compileSource(sourceOf(source)!, filename, mode === 'eval' || mode === 'exec' ? mode : 'single', all);
        return attempt(compile, exceptionTypes.get('_IncompleteInputError')!) ?? None;
      },
    );
});
