// The types that the object model itself must name. They start empty: builtins/ declares their members.
// This is the only file here that runs the others' code while loading, so index.ts loads it first.
import { DerivedDict } from './derived-dict.ts';
import { nativeType, PyType, shieldOf, type Layout } from './type.ts';
import { PyCode } from './code.ts';
import {
  PyBuiltinFunction,
  PyClassMethod,
  PyClassMethodDescriptor,
  PyGetSet,
  PyMember,
  PyMethod,
  PyMethodDescriptor,
  PyMethodWrapper,
  PyProperty,
  PySlotWrapper,
  PyStaticMethod,
} from './descriptors.ts';
import { dialect } from './dialect.ts';
import { PyDict } from './dict.ts';
import { PyBaseException, PyTraceback } from './exception.ts';
import { PyFrame } from './frame.ts';
import { PyFunction } from './function.ts';
import { PyAsyncGenerator, PyCoroutine, PyGenerator } from './generator.ts';
import { SequenceIterator } from './iteration.ts';
import { PyModule } from './module.ts';
import { PyEllipsis, PyNone, PyNotImplemented, PyObject, type PyValue } from './object.ts';
import {
  PyBytes,
  PyCell,
  PyComplex,
  PyFloat,
  PyIntObject,
  PyList,
  PyMappingProxy,
  PySlice,
  PyStrObject,
  PyTuple,
  PyWideStr,
} from './values.ts';

export const objectType = nativeType('object', undefined, PyObject);
const core = (name: string, layout: Layout): PyType => nativeType(name, objectType, layout);

export const typeType = core('type', PyType);
export const noneType = core('NoneType', PyNone);
export const notImplementedType = core('NotImplementedType', PyNotImplemented);
export const ellipsisType = core('ellipsis', PyEllipsis);
export const intType = core('int', PyIntObject);
export const boolType = nativeType('bool', intType, PyIntObject);
export const floatType = core('float', PyFloat);
export const complexType = core('complex', PyComplex);
export const strType = core('str', PyStrObject);
export const bytesType = core('bytes', PyBytes);
export const tupleType = core('tuple', PyTuple);
export const listType = core('list', PyList);
export const dictType = core('dict', PyDict);
export const sliceType = core('slice', PySlice);
export const cellType = core('cell', PyCell);
export const mappingProxyType = core('mappingproxy', PyMappingProxy);
export const sequenceIteratorType = core('iterator', SequenceIterator);
export const moduleType = core('module', PyModule);
export const codeType = core('code', PyCode);
export const frameType = core('frame', PyFrame);
export const tracebackType = core('traceback', PyTraceback);
export const functionType = core('function', PyFunction);
export const methodType = core('method', PyMethod);
export const generatorType = core('generator', PyGenerator);
export const coroutineType = core('coroutine', PyCoroutine);
export const asyncGeneratorType = core('async_generator', PyAsyncGenerator);
export const builtinFunctionType = core('builtin_function_or_method', PyBuiltinFunction);
export const methodDescriptorType = core('method_descriptor', PyMethodDescriptor);
export const classMethodDescriptorType = core('classmethod_descriptor', PyClassMethodDescriptor);
export const slotWrapperType = core('wrapper_descriptor', PySlotWrapper);
export const methodWrapperType = core('method-wrapper', PyMethodWrapper);
export const getSetType = core('getset_descriptor', PyGetSet);
export const memberType = core('member_descriptor', PyMember);
export const propertyType = core('property', PyProperty);
export const staticMethodType = core('staticmethod', PyStaticMethod);
export const classMethodType = core('classmethod', PyClassMethod);

objectType.pyType = typeType.pyType = typeType;
PyWideStr.prototype.pyType = strType;
Object.setPrototypeOf(DerivedDict.prototype, shieldOf(PyDict.prototype));
for (const type of [typeType, functionType, moduleType]) {
  type.hasDict = type.isWeaklyReferenceable = true;
  type.inlinesAttributes = false;
}
staticMethodType.inlinesAttributes = false;
for (const type of [intType, boolType, floatType, strType, bytesType, tupleType, listType, dictType])
  type.matchesSelf = true;
tupleType.collectionKind = listType.collectionKind = 'sequence';
dictType.collectionKind = mappingProxyType.collectionKind = 'mapping';

/** The engine has seen this meet every class. Where only a built-in container matters, a hot path reads `pyType` itself. */
export function typeOf(value: PyValue): PyType {
  if (typeof value === 'object') return value.pyType;
  if (typeof value === 'string') return strType;
  if (typeof value === 'number') return Number.isInteger(value) ? intType : floatType;
  return typeof value === 'boolean' ? boolType : typeOfBigInt(value);
}

function typeOfBigInt(value: bigint): PyType {
  return dialect.typeOfBigInt?.(value) ?? intType;
}

/** The name of a value's type, as error messages give it. */
export function typeName(value: PyValue): string {
  return typeOf(value).displayName;
}

