// What a memoryview holds: borrowed bytes, and where its items lie in them.
import { bufferError, PyObject, valueError, type BufferExporter, type PyValue } from '../../../objects/index.ts';
import { copyOfBytes, copyUnits } from '../units.ts';

/** Borrowed bytes, shared by a view and all those made from it. They go back when the last is released. */
export class Loan {
  views = 0;
  private reader: DataView | undefined = undefined;

  /** `source` is the view that a Python class's `__buffer__` gave, which this keeps alive. */
  constructor(
    readonly owner: PyValue,
    readonly bytes: Uint8Array,
    readonly giveBack: () => void,
    readonly source: PyMemoryView | undefined = undefined,
  ) {}

  get data(): DataView {
    return (this.reader ??= new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length));
  }
}

export interface Geometry {
  readonly offset: number;
  readonly format: string;
  readonly itemSize: number;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly isReadOnly: boolean;
}

export const countOf = (shape: readonly number[]): number => shape.reduce((product, size) => product * size, 1);

export function stridesFor(shape: readonly number[], itemSize: number): number[] {
  return shape.map((_, axis) => itemSize * countOf(shape.slice(axis + 1)));
}

export class PyMemoryView extends PyObject implements BufferExporter {
  /** `undefined` once released. */
  loan: Loan | undefined;
  hash: number | undefined = undefined;
  /** How many operations in progress need this view to stay open. */
  uses = 0;

  constructor(
    loan: Loan,
    readonly geometry: Geometry,
  ) {
    super();
    this.loan = loan;
    loan.views++;
  }

  open(): Loan {
    if (this.loan === undefined) throw valueError('operation forbidden on released memoryview object');
    return this.loan;
  }

  derive(changes: Partial<Geometry>): PyMemoryView {
    return new PyMemoryView(this.open(), { ...this.geometry, ...changes });
  }

  release(): void {
    const { loan, uses } = this;
    if (loan === undefined) return;
    if (uses > 0) throw bufferError(`memoryview has ${uses} exported buffer${uses === 1 ? '' : 's'}`);
    this.loan = undefined;
    if (--loan.views === 0) loan.giveBack();
  }

  get byteCount(): number {
    return countOf(this.geometry.shape) * this.geometry.itemSize;
  }

  /** In Fortran's order the first axis varies fastest. */
  isContiguous(order: 'C' | 'F'): boolean {
    const { shape, strides, itemSize } = this.geometry;
    if (shape.length === 1) return shape[0] === 1 || strides[0] === itemSize;
    const packed = order === 'C' ? stridesFor(shape, itemSize) : stridesFor(shape.toReversed(), itemSize).toReversed();
    return shape.includes(0) || shape.every((size, axis) => size === 1 || strides[axis] === packed[axis]);
  }

  forEachOffset(visit: (offset: number) => void, order: 'C' | 'F' = 'C'): void {
    const { shape, strides, offset } = this.geometry;
    const walk = (depth: number, start: number): void => {
      if (depth === shape.length) return visit(start);
      const axis = order === 'C' ? depth : shape.length - 1 - depth;
      for (let i = 0; i < shape[axis]!; i++) walk(depth + 1, start + i * strides[axis]!);
    };
    walk(0, offset);
  }

  exportBytes(writable: boolean): Uint8Array | undefined {
    const { bytes } = this.open();
    const { offset, isReadOnly } = this.geometry;
    if (writable && (isReadOnly || !this.isContiguous('C'))) return undefined;
    if (!this.isContiguous('C')) throw bufferError('memoryview: underlying buffer is not C-contiguous');
    return this.byteCount === bytes.length ? bytes : bytes.subarray(offset, offset + this.byteCount);
  }

  /** A packed copy of the items. */
  gatherBytes(order: 'C' | 'F' = 'C'): Uint8Array {
    const { bytes } = this.open();
    const { offset, itemSize } = this.geometry;
    if (this.isContiguous(order)) return copyOfBytes(bytes, offset, offset + this.byteCount);
    const packed = new Uint8Array(this.byteCount);
    let end = 0;
    this.forEachOffset(
      (start) => copyUnits(bytes, start, start + itemSize, packed, (end += itemSize) - itemSize),
      order,
    );
    return packed;
  }
}
