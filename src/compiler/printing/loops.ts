// Plans for `for` loops. Their three registers are described in runtime/loops.ts.
import { ALL_KINDS } from '../analysis/flow.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { Note } from '../ir/profile.ts';
import { unpacked } from './containers.ts';
import { testable, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';

const INDEXED = Kind.sequence | Kind.string;
const ITERATOR = Kind.generator | Kind.object;
const SOURCE = INDEXED | ITERATOR | Kind.small;

function giveState(out: Printer, source: string, position: string, other: string): void {
  // An operand may share a register with a result.
  out.emit(`n=${position};m=${other};`);
  out.give(source);
  out.give('n', 1);
  out.give('m', 2);
}

function startOver(out: Printer, iterable: string): void {
  out.emit(`m=${iterable};`);
  out.give(out.callAt('sourceOfLoop', 'm'));
  out.emit(`if(typeof ${out.result()}==="number"){${out.result(1)}=m.start;${out.result(2)}=m.stop}`);
  out.emit(`else{${out.result(1)}=0;${out.result(2)}=undefined}`);
}

const ANY_STATE = [SOURCE, Kind.int, ALL_KINDS];

export function startLoop(site: Site): Plan {
  const kinds = site.kinds(0);
  if (site.detail(0))
    return {
      gives: [ITERATOR, Kind.small, Kind.absent],
      print: (out, iterator) => giveState(out, out.call('stepperOf', iterator), '0', 'undefined'),
    };
  if (isOnly(kinds, INDEXED | Kind.generator))
    return {
      needs: [kinds],
      gives: [kinds, Kind.small, Kind.absent],
      print: (out, source) => giveState(out, source, '0', 'undefined'),
    };
  return { gives: ANY_STATE, observes: true, print: startOver };
}

const MODES = Note.range | Note.counted | Note.zipped | Note.otherwise;

export function startCallLoop(site: Site): Plan {
  const mode = site.maySpeculate ? site.notes & MODES : MODES;
  const count = site.instruction.operands.length - 1;
  const isNot =
    (type: 'rangeType' | 'enumerateType' | 'zipType'): Plan['precondition'] =>
    (out, callee) =>
      `${callee}!==${out.helper(type)}`;
  if (mode === Note.range) {
    return {
      precondition: isNot('rangeType'),
      needs: [0, ...new Array<number>(count).fill(Kind.small)],
      gives: [Kind.small, Kind.small, Kind.small],
      print(out, _, first, second, step) {
        if (count === 3) out.leaveIf(`${step}===0`);
        giveState(out, step ?? '1', count === 1 ? '0' : first, second ?? first);
      },
    };
  }
  if (mode === Note.counted || mode === Note.zipped) {
    // The profile also has the operands of calls that failed.
    const needs = [0, site.kinds(1) & INDEXED, count > 1 ? site.kinds(2) & INDEXED : 0].slice(0, count + 1);
    return {
      precondition: isNot(mode === Note.counted ? 'enumerateType' : 'zipType'),
      needs,
      gives: [needs[1]!, Kind.small, needs[2] ?? Kind.bool],
      print: (out, _, source, other) => giveState(out, source, '0', other ?? 'true'),
    };
  }
  return {
    gives: ANY_STATE,
    observes: true,
    print(out, callee, ...args) {
      out.emit(`n=${out.callAt('startCallLoop', callee, `[${args.join()}]`, site.detail(0))};`);
      [0, 1, 2].forEach((i) => out.give(`n[${i}]`, i));
    },
  };
}

/** The item of a list, tuple or string at `position`, or `undefined`. */
function itemAt(source: string, kinds: number, position: string): string {
  const items =
    kinds === Kind.string
      ? source
      : isOnly(kinds, Kind.sequence)
        ? `${source}.items`
        : `(typeof ${source}==="string"?${source}:${source}.items)`;
  return `${position}<(m=${items}).length?m[${position}]:undefined`;
}

/** The next item from a source of some `kinds`, or `undefined`. */
function stepOf(out: Printer, kinds: number, [source, position, other]: string[]): string {
  const cases: [test: string, step: string][] = [];
  if (kinds & Kind.small)
    cases.push([
      `typeof ${source}==="number"`,
      `(${source}>0?${position}<${other}:${position}>${other})?(${position}+=${source})-${source}:undefined`,
    ]);
  if (kinds & Kind.string)
    cases.push([`typeof ${source}==="string"`, `${position}<${source}.length?${source}[${position}++]:undefined`]);
  if (kinds & Kind.sequence)
    cases.push([`${source}.indexed$===true`, `${position}<(m=${source}.items).length?m[${position}++]:undefined`]);
  if (kinds & ITERATOR) cases.push(['true', out.at(`${source}.next()`)]);
  return cases.reduceRight((rest, [test, step]) => `${test}?(${step}):${rest}`, `(${cases.pop()![1]})`);
}

/** The kinds of source that a site must be ready for, and the test that leaves it no others. */
function sourcesOf(site: Site): { kinds: number; precondition: Plan['precondition']; needs: number[] } {
  const met = site.kinds(0) || SOURCE;
  if (!(met & ITERATOR)) return { kinds: met, precondition: undefined, needs: [testable(met)] };
  if (!isOnly(met, ITERATOR)) return { kinds: SOURCE, precondition: undefined, needs: [] };
  const precondition: Plan['precondition'] = (out, source) =>
    isOnly(out.kinds(0), ITERATOR) ? undefined : `${source}.next===undefined`;
  return { kinds: ITERATOR, precondition, needs: [] };
}

export function next(site: Site): Plan {
  const { kinds, precondition, needs } = sourcesOf(site);
  return {
    precondition,
    needs,
    gives: [kinds === Kind.small || kinds === Kind.string ? kinds : Kind.value, Kind.int],
    observes: (kinds & ITERATOR) !== 0,
    print(out, source, position, other) {
      if (kinds === Kind.small) {
        out.emit(`if(${source}>0?${position}>=${other}:${position}<=${other})${out.jump}`);
        return out.emit(`${out.result()}=${position};${position}+=${source};`);
      }
      if (isOnly(kinds, Kind.sequence)) {
        out.emit(`if(${position}>=(m=${source}.items).length)${out.jump}`);
        return out.give(`m[${position}++]`);
      }
      out.emit(`if((n=${stepOf(out, kinds, [source, position, other])})===undefined)${out.jump}`);
      out.give('n');
    },
  };
}

export function nextPair(site: Site): Plan {
  const mode = site.maySpeculate ? site.notes & (MODES | Note.pairs) : MODES;
  const [source, other] = [site.kinds(0), site.kinds(2)];
  const unpacking = site.instruction.site + 1;
  const givePair = (out: Printer): void => [0, 1].forEach((i) => out.give(`n[${i}]`, i));
  if (mode === Note.counted || mode === Note.zipped) {
    const itemKinds = (kinds: number): number => (kinds === Kind.string ? kinds : Kind.value);
    return {
      precondition: (out, _, __, second) => (out.kinds(2) & Kind.absent ? `${second}===undefined` : undefined),
      needs: [source, 0, other],
      gives:
        mode === Note.counted
          ? [Kind.small, itemKinds(source), Kind.int]
          : [itemKinds(source), itemKinds(other), Kind.int],
      print(out, first, position, second) {
        out.emit(`if((n=${itemAt(first, source, position)})===undefined)${out.jump}`);
        if (mode === Note.zipped) out.emit(`if((m=${itemAt(second, other, position)})===undefined)${out.jump}`);
        out.give(mode === Note.counted ? position : 'n');
        out.give(mode === Note.counted ? 'n' : 'm', 1);
        out.emit(`${position}++;`);
      },
    };
  }
  const gives = [Kind.value, Kind.value, Kind.int];
  const isPaired: Plan['precondition'] = (out, _, __, second) =>
    out.kinds(2) === Kind.absent ? undefined : `${second}!==undefined`;
  if (mode === Note.pairs) {
    return {
      precondition: (_, iterator) => `${iterator}.nextFirst===undefined`,
      gives,
      observes: true,
      print(out, iterator) {
        out.emit(`if((n=${out.at(`${iterator}.nextFirst()`)})===undefined)${out.jump}`);
        out.give('n');
        out.give(`${iterator}.second`, 1);
      },
    };
  }
  if (mode === Note.otherwise && isOnly(source, Kind.sequence) && !(site.notes & Note.missed)) {
    return {
      precondition: isPaired,
      needs: [source],
      gives,
      print(out, items, position) {
        out.emit(`if(${position}>=(m=${items}.items).length)${out.jump}`);
        out.leaveIf(`(n=m[${position}]).indexed$!==true||(n=n.items).length!==2`);
        givePair(out);
        out.emit(`${position}++;`);
      },
    };
  }
  const isPlain = !(mode & (Note.counted | Note.zipped | Note.range));
  return {
    precondition: isPlain ? isPaired : undefined,
    gives,
    observes: true,
    print(out, first, position, second) {
      const plain = stepOf(out, isPlain && isOnly(out.kinds(0), ITERATOR) ? ITERATOR : SOURCE, [
        first,
        position,
        second,
      ]);
      const paired = `${second}!==undefined&&typeof ${first}!=="number"?${out.call('pairAt', first, `${position}++`, second)}:`;
      out.emit(`if((n=${isPlain ? '' : paired}${plain})===undefined)${out.jump}n=${unpacked(out, 'n', 2, unpacking)};`);
      givePair(out);
    },
  };
}

export function endLoop(site: Site): Plan {
  const drops = site.detail(0) === 1;
  const mayBeGenerator = !site.maySpeculate || (site.met(0) & Kind.generator) !== 0;
  return {
    gives: [Kind.absent],
    observes: drops && mayBeGenerator,
    print(out, source) {
      if (drops && mayBeGenerator) out.emit(`${out.call('dropSource', 'F', site.instruction.results[0]!, source)};`);
      else if (drops && out.kinds(0) & Kind.generator) out.leaveIf(out.is(0, Kind.generator));
      out.give('undefined');
    },
  };
}
