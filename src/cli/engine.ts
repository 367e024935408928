// Settings of the JavaScript engine that suit generated code.
import type { Interpreter } from '../objects/index.ts';

declare function require(name: 'node:v8'): typeof import('node:v8');

/** Generated code is wordy, because of its inline tests, so the usual budgets would inline too little of it. */
const FLAGS = [
  '--max-inlined-bytecode-size=900',
  '--max-inlined-bytecode-size-cumulative=2400',
  '--max-inlined-bytecode-size-small=45',
];

/** Applies them at the first poll, so that a short run pays nothing and keeps Node's own code caches. */
export function tuneEngineWhenBusy({ pollers }: Interpreter): void {
  let polls = 0;
  pollers.push(() => {
    if (++polls === 4) for (const flag of FLAGS) require('node:v8').setFlagsFromString(flag);
  });
}
