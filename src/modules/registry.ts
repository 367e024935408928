// The native modules that can be imported. It is filled from index.ts by whoever starts interpreters,
// so that a page can load the modules with the library, apart from the core.
import { type NativeModule, type PyModule } from '../objects/index.ts';

export const nativeModules: Record<string, () => { default: NativeModule }> = {};

/** What gives a module of the library its native short cuts, by the module's name. See objects/accelerators.ts. */
export const accelerators: Record<string, () => { default: (module: PyModule) => void }> = {};
