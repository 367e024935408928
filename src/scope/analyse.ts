/**
 * Scope analysis. One walk collects how each block uses each name, and a second over the blocks resolves
 * them. Every fault that CPython reports after parsing is raised here, so code generation cannot fail.
 */

import type { Root } from '../syntax/ast.ts';
import { SourceError } from '../syntax/source-error.ts';
import type { Block } from './block.ts';
import { type Future, readFuture } from './future.ts';
import { resolveBlock } from './resolve.ts';
import type { AnalysisOptions, ScopeTable } from './scope.ts';
import { StatementCollector } from './statement-collector.ts';

function collect(root: Root, flags: number, future: Future): StatementCollector {
  const collector = new StatementCollector(flags, future);
  try {
    if (root.tag === 'Expression') collector.expression(root.body);
    else if (root.tag !== 'FunctionType') collector.body(root.body);
    resolveBlock(collector.top);
  } catch (thrown) {
    throw thrown instanceof RangeError
      ? new SourceError('RecursionError', 'maximum recursion depth exceeded during compilation')
      : thrown;
  }
  return collector;
}

/** The symbol table alone, for the `symtable` module: faults that only code generation meets are overlooked. */
export function buildSymbolTable(root: Root): Block {
  return collect(root, 0, readFuture(root, 0)).top;
}

export function analyseScopes(root: Root, { flags = 0, warn }: AnalysisOptions = {}): ScopeTable {
  const future = readFuture(root, flags);
  const collector = collect(root, flags, future);
  const { top, bodies, typeParameterBlocks, signatureBlocks, boundBlocks, defaultBlocks } = collector;
  collector.diagnostics.report(warn);
  return {
    top,
    futureFlags: future.flags,
    scopeOf: (node) => bodies.get(node)!,
    typeParametersOf: (node) => typeParameterBlocks.get(node),
    annotationsOf: (node) =>
      node === root
        ? top.annotations
        : node.tag === 'ClassDef'
          ? bodies.get(node)!.annotations
          : signatureBlocks.get(node),
    boundOf: (parameter) => boundBlocks.get(parameter),
    defaultOf: (parameter) => defaultBlocks.get(parameter),
  };
}
