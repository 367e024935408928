// The entry `glasspy/worker/relay`: a service worker that holds a worker's request until its page has news.
// It caches nothing, and leaves every other request alone.
import { RELAY_MARK, type Letter, type ToRelay } from './protocol.ts';

/** The little of a service worker's scope that is used. Its own types cannot be loaded beside those of the DOM. */
interface RelayScope {
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(name: 'install', listener: () => void): void;
  addEventListener(
    name: 'message',
    listener: (event: MessageEvent<ToRelay | null> & { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
  addEventListener(
    name: 'fetch',
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
}

const scope = globalThis as unknown as RelayScope;
const letters = new Map<string, Letter>();
const waiting = new Map<string, () => void>();

async function collect(mailbox: string, seen: number, milliseconds: number): Promise<Response> {
  const hasNews = (): boolean => (letters.get(mailbox)?.version ?? 0) > seen;
  if (milliseconds > 0 && !hasNews()) {
    await new Promise<void>((resolve) => {
      waiting.set(mailbox, () => void (hasNews() && resolve()));
      setTimeout(resolve, milliseconds);
    });
    waiting.delete(mailbox);
  }
  const body = JSON.stringify(hasNews() ? letters.get(mailbox) : null);
  letters.delete(mailbox);
  return new Response(body, { headers: { [RELAY_MARK]: 'yes', 'cache-control': 'no-store' } });
}

scope.addEventListener('install', () => void scope.skipWaiting());

scope.addEventListener('message', (event) => {
  const { data, ports } = event;
  if (data?.kind === 'claim') event.waitUntil(scope.clients.claim().finally(() => ports[0]?.postMessage(true)));
  if (data?.kind !== 'letter') return;
  letters.set(data.mailbox, data.letter);
  waiting.get(data.mailbox)?.();
});

scope.addEventListener('fetch', (event) => {
  const query = new URL(event.request.url).searchParams;
  const mailbox = query.get(RELAY_MARK);
  if (mailbox !== null) event.respondWith(collect(mailbox, Number(query.get('seen')), Number(query.get('wait'))));
});
