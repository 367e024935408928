// Programs in the fragment of a link. docs/playground.md describes the format, which old links rely on.
import { programFrom, type Program } from './program.ts';

/** A short link can inflate to any size. */
const MAX_BYTES = 1_000_000;

export class LinkError extends Error {}

export async function fragmentFor(program: Program): Promise<string> {
  const json = new Blob([JSON.stringify(program)]);
  if (json.size > MAX_BYTES) throw new LinkError('This program is too large for a link.');
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `#v1=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

async function inflate(base64: string): Promise<string> {
  const packed = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (unit) => unit.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(bytes, stream) {
      if ((size += bytes.length) > MAX_BYTES) throw new RangeError('too large');
      stream.enqueue(bytes);
    },
  });
  return new Response(
    new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit),
  ).text();
}

export async function programIn(fragment: string): Promise<Program> {
  const [, version, payload = ''] = /^#v(\d+)=(.*)$/.exec(fragment) ?? [];
  if (Number(version) > 1) throw new LinkError('This link needs a newer playground.');
  try {
    return programFrom(JSON.parse(await inflate(payload)));
  } catch {
    throw new LinkError('This link is damaged. Perhaps it was cut short when it was copied.');
  }
}
