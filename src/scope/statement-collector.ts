/** Walks statements, recording the names they bind and checking where control may flow. */

import type { Node, Pattern, Span, Statement } from '../syntax/ast.ts';
import { Use } from './block.ts';
import { DefinitionCollector } from './definition-collector.ts';
import { errorAt } from './diagnostics.ts';
import { checkAssertion } from './expression-checks.ts';
import { type Future, isFutureImport } from './future.ts';
import { checkPatterns } from './pattern-checks.ts';

/** A construct around the current statement. A `branch` is one that needs no cleaning up on the way out. */
type Region = 'loop' | 'finally' | 'except*' | 'guarded' | 'branch';

const MAX_NESTED_REGIONS = 21;

export class StatementCollector extends DefinitionCollector {
  private readonly future: Future;
  /** Those within the current function or class, innermost last. */
  private regions: Region[] = [];

  constructor(flags: number, future: Future) {
    super(flags | future.flags);
    this.future = future;
  }

  body(statements: Statement[]): void {
    const { regions } = this;
    this.regions = [];
    for (const statement of statements) this.statement(statement);
    this.regions = regions;
  }

  private open(region: Region, at: Span): void {
    const { regions } = this;
    regions.push(region);
    if (
      regions.length > MAX_NESTED_REGIONS &&
      regions.filter((kind) => kind !== 'branch').length > MAX_NESTED_REGIONS
    ) {
      this.diagnostics.error('too many statically nested blocks', at);
    }
  }

  private within(region: Region, at: Span, statements: Statement[]): void {
    this.open(region, at);
    for (const statement of statements) this.statement(statement);
    this.regions.pop();
  }

  private statement(node: Statement): void {
    switch (node.tag) {
      case 'Expr':
        return this.expression(node.value);
      case 'Assign':
        this.expression(node.value);
        return this.expressions(node.targets);
      case 'AugAssign':
        // Updating an attribute does not make it one of a class's static attributes.
        if (node.target.tag === 'Attribute') this.checkAssignable(node.target.attr, node.target);
        return this.expressions([node.target.tag === 'Attribute' ? node.target.value : node.target, node.value]);
      case 'AnnAssign':
        return this.annotatedAssignment(node, this.regions.length > 0);
      case 'Return':
        return this.returnStatement(node);
      case 'If':
        return this.ifStatement(node);
      case 'FunctionDef':
      case 'AsyncFunctionDef':
        return this.functionDefinition(node);
      case 'ClassDef':
        return this.classDefinition(node);
      case 'TypeAlias':
        return this.typeAlias(node);
      case 'For':
      case 'AsyncFor':
      case 'While':
        if (node.tag === 'AsyncFor') this.requireAsync('for', node);
        this.expressions(node.tag === 'While' ? [node.test] : [node.iter, node.target]);
        this.within('loop', node, node.body);
        return this.within('branch', node, node.orelse);
      case 'With':
      case 'AsyncWith':
        return this.withStatement(node);
      case 'Try':
      case 'TryStar':
        return this.tryStatement(node);
      case 'Match':
        return this.matchStatement(node);
      case 'Raise':
        return this.expressions([node.exc, node.cause]);
      case 'Assert':
        checkAssertion(node, this.diagnostics);
        return this.expressions([node.test, node.msg]);
      case 'Delete':
        return this.expressions(node.targets);
      case 'Import':
      case 'ImportFrom':
        return this.importStatement(node);
      case 'Global':
      case 'Nonlocal':
        return this.declaration(node);
      case 'Break':
      case 'Continue':
        return this.loopExit(node);
      case 'Pass':
        return;
    }
  }

  /** Follows `elif`s in a loop, because there can be thousands. */
  private ifStatement(node: Node<'If'>): void {
    for (let branch = node; ;) {
      this.expression(branch.test);
      this.within('branch', branch, branch.body);
      const { orelse } = branch;
      if (orelse.length !== 1 || orelse[0].tag !== 'If') return this.within('branch', branch, orelse);
      branch = orelse[0];
    }
  }

  private requireAsync(keyword: string, node: Statement): void {
    if (!this.mayAwait()) throw errorAt(`'async ${keyword}' outside async function`, node);
    this.block.isCoroutine = true;
  }

  private withStatement(node: Node<'With' | 'AsyncWith'>): void {
    if (node.tag === 'AsyncWith') this.requireAsync('with', node);
    for (const item of node.items) {
      this.expressions([item.context_expr, item.optional_vars]);
      this.open('guarded', item.context_expr);
    }
    this.within('branch', node, node.body);
    this.regions.length -= node.items.length;
  }

