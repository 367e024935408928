// The members that some exception classes add. All exceptions share one layout, and keep these in `fields`.
import {
  extendType,
  None,
  type PyBaseException,
  type PyType,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';

export const fieldOf = (error: PyBaseException, name: string): PyValue => error.fields?.[name] ?? None;

export function setField(error: PyBaseException, name: string, value: PyValue | undefined): void {
  (error.fields ??= {})[name] = value;
}

/** Declares members that take any value, and read as None when they have none. */
export function withFields(type: PyType, ...names: string[]): TypeBuilder<PyBaseException> {
  const builder = extendType<PyBaseException>(type);
  for (const name of names) {
    builder.member(
      name,
      (error) => fieldOf(error, name),
      (error, value) => setField(error, name, value),
    );
  }
  return builder;
}
