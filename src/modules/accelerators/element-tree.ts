// Iterating over an Element. It has only `__getitem__`, so each loop over one would end in a throw.
import {
  call,
  findAttribute,
  listType,
  lookupSpecial,
  SequenceIterator,
  typeOf,
  type PyList,
  type PyModule,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';

class ChildIterator extends SequenceIterator {
  override next(): PyValue | undefined {
    const children = this.sequence === undefined ? undefined : findAttribute(this.sequence, '_children');
    if (children === undefined || typeOf(children) !== listType) return super.next();
    const { items } = children as PyList;
    return this.index < items.length ? items[this.index++] : (this.sequence = undefined);
  }
}

export default function accelerateElementTree({ dict }: PyModule): void {
  const element = dict.get('Element') as PyType;
  const { __getitem__ } = element.slots;
  // The slot has no name in the class, so Python sees no `__iter__`, as in CPython.
  element.defineSlot('__iter__', (self: PyValue) => {
    if (typeOf(self) === element && element.slots.__getitem__ === __getitem__) return new ChildIterator(self);
    // A subclass may inherit the method from a base that comes after Element.
    const method = lookupSpecial(self, '__iter__');
    return method === undefined ? new SequenceIterator(self) : call(method);
  });
}
