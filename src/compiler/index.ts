// The compiler. `lowering` turns a tree into the intermediate form of `ir`, which the runtime evaluates. For code that
// turns out hot, `analysis` and `printing` make JavaScript from that form and its profile.
export { Liveness } from './analysis/liveness.ts';
export { literalValue } from './ir/literals.ts';
export { compileUnit } from './lowering/assemble.ts';
export { printForm, WHOLE } from './printing/forms.ts';
export type { CompileOptions, Lowered, Unit } from './unit.ts';
