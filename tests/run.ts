// Running the built command line in a scratch folder, as a user would.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const GLASSPY = fileURLToPath(new URL('../bin/glasspy.js', import.meta.url));

export interface Outcome {
  stdout: string;
  stderr: string;
  /** The exit status, or the signal that ended the process. */
  status: number | string;
}

export interface RunOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** Called at the first output, while the program is still running. */
  onOutput?(child: ChildProcessWithoutNullStreams): void;
}

export class Scratch {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), 'glasspy-')));
  readonly cachePath = mkdtempSync(join(tmpdir(), 'glasspy-cache-'));

  write(files: Record<string, string | Uint8Array>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.path, name)), { recursive: true });
      writeFileSync(join(this.path, name), content);
    }
  }

  run(args: string[], { input = '', env = {}, onOutput }: RunOptions = {}): Promise<Outcome> {
    const child = spawn(process.execPath, [GLASSPY, ...args], {
      cwd: this.path,
      env: { PATH: process.env.PATH, HOME: this.cachePath, TZ: 'UTC', ...env },
      timeout: 100_000,
    });
    const outcome = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const)
      child[name].setEncoding('utf8').on('data', (text: string) => (outcome[name] += text));
    if (onOutput) child.stdout.once('data', () => onOutput(child));
    // A program need not read its input.
    child.stdin.on('error', () => {}).end(input);
    return new Promise((resolve) =>
      child.on('close', (code, signal) => resolve({ ...outcome, status: code ?? signal! })),
    );
  }
}

export async function inScratch<Result>(action: (scratch: Scratch) => Promise<Result>): Promise<Result> {
  const scratch = new Scratch();
  try {
    return await action(scratch);
  } finally {
    for (const path of [scratch.path, scratch.cachePath]) rmSync(path, { recursive: true, force: true });
  }
}

/** Runs the command line once, among some files. The scratch folder's path reads as `.` in the output. */
export function glasspy(
  args: string[],
  files: Record<string, string | Uint8Array> = {},
  options: RunOptions = {},
): Promise<Outcome> {
  return inScratch(async (scratch) => {
    scratch.write(files);
    const { stdout, stderr, status } = await scratch.run(args, options);
    return { stdout: stdout.replaceAll(scratch.path, '.'), stderr: stderr.replaceAll(scratch.path, '.'), status };
  });
}
