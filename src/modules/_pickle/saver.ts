// Pickling classes, functions and instances: by name, or by what `__reduce__` says.
import { encodeText } from '../../builtins/text/codecs.ts';
import {
  asText,
  attempt,
  call,
  callMethod,
  callWithDict,
  Ellipsis,
  findAttribute,
  functionType,
  getAttribute,
  getItem,
  importModule,
  isCallable,
  KeyErrorType,
  makeStr,
  makeTuple,
  nextOf,
  None,
  NotImplemented,
  PyDict,
  PyTuple,
  PyType,
  repr,
  runtimeError,
  state,
  toCInt,
  typeError,
  typeOf,
  typeType,
  UnicodeEncodeErrorType,
  type PyValue,
} from '../../objects/index.ts';
import { Op, picklingError } from './format.ts';
import { PlainSaver } from './plain-saver.ts';

const typeText = (value: PyValue): string => typeOf(value).fullName;
const tableOf = (module: string, name: string): PyDict => getAttribute(importModule(module), name) as PyDict;

/** The name that the other major version of Python has for a global. `prefix` picks the direction. */
export function renamed(module: PyValue, name: PyValue, prefix: '' | 'REVERSE_'): readonly PyValue[] {
  const both = tableOf('_compat_pickle', `${prefix}NAME_MAPPING`).get(makeTuple([module, name])) as PyTuple | undefined;
  return both?.items ?? [tableOf('_compat_pickle', `${prefix}IMPORT_MAPPING`).get(module) ?? module, name];
}

export class Saver extends PlainSaver {
  dispatchTable: PyValue | undefined = undefined;
  reducerOverride: PyValue | undefined = undefined;
  fixesImports = true;

  dump(value: PyValue): void {
    const { output, protocol } = this;
    if (protocol >= 2) output.number(Op.protocol, protocol, 1);
    output.isFraming = protocol >= 4;
    this.save(value);
    output.byte(Op.stop);
  }

  protected saveOther(value: PyValue): void {
    const type = typeOf(value);
    let reduced = this.reducerOverride === undefined ? NotImplemented : call(this.reducerOverride, value);
    if (reduced === NotImplemented) {
      const singleton = [None, NotImplemented, Ellipsis].find((each) => each.pyType === value);
      if (singleton !== undefined) return this.saveReduced([typeType, makeTuple([singleton])], value);
      const { dispatchTable } = this;
      const isNamed = type === typeType || type === functionType;
      const reducer = isNamed
        ? undefined
        : dispatchTable === undefined
          ? tableOf('copyreg', 'dispatch_table').get(type)
          : attempt(() => getItem(dispatchTable, type), KeyErrorType);
      if (reducer === undefined && (isNamed || value instanceof PyType)) return this.saveGlobal(value, undefined);
      reduced = reducer === undefined ? this.reduce(value) : call(reducer, value);
    }
    if (asText(reduced) !== undefined) return this.saveGlobal(value, reduced);
    const { depth } = state;
    try {
      if (!(reduced instanceof PyTuple))
        throw picklingError(`__reduce__ must return a string or tuple, not ${typeText(reduced)}`);
      this.saveReduced(reduced.items, value);
    } catch (thrown) {
      throw this.noted(thrown, depth, value, () => 'object');
    }
  }

  protected saveReduced(parts: readonly PyValue[], value: PyValue | undefined): void {
    const { output } = this;
    if (parts.length < 2 || parts.length > 6)
      throw picklingError('tuple returned by __reduce__ must contain 2 through 6 elements');
    const [callable, args, objectState = None, items = None, pairs = None, setter = None] = parts as [
      PyValue,
      PyValue,
      ...PyValue[],
    ];
    const check = (holds: boolean, place: string, expected: string, given: PyValue): void => {
      if (!holds)
        throw picklingError(
          `${place} item of the tuple returned by __reduce__ must be ${expected}, not ${typeText(given)}`,
        );
    };
    check(isCallable(callable), 'first', 'callable', callable);
    check(args instanceof PyTuple, 'second', 'a tuple', args);
    check(items === None || typeOf(items).slots.__next__ !== undefined, 'fourth', 'an iterator', items);
    check(pairs === None || typeOf(pairs).slots.__next__ !== undefined, 'fifth', 'an iterator', pairs);
    check(setter === None || isCallable(setter), 'sixth', 'callable', setter);
    this.saveCreation(callable, args as PyTuple, value);
    if (value !== undefined) {
      if (this.isStored(value)) output.byte(Op.pop);
      if (!this.recall(value)) this.store(value);
    }
    let count = 0;
    if (items !== None)
      this.saveBatches(
        () => nextOf(items),
        Op.append,
        Op.appends,
        (item) => this.savePart(item, value, count++),
      );
    if (pairs !== None)
      this.saveBatches(
        () => nextOf(pairs),
        Op.setItem,
        Op.setItems,
        (pair) => this.savePair(pair, value),
      );
    if (objectState === None) return;
    if (setter !== None) {
      this.savePart(setter, value, 'state setter');
      this.save(value!);
    }
    this.savePart(objectState, value, 'state');
    output.raw(Uint8Array.from(setter === None ? [Op.build] : [Op.tuple2, Op.reduce, Op.pop]));
  }

