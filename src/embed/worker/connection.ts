// The page's side of the conversation with a worker: calls and their answers, output, and requests for input.
import { toConsole } from '../console.ts';
import { LimitError, PythonError } from '../errors.ts';
import type { WorkerOptions } from '../worker-api.ts';
import { PIECE_LENGTH, type Failure, type Operations, type Stream, type ToPage, type ToWorker } from './protocol.ts';
import type { Sender } from './senders.ts';

interface PendingCall {
  isRun: boolean;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

function errorFor(failure: Failure): unknown {
  if (failure.kind === 'python') return new PythonError(failure.type, failure.message, () => failure.traceback);
  if (failure.kind === 'limit') return new LimitError(failure.limit, failure.value);
  return failure.code === undefined ? failure.error : Object.assign(failure.error as Error, { code: failure.code });
}

export class Connection {
  sender: Sender | undefined;
  private readonly pending = new Map<number, PendingCall>();
  private readonly streams: Record<Stream, (chunk: string) => void>;
  private lastCall = 0;
  private reading = new AbortController();
  private unsent: string | null = null;
  private ending: Error | undefined;

  constructor(
    private readonly worker: Worker,
    private readonly options: WorkerOptions,
  ) {
    this.streams = {
      stdout: options.stdout ?? toConsole(console.log),
      stderr: options.stderr ?? toConsole(console.error),
    };
    worker.addEventListener('message', ({ data }: MessageEvent<ToPage>) => this.receive(data));
    worker.addEventListener('error', ({ message }) =>
      this.terminate(new Error(`the worker failed: ${message ?? 'worker-thread.js could not be loaded'}`)),
    );
  }

  ask<Name extends keyof Operations>(
    name: Name,
    ...args: Parameters<Operations[Name]>
  ): Promise<Awaited<ReturnType<Operations[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.ending !== undefined) throw this.ending;
      const call = ++this.lastCall;
      this.worker.postMessage({ kind: 'call', call, name, args } satisfies ToWorker);
      this.pending.set(call, { isRun: name === 'run', resolve, reject });
    });
  }

  interrupt(): void {
    const call = [...this.pending].find(([, { isRun }]) => isRun)?.[0];
    if (call === undefined) return;
    this.sender?.interrupt(call);
    // A run that is at an `await` looks at messages alone.
    this.worker.postMessage({ kind: 'interrupt', call } satisfies ToWorker);
  }

  terminate(reason = new Error('the worker was terminated')): void {
    this.ending ??= reason;
    this.worker.terminate();
    this.reading.abort();
    this.sender?.rest();
    for (const { reject } of this.pending.values()) reject(this.ending);
    this.pending.clear();
  }

  private receive(message: ToPage): void {
    if (this.ending !== undefined) return;
    switch (message.kind) {
      case 'output':
        for (const [stream, chunk] of message.chunks) this.streams[stream](chunk);
        return;
      case 'input':
        return void this.supplyInput(message.question, message.isContinued);
      case 'input-abandoned':
        return this.reading.abort();
      default: {
        const { resolve, reject } = this.pending.get(message.call)!;
        this.pending.delete(message.call);
        if (this.pending.size === 0) this.sender?.rest();
        return message.kind === 'result' ? resolve(message.value) : reject(errorFor(message.failure));
      }
    }
  }

  private async supplyInput(question: number, isContinued: boolean): Promise<void> {
    const { stdin } = this.options;
    if (!isContinued && typeof stdin === 'function') {
      const { signal } = (this.reading = new AbortController());
      let line: unknown = null;
      try {
        line = await stdin(signal);
      } catch (error) {
        // Python is told that the input has ended, so that it does not wait for ever.
        if (!signal.aborted) reportError(error);
      }
      if (signal.aborted) return;
      this.unsent = typeof line === 'string' ? line : null;
    }
    const text = this.unsent?.slice(0, PIECE_LENGTH) ?? null;
    this.unsent = this.unsent?.slice(PIECE_LENGTH) ?? null;
    this.sender?.answer({ question, text, hasMore: Boolean(this.unsent) });
  }
}
