// Running programs in a worker. Each run gets a new interpreter; the worker is replaced only if it will not stop.
import { createPythonWorker, LimitError, PythonError, type PythonWorker } from 'glasspy/worker';
import { MAIN, type Program } from './program.ts';
import type { Failure, Recording } from './recording.ts';

const LIMITS = { outputBytes: 100_000, memoryBytes: 500e6 };
/** Measured here and not by `timeMs`, since it starts again after each line of input. */
const LONGEST_RUN_MS = 60_000;
/** How long a program that is told to stop has for its `finally` blocks. */
const GRACE_MS = 1500;

export interface Terminal {
  write(text: string, kind: 'stdout' | 'stderr'): void;
  readLine(signal: AbortSignal): Promise<string | null>;
}

export interface Outcome {
  failure?: Failure;
  /** Why the run was cut short. */
  notice?: string;
  recording?: Recording;
}

function noticeFor({ limit }: LimitError): string {
  return limit === 'outputBytes'
    ? `Stopped: the program printed more than ${LIMITS.outputBytes / 1000} kB.`
    : `Stopped: the program used more than ${LIMITS.memoryBytes / 1e6} MB of memory.`;
}

export class Runner {
  private python: Promise<PythonWorker> | undefined;
  private isUnused = false;
  private terminal: Terminal | undefined;
  /** The worker, while the program itself is running in it. */
  private busy: PythonWorker | undefined;
  private stopNotice: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  warmUp(): Promise<PythonWorker> {
    this.isUnused = true;
    this.python = createPythonWorker({
      limits: LIMITS,
      stdout: (text) => this.terminal?.write(text, 'stdout'),
      stderr: (text) => this.terminal?.write(text, 'stderr'),
      stdin: (signal) => this.readLine(signal),
    });
    this.python.catch(() => (this.python = undefined));
    return this.python;
  }

  async run(program: Program, isRecorded: boolean, terminal: Terminal): Promise<Outcome> {
    this.terminal = terminal;
    this.stopNotice = undefined;
    let python: PythonWorker;
    try {
      python = await this.prepare(program, isRecorded);
    } catch (error) {
      return { notice: `Python could not start: ${(error as Error).message}.` };
    }
    if (this.stopNotice !== undefined) return { notice: this.stopNotice };
    try {
      const outcome = await this.execute(python, program, isRecorded);
      if (isRecorded) {
        outcome.recording = (await python.runPythonAsync('__import__("_recorder").report()')) as Recording;
        outcome.failure ??= outcome.recording.failure ?? undefined;
      }
      return { ...outcome, notice: this.stopNotice ?? outcome.notice };
    } catch (error) {
      python.terminate();
      void this.warmUp();
      return { notice: this.stopNotice ?? `The run could not be finished: ${(error as Error).message}.` };
    }
  }

  stop(notice = 'Stopped.'): void {
    if (this.stopNotice !== undefined) return;
    this.stopNotice = notice;
    this.busy?.interrupt();
    this.setTimer(GRACE_MS, () => this.busy?.terminate());
  }

  private async prepare({ dialect, files }: Program, isRecorded: boolean): Promise<PythonWorker> {
    const python = await (this.python ?? this.warmUp());
    const isReady = this.isUnused && dialect === 'python3';
    this.isUnused = false;
    if (!isReady) await python.restart({ dialect, limits: LIMITS });
    await Promise.all([
      python.globals.set('__file__', MAIN),
      ...files.map(({ name, text }) => python.files.write(name, text)),
    ]);
    if (isRecorded) await (await import('./recorder/index.ts')).installRecorder(python);
    return python;
  }

  private async execute(python: PythonWorker, { files }: Program, isRecorded: boolean): Promise<Outcome> {
    this.busy = python;
    this.watchTime();
    try {
      if (isRecorded) await python.runPythonAsync('__import__("_recorder").record()');
      else await python.runPythonAsync(files[0]!.text, { filename: MAIN });
      return {};
    } catch (error) {
      if (error instanceof LimitError) return { notice: noticeFor(error) };
      if (!(error instanceof PythonError)) throw error;
      if (error.type === 'SystemExit')
        return /^(0|None|)$/.test(error.message) ? {} : { notice: `Exited: ${error.message}` };
      // Python 2.7 cannot diagnose, nor can an interpreter that the program has broken. The traceback still helps.
      return { failure: { traceback: error.traceback, diagnoses: await python.diagnose().catch(() => []) } };
    } finally {
      this.busy = undefined;
      clearTimeout(this.timer);
    }
  }

  private async readLine(signal: AbortSignal): Promise<string | null> {
    if (this.stopNotice === undefined) clearTimeout(this.timer);
    const line = await this.terminal!.readLine(signal);
    if (this.stopNotice === undefined) this.watchTime();
    return line;
  }

  private watchTime(): void {
    this.setTimer(LONGEST_RUN_MS, () => this.stop(`Stopped: the program ran for ${LONGEST_RUN_MS / 1000} seconds.`));
  }

  private setTimer(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds);
  }
}
