// Joining strings. Text alone does not do when it would make a pair of two lone surrogates.
import { PyWideStr, textOf, type PyStr } from '../../objects/index.ts';
import { pointsOf } from './str/characters.ts';

function joinPoints(parts: readonly PyStr[]): Uint32Array {
  const runs = parts.map(pointsOf);
  const points = new Uint32Array(runs.reduce((sum, run) => sum + run.length, 0));
  let end = 0;
  for (const run of runs) {
    points.set(run, end);
    end += run.length;
  }
  return points;
}

export function concatenate(parts: readonly PyStr[]): PyStr {
  let text = '';
  let isWide = false;
  let needsPoints = false;
  let previous: PyStr = '';
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]!;
    if (part === '') continue;
    text += textOf(part);
    if (typeof part !== 'string') {
      isWide = true;
      // Reading a character flattens a rope, so the left part, which grows in a loop, is read last.
      needsPoints ||=
        !part.isPlain ||
        (typeof previous !== 'string' &&
          part.text.charCodeAt(0) >> 10 === 0x37 &&
          previous.text.charCodeAt(previous.text.length - 1) >> 10 === 0x36);
    }
    previous = part;
  }
  return isWide ? new PyWideStr(text, needsPoints ? joinPoints(parts) : undefined) : text;
}

export function addStrs(a: PyStr, b: PyStr): PyStr {
  return typeof a === 'string' && typeof b === 'string' ? a + b : concatenate([a, b]);
}
