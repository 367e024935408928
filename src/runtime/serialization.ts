// Compiled code as text, for caches. Each unit is a record that is parsed at the unit's first use:
// a line of JSON, which describes the unit's children and says where their records start, and a line of JavaScript.
import type { Generated, Unit } from '../compiler/index.ts';
import type { CodeDescription, PyCode } from '../objects/index.ts';
import { codeOf, type CompiledProgram } from './program.ts';

type Reference = [description: CodeDescription, offset: number];
type Record = [generated: Omit<Generated, 'source'>, children: Reference[]];

/** The text is all ASCII, which reads back quickest. Other characters occur only inside strings, so they can be escaped. */
const toAscii = (text: string): string =>
  text.replace(/[^ -~\n]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function serializeCode(code: PyCode): string {
  let text = '';
  const write = ({ description, program }: PyCode): Reference => {
    const { generated, children } = program as CompiledProgram;
    const { source, ...rest } = generated;
    const record: Record = [rest, children.map(write)];
    const offset = text.length;
    text += toAscii(`${JSON.stringify(record)}\n${source}\n`);
    return [description, offset];
  };
  const root = JSON.stringify(write(code));
  return text + toAscii(root);
}

/** `reparse` compiles the source again, for the flavour that the text does not hold. */
export function deserializeCode(text: string, filename: string, reparse: () => PyCode): PyCode {
  const read = ([description, offset]: Reference, original: () => CompiledProgram): Unit => ({
    description,
    generate(firstSite) {
      if (firstSite !== undefined) return original().unit.generate(firstSite);
      const middle = text.indexOf('\n', offset);
      const [rest, children] = JSON.parse(text.slice(offset, middle)) as Record;
      return {
        generated: { ...rest, source: text.slice(middle + 1, text.indexOf('\n', middle + 1)) },
        children: children.map((child, i) => read(child, () => original().childAt(i).program as CompiledProgram)),
      };
    },
  });
  let reparsed: PyCode | undefined;
  const root = JSON.parse(text.slice(text.lastIndexOf('\n') + 1)) as Reference;
  return codeOf(
    read(root, () => (reparsed ??= reparse()).program as CompiledProgram),
    filename,
  );
}
