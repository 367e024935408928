/**
 * Walks expressions and records how each block uses each name. Children are visited in the order of
 * their evaluation, which gives `co_varnames` its order.
 */

import {
  allParameters,
  type Arguments,
  type Comprehension,
  type ComprehensionNode,
  type Expression,
  type Keyword,
  type Node,
  type Span,
} from '../syntax/ast.ts';
import { describeExpression } from '../syntax/describe.ts';
import { CompileFlag, PYTHON2_FLAG } from '../syntax/flags.ts';
import { Block, DECLARED, Use } from './block.ts';
import { Diagnostics, errorAt } from './diagnostics.ts';
import { checkCall, checkComparison, checkKeywords, checkSubscript, checkUnpacking } from './expression-checks.ts';
import type { ScopeKind } from './scope.ts';

const COMPREHENSION_NAMES = {
  ListComp: '<listcomp>',
  SetComp: '<setcomp>',
  DictComp: '<dictcomp>',
  GeneratorExp: '<genexpr>',
};

/** The blocks into which a comprehension cannot assign. */
const CLOSED_TO_ASSIGNMENT: Partial<Record<ScopeKind, string>> = {
  class: 'in a class body',
  annotation: 'within an annotation',
  typeParameters: 'within the definition of a generic',
  typeAlias: 'in a type alias',
  typeVariable: 'in a TypeVar bound',
};

export class ExpressionCollector {
  readonly top = new Block('module', '<module>', null, 0);
  readonly diagnostics = new Diagnostics();
  /** The block of each node's body. */
  readonly bodies = new Map<object, Block>();
  protected readonly flags: number;
  protected block = this.top;
  /** The block whose names are not looked up, because it is the annotation of a local variable. */
  protected unevaluated: Block | undefined;
  /** The comprehension whose loop target is being visited. */
  private iterating: Block | undefined;
  private iterableDepth = 0;

  constructor(flags: number) {
    this.flags = flags;
  }

  protected enter(kind: ScopeKind, name: string, at: Span): Block {
    const block = new Block(kind, name, this.block, at.lineno);
    this.block.children.push(block);
    return (this.block = block);
  }

  protected leave(): void {
    this.block = this.block.parent!;
  }

  protected record(name: string, use: number, at: Span, block = this.block): void {
    const mangled = block.mangle(name);
    const earlier = block.usesOf(mangled);
    if (earlier & use & Use.parameter) throw errorAt(`duplicate argument '${name}' in function definition`, at);
    if (earlier & use & Use.typeParameter) throw errorAt(`duplicate type parameter '${name}'`, at);
    let uses = earlier | use;
    if (block === this.iterating) {
      if (uses & DECLARED)
        throw errorAt(`comprehension inner loop cannot rebind assignment expression target '${name}'`, at);
      uses |= Use.iterationVariable;
    }
    block.symbols.set(mangled, uses);
    if (!(use & Use.annotated)) block.frame.accessed.add(mangled);
  }

  protected bind(name: string, at: Span, use: number = Use.assigned): void {
    this.checkAssignable(name, at);
    this.record(name, use, at);
  }

  protected checkAssignable(name: string | null, at: Span, verb = 'assign to'): void {
    if (name === '__debug__') throw errorAt(`cannot ${verb} __debug__`, at);
  }

  protected declare(name: string, use: number, at: Span): void {
    const { block, top } = this;
    const mangled = block.mangle(name);
    block.symbols.set(mangled, block.usesOf(mangled) | use);
    if (use === Use.global) top.symbols.set(mangled, top.usesOf(mangled) | use);
    block.declarations ??= new Map();
    if (!block.declarations.has(mangled)) block.declarations.set(mangled, at);
  }

  protected expressions(nodes: readonly (Expression | null)[]): void {
    for (const node of nodes) if (node) this.expression(node);
  }

  /** Visits an expression in a place where it may be starred. */
  protected item(node: Expression): void {
    this.expression(node.tag === 'Starred' ? node.value : node);
  }