  private tryStatement(node: Node<'Try' | 'TryStar'>): void {
    this.open(node.finalbody.length > 0 ? 'guarded' : 'branch', node);
    this.within(node.handlers.length > 0 ? 'guarded' : 'branch', node, node.body);
    this.within('branch', node, node.orelse);
    for (const handler of node.handlers) {
      if (handler.type) this.expression(handler.type);
      else if (handler !== node.handlers.at(-1)) this.diagnostics.error("default 'except:' must be last", handler);
      if (handler.name !== null) this.bind(handler.name, handler);
      this.open('guarded', handler);
      this.within(node.tag === 'TryStar' ? 'except*' : 'guarded', handler, handler.body);
      this.regions.pop();
    }
    this.regions.pop();
    this.within('finally', node, node.finalbody);
  }

  private returnStatement(node: Node<'Return'>): void {
    const { block, diagnostics } = this;
    if (!block.isFunctionLike) diagnostics.error("'return' outside function", node);
    if (node.value) {
      if (block.isCoroutine) diagnostics.error("'return' with value in async generator", node, () => block.isGenerator);
      this.expression(node.value);
    }
    this.checkExit('return', node, this.regions);
  }

  private loopExit(node: Node<'Break' | 'Continue'>): void {
    const loop = this.regions.lastIndexOf('loop');
    this.checkExit(node.tag.toLowerCase(), node, this.regions.slice(loop + 1));
    if (loop < 0)
      this.diagnostics.error(node.tag === 'Break' ? "'break' outside loop" : "'continue' not properly in loop", node);
  }

  private checkExit(keyword: string, node: Statement, regionsLeft: Region[]): void {
    if (regionsLeft.lastIndexOf('finally') > regionsLeft.lastIndexOf('loop'))
      this.diagnostics.warning(`'${keyword}' in a 'finally' block`, node);
    if (regionsLeft.includes('except*'))
      this.diagnostics.error("'break', 'continue' and 'return' cannot appear in an except* block", node);
  }

  private importStatement(node: Node<'Import' | 'ImportFrom'>): void {
    for (const alias of node.names) {
      if (alias.name !== '*') this.bind(alias.asname ?? alias.name.split('.')[0], alias, Use.imported);
      else if (this.block.kind !== 'module') throw errorAt('import * only allowed at module level', alias);
    }
    if (isFutureImport(node) && !this.future.imports.has(node))
      throw errorAt('from __future__ imports must occur at the beginning of the file', node);
  }

  private declaration(node: Node<'Global' | 'Nonlocal'>): void {
    const keyword = node.tag === 'Global' ? 'global' : 'nonlocal';
    for (const name of node.names) {
      const uses = this.block.usesOf(this.block.mangle(name));
      if (uses & Use.parameter) throw errorAt(`name '${name}' is parameter and ${keyword}`, node);
      if (uses & Use.read) throw errorAt(`name '${name}' is used prior to ${keyword} declaration`, node);
      if (uses & Use.annotated) throw errorAt(`annotated name '${name}' can't be ${keyword}`, node);
      if (uses & Use.assigned) throw errorAt(`name '${name}' is assigned to before ${keyword} declaration`, node);
      this.declare(name, Use[keyword], node);
    }
  }

  private matchStatement(node: Node<'Match'>): void {
    this.expression(node.subject);
    checkPatterns(node, this.diagnostics);
    for (const { pattern, guard, body } of node.cases) {
      this.pattern(pattern);
      if (guard) this.expression(guard);
      this.within('branch', node, body);
    }
  }

  private pattern(node: Pattern): void {
    if (node.tag === 'MatchValue') this.expression(node.value);
    if (node.tag === 'MatchMapping') this.expressions(node.keys);
    if (node.tag === 'MatchClass') this.expression(node.cls);
    if ('patterns' in node) for (const part of node.patterns) this.pattern(part);
    if (node.tag === 'MatchAs' && node.pattern) this.pattern(node.pattern);
    if (node.tag === 'MatchClass') {
      for (const [index, part] of node.kwd_patterns.entries()) {
        this.checkAssignable(node.kwd_attrs[index], part);
        this.pattern(part);
      }
    }
    const name = node.tag === 'MatchMapping' ? node.rest : 'name' in node ? node.name : null;
    if (name !== null) this.bind(name, node);
  }
}
