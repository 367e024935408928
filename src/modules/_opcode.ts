// Facts about CPython's instruction set. glasspy has no bytecode, but `inspect` imports `dis`, which needs these.
import { makeTuple, nativeModule, None, notImplementedError, PyList } from '../objects/index.ts';

const span = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const prefixed = (prefix: string, names: string): string[] => names.split(' ').map((name) => prefix + name);

const OPCODES_WITH = {
  arg: [
    ...span(44, 120),
    128,
    237,
    239,
    ...span(241, 245),
    ...span(247, 251),
    253,
    255,
    ...span(257, 261),
    ...span(263, 266),
  ],
  const: [82],
  name: [61, 64, 65, 72, 73, 80, 91, 92, 93, 96, 110, 115, 116, 249],
  jump: [68, 70, 75, 76, 77, 100, 101, 102, 103, 106, 237, 248, ...span(257, 260)],
  free: [62, 90, 97, 111],
  local: [63, ...span(83, 89), 112, 113, 114, 261, 266],
  exc: span(263, 265),
};

const UNARY_INTRINSICS =
  '1_INVALID PRINT IMPORT_STAR STOPITERATION_ERROR ASYNC_GEN_WRAP UNARY_POSITIVE LIST_TO_TUPLE TYPEVAR PARAMSPEC ' +
  'TYPEVARTUPLE SUBSCRIPT_GENERIC TYPEALIAS';
const BINARY_INTRINSICS =
  '2_INVALID PREP_RERAISE_STAR TYPEVAR_WITH_BOUND TYPEVAR_WITH_CONSTRAINTS SET_FUNCTION_TYPE_PARAMS SET_TYPEPARAM_DEFAULT';
const OPERATIONS =
  'ADD AND FLOOR_DIVIDE LSHIFT MATRIX_MULTIPLY MULTIPLY REMAINDER OR POWER RSHIFT SUBTRACT TRUE_DIVIDE XOR';
const SYMBOLS = '+ & // << @ * % | ** >> - / ^'.split(' ');

function binaryOperations(): PyList {
  const plain = prefixed('NB_', OPERATIONS).map((name, i) => [name, SYMBOLS[i]!]);
  const inPlace = prefixed('NB_INPLACE_', OPERATIONS).map((name, i) => [name, `${SYMBOLS[i]}=`]);
  return new PyList([...plain, ...inPlace, ['NB_SUBSCR', '[]']].map(makeTuple));
}

function refuse(): never {
  throw notImplementedError('glasspy compiles to JavaScript, so it has no CPython bytecode');
}

export default nativeModule('_opcode', "Facts about CPython's instruction set.", (module) => {
  for (const [trait, opcodes] of Object.entries(OPCODES_WITH))
    module.function(`has_${trait as 'arg'}(opcode: int)`, 'Return whether an instruction has this trait.', (opcode) =>
      opcodes.includes(opcode),
    );
  module
    .values({ ENABLE_SPECIALIZATION: 0, ENABLE_SPECIALIZATION_FT: 0 })
    .function(
      'get_intrinsic1_descs()',
      'Name the unary intrinsics.',
      () => new PyList(prefixed('INTRINSIC_', UNARY_INTRINSICS)),
    )
    .function(
      'get_intrinsic2_descs()',
      'Name the binary intrinsics.',
      () => new PyList(prefixed('INTRINSIC_', BINARY_INTRINSICS)),
    )
    .function(
      'get_special_method_names()',
      'Name the methods of LOAD_SPECIAL.',
      () => new PyList(['__enter__', '__exit__', '__aenter__', '__aexit__']),
    )
    .function('get_nb_ops()', 'Name the operations of BINARY_OP.', binaryOperations)
    .function('get_specialization_stats()', 'Return None: none are kept.', () => None)
    .function('get_executor(code, offset)', 'Refuse: there is no bytecode.', refuse)
    .function('stack_effect(opcode, oparg=None, /, *, jump=None)', 'Refuse: there is no bytecode.', refuse);
});
