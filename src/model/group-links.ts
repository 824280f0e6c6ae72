/** The links that go down with each risk group, found without a look at all the others. */
import type { RiskGroup } from './failure-model.js';
import { pairKey, type Graph } from './graph.js';

export const NO_PAIRS: ReadonlySet<number> = new Set();

/**
 * Lists a group's own links, those at its sites, and the new ones that it takes; each once. After one pass over the
 * graph, that costs as much as it lists. Only a group that is a place asks about every new link.
 * @param old how many of the graph's links are the network's own
 */
export function createLossLister(graph: Graph, old = graph.source.length): (group: RiskGroup) => number[] {
  const { source, target } = graph;
  const index = (first: number, keysOf: (link: number) => number[]): Map<number, number[]> => {
    const lists = new Map<number, number[]>();
    for (let link = first; link < source.length; link++)
      for (const key of keysOf(link)) if (!lists.get(key)?.push(link)) lists.set(key, [link]);
    return lists;
  };
  let atSite: Map<number, number[]> | undefined;
  let onPair: Map<number, number[]> | undefined;
  return (group) => {
    const lost = new Set(group.links);
    for (const site of group.sites)
      for (const link of (atSite ??= index(0, (link) => [source[link], target[link]])).get(site) ?? [])
        lost.add(link);
    for (const pair of group.newPairs ?? []) {
      onPair ??= index(old, (link) => [pairKey(graph, false, source[link], target[link])]);
      for (const link of onPair.get(pair) ?? []) lost.add(link);
    }
    for (let link = old; link < source.length && !group.newPairs; link++)
      if (group.has(source[link], target[link], undefined, link - old)) lost.add(link);
    return [...lost];
  };
}

/** The members of a group that takes just these links of the network, and no new one. */
export function takingLinks(links: Iterable<number>): Pick<RiskGroup, 'links' | 'newPairs' | 'has'> {
  const own = new Set(links);
  return {
    links: Int32Array.from(own).sort(),
    newPairs: NO_PAIRS,
    has: (_u, _v, link = -1) => own.has(link),
  };
}
