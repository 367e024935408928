// The values that type parameters and aliases evaluate only when asked: bounds, defaults and so on.
import {
  builtinType,
  call,
  makeStr,
  PyObject,
  PyTuple,
  repr,
  toCInt,
  typeError,
  type PyValue,
} from '../../../objects/index.ts';
import { spell } from './support.ts';

/** `annotationlib.Format.STRING`. */
const STRING_FORMAT = 4;

/** Stands in for the function that evaluates a value, when the value was given outright. */
class ConstantEvaluator extends PyObject {
  constructor(readonly value: PyValue) {
    super();
  }
}

builtinType('_typing._ConstEvaluator', ConstantEvaluator)
  .slot('__repr__', ({ value }) => makeStr(`<constevaluator ${repr(value)}>`))
  .slot('__call__', ({ value }, args, keywords) => {
    if (keywords !== undefined) throw typeError('constevaluator.__call__() takes no keyword arguments');
    if (args.length !== 1) throw typeError(`constevaluator.__call__() takes exactly 1 argument (${args.length} given)`);
    if (toCInt(args[0]!) !== STRING_FORMAT) return value;
    return makeStr(value instanceof PyTuple ? `(${value.items.map(spell).join(', ')})` : spell(value));
  });

export class Deferred {
  private constructor(
    private known: PyValue | undefined,
    readonly evaluate: PyValue | undefined,
  ) {}

  static of(value: PyValue): Deferred {
    return new Deferred(value, undefined);
  }

  static from(evaluate: PyValue): Deferred {
    return new Deferred(undefined, evaluate);
  }

  get value(): PyValue {
    return (this.known ??= call(this.evaluate!));
  }

  /** What `evaluate_bound` and its like give. */
  get evaluator(): PyValue {
    return this.evaluate ?? new ConstantEvaluator(this.known!);
  }
}
