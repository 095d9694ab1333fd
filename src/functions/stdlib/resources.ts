import { compilationOf } from '../../catalog/compilation.js';
import { referenceOf, referenceTo, referenceValue, type Reference } from '../../catalog/references.js';
import { requireResource } from '../../catalog/relationships.js';
import type { Resource } from '../../catalog/resource.js';
import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { deferredCall } from '../../types/index.js';
import { spend } from '../../values/budget.js';
import { equalsByCase } from '../../values/equality.js';
import { Hash } from '../../values/hash.js';
import { flatten, toList } from '../../values/lists.js';
import { describe, toText } from '../../values/print.js';
import type { Value } from '../../values/value.js';
import { declarationBy, declareFromData } from '../core/declaring.js';

const REFERENCE = 'Variant[String, Type[CatalogEntry]] $resource';

function requireReference(value: Value): Reference {
  return referenceOf(value) ?? raise('evaluation', `${describe(value)} is not like 'File[/etc/motd]'`);
}

function find(reference: Reference | undefined, { run }: Call): Resource | undefined {
  return reference && compilationOf(run).resources.find(reference);
}

/** The caller's own resource never counts. */
function isMatch(resource: Resource | undefined, { keys, values }: Hash, { run, frame }: Call): boolean {
  if (!resource || resource === compilationOf(run).scopeOf(frame).resource) return false;
  return keys.every((name, index) => equalsByCase(resource.get(toText(name)) ?? null, values[index]));
}

/** A bare type asks about any resource of that type. */
function definedWith(subject: Value, attributes: Hash, call: Call): boolean {
  const reference = referenceOf(subject);
  const { type } = reference ?? referenceTo(toText(subject).replace(/\[\]$/, ''), '');
  const candidates = reference ? [find(reference, call)] : compilationOf(call.run).resources.ofType(type);
  spend(candidates.length);
  return candidates.some((resource) => isMatch(resource, attributes, call));
}

function ensureResource(type: string, title: Value, attributes: Hash, call: Call): void {
  const existing = find(referenceTo(type, toText(title)), call);
  if (!isMatch(existing, attributes, call)) declareFromData(type, title, attributes, call);
}

function attributesOf(value: Value): Hash {
  if (value === null || value instanceof Hash) return value ?? Hash.EMPTY;
  return raise('type-mismatch', `attributes must be in a Hash, got ${describe(value)}`);
}

/** `present` and `installed` mean the same, so whichever an earlier declaration has is used. */
function ensurePackage(title: Value, given: Hash, call: Call): void {
  let attributes = Hash.from([['ensure', 'installed']]).merge(given);
  if (attributes.get('ensure') === 'present' || attributes.get('ensure') === 'installed') {
    const isPresent = find({ type: 'Package', title: toText(title) }, call)?.get('ensure') === 'present';
    attributes = attributes.merge(Hash.from([['ensure', isPresent ? 'present' : 'installed']]));
  }
  ensureResource('package', title, attributes, call);
}

