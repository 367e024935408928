// A class: its bases, namespace and slots, and the JavaScript prototype that its instances share.
// Creating classes from Python, and all that Python sees of `type`, is under builtins/.
import { AttributeEntry, cacheCall, dropAttributeEntries, dropEntriesEverywhere } from './attribute-cache.ts';
import { typeType } from './core-types.ts';
import { DerivedDict } from './derived-dict.ts';
import { dialect } from './dialect.ts';
import { PyDict } from './dict.ts';
import { typeError } from './errors.ts';
import { type PyFunction } from './function.ts';
import { construct, forgetConstructors, linkConstructor } from './instantiation.ts';
import { namespaceOf } from './namespace.ts';
import { MAX_FIXED_ARITY, PyCallable, PyObject, type Keywords, type PyValue } from './object.ts';
import { emptySlots, slotShapes, type SlotFunction, type SlotName, type Slots } from './slots.ts';
import { slotFromAttribute } from './special-methods.ts';
import { state } from './state.ts';
import { asText, type PyTuple } from './values.ts';

/** The JavaScript class that holds an instance's native data. */
export type Layout<Instance extends PyObject = PyObject> = abstract new (...args: never[]) => Instance;

// Dynamic names must not grow a class without bound.
const MAX_CACHED_NAMES = 2048;

/** The slots of a class that is still being made. Nothing writes to them. */
const NO_SLOTS = emptySlots();

const owners = new WeakSet<object>();
const shields = new WeakMap<object, Record<string, undefined>>();

/** A prototype that inherits the native methods of `prototype`, but none of its cached attributes. */
export function shieldOf(prototype: object): object {
  if (!owners.has(prototype)) return prototype;
  let shield = shields.get(prototype);
  if (shield === undefined) {
    shields.set(prototype, (shield = Object.create(prototype) as Record<string, undefined>));
    for (const key of Object.keys(prototype)) if (key.includes('$')) shield[key] = undefined;
  }
  return shield;
}

const isTail = (tail: readonly PyType[], order: readonly PyType[]): boolean =>
  tail.length === order.length - 1 && tail.every((type, i) => type === order[i + 1]);

function deriveLayout(layout: Layout): Layout {
  if (layout === PyObject) {
    // A plain function is the cheapest to call, and leaves room in each instance for attributes.
    function Instance(): void {}
    Instance.prototype = Object.create(PyObject.prototype);
    return Instance as unknown as Layout;
  }
  class Instance extends ((layout === PyDict ? DerivedDict : layout) as new () => PyObject) {}
  return Instance;
}

export class PyType extends PyCallable {
  /** A field here, so that classes have one shape whatever their metaclasses. */
  declare pyType: PyType;
  qualifiedName: string;
  /** The module of a built-in type. A Python class keeps `__module__` in its namespace. */
  module = 'builtins';
  bases: readonly PyType[];
  mro: readonly PyType[];
  slots: Slots = NO_SLOTS;
  /** See traits.ts. */
  traits = 0;
  /** A cache of the operators' slots, by number. See operators.ts. */
  numericSlots: readonly Slots['__pow__'][] | undefined = undefined;
  /** The slots that this class defines itself. */
  readonly ownSlots = new Map<SlotName, SlotFunction>();
  private instanceLayout: Layout | undefined = undefined;
  /** Made by a class statement or `type(...)`, and so mutable and private to one interpreter. */
  isHeap = false;
  isSubclassable = false;
  isAbstract = false;
  hasDict: boolean;
  isWeaklyReferenceable: boolean;
  /** Whether instances may keep attributes as properties. Off where all instances should keep one shape. */
  inlinesAttributes: boolean;
  /** How a `match` statement treats instances. */
  collectionKind: 'sequence' | 'mapping' | undefined = undefined;
  /** Whether the class pattern `C(x)` matches the subject itself. */
  matchesSelf: boolean;
  /** The names in `__slots__` over the chain of `base`, oldest first. */
  slotNames: readonly string[];
  /** A built-in type's signature, for `__text_signature__`. */
  textSignature: string | undefined = undefined;
  documentation: string | undefined = undefined;
  /** Fills a built-in type's namespace when it is first needed, which keeps start-up short. */
  pendingMembers: ((dict: PyDict) => void)[] = [];
  readonly attributeEntries = new Map<string, AttributeEntry>();
  /** The last of them that was asked for, which is the next about half the time. */
  recentEntry: AttributeEntry | undefined = undefined;
  /** `__mro__`, once asked for. It is out of date unless it holds `mro` itself. */
  mroTuple: PyTuple | undefined = undefined;
  /** The classes that a custom `mro()` has made inherit from this one, though they do not derive from it. */
  borrowers: Set<PyType> | undefined = undefined;
  readonly ownSubclasses: PyType[] = [];
  /** Read it through `members`, which fills it first. */
  override dict: PyDict | undefined = undefined;
  override identity = 0;
  /** The `classVersion` at which `__class__` was last seen to give this class on each of its instances. */
  honestAt = -1;
  /** For a metaclass: the `classVersion` at which its `__instancecheck__` was last seen to be `type`'s. */
  checksPlainlyAt = -1;
  /** A bit for each number of arguments for which a direct entry has been looked for. */
  linkedArities = 0;
  /** For a class whose call only makes an instance and runs a Python `__init__`: that function, and what makes the instance. */
  plainInit: PyFunction | undefined = undefined;
  plainLayout: Layout | undefined = undefined;
  /** For a few built-in types: what a profile records of their instances, and the number of their call as an intrinsic. */
  kind = 0;
  intrinsic = 0;

