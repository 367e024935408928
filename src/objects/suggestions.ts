// "Did you mean": the nearest name by edit distance, where a change of case costs half an edit.

const EDIT_COST = 2;
const MAX_CANDIDATES = 750;
const MAX_LENGTH = 40;

function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j * EDIT_COST);
  for (let i = 0; i < a.length; i++) {
    const next = [(i + 1) * EDIT_COST];
    for (let j = 0; j < b.length; j++) {
      const change = a[i] === b[j] ? 0 : a[i]!.toLowerCase() === b[j]!.toLowerCase() ? 1 : EDIT_COST;
      next.push(Math.min(row[j]! + change, row[j + 1]! + EDIT_COST, next[j]! + EDIT_COST));
    }
    row = next;
  }
  return row[b.length]!;
}

export function closestName(name: string, candidates: readonly string[]): string | undefined {
  if (candidates.length >= MAX_CANDIDATES || name.length > MAX_LENGTH) return undefined;
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    if (candidate === name) continue;
    // At most a third of the characters involved may differ.
    const allowed = Math.floor(((name.length + candidate.length + 3) * EDIT_COST) / 6);
    const found = distance(name, candidate);
    if (found > allowed || found >= bestDistance) continue;
    best = candidate;
    bestDistance = found;
  }
  return best;
}
