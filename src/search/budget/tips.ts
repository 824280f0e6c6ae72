import { numbersBelow } from '../../model/graph.js';
import { NO_NODE } from '../../structures/block-tree.js';
import { priceLink, type Link } from './partial-plan.js';
import type { BudgetTask } from './task.js';

/**
 * A plan for a number of links, whatever they cost: the ends of the heaviest paths in each failure tree (its
 * long-path decomposition), paired across the tree so that the links' paths cover those. O(n log n).
 */
export function linksBetweenTips({ pieces, candidates, limits }: BudgetTask): Link[] {
  const { tree, loss } = pieces;
  const { upwards, parent, sites, root } = tree;
  // Each node hands its heaviest path up, and the others end there.
  const weight = new Float64Array(parent.length);
  const tip = numbersBelow(parent.length);
  const paths: { tip: number; weight: number }[] = [];
  for (const node of upwards) {
    let path = { tip: tip[node], weight: weight[node] + loss[node + 1] };
    const above = parent[node];
    if (above !== NO_NODE && (path.weight > weight[above] || tip[above] >= sites)) {
      [path, tip[above], weight[above]] = [{ tip: tip[above], weight: weight[above] }, path.tip, path.weight];
    }
    if (path.weight > 0) paths.push(path);
  }
  const heaviest = paths.sort((a, b) => b.weight - a.weight).slice(0, 2 * limits.links);
  const chosen = new Set(heaviest.map((path) => path.tip));
  return [...new Set(Array.from(chosen, (v) => root[v]))].flatMap((top) => {
    const all = tree.sitesBelow(top);
    const ends = Array.from(all).filter((v) => chosen.has(v));
    const half = Math.ceil(ends.length / 2);
    // An odd one out is tied to a site at the centre: the first or the last, which lie in different branches.
    const centres = [all[0], all.findLast((v) => parent[v] === top || parent[parent[v]] === top) ?? all[0]];
    const pairs = ends
      .slice(0, half)
      .flatMap((u, index) =>
        (index + half < ends.length ? [ends[index + half]] : centres).map((v) => [u, v]),
      );
    return pairs.filter(([u, v]) => candidates.limit(u, v) > 0).map(([u, v]) => priceLink(candidates, u, v));
  });
}
