// The functions of posix that concern the process: its identity, its environment and its end.
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import { describeError } from '../../host/error-codes.ts';
import { pathToBytes } from '../../host/path-bytes.ts';
import {
  Abort,
  makeFloat,
  None,
  PyBytes,
  PyDict,
  state,
  valueError,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { raiseSignal } from '../_signal/handlers.ts';
import { environment } from './environment.ts';
import { lacking, osError } from './errors.ts';
import { ImmediateExit } from './exit.ts';
import { fileSystemPath, pathText } from './paths.ts';

const unameResultType = structSequenceType(
  'posix.uname_result',
  ['sysname', 'nodename', 'release', 'version', 'machine'],
  5,
);
const timesResultType = structSequenceType(
  'posix.times_result',
  ['user', 'system', 'children_user', 'children_system', 'elapsed'],
  5,
);

const NEED_PROCESSES = ['system', 'execv', 'execve', 'waitpid', 'wait'] as const;

function createEnviron(): PyDict {
  const environ = new PyDict();
  environment().forEach((value, name) => environ.set(new PyBytes(pathToBytes(name)), new PyBytes(pathToBytes(value))));
  return environ;
}

function variableText(value: PyValue): string {
  const text = pathText(fileSystemPath(value));
  if (text.includes('\0')) throw valueError('embedded null byte');
  return text;
}

function exitCodeOf(status: number): number {
  if ((status & 0xff) === 0x7f) throw valueError(`process stopped by delivery of signal ${(status >> 8) & 0xff}`);
  return status & 0x7f ? -(status & 0x7f) : (status >> 8) & 0xff;
}

export function addProcess(module: ModuleBuilder): void {
  const { host } = state.interpreter;
  const { process, parent, user, group } = host.identity;
  for (const [name, id] of Object.entries({
    pid: process,
    ppid: parent,
    uid: user,
    euid: user,
    gid: group,
    egid: group,
  })) {
    module.function(`get${name}()`, `The ${name} of this process.`, () => id);
  }
  for (const name of NEED_PROCESSES) {
    module.function(`${name}(*args, **kwargs)`, 'Not available: glasspy starts no processes.', () => {
      throw lacking('subprocesses');
    });
  }
  module
    .types(unameResultType, timesResultType)
    .values({
      environ: createEnviron(),
      EX_OK: 0,
      EX_USAGE: 64,
      EX_DATAERR: 65,
      EX_NOINPUT: 66,
      EX_UNAVAILABLE: 69,
      EX_SOFTWARE: 70,
      EX_OSERR: 71,
      EX_IOERR: 74,
      EX_NOPERM: 77,
      EX_CONFIG: 78,
      WNOHANG: 1,
      WUNTRACED: 2,
    })
    .function('_create_environ()', 'The environment as it is now.', createEnviron)
    .function('putenv(name, value, /)', 'Set an environment variable.', (name, value) => {
      const [key, text] = [variableText(name), variableText(value)];
      if (key.includes('=')) throw valueError('illegal environment variable name');
      if (key === '') throw osError('EINVAL');
      environment().set(key, text);
      return None;
    })
    .function('unsetenv(name, /)', 'Remove an environment variable.', (name) => {
      const key = variableText(name);
      if (key === '' || key.includes('=')) throw osError('EINVAL');
      environment().delete(key);
      return None;
    })
    .function('strerror(code: int, /)', 'The message for an error number.', describeError)
    .function('urandom(size: ssize, /)', 'Random bytes fit for cryptography.', (size) => {
      if (size < 0) throw valueError('negative argument not allowed');
      const bytes = new Uint8Array(size);
      host.fillRandom(bytes);
      return new PyBytes(bytes);
    })
    .function('cpu_count()', 'The number of processors that a program can use.', () => 1)
    .function('uname()', 'A description of the system, which is glasspy on every host.', () =>
      makeStructSequence(unameResultType, ['glasspy', 'localhost', '', '', 'javascript']),
    )
    .function('times()', 'The processor time used, and the time elapsed.', () =>
      makeStructSequence(
        timesResultType,
        [host.processorTime(), 0, 0, 0, host.monotonic()].map((time) => makeFloat(time / 1000)),
      ),
    )
    .function('kill(pid: int, signal: int, /)', 'Send a signal to this process.', (target, signal) => {
      if (target !== process) throw lacking('signals to other processes');
      raiseSignal(signal);
      return None;
    })
    .function('_exit(status: int)', 'End the program at once, with no cleaning up.', (status) => {
      throw new Abort(new ImmediateExit(status));
    })
    .function('abort()', 'End the program at once, as having failed.', () => {
      throw new Abort(new ImmediateExit(134));
    })
    .function('waitstatus_to_exitcode(status: int)', 'The exit code within a wait status.', exitCodeOf)
    .function('WIFSTOPPED(status: int)', 'Whether a wait status says stopped.', (status) => (status & 0xff) === 0x7f)
    .function('WSTOPSIG(status: int)', 'The signal that stopped a process.', (status) => (status >> 8) & 0xff);
}