  /**
   * `base` is `__base__`, the base whose layout instances extend. The first built-in type to name a
   * layout owns it, so that `new PyList(...)` is a list; any later type gets a JavaScript subclass.
   */
  constructor(
    public name: string,
    public base: PyType | undefined,
    readonly layout: Layout,
  ) {
    super();
    this.qualifiedName = name;
    this.bases = base === undefined ? [] : [base];
    this.mro = [this, ...(base?.mro ?? [])];
    this.hasDict = base?.hasDict ?? false;
    this.isWeaklyReferenceable = base?.isWeaklyReferenceable ?? false;
    this.inlinesAttributes = base?.inlinesAttributes ?? true;
    this.matchesSelf = base?.matchesSelf ?? false;
    this.slotNames = base?.slotNames ?? [];
    this.pyType = new.target.prototype.pyType;
    if (layout === PyObject || owners.has(layout.prototype)) return;
    this.useLayout(layout);
    owners.add(layout.prototype);
  }

  /** Makes instances of exactly this class. Use `instantiate`. Most classes never have any, so it is made late. */
  get Instance(): Layout {
    return this.instanceLayout ?? this.useLayout(deriveLayout(this.layout));
  }

  /** The class's own namespace. Changes to it reach every cache by themselves. */
  get members(): PyDict {
    const dict = (this.dict ??= new PyDict());
    if (this.pendingMembers.length === 0) return dict;
    for (const add of this.pendingMembers.splice(0)) add(dict);
    dialect.reviseMembers?.(this, dict);
    return dict;
  }

  /** The name that most error messages use: a built-in type's has its module. */
  get displayName(): string {
    return this.isHeap || this.module === 'builtins' ? this.name : `${this.module}.${this.name}`;
  }

  /** The qualified name with its module, unless that is `builtins` or `__main__`. */
  get fullName(): string {
    const module = this.isHeap ? asText(this.members.get('__module__')) : this.module;
    const isImplied = module === undefined || module === 'builtins' || module === '__main__';
    return isImplied ? this.qualifiedName : `${module}.${this.qualifiedName}`;
  }

  /** The direct subclasses that the current interpreter can see. */
  get subclasses(): readonly PyType[] {
    return this.isHeap
      ? this.ownSubclasses
      : [...this.ownSubclasses, ...(state.interpreter.subclasses.get(this) ?? [])];
  }

  isSubtypeOf(other: PyType): boolean {
    const { mro } = this;
    for (let i = 0; i < mro.length; i++) if (mro[i] === other) return true;
    return this === other;
  }

