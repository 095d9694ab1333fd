import type { Command } from 'commander';
import { raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { sqliteStore } from '../node/sqlite-store.js';
import { printLine } from './terminal.js';

function list(file: string): void {
  const nodes = sqliteStore(file, { create: false }).nodes();
  if (nodes.length > 0) printLine(nodes.join('\n'));
}

function remove(file: string, node: string): void {
  const store = sqliteStore(file, { create: false });
  if (store.remove(node.toLowerCase())) return;
  raise('input', `there is no node '${node}' in ${file}`, { hint: didYouMean(node, store.nodes()) });
}

export function addStoreCommands(program: Command): void {
  const store = program.command('store').description('look after a store of exported resources');
  store.command('list').description('print the names of its nodes').argument('<file>', 'the store').action(list);
  store
    .command('remove')
    .description('forget a node and its exports')
    .argument('<file>', 'the store')
    .argument('<node>', "the node's name")
    .action(remove);
}
