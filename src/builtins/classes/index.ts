import type { ModuleBuilder } from '../../objects/index.ts';

export function addClasses(_module: ModuleBuilder): void {}
