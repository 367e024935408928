// The embedding API for Python 2. It is bundled apart, with a copy of the core of its own.
import { detailsOf, startPython2 } from '../python2/interpreter.ts';
import { bytesOfText, textOfUnits } from '../builtins/text/units.ts';
import { installStandardModules } from '../modules/index.ts';
import type { PyCode, PyValue } from '../objects/index.ts';
import { compileParsed, parseSource, sourceFromText } from '../python2/compile.ts';
import { formatException } from '../python2/tracebacks.ts';
import { bytesFromHost, isAscii, textForHost } from '../python2/types/codecs.ts';
import { makeUnicode } from '../python2/types/layouts.ts';
import type { Node } from '../syntax/ast.ts';
import type { Python, PythonOptions } from './api.ts';
import { LibraryVolume, sharedLibraryCache, type Archive } from './library.ts';
import { startPython } from './python.ts';
import type { Dialect } from './session.ts';

function compileParts(source: string, name: string): PyCode[] {
  const filename = bytesFromHost(name);
  const { root, futureFlags } = parseSource(sourceFromText(source), filename, 'exec', 0);
  const { body } = root as Node<'Module'>;
  const last = body.at(-1)?.tag === 'Expr' ? (body.pop() as Node<'Expr'>) : undefined;
  const statements = compileParsed({ root, futureFlags }, filename, 'exec');
  if (last === undefined) return [statements];
  return [statements, compileParsed({ root: { tag: 'Expression', body: last.value }, futureFlags }, filename, 'eval')];
}

const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A `str` is text if it is UTF-8, and otherwise bytes. */
function toJavaScript(value: PyValue): unknown {
  if (typeof value !== 'string') return undefined;
  try {
    return isAscii(value) ? value : strictDecoder.decode(bytesOfText(value));
  } catch {
    return bytesOfText(value);
  }
}

function describeDialect(archive: Archive): Dialect {
  installStandardModules();
  const library = new LibraryVolume(archive);
  return {
    library,
    cache: sharedLibraryCache(library),
    start: startPython2,
    compileParts,
    formatException: (error) => textForHost(formatException(...detailsOf(error))),
    toJavaScript,
    toPython: (value) => (typeof value !== 'string' ? textOfUnits(value) : isAscii(value) ? value : makeUnicode(value)),
  };
}

let dialect: Dialect | undefined;

export function createPython2(options: PythonOptions, archive: Archive): Python {
  return startPython(options, (dialect ??= describeDialect(archive)));
}
