// The types of the object model itself: `object`, `type`, descriptors, methods and modules.
import {
  classMethodType,
  Ellipsis,
  ModuleBuilder,
  None,
  NotImplemented,
  objectType,
  propertyType,
  staticMethodType,
  typeType,
} from '../../objects/index.ts';
import './object.ts';
import './type.ts';
import './mapping-proxy.ts';
import './method-wrappers.ts';
import './module.ts';
import './native-descriptors.ts';
import './singletons.ts';
import './typing/generic-alias.ts';
import { addObjectFunctions } from './functions.ts';
import { superType } from './super.ts';

export function addClasses(module: ModuleBuilder): void {
  module
    .values({ None, Ellipsis, NotImplemented, False: false, True: true })
    .types(objectType, typeType, superType, propertyType, classMethodType, staticMethodType);
  addObjectFunctions(module);
}
