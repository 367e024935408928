// The native half of `warnings`.
import {
  asText,
  attempt,
  call,
  callMethod,
  ExceptionType,
  findAttribute,
  hasType,
  importModule,
  isSubclass,
  makeStr,
  nativeModule,
  None,
  PyDict,
  runtimeError,
  typeError,
  typeName,
  typeOf,
  UserWarningType,
  WarningType,
  type PyTuple,
  type PyValue,
} from '../../objects/index.ts';
import { nativeModules } from '../registry.ts';
import { warningState } from './filters.ts';
import { callerPlace, warnAt } from './issue.ts';

function prefixOf(prefix: PyValue): string {
  const text = asText(prefix);
  if (text === undefined) throw typeError(`Found non-str '${typeName(prefix)}' in skip_file_prefixes.`);
  return text;
}

function warn(message: PyValue, given: PyValue, level: number, source: PyValue, skipped: PyTuple | undefined): PyValue {
  const category = hasType(message, WarningType) ? typeOf(message) : given === None ? UserWarningType : given;
  if (!attempt(() => isSubclass(category, WarningType), ExceptionType))
    throw typeError(`category must be a Warning subclass, not '${typeName(category)}'`);
  const prefixes = skipped?.items.map(prefixOf) ?? [];
  warnAt(message, category, callerPlace(prefixes.length > 0 ? Math.max(level, 2) : level, prefixes), source);
  return None;
}

/** A line of a module's source as its loader has it, which works inside a zip file too. */
function lineFromLoader(globals: PyValue, line: number): PyValue | undefined {
  if (globals === None) return undefined;
  if (!(globals instanceof PyDict)) throw typeError(`module_globals must be a dict, not '${typeName(globals)}'`);
  const loader = callMethod(importModule('_frozen_importlib_external'), '_bless_my_loader', globals);
  const [name, getSource] = [globals.get('__name__'), findAttribute(loader, 'get_source')];
  const text = name !== undefined && getSource !== undefined ? asText(call(getSource, name)) : undefined;
  const found = text?.split(/\r\n?|\n/)[line - 1];
  return found === undefined ? undefined : makeStr(found);
}

export default nativeModule('_warnings', 'Filtering and issuing warnings.', (module) => {
  const { filters, onceregistry, defaultaction } = warningState();
  const contextVariable = callMethod(nativeModules._contextvars!().default.create(), 'ContextVar', '_warnings_context');
  let lockDepth = 0;
  module
    .values({ filters, _onceregistry: onceregistry, _defaultaction: defaultaction, _warnings_context: contextVariable })
    .function(
      'warn(message, category=None, stacklevel: ssize = 1, source=None, *, skip_file_prefixes: tuple = <absent>)',
      'Issue a warning, which the filters may ignore or turn into an exception.',
      warn,
    )
    .function(
      'warn_explicit(message, category, filename: str, lineno: int, module=<absent>, registry=None, module_globals=None, source=None)',
      'Issue a warning from a given place.',
      (message, category, filename, line, name, registry, globals, source) => {
        const text = lineFromLoader(globals, line);
        warnAt(message, category, { filename, line, module: name, registry, text }, source);
        return None;
      },
    )
    .function('_acquire_lock()', 'Take the lock on the filters.', () => (lockDepth++, None))
    .function('_release_lock()', 'Give the lock on the filters back.', () => {
      if (lockDepth === 0) throw runtimeError('cannot release un-acquired lock');
      lockDepth--;
      return None;
    })
    .function('_filters_mutated_lock_held()', 'Note that the filters have changed.', () => {
      warningState().version++;
      return None;
    });
});
