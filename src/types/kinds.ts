import { DEFAULT_TYPE } from './basic.js';
import { BinaryType } from './binary.js';
import { IteratorType } from './iterable.js';
import { AnyObjectType } from './objects/object-type.js';
import { TypeSetType } from './objects/type-set.js';
import { SemVerRangeType, SemVerType } from './semver.js';
import { REGEXP } from './strings.js';
import { TIMESPAN, TIMESTAMP } from './time.js';
import type { Type } from './type.js';
import { UriType } from './uri.js';
import { SensitiveType, TypeType } from './wrappers.js';

/** A kind of RichValue. */
export interface RichKind {
  /** The type of all its values. Its name becomes a built-in name, and its `typeOf` is used for inference. */
  readonly type: Type;
  /** The narrowest of these that its values belong to. */
  readonly family: 'Scalar' | 'RichData' | 'Any';
}

let kinds: readonly RichKind[] | undefined;

/** Every kind of RichValue. A new kind needs its own file and one line here. */
export function richKinds(): readonly RichKind[] {
  return (kinds ??= [
    { type: REGEXP, family: 'Scalar' },
    { type: TIMESPAN, family: 'Scalar' },
    { type: TIMESTAMP, family: 'Scalar' },
    { type: new SemVerType(), family: 'Scalar' },
    { type: new SemVerRangeType(), family: 'Scalar' },
    { type: new UriType(), family: 'RichData' },
    { type: DEFAULT_TYPE, family: 'RichData' },
    { type: new BinaryType(), family: 'RichData' },
    { type: new TypeType(), family: 'RichData' },
    { type: new AnyObjectType(), family: 'RichData' },
    { type: new TypeSetType(), family: 'RichData' },
    { type: new SensitiveType(), family: 'RichData' },
    { type: new IteratorType(), family: 'Any' },
  ]);
}
