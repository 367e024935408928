// What Python sees of frames and tracebacks.
import {
  extendType,
  frameType,
  makeStr,
  None,
  PyFrame,
  PyList,
  PyTraceback,
  repr,
  runtimeError,
  Status,
  tracebackType,
  typeError,
  typeName,
  valueError,
  attributeError,
  asInt,
  type PyValue,
} from '../../objects/index.ts';
import { addressOf } from '../classes/identity.ts';
import { boolMember } from './base-exception.ts';
import { BYTES_PER_SITE } from './code.ts';
import { liveLocals } from './frame-locals.ts';
import { requestJump, type Jump } from './jumps.ts';
import { finalizeResumable } from './generators.ts';

const extra = (frame: PyFrame, name: string): PyValue | undefined => frame.extras?.[name] as PyValue | undefined;

function setExtra(frame: PyFrame, name: string, value: PyValue | undefined): void {
  (frame.extras ??= {})[name] = value;
}

function clear(frame: PyFrame): PyValue {
  const { generator } = frame;
  if (generator === undefined ? frame.isRunning : generator.status === Status.running)
    throw runtimeError('cannot clear an executing frame');
  if (generator?.status === Status.suspended) throw runtimeError('cannot clear a suspended frame');
  if (generator !== undefined) finalizeResumable(generator);
  frame.clear();
  return None;
}

extendType<PyFrame>(frameType)
  .doc('One run of a code object.')
  .slot('__repr__', (frame) =>
    makeStr(
      `<frame at ${addressOf(frame)}, file ${repr(makeStr(frame.code.filename))}, line ${frame.line}, code ${frame.code.description.name}>`,
    ),
  )
  .method('clear()', "Let go of the frame's variables.", clear)
  .getter('f_back', (frame) => frame.back ?? None)
  .getter('f_code', (frame) => frame.code)
  .getter('f_globals', (frame) => frame.function.globals)
  .getter('f_builtins', (frame) => frame.function.builtins)
  .getter('f_locals', liveLocals)
  .getter('f_lasti', (frame) => frame.site * BYTES_PER_SITE)
  .getter('f_generator', ({ generator }) =>
    generator === undefined || generator.status === Status.finished ? None : generator,
  )
  .getter(
    'f_lineno',
    (frame) => (frame.extras?.jump as Jump | undefined)?.to.line ?? frame.line,
    (frame, line) => {
      if (line === undefined) throw attributeError('cannot delete attribute');
      if (asInt(line) !== line) throw valueError('lineno must be an integer');
      requestJump(frame, line as number);
    },
  )
  .getter(
    'f_trace',
    (frame) => extra(frame, 'trace') ?? None,
    (frame, value) => setExtra(frame, 'trace', value === None ? undefined : value),
  )
  .member(
    'f_trace_lines',
    (frame) => extra(frame, 'traceLines') ?? true,
    (frame, value) => setExtra(frame, 'traceLines', boolMember(value)),
  )
  .getter(
    'f_trace_opcodes',
    (frame) => extra(frame, 'traceOpcodes') ?? false,
    (frame, value) => setExtra(frame, 'traceOpcodes', boolMember(value)),
  );

function setNext(traceback: PyTraceback, value: PyValue | undefined): void {
  if (value === undefined) throw typeError("can't delete tb_next attribute");
  if (value !== None && !(value instanceof PyTraceback))
    throw typeError(`expected traceback object or None, got '${typeName(value)}'`);
  const next = value instanceof PyTraceback ? value : undefined;
  for (let link = next; link !== undefined; link = link.next)
    if (link === traceback) throw valueError('traceback loop detected');
  traceback.next = next;
}

extendType<PyTraceback>(tracebackType)
  .doc('One step on the way that an exception took.')
  .construct('traceback(tb_next, tb_frame, tb_lasti: int, tb_lineno: int)', (_, next, frame, offset, line) => {
    if (!(frame instanceof PyFrame))
      throw typeError(
        `traceback() argument 'tb_frame' must be frame, not ${frame === None ? 'None' : typeName(frame)}`,
      );
    const traceback = new PyTraceback(undefined, frame, offset / BYTES_PER_SITE, line === -1 ? undefined : line);
    setNext(traceback, next);
    return traceback;
  })
  .method(
    '__dir__()',
    'List the attributes of a traceback.',
    () => new PyList(['tb_frame', 'tb_next', 'tb_lasti', 'tb_lineno']),
  )
  .member('tb_frame', (traceback) => traceback.frame)
  .member('tb_lasti', (traceback) => traceback.site * BYTES_PER_SITE)
  .getter('tb_lineno', ({ line, frame, site }) => line ?? frame.code.lineAt(Math.floor(site)))
  .getter('tb_next', (traceback) => traceback.next ?? None, setNext);
