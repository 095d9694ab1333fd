// Stands in for lodash-es inside chevrotain. Each function covers only the way that chevrotain calls it: on arrays
// and plain objects, with functions as callbacks and single names as paths. A missing name fails the build.

export const { isArray } = Array;
export const { assign, keys } = Object;

export const isFunction = (value) => typeof value === 'function';
export const isObject = (value) => Object(value) === value;
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const identity = (value) => value;
export const noop = () => {};

export const values = (collection) => (isArray(collection) ? collection : Object.values(collection ?? {}));
export const isEmpty = (collection) => values(collection).length === 0;
export const has = (object, key) => isObject(object) && Object.hasOwn(object, key);
export const clone = (collection) => (isArray(collection) ? [...collection] : { ...collection });
export const defaults = (object, fallbacks) => ({ ...fallbacks, ...pickBy(object, (value) => value !== undefined) });

export function pickBy(object, accepts) {
  const picked = {};
  for (const key in object) if (accepts(object[key])) picked[key] = object[key];
  return picked;
}

export function forEach(collection, visit) {
  if (isArray(collection)) collection.forEach(visit);
  else for (const key in collection) visit(collection[key], key);
}

export const map = (list, change) => list.map(change);
export const reduce = (list, combine, first) => list.reduce(combine, first);
export const reject = (list, refuses) => list.filter((item) => !refuses(item));
export const every = (list, accepts) => list.every(accepts);
export const some = (list, accepts) => list.some(accepts);
export const includes = (list, item) => list.includes(item);
export const indexOf = (list, item) => list.indexOf(item);
export const last = (list) => list[list.length - 1];
export const compact = (list) => list.filter(Boolean);
export const flatten = (list) => list.flat();
export const uniq = (list) => [...new Set(list)];
export const difference = (list, others) => list.filter((item) => !others.includes(item));

function leftOut() {
  throw new Error('left out of this build');
}

// Only the parts of chevrotain that are left out call these.
export {
  leftOut as drop,
  leftOut as dropRight,
  leftOut as filter,
  leftOut as find,
  leftOut as first,
  leftOut as flatMap,
  leftOut as groupBy,
  leftOut as upperFirst,
};
