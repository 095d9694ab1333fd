import type { FunctionDeclaration } from '../../evaluator/function.js';
import { spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { toList } from '../../values/lists.js';
import { ValueSet } from '../../values/value-map.js';
import { isTruthy, type Value } from '../../values/value.js';
import { PATTERNS, matcherOf, type KeyTest } from './patterns.js';

// A parent is a top-level key, and a child is a key of that parent's hash.

const PARENTS = `Hash $hash, ${PATTERNS} $parents`;
const CHILDREN = `${PARENTS}, ${PATTERNS} $children`;
const INVERSE = 'Any $inverse?';

type Selection = [hash: Hash, parents: Value, children: Value, inverse?: Value];

function matchingParents(hash: Hash, parents: Value): [Value, Hash][] {
  const isParent = matcherOf(parents);
  return hash.entries().filter((entry): entry is [Value, Hash] => {
    spend(entry[1] instanceof Hash ? entry[1].size : 1);
    return entry[1] instanceof Hash && isParent(entry[0]);
  });
}

function editParents(hash: Hash, parents: Value, edit: (children: Hash) => Hash): Hash {
  const edited = hash.toBuilder();
  for (const [parent, children] of matchingParents(hash, parents)) edited.set(parent, edit(children));
  return edited.build();
}

function deleteChildren(hash: Hash, parents: Value, isChosen: KeyTest, inverse: Value): Hash {
  return editParents(hash, parents, (children) => children.filter((key) => isChosen(key) === isTruthy(inverse)));
}

export const childFunctions: FunctionDeclaration[] = [
  {
    name: 'delete_child_subkey',
    doc: 'The hash without the children named exactly by `$keys`, in the parents that match. A true `$inverse` keeps only those.',
    example: [
      "delete_child_subkey({'db' => {'user' => 'app', 'pin' => 1}}, '.', 'pin')",
      "{'db' => {'user' => 'app'}}",
    ],
    signatures: {
      [`${PARENTS}, Variant[String, Array] $keys, ${INVERSE}`]: ([hash, parents, keys, inverse = false]: Selection) => {
        const named = new ValueSet(toList(keys));
        return deleteChildren(hash, parents, (key) => named.has(key), inverse);
      },
    },
  },
  {
    name: 'delete_child_subkey_by_regex',
    doc: 'The hash without the children that match, in the parents that match. A true `$inverse` keeps only those.',
    example: [
      "delete_child_subkey_by_regex({'db' => {'port' => 1, '_tmp' => 2}}, /db/, /^_/)",
      "{'db' => {'port' => 1}}",
    ],
    signatures: {
      [`${CHILDREN}, ${INVERSE}`]: ([hash, parents, children, inverse = false]: Selection) =>
        deleteChildren(hash, parents, matcherOf(children), inverse),
    },
  },
  {
    name: 'downcase_child_subkey_by_regex',
    doc: "The hash with the matching children's keys in lower case, in the parents that match. A true `$inverse` changes the other keys.",
    example: ["downcase_child_subkey_by_regex({'db' => {'PORT' => 1}}, /db/, /PORT/)", "{'db' => {'port' => 1}}"],
    signatures: {
      [`${CHILDREN}, ${INVERSE}`]: ([hash, parents, children, inverse = false]: Selection) => {
        const isChild = matcherOf(children);
        const rename = (key: Value): Value =>
          typeof key === 'string' && isChild(key) !== isTruthy(inverse) ? key.toLowerCase() : key;
        return editParents(hash, parents, (parent) => Hash.from(parent.map((key, value) => [rename(key), value])));
      },
    },
  },
  {
    name: 'get_child_subkey_value_by_regex',
    doc: "An array of the matching children's values, from the parents that match.",
    example: ["get_child_subkey_value_by_regex({'a' => {'port' => 1}, 'b' => {'port' => 2}}, /./, /port/)", '[1, 2]'],
    signatures: {
      [CHILDREN]: ([hash, parents, children]: Selection) => {
        const isChild = matcherOf(children);
        return matchingParents(hash, parents).flatMap(([, parent]) => parent.filter(isChild).values);
      },
    },
  },
  {
    name: 'keys_where_child_subkey_match_by_regex',
    doc: 'An array of the matching parents that have a matching child.',
    example: ["keys_where_child_subkey_match_by_regex({'a' => {'ssl' => true}, 'b' => {}}, /./, /ssl/)", "['a']"],
    signatures: {
      [CHILDREN]: ([hash, parents, children]: Selection) => {
        const isChild = matcherOf(children);
        return matchingParents(hash, parents)
          .filter(([, parent]) => parent.keys.some(isChild))
          .map(([key]) => key);
      },
    },
  },
  {
    name: 'insert_child_subkey',
    doc: 'The hash with `$entries` put last in each matching parent, replacing children of the same name.',
    example: [
      "insert_child_subkey({'db' => {'a' => 1, 'b' => 2}}, /db/, {'a' => 3})",
      "{'db' => {'b' => 2, 'a' => 3}}",
    ],
    signatures: {
      [`${PARENTS}, Hash $entries`]: ([hash, parents, entries]: [Hash, Value, Hash]) =>
        editParents(hash, parents, (parent) => parent.filter((key) => !entries.has(key)).merge(entries)),
    },
  },
  {
    name: 'insert_child_subkey_if_missing',
    doc: 'The hash with `$entries` put last in each matching parent, except those that it has already.',
    example: [
      "insert_child_subkey_if_missing({'db' => {'a' => 1}}, /db/, {'a' => 3, 'b' => 4})",
      "{'db' => {'a' => 1, 'b' => 4}}",
    ],
    signatures: {
      [`${PARENTS}, Hash $entries`]: ([hash, parents, entries]: [Hash, Value, Hash]) =>
        editParents(hash, parents, (parent) => parent.merge(entries.filter((key) => !parent.has(key)))),
    },
  },
];
