/** The module `_ast`, and the conversions that `compile()` needs. */

import { nativeModule } from '../../objects/index.ts';
import { CompileFlag } from '../../syntax/flags.ts';
import { nodeClasses } from './classes.ts';

export { isAstObject, objectToAst } from './from-object.ts';
export { optimizeTree } from './optimize.ts';
export { astToObject } from './to-object.ts';

export default nativeModule('_ast', 'The classes of syntax tree nodes.', (module) => {
  module.types(...nodeClasses().types.values()).values({
    PyCF_ALLOW_TOP_LEVEL_AWAIT: CompileFlag.allowTopLevelAwait,
    PyCF_ONLY_AST: CompileFlag.onlyAst,
    PyCF_TYPE_COMMENTS: CompileFlag.typeComments,
    PyCF_OPTIMIZED_AST: CompileFlag.optimizedAst | CompileFlag.onlyAst,
  });
});
