// `sys.monitoring`, on the events behind `sys.settrace`. With no bytecode there are hardly any events finer than
// a line. Those that `bdb` asks for are accepted, though only INSTRUCTION ever fires, and the rest are refused.
import { makeNamespace } from '../../builtins/classes/namespace.ts';
import { BYTES_PER_SITE } from '../../builtins/execution/code.ts';
import {
  call,
  dictOf,
  nativeModule,
  None,
  notImplementedError,
  objectType,
  PyCode,
  typeError,
  valueError,
  type PyFrame,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { setMonitor, type MonitoredEvent } from '../../runtime/tracing.ts';

const NAMES = (
  'PY_START PY_RESUME PY_RETURN PY_YIELD CALL LINE INSTRUCTION JUMP BRANCH_LEFT BRANCH_RIGHT STOP_ITERATION RAISE ' +
  'EXCEPTION_HANDLED PY_UNWIND PY_THROW RERAISE C_RETURN C_RAISE BRANCH'
).split(' ');
const EVENTS = Object.fromEntries(NAMES.map((name, i) => [name, 1 << i]));
const REFUSED = /^(CALL|C_|BRANCH|EXCEPTION_HANDLED|RERAISE)/;
const TOOL_COUNT = 6;

class Tool {
  events = 0;
  readonly callbacks = new Map<number, PyValue>();
  readonly localEvents = new Map<PyCode, number>();
  /** The events and sites at which a callback has returned DISABLE. */
  disabled = new WeakMap<PyCode, Set<string>>();

  constructor(readonly name: PyStr) {}

  notify(frame: PyFrame, event: MonitoredEvent, detail: PyValue | undefined, disable: PyValue): void {
    const { code, site } = frame;
    const callback = this.callbacks.get(EVENTS[event]!) ?? None;
    const isWanted = (this.events | (this.localEvents.get(code) ?? 0)) & EVENTS[event]!;
    if (callback === None || !isWanted || this.disabled.get(code)?.has(event + site)) return;
    const place = event === 'LINE' ? frame.line : site * BYTES_PER_SITE;
    if (call(callback, code, place, ...(detail === undefined ? [] : [detail])) === disable)
      this.disabled.set(code, (this.disabled.get(code) ?? new Set<string>()).add(event + site));
  }
}

function checkEvents(events: number): number {
  if (events < 0 || events >= 1 << NAMES.length) throw valueError(`invalid event set 0x${(events >>> 0).toString(16)}`);
  const refused = NAMES.find((name) => events & EVENTS[name]! && REFUSED.test(name));
  if (refused !== undefined) throw notImplementedError(`glasspy does not report the monitoring event ${refused}`);
  return events;
}

function checkCode(code: PyValue): PyCode {
  if (code instanceof PyCode) return code;
  throw typeError('code must be a code object');
}

function checkId(id: number): number {
  if (id < 0 || id >= TOOL_COUNT) throw valueError(`invalid tool ${id} (must be between 0 and 5)`);
  return id;
}

/** It is kept by the interpreter's hooks, so that the walk over the heap finds the callbacks. */
class Monitor {
  readonly tools: (Tool | undefined)[] = [];
  readonly disable = call(objectType);

  notify(frame: PyFrame, event: MonitoredEvent, detail: PyValue | undefined): void {
    for (const tool of this.tools) tool?.notify(frame, event, detail, this.disable);
  }

  tool(id: number): Tool {
    const tool = this.tools[checkId(id)];
    if (tool === undefined) throw valueError(`tool ${id} is not in use`);
    return tool;
  }

  /** Observes running code exactly while some tool wants an event. */
  refresh(): PyValue {
    const isWanted = this.tools.some((tool) => tool?.events || [...(tool?.localEvents.values() ?? [])].some(Boolean));
    setMonitor(isWanted ? this : undefined);
    return None;
  }
}

export default nativeModule('sys.monitoring', 'Events for debuggers and profilers.', (module) => {
  const monitor = new Monitor();
  const { tools } = monitor;
  module
    .values({ DEBUGGER_ID: 0, COVERAGE_ID: 1, PROFILER_ID: 2, OPTIMIZER_ID: 5 })
    .values({ DISABLE: monitor.disable, MISSING: call(objectType) })
    .value('events', makeNamespace(dictOf({ ...EVENTS, NO_EVENTS: 0 })))
    .function('use_tool_id(tool_id: int, name: str, /)', 'Claim a tool number.', (id, name) => {
      if (tools[checkId(id)] !== undefined) throw valueError(`tool ${id} is already in use`);
      tools[id] = new Tool(name);
      return None;
    })
    .function('get_tool(tool_id: int, /)', "Return a tool's name, or None.", (id) => tools[checkId(id)]?.name ?? None)
    .function('clear_tool_id(tool_id: int, /)', "Drop a tool's events and callbacks.", (id) => {
      tools[checkId(id)] &&= new Tool(tools[id]!.name);
      return monitor.refresh();
    })
    .function('free_tool_id(tool_id: int, /)', 'Give a tool number back.', (id) => {
      tools[checkId(id)] = undefined;
      return monitor.refresh();
    })
    .function(
      'register_callback(tool_id: int, event: int, func, /)',
      "Set an event's callback, and return the last.",
      (id, event, callback) => {
        if (event <= 0 || event & (event - 1)) throw valueError('The callback can only be set for one event at a time');
        const { callbacks } = monitor.tool(id);
        const before = callbacks.get(event) ?? None;
        callbacks.set(event, callback);
        return before;
      },
    )
    .function(
      'get_events(tool_id: int, /)',
      'Return the events that a tool wants everywhere.',
      (id) => tools[checkId(id)]?.events ?? 0,
    )
    .function(
      'set_events(tool_id: int, event_set: int, /)',
      'Set the events that a tool wants everywhere.',
      (id, events) => {
        monitor.tool(id).events = checkEvents(events);
        return monitor.refresh();
      },
    )
    .function(
      'get_local_events(tool_id: int, code, /)',
      'Return the events that a tool wants in some code.',
      (id, code) => tools[checkId(id)]?.localEvents.get(checkCode(code)) ?? 0,
    )
    .function(
      'set_local_events(tool_id: int, code, event_set: int, /)',
      'Set the events that a tool wants in some code.',
      (id, code, events) => {
        monitor.tool(id).localEvents.set(checkCode(code), checkEvents(events));
        return monitor.refresh();
      },
    )
    .function('restart_events()', 'Undo every DISABLE.', () => {
      for (const tool of tools) if (tool !== undefined) tool.disabled = new WeakMap();
      return None;
    });
});
