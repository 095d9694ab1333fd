export { builtinObjectTypes, deferredCall, errorValue, type DeferredCall } from './built-in.js';
export { ObjectValue } from './instance.js';
export type { Member } from './members.js';
export { ObjectType, objectTypeOf } from './object-type.js';
export { printIndented } from './print.js';
export { findInTypeSet } from './type-set.js';
