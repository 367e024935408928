// `_typing`: the parts of `typing` that the syntax needs.
import { genericType } from '../builtins/classes/typing/generic.ts';
import {
  NoDefault,
  paramSpecArgsType,
  paramSpecKwargsType,
  paramSpecType,
  typeVarTupleType,
  typeVarType,
} from '../builtins/classes/typing/parameters.ts';
import { typeAliasType } from '../builtins/classes/typing/type-alias.ts';
import { unionType } from '../builtins/classes/typing/union.ts';
import { nativeModule } from '../objects/index.ts';

export default nativeModule('_typing', 'The native parts of the typing module.', (module) => {
  module
    .function('_idfunc(x, /)', 'Give back the argument.', (value) => value)
    .types(
      typeVarType,
      typeVarTupleType,
      paramSpecType,
      paramSpecArgsType,
      paramSpecKwargsType,
      typeAliasType,
      genericType,
      unionType,
    )
    .value('NoDefault', NoDefault);
});
