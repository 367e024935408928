// `_abc`: the registries and caches behind abstract base classes. None of them keeps a class alive.
import { MAPPING_BIT, SEQUENCE_BIT } from '../builtins/classes/flags.ts';
import { forEachDescendant } from '../builtins/classes/hierarchy.ts';
import { isAbstract } from '../builtins/classes/property.ts';
import { makeFrozenSet } from '../builtins/containers/set.ts';
import {
  AssertionErrorType,
  attributeName,
  builtinType,
  call,
  callMethod,
  emptyTuple,
  errorOf,
  findAttribute,
  getAttribute,
  importModule,
  interpreterLocal,
  isHonest,
  isSubclass,
  isTrue,
  loadAttribute,
  nativeModule,
  None,
  NotImplemented,
  objectType,
  PyList,
  PyObject,
  PyTuple,
  PyType,
  runtimeError,
  setAttribute,
  state,
  toArray,
  typeError,
  typeOf,
  type PyValue,
} from '../objects/index.ts';

/** Counts registrations, any of which may turn a cached "no" into a "yes". */
const registrations = interpreterLocal(() => ({ count: 0 }));

class AbcData extends PyObject {
  registry: WeakRef<PyType>[] = [];
  subclasses = new WeakSet<PyObject>();
  strangers = new WeakSet<PyObject>();
  strangersVersion = registrations().count;

  get registered(): PyType[] {
    return this.registry.flatMap((reference) => reference.deref() ?? []);
  }

  /** The cached answer for `type`. */
  recall(type: PyObject): boolean | undefined {
    if (this.subclasses.has(type)) return true;
    return this.strangers.has(type) && this.strangersVersion === registrations().count ? false : undefined;
  }
}

builtinType('_abc._abc_data', AbcData, 'The registry and caches of one abstract base class.').allocate(
  () => new AbcData(),
);

function dataOf(abstract: PyValue): AbcData {
  const data = loadAttribute(abstract, '_abc_impl');
  if (!(data instanceof AbcData)) throw typeError('_abc_impl is set to a wrong type');
  return data;
}

function abstractNamesOf(type: PyValue): PyValue[] {
  const names: PyValue[] = [];
  for (const pair of toArray(callMethod(getAttribute(type, '__dict__'), 'items'))) {
    const items = toArray(pair);
    if (items.length !== 2) throw typeError('items() returned item which size is not 2');
    if (isAbstract(items[1]!)) names.push(items[0]!);
  }
  for (const base of toArray(getAttribute(type, '__bases__'))) {
    for (const name of toArray(findAttribute(base, '__abstractmethods__') ?? emptyTuple)) {
      if (isAbstract(findAttribute(type, attributeName(name)) ?? None)) names.push(name);
    }
  }
  return names;
}

/** Lets `collections.abc` say which of its classes `match` treats as sequences and as mappings. */
function takeCollectionKind(type: PyType): void {
  const flags = type.members.delete('__abc_tpflags__');
  if (typeof flags !== 'number') return;
  const [isSequence, isMapping] = [SEQUENCE_BIT, MAPPING_BIT].map((bit) => (flags >> bit) & 1);
  if (isSequence && isMapping)
    throw typeError('__abc_tpflags__ cannot be both Py_TPFLAGS_SEQUENCE and Py_TPFLAGS_MAPPING');
  if (isSequence || isMapping) type.collectionKind = isSequence ? 'sequence' : 'mapping';
}

function initialise(abstract: PyValue): PyValue {
  setAttribute(abstract, '__abstractmethods__', makeFrozenSet(abstractNamesOf(abstract)));
  setAttribute(abstract, '_abc_impl', new AbcData());
  if (abstract instanceof PyType) takeCollectionKind(abstract);
  return None;
}

