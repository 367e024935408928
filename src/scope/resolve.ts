/**
 * Decides where each name lives. A name that a block does not bind is sought in the functions around it.
 * If a frame boundary lies between the use and the binding, the binding becomes a cell and every frame
 * in between receives it as a free variable.
 */

import { type Block, DECLARED, Use } from './block.ts';
import { errorAt } from './diagnostics.ts';
import type { Resolution } from './scope.ts';

/** The cells that a class offers to the functions within it. */
const CLASS_CELLS = new Set(['__class__', '__classdict__', '__conditional_annotations__']);

function findBinder(user: Block, name: string): Block | undefined {
  for (let block = user.parent; block?.parent; block = block.parent) {
    if (block.kind === 'class') {
      if (block !== user.frame && CLASS_CELLS.has(name)) return block;
    } else if (block.binds(name)) {
      return block;
    } else if (block.usesOf(name) & Use.global) {
      return undefined;
    }
  }
  return undefined;
}

function capture(user: Block, binder: Block, name: string): Resolution {
  if (user.frame === binder.frame) return binder.resolve(name);
  if (binder.kind !== 'class') binder.resolutions.set(name, 'cell');
  else if (name === '__class__') binder.needsClassCell = true;
  else if (name === '__classdict__') binder.needsClassDict = true;
  for (let block = user; block.frame !== binder.frame; block = block.parent!) {
    if (block === block.frame && !block.freevars.includes(name)) block.freevars.push(name);
    if (!block.symbols.has(name)) block.resolutions.set(name, 'free');
    else if (block.kind === 'class' && block !== user) block.symbols.set(name, block.usesOf(name) | Use.freeInClass);
  }
  return 'free';
}

function resolveDeclared(block: Block, name: string, uses: number): Resolution {
  if (!(uses & Use.nonlocal)) return 'globalExplicit';
  const declaration = block.declarations!.get(name)!;
  if (uses & Use.global) throw errorAt(`name '${name}' is nonlocal and global`, declaration);
  if (!block.parent) throw errorAt('nonlocal declaration not allowed at module level', declaration);
  const binder = findBinder(block, name);
  if (!binder) throw errorAt(`no binding for nonlocal '${name}' found`, declaration);
  if (binder.usesOf(name) & Use.typeParameter)
    throw errorAt(`nonlocal binding not allowed for type parameter '${name}'`, declaration);
  return capture(block, binder, name);
}

function resolveName(block: Block, name: string, uses: number): Resolution {
  if (uses & DECLARED) return resolveDeclared(block, name, uses);
  if (block.binds(name)) return 'local';
  if (block.canSeeClassScope) {
    // What the class assigns hides outer functions' variables, even while it is not yet assigned.
    let owner = block;
    while (owner.kind !== 'class') owner = owner.parent!;
    if (owner.usesOf(name) & Use.global) return 'globalExplicit';
    if (owner.binds(name)) return 'globalImplicit';
  }
  const binder = findBinder(block, name);
  return binder ? capture(block, binder, name) : 'globalImplicit';
}

/** Gathers the own variables of the comprehensions inlined into a frame, and whether each is a cell. */
function gatherInlined(block: Block, variables: Map<string, boolean>): Map<string, boolean> {
  for (const child of block.children) {
    if (child.kind !== 'inlined') continue;
    for (const name of child.symbols.keys()) {
      if (child.binds(name)) variables.set(name, variables.get(name) || child.resolve(name) === 'cell');
    }
    gatherInlined(child, variables);
  }
  return variables;
}

function listVariables(block: Block): void {
  const inlined = gatherInlined(block, new Map());
  const cells = new Set<string>();
  for (const [name, isCell] of inlined) {
    if (!isCell) continue;
    cells.add(name);
    // A frame has one slot per name, so its own variable of that name is a cell too.
    if (block.isFunctionLike && block.binds(name)) block.resolutions.set(name, 'cell');
  }
  for (const [name, resolution] of block.resolutions) if (resolution === 'cell') cells.add(name);
  for (const name of block.accessed) {
    const isFast = block.isFunctionLike && (block.resolve(name) === 'local' || block.usesOf(name) & Use.parameter);
    if (isFast || inlined.has(name)) block.varnames.push(name);
  }
  block.cellvars = [...block.varnames.filter((name) => cells.delete(name)), ...[...cells].sort()];
  if (block.needsClassCell) block.cellvars.push('__class__');
  if (block.needsClassDict) block.cellvars.push('__classdict__');
  if (block.hasConditionalAnnotations && block.kind === 'class') block.cellvars.push('__conditional_annotations__');
  block.freevars.sort();
  if (block.kind === 'class') block.staticAttributes = [...new Set(block.staticAttributes)].sort();
}

/** An inlined comprehension shares its frame's variables, and some of those became cells after it was resolved. */
function refreshInlined(block: Block): void {
  for (const child of block.children) {
    if (child.kind !== 'inlined') continue;
    for (const [name, resolution] of child.resolutions) {
      if (resolution === 'local' && !child.binds(name))
        child.resolutions.set(name, findBinder(child, name)!.resolve(name));
    }
    refreshInlined(child);
  }
}

export function resolveBlock(block: Block): void {
  for (const [name, uses] of block.symbols) block.resolutions.set(name, resolveName(block, name, uses));
  for (const child of block.children) resolveBlock(child);
  if (block.kind === 'inlined') return;
  listVariables(block);
  refreshInlined(block);
}