  /** The first value of `name` along the MRO, unbound. */
  lookup(name: string): PyValue | undefined {
    return this.entry(name).found;
  }

  entry(name: string): AttributeEntry {
    const { recentEntry } = this;
    if (recentEntry !== undefined && recentEntry.name === name) return recentEntry;
    const entry = this.attributeEntries.get(name);
    return entry === undefined ? this.addEntry(name) : (this.recentEntry = entry);
  }

  /** Sets a property that compiled code reads through instances of exactly this class. */
  setCached(key: string, value: unknown): void {
    const { prototype } = this.Instance;
    const shield = shields.get(prototype);
    if (shield !== undefined) shield[key] = undefined;
    prototype[key] = value;
  }

  /** Gives a Python class its namespace. `relink` must follow, once it has bases and an MRO. */
  adoptNamespace(dict: PyDict): void {
    this.isHeap = this.isSubclassable = true;
    this.dict = dict;
    namespaceOf(dict).owner = this;
    dict.forEach((key, value) => this.setOwnSlot(asText(key) ?? '', value));
  }

  /** Enters this class in its bases' lists of subclasses. */
  register(): void {
    for (const base of this.bases) base.listFor(this).push(this);
  }

  unregister(): void {
    for (const base of this.bases) {
      const list = base.listFor(this);
      if (list.includes(this)) list.splice(list.indexOf(this), 1);
    }
  }

  /** Rebuilds all that follows from this class's MRO. After a change of bases, call it on each subclass too. */
  relink(): void {
    const isNew = this.slots === NO_SLOTS;
    const { mro } = this;
    const next = mro[1];
    // With one line of ancestors, the next class has gathered all but this one's own.
    const isLinear = isNew && this.isHeap && mro[0] === this && next?.pyType === typeType && isTail(next.mro, mro);
    const slots: Record<string, unknown> = isLinear ? { ...next.slots } : emptySlots();
    for (let i = isLinear ? 0 : mro.length - 1; i >= 0; i--)
      for (const [name, slot] of mro[i]!.ownSlots) slots[name] = slot;
    this.slots = slots;
    this.slotsChanged();
    if (!isNew) state.classVersion++;
    if (!isNew && this.isHeap && this.layout === PyType) forgetConstructors();
    this.collectionKind ??= mro.find((type) => type.collectionKind !== undefined)?.collectionKind;
    dropAttributeEntries(this, undefined);
  }

  override clearEntries(): void {
    super.clearEntries();
    this.linkedArities = 0;
    this.plainInit = undefined;
  }

  /** Sets one of a built-in type's slots. */
  defineSlot(name: SlotName, slot: SlotFunction): void {
    this.ownSlots.set(name, slot);
    this.inheritSlot(name);
  }

  attributeChanged(name: string, value: PyValue | undefined): void {
    const slot = this.setOwnSlot(name, value);
    if (slot !== undefined) this.inheritSlot(slot);
    if (name === '__get__' || name === '__set__' || name === '__delete__')
      dropEntriesEverywhere((found) => found.pyType.isSubtypeOf(this));
    if (name === '__call__' && this.layout === PyType) forgetConstructors();
    // A class attribute that keeps changing, such as a counter, must not keep emptying caches of methods.
    const isCounting = typeof value === 'number' && typeof this.attributeEntries.get(name)?.found === 'number';
    const affectsAll = name === '__getattribute__' || name === '__setattr__' || name === '__getattr__';
    const wasKnown = this.forgetAttribute(affectsAll ? undefined : name);
    if (affectsAll || (wasKnown && !isCounting)) state.classVersion++;
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const arity = keywords === undefined ? Math.min(args.length, MAX_FIXED_ARITY) : MAX_FIXED_ARITY;
    if (this.isHeap && !(this.linkedArities & (1 << arity))) linkConstructor(this, arity);
    const { __call__ } = this.pyType.slots;
    return __call__ === construct ? construct(this, args, keywords) : __call__!(this, args, keywords);
  }

  callInstance(instance: PyValue, args: readonly PyValue[], keywords: Keywords): PyValue {
    const { __call__ } = this.slots;
    if (__call__ === undefined) throw typeError(`'${this.displayName}' object is not callable`);
    if (this.isHeap && keywords === undefined) cacheCall(this.entry('__call__'), args.length);
    return __call__(instance, args, keywords);
  }

