// The cache behind one `SomeClass.name` in generated code.
import { classEntryOf, state, type AttributeEntry, type PyObject, type PyValue } from '../objects/index.ts';

export class ClassSite {
  private type: PyValue | undefined = undefined;
  private entry: AttributeEntry | undefined = undefined;

  constructor(private readonly name: string) {}

  /** The attribute, if reading it takes no code. */
  value(object: PyValue): PyValue | undefined {
    return this.entryFor(object)?.fromClass;
  }

  /** The function to call with the class first, if the attribute is a class method. */
  method(object: PyValue): PyObject | undefined {
    return this.entryFor(object)?.classMethod;
  }

  private entryFor(object: PyValue): AttributeEntry | undefined {
    return object === this.type && this.entry!.classReadAt === state.classVersion ? this.entry : this.learn(object);
  }

  private learn(object: PyValue): AttributeEntry | undefined {
    this.entry = classEntryOf(object, this.name);
    this.type = this.entry && object;
    return this.entry;
  }
}
