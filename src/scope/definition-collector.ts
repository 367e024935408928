/** Walks definitions, with the blocks that their annotations and type parameters are evaluated in. */

import type { Expression, FunctionNode, Node, Span, Statement, TypeParameter } from '../syntax/ast.ts';
import { CompileFlag } from '../syntax/flags.ts';
import { type Block, DECLARED, Use } from './block.ts';
import { errorAt } from './diagnostics.ts';
import { ExpressionCollector } from './expression-collector.ts';

type Generic = FunctionNode | Node<'ClassDef' | 'TypeAlias'>;

export abstract class DefinitionCollector extends ExpressionCollector {
  readonly typeParameterBlocks = new Map<object, Block>();
  readonly signatureBlocks = new Map<object, Block>();
  readonly boundBlocks = new Map<TypeParameter, Block>();
  readonly defaultBlocks = new Map<TypeParameter, Block>();

  /** Visits the statements of a function or class. */
  protected abstract body(statements: Statement[]): void;

  private enterLazy(
    kind: 'annotation' | 'typeParameters' | 'typeAlias' | 'typeVariable',
    name: string,
    context: string,
    at: Span,
  ): Block {
    const outer = this.block;
    const block = this.enter(kind, name, at);
    block.lazyContext = context;
    if (kind !== 'typeParameters') this.record('.format', Use.parameter | Use.read, at);
    // Annotations that become strings look nothing up, so they must not turn outer variables into cells.
    if (kind === 'annotation' && this.flags & CompileFlag.futureAnnotations) {
      outer.children.pop();
      block.varnames = ['.format'];
      block.resolutions.set('.format', 'local');
    } else if (outer.kind === 'class' || outer.canSeeClassScope) {
      block.canSeeClassScope = true;
      this.record('__classdict__', Use.read, at);
    }
    return block;
  }

  protected functionDefinition(node: FunctionNode): void {
    const { args } = node;
    this.expressions(node.decorator_list);
    this.defaults(args);
    this.bind(node.name, node);
    this.withTypeParameters(node, node.name, () => {
      this.signature(node);
      const block = this.enter('function', node.name, node);
      this.bodies.set(node, block);
      block.isCoroutine = node.tag === 'AsyncFunctionDef';
      this.parameters(args);
      this.body(node.body);
      this.leave();
    });
  }

  private signature(node: FunctionNode): void {
    const { posonlyargs, args, vararg, kwonlyargs, kwarg } = node.args;
    const annotations = [...posonlyargs, ...args, vararg, ...kwonlyargs, kwarg].map(
      (parameter) => parameter?.annotation,
    );
    const block = this.enterLazy('annotation', '__annotate__', 'an annotation', node);
    for (const annotation of [...annotations, node.returns]) {
      if (!annotation) continue;
      this.signatureBlocks.set(node, block);
      this.annotation(annotation, true);
    }
    this.leave();
  }

  private annotation(node: Expression, isEvaluated: boolean): void {
    const { diagnostics } = this;
    diagnostics.muted = !isEvaluated || (this.flags & CompileFlag.futureAnnotations) !== 0;
    this.item(node);
    diagnostics.muted = false;
  }

  protected classDefinition(node: Node<'ClassDef'>): void {
    this.expressions(node.decorator_list);
    this.withTypeParameters(node, node.name, () => {
      this.callArguments(node.bases, node.keywords);
      this.bodies.set(node, this.enter('class', node.name, node));
      if (node.type_params.length > 0) {
        this.record('__type_params__', Use.assigned, node);
        this.record('.type_params', Use.read, node);
      }
      this.body(node.body);
      this.leave();
    });
    this.bind(node.name, node);
  }

  protected typeAlias(node: Node<'TypeAlias'>): void {
    const name = node.name.tag === 'Name' ? node.name.id : '';
    this.expression(node.name);
    this.withTypeParameters(node, name, () => {
      this.bodies.set(node, this.enterLazy('typeAlias', name, 'a type alias', node));
      this.expression(node.value);
      this.leave();
    });
  }

  private withTypeParameters(node: Generic, name: string, visitDefinition: () => void): void {
    if (node.type_params.length === 0) return visitDefinition();
    const block = this.enterLazy(
      'typeParameters',
      `<generic parameters of ${name}>`,
      'the definition of a generic',
      node,
    );
    this.typeParameterBlocks.set(node, block);
    if (node.tag === 'ClassDef') {
      block.className = name;
      block.mangledNames = new Set();
    } else if (node.tag !== 'TypeAlias') {
      this.record('.defaults', Use.parameter, node);
      if (node.args.kw_defaults.some(Boolean)) this.record('.kwdefaults', Use.parameter, node);
    }
    let seenDefault = false;
    for (const parameter of node.type_params) {
      this.typeParameter(parameter);
      if (parameter.default_value) seenDefault = true;
      else if (seenDefault)
        this.diagnostics.error(
          `non-default type parameter '${parameter.name}' follows default type parameter`,
          parameter,
        );
    }
    if (node.tag === 'ClassDef')
      for (const hidden of ['.type_params', '.generic_base']) this.record(hidden, Use.assigned | Use.read, node);
    visitDefinition();
    this.leave();
  }

  private typeParameter(parameter: TypeParameter): void {
    const { name, tag, default_value } = parameter;
    if (name === '__classdict__') throw errorAt(`reserved name '${name}' cannot be used for type parameter`, parameter);
    this.block.mangledNames?.add(name);
    this.bind(name, parameter, Use.typeParameter | Use.assigned);
    if (parameter.tag === 'TypeVar' && parameter.bound) {
      const context = `a TypeVar ${parameter.bound.tag === 'Tuple' ? 'constraint' : 'bound'}`;
      this.boundBlocks.set(parameter, this.enterLazy('typeVariable', name, context, parameter.bound));
      this.expression(parameter.bound);
      this.leave();
    }
    if (default_value) {
      this.defaultBlocks.set(parameter, this.enterLazy('typeVariable', name, `a ${tag} default`, default_value));
      this.item(default_value);
      this.leave();
    }
  }

  /** `isConditional` says whether the statement may be skipped when its block runs. */
  protected annotatedAssignment(node: Node<'AnnAssign'>, isConditional: boolean): void {
    const { target } = node;
    const owner = this.block;
    if (node.value) this.expression(node.value);
    if (target.tag === 'Name' && node.simple) {
      const declared = owner.usesOf(owner.mangle(target.id)) & DECLARED;
      if (declared && owner.kind !== 'module')
        throw errorAt(`annotated name '${target.id}' can't be ${declared & Use.global ? 'global' : 'nonlocal'}`, node);
      this.bind(target.id, target, Use.annotated | Use.assigned);
    }
    if (node.value || target.tag === 'Subscript') this.expression(target);
    else if (target.tag === 'Attribute') this.expression(target.value);
    if (target.tag === 'Name' || target.tag === 'Attribute')
      this.checkAssignable(target.tag === 'Name' ? target.id : target.attr, target);

    if (owner.kind === 'module' || (owner.kind === 'class' && isConditional)) owner.hasConditionalAnnotations = true;
    this.block = owner.annotations ??= this.enterLazy('annotation', '__annotate__', 'an annotation', node.annotation);
    if (owner.hasConditionalAnnotations && owner.kind === 'class')
      this.record('__conditional_annotations__', Use.read, node);
    if (owner.kind === 'function') this.unevaluated = this.block;
    this.annotation(node.annotation, owner.kind !== 'function');
    this.leave();
  }
}
