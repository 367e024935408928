// What Python sees of functions and of the cells in their closures.
import {
  asStr,
  asText,
  call,
  cellType,
  CodeFlag,
  comparePrimitives,
  DeprecationWarningType,
  emptyTuple,
  extendType,
  functionType,
  isCallable,
  makeFunction,
  makeStr,
  None,
  NotImplemented,
  PyCell,
  PyCode,
  PyDict,
  PyMethod,
  PyTuple,
  richCompare,
  typeError,
  typeName,
  valueError,
  warn,
  type PyFunction,
  type PyValue,
} from '../../objects/index.ts';
import { addressOf } from '../classes/identity.ts';

const KIND_FLAGS = CodeFlag.generator | CodeFlag.coroutine | CodeFlag.asyncGenerator;

const qualifiedNameOf = ({ details, code }: PyFunction): PyValue =>
  details?.qualifiedName ?? makeStr(code.description.qualifiedName);

export function checkName(attribute: string, value: PyValue | undefined): PyValue {
  if (asStr(value) === undefined) throw typeError(`${attribute} must be set to a string object`);
  return value!;
}

function docOf({ details, code }: PyFunction): PyValue {
  const { docstring } = code.description;
  return details?.doc ?? (docstring === null ? None : makeStr(docstring));
}

function setCode(self: PyFunction, code: PyValue | undefined): void {
  if (!(code instanceof PyCode)) throw typeError('__code__ must be set to a code object');
  const { name, flags } = self.code.description;
  const details = (self.details ??= {});
  // These were read from the first code object, and stay as they were.
  details.name ??= makeStr(name);
  details.qualifiedName = qualifiedNameOf(self);
  details.doc = docOf(self);
  const wanted = code.description.freevars.length;
  if (wanted !== self.closure.length)
    throw valueError(
      `${asText(details.name)}() requires a code object with ${self.closure.length} free vars, not ${wanted}`,
    );
  if ((flags ^ code.description.flags) & KIND_FLAGS)
    warn(
      DeprecationWarningType,
      'Assigning a code object of non-matching type is deprecated (e.g., from a generator to a plain function)',
    );
  self.code = code;
  self.unlink();
}

function annotationsOf(self: PyFunction): PyValue {
  const details = (self.details ??= {});
  if (details.annotations !== undefined) return details.annotations;
  const { annotate = None } = details;
  const annotations = isCallable(annotate) ? call(annotate, 1) : new PyDict();
  if (!(annotations instanceof PyDict))
    throw typeError(`__annotate__ returned non-dict of type '${typeName(annotations)}'`);
  return (details.annotations = annotations);
}

function closureFor(code: PyCode, closure: PyValue): readonly PyCell[] {
  const { name, freevars } = code.description;
  if (!(closure instanceof PyTuple) && (closure !== None || freevars.length > 0))
    throw typeError(`arg 5 (closure) must be ${closure === None ? '' : 'None or '}tuple`);
  const cells = closure instanceof PyTuple ? closure.items : [];
  if (cells.length !== freevars.length)
    throw valueError(`${name} requires closure of length ${freevars.length}, not ${cells.length}`);
  return cells.map((cell) => {
    if (!(cell instanceof PyCell)) throw typeError(`arg 5 (closure) expected cell, found ${typeName(cell)}`);
    return cell;
  });
}

