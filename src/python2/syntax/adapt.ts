// Fits a module written in Python 3's syntax to Python 2's values. The dialect's own library is written
// that way, and so are the modules that it borrows from CPython 3.14.
import type { AnyNode, Root } from '../../syntax/ast.ts';
import { callAt, constantAt, intrinsicAt, replaceChildren } from './rewrite.ts';

/** The methods that Python 2's types lack, but such modules use. */
export const MODERN_METHODS = new Set(
  'isascii isdecimal isidentifier removeprefix removesuffix with_traceback cast'.split(' '),
);

const RENAMED_METHODS = new Map([
  ['__next__', 'next'],
  ['__bool__', '__nonzero__'],
]);

/** With `keepsBytes`, a bytes literal stays Python 3's rather than becoming a `str`. */
export function adapt(root: Root, keepsBytes: boolean): Root {
  const visit = (node: AnyNode): AnyNode => {
    if (node.tag === 'Constant') {
      const { value } = node;
      return typeof value === 'object' && value?.type === 'bytes' && !keepsBytes
        ? constantAt(node, value.latin1)
        : node;
    }
    replaceChildren(node, visit);
    // Matching is what records an exception for `sys.exc_info`.
    if (node.tag === 'ExceptHandler') node.type ??= intrinsicAt(node, 'anyException');
    if (node.tag === 'FunctionDef') node.name = RENAMED_METHODS.get(node.name) ?? node.name;
    if (node.tag !== 'Attribute' || node.ctx !== 'Load' || !MODERN_METHODS.has(node.attr)) return node;
    return callAt(node, 'modernAttribute', node.value, constantAt(node, node.attr));
  };
  return visit(root) as Root;
}
