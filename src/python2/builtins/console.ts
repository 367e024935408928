// The built-in functions that read and write.
import {
  asStr,
  asText,
  callMethod,
  EOFErrorType,
  errorOf,
  getItem,
  None,
  PySlice,
  typeError,
  typeName,
  type ModuleBuilder,
  type PyDict,
  type PyValue,
} from '../../objects/index.ts';
import { evaluate } from '../runtime/evaluation.ts';
import { flushQuietly, standardStream, startPrint, swapSoftspace, writeValue } from '../runtime/printing.ts';
import { fileType, openNamed, PyFile } from '../types/file.ts';
import { makeUnicode, PyUnicode } from '../types/layouts.ts';

function print(values: readonly PyValue[], named: PyDict | undefined): PyValue {
  const unknown = named?.keyArray().find((name) => name !== 'sep' && name !== 'end' && name !== 'file');
  if (unknown !== undefined) throw typeError(`'${asText(unknown)}' is an invalid keyword argument for this function`);
  const file = startPrint(named?.get('file') ?? None);
  if (file === None) return None;
  const isText = [...values, ...(named?.valueArray() ?? [])].some((value) => value instanceof PyUnicode);
  const option = (name: string, usual: string): PyValue => {
    const value = named?.get(name) ?? None;
    if (value === None) return isText ? makeUnicode(usual) : usual;
    if (asStr(value) === undefined) throw typeError(`${name} must be None, str or unicode, not ${typeName(value)}`);
    return value;
  };
  const [separator, ending] = [option('sep', ' '), option('end', '\n')];
  values.forEach((value, i) => {
    if (i > 0) writeValue(file, separator);
    writeValue(file, value);
  });
  writeValue(file, ending);
  return None;
}

function rawInput(prompt: PyValue | undefined): PyValue {
  const [input, output] = [standardStream('stdin'), standardStream('stdout')];
  if (swapSoftspace(output, 0)) writeValue(output, ' ');
  if (prompt !== undefined) writeValue(output, prompt);
  flushQuietly(output);
  const line = callMethod(input, 'readline');
  const text = asText(line);
  if (text === undefined) throw typeError(`object.readline() returned non-string (${typeName(line)})`);
  if (text === '') throw errorOf(EOFErrorType, 'EOF when reading a line');
  return text.endsWith('\n') ? getItem(line, new PySlice(None, -1)) : line;
}

export function addConsoleFunctions(module: ModuleBuilder): void {
  module
    .types(fileType)
    .function("open(name, mode: text = 'r', buffering: int = -1)", 'Open a file.', (name, mode, buffering) =>
      openNamed(new PyFile(), name, mode, buffering),
    )
    .function('print(*args, **kwargs)', 'Write the values to a stream, by default sys.stdout.', print)
    .function('raw_input(prompt=<absent>, /)', 'Show the prompt, and read a line from standard input.', rawInput)
    .function('input(prompt=<absent>, /)', 'Read a line, and evaluate it.', (prompt) =>
      evaluate(rawInput(prompt), None, None),
    );
}
