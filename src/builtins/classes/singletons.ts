// None, NotImplemented and Ellipsis.
import {
  Ellipsis,
  ellipsisType,
  extendType,
  None,
  noneType,
  NotImplemented,
  notImplementedType,
  PyType,
  TypeBuilder,
  typeError,
  type PyValue,
} from '../../objects/index.ts';

/** Declares a type that has one instance, which pickle finds by `name`. */
export function declareSingleton(
  type: PyType,
  only: () => PyValue,
  name: string,
  label: string = type.name,
): TypeBuilder<PyValue> {
  const builder = extendType<PyValue>(type)
    .doc(`The type of ${name}.`)
    .slot('__new__', (_, args) => {
      if (args.length > 0) throw typeError(`${label} takes no arguments`);
      return only();
    })
    .slot('__repr__', () => name);
  type.textSignature = '()';
  return type === noneType ? builder : builder.method('__reduce__()', 'Give the name that pickle saves.', () => name);
}

declareSingleton(noneType, () => None, 'None')
  .slot('__bool__', () => false)
  .compare((_, other, operator) =>
    other === None && (operator === 'eq' || operator === 'ne') ? operator === 'eq' : NotImplemented,
  )
  .slot('__hash__', () => 0xfca86420);

declareSingleton(notImplementedType, () => NotImplemented, 'NotImplemented').slot('__bool__', () => {
  throw typeError('NotImplemented should not be used in a boolean context');
});

declareSingleton(ellipsisType, () => Ellipsis, 'Ellipsis', 'EllipsisType');
