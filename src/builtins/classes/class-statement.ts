// `__build_class__`: what a `class` statement does.
import {
  asStr,
  call,
  callWithDict,
  findAttribute,
  makeTuple,
  PyCell,
  PyDict,
  PyFunction,
  PyTuple,
  PyType,
  repr,
  runBody,
  runtimeError,
  setItem,
  typeError,
  typeName,
  typeOf,
  typeType,
  type PyValue,
} from '../../objects/index.ts';
import { calculateMetaclass } from './hierarchy.ts';

/** The bases, after those that are not classes have named their stand-ins. It is `given` if none has. */
function resolveBases(given: PyTuple): PyTuple {
  let isChanged = false;
  const bases = given.items.flatMap((base) => {
    const hook = base instanceof PyType ? undefined : findAttribute(base, '__mro_entries__');
    if (hook === undefined) return [base];
    const entries = call(hook, given);
    if (!(entries instanceof PyTuple)) throw typeError('__mro_entries__ must return a tuple');
    isChanged = true;
    return entries.items;
  });
  return isChanged ? makeTuple(bases) : given;
}

function prepare(metaclass: PyValue, name: PyValue, bases: PyTuple, named: PyDict | undefined): PyValue {
  const hook = metaclass === typeType ? undefined : findAttribute(metaclass, '__prepare__');
  if (hook === undefined) return new PyDict();
  const namespace = callWithDict(hook, [name, bases], named);
  if (typeOf(namespace).slots.__getitem__ !== undefined) return namespace;
  const owner = metaclass instanceof PyType ? metaclass.displayName : '<metaclass>';
  throw typeError(`${owner}.__prepare__() must return a mapping, not ${typeName(namespace)}`);
}

function checkClassCell({ contents }: PyCell, name: PyValue, made: PyType): void {
  if (contents === made) return;
  const subject = `defining ${repr(name)} as ${repr(made)}`;
  throw contents === undefined
    ? runtimeError(`__class__ not set ${subject}. Was __classcell__ propagated to type.__new__?`)
    : typeError(`__class__ set to ${repr(contents)} ${subject}`);
}

export function buildClass(args: readonly PyValue[], named: PyDict | undefined): PyValue {
  const [body, name] = args;
  if (name === undefined) throw typeError('__build_class__: not enough arguments');
  if (!(body instanceof PyFunction)) throw typeError('__build_class__: func must be a function');
  if (asStr(name) === undefined) throw typeError('__build_class__: name is not a string');
  const given = makeTuple(args.slice(2));
  const bases = resolveBases(given);
  const hint = named?.delete('metaclass') ?? (bases.items.length === 0 ? typeType : typeOf(bases.items[0]!));
  const metaclass = hint instanceof PyType ? calculateMetaclass(hint, bases.items) : hint;
  const namespace = prepare(metaclass, name, bases, named);
  const cell = body.code.program.isFunction ? body.call0() : runBody(body, namespace);
  if (bases !== given) setItem(namespace, '__orig_bases__', given);
  const made = callWithDict(metaclass, [name, bases, namespace], named);
  if (made instanceof PyType && cell instanceof PyCell) checkClassCell(cell, name, made);
  return made;
}
