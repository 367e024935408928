// What `sys` can set about coroutines and asynchronous generators.
import {
  interpreterLocal,
  makeStr,
  makeTuple,
  None,
  peekFrame,
  PyTuple,
  state,
  type PyValue,
} from '../../objects/index.ts';

export const coroutineSettings = interpreterLocal(() => ({
  firstiter: None as PyValue,
  finalizer: None as PyValue,
  originDepth: 0,
}));

/** `cr_origin` for a coroutine made now. */
export function currentOrigin(): PyValue {
  const { originDepth } = coroutineSettings();
  if (originDepth === 0) return None;
  const places: PyValue[] = [];
  for (let depth = state.depth; places.length < originDepth; depth--) {
    const frame = peekFrame(depth);
    if (frame === undefined) break;
    places.push(new PyTuple([makeStr(frame.code.filename), frame.line, makeStr(frame.code.description.name)]));
  }
  return makeTuple(places);
}
