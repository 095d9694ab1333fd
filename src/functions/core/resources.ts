import { Realizer } from '../../catalog/collector.js';
import { compilationOf } from '../../catalog/compilation.js';
import { findClass, findKind } from '../../catalog/kinds.js';
import { referenceOf } from '../../catalog/references.js';
import { addTags } from '../../catalog/tags.js';
import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { canonicalName } from '../../evaluator/namespace.js';
import { ClassType, ResourceType, TypeType } from '../../types/index.js';
import { retain } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { flatten } from '../../values/lists.js';
import { describe, toText } from '../../values/print.js';
import type { List, Value } from '../../values/value.js';
import { declarationBy, declareFromData } from './declaring.js';

function isDefined(subject: Value, call: Call): boolean {
  const { run } = call;
  const hasClass = (name: string): boolean =>
    name === 'main' || name === 'settings' || findClass(name, run) !== undefined;
  if (typeof subject === 'string') {
    if (/^\$\d+$/.test(subject)) return call.frame.match !== undefined;
    if (subject.startsWith('$')) return call.variable(subject.slice(1)) !== undefined;
    return findKind(canonicalName(subject), run) !== undefined || hasClass(canonicalName(subject));
  }
  const reference = referenceOf(subject);
  if (reference) return compilationOf(run).resources.find(reference) !== undefined;
  const type = subject instanceof TypeType ? subject.inner : subject;
  if (type instanceof ClassType && type.className !== undefined) return hasClass(type.className);
  if (type instanceof ResourceType && type.resourceName !== undefined) {
    return type.title === undefined
      ? findKind(type.resourceName.toLowerCase(), run) !== undefined
      : isDefined(type, call);
  }
  return raise('type-mismatch', `defined() needs one class, resource or resource type, got ${describe(subject)}`);
}

const DEFINABLE = 'Variant[String, Type[CatalogEntry], Type[Type[CatalogEntry]]]';

export const resourceFunctions: FunctionDeclaration[] = [
  {
    name: 'defined',
    doc: "Whether any of the arguments exists so far: a `'$variable'`, a class or resource type by its name, or a declared class or resource by a reference.",
    example: ["$port = 80; [defined('$port'), defined('file'), defined(File['/etc/motd'])]", '[true, true, false]'],
    signatures: {
      [`${DEFINABLE} $subject, ${DEFINABLE} *$others`]: (subjects: List, call) =>
        subjects.some((subject) => isDefined(subject, call)),
    },
  },
  {
    name: 'create_resources',
    doc: 'Declares a resource for each title in the hash, with its attributes over the defaults. The type may be `class`, or start with `@` or `@@`.',
    example: ["create_resources(user, {ada => {uid => 1}}, {shell => '/bin/sh'}); User[ada][shell]", "'/bin/sh'"],
    signatures: {
      'String $type, Hash[Any, Hash] $resources, Hash $defaults?': (
        [type, resources, defaults = Hash.EMPTY]: [string, Hash, Hash?],
        call,
      ) => {
        for (const [titles, attributes] of resources.entries()) {
          for (const title of flatten([titles])) declareFromData(type, title, defaults.merge(attributes as Hash), call);
        }
        return null;
      },
    },
  },
  {
    name: 'realize',
    doc: 'Makes virtual resources real. They may be declared later.',
    example: ['@user { ada: } realize(User[ada])', 'undef'],
    signatures: {
      'Any $resource, Any *$others': (values: List, { run, location }) => {
        const references = flatten(values).map(
          (value) => referenceOf(value) ?? raise('type-mismatch', `realize() needs references, got ${describe(value)}`),
        );
        retain(0, references.length + 1);
        compilationOf(run).collectors.push(new Realizer(references, location));
        return null;
      },
    },
  },
  {
    name: 'tag',
    doc: 'Adds tags to the class or defined resource that it is called in, and so to the resources in that.',
    example: ["tag('web'); tagged('web')", 'true'],
    signatures: {
      'NotUndef $tag, NotUndef *$others': (tags: List, call) => {
        addTags(declarationBy(call).scope.resource.tags, tags);
        return null;
      },
    },
  },
  {
    name: 'tagged',
    doc: 'Whether each of the tags is on the class or defined resource that it is called in, or on the catalog.',
    example: ["class web { } include web; tagged('web')", 'true'],
    signatures: {
      'Any *$tags': (tags: List, call) => {
        const { compilation, scope } = declarationBy(call);
        const names = tags.map((tag) => toText(tag).toLowerCase());
        return names.every((tag) => compilation.tags.has(tag) || scope.resource.tags.has(tag));
      },
    },
  },
];
