// Explaining how an attribute is read, written and deleted.
import { PySuper } from '../../builtins/classes/super.ts';
import {
  deleteAttribute,
  getAttribute,
  getOwnAttribute,
  isDataDescriptor,
  None,
  PyModule,
  PyType,
  setAttribute,
  typeOf,
  typeType,
  type PyObject,
  type PyValue,
  type TraceEvent,
} from '../../objects/index.ts';
import { Explanation } from './explanation.ts';
import { classList, describe, describeAttribute, describeBinding, visibleClasses } from './words.ts';

type Event<Kind> = Extract<TraceEvent, { kind: Kind }>;

export const ownerAlong = (mro: readonly PyType[], name: string): PyType | undefined =>
  mro.find((type) => type.members.has(name));

/** Lists the classes that were looked in, up to the one that has `name`, and gives that one. */
function walk(explanation: Explanation, mro: readonly PyType[], name: string, role: string): PyType | undefined {
  const owner = ownerAlong(mro, name);
  for (const type of owner !== undefined && visibleClasses([owner]).length === 0 ? mro : visibleClasses(mro)) {
    explanation.add(
      'look',
      `${role} ${type.name}`,
      type === owner ? `has ${describeAttribute(type.members.get(name)!)}` : 'not here',
      type,
    );
    if (type === owner) break;
  }
  return owner;
}

function conclude(
  explanation: Explanation,
  owner: PyType,
  mro: readonly PyType[],
  name: string,
  instance: PyValue | undefined,
  through: PyType,
): void {
  explanation.owner = owner;
  const hidden = mro.slice(mro.indexOf(owner) + 1).filter((type) => type.members.has(name));
  if (hidden.length > 0)
    explanation.add('hides', 'hides', `the '${name}' of ${classList(hidden)}, later in the MRO`, ...hidden);
  explanation.add('bind', 'binding', describeBinding(owner.members.get(name)!, instance, through), owner);
}

function readOfInstance(explanation: Explanation, { object, name, source }: Event<'read'>): void {
  const type = typeOf(object);
  const place = object instanceof PyModule ? 'the module' : 'the instance';
  const owner = walk(explanation, type.mro, name, 'class');
  const own = type.hasDict ? getOwnAttribute(object as PyObject, type.entry(name)) : undefined;
  if (source === 'instance') {
    explanation.owner = object;
    explanation.add('look', place, `has ${describe(own!)} in its __dict__, and that is never bound`);
    if (owner !== undefined)
      explanation.add(
        'hides',
        'hides',
        `the '${name}' of ${owner.name}, since only a data descriptor beats the instance`,
        owner,
      );
    return;
  }
  if (own !== undefined)
    explanation.add(
      'hides',
      'hides',
      `${describe(own)} in the instance's __dict__, since a data descriptor comes first`,
    );
  else if (!isDataDescriptor(type.lookup(name)))
    explanation.add('look', place, type.hasDict ? 'not in its __dict__' : 'has no __dict__');
  if (owner !== undefined) conclude(explanation, owner, type.mro, name, object, type);
}

function readOfClass(explanation: Explanation, type: PyType, { name, source }: Event<'read'>): void {
  const metatype = type.pyType;
  // A classic class has no metaclass to look in.
  const metaOwner = metatype.isSubtypeOf(typeType) ? walk(explanation, metatype.mro, name, 'metaclass') : undefined;
  if (source === 'metaclass' && isDataDescriptor(metatype.lookup(name))) {
    const hidden = ownerAlong(type.mro, name);
    if (hidden !== undefined)
      explanation.add(
        'hides',
        'hides',
        `the '${name}' of ${hidden.name}, since a data descriptor of the metaclass comes first`,
        hidden,
      );
  } else {
    const owner = walk(explanation, type.mro, name, 'class');
    if (source === 'class') {
      if (metaOwner !== undefined)
        explanation.add('hides', 'hides', `the '${name}' of the metaclass ${metaOwner.name}`, metaOwner);
      return conclude(explanation, owner!, type.mro, name, undefined, type);
    }
  }
  if (source === 'metaclass') conclude(explanation, metaOwner!, metatype.mro, name, type, metatype);
}

