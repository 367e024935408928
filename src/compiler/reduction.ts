// `(a * b + c) & mask` and `(a * b + c) % modulus`. When the product of two ints is too long for a
// double, its temporary is left `undefined` and the work is put off to the last operator, which needs
// only part of it. Nothing can tell, since multiplying ints runs no Python code.
import type { Expression, Node } from '../syntax/ast.ts';
import { operateOn } from './arithmetic.ts';
import { expression } from './expressions.ts';
import type { Writer } from './writer.ts';

const isProduct = (node: Expression): node is Node<'BinOp'> => node.tag === 'BinOp' && node.op === 'Mult';

/** The code for `node` if it has that form. */
export function reducedProduct(writer: Writer, node: Node<'BinOp'>): string | undefined {
  const { op, left } = node;
  if (op !== 'BitAnd' && op !== 'Mod') return undefined;
  const sum = left.tag === 'BinOp' && left.op === 'Add' ? left : undefined;
  const isAddendFirst = sum !== undefined && !isProduct(sum.left);
  const product = sum === undefined ? left : isAddendFirst ? sum.right : sum.left;
  if (!isProduct(product)) return undefined;

  let addend = isAddendFirst ? expression(writer, sum.left) : '0';
  const a = expression(writer, product.left);
  const b = expression(writer, product.right);
  const areInts = `${writer.call('isInt', a)}&&${writer.call('isInt', b)}`;
  const value = writer.save(
    operateOn(writer, product, 'Mult', false, a, b, (general) => `${areInts}?undefined:${general}`),
  );
  if (sum !== undefined) {
    if (!isAddendFirst) addend = expression(writer, sum.right);
    const [first, second] = isAddendFirst ? [addend, value] : [value, addend];
    writer.emit(
      `if(${value}!==undefined||!${writer.call('isInt', addend)}){${value}??=${writer.call('multiplyAdd', a, b, 0)};` +
        `${value}=${operateOn(writer, sum, 'Add', false, first, second)}}`,
    );
  }
  const limit = expression(writer, node.right);
  const deferred = writer.callAt(node, op === 'Mod' ? 'reduceProduct' : 'maskProduct', a, b, addend, limit);
  return `${value}===undefined?${deferred}:${operateOn(writer, node, op, false, value, limit)}`;
}
