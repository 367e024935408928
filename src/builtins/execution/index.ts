import type { ModuleBuilder } from '../../objects/index.ts';

export function addExecution(_module: ModuleBuilder): void {}
