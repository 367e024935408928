// `super`. Compiled code skips the object for most calls of a method; see SuperSite in runtime/calls.ts.
import {
  bind,
  builtinType,
  findAttribute,
  instantiate,
  makeStr,
  None,
  objectGetAttribute,
  peekFrame,
  PyCell,
  PyObject,
  PyType,
  runtimeError,
  state,
  typeError,
  typeName,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';

/** The class whose MRO `super(start, self)` follows. */
function classToSearch(start: PyType, self: PyValue): PyType {
  if (self instanceof PyType && (self.mro.length === 0 ? self === start : self.mro.includes(start))) return self;
  const type = typeOf(self);
  if (type.isSubtypeOf(start)) return type;
  const claimed = findAttribute(self, '__class__');
  if (claimed instanceof PyType && claimed.isSubtypeOf(start)) return claimed;
  const subject = self instanceof PyType ? `type ${self.displayName}` : `instance of ${type.displayName}`;
  throw typeError(`super(type, obj): obj (${subject}) is not an instance or subtype of type (${start.displayName}).`);
}

export class PySuper extends PyObject {
  /** `__thisclass__`: the search begins after this class. */
  start: PyType | undefined = undefined;
  self: PyValue | undefined = undefined;
  selfClass: PyType | undefined = undefined;

  bindTo(start: PyValue, self: PyValue): this {
    if (!(start instanceof PyType)) throw typeError(`super() argument 1 must be a type, not ${typeName(start)}`);
    this.selfClass = self === None ? undefined : classToSearch(start, self);
    this.start = start;
    this.self = self === None ? undefined : self;
    return this;
  }

  /** Takes the class and the first argument from the running function. */
  bindToCaller(): this {
    const frame = peekFrame();
    if (frame === undefined) throw runtimeError('super(): no current frame');
    const { description, program } = frame.code;
    if (description.argumentCount === 0) throw runtimeError('super(): no arguments');
    const first = frame.getSlot(0);
    const self = program.variables()[0]!.isCell && first instanceof PyCell ? first.contents : first;
    if (self === undefined) throw runtimeError('super(): arg[0] deleted');
    const cell = frame.function.closure[description.freevars.indexOf('__class__')];
    if (cell === undefined) throw runtimeError('super(): __class__ cell not found');
    const start = cell.contents;
    if (start === undefined) throw runtimeError('super(): empty __class__ cell');
    if (!(start instanceof PyType)) throw runtimeError(`super(): __class__ is not a type (${typeName(start)})`);
    // None asks for an unbound object only when it is written out.
    if (self === None) classToSearch(start, self);
    return this.bindTo(start, self);
  }
}

/** The first class after `start`, in the MRO of `type`, that has `name`. */
export function ownerAfter({ mro }: PyType, start: PyValue | undefined, name: string): PyType | undefined {
  for (let i = mro.indexOf(start as PyType) + 1; i > 0 && i < mro.length; i++)
    if (mro[i]!.members.has(name)) return mro[i];
  return undefined;
}

/** `super.__getattribute__`. */
export function superGetAttribute(proxy: PySuper, name: string): PyValue | undefined {
  const { start, self, selfClass } = proxy;
  if (selfClass !== undefined && name !== '__class__') {
    const owner = ownerAfter(selfClass, start!, name);
    state.trace?.({ kind: 'hop', proxy, name, start: start!, selfClass, owner });
    if (owner !== undefined) return bind(owner.members.get(name)!, self === selfClass ? undefined : self, selfClass);
  }
  return objectGetAttribute(proxy, name);
}

export const superType: PyType = builtinType(
  'super',
  PySuper,
  'A proxy that looks attributes up further along the MRO.',
)
  .subclassable()
  .allocate((type) => instantiate(type, PySuper))
  .slot('__init__', (proxy, args, keywords) => {
    if (keywords !== undefined) throw typeError('super() takes no keyword arguments');
    if (args.length > 2) throw typeError(`super() expected at most 2 arguments, got ${args.length}`);
    if (args.length === 0) proxy.bindToCaller();
    else proxy.bindTo(args[0]!, args[1] ?? None);
  })
  .directCall(0, () => new PySuper().bindToCaller())
  .directCall(2, (start, self) => new PySuper().bindTo(start, self))
  .slot('__getattribute__', superGetAttribute)
  .slot('__get__', (proxy, instance) =>
    instance === undefined || instance === None || proxy.self !== undefined || proxy.start === undefined
      ? proxy
      : proxy.pyType.call2(proxy.start, instance),
  )
  .slot('__repr__', ({ start, selfClass }) => {
    const bound = selfClass === undefined ? 'NULL' : `<${selfClass.displayName} object>`;
    return makeStr(`<super: <class '${start?.displayName ?? 'NULL'}'>, ${bound}>`);
  })
  .member('__thisclass__', ({ start }) => start ?? None, undefined, 'The class after which the search begins.')
  .member('__self__', ({ self }) => self ?? None, undefined, 'The object that attributes are bound to, or None.')
  .member(
    '__self_class__',
    ({ selfClass }) => selfClass ?? None,
    undefined,
    'The class whose MRO is searched, or None.',
  ).type;
