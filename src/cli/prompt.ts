// The interactive prompt. Its loop is Python (glasspy/_repl.py); a terminal's lines come from the line editor.
import { join } from 'node:path';
import {
  builtinFunction,
  call,
  callMethod,
  EOFErrorType,
  importModule,
  KeyboardInterruptType,
  makeStr,
  None,
  raised,
  state,
  str,
  textOf,
  toArray,
  type PyValue,
} from '../objects/index.ts';
import type { Ask } from './channel.ts';

function historyPath(): string | undefined {
  const { PYTHON_HISTORY, HOME } = process.env;
  return PYTHON_HISTORY || (HOME && join(HOME, '.glasspy_history'));
}

function editLine(ask: Ask, prompt: string, complete: PyValue, fromHost: (text: string) => PyValue): PyValue {
  let reply = ask({ kind: 'prompt', prompt, historyPath: historyPath() });
  while (reply.kind === 'complete') {
    const word = /[\p{ID_Continue}.]*$/u.exec(reply.text)![0];
    const candidates = toArray(call(complete, makeStr(word))).map((candidate) => textOf(str(candidate)));
    reply = ask({ kind: 'completions', completions: [candidates, word] });
  }
  if (reply.kind === 'line') return fromHost(reply.text);
  throw raised(reply.kind === 'end' ? EOFErrorType : KeyboardInterruptType);
}

/** A function that reads a line from the terminal, or None if there is no terminal. */
export function lineEditor(ask: Ask, fromHost: (text: string) => PyValue): PyValue {
  const [input, output] = state.interpreter.host.standardStreams;
  const editor = builtinFunction(
    'edit_line(prompt: text, complete, /)',
    'Read a line from the terminal.',
    (prompt, complete) => editLine(ask, prompt, complete, fromHost),
  );
  return input.isTerminal() && output.isTerminal() ? editor : None;
}

export function interact(ask: Ask): void {
  callMethod(importModule('glasspy._repl'), 'interact', lineEditor(ask, makeStr));
}
