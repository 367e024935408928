// Pickling the built-in values. Everything else is left to `saveOther`.
import { frozenSetType, setType, type PySet } from '../../builtins/containers/set.ts';
import { reprOfFloat } from '../../builtins/numbers/float-format.ts';
import { bitLength } from '../../builtins/numbers/int-arithmetic.ts';
import { intToBytes, intToString } from '../../builtins/numbers/int-convert.ts';
import { byteArrayType } from '../../builtins/text/bytes/bytearray-type.ts';
import { decodeBytes, encodeText } from '../../builtins/text/codecs.ts';
import {
  asFloat,
  bytesType,
  call,
  callMethod,
  caught,
  dictType,
  enterRecursion,
  floatType,
  getAttribute,
  importModule,
  intType,
  isTrue,
  leaveRecursion,
  listType,
  makeInt,
  makeStr,
  makeTuple,
  None,
  PyBytes,
  PyList,
  repr,
  runtimeError,
  state,
  strType,
  textOf,
  tick,
  toBuffer,
  tupleType,
  typeOf,
  type PyDict,
  type PyInt,
  type PyStr,
  type PyTuple,
  type PyValue,
} from '../../objects/index.ts';
import { PickleBuffer } from './buffer.ts';
import { Op, picklingError } from './format.ts';
import type { Output } from './output.ts';

export const BATCH = 1000;
const double = new DataView(new ArrayBuffer(8));

export abstract class PlainSaver {
  constructor(
    protected readonly output: Output,
    protected readonly protocol: number,
    /** The number under which each object was stored. With none, nothing is shared. */
    private readonly memo: Map<PyValue, number> | undefined,
    private readonly persistentId: PyValue | undefined,
    private readonly bufferCallback: PyValue,
  ) {}

  protected abstract saveOther(value: PyValue): void;
  protected abstract saveReduced(parts: readonly PyValue[], value: PyValue | undefined): void;

  save(value: PyValue, isId = false): void {
    const { output } = this;
    tick();
    output.boundary();
    const id = this.persistentId === undefined || isId ? None : call(this.persistentId, value);
    if (id !== None) return this.saveId(id);
    const type = typeOf(value);
    if (value === None) return output.byte(Op.none);
    if (typeof value === 'boolean')
      return this.protocol >= 2 ? output.byte(value ? Op.true : Op.false) : output.latin1(value ? 'I01\n' : 'I00\n');
    if (type === intType) return this.saveInt(value as PyInt);
    if (type === floatType) return this.saveFloat(asFloat(value)!);
    if (this.recall(value)) return;
    if (type === strType) return this.saveStr(value as PyStr);
    if (type === bytesType || type === byteArrayType) return this.saveBytes(value, toBuffer(value), type === bytesType);
    enterRecursion(' while pickling an object');
    try {
      if (type === tupleType) this.saveTuple(value as PyTuple);
      else if (type === listType) this.saveList(value as PyList);
      else if (type === dictType) this.saveDict(value as PyDict);
      else if (type === setType || type === frozenSetType) this.saveSet(value as PySet);
      else if (value instanceof PickleBuffer) this.saveBuffer(value);
      else this.saveOther(value);
    } finally {
      leaveRecursion();
    }
  }

  /** Saves a part of `whole`, and notes which it was on any exception. A number or a key stands for an item. */
  protected savePart(part: PyValue, whole: PyValue | undefined, role: string | number | [key: PyValue]): void {
    const { depth } = state;
    try {
      this.save(part);
    } catch (thrown) {
      throw this.noted(
        thrown,
        depth,
        whole,
        typeof role === 'string' ? () => role : () => `item ${typeof role === 'number' ? role : repr(role[0])}`,
      );
    }
  }

  protected noted(thrown: unknown, depth: number, whole: PyValue | undefined, role: () => string): PyValue {
    const error = caught(thrown, depth);
    if (whole !== undefined)
      callMethod(error, 'add_note', makeStr(`when serializing ${typeOf(whole).fullName} ${role()}`));
    return error;
  }

  protected isStored(value: PyValue): boolean {
    return this.memo?.has(value) ?? false;
  }

