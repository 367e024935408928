// The report of an uncaught exception, in Python 2's layout.
import { textOfUnits } from '../builtins/text/units.ts';
import { FILE_KINDS, kindOf } from '../host/host.ts';
import { findStatus, readFile } from '../host/whole-files.ts';
import {
  asInt,
  asText,
  attempt,
  BaseExceptionType,
  findAttribute,
  None,
  PyTraceback,
  PyType,
  state,
  type PyValue,
} from '../objects/index.ts';
import { moduleNameOf } from './types/classes.ts';
import { textForHost, toStr } from './types/codecs.ts';

const USUAL_LIMIT = 1000;

function linesOf(filename: string): string[] {
  const { host } = state.interpreter;
  const path = textForHost(filename);
  return kindOf(findStatus(host, path)?.mode ?? 0) === FILE_KINDS.S_IFREG
    ? textOfUnits(readFile(host, path)).split(/\r\n?|\n/)
    : [];
}

function describeFrames(first: PyTraceback): string {
  const entries: PyTraceback[] = [];
  for (let entry: PyTraceback | undefined = first; entry !== undefined; entry = entry.next) entries.push(entry);
  const limit = Number(asInt(state.interpreter.sys.get('tracebacklimit')) ?? USUAL_LIMIT);
  const files = new Map<string, string[]>();
  const describe = ({ frame: { code }, site, line = code.lineAt(site) }: PyTraceback): string => {
    if (!files.has(code.filename)) files.set(code.filename, linesOf(code.filename));
    const text = files.get(code.filename)![line - 1]?.replace(/^[ \t\f]+/, '');
    return `  File "${code.filename}", line ${line}, in ${code.description.name}\n${text === undefined ? '' : `    ${text}\n`}`;
  };
  return limit <= 0 ? '' : `Traceback (most recent call last):\n${entries.slice(-limit).map(describe).join('')}`;
}

function describeSyntaxPlace(error: PyValue): string {
  const [filename, line, offset, text] = ['filename', 'lineno', 'offset', 'text'].map((name) =>
    findAttribute(error, name),
  );
  const place = `  File "${asText(filename) ?? '<string>'}", line ${asInt(line)}\n`;
  const source = asText(text)?.replace(/\n$/, '');
  if (source === undefined) return place;
  const shown = source.replace(/^[ \t]+/, '');
  const column =
    asInt(offset) === undefined
      ? undefined
      : Math.min(Number(asInt(offset)), source.length) - (source.length - shown.length);
  return `${place}    ${shown}\n${column === undefined ? '' : `    ${' '.repeat(Math.max(0, column - 1))}^\n`}`;
}

export function nameOfClass(type: PyValue): string {
  if (!(type instanceof PyType)) return toStr(type);
  const module = asText(moduleNameOf(type));
  return module === 'exceptions' ? type.name : `${module ?? '<unknown>'}.${type.name}`;
}

export function formatException(type: PyValue, error: PyValue, traceback: PyValue): string {
  const isSyntax =
    findAttribute(error, 'print_file_and_line') !== undefined && asInt(findAttribute(error, 'lineno')) !== undefined;
  const subject = isSyntax ? findAttribute(error, 'msg')! : error;
  const message =
    subject === None ? '' : (attempt(() => toStr(subject), BaseExceptionType) ?? '<exception str() failed>');
  const frames = traceback instanceof PyTraceback ? describeFrames(traceback) : '';
  return `${frames}${isSyntax ? describeSyntaxPlace(error) : ''}${nameOfClass(type)}${message === '' ? '' : ': '}${message}\n`;
}
