// `typing.Generic`. Its methods are written in `typing`.
import {
  builtinType,
  callWithDict,
  getAttribute,
  importModule,
  PyDict,
  PyObject,
  PyTuple,
  PyType,
  type PyValue,
} from '../../../objects/index.ts';
import { asSubscript } from './parameters.ts';
import { callTyping } from './support.ts';

const forwardTo =
  (name: string) =>
  (type: PyType, args: readonly PyValue[], named: PyDict | undefined): PyValue =>
    callWithDict(getAttribute(importModule('typing'), name), [type, ...args], named);

export const genericType = builtinType('typing.Generic', PyObject, 'The base of classes that take type parameters.')
  .subclassable()
  .constant('__module__', 'typing')
  .classMethod(
    '__class_getitem__(*args, **kwargs)',
    'Make an alias with these type arguments.',
    forwardTo('_generic_class_getitem'),
  )
  .classMethod(
    '__init_subclass__(*args, **kwargs)',
    'Collect the type parameters of a subclass.',
    forwardTo('_generic_init_subclass'),
  ).type;

/** The base that `class C[T]` gets. */
export function subscriptGeneric(parameters: PyTuple): PyValue {
  return callTyping('_GenericAlias', genericType, asSubscript(parameters));
}
