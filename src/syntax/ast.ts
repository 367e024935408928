/**
 * The abstract syntax tree. Node and field names are those of Python's `ast` module, with the node's
 * class in `tag`. A tree is plain data: it survives a round trip through JSON.
 */

/** Lines count from 1; columns count UTF-8 bytes from 0. */
export interface Span {
  lineno: number;
  col_offset: number;
  end_lineno: number;
  end_col_offset: number;
}

/** The value of a constant. A `string` is a str and a `number` is an int that is a safe integer. */
export type Literal =
  | null
  | boolean
  | string
  | number
  /** `digits` is what `BigInt()` takes. */
  | { type: 'int'; digits: string }
  /** `text` is what `Number()` takes. */
  | { type: 'float'; text: string }
  | { type: 'complex'; real: string; imaginary: string }
  | { type: 'bytes'; latin1: string }
  /** A str that UTF-16 cannot hold, because a lone high surrogate precedes a lone low one. */
  | { type: 'codePoints'; points: number[] }
  | { type: 'ellipsis' }
  /** A value that only another dialect has. The parser never makes one. */
  | { type: 'dialect'; kind: string; text: string }
  | { type: 'tuple' | 'frozenset'; items: Literal[] };

export type Context = 'Load' | 'Store' | 'Del';
export type BooleanOperator = 'And' | 'Or';
export type UnaryOperator = 'Invert' | 'Not' | 'UAdd' | 'USub';
export type BinaryOperator =
  | 'Add'
  | 'Sub'
  | 'Mult'
  | 'MatMult'
  | 'Div'
  | 'Mod'
  | 'Pow'
  | 'LShift'
  | 'RShift'
  | 'BitOr'
  | 'BitXor'
  | 'BitAnd'
  | 'FloorDiv'
  /** Python 2's `/`. The parser never makes one. */
  | 'ClassicDiv';
export type ComparisonOperator = 'Eq' | 'NotEq' | 'Lt' | 'LtE' | 'Gt' | 'GtE' | 'Is' | 'IsNot' | 'In' | 'NotIn';

/** Turns a table of fields by tag into a discriminated union. */
type Union<Table, Common = Span> = { [Tag in keyof Table]: { tag: Tag } & Table[Tag] & Common }[keyof Table];

interface Roots {
  Module: { body: Statement[]; type_ignores: TypeIgnore[] };
  Interactive: { body: Statement[] };
  Expression: { body: Expression };
  FunctionType: { argtypes: Expression[]; returns: Expression };
}

interface FunctionFields {
  name: string;
  args: Arguments;
  body: Statement[];
  decorator_list: Expression[];
  returns: Expression | null;
  type_comment: string | null;
  type_params: TypeParameter[];
}

interface ForFields {
  target: Expression;
  iter: Expression;
  body: Statement[];
  orelse: Statement[];
  type_comment: string | null;
}

interface WithFields {
  items: WithItem[];
  body: Statement[];
  type_comment: string | null;
}

interface TryFields {
  body: Statement[];
  handlers: ExceptHandler[];
  orelse: Statement[];
  finalbody: Statement[];
}

interface Statements {
  FunctionDef: FunctionFields;
  AsyncFunctionDef: FunctionFields;
  ClassDef: {
    name: string;
    bases: Expression[];
    keywords: Keyword[];
    body: Statement[];
    decorator_list: Expression[];
    type_params: TypeParameter[];
  };
  Return: { value: Expression | null };
  Delete: { targets: Expression[] };
  Assign: { targets: Expression[]; value: Expression; type_comment: string | null };
  TypeAlias: { name: Expression; type_params: TypeParameter[]; value: Expression };
  AugAssign: { target: Expression; op: BinaryOperator; value: Expression };
  AnnAssign: { target: Expression; annotation: Expression; value: Expression | null; simple: number };
  For: ForFields;
  AsyncFor: ForFields;
  While: { test: Expression; body: Statement[]; orelse: Statement[] };
  If: { test: Expression; body: Statement[]; orelse: Statement[] };
  With: WithFields;
  AsyncWith: WithFields;
  Match: { subject: Expression; cases: MatchCase[] };
  Raise: { exc: Expression | null; cause: Expression | null };
  Try: TryFields;
  TryStar: TryFields;
  Assert: { test: Expression; msg: Expression | null };
  Import: { names: Alias[] };
  ImportFrom: { module: string | null; names: Alias[]; level: number | null };
  Global: { names: string[] };
  Nonlocal: { names: string[] };
  Expr: { value: Expression };
  Pass: unknown;
  Break: unknown;
  Continue: unknown;
}

