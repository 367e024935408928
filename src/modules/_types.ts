// `_types`: names for the built-in types that `builtins` does not hold.
import { namespaceType } from '../builtins/classes/namespace.ts';
import { genericAliasType } from '../builtins/classes/typing/generic-alias.ts';
import { unionType } from '../builtins/classes/typing/union.ts';
import {
  asyncGeneratorType,
  builtinFunctionType,
  builtinType,
  cellType,
  classMethodDescriptorType,
  codeType,
  coroutineType,
  ellipsisType,
  frameType,
  functionType,
  generatorType,
  getSetType,
  mappingProxyType,
  memberType,
  methodDescriptorType,
  methodType,
  methodWrapperType,
  moduleType,
  nativeModule,
  noneType,
  notImplementedType,
  PyObject,
  slotWrapperType,
  tracebackType,
} from '../objects/index.ts';

/** CPython's wrapper for a C pointer. Nothing makes one here, but code tests for the type. */
class PyCapsule extends PyObject {}
const capsuleType = builtinType('PyCapsule', PyCapsule, 'An opaque value that native modules pass to each other.').type;

export default nativeModule('_types', 'Names for built-in types.', (module) => {
  module.values({
    AsyncGeneratorType: asyncGeneratorType,
    BuiltinFunctionType: builtinFunctionType,
    BuiltinMethodType: builtinFunctionType,
    CapsuleType: capsuleType,
    CellType: cellType,
    ClassMethodDescriptorType: classMethodDescriptorType,
    CodeType: codeType,
    CoroutineType: coroutineType,
    EllipsisType: ellipsisType,
    FrameType: frameType,
    FunctionType: functionType,
    GeneratorType: generatorType,
    GenericAlias: genericAliasType,
    GetSetDescriptorType: getSetType,
    LambdaType: functionType,
    MappingProxyType: mappingProxyType,
    MemberDescriptorType: memberType,
    MethodDescriptorType: methodDescriptorType,
    MethodType: methodType,
    MethodWrapperType: methodWrapperType,
    ModuleType: moduleType,
    NoneType: noneType,
    NotImplementedType: notImplementedType,
    SimpleNamespace: namespaceType,
    TracebackType: tracebackType,
    UnionType: unionType,
    WrapperDescriptorType: slotWrapperType,
  });
});
