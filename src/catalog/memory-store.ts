import type { ExportStore, StoredResource } from '../evaluator/store.js';

/** A store of exported resources that lasts as long as the object does. Engines may share one. */
export function memoryStore(): ExportStore {
  const byNode = new Map<string, readonly StoredResource[]>();
  return {
    find: (type) => [...byNode.values()].flatMap((resources) => resources.filter((resource) => resource.type === type)),
    replace(node, resources) {
      byNode.set(
        node,
        resources.map((resource) => ({ ...resource, node })),
      );
    },
    remove: (node) => byNode.delete(node),
    nodes: () => [...byNode.keys()].sort(),
  };
}