interface Expressions {
  BoolOp: { op: BooleanOperator; values: Expression[] };
  NamedExpr: { target: Expression; value: Expression };
  BinOp: { left: Expression; op: BinaryOperator; right: Expression };
  UnaryOp: { op: UnaryOperator; operand: Expression };
  Lambda: { args: Arguments; body: Expression };
  IfExp: { test: Expression; body: Expression; orelse: Expression };
  /** A `null` key marks `**value`. */
  Dict: { keys: (Expression | null)[]; values: Expression[] };
  Set: { elts: Expression[] };
  /** `rebinds` says that its variables, which in Python 2 outlive it, are also read beside it. */
  ListComp: { elt: Expression; generators: Comprehension[]; rebinds?: boolean };
  SetComp: { elt: Expression; generators: Comprehension[] };
  DictComp: { key: Expression; value: Expression; generators: Comprehension[] };
  GeneratorExp: { elt: Expression; generators: Comprehension[] };
  Await: { value: Expression };
  Yield: { value: Expression | null };
  YieldFrom: { value: Expression };
  Compare: { left: Expression; ops: ComparisonOperator[]; comparators: Expression[] };
  Call: { func: Expression; args: Expression[]; keywords: Keyword[] };
  /** `conversion` is -1, or the character code of `s`, `r` or `a`. */
  FormattedValue: { value: Expression; conversion: number; format_spec: Expression | null };
  Interpolation: { value: Expression; str: Literal; conversion: number; format_spec: Expression | null };
  JoinedStr: { values: Expression[] };
  TemplateStr: { values: Expression[] };
  Constant: { value: Literal; kind: string | null };
  Attribute: { value: Expression; attr: string; ctx: Context };
  Subscript: { value: Expression; slice: Expression; ctx: Context };
  Starred: { value: Expression; ctx: Context };
  Name: { id: string; ctx: Context };
  List: { elts: Expression[]; ctx: Context };
  Tuple: { elts: Expression[]; ctx: Context };
  Slice: { lower: Expression | null; upper: Expression | null; step: Expression | null };
}

interface Patterns {
  MatchValue: { value: Expression };
  MatchSingleton: { value: Literal };
  MatchSequence: { patterns: Pattern[] };
  MatchMapping: { keys: Expression[]; patterns: Pattern[]; rest: string | null };
  MatchClass: { cls: Expression; patterns: Pattern[]; kwd_attrs: string[]; kwd_patterns: Pattern[] };
  MatchStar: { name: string | null };
  MatchAs: { pattern: Pattern | null; name: string | null };
  MatchOr: { patterns: Pattern[] };
}

interface TypeParameters {
  TypeVar: { name: string; bound: Expression | null; default_value: Expression | null };
  ParamSpec: { name: string; default_value: Expression | null };
  TypeVarTuple: { name: string; default_value: Expression | null };
}

export type Root = Union<Roots, unknown>;
export type Statement = Union<Statements>;
export type Expression = Union<Expressions>;
export type Pattern = Union<Patterns>;
export type TypeParameter = Union<TypeParameters>;

export interface Comprehension {
  tag: 'comprehension';
  target: Expression;
  iter: Expression;
  ifs: Expression[];
  is_async: number;
}

export interface ExceptHandler extends Span {
  tag: 'ExceptHandler';
  type: Expression | null;
  name: string | null;
  body: Statement[];
}

export interface Arguments {
  tag: 'arguments';
  posonlyargs: Argument[];
  args: Argument[];
  vararg: Argument | null;
  kwonlyargs: Argument[];
  kw_defaults: (Expression | null)[];
  kwarg: Argument | null;
  defaults: Expression[];
}

export interface Argument extends Span {
  tag: 'arg';
  arg: string;
  annotation: Expression | null;
  type_comment: string | null;
}

export interface Keyword extends Span {
  tag: 'keyword';
  /** `null` marks `**value`. */
  arg: string | null;
  value: Expression;
}

export interface Alias extends Span {
  tag: 'alias';
  name: string;
  asname: string | null;
}

export interface WithItem {
  tag: 'withitem';
  context_expr: Expression;
  optional_vars: Expression | null;
}

export interface MatchCase {
  tag: 'match_case';
  pattern: Pattern;
  guard: Expression | null;
  body: Statement[];
}

export interface TypeIgnore {
  tag: 'TypeIgnore';
  lineno: number;
  /** Python calls this field `tag`, the name that the discriminant has here. */
  comment: string;
}

export type AnyNode =
  | Root
  | Statement
  | Expression
  | Pattern
  | TypeParameter
  | Comprehension
  | ExceptHandler
  | Arguments
  | Argument
  | Keyword
  | Alias
  | WithItem
  | MatchCase
  | TypeIgnore;

export type Tag = AnyNode['tag'];

/** The node with the given tag or tags: `Node<'BinOp'>`, `Node<'For' | 'AsyncFor'>`. */
export type Node<Wanted extends Tag = Tag> = Extract<AnyNode, { tag: Wanted }>;

export type FunctionNode = Node<'FunctionDef' | 'AsyncFunctionDef'>;
export type ComprehensionNode = Node<'ListComp' | 'SetComp' | 'DictComp' | 'GeneratorExp'>;

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'tag' in value;
}

/** Calls `visit` on each direct child, in field order. */
export function forEachChild(node: AnyNode, visit: (child: AnyNode) => void): void {
  for (const value of Object.values(node)) {
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item);
    } else if (isNode(value)) {
      visit(value);
    }
  }
}

/** Every parameter of a function, in the order of `co_varnames`. */
export function allParameters(args: Arguments): Argument[] {
  const parameters = [...args.posonlyargs, ...args.args, ...args.kwonlyargs];
  if (args.vararg) parameters.push(args.vararg);
  if (args.kwarg) parameters.push(args.kwarg);
  return parameters;
}
