import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { ObjectType, describeType, objectTypeOf, type ObjectValue, type Type } from '../../types/index.js';
import { retain } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { fingerprint } from '../../values/value-map.js';
import type { Value } from '../../values/value.js';
import { instantiate } from '../constructors/objects.js';

type Annotations = Map<Type, ObjectValue>;

/** Values never change, so a run keeps their annotations beside them. An equal copy has none. */
function annotationsByValue(): Map<Value, Annotations> {
  return new Map();
}

function annotationType(type: Type): ObjectType {
  return objectTypeOf(type.resolved) ?? raise('type-mismatch', `${describeType(type)} is not one Annotation type`);
}

/** What the `annotations` entry of an Object type gives. */
function declaredOn(target: Value, type: ObjectType): Value | undefined {
  const declared = target instanceof ObjectType ? target.definition.get('annotations') : undefined;
  return declared instanceof Hash ? declared.get(type) : undefined;
}

function attached(target: Value, call: Call): Annotations | undefined {
  return call.run.state(annotationsByValue).get(target);
}

function attach(type: ObjectType, target: Value, attributes: Value, call: Call): ObjectValue {
  if (typeof target !== 'object' || target === null) raise('type-mismatch', `${describe(target)} cannot be annotated`);
  const annotation = instantiate(type, attributes);
  retain(fingerprint([target, attributes]).length, 1);
  const annotations: Annotations = attached(target, call) ?? new Map();
  call.run.state(annotationsByValue).set(target, annotations.set(type, annotation));
  return annotation;
}

function read(type: ObjectType, target: Value, call: Call): Value {
  const known = attached(target, call)?.get(type);
  if (known) return known;
  const attributes = declaredOn(target, type) ?? (call.hasBlock ? call.block.call([]) : null);
  return attributes === null ? null : attach(type, target, attributes, call);
}

function change(type: ObjectType, target: Value, attributes: Value, call: Call): Value {
  if (declaredOn(target, type) !== undefined) {
    raise('evaluation', `the ${type.name} annotation is part of the type's definition, so it cannot be changed`);
  }
  if (attributes !== 'clear') return attach(type, target, attributes, call);
  const annotations = attached(target, call);
  const cleared = annotations?.get(type) ?? null;
  annotations?.delete(type);
  return cleared;
}

export const annotationFunctions: FunctionDeclaration[] = [
  {
    name: 'annotate',
    doc: 'Gives the annotation of a type that is attached to a value, or undef; a lambda supplies the attributes of a missing one. A hash sets the annotation and `clear` removes it. With `Pcore` as the type, it sets several and gives the value.',
    example: [
      "type Note = Annotation { attributes => { text => String } } Note.annotate([1], { text => 'odd' }).text",
      "'odd'",
    ],
    signatures: {
      'Type[Annotation] $type, Any $value, Callable[0, 0] &$attributes?': ([type, value]: [Type, Value], call) =>
        read(annotationType(type), value, call),
      'Type[Annotation] $type, Any $value, Variant[Enum[clear], Hash[String, Any]] $attributes': (
        [type, value, attributes]: [Type, Value, Value],
        call,
      ) => change(annotationType(type), value, attributes, call),
      'Type[Pcore] $type, Any $value, Hash[Type[Annotation], Hash[String, Any]] $annotations': (
        [, value, annotations]: [Type, Value, Hash],
        call,
      ) => {
        for (const [type, attributes] of annotations.entries()) {
          change(annotationType(type as Type), value, attributes, call);
        }
        return value;
      },
    },
  },
];
