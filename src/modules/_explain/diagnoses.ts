// The usual causes of errors around classes and scopes. Each rule looks at the exception and at the
// frames that it passed through, and runs none of the program's code.
import { mergeBases } from '../../builtins/classes/linearization.ts';
import { PySuper } from '../../builtins/classes/super.ts';
import {
  asText,
  attempt,
  CodeFlag,
  ownAttributes,
  PyCell,
  PyFunction,
  PyProperty,
  PyStaticMethod,
  PyTuple,
  PyType,
  TypeErrorType,
  typeOf,
  type PyBaseException,
  type PyFrame,
  type PyObject,
  type PyTraceback,
  type PyValue,
} from '../../objects/index.ts';
import { listening } from './explanation.ts';
import { sourceAt } from './frames.ts';
import { ownerAlong } from './lookups.ts';
import { clashes } from './orders.ts';
import { classList, functionName, messageOf } from './words.ts';

export interface Diagnosis {
  code: string;
  cause: string;
  fix: string;
  filename: string;
  line: number;
}

interface Scene {
  error: PyBaseException;
  /** The exception's class and message, as a traceback ends. */
  summary: string;
  /** The innermost first. */
  entries: PyTraceback[];
  frame: PyFrame;
  /** For an AttributeError, what was asked of what. */
  object: PyValue | undefined;
  name: string;
}

type Finding = [code: string, cause: string, fix: string, place?: { filename: string; line: number }];
type Rule = (scene: Scene) => Finding | undefined | false;

const placeOf = ({ frame, site }: PyTraceback): { filename: string; line: number } => ({
  filename: frame.code.filename,
  line: frame.code.lineAt(site),
});
const mentions = (value: PyValue | undefined, name: string): boolean =>
  value instanceof PyFunction && value.code.program.names().includes(name);

/** The values that the code in a frame can name, apart from built-ins. */
function valuesIn(frame: PyFrame): PyValue[] {
  const locals = frame.code.program.variables().map((_, slot) => frame.getSlot(slot));
  const held = [...locals, ...frame.function.closure].map((each) => (each instanceof PyCell ? each.contents : each));
  return [...held, ...frame.function.globals.values].filter((each) => each !== undefined);
}

const instancesIn = (frame: PyFrame): PyObject[] =>
  valuesIn(frame).filter((each) => typeOf(each).isHeap && !(each instanceof PyType)) as PyObject[];
const classesIn = (frame: PyFrame): PyType[] =>
  valuesIn(frame).flatMap((each) => (each instanceof PyType ? each : typeOf(each)).mro);

