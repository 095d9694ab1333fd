export { builtinObjectTypes, deferredCall, type DeferredCall } from './built-in.js';
export { ObjectValue } from './instance.js';
export type { Member } from './members.js';
export { ObjectType, objectTypeOf } from './object-type.js';
export { findInTypeSet } from './type-set.js';
