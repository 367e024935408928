import type { ModuleBuilder } from '../../objects/index.ts';

export function addContainers(_module: ModuleBuilder): void {}
