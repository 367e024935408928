// What the types of `itertools` have in common.
import { builtinType, type Layout, type PyIterator, type TypeBuilder } from '../../objects/index.ts';

export function toolType<Self extends PyIterator>(name: string, layout: Layout<Self>, doc: string): TypeBuilder<Self> {
  return builtinType(`itertools.${name}`, layout, doc).subclassable().iterator();
}
