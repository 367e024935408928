// `weakref.ref`, and what it shares with proxies.
import { addressOf } from '../../builtins/classes/identity.ts';
import { watchClosely } from '../../builtins/execution/finalizers.ts';
import { referentOf, WeakReference, type Referent } from '../../builtins/execution/weak-references.ts';
import {
  asText,
  builtinType,
  hash,
  instantiate,
  lookupSpecial,
  makeStr,
  None,
  NotImplemented,
  positionalOf,
  richCompare,
  typeError,
  typeName,
  type Keywords,
  type PyInt,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';

export class PyWeakRef extends WeakReference {
  /** Kept so that a dict can still find the reference after its target has died. */
  knownHash: PyInt | undefined = undefined;
}

/** A weak reference of `type`. With no callback, each built-in type has one per target. */
export function makeReference(
  type: PyType,
  layout: new (referent: Referent, callback: PyValue | undefined) => WeakReference,
  target: PyValue,
  callback: PyValue,
): PyValue {
  if (typeof target !== 'object' || !target.pyType.isWeaklyReferenceable)
    throw typeError(`cannot create weak reference to '${typeName(target)}' object`);
  const referent = referentOf(target);
  watchClosely(target);
  if (callback !== None || type.isHeap)
    return instantiate(type, layout, referent, callback === None ? undefined : callback);
  let shared = referent.shared.get(type);
  if (shared === undefined) referent.shared.set(type, (shared = instantiate(type, layout, referent, undefined)));
  return shared;
}

function checkCount(method: string, args: readonly PyValue[], keywords: Keywords): readonly PyValue[] {
  const given = positionalOf(args, keywords);
  if (given.length < 1) throw typeError(`${method} expected at least 1 argument, got 0`);
  if (given.length > 2) throw typeError(`${method} expected at most 2 arguments, got ${given.length}`);
  return given;
}

export const referenceType = builtinType(
  'weakref.ReferenceType',
  PyWeakRef,
  'A reference that does not keep its target alive.',
)
  .subclassable()
  .generic()
  .slot('__new__', (type, args, keywords) => {
    const [target, callback = None] = checkCount('__new__', args, keywords);
    return makeReference(type, PyWeakRef, target!, callback);
  })
  .slot('__init__', (_, args, keywords) => {
    if (keywords !== undefined) throw typeError('ref() takes no keyword arguments');
    checkCount('__init__', args, keywords);
  })
  .slot('__call__', ({ referent }, args, keywords) => {
    if (keywords !== undefined) throw typeError('weakref() takes no keyword arguments');
    if (args.length > 0) throw typeError(`weakref expected 0 arguments, got ${args.length}`);
    return referent.target ?? None;
  })
  .slot('__repr__', (self) => {
    const { target } = self.referent;
    if (target === undefined) return `<weakref at ${addressOf(self)}; dead>`;
    const name = asText(lookupSpecial(target, '__name__'));
    return makeStr(
      `<weakref at ${addressOf(self)}; to '${target.pyType.fullName}' at ${addressOf(target)}${name === undefined ? '' : ` (${name})`}>`,
    );
  })
  .compare((self, other, operator) => {
    if (!(other instanceof PyWeakRef) || (operator !== 'eq' && operator !== 'ne')) return NotImplemented;
    const mine = self.referent.target;
    const theirs = other.referent.target;
    return mine === undefined || theirs === undefined
      ? (self === other) === (operator === 'eq')
      : richCompare(mine, theirs, operator);
  })
  .slot('__hash__', (self) => {
    if (self.knownHash !== undefined) return self.knownHash;
    if (self.referent.target === undefined) throw typeError('weak object has gone away');
    return (self.knownHash = hash(self.referent.target));
  })
  .member('__callback__', (self) => self.callback ?? None).type;
