// Plans for jumps, returns, raising and suspending.
import { Kind } from '../ir/kinds.ts';
import { Suspension } from '../ir/operations.ts';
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

export function suspend({ instruction: { place, site, details } }: Site): Plan {
  return {
    gives: [Kind.value],
    print(out, value) {
      out.emit(`F.site=${site};self.place=${place};`);
      out.emit(
        details[0] === Suspension.yield
          ? `return ${value};`
          : `self.delegate=${value};return ${out.helper('DELEGATING')};`,
      );
      out.resume();
      out.give('sent');
    },
  };
}
