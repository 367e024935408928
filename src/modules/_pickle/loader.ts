// Running a pickle: a stack machine that rebuilds objects.
import { makeFrozenSet, PySet } from '../../builtins/containers/set.ts';
import { toFloat } from '../../builtins/numbers/float.ts';
import { intFromBytes } from '../../builtins/numbers/int-convert.ts';
import { PyByteArray } from '../../builtins/text/bytearray.ts';
import { decodeBytes } from '../../builtins/text/codecs.ts';
import { viewOf } from '../../builtins/text/memory/protocol.ts';
import {
  asText,
  attempt,
  AttributeErrorType,
  attributeError,
  call,
  callMethod,
  callValue,
  callWithDict,
  emptyTuple,
  EOFErrorType,
  errorOf,
  findAttribute,
  getAttribute,
  getItem,
  importModule,
  attributeName,
  intType,
  isTrue,
  listType,
  makeFloat,
  makeTuple,
  nextOf,
  None,
  overflowError,
  PyBytes,
  PyDict,
  PyList,
  PyTuple,
  PyType,
  repr,
  setAttribute,
  setItem,
  state,
  strType,
  tick,
  typeError,
  typeOf,
  UnicodeDecodeErrorType,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { HIGHEST_PROTOCOL, Op, unpicklingError } from './format.ts';
import type { Input } from './input.ts';
import { renamed } from './saver.ts';

export interface LoadOptions {
  fixesImports: boolean;
  /** How Python 2's strings are read. */
  encoding: string;
  errors: string;
  buffers: PyValue | undefined;
  memo: Map<number, PyValue>;
  /** The protocol that the pickle has declared. */
  protocol: number;
}

export function findGlobal({ fixesImports, protocol }: LoadOptions, givenModule: PyValue, givenName: PyValue): PyValue {
  const [moduleName, name] = (
    protocol < 3 && fixesImports ? renamed(givenModule, givenName, '') : [givenModule, givenName]
  ) as [PyValue, PyValue];
  call(state.interpreter.builtins.get('__import__')!, moduleName);
  const module = getItem(state.interpreter.modules, moduleName);
  const path = asText(name)?.split('.');
  if (path === undefined) throw typeError(`attribute name must be string, not '${typeOf(name).name}'`);
  if (protocol < 4 || path.length === 1) return getAttribute(module, path.join('.'));
  return attempt(
    () => path.reduce<PyValue>((holder, part) => getAttribute(holder, part), module),
    AttributeErrorType,
    (context) => {
      throw Object.assign(attributeError(`Can't resolve path ${repr(name)} on module ${repr(moduleName)}`), {
        context,
      });
    },
  );
}

function restoreState(target: PyValue, given: PyValue): void {
  const setter = findAttribute(target, '__setstate__');
  if (setter !== undefined) return void call(setter, given);
  const [attributes, slots] = given instanceof PyTuple && given.items.length === 2 ? given.items : [given, undefined];
  if (attributes !== None) {
    if (!(attributes instanceof PyDict)) throw unpicklingError('state is not a dictionary');
    const dict = getAttribute(target, '__dict__');
    attributes.forEach((name, value) => setItem(dict, name, value));
  }
  if (slots === undefined) return;
  if (!(slots instanceof PyDict)) throw unpicklingError('slot state is not a dictionary');
  slots.forEach((name, value) => setAttribute(target, attributeName(name), value));
}

function createOldInstance(type: PyValue, args: readonly PyValue[]): PyValue {
  const isBare = args.length === 0 && type instanceof PyType && findAttribute(type, '__getinitargs__') === undefined;
  return isBare ? callMethod(type, '__new__', type) : callValue(type, args);
}

export class Loader {
  private readonly stack: PyValue[] = [];
  private readonly marks: number[] = [];

  constructor(
    private readonly input: Input,
    private readonly options: LoadOptions,
    private readonly findClass: (module: PyValue, name: PyValue) => PyValue,
    private readonly loadPersistent: (id: PyValue) => PyValue,
  ) {}

  load(): PyValue {
    const { input, stack } = this;
    for (this.options.protocol = 0; ; tick()) {
      if (!input.has(1)) throw errorOf(EOFErrorType, 'Ran out of input');
      const opcode = input.number(1);
      if (opcode === Op.stop) return this.pop();
      const made = this.literal(opcode) ?? this.built(opcode);
      if (made !== undefined) stack.push(made);
      else this.change(opcode);
    }
  }

  private top(): PyValue {
    if (this.stack.length > (this.marks.at(-1) ?? 0)) return this.stack[this.stack.length - 1]!;
    throw unpicklingError(this.marks.length > 0 ? 'unexpected MARK found' : 'unpickling stack underflow');
  }

  private pop(): PyValue {
    this.top();
    return this.stack.pop()!;
  }

  private popSome(count: number): PyValue[] {
    return Array.from({ length: count }, () => this.pop()).reverse();
  }

  private popMarked(): PyValue[] {
    if (this.marks.length === 0) throw unpicklingError('could not find MARK');
    return this.stack.splice(this.marks.pop()!);
  }

  private size(width: number, what: string, isSigned = false): number {
    const size = this.input.number(width);
    if (isSigned && size >= 2 ** 31) throw unpicklingError(`${what} pickle has negative byte count`);
    if (size >= 2 ** 63) throw overflowError(`${what} exceeds system's maximum size of ${2n ** 63n - 1n} bytes`);
    return size;
  }

  private text(count: number): PyValue {
    return this.input.ascii(count) ?? decodeBytes(this.input.take(count), 'utf-8', 'surrogatepass');
  }

  private lineText(encoding = 'utf-8'): PyValue {
    const line = this.input.line();
    if (line.length === 0) throw unpicklingError('pickle data was truncated');
    return decodeBytes(line, encoding);
  }

  private lineInt(): PyValue {
    const text = asText(this.lineText('latin-1'))!;
    return text === '00' || text === '01' ? text === '01' : call(intType, text.replace(/L$/, ''));
  }

  private oldString(bytes: Uint8Array): PyValue {
    const { encoding, errors } = this.options;
    return encoding === 'bytes' ? new PyBytes(bytes.slice()) : decodeBytes(bytes, encoding, errors);
  }

  private quotedString(): PyValue {
    const line = this.input.line();
    if (line.length < 2 || line[0] !== line.at(-1) || (line[0] !== 34 && line[0] !== 39))
      throw unpicklingError('the STRING opcode argument must be quoted');
    return this.oldString(
      (getItem(callMethod(importModule('_codecs'), 'escape_decode', new PyBytes(line.slice(1, -1))), 0) as PyBytes)
        .bytes,
    );
  }

  /** What an opcode reads from the input alone. */
  private literal(opcode: number): PyValue | undefined {
    const { input } = this;
    switch (opcode) {
      case Op.unicode1:
        return this.text(input.number(1));
      case Op.int1:
        return input.number(1);
      case Op.int2:
        return input.number(2);
      case Op.int4:
        return input.number(4) | 0;
      case Op.get1:
        return this.recall(input.number(1));
      case Op.get4:
        return this.recall(input.number(4));
      case Op.get:
        return this.recall(Number(this.lineInt()));
      case Op.none:
        return None;
      case Op.true:
        return true;
      case Op.false:
        return false;
      case Op.emptyTuple:
        return emptyTuple;
      case Op.emptyList:
        return new PyList([]);
      case Op.emptyDict:
        return new PyDict();
      case Op.emptySet:
        return new PySet();
      case Op.int:
      case Op.long:
        return this.lineInt();
      case Op.long1:
        return intFromBytes(input.take(input.number(1)), true, true);
      case Op.long4:
        return intFromBytes(input.take(this.size(4, 'LONG', true)), true, true);
      case Op.float:
        return makeFloat(toFloat(this.lineText('latin-1')));
      case Op.binaryFloat:
        return makeFloat(new DataView(input.take(8).slice().buffer).getFloat64(0));
      case Op.string:
        return this.quotedString();
      case Op.string1:
        return this.oldString(input.take(input.number(1)));
      case Op.string4:
        return this.oldString(input.take(this.size(4, 'BINSTRING', true)));
      case Op.unicode:
        return decodeBytes(input.line(), 'raw-unicode-escape');
      case Op.unicode4:
        return this.text(input.number(4));
      case Op.unicode8:
        return this.text(this.size(8, 'BINUNICODE'));
      case Op.bytes1:
        return new PyBytes(input.take(input.number(1)).slice());
      case Op.bytes4:
        return new PyBytes(input.take(input.number(4)).slice());
      case Op.bytes8:
        return new PyBytes(input.take(this.size(8, 'BINBYTES')).slice());
      case Op.byteArray8:
        return new PyByteArray(input.take(this.size(8, 'BYTEARRAY8')).slice());
      case Op.global:
        return this.findClass(this.lineText(), this.lineText());
      case Op.extension1:
        return this.extension(input.number(1));
      case Op.extension2:
        return this.extension(input.number(2));
      case Op.extension4:
        return this.extension(input.number(4) | 0);
      case Op.nextBuffer:
        return this.nextBuffer();
      case Op.persistentId:
        return this.loadPersistent(
          attempt(
            () => decodeBytes(input.line(), 'ascii'),
            UnicodeDecodeErrorType,
            () => {
              throw unpicklingError('persistent IDs in protocol 0 must be ASCII strings');
            },
          ),
        );
      default:
        return undefined;
    }
  }

  /** What an opcode makes of the top of the stack. */
  private built(opcode: number): PyValue | undefined {
    switch (opcode) {
      case Op.tuple:
        return makeTuple(this.popMarked());
      case Op.tuple1:
      case Op.tuple2:
      case Op.tuple3:
        return makeTuple(this.popSome(opcode - Op.tuple1 + 1));
      case Op.list:
        return new PyList(this.popMarked());
      case Op.dict:
        return this.setItems(this.popMarked(), 'DICT', new PyDict());
      case Op.frozenSet:
        return makeFrozenSet(this.popMarked());
      case Op.duplicate:
        return this.top();
      case Op.binaryPersistentId:
        return this.loadPersistent(this.pop());
      case Op.newObject:
        return this.newObject('NEWOBJ', this.popSome(2));
      case Op.newObjectWithKeywords:
        return this.newObject('NEWOBJ_EX', this.popSome(3));
      case Op.reduce: {
        const [callable, args] = this.popSome(2);
        if (!(args instanceof PyTuple)) throw typeError('argument list must be a tuple');
        return callValue(callable!, args.items);
      }
      case Op.stackGlobal: {
        const [module, name] = this.popSome(2) as [PyValue, PyValue];
        if (typeOf(module) !== strType || typeOf(name) !== strType) throw unpicklingError('STACK_GLOBAL requires str');
        return this.findClass(module, name);
      }
      case Op.instance: {
        const args = this.popMarked();
        return createOldInstance(this.findClass(this.lineText('ascii'), this.lineText('ascii')), args);
      }
      case Op.object: {
        const [type, ...args] = this.popMarked();
        if (type === undefined) throw unpicklingError('unpickling stack underflow');
        return createOldInstance(type, args);
      }
      case Op.readOnlyBuffer: {
        const buffer = this.pop();
        const view = viewOf(buffer) ?? buffer;
        return isTrue(getAttribute(view, 'readonly')) ? buffer : callMethod(view, 'toreadonly');
      }
      default:
        return undefined;
    }
  }

  /** The opcodes that add nothing to the stack. */
  private change(opcode: number): unknown {
    const { input, marks, stack } = this;
    const { memo } = this.options;
    switch (opcode) {
      case Op.memoize:
        return memo.set(memo.size, this.top());
      case Op.mark:
        return marks.push(stack.length);
      case Op.put1:
        return memo.set(input.number(1), this.top());
      case Op.put4:
        return memo.set(input.number(4), this.top());
      case Op.put: {
        const index = Number(this.lineInt());
        if (index < 0) throw valueError('negative PUT argument');
        return memo.set(index, this.top());
      }
      case Op.append:
        return this.extend([this.pop()]);
      case Op.appends:
        return this.extend(this.popMarked());
      case Op.setItem:
        return this.setItems(this.popSome(2), 'SETITEMS', this.top());
      case Op.setItems:
        return this.setItems(this.popMarked(), 'SETITEMS', this.top());
      case Op.addItems: {
        const [items, target] = [this.popMarked(), this.top()];
        return items.forEach((item) => (target instanceof PySet ? target.add(item) : callMethod(target, 'add', item)));
      }
      case Op.build: {
        const given = this.pop();
        return restoreState(this.top(), given);
      }
      case Op.pop:
        return marks.at(-1) === stack.length ? marks.pop() : this.pop();
      case Op.popMark:
        return this.popMarked();
      case Op.frame:
        return input.need(this.size(8, 'FRAME length'));
      case Op.protocol:
        if ((this.options.protocol = input.number(1)) <= HIGHEST_PROTOCOL) return undefined;
        throw valueError(`unsupported pickle protocol: ${this.options.protocol}`);
      default: {
        const isPlain = opcode >= 32 && opcode < 127 && opcode !== 39 && opcode !== 92;
        throw unpicklingError(
          `invalid load key, '${isPlain ? String.fromCharCode(opcode) : `\\x${opcode.toString(16).padStart(2, '0')}`}'.`,
        );
      }
    }
  }

  private recall(index: number): PyValue {
    const value = this.options.memo.get(index);
    if (value === undefined) throw unpicklingError(`Memo value not found at index ${index}`);
    return value;
  }

  private nextBuffer(): PyValue {
    const { buffers } = this.options;
    if (buffers === undefined)
      throw unpicklingError('pickle stream refers to out-of-band data but no *buffers* argument was given');
    const buffer = nextOf(buffers);
    if (buffer === undefined) throw unpicklingError('not enough out-of-band buffers');
    return buffer;
  }

  private extension(code: number): PyValue {
    if (code <= 0) throw unpicklingError('EXT specifies code <= 0');
    const [cache, registry] = ['_extension_cache', '_inverted_registry'].map((name) =>
      getAttribute(importModule('copyreg'), name),
    ) as [PyDict, PyDict];
    if (cache.has(code)) return cache.get(code)!;
    const pair = registry.get(code);
    if (pair === undefined) throw valueError(`unregistered extension code ${code}`);
    const names = pair instanceof PyTuple ? pair.items : [];
    if (names.length !== 2 || names.some((name) => asText(name) === undefined))
      throw valueError(`_inverted_registry[${code}] isn't a 2-tuple of strings`);
    cache.set(code, this.findClass(names[0]!, names[1]!));
    return cache.get(code)!;
  }

  private newObject(opcode: string, [type, args, named]: readonly PyValue[]): PyValue {
    const refuse = (part: string, expected: string, given: PyValue | undefined): never => {
      throw unpicklingError(`${opcode} ${part} argument must be a ${expected}, not ${typeOf(given!).displayName}`);
    };
    if (!(type instanceof PyType)) return refuse('class', 'type', type);
    if (!(args instanceof PyTuple)) return refuse('args', 'tuple', args);
    if (named === undefined) return type.slots.__new__!(type, args.items, undefined);
    return named instanceof PyDict
      ? callWithDict(getAttribute(type, '__new__'), [type, ...args.items], named)
      : refuse('kwargs', 'dict', named);
  }

  private extend(items: PyValue[]): void {
    const target = this.top();
    const method = typeOf(target) === listType || items.length === 0 ? undefined : findAttribute(target, 'extend');
    if (method !== undefined) call(method, new PyList(items));
    else
      for (const item of items)
        if (typeOf(target) === listType) (target as PyList).items.push(item);
        else callMethod(target, 'append', item);
  }

  private setItems(flat: readonly PyValue[], opcode: string, target: PyValue): PyValue {
    if (flat.length % 2 === 1) throw unpicklingError(`odd number of items for ${opcode}`);
    for (let i = 0; i < flat.length; i += 2) setItem(target, flat[i]!, flat[i + 1]!);
    return target;
  }
}
