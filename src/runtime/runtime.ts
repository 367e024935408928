// The helpers as one object: the `R` of generated code. A dialect may replace some before any code runs.
import { setType } from '../builtins/containers/set.ts';
import { Kind } from '../compiler/ir/kinds.ts';
import { dictType, generatorType, listType, tupleType } from '../objects/index.ts';
import * as helpers from './helpers.ts';
import type { Python2Helpers } from './helpers.ts';

export const runtime = { ...helpers, ...({} as Python2Helpers) };

// Generated code indexes the `items` of whatever has this mark. A subclass does not inherit it.
for (const type of [listType, tupleType]) type.setCached('indexed$', true);

listType.kind = Kind.list;
tupleType.kind = Kind.tuple;
dictType.kind = Kind.dict;
setType.kind = Kind.set;
generatorType.kind = Kind.generator;
