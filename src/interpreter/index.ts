// An interpreter's life: starting it, compiling and running code in it, and ending it.
export { compileSource, type SourceWarning } from './compile.ts';
export { compileModule, type CachedCode, type CodeCache, type ModuleSource } from './code-cache.ts';
export { whenImported } from './importing/index.ts';
export { finalize, mainNamespace, startInterpreter } from './lifecycle.ts';
export { runReporting } from './uncaught.ts';
