// The native modules that can be imported. It is filled from index.ts by whoever starts interpreters,
// so that a page can load the modules with the library, apart from the core.
import type { NativeModule } from '../objects/index.ts';

export const nativeModules: Record<string, () => { default: NativeModule }> = {};
