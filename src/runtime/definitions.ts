// What `def`, `class`, annotations and the interactive prompt need.
import {
  asInt,
  call,
  callMethod,
  isTrue,
  nameError,
  NotImplementedErrorType,
  PyCell,
  PyDict,
  raised,
  richCompare,
  runtimeError,
  state,
  type PyFrame,
  type PyFunction,
  type PyValue,
} from '../objects/index.ts';
import { findName, storeName } from './names.ts';

export const noCells: readonly PyCell[] = [];

export const makeCell = (contents?: PyValue): PyCell => new PyCell(contents);
export const contentsOf = (cell: PyCell): PyValue | undefined => cell.contents;

export function withTypeParameters(made: PyFunction, parameters: PyValue): PyFunction {
  (made.details ??= {}).typeParameters = parameters;
  return made;
}

export function loadClassBuilder(frame: PyFrame): PyValue {
  const builder = findName(frame.function.builtins, '__build_class__');
  if (builder === undefined) throw nameError('__build_class__ not found', '__build_class__');
  return builder;
}

/** The highest `annotationlib.Format` that compiled code can give: values, under any globals. */
const VALUE_WITH_FAKE_GLOBALS = 2;

export function checkAnnotationFormat(format: PyValue): void {
  if (isTrue(richCompare(asInt(format) ?? format, VALUE_WITH_FAKE_GLOBALS, 'gt')))
    throw raised(NotImplementedErrorType);
}

export function setUpAnnotations(frame: PyFrame): void {
  if (findName(frame.namespace!, '__annotations__') === undefined) storeName(frame, '__annotations__', new PyDict());
}

/** Notes that the annotated statement with that number has run. */
export function recordAnnotation(conditions: PyValue, number: number): void {
  callMethod(conditions, 'add', number);
}

export function displayValue(value: PyValue): void {
  const hook = state.interpreter.sys.get('displayhook');
  if (hook === undefined) throw runtimeError('lost sys.displayhook');
  call(hook, value);
}
