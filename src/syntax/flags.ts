/** The bits of the `flags` argument of `compile()`, with CPython's values. */
export const CompileFlag = {
  dontImplyDedent: 0x200,
  onlyAst: 0x400,
  ignoreCookie: 0x800,
  typeComments: 0x1000,
  allowTopLevelAwait: 0x2000,
  allowIncompleteInput: 0x4000,
  optimizedAst: 0x8000,
  futureBarryAsBdfl: 0x400000,
  futureAnnotations: 0x1000000,
} as const;

/** Marks a tree that was lowered from Python 2, and the code made from it. `compile()` does not take it. */
export const PYTHON2_FLAG = 0x10000000;
