// Explaining a call with its chain of `super()` hops, and an operator with the methods that it tries.
import {
  attempt,
  binaryOperation,
  bindArguments,
  callValue,
  inPlaceOperation,
  NotImplemented,
  operators,
  PyFunction,
  PyMethod,
  PyType,
  richCompare,
  state,
  TypeErrorType,
  typeOf,
  valueError,
  type Comparison,
  type Keywords,
  type PyValue,
  type TraceEvent,
} from '../../objects/index.ts';
import { Explanation } from './explanation.ts';
import { ownerAlong } from './lookups.ts';
import { classList, describe, functionName } from './words.ts';

export function describeHop({ name, start, selfClass, owner }: Extract<TraceEvent, { kind: 'hop' }>): string {
  const { mro } = selfClass;
  const skipped = mro.slice(mro.indexOf(start) + 1, owner === undefined ? undefined : mro.indexOf(owner));
  const isSibling = owner !== undefined && !start.isSubtypeOf(owner);
  const landing =
    owner === undefined
      ? `finds no '${name}'`
      : `lands on ${owner.name}.${name}${isSibling ? `, which is no base of ${start.name}` : ''}`;
  return `follows the MRO of ${selfClass.name}${skipped.length > 0 ? `, passes ${classList(skipped)}` : ''} and ${landing}`;
}

/** The Python function that a call will run, with the object that it gets first, if any. */
function targetOf(callee: PyValue): [PyValue | undefined, PyValue | undefined] {
  if (callee instanceof PyFunction) return [callee, undefined];
  if (callee instanceof PyMethod) return [callee.callable, callee.self];
  return [callee instanceof PyType ? callee.lookup('__init__') : typeOf(callee).lookup('__call__'), callee];
}

function showBinding(
  explanation: Explanation,
  target: PyFunction,
  args: readonly PyValue[],
  keywords: Keywords,
  first: string | undefined,
): void {
  const { varnames, argumentCount, keywordOnlyCount, positionalOnlyCount } = target.code.description;
  const given = args.length - (keywords?.length ?? 0);
  attempt(() => bindArguments(target, args, keywords), TypeErrorType)?.forEach((value, i) => {
    const name = varnames[i]!;
    const isNamed = i >= positionalOnlyCount && keywords?.includes(name);
    const source =
      i >= argumentCount + keywordOnlyCount
        ? 'what was left over'
        : i < Math.min(given, argumentCount)
          ? 'by position'
          : isNamed
            ? 'by name'
            : 'the default';
    explanation.add(
      'argument',
      name,
      i === 0 && first !== undefined && argumentCount > 0 ? first : `= ${describe(value!)}, ${source}`,
    );
  });
}

export function explainCall(callee: PyValue, args: readonly PyValue[], keywords: Keywords): Explanation {
  const explanation = new Explanation(`a call of ${functionName(callee)}`);
  const [target, bound] = targetOf(callee);
  const self = bound ?? args[0];
  const selfClass = self instanceof PyType ? self : self === undefined ? undefined : typeOf(self);
  const name = target instanceof PyFunction ? target.code.description.name : '';
  const holds = (type: PyType): boolean =>
    type.members.get(name) === target ||
    (type.members.get(name) as { callable?: PyValue } | undefined)?.callable === target;
  const entered = target instanceof PyFunction ? selfClass?.mro.find(holds) : undefined;
  if (target instanceof PyFunction) {
    const first =
      callee instanceof PyType
        ? `= the new ${callee.name} object`
        : `= ${describe(bound ?? false)}, the object that it is bound to`;
    showBinding(
      explanation,
      target,
      bound === undefined ? args : [bound, ...args],
      keywords,
      bound === undefined ? undefined : first,
    );
    explanation.add('enter', 'runs', functionName(target), ...(entered === undefined ? [] : [entered]));
  }
  const reached = new Set([entered]);
  explanation.perform(
    () => callValue(callee, args, keywords),
    (event) => {
      if (event.kind !== 'hop') return;
      if (event.name === name && event.selfClass === selfClass) reached.add(event.owner);
      explanation.add(
        'hop',
        `super() in ${event.start.name}`,
        describeHop(event),
        event.start,
        ...(event.owner === undefined ? [] : [event.owner]),
      );
    },
  );
  const missed =
    entered === undefined
      ? []
      : selfClass!.mro.filter((type) => type.isHeap && type.members.has(name) && !reached.has(type));
  if (missed.length > 0)
    explanation.add(
      'unreached',
      'not reached',
      `${missed.map((type) => `${type.name}.${name}`).join(', ')}, by any super()`,
      ...missed,
    );
  return explanation;
}

const COMPARISONS: Record<string, [Comparison, Comparison]> = {
  '<': ['lt', 'gt'],
  '<=': ['le', 'ge'],
  '==': ['eq', 'eq'],
  '!=': ['ne', 'ne'],
  '>': ['gt', 'lt'],
  '>=': ['ge', 'le'],
};

/** The operation for a symbol, and the methods that each operand could answer it with. */
function operationFor(symbol: string, a: PyValue, b: PyValue): [() => PyValue, string, string] {
  if (Object.hasOwn(COMPARISONS, symbol)) {
    const [forward, reflected] = COMPARISONS[symbol]!;
    return [() => richCompare(a, b, forward), `__${forward}__`, `__${reflected}__`];
  }
  const operator = Object.values(operators).find((each) => each.symbol === symbol || `${each.symbol}=` === symbol);
  if (operator === undefined) throw valueError(`'${symbol}' is not a binary operator`);
  return [
    () => (operator.symbol === symbol ? binaryOperation : inPlaceOperation)(operator, a, b),
    operator.forward,
    operator.reflected,
  ];
}

export function explainOperator(symbol: string, a: PyValue, b: PyValue): Explanation {
  const [operation, forward, reflected] = operationFor(symbol, a, b);
  const explanation = new Explanation(`${describe(a)} ${symbol} ${describe(b)}`);
  const [left, right] = [typeOf(a), typeOf(b)];
  const { depth } = state;
  if (left.lookup(forward) === undefined) explanation.add('look', `${left.name}.${forward}`, 'does not exist', left);
  explanation.perform(operation, (event) => {
    if (
      event.kind !== 'try' ||
      state.depth !== depth ||
      !((event.self === a && event.other === b) || (event.self === b && event.other === a))
    )
      return;
    const type = typeOf(event.self);
    const owner = ownerAlong(type.mro, event.method) ?? type;
    if (event.hasPriority)
      explanation.add(
        'priority',
        'priority',
        `${right.name} derives from ${left.name}, so its reflected method goes first`,
        right,
        left,
      );
    explanation.add(
      'try',
      `${owner.name}.${event.method}`,
      event.result === NotImplemented ? 'declines, with NotImplemented' : `gives ${describe(event.result)}`,
      owner,
    );
  });
  if (explanation.error === undefined) return explanation;
  const raiser = explanation.error.traceback?.frame.function;
  if (raiser !== undefined) explanation.add('try', functionName(raiser), 'raises an exception');
  else if (left === right && forward !== reflected && !Object.hasOwn(COMPARISONS, symbol))
    explanation.add('look', `${right.name}.${reflected}`, 'is not tried, since both operands have one class', right);
  else if (right.lookup(reflected) === undefined)
    explanation.add('look', `${right.name}.${reflected}`, 'does not exist', right);
  return explanation;
}
