// The parts of CPython's library that glasspy lacks, and the error that importing one of them raises.
import {
  callValue,
  makeStr,
  ModuleNotFoundErrorType,
  repr,
  withContext,
  type PyBaseException,
} from '../objects/index.ts';

const NAMES_BY_REASON = {
  'it needs network sockets': 'ssl _ssl syslog',
  'it needs subprocesses': '_multiprocessing _posixshmem _remote_debugging ensurepip venv',
  'it needs threads': '_interpreters _interpchannels _interpqueues',
  'it needs a window system': 'tkinter _tkinter turtle turtledemo idlelib',
  'it needs a C library':
    'ctypes _ctypes curses _curses _curses_panel sqlite3 _sqlite3 readline mmap grp _dbm _gdbm _zstd',
  'its data is not included': 'pydoc_data _codecs_hk _codecs_iso2022',
  "it is an optional accelerator, and the library's Python code runs instead":
    '_asyncio _datetime _decimal _elementtree _hmac _queue _stat _uuid',
};

/** Why each module is absent. */
export const absentModules = (): Map<string, string> =>
  new Map(Object.entries(NAMES_BY_REASON).flatMap(([reason, names]) => names.split(' ').map((name) => [name, reason])));

export function moduleNotFound(name: string): PyBaseException {
  const reason = absentModules().get(name);
  const message = `No module named ${repr(makeStr(name))}${reason ? `; glasspy lacks it because ${reason}` : ''}`;
  return withContext(
    callValue(ModuleNotFoundErrorType, [makeStr(message), makeStr(name)], ['name']) as PyBaseException,
  );
}