extendType<PyFunction>(functionType)
  .withDict()
  .construct(
    'function(code, globals: dict, name=None, argdefs=None, closure=None, kwdefaults=None)',
    (_, code, globals, name, defaults, closure, keywordDefaults) => {
      if (!(code instanceof PyCode)) throw typeError(`function() argument 'code' must be code, not ${typeName(code)}`);
      if (name !== None && asStr(name) === undefined) throw typeError('arg 3 (name) must be None or string');
      if (defaults !== None && !(defaults instanceof PyTuple))
        throw typeError('arg 4 (defaults) must be None or tuple');
      if (keywordDefaults !== None && !(keywordDefaults instanceof PyDict))
        throw typeError('arg 6 (kwdefaults) must be None or dict');
      const made = makeFunction(code, globals, closureFor(code, closure));
      if (name !== None) made.details = { name };
      if (defaults instanceof PyTuple) made.defaults = defaults;
      if (keywordDefaults instanceof PyDict) made.keywordDefaults = keywordDefaults;
      return made;
    },
  )
  .slot('__repr__', (self) => makeStr(`<function ${asText(qualifiedNameOf(self))} at ${addressOf(self)}>`))
  .slot('__call__', (self, args, keywords) => self.call(args, keywords))
  .slot('__get__', (self, instance) => (instance === undefined ? self : new PyMethod(self, instance)))
  .member('__closure__', ({ closure }) => (closure.length === 0 ? None : new PyTuple(closure)))
  .member('__globals__', (self) => self.globals)
  .member('__builtins__', (self) => self.builtins)
  .member('__doc__', docOf, (self, value) => {
    (self.details ??= {}).doc = value ?? None;
  })
  .member(
    '__module__',
    (self) => self.module,
    (self, value) => {
      self.module = value ?? None;
    },
  )
  .getter('__code__', (self) => self.code, setCode)
  .getter(
    '__name__',
    ({ details, code }) => details?.name ?? makeStr(code.description.name),
    (self, value) => {
      (self.details ??= {}).name = checkName('__name__', value);
    },
  )
  .getter('__qualname__', qualifiedNameOf, (self, value) => {
    (self.details ??= {}).qualifiedName = checkName('__qualname__', value);
  })
  .getter(
    '__defaults__',
    (self) => self.defaults ?? None,
    (self, value = None) => {
      if (value !== None && !(value instanceof PyTuple)) throw typeError('__defaults__ must be set to a tuple object');
      self.defaults = value instanceof PyTuple ? value : undefined;
      self.unlink();
    },
  )
  .getter(
    '__kwdefaults__',
    (self) => self.keywordDefaults ?? None,
    (self, value = None) => {
      if (value !== None && !(value instanceof PyDict)) throw typeError('__kwdefaults__ must be set to a dict object');
      self.keywordDefaults = value instanceof PyDict ? value : undefined;
      self.unlink();
    },
  )
  .getter('__annotations__', annotationsOf, (self, value = None) => {
    if (value !== None && !(value instanceof PyDict)) throw typeError('__annotations__ must be set to a dict object');
    const details = (self.details ??= {});
    details.annotations = value === None ? undefined : value;
    details.annotate = undefined;
  })
  .getter(
    '__annotate__',
    (self) => self.details?.annotate ?? None,
    (self, value) => {
      if (value === undefined) throw typeError('__annotate__ cannot be deleted');
      if (value !== None && !isCallable(value)) throw typeError('__annotate__ must be callable or None');
      const details = (self.details ??= {});
      details.annotate = value;
      if (value !== None) details.annotations = undefined;
    },
  )
  .getter(
    '__type_params__',
    (self) => self.details?.typeParameters ?? emptyTuple,
    (self, value) => {
      if (!(value instanceof PyTuple)) throw typeError('__type_params__ must be set to a tuple');
      (self.details ??= {}).typeParameters = value;
    },
  );

// `__doc__` in its namespace is each function's own.
functionType.documentation = 'A function written in Python.';

extendType<PyCell>(cellType)
  .doc('A variable that nested functions share.')
  .construct('cell(contents=<absent>, /)', (_, contents) => new PyCell(contents))
  .slot('__repr__', (cell) => {
    const { contents } = cell;
    const held = contents === undefined ? 'empty' : `${typeName(contents)} object at ${addressOf(contents)}`;
    return makeStr(`<cell at ${addressOf(cell)}: ${held}>`);
  })
  .compare(({ contents }, other, operator) => {
    if (!(other instanceof PyCell)) return NotImplemented;
    if (contents !== undefined && other.contents !== undefined) return richCompare(contents, other.contents, operator);
    return comparePrimitives(Number(contents !== undefined), Number(other.contents !== undefined), operator);
  })
  .unhashable()
  .getter(
    'cell_contents',
    ({ contents }) => {
      if (contents === undefined) throw valueError('Cell is empty');
      return contents;
    },
    (cell, value) => {
      cell.contents = value;
    },
  );
