/** A resource that a node has declared with `@@`. It is plain data, which a store keeps as it is. */
export interface ExportedResource {
  /** `Sshkey`, `Haproxy::Member` */
  readonly type: string;
  readonly title: string;
  readonly tags: readonly string[];
  /** JSON text. It holds Sensitive values unencrypted. */
  readonly parameters: string;
  /** Where it was declared, as `file:line`. */
  readonly place: string;
}

export interface StoredResource extends ExportedResource {
  /** The node that exported it. */
  readonly node: string;
}

/** Where nodes leave resources for each other. It is synchronous, and is given the names of nodes in lower case. */
export interface ExportStore {
  /** Every node's exports of one type. Those of one node are in the order that `replace` was given. */
  find(type: string): readonly StoredResource[];
  /** Replaces all of a node's exports, in one step or not at all. */
  replace(node: string, resources: readonly ExportedResource[]): void;
  /** Forgets a node and its exports. Returns whether it was there. */
  remove(node: string): boolean;
  /** The nodes that have been compiled, sorted, whether or not they export anything. */
  nodes(): string[];
}
