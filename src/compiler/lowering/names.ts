// Loading, storing and deleting names.
import type { Expression, Span } from '../../syntax/ast.ts';
import { variableRegister, type Builder, type Register } from './builder.ts';

type Place = { kind: 'slot' | 'cell'; slot: number } | { kind: 'free' | 'global' | 'namespace' };

function placeOf(builder: Builder, name: string): Place {
  const { variables, scope } = builder;
  const slot = variables.find(name);
  if (slot !== undefined) return { kind: variables.all[slot]!.isCell ? 'cell' : 'slot', slot };
  const resolution = scope.resolve(name);
  if (resolution === 'free') return { kind: 'free' };
  // A comprehension in a class body skips the class's names, as a function would.
  const skipsNamespace = builder.isFunction || (scope.kind === 'inlined' && builder.definition.scope.kind === 'class');
  return { kind: resolution === 'globalExplicit' || skipsNamespace ? 'global' : 'namespace' };
}

const cellAt = (builder: Builder, place: Place, name: string): Register =>
  place.kind === 'cell' ? variableRegister(place.slot) : builder.variables.freeCell(name);

function loadFrom(builder: Builder, place: Place, name: string, span: Span): Register {
  if (place.kind === 'global' || place.kind === 'namespace')
    return builder.value(place.kind === 'global' ? 'loadGlobal' : 'loadName', span, [builder.name(name)], []);
  if (place.kind !== 'slot') {
    return builder.compute(() =>
      builder.value('loadCell', span, [+(place.kind === 'free')], [cellAt(builder, place, name), builder.extra(name)]),
    );
  }
  const { variables, facts } = builder;
  const variable = variableRegister(place.slot);
  if (!variables.isBound(place.slot)) builder.emit('checkBound', span, [], [], [variable]);
  variables.markBound(place.slot);
  return facts.rebindsInExpression || facts.isWatched ? builder.copy(variable) : variable;
}

export function loadName(builder: Builder, identifier: string, span: Span): Register {
  if (identifier === '__debug__') return builder.constant(builder.compilation.options.optimize === 0);
  const { scope, variables } = builder;
  const name = scope.mangle(identifier);
  const place = placeOf(builder, name);
  const isInClass = scope.kind === 'class' && place.kind === 'free';
  const seesClass =
    scope.canSeeClassScope && place.kind !== 'slot' && ['free', 'globalImplicit'].includes(scope.resolve(name));
  if (!isInClass && !seesClass) return loadFrom(builder, place, name, span);
  return builder.compute(() => {
    const names = isInClass
      ? builder.helper(undefined, 'namespaceOfFrame')
      : builder.helper(undefined, 'contentsOf', variables.cell('__classdict__'));
    const value = builder.helper(span, 'findName', names, builder.extra(name));
    builder.block((found) => {
      builder.branchAbsent(value, false, found);
      builder.hand(value, loadFrom(builder, place, name, span));
    });
    return value;
  });
}

/** The slot that an instruction on `line` can store a target's value in, if nothing would tell that from a step of its own. */
export function directSlot(builder: Builder, target: Expression, line: number): number | undefined {
  if (target.tag !== 'Name' || target.lineno !== line || builder.facts.isWatched) return undefined;
  const place = placeOf(builder, builder.scope.mangle(target.id));
  return place.kind === 'slot' ? place.slot : undefined;
}

/** `isLastUse` says that nothing reads `value` afterwards. */
export function storeName(builder: Builder, identifier: string, value: Register, span: Span, isLastUse = false): void {
  const name = builder.scope.mangle(identifier);
  builder.pass(span);
  const place = placeOf(builder, name);
  if (place.kind === 'slot') {
    if (isLastUse && !builder.facts.isWatched) builder.hand(variableRegister(place.slot), value);
    else builder.move(variableRegister(place.slot), value);
    builder.variables.markBound(place.slot);
  } else if (place.kind === 'cell' || place.kind === 'free')
    builder.scoped(() => builder.emit('storeCell', undefined, [], [], [cellAt(builder, place, name), value]));
  else {
    const notesDrop = !builder.mayRepeat && !builder.hasValuesInFlight;
    builder.emit(
      place.kind === 'global' ? 'storeGlobal' : 'storeName',
      span,
      [builder.name(name), +notesDrop],
      [],
      [value],
    );
  }
}

/** Assigning None is how a function lets go of an object. */
export function storeNone(builder: Builder, identifier: string, span: Span): void {
  const place = placeOf(builder, builder.scope.mangle(identifier));
  const drops =
    place.kind === 'slot' &&
    builder.loopDepth === 0 &&
    !builder.hasValuesInFlight &&
    builder.variables.isBound(place.slot);
  const old = drops ? builder.copy(variableRegister(place.slot)) : undefined;
  storeName(builder, identifier, builder.constant(null), span);
  if (old !== undefined) builder.perform(span, 'noteDropped', old);
}

/** `isQuiet` is for the name of an `except` clause, which may be unbound already. */
export function deleteName(builder: Builder, identifier: string, span: Span, isQuiet = false): void {
  const name = builder.scope.mangle(identifier);
  const place = placeOf(builder, name);
  if (place.kind === 'global' || place.kind === 'namespace') {
    const helper = place.kind === 'global' ? 'deleteGlobal' : 'deleteName';
    return builder.perform(span, helper, builder.nameOperand(name), builder.extra(isQuiet));
  }
  const old = isQuiet ? undefined : builder.copy(loadFrom(builder, place, name, span));
  if (place.kind === 'slot') builder.move(variableRegister(place.slot), builder.absent);
  else builder.emit('storeCell', undefined, [], [], [cellAt(builder, place, name), builder.absent]);
  if (old !== undefined && !builder.hasValuesInFlight) builder.perform(span, 'noteDropped', old);
}
