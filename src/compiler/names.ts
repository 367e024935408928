// Loading, storing and deleting names.
import { type HelperName } from '../runtime/helpers.ts';
import type { Span } from '../syntax/ast.ts';
import { constant } from './constants.ts';
import { quote, type Atom, type Writer } from './writer.ts';

type Place =
  { kind: 'slot'; slot: number } | { kind: 'cell'; cell: Atom; isFree: boolean } | { kind: 'global' | 'namespace' };

function placeOf(writer: Writer, name: string): Place {
  const { variables, scope } = writer;
  const slot = variables.find(name);
  if (slot !== undefined)
    return variables.all[slot]!.isCell
      ? { kind: 'cell', cell: variables.read(slot), isFree: false }
      : { kind: 'slot', slot };
  const resolution = scope.resolve(name);
  if (resolution === 'free') return { kind: 'cell', cell: variables.freeCell(name), isFree: true };
  // A comprehension in a class body skips the class's names, as a function would.
  const skipsNamespace = writer.isFunction || (scope.kind === 'inlined' && writer.definition.scope.kind === 'class');
  return { kind: resolution === 'globalExplicit' || skipsNamespace ? 'global' : 'namespace' };
}

/** The number of the unboxed float that goes with a name, if it has one. */
export function floatSlotOf(writer: Writer, name: string): number | undefined {
  const slot = writer.facts.floatNames.has(name) ? writer.variables.find(name) : undefined;
  return slot !== undefined && writer.variables.all[slot]!.floatIndex >= 0 ? slot : undefined;
}

export function checkBound(writer: Writer, slot: number, span: Span): void {
  const { variables } = writer;
  if (variables.isBound(slot)) return;
  const { name, floatIndex } = variables.all[slot]!;
  const isUnboxed = floatIndex >= 0 ? `f${slot}!==f${slot}&&` : '';
  writer.emit(
    `if(${isUnboxed}${variables.read(slot)}===undefined)${writer.callAt(span, 'unboundLocal', quote(name))};`,
  );
  variables.markBound(slot);
}

export function boxedFloat(writer: Writer, slot: number): string {
  return `(f${slot}===f${slot}?${writer.call('makeFloat', `f${slot}`)}:v${slot})`;
}

const nameCell = (writer: Writer, kind: 'global' | 'namespace', name: string): Atom =>
  writer.bind(`L.${kind}(${writer.name(name)})`);

function lookUp(writer: Writer, kind: 'global' | 'namespace', name: string, span: Span): string {
  const load = (helper: HelperName): string => writer.callAt(span, helper, 'F', writer.name(name));
  const general = (): string => load(kind === 'global' ? 'loadGlobal' : 'loadName');
  if (!writer.isHot) return general();
  if (writer.compilation.scopes.top.binds(name)) return `${nameCell(writer, kind, name)}.value??${general()}`;
  const seen = writer.bind(`L.builtin(${quote(name)})`);
  if (kind === 'global') return `${seen}.value??${load('loadBuiltin')}`;
  return `${nameCell(writer, kind, name)}.value??(${writer.bind('L.isAtTopLevel')}?${seen}.value??${load('loadBuiltin')}:${general()})`;
}

export function loadName(writer: Writer, identifier: string, span: Span): Atom {
  if (identifier === '__debug__') return constant(writer, writer.compilation.options.optimize === 0);
  const { scope, variables } = writer;
  const name = scope.mangle(identifier);
  const place = placeOf(writer, name);
  if (place.kind === 'slot') {
    checkBound(writer, place.slot, span);
    if (variables.all[place.slot]!.floatIndex >= 0) return writer.save(boxedFloat(writer, place.slot));
    const mayChange = writer.facts.rebindsInExpression || writer.facts.isExposed;
    return mayChange ? writer.save(variables.read(place.slot)) : variables.read(place.slot);
  }
  const resolution = scope.resolve(name);
  let classNamespace: string | undefined;
  if (scope.kind === 'class' && resolution === 'free') classNamespace = 'F.namespace';
  else if (scope.canSeeClassScope && (resolution === 'free' || resolution === 'globalImplicit'))
    classNamespace = `${variables.cell('__classdict__')}.contents`;
  const first = classNamespace === undefined ? '' : `${writer.callAt(span, 'findName', classNamespace, quote(name))}??`;
  if (place.kind !== 'cell') return writer.save(first + lookUp(writer, place.kind, name, span));
  return writer.save(
    `${first}${place.cell}.contents??${writer.callAt(span, place.isFree ? 'unboundFree' : 'unboundLocal', quote(name))}`,
  );
}

/** Stores an unboxed float, or when that is NaN the value of `otherwise`. */
export function storeFloat(writer: Writer, slot: number, double: string, otherwise: string): void {
  const { variables } = writer;
  writer.emit(`n=${double};if(n!==n){o=${otherwise};n=${writer.call('floatOf', 'o')};${variables.write(slot, 'o')}}`);
  writer.emit(`D[${variables.all[slot]!.floatIndex}]=f${slot}=n;`);
  variables.markBound(slot);
}

export function storeName(writer: Writer, identifier: string, value: Atom, span: Span): void {
  const { variables } = writer;
  const name = writer.scope.mangle(identifier);
  writer.pass(span);
  const place = placeOf(writer, name);
  if (place.kind === 'cell') writer.emit(`${place.cell}.contents=${value};`);
  else if (place.kind === 'slot') {
    if (variables.all[place.slot]!.floatIndex >= 0)
      return storeFloat(writer, place.slot, writer.call('floatOf', value), value);
    // Assigning None is how a function lets go of an object.
    const drops =
      value === 'None' && writer.loopDepth === 0 && !writer.hasValuesInFlight && variables.isBound(place.slot);
    if (drops) writer.emit(`o=${variables.read(place.slot)};`);
    writer.emit(variables.write(place.slot, value));
    if (drops) writer.emit(`${writer.callAt(span, 'noteDropped', 'o')};`);
    variables.markBound(place.slot);
  } else if (writer.isHot || writer.hasValuesInFlight)
    writer.emit(`${nameCell(writer, place.kind, name)}.store(${value});`);
  else
    writer.emit(
      `${writer.callAt(span, place.kind === 'global' ? 'storeGlobal' : 'storeName', 'F', writer.name(name), value)};`,
    );
}

/** `isQuiet` is for the name of an `except` clause, which may be unbound already. */
export function deleteName(writer: Writer, identifier: string, span: Span, isQuiet = false): void {
  const name = writer.scope.mangle(identifier);
  const place = placeOf(writer, name);
  if (place.kind !== 'slot' && place.kind !== 'cell') {
    return writer.emit(
      `${writer.callAt(span, 'deleteName', place.kind === 'global' ? 'F.owner.globals' : 'F.namespace', writer.name(name), `${isQuiet}`)};`,
    );
  }
  const holder = place.kind === 'slot' ? writer.variables.read(place.slot) : `${place.cell}.contents`;
  const unbound = place.kind === 'cell' && place.isFree ? 'unboundFree' : 'unboundLocal';
  if (!isQuiet) writer.emit(`o=${holder}??${writer.callAt(span, unbound, quote(name))};`);
  writer.emit(place.kind === 'slot' ? writer.variables.write(place.slot, 'undefined') : `${holder}=undefined;`);
  if (!isQuiet && !writer.hasValuesInFlight) writer.emit(`${writer.callAt(span, 'noteDropped', 'o')};`);
}
