import type { ModuleBuilder } from '../../objects/index.ts';

export function addNumbers(_module: ModuleBuilder): void {}
