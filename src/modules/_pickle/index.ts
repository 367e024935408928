// The module `_pickle`: what Python sees of pickling.
import {
  builtinType,
  call,
  findAttribute,
  getAttribute,
  getIterator,
  intType,
  state,
  instantiate,
  makeTuple,
  nativeModule,
  None,
  PyDict,
  PyObject,
  PyTuple,
  toBuffer,
  toCInt,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { pickleBufferType } from './buffer.ts';
import {
  HIGHEST_PROTOCOL,
  PickleError,
  PicklingError,
  picklingError,
  UnpicklingError,
  unpicklingError,
} from './format.ts';
import { Input } from './input.ts';
import { findGlobal, Loader, type LoadOptions } from './loader.ts';
import { Output } from './output.ts';
import { Saver } from './saver.ts';

class Pickler extends PyObject {
  write: PyValue | undefined = undefined;
  protocol = HIGHEST_PROTOCOL;
  fixesImports = true;
  bufferCallback: PyValue = None;
  memo = new Map<PyValue, number>();
  fast: PyValue = 0;

  configure(file: PyValue | undefined, protocol: PyValue, fixesImports: boolean, bufferCallback: PyValue): this {
    const asked = protocol === None ? -1 : toCInt(protocol);
    if (asked > HIGHEST_PROTOCOL) throw valueError(`pickle protocol must be <= ${HIGHEST_PROTOCOL}`);
    this.protocol = asked < 0 ? HIGHEST_PROTOCOL : asked;
    this.write = file === undefined ? undefined : findAttribute(file, 'write');
    if (file !== undefined && this.write === undefined) throw typeError("file must have a 'write' attribute");
    if (bufferCallback !== None && this.protocol < 5) throw valueError('buffer_callback needs protocol >= 5');
    return Object.assign(this, { fixesImports, bufferCallback, memo: new Map() });
  }

  dump(value: PyValue): Output {
    const output = new Output(this.write);
    const isCustomised = this.pyType.isHeap || this.dict !== undefined;
    const hook = (name: string): PyValue | undefined => (isCustomised ? findAttribute(this, name) : undefined);
    const saver = new Saver(
      output,
      this.protocol,
      this.fast ? undefined : this.memo,
      hook('persistent_id'),
      this.bufferCallback,
    );
    Object.assign(saver, {
      dispatchTable: hook('dispatch_table'),
      reducerOverride: hook('reducer_override'),
      fixesImports: this.fixesImports,
    }).dump(value);
    output.flush();
    return output;
  }
}

/** The memo of a pickler or an unpickler, which Python can only copy, clear or assign. */
class MemoProxy extends PyObject {
  constructor(
    readonly memo: Map<unknown, unknown>,
    readonly toDict: () => PyDict,
  ) {
    super();
  }
}

builtinType('_pickle.MemoProxy', MemoProxy)
  .method('clear()', 'Forget every object.', ({ memo }) => (memo.clear(), None))
  .method('copy()', 'Return the memo as a dict.', ({ toDict }) => toDict());

function memoEntries(given: PyValue | undefined, kind: string): PyDict {
  if (given === undefined) throw typeError('attribute deletion is not supported');
  if (given instanceof MemoProxy) return given.toDict();
  if (given instanceof PyDict) return given;
  throw typeError(`'memo' attribute must be ${kind}MemoProxy object or dict, not ${typeName(given)}`);
}

function picklerMemo({ memo }: Pickler): PyValue {
  return new MemoProxy(memo, () => {
    const dict = new PyDict();
    memo.forEach((index, value) =>
      dict.set(call(state.interpreter.builtins.get('id')!, value), makeTuple([index, value])),
    );
    return dict;
  });
}

function setPicklerMemo(self: Pickler, given: PyValue | undefined): void {
  const entries = memoEntries(given, 'a Pickler')
    .valueArray()
    .map((entry): [PyValue, number] => {
      if (!(entry instanceof PyTuple) || entry.items.length !== 2)
        throw typeError("'memo' values must be 2-item tuples");
      return [entry.items[1]!, toCInt(entry.items[0]!)];
    });
  self.memo = new Map(entries);
}

const picklerType = builtinType('_pickle.Pickler', Pickler, 'Writes pickles to a file.')
  .subclassable()
  .withDict()
  .allocate((type) => instantiate(type, Pickler))
  .init(
    'Pickler(file, protocol=None, fix_imports: truth = True, buffer_callback=None)',
    (self, ...settings) => void self.configure(...settings),
  )
  .member('bin', ({ protocol }) => Number(protocol > 0))
  .member(
    'fast',
    ({ fast }) => fast,
    (self, fast) => (self.fast = toCInt(fast ?? None)),
  )
  .getter('memo', picklerMemo, setPicklerMemo)
  .method('persistent_id(obj, /)', 'Return None: every object is pickled whole.', () => None)
  .method('clear_memo()', 'Forget the objects that have been pickled.', ({ memo }) => (memo.clear(), None))
  .method('dump(obj, /)', 'Write the pickle of an object.', (self, value) => {
    if (self.write === undefined)
      throw picklingError(`Pickler.__init__() was not called by ${self.pyType.name}.__init__()`);
    return self.dump(value) && None;
  }).type;

class Unpickler extends PyObject {
  input: Input | undefined = undefined;
  options: LoadOptions = {
    fixesImports: true,
    encoding: 'ASCII',
    errors: 'strict',
    buffers: undefined,
    memo: new Map(),
    protocol: 0,
  };

  configure(input: Input, fixesImports: boolean, encoding: string, errors: string, buffers: PyValue): this {
    this.input = input;
    this.options = {
      fixesImports,
      encoding,
      errors,
      buffers: buffers === None ? undefined : getIterator(buffers),
      memo: new Map(),
      protocol: 0,
    };
    return this;
  }

  load(): PyValue {
    if (this.input === undefined)
      throw unpicklingError(`Unpickler.__init__() was not called by ${this.pyType.name}.__init__()`);
    const findClass = (module: PyValue, name: PyValue): PyValue =>
      this.pyType.isHeap
        ? call(getAttribute(this, 'find_class'), module, name)
        : findGlobal(this.options, module, name);
    return new Loader(this.input, this.options, findClass, (id) =>
      call(getAttribute(this, 'persistent_load'), id),
    ).load();
  }
}

function inputFrom(file: PyValue): Input {
  const [read, readLine] = ['read', 'readline'].map((name) => findAttribute(file, name));
  if (read === undefined || readLine === undefined) throw typeError("file must have 'read' and 'readline' attributes");
  return new Input(new Uint8Array(0), read, readLine);
}

function unpicklerMemo({ options: { memo } }: Unpickler): PyValue {
  return new MemoProxy(memo, () => {
    const dict = new PyDict();
    memo.forEach((value, index) => dict.set(index, value));
    return dict;
  });
}

function setUnpicklerMemo({ options }: Unpickler, given: PyValue | undefined): void {
  const memo = new Map<number, PyValue>();
  memoEntries(given, 'an Unpickler').forEach((key, value) => {
    if (typeOf(key) !== intType) throw typeError('memo key must be integers');
    if (toCInt(key) < 0) throw valueError('memo key must be positive integers.');
    memo.set(toCInt(key), value);
  });
  options.memo = memo;
}

const READING = "*, fix_imports: truth = True, encoding: text = 'ASCII', errors: text = 'strict', buffers=None";
const WRITING = 'protocol=None, *, fix_imports: truth = True, buffer_callback=None';

const unpicklerType = builtinType('_pickle.Unpickler', Unpickler, 'Reads pickles from a file.')
  .subclassable()
  .withDict()
  .allocate((type) => instantiate(type, Unpickler))
  .init(`Unpickler(file, ${READING})`, (self, file, ...settings) => void self.configure(inputFrom(file), ...settings))
  .getter('memo', unpicklerMemo, setUnpicklerMemo)
  .method('load()', 'Read one pickle, and return its object.', (self) => self.load())
  .method(
    'find_class(module_name, global_name, /)',
    'Import a module, and return one of its globals.',
    ({ options }, module, name) => findGlobal(options, module, name),
  )
  .method('persistent_load(pid, /)', 'Refuse a persistent id.', () => {
    throw unpicklingError(
      'A load persistent id instruction was encountered, but no persistent_load function was specified.',
    );
  }).type;

for (const type of [picklerType, unpicklerType]) type.inlinesAttributes = false;

export default nativeModule('_pickle', 'Turning objects into bytes and back.', (module) => {
  module
    .types(picklerType, unpicklerType, pickleBufferType, PickleError, PicklingError, UnpicklingError)
    .function(
      `dump(obj, file, ${WRITING})`,
      'Write the pickle of an object to a file.',
      (value, ...settings) => new Pickler().configure(...settings).dump(value) && None,
    )
    .function(`dumps(obj, ${WRITING})`, 'Return the pickle of an object.', (value, ...settings) =>
      new Pickler()
        .configure(undefined, ...settings)
        .dump(value)
        .take(),
    )
    .function(`load(file, ${READING})`, 'Read an object from a pickle in a file.', (file, ...settings) =>
      new Unpickler().configure(inputFrom(file), ...settings).load(),
    )
    .function(`loads(data, /, ${READING})`, 'Return the object that a pickle holds.', (data, ...settings) =>
      new Unpickler().configure(new Input(toBuffer(data), undefined, undefined), ...settings).load(),
    );
});
