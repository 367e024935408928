// Bundles an entry as a table of parts, each a function whose top-level names are never reassigned.
//
// The engine folds such names into optimised code, and it does not fold those of a module, or those that
// esbuild assigns in the initialiser of a lazily loaded file. So esbuild is asked for flat ES chunks, one for
// all that the entry imports and others for what `require` loads later, and each chunk becomes a function.
import { basename, dirname, join, relative, resolve } from 'node:path';
import { parse } from 'acorn';
import { build } from 'esbuild';

/** As globals, these two make the engine box every double that might meet them on a path not yet taken. */
export const NUMBER_CONSTANTS = 'const NaN = 0 / 0, Infinity = 1 / 0;';

const isLazy = (kind, path) => kind === 'require-call' && path.endsWith('.ts');
const quoted = JSON.stringify;

/** Leaves each `require` of a source file for the linker, and gives that file an entry of its own. */
function lazyEntries(root, entry, metafile) {
  const exportsOf = (path) => `export * as default from ${quoted(`./${path}`)};`;
  return {
    name: 'lazy entries',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.slice('entry:'.length), namespace: 'entry' }));
      // Every entry imports the main one first, which keeps all of that in one chunk and in its own order.
      onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => ({
        contents: `import ${quoted(`./${entry}`)};${exportsOf(path)}`,
        resolveDir: root,
      }));
      onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
        if (!isLazy(kind, path)) return undefined;
        const name = relative(root, join(resolveDir, path)).replaceAll('\\', '/');
        if (!(name in metafile.inputs)) throw new Error(`${name} is required but was not bundled`);
        return { path: name, external: true };
      });
    },
  };
}

function* assignedNames(node) {
  if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') yield node.left.name;
  if (node.type === 'UpdateExpression' && node.argument.type === 'Identifier') yield node.argument.name;
  for (const value of Object.values(node))
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) yield* assignedNames(child);
}

function readChunk(name, text) {
  const tree = parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
  const imports = tree.body.filter(({ type }) => type === 'ImportDeclaration');
  const exports = tree.body.flatMap((node) => (node.type === 'ExportNamedDeclaration' ? node.specifiers : []));
  // An importer gets a copy of each binding, which is right only while the binding keeps its value.
  const shared = new Set(exports.map(({ local }) => local.name));
  for (const assigned of assignedNames(tree))
    if (shared.has(assigned)) throw new Error(`${assigned} is shared between parts of a bundle, and reassigned`);
  const statements = tree.body.filter(({ type }) => !/^(Import|ExportNamed)Declaration$/.test(type));
  return { name, imports, exports, code: statements.map(({ start, end }) => text.slice(start, end)).join('\n') };
}

/** The function of one chunk. Another chunk's exports are an array, and those of an outside module an object. */
function functionOf({ imports, exports, code }, chunks, outside) {
  const declarations = imports.flatMap(({ source, specifiers }) => {
    const chunk = chunks.get(basename(source.value));
    if (chunk === undefined) outside.add(source.value);
    const load = `require(${quoted(chunk?.name ?? source.value)})`;
    if (specifiers.length === 0) return `${load};`;
    const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
    const keyOf = ({ name }) => chunk?.exports.findIndex(({ exported }) => exported.name === name) ?? name;
    return [
      ...specifiers.filter((each) => !named.includes(each)).map(({ local }) => `var ${local.name} = ${load};`),
      `var { ${named.map(({ imported, local }) => `${keyOf(imported)}: ${local.name}`).join(', ')} } = ${load};`,
    ];
  });
  const result = exports.map(({ local }) => local.name).join(', ');
  return `function (require) {\n${declarations.join('\n')}\n${code}\nreturn [${result}];\n}`;
}

const tableOf = (entries) => `{\n${entries.map(([name, text]) => `${quoted(name)}: ${text}`).join(',\n')}\n}`;

/**
 * Bundles `entry`. It gives the tables of the parts that run at once and of those that run later, the names of
 * the outside modules that they import, and esbuild's account of the inputs.
 */
export async function bundleParts(root, entry, options) {
  const common = { ...options, absWorkingDir: root, bundle: true, write: false, format: 'esm', logLevel: 'error' };
  const { metafile } = await build({ ...common, entryPoints: [entry], metafile: true });
  const lazy = Object.values(metafile.inputs).flatMap(({ imports }) =>
    imports.filter(({ kind, path }) => isLazy(kind, path)).map(({ path }) => path),
  );
  const entries = [...new Set([entry, ...lazy])];
  const outdir = resolve(root, 'parts');
  const { outputFiles } = await build({
    ...common,
    entryPoints: entries.map((path, index) => ({ in: `entry:${path}`, out: `entry-${index}` })),
    outdir,
    splitting: true,
    plugins: [lazyEntries(root, entry, metafile), ...(options.plugins ?? [])],
  });
  const chunks = new Map(
    outputFiles.map(({ path, text }, index) => {
      if (dirname(path) !== outdir) throw new Error(`unexpected output ${path}`);
      const number = /^entry-(\d+)\.js$/.exec(basename(path))?.[1];
      return [basename(path), readChunk(number === undefined ? `${index}` : entries[number], text)];
    }),
  );
  const eager = new Set([chunks.get('entry-0.js')]);
  for (const { imports } of eager)
    for (const { source } of imports)
      if (chunks.has(basename(source.value))) eager.add(chunks.get(basename(source.value)));
  const outside = new Set();
  const table = (isEager) =>
    tableOf(
      [...chunks.values()]
        .filter((chunk) => eager.has(chunk) === isEager)
        .map((chunk) => [chunk.name, functionOf(chunk, chunks, outside)]),
    );
  return { eager: table(true), later: table(false), outside, metafile };
}

/**
 * Statements that declare `addParts`, which takes a table, and `loadPart`, which runs a part once. What is in no
 * table comes from `loadOutside`, the text of a function.
 */
export const linker = (loadOutside) => `
const parts = new Map(), results = new Map(), loadOutside = ${loadOutside};
function addParts(table) {
  for (const name in table) parts.set(name, table[name]);
}
function loadPart(name) {
  if (!parts.has(name)) return loadOutside(name);
  if (!results.has(name)) results.set(name, parts.get(name)(loadPart));
  return name.endsWith('.ts') ? results.get(name)[0] : results.get(name);
}
`;

/** Statements that run a whole bundle, and leave the entry's exports in `entry`. */
export const linked = ({ eager, later }, entry, loadOutside) =>
  `${linker(loadOutside)}addParts(${eager});\naddParts(${later});\nconst entry = loadPart(${quoted(entry)});\n`;
