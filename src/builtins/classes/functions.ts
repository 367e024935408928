// The built-in functions that ask about an object or its class.
import {
  asciiObject,
  asStr,
  attributeName,
  call,
  converters,
  deleteAttribute,
  findAttribute,
  format,
  frameAt,
  getAttribute,
  hash,
  intrinsic,
  isCallable,
  isInstance,
  isSubclass,
  lengthEntry,
  lookupSpecial,
  ModuleBuilder,
  None,
  PyList,
  reprObject,
  setAttribute,
  systemError,
  toArray,
  typeError,
  type PyValue,
} from '../../objects/index.ts';
import { sortItems } from '../containers/sort.ts';
import { frameLocals } from '../execution/frame-locals.ts';
import { buildClass } from './class-statement.ts';
import { idOf } from './identity.ts';

function callerLocals(): PyValue {
  const frame = frameAt();
  if (frame === undefined) throw systemError('frame does not exist');
  return frameLocals(frame);
}

function directory(object: PyValue | undefined): PyValue {
  const method = object === undefined ? getAttribute(callerLocals(), 'keys') : lookupSpecial(object, '__dir__');
  if (method === undefined) throw typeError('object does not provide __dir__');
  const names = toArray(call(method));
  sortItems(names, None, false);
  return new PyList(names);
}

function variables(object: PyValue | undefined): PyValue {
  const dict = object === undefined ? callerLocals() : findAttribute(object, '__dict__');
  if (dict === undefined) throw typeError('vars() argument must have __dict__ attribute');
  return dict;
}

/** The built-in `getattr` with no default. Generated code knows it by this entry. */
const getattrEntry = (object: PyValue, name: PyValue): PyValue => getAttribute(object, attributeName(name));

export function addObjectFunctions(module: ModuleBuilder): void {
  module
    .function('__build_class__(*args, **kwds)', 'Do the work of a class statement.', buildClass)
    .function(
      'getattr(object, name, default=<absent>, /)',
      'Read an attribute by name.',
      intrinsic('getattr', (object, name, fallback) =>
        fallback === undefined ? getattrEntry(object, name) : (findAttribute(object, attributeName(name)) ?? fallback),
      ),
      { 2: getattrEntry },
    )
    .function(
      'hasattr(obj, name, /)',
      'Tell whether reading an attribute succeeds.',
      (object, name) => findAttribute(object, attributeName(name)) !== undefined,
    )
    .function('setattr(obj, name, value, /)', 'Set an attribute by name.', (object, name, value) => {
      setAttribute(object, attributeName(name), value);
      return None;
    })
    .function('delattr(obj, name, /)', 'Remove an attribute by name.', (object, name) => {
      deleteAttribute(object, attributeName(name));
      return None;
    })
    .function(
      'isinstance(obj, class_or_tuple, /)',
      'Tell whether an object is an instance of a class.',
      intrinsic('isinstance', isInstance),
      {
        2: isInstance,
      },
    )
    .function('issubclass(cls, class_or_tuple, /)', 'Tell whether a class derives from another.', isSubclass)
    .function('callable(obj, /)', 'Tell whether an object can be called.', isCallable)
    .function('dir(object=<absent>, /)', 'List the attributes of an object, or the local names, in order.', directory)
    .function('vars(object=<absent>, /)', 'Give the __dict__ of an object, or the local variables.', variables)
    .function('id(obj, /)', 'Give a number that no other living object has.', idOf)
    .function('hash(obj, /)', 'Give the hash of an object.', hash)
    .function('repr(obj, /)', 'Give the text that stands for an object.', reprObject)
    .function('ascii(obj, /)', 'Give the repr of an object, with all but ASCII escaped.', asciiObject)
    .function('len(obj, /)', 'Count the items in a container.', intrinsic('len', lengthEntry), { 1: lengthEntry })
    .function("format(value, format_spec='', /)", 'Format a value by a specification.', (value, specification) => {
      if (asStr(specification) === undefined)
        converters.str(specification, { label: 'format() argument 2', allowsNone: false });
      return format(value, specification);
    });
}