  protected callArguments(args: Expression[], keywords: Keyword[]): void {
    checkKeywords(keywords, this.diagnostics);
    for (const argument of args) this.item(argument);
    for (const keyword of keywords) {
      this.checkAssignable(keyword.arg, keyword);
      this.expression(keyword.value);
    }
  }

  expression(node: Expression): void {
    switch (node.tag) {
      case 'Name':
        return this.name(node);
      case 'Constant':
        return;
      case 'Attribute':
        if (node.ctx !== 'Load') this.attributeTarget(node);
        return this.expression(node.value);
      case 'Call':
        checkCall(node, this.diagnostics);
        this.expression(node.func);
        return this.callArguments(node.args, node.keywords);
      case 'Subscript':
        if (node.ctx === 'Load') checkSubscript(node, this.diagnostics);
        this.expression(node.value);
        return this.expression(node.slice);
      case 'BinOp':
        this.expression(node.left);
        return this.expression(node.right);
      case 'Compare':
        checkComparison(node, this.diagnostics);
        this.expression(node.left);
        return this.expressions(node.comparators);
      case 'UnaryOp':
        return this.expression(node.operand);
      case 'BoolOp':
      case 'JoinedStr':
      case 'TemplateStr':
        return this.expressions(node.values);
      case 'List':
      case 'Tuple':
      case 'Set':
        if (node.tag !== 'Set' && node.ctx === 'Store') checkUnpacking(node, this.diagnostics);
        for (const element of node.elts) this.item(element);
        return;
      case 'Dict':
        return node.keys.forEach((key, index) => this.expressions([key, node.values[index]]));
      case 'IfExp':
        return this.expressions([node.test, node.body, node.orelse]);
      case 'Slice':
        return this.expressions([node.lower, node.upper, node.step]);
      case 'FormattedValue':
      case 'Interpolation':
        return this.expressions([node.value, node.format_spec]);
      case 'Starred':
        this.diagnostics.error(
          node.ctx === 'Store'
            ? 'starred assignment target must be in a list or tuple'
            : "can't use starred expression here",
          node,
        );
        return this.expression(node.value);
      case 'Lambda':
        return this.lambda(node);
      case 'ListComp':
      case 'SetComp':
      case 'DictComp':
      case 'GeneratorExp':
        return this.comprehension(node);
      case 'NamedExpr':
        return this.namedExpression(node);
      case 'Await':
        return this.awaitExpression(node);
      case 'Yield':
      case 'YieldFrom':
        return this.yieldExpression(node);
    }
  }

  private name(node: Node<'Name'>): void {
    if (this.block === this.unevaluated) return;
    if (node.ctx !== 'Load') this.checkAssignable(node.id, node, node.ctx === 'Del' ? 'delete' : 'assign to');
    this.record(node.id, node.ctx === 'Load' ? Use.read : Use.assigned, node);
    if (node.id === 'super' && node.ctx === 'Load' && this.block.isFunctionLike && !(this.flags & PYTHON2_FLAG))
      this.record('__class__', Use.read, node);
  }

  private attributeTarget(node: Node<'Attribute'>): void {
    this.checkAssignable(node.attr, node, node.ctx === 'Del' ? 'delete' : 'assign to');
    if (node.ctx !== 'Store' || node.value.tag !== 'Name' || node.value.id !== 'self') return;
    let owner = this.block.frame.parent;
    while (owner && owner.kind !== 'class') owner = owner.parent;
    owner?.staticAttributes.push(node.attr);
  }

  protected defaults(args: Arguments): void {
    this.expressions(args.defaults);
    this.expressions(args.kw_defaults);
  }

  protected parameters(args: Arguments): void {
    for (const parameter of allParameters(args)) this.bind(parameter.arg, parameter, Use.parameter);
  }

  private lambda(node: Node<'Lambda'>): void {
    this.defaults(node.args);
    this.bodies.set(node, this.enter('function', '<lambda>', node));
    this.parameters(node.args);
    this.expression(node.body);
    this.leave();
  }

