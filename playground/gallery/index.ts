// The examples. Each is a Python file in this folder, with a question and its answer here.
import { MAIN, type Program, type SourceFile } from '../program.ts';
import callSite from './call-site.py';
import defaults from './defaults.py';
import descriptors from './descriptors.py';
import diamond from './diamond.py';
import dir from './dir.py';
import kitchen from './kitchen.py';
import metaclass from './metaclass.py';
import methods from './methods.py';
import modules from './modules.py';
import ownClass from './own-class.py';
import selfSuper from './self-super.py';
import slots from './slots.py';
import unboundSuper from './unbound-super.py';
import welcome from './welcome.py';

export interface Example {
  /** Links name an example by this, so it must not change. */
  id: string;
  title: string;
  question: string;
  answer: string;
  /** The view that shows the answer best. */
  view: 'output' | 'step' | 'classes' | 'why';
  program: Program;
}

const programOf = (text: string, ...others: SourceFile[]): Program => ({
  dialect: 'python3',
  files: [{ name: MAIN, text }, ...others],
});

export const WELCOME = programOf(welcome);

export const EXAMPLES: readonly Example[] = [
  {
    id: 'modules',
    title: 'How a module executes',
    question: 'A module is imported twice. How often does it run?',
    answer:
      'Once. The first `import` runs the file from top to bottom, in a namespace of its own, and keeps the module in `sys.modules`. The second finds it there and only binds another name to it.',
    view: 'step',
    program: programOf(modules, { name: 'kitchen.py', text: kitchen }),
  },
  {
    id: 'defaults',
    title: 'Defaults are evaluated once',
    question: 'Why does the second basket already hold tea?',
    answer:
      'A default is evaluated when the `def` runs, and is kept on the function. Every call that leaves the argument out gets that same list. Use `None` as the default, and make the list inside.',
    view: 'step',
    program: programOf(defaults),
  },
  {
    id: 'methods',
    title: 'Bound and unbound methods',
    question: 'How does `bell.ring` differ from `Bell.ring`?',
    answer:
      '`Bell.ring` is the plain function. Reading it through an instance calls its `__get__`, which makes a new bound method each time: a pair of the function and the instance.',
    view: 'step',
    program: programOf(methods),
  },
  {
    id: 'dir',
    title: 'dir of an instance, a class and a metaclass',
    question: '`Thing.on_metaclass` works. Why is it missing from `dir(Thing)`?',
    answer:
      '`dir` of an instance lists its own names and those of its class. `dir` of a class lists the class and its bases, and leaves the metaclass out, although a lookup does search it.',
    view: 'why',
    program: programOf(dir),
  },
  {
    id: 'descriptors',
    title: 'The order of descriptors',
    question: 'The instance and its class both have the name. Which wins?',
    answer:
      'A descriptor with `__set__` or `__delete__` is a data descriptor, and beats the instance’s `__dict__`. One with only `__get__`, such as a function, loses to it.',
    view: 'why',
    program: programOf(descriptors),
  },
  {
    id: 'slots',
    title: 'Slots',
    question: 'Why can a `Labelled` take a new attribute, when a `Point` cannot?',
    answer:
      '`__slots__` gives a class one descriptor for each name, and gives its instances no `__dict__`. A subclass that declares no `__slots__` of its own gets a `__dict__` back.',
    view: 'why',
    program: programOf(slots),
  },
  {
    id: 'diamond',
    title: 'The diamond',
    question: 'Why does `super()` in `Logged` call `Cached`, which is not its base?',
    answer:
      '`super()` continues along the MRO of the object’s class. That of `Store` puts `Cached` between `Logged` and `Base`, since no class may come before one that derives from it. So each method runs once.',
    view: 'classes',
    program: programOf(diamond),
  },
  {
    id: 'own-class',
    title: 'The self.__class__ trap',
    question: 'Why does this work for a `Box` and recurse for ever for a `Crate`?',
    answer:
      '`self.__class__` is the class of the object, not the class that the method is written in. For a `Crate`, the search starts after `Crate` and finds `Box.size` again. Write `super()`.',
    view: 'why',
    program: programOf(ownClass),
  },
  {
    id: 'unbound-super',
    title: 'Unbound super',
    question: 'What is `super` with one argument for?',
    answer:
      'With no object it has no MRO to search, so it finds nothing. But it is a descriptor: kept in a class and read from an instance, it binds to that instance.',
    view: 'why',
    program: programOf(unboundSuper),
  },
  {
    id: 'metaclass',
    title: 'Lookup through a metaclass',
    question: 'The class can call `describe`. Why can its instance not?',
    answer:
      'An attribute is looked for in an object and in its type, and no further. `Meta` is the type of `Thing`, but the type of an instance is `Thing`, and `Meta` is not in its MRO.',
    view: 'why',
    program: programOf(metaclass),
  },
  {
    id: 'self-super',
    title: 'A self.super built from frames',
    question: 'How can `self.super` know which class it was written in?',
    answer:
      'It looks at its caller’s frame, and searches the MRO for the class whose method has that code. The real `super()` needs no search, since the compiler gives each method a `__class__` cell.',
    view: 'step',
    program: programOf(selfSuper),
  },
  {
    id: 'call-site',
    title: 'f() against f(**{})',
    question: 'Can a function tell `f()` from `f(**{})`?',
    answer:
      'Not from its arguments, which are the same. But its caller’s frame knows which call it is making and where that stands in the source, and `explain.call_site()` reads the text there.',
    view: 'output',
    program: programOf(callSite),
  },
];
