// The object that an embedder holds.
import { HostError } from '../host/host.ts';
import { ERROR_CODES } from '../host/error-codes.ts';
import { makeDirectories } from '../host/memory.ts';
import { readFile, writeFile } from '../host/whole-files.ts';
import { mainNamespace } from '../interpreter/index.ts';
import { flushAllFiles } from '../modules/_io/index.ts';
import {
  callMethod,
  callWithDict,
  getAttribute,
  toArray,
  importModule,
  makeModule,
  type PyDict,
  type PyObject,
} from '../objects/index.ts';
import type { Files, Globals, Python, PythonOptions } from './api.ts';
import type { Diagnosis, Explainer, Explanation } from './explanation.ts';
import { fromHostError } from './host-values.ts';
import { ASYNC_RUN_CHECKS, checkOptions, checkText, RUN_CHECKS } from './options.ts';
import { runSource, runSourceAsync } from './running.ts';
import { Session, type Dialect } from './session.ts';

function globalsOf(session: Session): Globals {
  const { bridge } = session;
  return {
    get: (name) =>
      session.run(() => (mainNamespace().has(name) ? bridge.toJavaScript(mainNamespace().get(name)!) : undefined)),
    set: (name, value) => session.run(() => mainNamespace().setName(name, bridge.toPython(value))),
    has: (name) => session.run(() => mainNamespace().has(name)),
    delete: (name) => session.run(() => mainNamespace().delete(name) !== undefined),
  };
}

function filesOf(session: Session): Files {
  const { host } = session.interpreter;
  const at = <Result>(path: string, action: () => Result): Result => {
    checkText('path', path);
    session.run(flushAllFiles);
    try {
      return action();
    } catch (thrown) {
      throw thrown instanceof HostError
        ? Object.assign(new Error(`${ERROR_CODES[thrown.code][1]}: ${path}`), { code: thrown.code })
        : thrown;
    }
  };
  const read = (path: string): Uint8Array => at(path, () => readFile(host, path));
  return {
    read,
    readText: (path) => new TextDecoder().decode(read(path)),
    list: (folder = '.') => at(folder, () => host.listDirectory(folder)),
    write: (path, contents) =>
      at(path, () => {
        makeDirectories(host, path.slice(0, path.lastIndexOf('/') + 1));
        writeFile(host, path, typeof contents === 'string' ? new TextEncoder().encode(contents) : contents);
      }),
  };
}

function explainerOf(session: Session): Explainer {
  const { bridge } = session;
  const asking =
    (name: string) =>
    (...args: unknown[]): Explanation =>
      session.run(() => {
        const explanation = callMethod(
          importModule('glasspy.explain'),
          name,
          ...args.map((arg) => bridge.toPython(arg)),
        );
        return bridge.toJavaScript(callMethod(explanation, 'to_dict')) as Explanation;
      });
  return {
    getattr: asking('getattr'),
    setattr: asking('setattr'),
    delattr: asking('delattr'),
    mro: asking('mro'),
    call: asking('call'),
    operator: asking('operator'),
    diagnose: (error) =>
      session.run(() => {
        const found = callMethod(importModule('glasspy.explain'), 'diagnose', fromHostError(error));
        return toArray(found).map((each) => bridge.toJavaScript(getAttribute(each, '__dict__')) as Diagnosis);
      }),
  };
}

export function startPython(options: PythonOptions, dialect: Dialect): Python {
  const session = new Session(options, dialect);
  const { bridge } = session;
  return {
    globals: globalsOf(session),
    files: filesOf(session),
    explain: explainerOf(session),
    runPython(source, runOptions = {}) {
      checkText('source', source);
      checkOptions(runOptions, RUN_CHECKS);
      return runSource(session, source, runOptions);
    },
    async runPythonAsync(source, runOptions = {}) {
      checkText('source', source);
      checkOptions(runOptions, ASYNC_RUN_CHECKS);
      return runSourceAsync(session, source, runOptions);
    },
    pyimport(name) {
      checkText('name', name);
      return session.run(() => bridge.wrap(importModule(name) as PyObject));
    },
    registerJsModule(name, members) {
      checkText('name', name);
      const entries = Object.entries(members);
      session.run(() => {
        const module = makeModule(name);
        for (const [key, value] of entries) module.dict.setName(key, bridge.toPython(value));
        session.interpreter.modules.setName(name, module);
      });
    },
    callWithKeywords: (callable, args, keywords) =>
      session.run(() =>
        bridge.toJavaScript(
          callWithDict(
            bridge.toPython(callable),
            args.map((arg) => bridge.toPython(arg)),
            bridge.toPython({ ...keywords }) as PyDict,
          ),
        ),
      ),
    live: (object) => session.run(() => bridge.wrap(bridge.live(object) as PyObject)),
  };
}