  private reduce(value: PyValue): PyValue {
    const withProtocol = findAttribute(value, '__reduce_ex__');
    if (withProtocol !== undefined) return call(withProtocol, this.protocol);
    const plain = findAttribute(value, '__reduce__');
    if (plain === undefined) throw picklingError(`Can't pickle ${typeText(value)} object`);
    return call(plain);
  }

  private savePair(pair: PyValue, whole: PyValue | undefined): void {
    if (!(pair instanceof PyTuple) || pair.items.length !== 2)
      throw typeError('dict items iterator must return 2-tuples');
    this.save(pair.items[0]!);
    this.savePart(pair.items[1]!, whole, [pair.items[0]!]);
  }

  private saveCall(callable: PyValue, args: PyValue, value: PyValue | undefined): void {
    this.savePart(callable, value, 'reconstructor');
    this.savePart(args, value, 'reconstructor arguments');
    this.output.byte(Op.reduce);
  }

  private saveCreation(callable: PyValue, args: PyTuple, value: PyValue | undefined): void {
    const name = this.protocol >= 2 ? asText(findAttribute(callable, '__name__')) : undefined;
    if (name !== '__newobj__' && name !== '__newobj_ex__') return this.saveCall(callable, args, value);
    const hasKeywords = name === '__newobj_ex__';
    const [type, positional, named] = args.items;
    if (hasKeywords ? args.items.length !== 3 : type === undefined)
      throw picklingError(
        `${name} expected ${hasKeywords ? '3 arguments' : 'at least 1 argument'}, got ${args.items.length}`,
      );
    const refuse = (place: string, expected: string, given: string): never => {
      throw picklingError(`${place} argument to ${name}() must be ${expected}, not ${given}`);
    };
    if (!(type instanceof PyType)) return refuse('first', 'a class', typeText(type!));
    const claimed = value === undefined ? type : (findAttribute(value, '__class__') ?? typeOf(value));
    if (!hasKeywords && claimed !== type) refuse('first', repr(claimed), repr(type));
    if (hasKeywords && !(positional instanceof PyTuple)) refuse('second', 'a tuple', typeText(positional!));
    if (hasKeywords && !(named instanceof PyDict)) refuse('third', 'a dict', typeText(named!));
    if (hasKeywords && this.protocol < 4) {
      const partial = callWithDict(
        getAttribute(importModule('functools'), 'partial'),
        [getAttribute(type, '__new__'), type, ...(positional as PyTuple).items],
        named as PyDict,
      );
      return this.saveCall(partial, makeTuple([]), value);
    }
    this.savePart(type, value, 'class');
    for (const part of hasKeywords ? [positional!, named!] : [makeTuple(args.items.slice(1))])
      this.savePart(part, value, '__new__ arguments');
    this.output.byte(hasKeywords ? Op.newObjectWithKeywords : Op.newObject);
  }

  private saveGlobal(value: PyValue, given: PyValue | undefined): void {
    const { output, protocol } = this;
    const name = given ?? findAttribute(value, '__qualname__') ?? getAttribute(value, '__name__');
    const module = callMethod(importModule('pickle'), 'whichmodule', value, name);
    const registered =
      protocol >= 2 ? tableOf('copyreg', '_extension_registry').get(makeTuple([module, name])) : undefined;
    if (registered !== undefined) {
      const code = toCInt(registered);
      if (code <= 0) throw runtimeError(`extension code ${code} is out of range`);
      return code < 256
        ? output.number(Op.extension1, code, 1)
        : code < 65_536
          ? output.number(Op.extension2, code, 2)
          : output.number(Op.extension4, code, 4);
    }
    if (protocol >= 4) {
      this.save(module);
      this.save(name);
      output.byte(Op.stackGlobal);
    } else this.saveDottedName(module, asText(name)!.split('.').map(makeStr));
    this.store(value);
  }

  /** Before protocol 4, a nested name is reached by calls of `getattr`. */
  private saveDottedName(module: PyValue, [top, ...inner]: readonly PyValue[]): void {
    const { output, protocol } = this;
    for (let i = 0; i < inner.length; i++) {
      this.save(state.interpreter.builtins.get('getattr')!);
      if (protocol < 2) output.byte(Op.mark);
    }
    output.byte(Op.global);
    (protocol < 3 && this.fixesImports ? renamed(module, top!, 'REVERSE_') : [module, top!]).forEach((part, i) => {
      output.raw(
        attempt(
          () => encodeText(makeStr(asText(part)!), protocol === 3 ? 'utf-8' : 'ascii'),
          UnicodeEncodeErrorType,
          (cause) => {
            const error = picklingError(
              `can't pickle ${i === 0 ? 'module' : 'global'} identifier ${repr(part)} using pickle protocol ${protocol}`,
            );
            throw Object.assign(error, { context: cause });
          },
        ),
      );
      output.byte(10);
    });
    for (const part of inner) {
      this.save(part);
      output.raw(Uint8Array.of(protocol < 2 ? Op.tuple : Op.tuple2, Op.reduce));
    }
  }
}
