// Plans for jumps, returns, raising and suspending.
import { Kind } from '../ir/kinds.ts';
import { Suspension } from '../ir/operations.ts';
import { Note } from '../ir/profile.ts';
import type { Plan, Site } from './plan.ts';

export function branchAbsent(site: Site): Plan {
  return {
    reads: 'raw',
    print: (out, value) => out.emit(`if(${value}${site.detail(0) ? '===' : '!=='}undefined)${out.jump}`),
  };
}

export function turn(): Plan {
  return { print: (out) => out.leaveIf(out.call('isInterrupted')) };
}

export function returning(): Plan {
  return {
    print(out, value) {
      const { site } = out.instruction;
      if (out.kind === 'function') out.leaveFrame();
      else if (site !== 0) out.emit(`F.site=${site};`);
      out.emit(out.kind === 'function' ? `return ${value};` : `self.returned=${value};return;`);
    },
  };
}

export function raise(site: Site): Plan {
  return { observes: true, print: (out, error) => out.emit(out.raising(error, site.detail(0) === 1)) };
}

export function suspend({ instruction: { place, site, details }, notes }: Site): Plan {
  const isYield = details[0] === Suspension.yield;
  return {
    gives: [Kind.value],
    observes: !isYield,
    maySkip: !isYield || (notes & Note.drained) !== 0,
    // A delegate takes its first step from here, and often needs no other.
    skipping: (out, value) =>
      isYield
        ? [`self.sink?.take(${value})===true`, out.helper('None')]
        : [
            `(n=${out.callAt('sendInto', value, out.helper('None'), 'self.sink')})===undefined`,
            `${out.helper('delegation')}.returned`,
          ],
    print(out, value) {
      out.emit(
        `F.site=${site};self.place=${place};${isYield ? `return ${value};` : `self.delegate=${value};return n;`}`,
      );
      out.resume();
      out.give('sent');
    },
  };
}
