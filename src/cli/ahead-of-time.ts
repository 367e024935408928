// `--compile`: writes a program, its imports and the runtime as one module that needs no `eval`.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { compileRoot, parseSource } from '../interpreter/compile.ts';
import { settings } from '../modules/sys/settings.ts';
import { writeWithForms } from '../runtime/index.ts';
import { forEachChild, type AnyNode } from '../syntax/ast.ts';

/** The modules that a file imports. The library's functions are passed over, since few of them ever run. */
function importsIn(root: AnyNode, name: string, entersFunctions: boolean): string[] {
  const names: string[] = [];
  const folders = name.split('/').slice(1, -1);
  const visit = (node: AnyNode): void => {
    if (node.tag === 'Import') names.push(...node.names.map((alias) => alias.name));
    else if (node.tag === 'ImportFrom') {
      const base = [
        ...(node.level ? folders.slice(0, folders.length + 1 - node.level) : []),
        ...(node.module ? [node.module] : []),
      ];
      names.push(...node.names.map((alias) => [...base, alias.name].join('.')));
    } else if (entersFunctions || !node.tag.endsWith('FunctionDef')) forEachChild(node, visit);
  };
  visit(root);
  return names;
}

class Gatherer {
  /** The path on disk of each of the program's own files, by its name in the archive. */
  readonly files = new Map<string, string>();
  /** The source of each file's stored code. */
  readonly compiled = new Map<string, string>();

  constructor(private readonly searchPath: readonly string[]) {}

  add(name: string, path: string): void {
    if (this.compiled.has(name)) return;
    const isOwn = name.startsWith('app/');
    const source = readFileSync(path);
    const root = parseSource(source, path, 'exec', 0);
    if (isOwn) this.files.set(name, path);
    const { text, script } = writeWithForms(compileRoot(root, path, 'exec', 0, 0, source));
    this.compiled.set(name, `()=>({text:${JSON.stringify(text)},forms:()=>${script || '({})'}})`);
    for (const module of importsIn(root, name, isOwn)) this.addModule(module.split('.'));
  }

  private addModule(parts: readonly string[]): void {
    const own = this.searchPath.find((folder) =>
      [`${parts[0]}.py`, parts[0]!].some((name) => existsSync(join(folder, name))),
    );
    const [folder, prefix] = own === undefined ? [join(settings().home, 'lib'), 'lib'] : [own, 'app'];
    if (own !== undefined && !this.files.has(`app/${parts[0]}/__init__.py`)) this.addPackageFiles(own, parts[0]!);
    for (let count = 1; count <= parts.length; count++) {
      const stem = parts.slice(0, count).join('/');
      const name = [`${stem}/__init__.py`, `${stem}.py`].find((each) => existsSync(join(folder, each)));
      if (name !== undefined) this.add(`${prefix}/${name}`, join(folder, name));
    }
  }

  /** A package goes in whole, for the modules that it imports by name and the data that it reads. */
  private addPackageFiles(folder: string, name: string): void {
    if (!existsSync(join(folder, name, '__init__.py'))) return;
    for (const entry of readdirSync(join(folder, name), { recursive: true, encoding: 'utf8' })) {
      const path = join(folder, name, entry);
      if (!/__pycache__|\.so$/.test(entry) && statSync(path).isFile())
        this.files.set(`app/${name}/${entry.replaceAll('\\', '/')}`, path);
    }
  }
}

export function compileAheadOfTime(script: string, output: string): void {
  const { home, path } = settings();
  const gatherer = new Gatherer([dirname(script), ...path]);
  const main = `app/${basename(script)}`;
  gatherer.add(main, script);
  const own = Object.fromEntries(
    [...gatherer.files].map(([name, file]) => [name, deflateRawSync(readFileSync(file)).toString('base64')]),
  );
  const library = readFileSync(join(home, 'embed/library.js'), 'latin1').replace('export default', 'const library =');
  const compiled = [...gatherer.compiled].map(([name, code]) => `${JSON.stringify(name)}:${code}`).join(',\n');
  const data = `archive:{...library,...${JSON.stringify(own)}},main:${JSON.stringify(main)},compiled:{\n${compiled}}`;
  writeFileSync(output, `${readFileSync(join(home, 'standalone.js'), 'utf8')}${library}glasspy.run({${data}});\n`);
}
