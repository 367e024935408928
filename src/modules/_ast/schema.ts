/** The node classes of `ast` and their fields, from which the classes and both conversions are driven. */

export interface Field {
  name: string;
  /** A family of nodes, or `identifier`, `string`, `constant` or `int`. */
  type: string;
  isOptional: boolean;
  isList: boolean;
  /** Whether items of the list may be None. */
  hasGaps: boolean;
}

export interface NodeKind {
  name: string;
  fields: Field[];
  /** The class's docstring. */
  signature: string;
}

export interface Family {
  name: string;
  /** A family whose only kind has the family's own name is a single class. */
  kinds: NodeKind[];
  attributes: Field[];
  /** Operators and contexts, which our tree holds as strings. */
  isEnumeration: boolean;
}

const SPAN = 'int lineno, int col_offset, int? end_lineno, int? end_col_offset';
const FULL_SPAN = SPAN.replaceAll('?', '');
const FUNCTION =
  '(identifier name, arguments args, stmt* body, expr* decorator_list, expr? returns, string? type_comment, type_param* type_params)';
const FOR = '(expr target, expr iter, stmt* body, stmt* orelse, string? type_comment)';
const WITH = '(withitem* items, stmt* body, string? type_comment)';
const TRY = '(stmt* body, excepthandler* handlers, stmt* orelse, stmt* finalbody)';
const COMPREHENSION = '(expr elt, comprehension* generators)';

function parseFields(list: string): Field[] {
  return Array.from(list.matchAll(/(\w+)(\??)(\*?) (\w+)/g), ([, type, question, star, name]) => ({
    name,
    type,
    isOptional: question !== '' && star === '',
    isList: star !== '',
    hasGaps: question !== '' && star !== '',
  }));
}

function family(name: string, attributes: string, signatures: string[]): Family {
  const kinds = signatures.map((signature) => ({
    name: signature.split('(')[0],
    fields: parseFields(signature),
    signature,
  }));
  return {
    name,
    kinds,
    attributes: parseFields(attributes),
    isEnumeration: kinds.every(({ fields }) => fields.length === 0),
  };
}

