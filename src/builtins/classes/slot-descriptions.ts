// The signature and docstring that Python sees for a built-in type's special method.
import { operators, slotShapes, type SlotName, type SlotShape } from '../../objects/index.ts';

const PARAMETERS: Partial<Record<SlotName | SlotShape, string>> = {
  binary: ', value',
  power: ', value, mod=None',
  __getitem__: ', key',
  __contains__: ', key',
  __setitem__: ', key, value',
  __delitem__: ', key',
  __getattribute__: ', name',
  __getattr__: ', name',
  __setattr__: ', name, value',
  __delattr__: ', name',
  __get__: ', instance, owner=None',
  __set__: ', instance, value',
  __delete__: ', instance',
};

export function slotSignature(name: SlotName): string {
  if (name === '__call__' || name === '__init__') return '($self, /, *args, **kwargs)';
  const parameters = name === '__ipow__' ? PARAMETERS.binary : (PARAMETERS[name] ?? PARAMETERS[slotShapes.get(name)!]);
  return `($self${parameters ?? ''}, /)`;
}

/** The Python that reaches each slot, where it is neither an arithmetic operator nor a function of the same name. */
const USES: Partial<Record<SlotName, string>> = {
  __lt__: 'self<value',
  __le__: 'self<=value',
  __eq__: 'self==value',
  __ne__: 'self!=value',
  __gt__: 'self>value',
  __ge__: 'self>=value',
  __neg__: '-self',
  __pos__: '+self',
  __invert__: '~self',
  __divmod__: 'divmod(self, value)',
  __rdivmod__: 'divmod(value, self)',
  __await__: 'await self',
  __getitem__: 'self[key]',
  __contains__: 'key in self',
  __setitem__: 'self[key] = value',
  __delitem__: 'del self[key]',
  __getattribute__: 'getattr(self, name)',
  __getattr__: 'getattr(self, name)',
  __setattr__: 'setattr(self, name, value)',
  __delattr__: 'delattr(self, name)',
  __call__: 'self(*args, **kwargs)',
};

const DUTIES: Partial<Record<SlotName, string>> = {
  __init__: 'Set up a new instance.',
  __del__: 'Clean up before the object is discarded.',
  __get__: 'Read this attribute of instance.',
  __set__: 'Set this attribute of instance.',
  __delete__: 'Remove this attribute from instance.',
};

function useOf(name: SlotName): string {
  if (USES[name] !== undefined) return USES[name];
  for (const { symbol, forward, reflected, inPlace } of Object.values(operators)) {
    if (name === forward) return `self${symbol}value`;
    if (name === reflected) return `value${symbol}self`;
    if (name === inPlace) return `self${symbol}=value`;
  }
  return `${name.slice(2, -2)}(self)`;
}

export function slotDocumentation(name: SlotName): string {
  return DUTIES[name] ?? `Implement ${useOf(name)}.`;
}