export const stdlibResourceFunctions: FunctionDeclaration[] = [
  {
    name: 'defined_with_params',
    doc: 'Whether the resource has been declared so far, with these values for these attributes.',
    example: ['user { ada: uid => 7 } defined_with_params(User[ada], {uid => 7})', 'true'],
    signatures: {
      [`${REFERENCE}, Variant[Hash, Undef, Enum['']] $attributes?, Any *$ignored`]: (
        [subject, attributes]: [Value, Value?],
        call,
      ) => definedWith(subject, attributes instanceof Hash ? attributes : Hash.EMPTY, call),
    },
  },
  {
    name: 'getparam',
    doc: "The value of an attribute of a resource that has been declared so far, or `''`.",
    example: ["user { ada: uid => 7 } getparam(User[ada], 'uid')", '7'],
    signatures: {
      [`${REFERENCE}, String $attribute, Any *$ignored`]: ([subject, attribute]: [Value, string], call) =>
        attribute === '' ? '' : (find(requireReference(subject), call)?.get(attribute) ?? ''),
    },
  },
  {
    name: 'stdlib::str2resource',
    doc: 'A reference to the declared resource that a text names. The title has no quotes.',
    example: ["file { '/etc/motd': } stdlib::str2resource('File[/etc/motd]')", "File['/etc/motd']"],
    signatures: {
      'String $reference': ([text]: [string], { run }) => {
        return referenceValue(requireResource(requireReference(text), compilationOf(run), undefined));
      },
    },
  },
  {
    name: 'ensure_resource',
    doc: 'Declares each resource, unless it is already declared with these attributes.',
    example: ['user { ada: uid => 7 } ensure_resource(user, [ada, bob], {uid => 7}); User[bob][uid]', '7'],
    signatures: {
      'String $type, Variant[String, Array] $titles, Optional[Hash] $attributes?, Any *$ignored': (
        [type, titles, attributes = null]: [string, Value, Value?],
        call,
      ) => {
        for (const title of flatten([titles])) ensureResource(type, title, attributesOf(attributes), call);
        return null;
      },
    },
  },
  {
    name: 'ensure_resources',
    doc: 'Calls `ensure_resource` for each title in the hash, with its attributes over the defaults.',
    example: ['ensure_resources(user, {ada => {uid => 7}}, {gid => staff}); User[ada][gid]', "'staff'"],
    signatures: {
      'String $type, Hash $resources, Optional[Hash] $defaults?, Any *$ignored': (
        [type, resources, defaults = null]: [string, Hash, Value?],
        call,
      ) => {
        for (const [title, own] of resources.entries()) {
          ensureResource(type, title, attributesOf(defaults).merge(attributesOf(own)), call);
        }
        return null;
      },
    },
  },
  {
    name: 'stdlib::ensure_packages',
    aliases: ['ensure_packages'],
    doc: 'Declares each package as installed, unless it is already declared with these attributes.',
    example: ["stdlib::ensure_packages([git, vim]); Package[vim]['ensure']", "'installed'"],
    signatures: {
      'Variant[String[1], Array[String[1]], Hash[String[1], Any]] $packages, Hash $defaults?': (
        [packages, defaults = Hash.EMPTY]: [Value, Hash?],
        call,
      ) => {
        const entries = packages instanceof Hash ? packages.entries() : toList(packages).map((title) => [title, null]);
        for (const [title, own] of entries) ensurePackage(title, defaults.merge(attributesOf(own)), call);
        return null;
      },
    },
  },
  {
    name: 'assert_private',
    aliases: ['private'],
    doc: 'Fails unless the class or defined type that it is called in was declared from its own module.',
    example: ['class inner { assert_private() } include(inner)', '[Class[inner]]'],
    signatures: {
      'String $message?': ([message]: [string?], call) => {
        const { resource, container } = declarationBy(call).scope;
        if ((call.variable('module_name') ?? '') === (call.variable('caller_module_name') ?? '')) return null;
        return raise('fail', message ?? `${resource.ref} is private to the module '${container?.moduleName}'`);
      },
    },
  },
  {
    name: 'stdlib::deferrable_epp',
    doc: 'Renders an EPP template now, or gives a Deferred that renders it later if an argument is Deferred.',
    example: ["stdlib::deferrable_epp('site/greeting.epp', {'who' => 'world'})", "'Hello, world'"],
    signatures: {
      'String $template, Hash $arguments': ([template, args]: [string, Hash], call) => {
        const values = toList(call.invoke('stdlib::nested_values', [args]));
        if (!values.some((value) => deferredCall(value))) return call.invoke('epp', [template, args]);
        const text = call.invoke('file', [call.invoke('find_template', [template])]);
        return call.invoke('new', [call.run.namespace.resolveType('Deferred') ?? null, 'inline_epp', [text, args]]);
      },
    },
  },
];
