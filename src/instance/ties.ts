/** Links that are open in normal use, and can be closed. */
import { marked } from '../model/graph.js';
import type { Instance } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { linkName } from '../network/capacities.js';
import type { Options } from '../options/types.js';
import { UnionFind } from '../structures/union-find.js';
import { option, say, type Message } from '../text/message.js';
import { counted } from '../text/words.js';
import { selectRecords } from './select.js';

export function markTies(network: Network, { ties }: Options): Network {
  if (ties === undefined) return network;
  const notes = [...network.notes];
  const isTie = marked(network.records.source.length, selectRecords(network, ties, option('ties'), notes));
  return { ...network, ties: isTie, notes };
}

/** 1 for the links that are open with nothing down: the ties and the new links, but for those that a site needs even then. */
export function findOpenTies(
  { network, links: { graph, record } }: Pick<Instance, 'network' | 'links'>,
  sources: Int32Array,
  notes: Message[],
): Uint8Array {
  const { ties, firstNew = Infinity } = network;
  const isOpen = new Uint8Array(record.length).map(
    (_, link) => ties?.[record[link]] ?? Number(record[link] >= firstNew),
  );
  const sets = new UnionFind(graph.vertices);
  for (const source of sources) sets.union(source, sources[0]);
  const join = (link: number): boolean => sets.union(graph.source[link], graph.target[link]);
  isOpen.forEach((open, link) => open || join(link));
  const needed: number[] = [];
  isOpen.forEach((open, link) => open && join(link) && needed.push(link));
  for (const link of needed) isOpen[link] = 0;
  if (needed.length > 0)
    notes.push(
      say`Took ${counted(needed.length, 'link')} of ${option('ties')} to be in normal use, such as ${linkName(network, record[needed[0]])}: nothing else joins its two sides.`,
    );
  return isOpen;
}
