/** The links that fail with a group. */
import type { RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';

/**
 * Gives a group's own links, those at its sites, and the new ones that it takes; each once.
 * @param old how many of the graph's links are the network's own
 */
export function indexLosses(
  { vertices, source, target }: Graph,
  old: number,
): (group: RiskGroup) => number[] {
  // Link i has the ends 2i and 2i + 1, and those at a site are chained.
  const latest = new Int32Array(vertices).fill(-1);
  const earlier = new Int32Array(2 * source.length);
  for (let end = 0; end < earlier.length; end++) {
    const site = (end & 1 ? target : source)[end >> 1];
    [earlier[end], latest[site]] = [latest[site], end];
  }
  const listAt = (site: number, first = 0): number[] => {
    const links = [];
    for (let end = latest[site]; end >= 2 * first; end = earlier[end]) links.push(end >> 1);
    return links;
  };
  const fresh = Array.from(source.subarray(old), (_, entry) => old + entry);
  return (group) => {
    const { links, sites, newPairs } = group;
    const near = newPairs ? [...newPairs].flatMap((pair) => listAt(pair % vertices, old)) : fresh;
    const taken = near.filter((link) => group.has(source[link], target[link], undefined, link - old));
    return [...new Set([...links, ...Array.from(sites).flatMap((site) => listAt(site)), ...taken])];
  };
}
