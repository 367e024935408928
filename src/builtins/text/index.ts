import type { ModuleBuilder } from '../../objects/index.ts';

export function addText(_module: ModuleBuilder): void {}
