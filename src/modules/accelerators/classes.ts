// Reaching into the library's classes, for the short cuts of their methods.
import {
  accelerate,
  PyClassMethod,
  PyStaticMethod,
  type PyModule,
  type PyObject,
  type PyType,
  type PyValue,
  type ShortCut,
} from '../../objects/index.ts';

/** A class with `__slots__`, whose instances keep each slot `x` as the property `$x`. */
export class LibraryClass<Instance extends PyObject> {
  readonly type: PyType;
  private readonly Instance: new () => Instance;

  constructor({ dict }: PyModule, name: string) {
    this.type = dict.get(name) as PyType;
    this.Instance = this.type.Instance as unknown as new () => Instance;
    for (const slot of this.type.slotNames) this.type.entry(slot).use();
  }

  /** Whether a value is of exactly this class. A subclass may override anything, so it gets no short cuts. */
  has(value: PyValue | undefined): value is Instance {
    return typeof value === 'object' && value.pyType === this.type;
  }

  allocate(): Instance {
    return new this.Instance();
  }

  accelerate(shortCuts: Record<string, ShortCut>): void {
    for (const [name, shortCut] of Object.entries(shortCuts)) {
      const member = this.type.members.get(name);
      accelerate(
        member instanceof PyStaticMethod || member instanceof PyClassMethod ? member.callable : member,
        shortCut,
      );
    }
  }

  /** `order` gives a number below, at or above zero, as the first operand is. */
  accelerateComparisons(order: (self: PyValue, other: PyValue) => number | undefined): void {
    const comparison = (holds: (order: number) => boolean) => (self: PyValue, other: PyValue) => {
      const result = order(self, other);
      return result === undefined ? undefined : holds(result);
    };
    this.accelerate({
      __eq__: comparison((result) => result === 0),
      __lt__: comparison((result) => result < 0),
      __le__: comparison((result) => result <= 0),
      __gt__: comparison((result) => result > 0),
      __ge__: comparison((result) => result >= 0),
    });
  }
}