const recursionThroughOwnClass: Rule = ({ summary, entries }) => {
  if (!/^(RecursionError|RuntimeError: maximum recursion)/.test(summary)) return undefined;
  const isGuilty = ({ frame, site }: PyTraceback): boolean =>
    mentions(frame.function, 'super') && /super\(\s*(\w+\.__class__|type\(\w+\))/.test(sourceAt(frame, site) ?? '');
  const entry = entries.slice(0, 8).find(isGuilty);
  return (
    entry && [
      'own-class-super',
      'super() is given the class of the object, not the class that the method is in. For an object of a subclass, the search starts too early and finds this same method again.',
      'Write super() with no arguments, or name the class that the method is in.',
      placeOf(entry),
    ]
  );
};

/** The finding for a method of `selfClass` that ends a chain of `super()` calls while other classes are still waiting. */
export function brokenChain(selfClass: PyType, owner: PyType, name: string): Finding | undefined {
  const method = owner.members.get(name);
  const missed = selfClass.mro
    .slice(selfClass.mro.indexOf(owner) + 1)
    .filter((type) => type.isHeap && type.members.has(name) && !owner.isSubtypeOf(type));
  if (!(method instanceof PyFunction) || missed.length === 0 || mentions(method, name) || mentions(method, 'super'))
    return undefined;
  return [
    'broken-chain',
    `${owner.name}.${name} does not call super(), so for objects of ${selfClass.name} the '${name}' of ${classList(missed)} never runs.`,
    `If they should all run, call super().${name}(...) in ${owner.name}.${name}.`,
    { filename: method.code.filename, line: method.code.description.firstLine },
  ];
}

const skippedInitialiser: Rule = ({ object, name }) => {
  const { mro } = typeOf(object ?? false);
  const sets = (type: PyType): boolean =>
    mentions(type.members.get('__init__'), name) &&
    (type.members.get('__static_attributes__') as PyTuple | undefined)?.items?.includes(name) !== false;
  const setter = mro.findIndex(sets);
  const blocker = mro
    .slice(0, Math.max(setter, 0))
    .find(
      (type) =>
        type.members.get('__init__') instanceof PyFunction && !mentions(type.members.get('__init__'), '__init__'),
    );
  if (blocker === undefined) return undefined;
  const { code } = blocker.members.get('__init__') as PyFunction;
  return [
    'broken-chain',
    `'${name}' is set by ${mro[setter]!.name}.__init__, which never ran, because ${blocker.name}.__init__ comes before it in the MRO and does not call super().`,
    `Call super().__init__(...) in ${blocker.name}.__init__.`,
    { filename: code.filename, line: code.description.firstLine },
  ];
};

const misplacedSuper: Rule = ({ summary, frame, entries }) => {
  const explicit = 'Give super() its two arguments: the class, and the object.';
  if (summary.includes('super(): __class__ cell not found')) {
    return [
      'super-outside-class',
      `${functionName(frame.function)} was not written inside a class, so super() cannot tell where to start, even if the function is attached to one later.`,
      explicit,
    ];
  }
  const isBare = /^super\(\s*\)/.test(sourceAt(frame, entries[0]!.site) ?? 'super()');
  if (!isBare || !/super\(\): no arguments|super\(type, obj\)/.test(summary)) return undefined;
  const { flags, name, freevars } = frame.code.description;
  if (!(flags & CodeFlag.method))
    return [
      'super-in-nested-function',
      `super() uses the first argument of the function that it is in, and that is the inner function ${name}, not the method.`,
      `${explicit} Or call super() in the method, and keep the result.`,
    ];
  const owner = frame.function.closure[freevars.indexOf('__class__')]?.contents;
  const isStatic = owner instanceof PyType && owner.members.get(name) instanceof PyStaticMethod;
  return (
    isStatic && [
      'super-in-static-method',
      `${name} is a static method, so it has no self or cls for super() to use.`,
      `Make it a class method, or write super(${owner.name}, ${owner.name}).`,
    ]
  );
};

const misusedSuper: Rule = ({ summary, object, name }) => {
  if (/^AttributeError: 'super' object (.*no __dict__|attribute .* is read-only)/.test(summary)) {
    return [
      'set-through-super',
      'super() passes on only the reading of attributes, so this assigns to the super object itself.',
      "Assign to self. For a property, call the base class's setter: Base.name.fset(self, value).",
    ];
  }
  const isUnbound = object instanceof PySuper && object.self === undefined;
  return (
    isUnbound && [
      'unbound-super',
      `super() with one argument is unbound: it has no object, and so no MRO in which to look for '${name}'.`,
      'Pass the object too, or write super() with no arguments.',
    ]
  );
};

const SPECIAL_METHODS: [RegExp, string[]][] = [
  [/has no len\(\)/, ['__len__']],
  [/is not callable/, ['__call__']],
  [/is not (iterable|a container)/, ['__iter__', '__contains__']],
  [/is not an iterator/, ['__next__']],
  [/is not subscriptable/, ['__getitem__']],
  [/item assignment/, ['__setitem__']],
  [/context manager/, ['__enter__', '__exit__']],
  [
    /operand type|not supported between/,
    'add radd sub rsub mul rmul truediv floordiv mod pow matmul and or xor neg abs lt le gt ge'
      .split(' ')
      .map((name) => `__${name}__`),
  ],
];

const onInstanceNotClass: Rule = ({ summary, frame }) => {
  const wanted = summary.startsWith('TypeError')
    ? (SPECIAL_METHODS.find(([pattern]) => pattern.test(summary))?.[1] ?? [])
    : [];
  for (const instance of instancesIn(frame)) {
    const own = ownAttributes(instance);
    const type = instance.pyType.name;
    const method = summary.includes(`'${type}'`) ? wanted.find((name) => own.has(name)) : undefined;
    if (method !== undefined)
      return [
        'special-method-on-instance',
        `${method} was put on one ${type} object, but Python looks special methods up on the class alone.`,
        `Define ${method} in the class ${type}.`,
      ];
    const name = /'property'|not property/.test(summary)
      ? asText(own.keys[own.values.findIndex((value) => value instanceof PyProperty)])
      : undefined;
    if (name !== undefined)
      return [
        'property-on-instance',
        `The property '${name}' was put on one ${type} object, where it is a plain value: descriptors work only on a class.`,
        `Define the property in the class ${type}.`,
      ];
  }
  return undefined;
};

const onMetaclass: Rule = ({ object, name }) => {
  if (object === undefined || object instanceof PyType) return undefined;
  const type = typeOf(object);
  const metaclasses = type.pyType.mro.filter(({ isHeap }) => isHeap);
  const owner = ownerAlong(metaclasses, name) ?? ownerAlong(metaclasses, '__getattr__');
  return (
    owner && [
      'metaclass-attribute',
      `${owner.members.has(name) ? `'${name}'` : '__getattr__'} belongs to the metaclass ${owner.name}, which serves the class ${type.name} but not its instances.`,
      `Ask the class, as in type(obj).${name}, or move it into ${type.name}.`,
    ]
  );
};

const impossibleClass: Rule = ({ error, summary }) => {
  const bases = (error.fields?.bases as PyTuple | undefined)?.items as PyType[] | undefined;
  if (summary.includes('consistent method resolution') && bases !== undefined) {
    let reasons: string[] = [];
    listening(
      (event) =>
        void (event.kind === 'merge' && (reasons = clashes(event.orders, bases).map(([, , reason]) => reason))),
      () => attempt(() => mergeBases(bases), TypeErrorType),
    );
    return [
      'impossible-mro',
      `No order of the classes meets every demand: ${reasons.join('; ')}.`,
      'List a class before its own bases, and the same classes in the same order everywhere.',
    ];
  }
  if (summary.includes('metaclass conflict')) {
    return [
      'metaclass-conflict',
      'The bases have different metaclasses, and none of them derives from all the others.',
      'Make a metaclass that derives from each of them, and name it with metaclass=.',
    ];
  }
  if (summary.includes('instance lay-out conflict')) {
    return [
      'layout-conflict',
      'More than one base has slots or built-in storage of its own, and an object can have only one such layout.',
      'Give all but one of the bases an empty __slots__, or hold one of them as an attribute.',
    ];
  }
  return (
    summary.includes('in __slots__ conflicts') && [
      'slots-conflict',
      'A slot is itself a class attribute, so a class variable cannot have the same name.',
      'Give the attribute its first value in __init__.',
    ]
  );
};

const missingSelf: Rule = ({ summary, frame }) => {
  const { flags, varnames, argumentCount } = frame.code.description;
  const addSelf = 'Add self as the first parameter, or mark the method @staticmethod.';
  if (
    /^NameError: (global )?name 'self'/.test(summary) &&
    flags & CodeFlag.method &&
    (argumentCount === 0 || varnames[0] !== 'self')
  ) {
    return ['missing-self', `${functionName(frame.function)} uses self, but has no parameter of that name.`, addSelf];
  }
  const [, className, name, takes, given] =
    /(\w+)\.(\w+)\(\) takes (\d+) positional arguments? but (\d+) /.exec(summary) ?? [];
  const method = classesIn(frame)
    .find((type) => type.name === className)
    ?.members.get(name ?? '');
  if (
    method instanceof PyFunction &&
    Number(given) === Number(takes) + 1 &&
    !['self', 'cls'].includes(method.code.description.varnames[0]!)
  ) {
    const place = { filename: method.code.filename, line: method.code.description.firstLine };
    return [
      'missing-self',
      `${className}.${name} has no parameter for the object, which a method is always given first.`,
      addSelf,
      place,
    ];
  }
  const called = /(\w+)\.(\w+)\(\) missing \d+ required positional arguments?: 'self'/.exec(summary);
  return (
    called !== null && [
      'missing-self',
      `${called[2]} was called on the class ${called[1]}, so there is no object to be self.`,
      `Call it on an instance, as in ${called[1]}().${called[2]}().`,
    ]
  );
};

const unboundVariable: Rule = ({ summary, frame }) => {
  const name = /^UnboundLocalError: .*?'(\w+)'/.exec(summary)?.[1];
  if (name === undefined) return undefined;
  const { description } = frame.code;
  const cause = `${description.name} assigns '${name}', so the name is local all through it, and here it has no value.`;
  if (frame.function.globals.has(name))
    return [
      'unbound-local',
      `${cause} The global of that name is hidden.`,
      `To use the global, put 'global ${name}' at the top of ${description.name}.`,
    ];
  return [
    'unbound-local',
    cause,
    `Assign it first on every path${description.flags & CodeFlag.nested ? `, or put 'nonlocal ${name}' at the top to use the enclosing function's` : ''}.`,
  ];
};

const circularImport: Rule = ({ summary, entries }) => {
  const chain = entries
    .filter(({ frame }) => frame.code.description.name === '<module>')
    .map(({ frame }) => asText(frame.function.globals.get('__name__')));
  // Python 2 does not mark a module that is loading, but it is then further up the traceback.
  const named = /^(?:Import|Attribute)Error: (?:cannot import name \S+ from|module) '([\w.]+)'/.exec(summary)?.[1];
  const module =
    /partially initialized module '([\w.]+)'/.exec(summary)?.[1] ?? chain.slice(1).find((name) => name === named);
  return (
    module !== undefined && [
      'circular-import',
      `${module} is still running its own imports (${[...chain.toReversed(), module].join(' > ')}), so it has not defined the name yet.`,
      'Move the import into the function that needs it, or move what both modules share into a third.',
    ]
  );
};

const classicSuper: Rule = ({ summary }) =>
  /must be (a )?type, not classobj/.test(summary) && [
    'classic-super',
    'This is a classic class, which has no MRO for super() to follow.',
    'Derive the topmost class from object, or call the base directly: Base.method(self).',
  ];

const RULES = [
  recursionThroughOwnClass,
  misplacedSuper,
  misusedSuper,
  skippedInitialiser,
  onInstanceNotClass,
  onMetaclass,
  impossibleClass,
  missingSelf,
  unboundVariable,
  circularImport,
  classicSuper,
];

export const toDiagnosis = ([code, cause, fix, place]: Finding, fallback?: PyTraceback): Diagnosis => ({
  code,
  cause,
  fix,
  ...(place ?? placeOf(fallback!)),
});

export function diagnose(error: PyBaseException): Diagnosis[] {
  const entries: PyTraceback[] = [];
  for (let entry = error.traceback; entry !== undefined; entry = entry.next) entries.push(entry);
  const [innermost] = entries.reverse();
  if (innermost === undefined) return [];
  // Python 2 rewords a message, and the rules know it as it was raised.
  const summary = `${error.pyType.name}: ${asText(error.fields?.firstWording) ?? messageOf(error)}`;
  const scene = {
    error,
    summary,
    entries,
    frame: innermost.frame,
    object: error.fields?.obj,
    name: asText(error.fields?.name) ?? '',
  };
  return RULES.flatMap((rule) => {
    const finding = rule(scene);
    return finding ? [toDiagnosis(finding, innermost)] : [];
  });
}