function register(abstract: PyValue, subclass: PyValue): PyValue {
  if (!(subclass instanceof PyType)) throw typeError('Can only register classes');
  const kind = abstract instanceof PyType ? abstract.collectionKind : undefined;
  if (!isSubclass(subclass, abstract)) {
    if (isSubclass(abstract, subclass)) throw runtimeError('Refusing to create an inheritance cycle');
    dataOf(abstract).registry.push(new WeakRef(subclass));
    registrations().count++;
  }
  if (kind !== undefined && subclass.isHeap) forEachDescendant(subclass, (type) => (type.collectionKind = kind));
  return subclass;
}

function decide(abstract: PyValue, data: AbcData, type: PyType): boolean {
  const verdict = callMethod(abstract, '__subclasshook__', type);
  if (typeof verdict === 'boolean') return verdict;
  if (verdict !== NotImplemented)
    throw errorOf(AssertionErrorType, '__subclasshook__ must return either False, True, or NotImplemented');
  if (abstract instanceof PyType && type.isSubtypeOf(abstract)) return true;
  const { registered } = data;
  if (registered.includes(type) || registered.some((each) => isSubclass(type, each))) return true;
  const subclasses = callMethod(abstract, '__subclasses__');
  if (!(subclasses instanceof PyList)) throw typeError('__subclasses__() must return a list');
  return subclasses.items.some((each) => isSubclass(type, each));
}

function checkSubclass(abstract: PyValue, type: PyValue): boolean {
  if (!(type instanceof PyType)) throw typeError('issubclass() arg 1 must be a class');
  const data = dataOf(abstract);
  const known = data.recall(type);
  if (known !== undefined) return known;
  if (data.strangersVersion !== registrations().count) {
    data.strangers = new WeakSet();
    data.strangersVersion = registrations().count;
  }
  const answer = decide(abstract, data, type);
  (answer ? data.subclasses : data.strangers).add(type);
  return answer;
}

function checkInstance(abstract: PyValue, instance: PyValue): PyValue {
  const actual = typeOf(instance);
  const claimed = isHonest(actual) ? actual : getAttribute(instance, '__class__');
  const known = typeof claimed === 'object' ? dataOf(abstract).recall(claimed) : undefined;
  if (known === true || (known === false && claimed === actual)) return known;
  const answer = callMethod(abstract, '__subclasscheck__', claimed);
  return claimed === actual || isTrue(answer) ? answer : callMethod(abstract, '__subclasscheck__', actual);
}

function dump(abstract: PyValue): PyValue {
  const { registered, subclasses, strangers, strangersVersion } = dataOf(abstract);
  const all: PyType[] = [];
  forEachDescendant(objectType, (type) => all.push(type));
  const reference = getAttribute(importModule('_weakref'), 'ref');
  const setOf = (types: PyType[]): PyValue =>
    call(state.interpreter.builtins.get('set')!, new PyList(types.map((type) => call(reference, type))));
  const cached = [subclasses, strangers].map((cache) => setOf(all.filter((type) => cache.has(type))));
  return new PyTuple([setOf(registered), ...cached, strangersVersion]);
}

export default nativeModule('_abc', 'The native parts of the abc module.', (module) => {
  module
    .function('get_cache_token()', 'Give a value that changes with every registration.', () => registrations().count)
    .function('_abc_init(self, /)', 'Set up a new abstract base class.', initialise)
    .function('_abc_register(self, subclass, /)', 'Register a virtual subclass.', register)
    .function('_abc_instancecheck(self, instance, /)', 'Tell whether an object is an instance.', checkInstance)
    .function('_abc_subclasscheck(self, subclass, /)', 'Tell whether a class is a subclass.', checkSubclass)
    .function('_get_dump(self, /)', 'Give the registry and the caches, for debugging.', dump)
    .function('_reset_registry(self, /)', 'Forget the virtual subclasses.', (abstract) => {
      dataOf(abstract).registry = [];
      return None;
    })
    .function('_reset_caches(self, /)', 'Forget the cached answers.', (abstract) => {
      Object.assign(dataOf(abstract), { subclasses: new WeakSet(), strangers: new WeakSet() });
      return None;
    });
});
