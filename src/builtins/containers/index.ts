// The containers, and the built-in functions that iterate.
import { dictType, listType, sliceType, tupleType, type ModuleBuilder } from '../../objects/index.ts';
import './dict.ts';
import './list.ts';
import './slice.ts';
import './tuple.ts';
import { enumerateType, filterType, mapType, reversedType, zipType } from './adapters.ts';
import { addIteration } from './iteration.ts';
import { rangeType } from './range.ts';
import { frozenSetType, setType } from './set.ts';

export function addContainers(module: ModuleBuilder): void {
  module.types(listType, tupleType, dictType, setType, frozenSetType, rangeType, sliceType);
  module.types(enumerateType, filterType, mapType, reversedType, zipType);
  addIteration(module);
}
