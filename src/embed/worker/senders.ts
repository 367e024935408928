// The page's two ways of reaching a worker that is busy running Python.
import {
  PIECE_LENGTH,
  RELAY_MARK,
  Slot,
  viewsOf,
  type Address,
  type Letter,
  type Piece,
  type ToRelay,
} from './protocol.ts';

export interface Sender {
  readonly address: Address;
  interrupt(call: number): void;
  answer(piece: Piece): void;
  /** The worker has nothing left to run. */
  rest(): void;
}

export class SharedSender implements Sender {
  private readonly memory = new SharedArrayBuffer(Slot.count * 4 + PIECE_LENGTH * 2);
  private readonly views = viewsOf(this.memory);
  readonly address: Address = { kind: 'shared-memory', memory: this.memory };

  interrupt(call: number): void {
    this.publish(Slot.interrupted, call);
  }

  answer({ question, text, hasMore }: Piece): void {
    const { slots, text: units } = this.views;
    if (text !== null) for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i);
    slots[Slot.length] = text?.length ?? -1;
    slots[Slot.hasMore] = Number(hasMore);
    this.publish(Slot.question, question);
  }

  rest(): void {}

  private publish(slot: number, value: number): void {
    const { slots } = this.views;
    Atomics.store(slots, slot, value);
    Atomics.add(slots, Slot.version, 1);
    Atomics.notify(slots, Slot.version);
  }
}

/** A browser may stop a service worker at any moment, and the letter that it held is lost. */
const RESEND_MS = 1000;
const CLAIM_TIMEOUT_MS = 10_000;

function activated(registration: ServiceWorkerRegistration): Promise<ServiceWorker> {
  const relay = (registration.active ?? registration.installing ?? registration.waiting)!;
  return new Promise((resolve, reject) => {
    const look = (): void => {
      if (relay.state === 'activated') resolve(relay);
      if (relay.state === 'redundant') reject(new Error('the service worker was not installed'));
    };
    relay.addEventListener('statechange', look);
    look();
  });
}

export class RelaySender implements Sender {
  readonly address: Address;
  private readonly mailbox = crypto.randomUUID();
  private letter: Letter = { version: 0, interrupts: 0, interrupted: 0 };
  private resending: ReturnType<typeof setTimeout> | undefined;

  private constructor(
    private readonly registration: ServiceWorkerRegistration,
    script: URL,
  ) {
    const url = new URL(script);
    url.searchParams.set(RELAY_MARK, this.mailbox);
    this.address = { kind: 'service-worker', url: url.href };
  }

  /** Gives `undefined` where service workers are refused, or the folder already has one of the site's own. */
  static async open(location: string | URL, workerStarted: Promise<void>): Promise<RelaySender | undefined> {
    try {
      const script = new URL(location, document.baseURI);
      const scope = new URL('.', script).href;
      const known = await navigator.serviceWorker.getRegistration(scope);
      const other = known?.scope === scope ? (known.active ?? known.waiting ?? known.installing)?.scriptURL : undefined;
      if (other !== undefined && other !== script.href && !other.includes('/worker-relay')) return undefined;
      const registration = await navigator.serviceWorker.register(script);
      const relay = await activated(registration);
      // The worker started meanwhile, so it has to be claimed.
      await workerStarted;
      await new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        setTimeout(resolve, CLAIM_TIMEOUT_MS);
        relay.postMessage({ kind: 'claim' } satisfies ToRelay, [port2]);
      });
      return new RelaySender(registration, script);
    } catch {
      return undefined;
    }
  }

  interrupt(call: number): void {
    this.post({ interrupts: this.letter.interrupts + 1, interrupted: call });
  }

  answer(piece: Piece): void {
    this.post({ piece });
  }

  rest(): void {
    clearTimeout(this.resending);
  }

  private post(news: Partial<Letter>): void {
    this.letter = { ...this.letter, ...news, version: this.letter.version + 1 };
    const send = (): void => {
      const message: ToRelay = { kind: 'letter', mailbox: this.mailbox, letter: this.letter };
      this.registration.active?.postMessage(message);
      clearTimeout(this.resending);
      this.resending = setTimeout(send, RESEND_MS);
    };
    send();
  }
}
