// What an interpreter in a worker has of the page while it runs: output, input, sleep and interrupts.
import type { Stream, ToPage } from './protocol.ts';
import { spin, type Receiver } from './receivers.ts';

/** Output goes at once up to this many messages in a period, and beyond that in batches, lest it flood the page. */
const [PERIOD_MS, MESSAGES_PER_PERIOD] = [50, 16];
const LONGEST_WAIT_MS = 5000;

export const tell = (message: ToPage): void => postMessage(message);

export class Terminal {
  receiver: Receiver | undefined;
  /** The run that is under way. */
  call: number | undefined;
  private chunks: [Stream, string][] = [];
  private periodEnd = 0;
  private messages = 0;
  private lastQuestion = 0;

  write(stream: Stream, chunk: string): void {
    const last = this.chunks.at(-1);
    if (last?.[0] === stream) last[1] += chunk;
    else this.chunks.push([stream, chunk]);
    this.flushIfDue();
  }

  flush(): void {
    if (this.chunks.length === 0) return;
    tell({ kind: 'output', chunks: this.chunks });
    this.chunks = [];
  }

  sleep(milliseconds: number): void {
    this.flushIfDue();
    if (this.receiver === undefined) spin(milliseconds);
    else this.receiver.wait(milliseconds);
  }

  takeInterrupt(): boolean {
    this.flushIfDue();
    if (this.call === undefined || !this.receiver?.isInterrupted(this.call)) return false;
    this.receiver.clearInterrupt();
    return true;
  }

  readLine(): string | null {
    const { receiver } = this;
    if (receiver === undefined)
      throw new Error('waiting for input needs a page that is cross-origin isolated, or can register a service worker');
    this.flush();
    for (let line = ''; ;) {
      const question = ++this.lastQuestion;
      tell({ kind: 'input', question, isContinued: line !== '' });
      let piece;
      while ((piece = receiver.pieceFor(question)) === undefined) {
        if (this.call !== undefined && receiver.isInterrupted(this.call)) {
          tell({ kind: 'input-abandoned' });
          // The interpreter looks for an interrupt whenever a host function throws.
          throw new Error('the input was interrupted');
        }
        receiver.wait(LONGEST_WAIT_MS);
      }
      if (piece.text === null) return null;
      line += piece.text;
      if (!piece.hasMore) return line;
    }
  }

  private flushIfDue(): void {
    if (this.chunks.length === 0) return;
    const now = performance.now();
    if (now > this.periodEnd) [this.periodEnd, this.messages] = [now + PERIOD_MS, 0];
    if (this.messages++ < MESSAGES_PER_PERIOD) this.flush();
    // A run that reaches an `await` neither sleeps nor polls.
    else if (this.messages === MESSAGES_PER_PERIOD + 1) setTimeout(() => this.flush());
  }
}
