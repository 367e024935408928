// What the general paths tell a listener as they decide. Explanations are made of these events.
import type { PyValue } from './object.ts';
import type { PyType } from './type.ts';

export type TraceEvent =
  /** `source` says whose value an attribute lookup is about to bind and return. */
  | { kind: 'read'; object: PyValue; name: string; source: 'instance' | 'class' | 'metaclass' | 'nowhere' }
  | { kind: 'fallback'; object: PyValue; name: string }
  | { kind: 'write'; object: PyValue; name: string; target: 'descriptor' | 'namespace' | 'refused' }
  /** `super` has searched the MRO of `selfClass` after `start`. `owner` has the name, if any class does. */
  | { kind: 'hop'; proxy: PyValue; name: string; start: PyType; selfClass: PyType; owner: PyType | undefined }
  | { kind: 'try'; method: string; self: PyValue; other: PyValue; result: PyValue; hasPriority: boolean }
  /** One turn of the C3 merge. With no `next`, the orders cannot be merged. */
  | { kind: 'merge'; orders: readonly (readonly PyType[])[]; next: PyType | undefined }
  | { kind: 'class'; type: PyType };

export type TraceListener = (event: TraceEvent) => void;