  /** Refers to an object that has been stored, if it has. */
  protected recall(value: PyValue): boolean {
    const index = this.memo?.get(value);
    if (index !== undefined) this.index(index, Op.get, Op.get1, Op.get4);
    return index !== undefined;
  }

  protected store(value: PyValue): void {
    if (this.memo === undefined) return;
    if (this.protocol >= 4) this.output.byte(Op.memoize);
    else this.index(this.memo.size, Op.put, Op.put1, Op.put4);
    this.memo.set(value, this.memo.size);
  }

  /** Saves items from `next` in batches, each closed by `many`, or singly by `one`. */
  protected saveBatches<Item>(
    next: () => Item | undefined,
    one: number | undefined,
    many: number,
    save: (item: Item) => void,
  ): void {
    const { output } = this;
    for (let item = next(); item !== undefined;) {
      let following = this.protocol === 0 ? undefined : next();
      const isSingle = following === undefined && one !== undefined;
      if (!isSingle) output.byte(Op.mark);
      save(item);
      for (let count = 1; following !== undefined && count < BATCH; count++, following = next()) save(following);
      output.byte(isSingle ? one : many);
      item = this.protocol === 0 ? next() : following;
    }
  }

  private index(index: number, asText: number, short: number, long: number): void {
    if (this.protocol === 0) this.output.latin1(`${String.fromCharCode(asText)}${index}\n`);
    else this.output.number(index < 256 ? short : long, index, index < 256 ? 1 : 4);
  }

  private saveId(id: PyValue): void {
    if (this.protocol > 0) {
      this.save(id, true);
      return this.output.byte(Op.binaryPersistentId);
    }
    const text = textOf(call(strType, id) as PyStr);
    if (/[^\0-\x7f]/.test(text)) throw picklingError('persistent IDs in protocol 0 must be ASCII strings');
    this.output.latin1(`P${text}\n`);
  }

  private saveInt(value: PyInt): void {
    const { output, protocol } = this;
    if (typeof value === 'number' && (value | 0) === value) {
      if (protocol === 0) return output.latin1(`I${value}\n`);
      return value >>> 8 === 0
        ? output.number(Op.int1, value, 1)
        : value >>> 16 === 0
          ? output.number(Op.int2, value, 2)
          : output.number(Op.int4, value, 4);
    }
    if (protocol < 2) return output.latin1(`L${intToString(value)}L\n`);
    const bytes = intToBytes(value, (bitLength(value < 0 ? makeInt(~BigInt(value)) : value) >> 3) + 1, true, true);
    output.number(bytes.length < 256 ? Op.long1 : Op.long4, bytes.length, bytes.length < 256 ? 1 : 4);
    output.raw(bytes);
  }

  private saveFloat(value: number): void {
    if (this.protocol === 0) return this.output.latin1(`F${reprOfFloat(value)}\n`);
    double.setFloat64(0, value);
    this.output.byte(Op.binaryFloat);
    this.output.raw(new Uint8Array(double.buffer));
  }

  private saveStr(value: PyStr): void {
    const { output, protocol } = this;
    if (protocol === 0) {
      const escape = (point: number): string =>
        point > 0xffff ? `\\U${point.toString(16).padStart(8, '0')}` : `\\u${point.toString(16).padStart(4, '0')}`;
      const points =
        typeof value === 'string' ? Array.from(value, (character) => character.charCodeAt(0)) : [...value.points];
      output.latin1(
        `V${points.map((point) => (point > 255 || [0, 10, 13, 26, 92].includes(point) ? escape(point) : String.fromCharCode(point))).join('')}\n`,
      );
    } else if (protocol >= 4 && typeof value === 'string' && value.length < 256 && !/[^\0-\x7f]/.test(value)) {
      output.number(Op.unicode1, value.length, 1);
      output.latin1(value);
    } else {
      const bytes = encodeText(value, 'utf-8', 'surrogatepass');
      const isShort = protocol >= 4 && bytes.length < 256;
      output.counted(isShort ? Op.unicode1 : Op.unicode4, isShort ? 1 : 4, bytes);
    }
    this.store(value);
  }