function readThroughSuper(
  explanation: Explanation,
  proxy: PySuper,
  { name, start, selfClass, owner }: Event<'hop'>,
): void {
  const after = selfClass.mro.indexOf(start) + 1;
  explanation.add(
    'mro',
    'MRO',
    `${classList(selfClass.mro, ' > ')}: that of ${selfClass.name}, not of ${start.name}`.replace(
      /: that of (\w+), not of \1$/,
      '',
    ),
    ...selfClass.mro,
  );
  explanation.add(
    'skip',
    'skips',
    `${classList(selfClass.mro.slice(0, after))}, and never looks in the instance`,
    ...selfClass.mro.slice(0, after),
  );
  walk(explanation, selfClass.mro.slice(after), name, 'class');
  if (owner !== undefined)
    conclude(explanation, owner, selfClass.mro, name, proxy.self === selfClass ? undefined : proxy.self, selfClass);
  else explanation.add('look', 'super', 'falls back on the super object itself');
}

/** Notes that a class of the program's has taken the operation over. */
function noteHook(explanation: Explanation, object: PyValue, hook: string): void {
  const owner = ownerAlong(typeOf(object).mro, hook);
  if (owner?.isHeap) explanation.add('hook', `${owner.name}.${hook}`, 'is called, and decides what happens', owner);
}

export function explainRead(object: PyValue, name: string): Explanation {
  const explanation = new Explanation(`${describe(object)}.${name}`);
  noteHook(explanation, object, '__getattribute__');
  if (object instanceof PySuper && object.self === undefined)
    explanation.add('look', 'super', 'is unbound, so it has no MRO to search and only its own attributes count');
  let isSettled = false;
  return explanation.perform(
    () => getAttribute(object, name),
    (event) => {
      if (!('name' in event) || event.name !== name || (event.kind === 'hop' ? event.proxy : event.object) !== object)
        return;
      if (event.kind === 'fallback') {
        explanation.owner = None;
        noteHook(explanation, object, '__getattr__');
      }
      // What a getter goes on to read under the same name is its own business.
      if (isSettled) return;
      if (event.kind === 'hop') readThroughSuper(explanation, object as PySuper, event);
      else if (event.kind === 'read' && object instanceof PyType) readOfClass(explanation, object, event);
      else if (event.kind === 'read') readOfInstance(explanation, event);
      isSettled = event.kind !== 'hop' || event.owner !== undefined;
      if (object instanceof PyModule && explanation.owner === None && object.dict.has('__getattr__'))
        explanation.add('hook', '__getattr__', 'of the module is called');
    },
  );
}

function write(explanation: Explanation, { object, name, target }: Event<'write'>, isDeletion: boolean): void {
  const type = typeOf(object);
  const isClass = object instanceof PyType;
  if (isClass && target === 'refused')
    return explanation.add('refuse', object.name, 'is built in, and cannot be changed', object);
  const owner = walk(explanation, type.mro, name, isClass ? 'metaclass' : 'class');
  if (target === 'descriptor') {
    explanation.owner = owner!;
    explanation.add('write', 'descriptor', `takes over: its ${isDeletion ? '__delete__' : '__set__'} is asked`, owner!);
  } else if (target === 'namespace') {
    explanation.owner = object;
    const verb = isDeletion ? 'is where the name is deleted from' : 'takes the value';
    explanation.add(
      'write',
      isClass ? `class ${object.name}` : 'the instance',
      `its own __dict__ ${verb}${owner === undefined ? '' : `; ${owner.name} is left as it is`}`,
    );
  } else if (object instanceof PySuper)
    explanation.add('refuse', 'super', 'passes on only reads, so this is a write to the super object itself');
  else
    explanation.add(
      'refuse',
      'the instance',
      `has no __dict__${type.isHeap ? `, and '${name}' is not in __slots__` : ''}`,
    );
}

/** With no `value`, deletes. */
export function explainWrite(object: PyValue, name: string, value: PyValue | undefined): Explanation {
  const target = `${describe(object)}.${name}`;
  const explanation = new Explanation(value === undefined ? `del ${target}` : `${target} = ${describe(value)}`);
  noteHook(explanation, object, value === undefined ? '__delattr__' : '__setattr__');
  let isSettled = false;
  return explanation.perform(
    () => (value === undefined ? deleteAttribute(object, name) : setAttribute(object, name, value), None),
    (event) => {
      if (isSettled || event.kind !== 'write' || event.object !== object || event.name !== name) return;
      isSettled = true;
      write(explanation, event, value === undefined);
    },
  );
}
