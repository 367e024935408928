// The intermediate form as text, for people.
import { HELPERS } from './helpers.ts';
import { instructionsOf, type Instruction } from './instructions.ts';
import { BINARY_OPERATORS, COMPARISONS, UNARY_OPERATORS } from './operations.ts';
import { fixedValue, type Register, type Routine } from './routine.ts';

function nameOf(routine: Routine, register: Register): string {
  if (register < routine.variableCount) return routine.variables[register]!.name.replace('<held>', `held${register}`);
  if (register < routine.registerCount) return `%${register}`;
  const fixed = fixedValue(routine, register);
  return fixed === null ? 'None' : fixed === undefined ? '-' : JSON.stringify(fixed);
}

function firstDetail(routine: Routine, { operation, details }: Instruction): string | number | undefined {
  const detail = details[0]!;
  if (operation === 'binary') return BINARY_OPERATORS[detail];
  if (operation === 'unary') return UNARY_OPERATORS[detail];
  if (operation === 'compare') return COMPARISONS[detail];
  if (operation === 'helper') return HELPERS[detail]!.name;
  return /(Global|Name|Attribute|(?<!call)Method)$/.test(operation) ? routine.names[detail] : detail;
}

export function listingOf(routine: Routine): string {
  const names = (registers: readonly Register[]): string =>
    registers.map((register) => nameOf(routine, register)).join(', ');
  const lines = instructionsOf(routine.code).map((instruction) => {
    const { place, operation, details, target, results, operands, site } = instruction;
    const shown = details.length === 0 ? '' : `.${[firstDetail(routine, instruction), ...details.slice(1)].join('.')}`;
    const text = `${results.length > 0 ? `${names(results)} = ` : ''}${operation}${shown} ${names(operands)}`.trimEnd();
    const line = site === 0 ? '' : `line ${routine.positions[4 * site]}`;
    return `${line.padEnd(10)}${String(place).padStart(5)}  ${text}${target < 0 ? '' : ` -> ${target}`}\n`;
  });
  const guards = routine.guards.map(
    ([start, end, handler, error]) => `guard ${start} to ${end} -> ${handler}, in ${nameOf(routine, error)}\n`,
  );
  return [...lines, ...guards].join('');
}
