// Editing a line at the interactive prompt, with history and completion. It runs on the main thread,
// because Node's `readline` needs the event loop that Python keeps busy in the worker.
import { appendFileSync, readFileSync } from 'node:fs';
import { createInterface, type Interface } from 'node:readline';
import type { Completions, Reply } from './channel.ts';

const HISTORY_SIZE = 1000;
const INDENT = '    ';

function readHistory(path: string | undefined): string[] {
  try {
    return readFileSync(path!, 'utf8').split('\n').filter(Boolean).slice(-HISTORY_SIZE).toReversed();
  } catch {
    return [];
  }
}

export class LineEditor {
  private readonly terminal: Interface;
  /** What came ahead of its prompt, as pasted lines do. */
  private readonly typedAhead: Reply[] = [];
  private isAsked = false;
  private onCompletions: ((error: null, completions: Completions) => void) | undefined;

  constructor(
    private readonly historyPath: string | undefined,
    private readonly reply: (reply: Reply) => void,
  ) {
    this.terminal = createInterface({
      input: process.stdin,
      output: process.stdout,
      history: readHistory(historyPath),
      historySize: HISTORY_SIZE,
      completer: (text: string, done: (error: null, completions: Completions) => void) => {
        if (text.trim() === '' || !this.isAsked) return done(null, [[INDENT], '']);
        this.onCompletions = done;
        reply({ kind: 'complete', text });
      },
    });
    this.terminal.on('line', (text) => this.accept(text));
    this.terminal.on('close', () => this.answer({ kind: 'end' }));
    this.terminal.on('SIGINT', () => {
      this.terminal.write(null, { ctrl: true, name: 'e' });
      Object.assign(this.terminal, { line: '', cursor: 0 });
      this.answer({ kind: 'interrupt' });
    });
  }

  prompt(text: string): void {
    const early = this.typedAhead.shift();
    if (early !== undefined) return this.reply(early);
    this.isAsked = true;
    process.stdin.setRawMode(true);
    this.terminal.setPrompt(text);
    this.terminal.prompt(true);
  }

  complete(completions: Completions): void {
    this.onCompletions?.(null, completions);
  }

  private accept(text: string): void {
    try {
      if (this.historyPath && text.trim() !== '') appendFileSync(this.historyPath, `${text}\n`, { mode: 0o600 });
    } catch {
      // The history of this run still works.
    }
    this.answer({ kind: 'line', text });
  }

  private answer(reply: Reply): void {
    if (!this.isAsked) return void this.typedAhead.push(reply);
    this.isAsked = false;
    // While Python runs, the terminal is as usual: `input()` echoes, and Ctrl-C is a signal.
    this.terminal.pause();
    process.stdin.setRawMode(false);
    this.reply(reply);
  }
}
