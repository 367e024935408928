// Lets a debugger move observed code to another line, by assigning `f_lineno`.
//
// The body is left by a throw and entered again from the top, with `j` set to the line to reach and
// `q` to the line that was left. What lies before line `j` is skipped, and the statement there clears `j`.
import type { JumpBlock, Landing } from '../builtins/execution/jumps.ts';
import type { Span, Statement } from '../syntax/ast.ts';
import { firstLineOf } from './definitions.ts';
import type { Writer } from './writer.ts';

function gatherLandings(nodes: readonly Statement[], blocks: JumpBlock[], landings: Landing[]): void {
  const inner = (body: readonly Statement[], ...added: JumpBlock[]): void =>
    gatherLandings(body, [...blocks, ...added], landings);
  for (const node of nodes) {
    landings.push([firstLineOf(node), ...blocks]);
    if (node.tag === 'If' || node.tag === 'While' || node.tag === 'For' || node.tag === 'AsyncFor') {
      inner(node.body, ...(node.tag.endsWith('For') ? (['for'] as const) : []));
      inner(node.orelse);
    } else if (node.tag === 'With' || node.tag === 'AsyncWith')
      inner(node.body, ...node.items.map(() => 'with' as const));
    else if (node.tag === 'Match') for (const { body } of node.cases) inner(body, 'match');
    else if (node.tag === 'Try' || node.tag === 'TryStar') {
      inner(node.body);
      for (const handler of node.handlers) {
        const block: JumpBlock = node.tag === 'Try' ? `except ${node.lineno}` : 'match';
        landings.push([handler.lineno, ...blocks, block]);
        inner(handler.body, block);
      }
      inner(node.orelse);
      inner(node.finalbody);
    }
  }
}

/** Writes the statements of a whole function, class or module. */
export function restartable(writer: Writer, nodes: readonly Statement[], body: () => void): void {
  if (!writer.facts.isObserved) return body();
  const landings: Landing[] = [];
  gatherLandings(nodes, [], landings);
  writer.emit(`F.extras.landings=${writer.bind(JSON.stringify(landings))};for(;;)try{`);
  body();
  writer.emit(`break}catch(e){({to:j,from:q}=${writer.call('catchJump', 'e', 'F')})}`);
}

/** Writes code that a jump passes over if it goes beyond the end of `last`. */
export function unlessJumpingPast(writer: Writer, last: Span, body: () => void): void {
  if (writer.facts.isObserved) writer.emit(`if(j<=${last.end_lineno}){`);
  body();
  if (writer.facts.isObserved) writer.emit('}');
}

/** Writes the head of a compound statement, which a jump into the statement skips. */
export function unlessJumping(writer: Writer, body: () => void): void {
  if (writer.facts.isObserved) writer.emit('if(j===0){');
  body();
  if (writer.facts.isObserved) writer.emit('}');
}

/** Ends a jump that was bound for `node`. */
export function land(writer: Writer, node: Statement): void {
  if (writer.facts.isObserved) writer.emit(`if(j<=${firstLineOf(node)})j=0;`);
}

/** The test for a jump that begins and ends within some clauses, and so keeps their exception or pending exit. */
export function jumpsWithin(writer: Writer, clauses: readonly Span[]): string | undefined {
  if (!writer.facts.isObserved) return undefined;
  const within = (line: string): string => `${line}>=${clauses[0]!.lineno}&&${line}<=${clauses.at(-1)!.end_lineno}`;
  return `${within('j')}&&${within('q')}`;
}
