// The module `glasspy.explain`.
import { makeNamespace } from '../../builtins/classes/namespace.ts';
import {
  asText,
  dictOf,
  frameAt,
  makeStr,
  nativeModule,
  PyBaseException,
  PyList,
  PyType,
  runtimeError,
  typeError,
  typeName,
  type PyValue,
} from '../../objects/index.ts';
import { explainCall, explainOperator } from './calls.ts';
import { diagnose } from './diagnoses.ts';
import { explanationType, stepType } from './explanation.ts';
import { callSiteOf, callSiteType, explainName } from './frames.ts';
import { explainRead, explainWrite } from './lookups.ts';
import { explainOrder } from './orders.ts';

function order(first: PyValue, others: readonly PyValue[]): PyValue {
  const classes = [first, ...others].map((each) => {
    if (!(each instanceof PyType)) throw typeError(`mro() takes classes, not ${typeName(each)}`);
    return each;
  });
  return others.length === 0 ? explainOrder(classes[0], classes[0]!.bases) : explainOrder(undefined, classes);
}

function diagnosesOf(error: PyValue): PyValue {
  if (!(error instanceof PyBaseException)) throw typeError(`diagnose() takes an exception, not ${typeName(error)}`);
  return new PyList(
    diagnose(error).map(({ code, cause, fix, filename, line }) =>
      makeNamespace(
        dictOf({ code, cause: makeStr(cause), fix: makeStr(fix), filename: makeStr(filename), lineno: line }),
      ),
    ),
  );
}

export default nativeModule('glasspy.explain', 'Perform an operation, and tell what the interpreter did.', (module) => {
  module
    .types(explanationType, stepType, callSiteType)
    .function(
      'getattr(obj, name: text, /)',
      'Read an attribute, and tell where it was looked for and how it was bound.',
      explainRead,
    )
    .function('setattr(obj, name: text, value, /)', 'Assign an attribute, and tell where the value went.', explainWrite)
    .function('delattr(obj, name: text, /)', 'Delete an attribute, and tell who did it.', (object, name) =>
      explainWrite(object, name, undefined),
    )
    .function('mro(cls, /, *bases)', 'Tell how the MRO of a class, or of a class with several bases, is merged.', order)
    .function(
      'operator(symbol: text, a, b, /)',
      'Apply a binary operator, and tell which methods were tried.',
      explainOperator,
    )
    .function(
      'call(f, /, *args, **kwargs)',
      'Call something, and tell how arguments were bound and where each super() went.',
      (callee, args, named) =>
        explainCall(
          callee,
          [...args, ...(named?.valueArray() ?? [])],
          named?.keyArray().map((name) => asText(name)!),
        ),
    )
    .function(
      'name(name: text, /)',
      "Look a name up from the caller's frame, and tell which scopes were searched.",
      (name) => {
        const frame = frameAt();
        if (frame === undefined) throw runtimeError('name() must be called from Python code');
        return explainName(frame, name);
      },
    )
    .function('call_site()', 'Return the source of the call that entered the current function.', () =>
      callSiteOf(frameAt()),
    )
    .function(
      'diagnose(error, /)',
      'List the likely causes of an exception, each with its line and a fix.',
      diagnosesOf,
    );
});
