// Plans for the arithmetic that analysis/residues.ts finds. A term only tests its operands and keeps them. The `&` or
// `%` at the root then works the whole out in 32 bits, in 64, or modulo its divisor, and exactly if none will do.
import { termsOf, type Term } from '../analysis/residues.ts';
import { ARITHMETIC_HELPERS } from '../ir/helpers.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { fixedValue } from '../ir/routine.ts';
import { SYMBOLS } from './arithmetic.ts';
import { observing, pure, testable, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';

const MAX_SHIFT = 63;
/** As many as the runtime's `wide` has room for. */
const MAX_WIDE_OPERANDS = 32;

/** What holds an operand of a term that is no term itself. */
function leaf(out: Printer, { instruction }: Term, index: number): string {
  const register = instruction.operands[index]!;
  return fixedValue(out.routine, register) === undefined ? `w${instruction.place}_${index}` : out.read(register);
}

/** Prints a term from the leaves up. */
function fold(
  out: Printer,
  term: Term,
  ofLeaf: (text: string) => string,
  combine: (term: Term, a: string, b: string) => string,
): string {
  const [a, b] = term.parts.map((part, i) =>
    part === undefined ? ofLeaf(leaf(out, term, i)) : fold(out, part, ofLeaf, combine),
  );
  return combine(term, a!, b!);
}

const exactly = (out: Printer, term: Term): string =>
  fold(
    out,
    term,
    (text) => text,
    ({ operator }, a, b) => out.call(ARITHMETIC_HELPERS[operator][0], a, b),
  );

function in32Bits(out: Printer, term: Term): string {
  return fold(
    out,
    term,
    (text) => `(${text}|0)`,
    ({ operator }, a, b) => {
      if (operator === 'LShift') return `(${b}>31?0:${a}<<${b})`;
      return operator === 'Mult' ? out.call('multiplyWords', a, b) : `(${a}${SYMBOLS[operator]}${b}|0)`;
    },
  );
}

function in64Bits(out: Printer, term: Term, mask?: string): string {
  const loads: string[] = [];
  const load = (text: string): string =>
    `${out.helper('wide')}[${loads.push(out.call('loadWide', loads.length, text)) - 1}]`;
  const value = fold(out, term, load, ({ operator }, a, b) => `(${a}${SYMBOLS[operator] ?? '<<'}${b})`);
  const masked = mask === undefined ? value : `${value}&${load(mask)}`;
  return `(${loads.join()},wide[0]=BigInt.asUintN(64,${masked}),${out.call('takeWide')})`;
}

function modulo(out: Printer, term: Term, modulus: string): string {
  return fold(
    out,
    term,
    (text) => out.call('residueOf', text, modulus),
    ({ operator }, a, b) =>
      operator === 'Mult'
        ? out.call('multiplyModulo', a, b, modulus)
        : out.call('wrapOnce', `${a}${SYMBOLS[operator]}${b}`, modulus),
  );
}

const needsOf = (site: Site, { parts }: Term): number[] =>
  parts.map((part, i) => (part === undefined ? testable(site.met(i)) : 0));

export function deferred(site: Site, term: Term): Plan {
  return {
    needs: needsOf(site, term),
    gives: [Kind.int | Kind.big],
    print(out, ...operands) {
      if (term.operator === 'LShift') out.leaveIf(`${operands[1]}<0||${operands[1]}>${MAX_SHIFT}`);
      term.parts.forEach((part, i) => {
        if (part !== undefined) return void out.unevaluated.delete(term.instruction.operands[i]!);
        if (site.fixed(i) !== undefined) return;
        out.scratch.add(leaf(out, term, i));
        out.emit(`${leaf(out, term, i)}=${operands[i]};`);
      });
      out.unevaluated.set(term.instruction.results[0]!, () => exactly(out, term));
    },
  };
}

export function residue(site: Site, root: Term): Plan {
  const term = root.parts[0]!;
  const leaves = termsOf(term).flatMap(({ instruction, parts }) =>
    parts.flatMap((part, i) => (part === undefined ? [site.observations.operand(instruction, i)] : [])),
  );
  const areNumbers = leaves.every((kinds) => isOnly(kinds, Kind.int));
  const isNumber = isOnly(site.met(1), Kind.int);
  const fitsWide = leaves.length < MAX_WIDE_OPERANDS;
  const fixed = site.fixed(1);
  const value = (out: Printer, _: string, limit: string): string => {
    out.leaveIf(`${limit}<${root.operator === 'Mod' ? 1 : 0}`);
    out.unevaluated.delete(root.instruction.operands[0]!);
    const cases: [test: string, value: string][] = [];
    if (root.operator === 'BitAnd') {
      if (areNumbers && isNumber) cases.push([`${limit}<${2 ** 32}`, `(${in32Bits(out, term)}&${limit})>>>0`]);
      if (typeof fixed === 'number' && fixed < 2 ** 32 && areNumbers) return cases[0]![1];
      if (fitsWide) cases.push([isNumber ? 'true' : `${limit}<${2n ** 64n}n`, in64Bits(out, term, limit)]);
    } else if (!isNumber)
      cases.push(...(fitsWide ? [[`${limit}===${2n ** 64n}n`, in64Bits(out, term)] as [string, string]] : []));
    else if (areNumbers) {
      cases.push([`${limit}<=${2 ** 32}&&(${limit}&${limit}-1)===0`, `(${in32Bits(out, term)}&${limit}-1)>>>0`]);
      cases.push([`${limit}<${out.helper('SMALL_MODULUS')}`, out.call('asCompactInt', modulo(out, term, limit))]);
    }
    const whole = out.call(ARITHMETIC_HELPERS[root.operator][0], exactly(out, term), limit);
    return cases.map(([test, result]) => `${test}?${result}:`).join('') + (areNumbers ? whole : out.at(whole));
  };
  // A bigint may be so long that its arithmetic fails.
  return (areNumbers ? pure : observing)(
    needsOf(site, root),
    isNumber ? testable(site.met(1)) : Kind.int | Kind.big,
    value,
  );
}
