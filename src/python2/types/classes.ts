// `object`, `type`, `super` and the `class` statement, as Python 2 has them.
import { checkArguments, makeClass } from '../../builtins/classes/class-creation.ts';
import { calculateMetaclass, tupleOfTypes } from '../../builtins/classes/hierarchy.ts';
import { linearize } from '../../builtins/classes/linearization.ts';
import { PySuper, superType } from '../../builtins/classes/super.ts';
import {
  asInt,
  asText,
  attempt,
  BaseExceptionType,
  builtinFunction,
  call,
  classMethodType,
  COMPARISONS,
  construct,
  dialect,
  extendType,
  format,
  isTrue,
  makeTuple,
  None,
  noneType,
  notImplementedType,
  ellipsisType,
  NotImplemented,
  objectType,
  peekFrame,
  propertyType,
  PyDict,
  PyFunction,
  PyList,
  PyTuple,
  PyType,
  runBody,
  slotFromAttribute,
  slotShapes,
  state,
  staticMethodType,
  strObject,
  typeError,
  TypeErrorType,
  typeName,
  typeOf,
  typeType,
  type Keywords,
  type PyValue,
  type SlotFunction,
  type SlotName,
} from '../../objects/index.ts';
import { PYTHON2_FLAG } from '../../syntax/flags.ts';
import { dropSlots, hide, SLOT_SPELLINGS, words } from './amend.ts';
import { ClassicClass, classicRoot, classobjType, classOf, instanceSlots, visibleTypeOf } from './classic.ts';
import { reword } from './wording.ts';

const slotsBySpelling = new Map([...SLOT_SPELLINGS].map(([slot, spelling]) => [spelling, slot]));

dialect.slotNamed = (name) =>
  slotsBySpelling.get(name) ??
  (slotShapes.has(name) && !SLOT_SPELLINGS.has(name as SlotName) ? (name as SlotName) : undefined);

dialect.slotFromAttribute = (type, name, attribute): SlotFunction => {
  if (name !== '__bool__') return slotFromAttribute(type, name, attribute);
  const ask = slotFromAttribute(type, '__neg__', attribute) as (self: PyValue) => PyValue;
  return (self: PyValue) => {
    const result = ask(self);
    if (asInt(result) === undefined)
      throw typeError(`__nonzero__ should return bool or int, returned ${typeName(result)}`);
    return isTrue(result);
  };
};

/** Whether the running function was written in Python 2, rather than in the library's Python 3 syntax. */
export const isCalledFromPython2 = (): boolean => ((peekFrame()?.code.description.flags ?? 0) & PYTHON2_FLAG) !== 0;

const allocate = objectType.slots.__new__!;

// Extra arguments are an error only for a class that leaves one of the two methods as it is.
function newObject(type: PyType, args: readonly PyValue[]): PyValue {
  if (args.length > 0 && type.slots.__init__ === initObject) throw typeError('object() takes no parameters');
  return allocate(type, [], undefined);
}

function initObject(self: PyValue, args: readonly PyValue[]): void {
  if (args.length > 0 && typeOf(self).slots.__new__ === newObject)
    throw typeError('object.__init__() takes no parameters');
}

const formatAsStr = (self: PyValue, specification: PyValue): PyValue => format(strObject(self), specification);

extendType<PyValue>(objectType)
  .slot('__new__', newObject)
  .slot('__init__', initObject)
  .compare(() => NotImplemented)
  .method('__format__(format_spec, /)', 'Format str(self) by a specification.', formatAsStr);
