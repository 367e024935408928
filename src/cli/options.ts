// The flags of the command line, as `python` has them.
import type { Settings } from '../modules/sys/settings.ts';

export const USAGE = 'usage: glasspy [option] ... [-c cmd | -m mod | file | -] [arg] ...\n';

export const HELP = `${USAGE}Options:
-c cmd : run the program in the string cmd
-m mod : run a library module as a script
-i     : enter the interactive prompt after the program
-q     : no banner at the interactive prompt
-O     : drop assert statements; -OO drops docstrings too
-u     : do not buffer standard output
-W arg : add a warning filter, as action:message:category:module:lineno
-X opt : set an option in sys._xoptions. These are glasspy's own:
         show=name: print the intermediate form and JavaScript of a function when it gets hot
         forms=early or forms=never: make JavaScript almost at once, or not at all
-E     : ignore PYTHON* environment variables
-P     : do not put the script's folder on sys.path
-I     : both -E and -P
-x     : skip the script's first line
-B     : do not write to the cache of compiled modules
--compile file -o app.mjs : write the program as a JavaScript module that needs no eval
--python2 : run the program as Python 2.7
--explain : report MROs and super() hops on standard error, and diagnose an uncaught error
-V     : print the version and exit (also --version)
-h     : print this help and exit (also --help)
file   : run the program in a file; - reads it from standard input
arg ...: passed to the program in sys.argv[1:]

PYTHONPATH lists folders, zip files and wheels to search for modules.
`;

export type Program = { kind: 'command' | 'module' | 'file'; text: string } | { kind: 'input' | 'help' | 'version' };

export interface Options {
  program: Program;
  argv: string[];
  /** Where `--compile` writes the program, in place of running it. */
  output?: string;
  /** How many times each flag with no value was given. */
  counts: Record<string, number>;
  warningOptions: Settings['warningOptions'];
  extraOptions: Settings['extraOptions'];
}

export class UsageError {
  constructor(readonly message: string) {}
}

const PLAIN_FLAGS = 'bBdEiIOPqRsSuvVx';
const LONG_FLAGS: Record<string, Program> = { '--help': { kind: 'help' }, '--version': { kind: 'version' } };

function readOptions(given: readonly string[]): Options {
  const args = [...given];
  const options: Options = { program: { kind: 'input' }, argv: [''], counts: {}, warningOptions: [], extraOptions: [] };
  while (args[0]?.startsWith('-') && args[0] !== '-') {
    const word = args.shift()!;
    if (word === '--') break;
    if (word === '--compile') {
      if (options.counts.python2) throw new UsageError('--compile is not available for Python 2');
      const [script, flag, output] = args;
      if (flag !== '-o' || args.length !== 3) throw new UsageError('Expected --compile script.py -o app.mjs');
      return { ...options, program: { kind: 'file', text: script! }, output };
    }
    if (word === '--explain' || word === '--python2') {
      options.counts[word.slice(2)] = 1;
      continue;
    }
    if (word.startsWith('--')) {
      if (LONG_FLAGS[word] === undefined) throw new UsageError(`Unknown option: ${word}`);
      return { ...options, program: LONG_FLAGS[word] };
    }
    for (let i = 1; i < word.length; i++) {
      const flag = word[i]!;
      if ('h?'.includes(flag)) return { ...options, program: { kind: 'help' } };
      if (PLAIN_FLAGS.includes(flag)) {
        options.counts[flag] = (options.counts[flag] ?? 0) + 1;
        continue;
      }
      if (!'cmWX'.includes(flag)) throw new UsageError(`Unknown option: -${flag}`);
      const text = word.slice(i + 1) || args.shift();
      if (text === undefined) throw new UsageError(`Argument expected for the -${flag} option`);
      if (flag === 'c' || flag === 'm')
        return {
          ...options,
          program: { kind: flag === 'c' ? 'command' : 'module', text },
          argv: [`-${flag}`, ...args],
        };
      (flag === 'W' ? options.warningOptions : options.extraOptions).push(text);
      break;
    }
  }
  if (args.length === 0) return options;
  return { ...options, program: args[0] === '-' ? { kind: 'input' } : { kind: 'file', text: args[0]! }, argv: args };
}

export function parseOptions(args: readonly string[]): Options {
  const options = readOptions(args);
  return options.counts.V ? { ...options, program: { kind: 'version' } } : options;
}

/** Whether `--python2` is among the flags, rather than the program's arguments. */
export function asksForPython2(args: readonly string[]): boolean {
  try {
    return readOptions(args).counts.python2 !== undefined;
  } catch (thrown) {
    if (thrown instanceof UsageError) return false;
    throw thrown;
  }
}