/** Whether a value's real type is `type` or derives from it. Unlike `isinstance`, it runs no Python code. */
export function hasType(value: PyValue, type: PyType): boolean {
  const actual = typeOf(value);
  return actual === type || actual.isSubtypeOf(type);
}

/** The built-in exception classes by name. builtins/exceptions/ adds those that the object model never names. */
export const exceptionTypes = new Map<string, PyType>();

export function exceptionType(name: string, base: PyType, layout: Layout = base.layout): PyType {
  const type = nativeType(name, base, layout);
  type.isSubclassable = type.hasDict = true;
  if (type.module === 'builtins') exceptionTypes.set(name, type);
  return type;
}

export const BaseExceptionType = exceptionType('BaseException', objectType, PyBaseException);
export const GeneratorExitType = exceptionType('GeneratorExit', BaseExceptionType);
export const KeyboardInterruptType = exceptionType('KeyboardInterrupt', BaseExceptionType);
export const SystemExitType = exceptionType('SystemExit', BaseExceptionType);
export const ExceptionType = exceptionType('Exception', BaseExceptionType);
export const ArithmeticErrorType = exceptionType('ArithmeticError', ExceptionType);
export const FloatingPointErrorType = exceptionType('FloatingPointError', ArithmeticErrorType);
export const OverflowErrorType = exceptionType('OverflowError', ArithmeticErrorType);
export const ZeroDivisionErrorType = exceptionType('ZeroDivisionError', ArithmeticErrorType);
export const AssertionErrorType = exceptionType('AssertionError', ExceptionType);
export const AttributeErrorType = exceptionType('AttributeError', ExceptionType);
export const BufferErrorType = exceptionType('BufferError', ExceptionType);
export const EOFErrorType = exceptionType('EOFError', ExceptionType);
export const ImportErrorType = exceptionType('ImportError', ExceptionType);
export const ModuleNotFoundErrorType = exceptionType('ModuleNotFoundError', ImportErrorType);
export const LookupErrorType = exceptionType('LookupError', ExceptionType);
export const IndexErrorType = exceptionType('IndexError', LookupErrorType);
export const KeyErrorType = exceptionType('KeyError', LookupErrorType);
export const MemoryErrorType = exceptionType('MemoryError', ExceptionType);
export const NameErrorType = exceptionType('NameError', ExceptionType);
export const UnboundLocalErrorType = exceptionType('UnboundLocalError', NameErrorType);
export const OSErrorType = exceptionType('OSError', ExceptionType);
export const ReferenceErrorType = exceptionType('ReferenceError', ExceptionType);
export const RuntimeErrorType = exceptionType('RuntimeError', ExceptionType);
export const NotImplementedErrorType = exceptionType('NotImplementedError', RuntimeErrorType);
export const RecursionErrorType = exceptionType('RecursionError', RuntimeErrorType);
export const StopAsyncIterationType = exceptionType('StopAsyncIteration', ExceptionType);
export const StopIterationType = exceptionType('StopIteration', ExceptionType);
export const SyntaxErrorType = exceptionType('SyntaxError', ExceptionType);
export const IndentationErrorType = exceptionType('IndentationError', SyntaxErrorType);
export const TabErrorType = exceptionType('TabError', IndentationErrorType);
export const SystemErrorType = exceptionType('SystemError', ExceptionType);
export const TypeErrorType = exceptionType('TypeError', ExceptionType);
export const ValueErrorType = exceptionType('ValueError', ExceptionType);
export const UnicodeErrorType = exceptionType('UnicodeError', ValueErrorType);
export const UnicodeDecodeErrorType = exceptionType('UnicodeDecodeError', UnicodeErrorType);
export const UnicodeEncodeErrorType = exceptionType('UnicodeEncodeError', UnicodeErrorType);
export const UnicodeTranslateErrorType = exceptionType('UnicodeTranslateError', UnicodeErrorType);
export const WarningType = exceptionType('Warning', ExceptionType);
export const BytesWarningType = exceptionType('BytesWarning', WarningType);
export const DeprecationWarningType = exceptionType('DeprecationWarning', WarningType);
export const EncodingWarningType = exceptionType('EncodingWarning', WarningType);
export const FutureWarningType = exceptionType('FutureWarning', WarningType);
export const ImportWarningType = exceptionType('ImportWarning', WarningType);
export const PendingDeprecationWarningType = exceptionType('PendingDeprecationWarning', WarningType);
export const ResourceWarningType = exceptionType('ResourceWarning', WarningType);
export const RuntimeWarningType = exceptionType('RuntimeWarning', WarningType);
export const SyntaxWarningType = exceptionType('SyntaxWarning', WarningType);
export const UnicodeWarningType = exceptionType('UnicodeWarning', WarningType);
export const UserWarningType = exceptionType('UserWarning', WarningType);
