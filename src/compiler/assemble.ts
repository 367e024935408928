// Puts a unit's JavaScript together: the entry that takes its arguments and its frame, around its body.
import { CodeFlag, ENTERED_SLOTS, FIELD_SLOTS } from '../objects/index.ts';
import { NOT_A_FLOAT } from './constants.ts';
import { exit } from './control.ts';
import { gatherFacts } from './facts.ts';

import type { Compilation, Definition, Generated, Unit } from './unit.ts';
import { slotField } from './variables.ts';
import { quote, Writer } from './writer.ts';

const numbered = (prefix: string, from: number, to: number): string[] =>
  Array.from({ length: to - from }, (_, i) => prefix + (from + i));

function parameterCount({ description: { argumentCount, keywordOnlyCount, flags } }: Definition): number {
  return argumentCount + keywordOnlyCount + (flags & CodeFlag.varargs ? 1 : 0) + (flags & CodeFlag.varKeywords ? 1 : 0);
}

/** Fills in the parameters that a fixed-arity call leaves out. */
function defaults(writer: Writer): string {
  const { argumentCount, keywordOnlyCount, defaultCount, varnames, flags } = writer.definition.description;
  let code = '';
  let slot = argumentCount - defaultCount;
  for (; slot < argumentCount; slot++) code += `v${slot}??=this.defaultAt(${argumentCount - slot});`;
  for (; slot < argumentCount + keywordOnlyCount; slot++)
    code += `v${slot}??=this.keywordDefault(${quote(varnames[slot]!)});`;
  if (flags & CodeFlag.varargs) code += `v${slot++}??=${writer.helper('emptyTuple')};`;
  if (flags & CodeFlag.varKeywords) code += `v${slot}??=new ${writer.call('PyDict')};`;
  return code;
}

/** Gives every slot of the frame its first content, since a pooled record holds an earlier call's. */
function fillFrame(writer: Writer, parameters: number): string {
  const { all, floatCount } = writer.variables;
  const isEntered = !writer.isSuspendable && !writer.facts.isObserved;
  let code = writer.isFunction ? '' : 'F.namespace=N;';
  if (all.length > FIELD_SLOTS) code += `var M=F.more=new Array(${all.length - FIELD_SLOTS});`;
  if (floatCount > 0) code += `var D=F.floats??=${writer.call('makeFloats')};`;
  all.forEach(({ isCell, isHidden, floatIndex }, slot) => {
    const given = slot < parameters ? `v${slot}` : 'undefined';
    if (isCell && !isHidden) code += `${slotField(slot)}=v${slot}=new ${writer.call('PyCell', given)};`;
    else if (
      slot < parameters
        ? !isEntered || slot >= ENTERED_SLOTS
        : slot < FIELD_SLOTS && !isEntered && !writer.isSuspendable
    )
      code += `${slotField(slot)}=${given};`;
    if (floatIndex >= 0)
      code += `var f${slot}=D[${floatIndex}]=${slot < parameters ? writer.call('floatOf', given) : NOT_A_FLOAT};`;
  });
  return code;
}

function entry(writer: Writer, body: string): string {
  const { definition, variables, facts } = writer;
  const count = parameterCount(definition);
  const parameters = writer.isFunction ? numbered('v', 0, count).join() : 'N';
  const locals = `var ${[...(facts.isObserved ? ['j=0', 'q'] : []), 'n', 'm', 'o', ...numbered('v', count, variables.all.length), ...numbered('t', 0, writer.temporaryCount)].join()};`;
  const hasClosure = definition.scope.freevars.length > 0;
  const divert = facts.isObserved ? '' : `return ${writer.call('observedEntry', 'this', `[${parameters}]`)}`;
  const countDown = `if(${writer.call('countDown')})${divert};`;
  // The name is for JavaScript profilers.
  const name = `$${definition.description.name.replace(/\W/g, '')}`;
  // Parentheses around a function make the engine compile it at once, instead of scanning it now and again at the call.
  const start = `function ${name}(${parameters}){${locals}${defaults(writer)}${hasClosure ? 'const C=this.closure;' : ''}`;
  if (!writer.isSuspendable) {
    const enter = facts.isObserved
      ? `const F=${writer.call('enterObservedFrame', 'this')};`
      : `const F=${writer.call('enterFrame', 'this', variables.all.length, ...numbered('v', 0, Math.min(count, ENTERED_SLOTS)))};if(F===undefined)${divert};`;
    const observed = (): string =>
      `F.floats=undefined;${writer.call('enterObserved', 'F')};try{${body}}catch(e){throw ${writer.call('unwindObserved', 'e', 'F')}}`;
    return `return(${start}${enter}${fillFrame(writer, count)}${facts.isObserved ? observed() : body}})`;
  }
  const prepare = `${start}${countDown}const F=new ${writer.call('PyFrame', 'this', 0)};${fillFrame(writer, count)}`;
  const restore = `${hasClosure ? 'const C=F.owner.closure;' : ''}${variables.all.length > FIELD_SLOTS ? 'const M=F.more;' : ''}`;
  if (facts.resumePoints !== undefined) {
    const step = `(function ${name}(self,sent,thrown){if(thrown!==undefined)throw thrown;${locals}var r=self.body;const F=self.frame;${restore}${body}})`;
    return `var step=${step};return(${prepare}return ${writer.call('startMachine', 'F', 'step')}})`;
  }
  const carried = variables.all.flatMap(({ isCell, floatIndex }, slot) => [
    ...(slot < count || isCell ? [`v${slot}`] : []),
    ...(floatIndex >= 0 ? [`f${slot}`] : []),
  ]);
  const passed = ['F', ...carried, ...(variables.floatCount > 0 ? ['D'] : [])].join();
  const generator = writer.call('startGenerator', 'F', `body(${passed})`);
  return `var body=(function*${name}(${passed}){${locals}${restore}${body}});return(${prepare}return ${facts.isObserved ? writer.call('observeResumable', generator) : generator}})`;
}

function generate(
  compilation: Compilation,
  definition: Definition,
  firstSite: number | undefined,
): ReturnType<Unit['generate']> {
  const writer = new Writer(
    compilation,
    definition,
    gatherFacts(definition, compilation, firstSite !== undefined),
    firstSite ?? 0,
  );
  for (let slot = 0; slot < parameterCount(definition); slot++) writer.variables.markBound(slot);
  definition.write(writer);
  exit(writer, 'return', writer.helper('None'));
  const code = entry(writer, writer.code.join(''));
  const bindings = [...writer.bindings].map(([value, name]) => `,${name}=${value}`).join('');
  const generated: Generated = {
    // Unlike `const`, `var` needs no check at each use that it has been set.
    source: `"use strict";var{${['S', ...writer.helpers].join()}}=R${bindings};${code}`,
    constants: writer.constants,
    names: [...writer.names],
    variables: writer.variables.all,
    positions: writer.positions,
    readsFrame: writer.facts.isResident,
  };
  return { generated, children: writer.children.map((child) => unitOf(compilation, child)) };
}

export function unitOf(compilation: Compilation, definition: Definition): Unit {
  return { description: definition.description, generate: (firstSite) => generate(compilation, definition, firstSite) };
}
