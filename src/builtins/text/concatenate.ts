// Joining strings. Text alone does not do when it would make a pair of two lone surrogates.
import { PyWideStr, textOf, type PyStr } from '../../objects/index.ts';

export function pointsOf(value: PyStr): Uint32Array {
  if (typeof value !== 'string') return value.points;
  const points = new Uint32Array(value.length);
  for (let i = 0; i < value.length; i++) points[i] = value.charCodeAt(i);
  return points;
}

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
  let endsHigh = false;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]!;
    text += textOf(part);
    if (typeof part === 'string') {
      endsHigh &&= part === '';
      continue;
    }
    isWide = true;
    needsPoints ||= !part.isPlain || (endsHigh && part.text.charCodeAt(0) >> 10 === 0x37);
    endsHigh = part.text.charCodeAt(part.text.length - 1) >> 10 === 0x36;
  }
  return isWide ? new PyWideStr(text, needsPoints ? joinPoints(parts) : undefined) : text;
}
