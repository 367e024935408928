// The module `__builtin__`: what it shares with Python 3's, and its own.
import { bytesOfText } from '../../builtins/text/units.ts';
import {
  None,
  strType,
  typeError,
  valueError,
  type ModuleBuilder,
  type PyDict,
  type PyValue,
} from '../../objects/index.ts';
import { CompileFlag } from '../../syntax/flags.ts';
import { compileFileContents, compileParsed, compileSource, parseSource } from '../compile.ts';
import { importByName, reload } from '../importing.ts';
import { evaluate, inheritedFlags, sourceOf } from '../runtime/evaluation.ts';
import { FUTURE_FLAGS } from '../syntax/tree.ts';
import { words } from '../types/amend.ts';
import { bufferType } from '../types/buffers.ts';
import { python2Exceptions } from '../types/exceptions.ts';
import { openNamed, PyFile } from '../types/file.ts';
import { basestringType, longType, unicodeType } from '../types/layouts.ts';
import { addConsoleFunctions } from './console.ts';
import { addObjectFunctions } from './objects.ts';
import { addSequenceFunctions } from './sequences.ts';
import { objectToTree, treeToObject } from '../modules/_ast.ts';

const SHARED = words(
  'Ellipsis False None NotImplemented True __debug__ abs all any bin bool bytearray classmethod complex copyright credits ' +
    'delattr dict divmod enumerate exit float frozenset getattr globals hash help id int issubclass iter len license list ' +
    'max memoryview min next object ord pow property quit reversed set setattr slice staticmethod str super tuple type',
);

const KNOWN_FLAGS = FUTURE_FLAGS | CompileFlag.dontImplyDedent | CompileFlag.onlyAst | 0x10;

function compile(given: PyValue, filename: string, mode: string, ownFlags: number, dontInherit: boolean): PyValue {
  if (ownFlags & ~KNOWN_FLAGS) throw valueError('compile(): unrecognised flags');
  if (mode !== 'exec' && mode !== 'eval' && mode !== 'single')
    throw valueError("compile() arg 3 must be 'exec', 'eval' or 'single'");
  const flags = dontInherit ? ownFlags : ownFlags | inheritedFlags();
  const source = sourceOf(given);
  if (source !== undefined)
    return flags & CompileFlag.onlyAst
      ? treeToObject(parseSource(source, filename, mode, flags).root)
      : compileSource(source, filename, mode, flags);
  const parsed = objectToTree(given, mode, flags & FUTURE_FLAGS);
  if (parsed === undefined) throw typeError('expected a readable buffer object');
  return flags & CompileFlag.onlyAst ? given : compileParsed(parsed, filename, mode);
}

function executeFile(filename: string, globals: PyValue, locals: PyValue): PyValue {
  const file = openNamed(new PyFile(), filename, 'r', -1);
  const contents = file.read('read', -1);
  file.close();
  evaluate(compileFileContents(bytesOfText(contents), filename), globals, locals);
  return None;
}

/** `modern` holds Python 3's built-in names. */
export function addBuiltins(module: ModuleBuilder, modern: PyDict): void {
  for (const name of SHARED) module.value(name, modern.get(name)!);
  for (const add of [addConsoleFunctions, addObjectFunctions, addSequenceFunctions]) add(module);
  module
    .types(...python2Exceptions, basestringType, unicodeType, longType, bufferType)
    .value('bytes', strType)
    .function(
      'compile(source, filename: text, mode: text, flags: int = 0, dont_inherit: truth = False)',
      'Compile source into a code object, or into a syntax tree.',
      compile,
    )
    .function('eval(source, globals=None, locals=None, /)', 'Evaluate an expression.', evaluate)
    .function('execfile(filename: text, globals=None, locals=None, /)', 'Run the statements in a file.', executeFile)
    .function('reload(module, /)', "Run a module's file again, in the same module.", reload)
    .function(
      '__import__(name: text, globals=None, locals=None, fromlist=(), level: int = -1)',
      'Import a module, as the import statement does.',
      importByName,
    );
}
