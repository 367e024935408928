// Declaring a module written in TypeScript. `fill` runs once per interpreter, at the first import:
//
//   export const mathModule = nativeModule('math', 'Mathematical functions.', (module) => {
//     module.function('sqrt(x: float, /)', 'The square root of x.', (x) => makeFloat(Math.sqrt(x)));
//   });
import { PyBuiltinFunction } from '../descriptors.ts';
import type { PyDict } from '../dict.ts';
import { makeModule, type PyModule } from '../module.ts';
import type { Entry, PyValue } from '../object.ts';
import type { PyType } from '../type.ts';
import { NativeFunction } from './native-function.ts';
import type { Arguments } from './signature.ts';

/** A native function that belongs to no module, such as a callback handed to Python. */
export function builtinFunction<Text extends string>(
  signature: Text,
  doc: string,
  body: (...args: Arguments<Text>) => PyValue,
): PyBuiltinFunction {
  return new PyBuiltinFunction(new NativeFunction(signature, doc, body, undefined, false), undefined);
}

export class ModuleBuilder {
  constructor(
    readonly name: string,
    readonly module: PyModule,
  ) {}

  /** `direct` gives short cuts by argument count, for a signature with `*args`. They must agree with `body`. */
  function<Text extends string>(
    signature: Text,
    doc: string,
    body: (...args: Arguments<Text>) => PyValue,
    direct?: Record<number, Entry>,
  ): this {
    const native = new NativeFunction(signature, doc, body, this.name === 'builtins' ? undefined : this.name, false);
    const callable = new PyBuiltinFunction(native, this.module);
    callable.module = this.name;
    if (direct !== undefined)
      for (const [arity, entry] of Object.entries(direct)) callable.setEntry(Number(arity), entry);
    return this.value(native.name, callable);
  }

  value(name: string, value: PyValue): this {
    this.module.dict.set(name, value);
    return this;
  }

  values(values: Record<string, PyValue>): this {
    for (const [name, value] of Object.entries(values)) this.value(name, value);
    return this;
  }

  types(...types: PyType[]): this {
    for (const type of types) this.value(type.name, type);
    return this;
  }
}

export interface NativeModule {
  readonly name: string;
  /** A new module object for the current interpreter, around `dict` if one is given. */
  create(dict?: PyDict): PyModule;
}

export function nativeModule(name: string, doc: string, fill: (module: ModuleBuilder) => void): NativeModule {
  return {
    name,
    create(dict) {
      const builder = new ModuleBuilder(name, makeModule(name, dict));
      fill(builder.value('__doc__', doc));
      return builder.module;
    },
  };
}
