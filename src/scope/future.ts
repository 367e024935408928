/** Reads the `from __future__` imports that open a module. */

import type { Node, Root, Statement } from '../syntax/ast.ts';
import { CompileFlag } from '../syntax/flags.ts';
import { errorAt } from './diagnostics.ts';

/** Features that are always on have no flag. */
const FEATURES = new Map<string, number>([
  ...'nested_scopes generators division absolute_import with_statement print_function unicode_literals generator_stop'
    .split(' ')
    .map((name) => [name, 0] as const),
  ['barry_as_FLUFL', CompileFlag.futureBarryAsBdfl],
  ['annotations', CompileFlag.futureAnnotations],
]);

/** Every `CO_FUTURE_*` bit. */
const FUTURE_FLAGS = 0x1fe0000;

export interface Future {
  flags: number;
  /** The future imports that stand where they may. */
  imports: Set<Statement>;
}

export function isFutureImport(node: Statement): node is Node<'ImportFrom'> {
  return node.tag === 'ImportFrom' && node.module === '__future__' && !node.level;
}

function isDocstring(node: Statement | undefined): boolean {
  return node?.tag === 'Expr' && node.value.tag === 'Constant' && typeof node.value.value === 'string';
}

export function readFuture(root: Root, inheritedFlags: number): Future {
  const future: Future = { flags: inheritedFlags & FUTURE_FLAGS, imports: new Set() };
  if (root.tag !== 'Module' && root.tag !== 'Interactive') return future;
  for (const statement of root.body.slice(isDocstring(root.body[0]) ? 1 : 0)) {
    if (!isFutureImport(statement)) break;
    future.imports.add(statement);
    for (const alias of statement.names) {
      const flag = FEATURES.get(alias.name);
      if (flag === undefined)
        throw errorAt(alias.name === 'braces' ? 'not a chance' : `future feature ${alias.name} is not defined`, alias);
      future.flags |= flag;
    }
  }
  return future;
}