instanceSlots.__new__ = newObject;
hide(objectType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__ __dir__ __getstate__ __init_subclass__');
dropSlots(noneType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__');
dropSlots(notImplementedType, '__bool__');
for (const type of [notImplementedType, ellipsisType]) hide(type, '__new__ __reduce__');
hide(noneType, '__bool__ __new__');
extendType<PyValue>(classicRoot).method(
  '__format__(format_spec, /)',
  'Format str(self) by a specification.',
  formatAsStr,
);

function newClass(metatype: PyType, args: readonly PyValue[], keywords: Keywords): PyValue {
  if (args.length === 1 && metatype === typeType && keywords === undefined) return visibleTypeOf(args[0]!);
  if (args.length !== 3 || keywords !== undefined) throw typeError('type() takes 1 or 3 arguments');
  const [name, bases, namespace] = checkArguments(args);
  const winner = calculateMetaclass(metatype, bases.items);
  if (winner !== metatype && winner.slots.__new__ !== newClass) return winner.slots.__new__!(winner, args, keywords);
  if (bases.items.length > 0 && bases.items.every((base) => base instanceof ClassicClass))
    throw typeError("a new-style class can't have only classic bases");
  const members = namespace.copy();
  // A class attribute simply wins over a slot of its name.
  const slots = members.get('__slots__');
  const clashes = (slots instanceof PyTuple || slots instanceof PyList ? slots.items : []).filter((slot) =>
    members.has(slot),
  );
  for (const slot of clashes) members.delete(slot);
  const type = makeClass(winner, name, bases, members);
  for (const slot of clashes) members.set(slot, namespace.get(slot)!);
  if (!namespace.has('__hash__')) members.delete('__hash__');
  state.trace?.({ kind: 'class', type });
  return type;
}

export function moduleNameOf(type: PyType): PyValue | undefined {
  if (type.isHeap) return type.members.get('__module__');
  return type.module !== 'builtins' ? type.module : type.isSubtypeOf(BaseExceptionType) ? 'exceptions' : '__builtin__';
}

function reprOfType(type: PyType): string {
  const module = asText(moduleNameOf(type)) ?? '__builtin__';
  return `<${type.isHeap ? 'class' : 'type'} '${module === '__builtin__' ? '' : `${module}.`}${type.name}'>`;
}

const withoutRoot = (order: readonly PyType[]): readonly PyType[] =>
  order.includes(classicRoot) ? order.filter((type) => type !== classicRoot) : order;

const metaclass = extendType<PyType>(typeType)
  .slot('__new__', newClass)
  .slot('__repr__', reprOfType)
  .slot('__hash__', objectType.slots.__hash__!)
  .directCall(1, visibleTypeOf)
  .method('mro()', 'Work out the method resolution order.', (type) => new PyList([...withoutRoot(linearize(type))]))
  .getter('__mro__', ({ mro }) => tupleOfTypes(withoutRoot(mro)))
  .getter('__module__', moduleNameOf, (type, value) => {
    if (!type.isHeap || value === undefined)
      throw typeError(`can't ${type.isHeap ? 'delete' : 'set'} ${type.name}.__module__`);
    type.members.set('__module__', value);
  });
for (const operator of COMPARISONS) metaclass.slot(`__${operator}__`, objectType.slots[`__${operator}__`]!);
typeType.call = (args, keywords) =>
  args.length === 1 ? newClass(typeType, args, keywords) : construct(typeType, args, keywords);
dropSlots(typeType, '__or__ __ror__');
hide(typeType, '__dir__ __prepare__ __sizeof__ __type_params__');

hide(propertyType, '__isabstractmethod__ __name__ __set_name__');
for (const type of [staticMethodType, classMethodType]) {
  dropSlots(type, '__repr__ __call__');
  hide(type, '__dict__ __isabstractmethod__ __wrapped__');
}

function bindSuper(proxy: PySuper, args: readonly PyValue[]): PySuper {
  if (args.length === 0 && !isCalledFromPython2()) return proxy.bindToCaller();
  if (args.length === 0 || args.length > 2)
    throw typeError(
      `super() takes at ${args.length === 0 ? 'least 1 argument' : 'most 2 arguments'} (${args.length} given)`,
    );
  const start = args[0]!;
  if (!(start instanceof PyType) || start instanceof ClassicClass)
    throw typeError(`super() argument 1 must be type, not ${visibleTypeOf(start).name}`);
  return proxy.bindTo(start, args[1] ?? None);
}

extendType<PySuper>(superType)
  .slot('__init__', (proxy, args, keywords) => {
    if (keywords !== undefined) throw typeError('super does not take keyword arguments');
    bindSuper(proxy, args);
  })
  .directCall(0, () => bindSuper(new PySuper(), []))
  .directCall(2, (start, self) => bindSuper(new PySuper(), [start, self]));

function buildClass([body, name, ...bases]: readonly PyValue[], named: PyDict | undefined): PyValue {
  const { globals, code } = body as PyFunction;
  const namespace = new PyDict();
  runBody(body as PyFunction, namespace);
  const isModern = !(code.description.flags & PYTHON2_FLAG);
  if (isModern)
    for (const extra of words('__qualname__ __firstlineno__ __static_attributes__')) namespace.delete(extra);
  const usual = isModern ? typeType : (globals.get('__metaclass__') ?? classobjType);
  const maker =
    named?.get('metaclass') ?? namespace.get('__metaclass__') ?? (bases.length === 0 ? usual : classOf(bases[0]!));
  return attempt(
    () => call(maker, name!, makeTuple(bases), namespace),
    TypeErrorType,
    (error) => {
      const [message] = reword(error).args.items;
      if (typeof message === 'string' && error.traceback === undefined)
        error.args = makeTuple([`Error when calling the metaclass bases\n    ${message}`]);
      throw error;
    },
  );
}

export const classBuilder = builtinFunction(
  '__build_class__(*args, **kwds)',
  'Do the work of a class statement.',
  buildClass,
);