  private saveBytes(value: PyValue, bytes: Uint8Array, isImmutable: boolean): void {
    if (this.protocol < (isImmutable ? 3 : 5)) {
      if (bytes.length === 0) return this.saveReduced([typeOf(value), makeTuple([])], value);
      if (!isImmutable) return this.saveReduced([byteArrayType, makeTuple([new PyBytes(bytes.slice())])], value);
      return this.saveReduced(
        [getAttribute(importModule('_codecs'), 'encode'), makeTuple([decodeBytes(bytes, 'latin-1'), 'latin1'])],
        value,
      );
    }
    if (!isImmutable) this.output.counted(Op.byteArray8, 8, bytes);
    else this.output.counted(bytes.length < 256 ? Op.bytes1 : Op.bytes4, bytes.length < 256 ? 1 : 4, bytes);
    this.store(value);
  }

  private saveBuffer(buffer: PickleBuffer): void {
    if (this.protocol < 5) throw picklingError('PickleBuffer can only be pickled with protocol >= 5');
    if (!buffer.isContiguous)
      throw picklingError('PickleBuffer can not be pickled when pointing to a non-contiguous buffer');
    const isReadOnly = isTrue(getAttribute(buffer.view, 'readonly'));
    if (this.bufferCallback === None || isTrue(call(this.bufferCallback, buffer)))
      return this.saveBytes(buffer, toBuffer(buffer), isReadOnly);
    this.output.byte(Op.nextBuffer);
    if (isReadOnly) this.output.byte(Op.readOnlyBuffer);
  }

  private saveTuple(tuple: PyTuple): void {
    const { output, protocol } = this;
    const { length } = tuple.items;
    if (length === 0) return output.latin1(protocol === 0 ? '(t' : ')');
    const isShort = length <= 3 && protocol >= 2;
    if (!isShort) output.byte(Op.mark);
    tuple.items.forEach((item, i) => this.savePart(item, tuple, i));
    // A tuple that holds itself has been built by one of its items, so those just saved are dropped.
    if (this.isStored(tuple)) {
      output.latin1(isShort ? '0'.repeat(length) : protocol === 0 ? '0'.repeat(length + 1) : '1');
      return void this.recall(tuple);
    }
    output.byte(isShort ? Op.tuple1 + length - 1 : Op.tuple);
    this.store(tuple);
  }

  private saveList(list: PyList): void {
    this.output.latin1(this.protocol === 0 ? '(l' : ']');
    this.store(list);
    let [read, saved] = [0, 0];
    this.saveBatches(
      () => list.items[read++],
      this.protocol === 0 || list.items.length === 1 ? Op.append : undefined,
      Op.appends,
      (item) => this.savePart(item, list, saved++),
    );
  }

  private saveDict(dict: PyDict): void {
    this.output.latin1(this.protocol === 0 ? '(d' : '}');
    this.store(dict);
    const [keys, values] = [dict.keyArray(), dict.valueArray()];
    let read = 0;
    this.saveBatches(
      () => (read < keys.length ? read++ : undefined),
      this.protocol === 0 || keys.length === 1 ? Op.setItem : undefined,
      Op.setItems,
      (i) => {
        this.save(keys[i]!);
        this.savePart(values[i]!, dict, [keys[i]!]);
      },
    );
    if (dict.size !== keys.length) throw runtimeError('dictionary changed size during iteration');
  }

  private saveSet(set: PySet): void {
    const { output } = this;
    const items = set.toArray();
    if (this.protocol < 4) return this.saveReduced([set.pyType, makeTuple([new PyList(items)])], set);
    if (set.pyType === setType) {
      output.byte(Op.emptySet);
      this.store(set);
      let read = 0;
      return this.saveBatches(
        () => items[read++],
        undefined,
        Op.addItems,
        (item) => this.savePart(item, set, 'element'),
      );
    }
    output.byte(Op.mark);
    for (const item of items) this.savePart(item, set, 'element');
    output.byte(this.isStored(set) ? Op.popMark : Op.frozenSet);
    if (!this.recall(set)) this.store(set);
  }
}