function defineFamilies(): Family[] {
  return [
    family('mod', '', [
      'Module(stmt* body, type_ignore* type_ignores)',
      'Interactive(stmt* body)',
      'Expression(expr body)',
      'FunctionType(expr* argtypes, expr returns)',
    ]),
    family('stmt', SPAN, [
      `FunctionDef${FUNCTION}`,
      `AsyncFunctionDef${FUNCTION}`,
      'ClassDef(identifier name, expr* bases, keyword* keywords, stmt* body, expr* decorator_list, type_param* type_params)',
      'Return(expr? value)',
      'Delete(expr* targets)',
      'Assign(expr* targets, expr value, string? type_comment)',
      'TypeAlias(expr name, type_param* type_params, expr value)',
      'AugAssign(expr target, operator op, expr value)',
      'AnnAssign(expr target, expr annotation, expr? value, int simple)',
      `For${FOR}`,
      `AsyncFor${FOR}`,
      'While(expr test, stmt* body, stmt* orelse)',
      'If(expr test, stmt* body, stmt* orelse)',
      `With${WITH}`,
      `AsyncWith${WITH}`,
      'Match(expr subject, match_case* cases)',
      'Raise(expr? exc, expr? cause)',
      `Try${TRY}`,
      `TryStar${TRY}`,
      'Assert(expr test, expr? msg)',
      'Import(alias* names)',
      'ImportFrom(identifier? module, alias* names, int? level)',
      'Global(identifier* names)',
      'Nonlocal(identifier* names)',
      'Expr(expr value)',
      'Pass',
      'Break',
      'Continue',
    ]),
    family('expr', SPAN, [
      'BoolOp(boolop op, expr* values)',
      'NamedExpr(expr target, expr value)',
      'BinOp(expr left, operator op, expr right)',
      'UnaryOp(unaryop op, expr operand)',
      'Lambda(arguments args, expr body)',
      'IfExp(expr test, expr body, expr orelse)',
      'Dict(expr?* keys, expr* values)',
      'Set(expr* elts)',
      `ListComp${COMPREHENSION}`,
      `SetComp${COMPREHENSION}`,
      'DictComp(expr key, expr value, comprehension* generators)',
      `GeneratorExp${COMPREHENSION}`,
      'Await(expr value)',
      'Yield(expr? value)',
      'YieldFrom(expr value)',
      'Compare(expr left, cmpop* ops, expr* comparators)',
      'Call(expr func, expr* args, keyword* keywords)',
      'FormattedValue(expr value, int conversion, expr? format_spec)',
      'Interpolation(expr value, constant str, int conversion, expr? format_spec)',
      'JoinedStr(expr* values)',
      'TemplateStr(expr* values)',
      'Constant(constant value, string? kind)',
      'Attribute(expr value, identifier attr, expr_context ctx)',
      'Subscript(expr value, expr slice, expr_context ctx)',
      'Starred(expr value, expr_context ctx)',
      'Name(identifier id, expr_context ctx)',
      'List(expr* elts, expr_context ctx)',
      'Tuple(expr* elts, expr_context ctx)',
      'Slice(expr? lower, expr? upper, expr? step)',
    ]),
    family('expr_context', '', ['Load', 'Store', 'Del']),
    family('boolop', '', ['And', 'Or']),
    family('operator', '', 'Add Sub Mult MatMult Div Mod Pow LShift RShift BitOr BitXor BitAnd FloorDiv'.split(' ')),
    family('unaryop', '', ['Invert', 'Not', 'UAdd', 'USub']),
    family('cmpop', '', 'Eq NotEq Lt LtE Gt GtE Is IsNot In NotIn'.split(' ')),
    family('comprehension', '', ['comprehension(expr target, expr iter, expr* ifs, int is_async)']),
    family('excepthandler', SPAN, ['ExceptHandler(expr? type, identifier? name, stmt* body)']),
    family('arguments', '', [
      'arguments(arg* posonlyargs, arg* args, arg? vararg, arg* kwonlyargs, expr?* kw_defaults, arg? kwarg, expr* defaults)',
    ]),
    family('arg', SPAN, ['arg(identifier arg, expr? annotation, string? type_comment)']),
    family('keyword', SPAN, ['keyword(identifier? arg, expr value)']),
    family('alias', SPAN, ['alias(identifier name, identifier? asname)']),
    family('withitem', '', ['withitem(expr context_expr, expr? optional_vars)']),
    family('match_case', '', ['match_case(pattern pattern, expr? guard, stmt* body)']),
    family('pattern', FULL_SPAN, [
      'MatchValue(expr value)',
      'MatchSingleton(constant value)',
      'MatchSequence(pattern* patterns)',
      'MatchMapping(expr* keys, pattern* patterns, identifier? rest)',
      'MatchClass(expr cls, pattern* patterns, identifier* kwd_attrs, pattern* kwd_patterns)',
      'MatchStar(identifier? name)',
      'MatchAs(pattern? pattern, identifier? name)',
      'MatchOr(pattern* patterns)',
    ]),
    family('type_ignore', '', ['TypeIgnore(int lineno, string tag)']),
    family('type_param', FULL_SPAN, [
      'TypeVar(identifier name, expr? bound, expr? default_value)',
      'ParamSpec(identifier name, expr? default_value)',
      'TypeVarTuple(identifier name, expr? default_value)',
    ]),
  ];
}

let families: Map<string, Family> | undefined;

/** Built on first use, since most programs never see a tree. */
export function nodeFamilies(): Map<string, Family> {
  return (families ??= new Map(defineFamilies().map((each) => [each.name, each])));
}

export function isSingleClass({ name, kinds }: Family): boolean {
  return kinds[0].name === name;
}

/** The property of our tree that holds a field. */
export function propertyOf(field: Field): string {
  return field.name === 'tag' ? 'comment' : field.name;
}
