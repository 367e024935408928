// Deciding what becomes of a warning. The module `warnings` shares these settings, and a program may
// rebind them there, so each is read from that module whenever it is loaded.
import {
  asText,
  callMethod,
  DeprecationWarningType,
  findAttribute,
  ImportWarningType,
  interpreterLocal,
  isSubclass,
  isTrue,
  makeTuple,
  None,
  PendingDeprecationWarningType,
  PyDict,
  PyList,
  PyTuple,
  ResourceWarningType,
  state,
  toSsize,
  typeError,
  typeName,
  valueError,
  type PyValue,
} from '../../objects/index.ts';

const IGNORED_BY_DEFAULT = [
  DeprecationWarningType,
  PendingDeprecationWarningType,
  ImportWarningType,
  ResourceWarningType,
];

export const warningState = interpreterLocal(() => ({
  filters: new PyList([
    makeTuple(['default', None, DeprecationWarningType, '__main__', 0]),
    ...IGNORED_BY_DEFAULT.map((category) => makeTuple(['ignore', None, category, None, 0])),
  ]) as PyValue,
  onceregistry: new PyDict() as PyValue,
  defaultaction: 'default' as PyValue,
  /** Changes with the filters, which empties every registry. */
  version: 0,
}));

function setting(name: 'filters' | 'onceregistry' | 'defaultaction'): PyValue {
  const module = state.interpreter.modules.get('warnings');
  return (warningState()[name] = (module && findAttribute(module, name)) ?? warningState()[name]);
}

export function onceRegistry(): PyDict {
  const registry = setting('onceregistry');
  if (registry instanceof PyDict) return registry;
  throw typeError(`_warnings.onceregistry must be a dict, not '${typeName(registry)}'`);
}

/** Whether a registry has seen a key since the filters last changed. */
export function hasSeen(registry: PyDict, key: PyValue): boolean {
  const { version } = warningState();
  if (registry.get('version') === version) return isTrue(registry.get(key) ?? false);
  registry.clear();
  registry.set('version', version);
  return false;
}

function matches(pattern: PyValue, text: PyValue): boolean {
  if (pattern === None) return true;
  return typeof pattern === 'string' ? pattern === asText(text) : isTrue(callMethod(pattern, 'match', text));
}

/** The action for a warning, and the filter that chose it. */
export function chooseAction(category: PyValue, text: PyValue, module: PyValue, line: number): [string, PyValue] {
  const filters = setting('filters');
  if (!(filters instanceof PyList)) throw valueError('_warnings.filters must be a list');
  // A pattern's `match` may change the list, so it is read on every turn.
  for (let i = 0; i < filters.items.length; i++) {
    const filter = filters.items[i]!;
    if (!(filter instanceof PyTuple) || filter.items.length !== 5)
      throw valueError(`_warnings.filters item ${i} isn't a 5-tuple`);
    const [action, textPattern, base, modulePattern, wantedLine] = filter.items;
    if (asText(action) === undefined) throw typeError(`action must be a string, not '${typeName(action)}'`);
    const applies = [matches(textPattern, text), matches(modulePattern, module), isSubclass(category, base)];
    if (applies.every(Boolean) && [0, line].includes(toSsize(wantedLine))) return [asText(action)!, filter];
  }
  const fallback = setting('defaultaction');
  if (asText(fallback) === undefined)
    throw typeError(`_warnings.defaultaction must be a string, not '${typeName(fallback)}'`);
  return [asText(fallback)!, None];
}
