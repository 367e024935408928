// The classes of Python 2's `ast` module. A `?` marks a field that may be None.

const SCHEMA: Record<string, string> = {
  mod: 'Module(body) Interactive(body) Expression(body) Suite(body)',
  stmt:
    'FunctionDef(name,args,body,decorator_list) ClassDef(name,bases,body,decorator_list) Return(value?) Delete(targets) ' +
    'Assign(targets,value) AugAssign(target,op,value) Print(dest?,values,nl) For(target,iter,body,orelse) While(test,body,orelse) ' +
    'If(test,body,orelse) With(context_expr,optional_vars?,body) Raise(type?,inst?,tback?) TryExcept(body,handlers,orelse) ' +
    'TryFinally(body,finalbody) Assert(test,msg?) Import(names) ImportFrom(module?,names,level?) Exec(body,globals?,locals?) ' +
    'Global(names) Expr(value) Pass Break Continue',
  expr:
    'BoolOp(op,values) BinOp(left,op,right) UnaryOp(op,operand) Lambda(args,body) IfExp(test,body,orelse) Dict(keys,values) ' +
    'Set(elts) ListComp(elt,generators) SetComp(elt,generators) DictComp(key,value,generators) GeneratorExp(elt,generators) ' +
    'Yield(value?) Compare(left,ops,comparators) Call(func,args,keywords,starargs?,kwargs?) Repr(value) Num(n) Str(s) ' +
    'Attribute(value,attr,ctx) Subscript(value,slice,ctx) Name(id,ctx) List(elts,ctx) Tuple(elts,ctx)',
  expr_context: 'Load Store Del AugLoad AugStore Param',
  slice: 'Ellipsis Slice(lower?,upper?,step?) ExtSlice(dims) Index(value)',
  boolop: 'And Or',
  operator: 'Add Sub Mult Div Mod Pow LShift RShift BitOr BitXor BitAnd FloorDiv',
  unaryop: 'Invert Not UAdd USub',
  cmpop: 'Eq NotEq Lt LtE Gt GtE Is IsNot In NotIn',
  excepthandler: 'ExceptHandler(type?,name?,body)',
  AST: 'comprehension(target,iter,ifs) arguments(args,vararg?,kwarg?,defaults) keyword(arg,value) alias(name,asname?)',
};

/** The names of the classes that derive from each base. */
export const FAMILIES = new Map<string, string[]>();
export const NODE_FIELDS = new Map<string, string[]>();
/** Each as `Class.field`. */
export const OPTIONAL_FIELDS = new Set<string>();

for (const [family, classes] of Object.entries(SCHEMA)) {
  FAMILIES.set(family, []);
  for (const entry of classes.split(' ')) {
    const [name, ...fields] = entry.split(/[(,)]/).filter(Boolean) as [string, ...string[]];
    FAMILIES.get(family)!.push(name);
    NODE_FIELDS.set(
      name,
      fields.map((field) => field.replace('?', '')),
    );
    for (const field of fields) if (field.endsWith('?')) OPTIONAL_FIELDS.add(`${name}.${field.slice(0, -1)}`);
  }
}