  /** Forgets all that follows from the slots. */
  protected slotsChanged(): void {
    this.numericSlots = undefined;
    this.traits = 0;
    if (this.linkedArities !== 0) this.clearEntries();
  }

  private useLayout(layout: Layout): Layout {
    const { prototype } = layout;
    const parent = Object.getPrototypeOf(prototype);
    if (owners.has(parent)) Object.setPrototypeOf(prototype, shieldOf(parent));
    prototype.pyType = this;
    return (this.instanceLayout = layout);
  }

  private addEntry(name: string): AttributeEntry {
    const entry = new AttributeEntry(this, name, this.attributeEntries.size < MAX_CACHED_NAMES);
    if (entry.isKept) this.attributeEntries.set(name, entry);
    return entry;
  }

  private listFor(subclass: PyType): PyType[] {
    if (this.isHeap || !subclass.isHeap) return this.ownSubclasses;
    const { subclasses } = state.interpreter;
    if (!subclasses.has(this)) subclasses.set(this, []);
    return subclasses.get(this)!;
  }

  private setOwnSlot(name: string, value: PyValue | undefined): SlotName | undefined {
    const slot = dialect.slotNamed === undefined ? (name as SlotName) : dialect.slotNamed(name);
    if (slot === undefined || !slotShapes.has(slot)) return undefined;
    if (value === undefined) this.ownSlots.delete(slot);
    else this.ownSlots.set(slot, (dialect.slotFromAttribute ?? slotFromAttribute)(this, slot, value));
    return slot;
  }

  protected inheritSlot(name: SlotName): void {
    const slots: Record<string, unknown> = this.slots === NO_SLOTS ? emptySlots() : this.slots;
    let slot: SlotFunction | undefined;
    for (let i = 0; slot === undefined && i < this.mro.length; i++) slot = this.mro[i]!.ownSlots.get(name);
    slots[name] = slot;
    this.slots = slots;
    this.slotsChanged();
    for (const subclass of this.dependents) subclass.inheritSlot(name);
  }

  /** The classes that hear of changes to this one directly. */
  private get dependents(): readonly PyType[] {
    return this.borrowers === undefined ? this.ownSubclasses : [...this.ownSubclasses, ...this.borrowers];
  }

  /** Gives whether this class, or one that inherits from it, may have been asked for the name. */
  private forgetAttribute(name: string | undefined): boolean {
    let wasKnown = dropAttributeEntries(this, name) || this.attributeEntries.size >= MAX_CACHED_NAMES;
    for (const subclass of this.dependents) if (subclass.forgetAttribute(name)) wasKnown = true;
    return wasKnown;
  }
}

/** Every Python class of the current interpreter. */
export function heapClasses(): Set<PyType> {
  const classes = new Set([...state.interpreter.subclasses.values()].flat());
  for (const type of classes) for (const subclass of type.subclasses) classes.add(subclass);
  return classes;
}

/** Hears of each new instance of a Python class that has `__del__`. builtins/ supplies it. */
export const finalization = { track: undefined as ((instance: PyObject) => void) | undefined };

/** A new instance of `type`, which is the type that owns `layout` or one derived from it. */
export function instantiate<Args extends unknown[], Instance extends PyObject>(
  type: PyType,
  _layout: new (...args: Args) => Instance,
  ...args: Args
): Instance {
  const Instance = type.Instance as unknown as new (...args: unknown[]) => Instance;
  const instance = args.length === 1 ? new Instance(args[0]) : new Instance(...args);
  if (type.isHeap && type.slots.__del__ !== undefined) finalization.track?.(instance);
  return instance;
}

/** Makes and registers a built-in type. */
export function nativeType(name: string, base: PyType | undefined, layout: Layout): PyType {
  const dot = name.lastIndexOf('.');
  const type = new PyType(name.slice(dot + 1), base, layout);
  if (dot >= 0) type.module = name.slice(0, dot);
  type.register();
  type.relink();
  return type;
}