  private comprehension(node: ComprehensionNode): void {
    if (node.tag === 'ListComp' && this.flags & PYTHON2_FLAG) {
      for (const { iter, target, ifs } of node.generators) this.expressions([iter, target, ...ifs]);
      return this.expression(node.elt);
    }
    const isGenerator = node.tag === 'GeneratorExp';
    this.iterable(node.generators[0]);
    const isInlined = !isGenerator && !this.block.canSeeClassScope;
    const block = this.enter(isInlined ? 'inlined' : 'function', COMPREHENSION_NAMES[node.tag], node);
    this.bodies.set(node, block);
    block.comprehension = describeExpression(node);
    block.isGenerator = isGenerator;
    if (!isInlined) this.record('.0', Use.parameter, node);
    for (const [index, clause] of node.generators.entries()) {
      const { iterating } = this;
      this.iterating = block;
      this.expression(clause.target);
      this.iterating = iterating;
      if (index > 0) this.iterable(clause);
      this.expressions(clause.ifs);
      if (clause.is_async) block.isCoroutine = true;
    }
    this.expressions(node.tag === 'DictComp' ? [node.key, node.value] : [node.elt]);
    this.leave();
    if (!block.isCoroutine || isGenerator) return;
    if (!this.block.comprehension && !this.mayAwait())
      throw errorAt('asynchronous comprehension outside of an asynchronous function', node);
    this.block.isCoroutine = true;
  }

  private iterable({ iter }: Comprehension): void {
    this.iterableDepth++;
    this.expression(iter);
    this.iterableDepth--;
  }

  private namedExpression(node: Node<'NamedExpr'>): void {
    this.refuseInLazyBlock('named expression', node);
    if (this.iterableDepth > 0)
      throw errorAt('assignment expression cannot be used in a comprehension iterable expression', node);
    this.expression(node.value);
    if (this.block.comprehension && node.target.tag === 'Name') this.bindOutsideComprehension(node.target);
    this.expression(node.target);
  }

  private bindOutsideComprehension(target: Node<'Name'>): void {
    const mangled = this.block.mangle(target.id);
    let owner = this.block;
    for (; owner.comprehension; owner = owner.parent!) {
      const uses = owner.usesOf(mangled);
      if (uses & Use.iterationVariable && uses & Use.assigned) {
        throw errorAt(`assignment expression cannot rebind comprehension iteration variable '${target.id}'`, target);
      }
    }
    const place = CLOSED_TO_ASSIGNMENT[owner.kind];
    if (place) throw errorAt(`assignment expression within a comprehension cannot be used ${place}`, target);
    this.declare(
      target.id,
      owner.kind === 'module' || owner.usesOf(mangled) & Use.global ? Use.global : Use.nonlocal,
      target,
    );
    if (owner.kind !== 'module') this.record(target.id, Use.assigned, target, owner);
  }

  private refuseInLazyBlock(what: string, at: Span): void {
    if (this.block.lazyContext) throw errorAt(`${what} cannot be used within ${this.block.lazyContext}`, at);
  }

  protected mayAwait(): boolean {
    return this.block.kind === 'module' ? (this.flags & CompileFlag.allowTopLevelAwait) !== 0 : this.block.isCoroutine;
  }

  private awaitExpression(node: Node<'Await'>): void {
    this.refuseInLazyBlock('await expression', node);
    if (!this.block.comprehension && !this.mayAwait())
      throw errorAt(`'await' outside ${this.block.isFunctionLike ? 'async ' : ''}function`, node);
    this.expression(node.value);
    this.block.isCoroutine = true;
  }

  private yieldExpression(node: Node<'Yield' | 'YieldFrom'>): void {
    const { block } = this;
    this.refuseInLazyBlock('yield expression', node);
    if (!block.isFunctionLike)
      this.diagnostics.error(`'${node.tag === 'Yield' ? 'yield' : 'yield from'}' outside function`, node);
    else if (node.tag === 'YieldFrom' && block.isCoroutine)
      this.diagnostics.error("'yield from' inside async function", node);
    if (node.value) this.expression(node.value);
    if (block.comprehension) throw errorAt(`'yield' inside ${block.comprehension}`, node);
    block.isGenerator = true;
  }
}
