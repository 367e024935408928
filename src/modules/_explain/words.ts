// Naming values for an explanation. No `__repr__` of the program's is called, so none can fail, stall or change anything.
import { PySuper } from '../../builtins/classes/super.ts';
import {
  asInt,
  asText,
  isDataDescriptor,
  makeStr,
  NativeAttribute,
  NotImplemented,
  None,
  objectType,
  PyBuiltinFunction,
  PyClassMethod,
  PyDict,
  PyFloat,
  PyFunction,
  PyList,
  PyMember,
  PyMethod,
  PyMethodDescriptor,
  PyModule,
  PyProperty,
  PySlotWrapper,
  PyStaticMethod,
  PyTuple,
  PyType,
  repr,
  typeOf,
  type PyBaseException,
  type PyValue,
} from '../../objects/index.ts';

const MAX_ITEMS = 6;
const MAX_TEXT = 60;

/** Leaves out the root that ends the MRO of Python 2's classic classes, which programs never see. */
export const visibleClasses = (types: readonly PyType[]): PyType[] =>
  types.filter((type) => type.base !== undefined || type === objectType);

export const classList = (types: readonly PyType[], separator = ', '): string =>
  visibleClasses(types)
    .map(({ name }) => name)
    .join(separator);

export function functionName(value: PyValue): string {
  if (value instanceof PyFunction)
    return (asText(value.details?.qualifiedName) ?? value.code.description.qualifiedName).replace(/^.*<locals>\./, '');
  if (value instanceof PyMethod) return functionName(value.callable);
  if (value instanceof PyType) return value.name;
  return value instanceof PyBuiltinFunction ? value.native.qualifiedName : describe(value);
}

function describeItems(items: readonly PyValue[], depth: number): string {
  if (depth > 1 && items.length > 0) return '...';
  return (
    items
      .slice(0, MAX_ITEMS * 2)
      .map((item) => describe(item, depth + 1))
      .join(', ') + (items.length > MAX_ITEMS * 2 ? ', ...' : '')
  );
}

export function describe(value: PyValue, depth = 0): string {
  const type = typeOf(value);
  if (value instanceof PyType) return `<class ${value.name}>`;
  if (type.isHeap) return `<${type.name} object>`;
  const text = asText(value);
  if (text !== undefined) return repr(text.length > MAX_TEXT ? makeStr(`${text.slice(0, MAX_TEXT)}...`) : value);
  if (typeof value === 'bigint') return value < 10n ** 60n && value > -(10n ** 60n) ? `${value}` : '<a long int>';
  if (
    typeof value !== 'object' ||
    value === None ||
    value === NotImplemented ||
    value instanceof PyFloat ||
    asInt(value) !== undefined
  )
    return repr(value);
  if (value instanceof PyList) return `[${describeItems(value.items, depth)}]`;
  if (value instanceof PyTuple) return `(${describeItems(value.items, depth)}${value.items.length === 1 ? ',' : ''})`;
  if (value instanceof PyDict) {
    const pairs =
      depth > 1
        ? []
        : value.keys
            .slice(value.first, value.first + MAX_ITEMS)
            .flatMap((key, i) =>
              key === undefined ? [] : `${describe(key, 2)}: ${describe(value.values[value.first + i]!, depth + 1)}`,
            );
    return `{${[...pairs, ...(pairs.length < value.size ? ['...'] : [])].join(', ')}}`;
  }
  if (value instanceof PyFunction || value instanceof PyBuiltinFunction) return `<function ${functionName(value)}>`;
  if (value instanceof PyMethod) return `<method ${functionName(value)} of ${describe(value.self, depth + 1)}>`;
  if (value instanceof PyModule) return `<module ${asText(value.dict.get('__name__')) ?? '?'}>`;
  if (value instanceof PySuper)
    return `super(${value.start?.name ?? ''}${value.self === undefined ? '' : `, ${describe(value.self, 2)}`})`;
  return `<${type.name} object>`;
}

export function messageOf({ args }: PyBaseException): string {
  return args.items.map((arg) => asText(arg)?.slice(0, 400) ?? describe(arg)).join(', ');
}

export const describeError = (error: PyBaseException): string => `${error.pyType.name}: ${messageOf(error)}`;

/** What a class attribute is, as far as lookup cares. */
export function describeAttribute(value: PyValue): string {
  if (value instanceof PyFunction) return 'a function';
  if (value instanceof PyProperty) return 'a property';
  if (value instanceof PyClassMethod) return 'a class method';
  if (value instanceof PyStaticMethod) return 'a static method';
  if (value instanceof PyMember && value.isSlot) return 'a slot';
  if (value instanceof NativeAttribute) return 'a built-in data descriptor';
  if (value instanceof PyMethodDescriptor || value instanceof PySlotWrapper) return 'a built-in method';
  if (isDataDescriptor(value)) return `a data descriptor of class ${value.pyType.name}`;
  return typeOf(value).slots.__get__ === undefined
    ? `the value ${describe(value)}`
    : `a non-data descriptor of class ${typeOf(value).name}`;
}

/** What happens to a class attribute on its way out. */
export function describeBinding(value: PyValue, instance: PyValue | undefined, owner: PyType): string {
  if (typeOf(value).slots.__get__ === undefined) return 'none: it has no __get__, so it is returned as it is';
  if (value instanceof PyStaticMethod) return 'none: a static method gives its function as it is';
  if (value instanceof PyClassMethod) return `bound to the class ${owner.name}`;
  const isFunction =
    value instanceof PyFunction || value instanceof PyMethodDescriptor || value instanceof PySlotWrapper;
  if (instance === undefined && (isFunction || value instanceof PyProperty || value instanceof NativeAttribute))
    return 'none: there is no instance to bind it to';
  if (isFunction) return `bound to ${describe(instance!)}, which becomes its first argument`;
  if (value instanceof PyProperty) return `its getter is called with ${describe(instance!)}`;
  return `its __get__ is called with ${describe(instance ?? None)} and ${owner.name}`;
}
