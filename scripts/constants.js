// Makes the core's top-level names constants to the engine, which then folds them into optimised code.
//
// esbuild wraps every file that a lazily loaded one imports in an initialiser, and assigns the file's
// names there. The core is loaded at once anyway, so its initialisers are opened up again.

const CORE = /^src\/(host|objects|builtins|runtime)\//;
const WRAPPED = /^(?:var ([\w$, ]+);\n)?var (init_[\w$]+) = __esm\(\{\n {2}"([^"]+)"\(\) \{\n([^]*?)^ {2}\}\n\}\);$/gm;
const ASSIGNMENT = /^ {4}([\w$]+) = /gm;

/** As globals, these two make the engine box every double that might meet them on a path not yet taken. */
export const NUMBER_CONSTANTS = 'const NaN = 0 / 0, Infinity = 1 / 0;';

export function unwrapCore(bundle) {
  const opened = new Set();
  const unwrapped = bundle.replace(WRAPPED, (whole, names = '', initialiser, path, body) => {
    if (!CORE.test(path)) return whole;
    opened.add(initialiser);
    const undeclared = new Set(names.split(', ').filter(Boolean));
    const code = body.replace(ASSIGNMENT, (text, name) => (undeclared.delete(name) ? `var ${name} = ` : text));
    return `${undeclared.size > 0 ? `var ${[...undeclared].join(', ')};\n` : ''}${code}`;
  });
  if (opened.size === 0) throw new Error('the bundle has no initialisers of the expected form');
  return unwrapped.replace(/\b(init_[\w$]+)\(\)/g, (call, name) => (opened.has(name) ? '0' : call));
}
