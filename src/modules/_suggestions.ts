/** The module `_suggestions`, which `traceback` asks for its "Did you mean" hints. */

import { asText, closestName, makeStr, nativeModule, None, PyList, typeError } from '../objects/index.ts';

export default nativeModule('_suggestions', 'Finds the name closest to a misspelt one.', (module) => {
  module.function(
    '_generate_suggestions(candidates, item: text, /)',
    'The candidate closest to item, or None.',
    (candidates, item) => {
      if (!(candidates instanceof PyList) || candidates.pyType.isHeap) throw typeError('candidates must be a list');
      const names = candidates.items.map((candidate) => {
        const name = asText(candidate);
        if (name === undefined) throw typeError("all elements in 'candidates' must be strings");
        return name;
      });
      const closest = closestName(item, names);
      return closest === undefined ? None : makeStr(closest);
    },
  );
});
