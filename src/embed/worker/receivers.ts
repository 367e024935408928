// The worker's ends of the two ways in which the page reaches it while Python runs.
import { RELAY_MARK, Slot, viewsOf, type Address, type Letter, type Piece } from './protocol.ts';

export interface Receiver {
  /** Blocks until the page has news, or for at most that long. */
  wait(milliseconds: number): void;
  isInterrupted(call: number): boolean;
  clearInterrupt(): void;
  pieceFor(question: number): Piece | undefined;
}

class SharedReceiver implements Receiver {
  private readonly slots: Int32Array;
  private readonly text: Uint16Array;
  private seen = 0;

  constructor(memory: SharedArrayBuffer) {
    ({ slots: this.slots, text: this.text } = viewsOf(memory));
  }

  wait(milliseconds: number): void {
    Atomics.wait(this.slots, Slot.version, this.seen, milliseconds);
    this.seen = Atomics.load(this.slots, Slot.version);
  }

  isInterrupted(call: number): boolean {
    return Atomics.load(this.slots, Slot.interrupted) === call;
  }

  clearInterrupt(): void {
    Atomics.store(this.slots, Slot.interrupted, 0);
  }

  pieceFor(question: number): Piece | undefined {
    if (Atomics.load(this.slots, Slot.question) !== question) return undefined;
    const length = this.slots[Slot.length]!;
    const text = length < 0 ? null : String.fromCharCode(...this.text.subarray(0, length));
    return { question, text, hasMore: this.slots[Slot.hasMore] === 1 };
  }
}

/** A request takes a few milliseconds, so a busy program makes one only this often. */
const LOOK_EVERY_MS = 150;
/** A shorter sleep than this would be mostly the request's own delay. */
const SHORTEST_WAIT_MS = 5;

export function spin(milliseconds: number): void {
  for (const end = performance.now() + milliseconds; performance.now() < end;);
}

/** A synchronous request blocks the worker for as long as the service worker holds back its answer. */
class RelayReceiver implements Receiver {
  private letter: Letter = { version: 0, interrupts: 0, interrupted: 0 };
  private interruptsTaken = 0;
  private lastLook = 0;

  constructor(private readonly url: string) {}

  /** Tells whether it was the relay that answered. */
  look(milliseconds: number): boolean {
    const request = new XMLHttpRequest();
    try {
      request.open('GET', `${this.url}&seen=${this.letter.version}&wait=${milliseconds}`, false);
      request.send();
      if (request.getResponseHeader(RELAY_MARK) === null) return false;
      this.letter = (JSON.parse(request.responseText) as Letter | null) ?? this.letter;
      return true;
    } catch {
      return false;
    } finally {
      this.lastLook = performance.now();
    }
  }

  wait(milliseconds: number): void {
    if (milliseconds < SHORTEST_WAIT_MS || !this.look(milliseconds)) spin(milliseconds);
  }

  isInterrupted(call: number): boolean {
    if (performance.now() - this.lastLook > LOOK_EVERY_MS) this.look(0);
    return this.letter.interrupts > this.interruptsTaken && this.letter.interrupted === call;
  }

  clearInterrupt(): void {
    this.interruptsTaken = this.letter.interrupts;
  }

  pieceFor(question: number): Piece | undefined {
    return this.letter.piece?.question === question ? this.letter.piece : undefined;
  }
}

export function openReceiver(address: Address): Receiver | undefined {
  if (address.kind === 'shared-memory') return new SharedReceiver(address.memory);
  const receiver = new RelayReceiver(address.url);
  return receiver.look(0) ? receiver : undefined;
}
