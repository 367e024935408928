// The buffer protocol: borrowing the bytes of native objects and of classes that define `__buffer__`.
import {
  attempt,
  BaseExceptionType,
  bufferError,
  bufferProtocol,
  builtinType,
  call,
  lookupSpecial,
  None,
  PyBytes,
  PyMethodDescriptor,
  PyObject,
  reportUnraisable,
  typeError,
  typeName,
  typeOf,
  valueError,
  type BufferExporter,
  type PyValue,
  type TypeBuilder,
} from '../../../objects/index.ts';
import { itemFormatOf } from './items.ts';
import { Loan, PyMemoryView } from './view.ts';

/** What an exporter may add to BufferExporter. */
interface DescribedExporter extends BufferExporter {
  /** The `struct` code of its items, if they are not bytes. */
  bufferFormat?: string;
  /** See buffer-exports.ts. */
  exports?: number;
}

const WRITABLE = 1;
export const FULL_READ_ONLY = 0x11c;

/** The `obj` of a view that came through a `__buffer__` written in Python. */
class BufferWrapper extends PyObject {
  constructor(readonly wrapped: PyValue) {
    super();
  }
}
builtinType('_buffer_wrapper', BufferWrapper);

function pythonMethod(value: PyValue, name: string): PyValue | undefined {
  const type = typeOf(value);
  return type.isHeap && !(type.lookup(name) instanceof PyMethodDescriptor) ? lookupSpecial(value, name) : undefined;
}

function notifyRelease(owner: PyValue, view: PyMemoryView): void {
  const method = pythonMethod(owner, '__release_buffer__');
  if (method === undefined) return;
  attempt(
    () => call(method, view),
    BaseExceptionType,
    (error) => reportUnraisable(error, `Exception ignored in __release_buffer__ of ${typeName(owner)}`),
  );
}

function nativeView(value: PyValue, notifies: boolean): PyMemoryView | undefined {
  if (value instanceof PyMemoryView) return value.derive({});
  if (typeof value !== 'object' || !(value instanceof PyBytes || 'exportBytes' in value)) return undefined;
  const owner = value as DescribedExporter;
  const writable = value instanceof PyBytes ? undefined : owner.exportBytes(true);
  const bytes = writable ?? (value instanceof PyBytes ? value.bytes : owner.exportBytes(false));
  if (bytes === undefined) return undefined;
  const format = owner.bufferFormat ?? 'B';
  const itemSize = itemFormatOf(format)?.size ?? 4;
  const shape = [bytes.length / itemSize];
  const geometry = { offset: 0, format, itemSize, shape, strides: [itemSize], isReadOnly: writable === undefined };
  if (owner.exports !== undefined) owner.exports++;
  const giveBack = (): void => {
    if (notifies && owner.pyType.isHeap) {
      const last = new PyMemoryView(new Loan(owner, bytes, () => undefined), geometry);
      notifyRelease(owner, last);
      last.release();
    }
    if (owner.exports) owner.exports--;
  };
  return new PyMemoryView(new Loan(owner, bytes, giveBack), geometry);
}

function viewFromMethod(owner: PyValue, method: PyValue, flags: number): PyMemoryView {
  const given = call(method, flags);
  if (!(given instanceof PyMemoryView)) throw typeError('__buffer__ returned non-memoryview object');
  const held = checkedAgainst(given.derive({}), flags);
  const giveBack = (): void => {
    held.release();
    notifyRelease(owner, given);
    if (given.loan?.owner === owner) given.release();
  };
  return new PyMemoryView(new Loan(new BufferWrapper(owner), held.open().bytes, giveBack, held), held.geometry);
}

function checkedAgainst(view: PyMemoryView, flags: number): PyMemoryView {
  if (!(flags & WRITABLE && view.geometry.isReadOnly)) return view;
  view.release();
  throw bufferError('Object is not writable.');
}

/** A new view of any object that has a buffer. */
export function viewOf(value: PyValue, flags = FULL_READ_ONLY): PyMemoryView | undefined {
  const method = pythonMethod(value, '__buffer__');
  if (method !== undefined) return viewFromMethod(value, method, flags);
  const view = nativeView(value, true);
  return view && checkedAgainst(view, flags);
}

/** Gives a native exporter its `__buffer__`, and unless its bytes never move, `__release_buffer__`. */
export function declareBuffer<Self extends PyObject>(builder: TypeBuilder<Self>, isReleased = true): void {
  builder.method('__buffer__(flags: int, /)', 'A memoryview of the contents.', (self, flags) =>
    checkedAgainst(nativeView(self, false)!, flags),
  );
  if (!isReleased) return;
  builder.method('__release_buffer__(buffer, /)', 'Release what __buffer__ gave.', (self, view) => {
    if (!(view instanceof PyMemoryView)) throw typeError('expected a memoryview object');
    const isOwn = view.loan?.owner === self || (self instanceof PyMemoryView && view.loan === self.loan);
    if (view.loan !== undefined && !isOwn) throw valueError("memoryview's buffer does not point to this object");
    view.release();
    return None;
  });
}

export function exportPythonBuffers(): void {
  bufferProtocol.exportBytes = (value, writable) => {
    const view = viewOf(value, writable ? WRITABLE : 0);
    try {
      return view?.exportBytes(writable);
    } finally {
      view?.release();
    }
  };
}
