/**
 * Partition inequalities (Grötschel, Monma and Stoer 1992). Cuts ask for p / 2 links between p parts, yet to
 * join them takes p − 1, however they are grouped. Separated greedily, in O(links) for each grouping looked at.
 */
import { UnionFind } from '../../structures/union-find.js';

/** A row that is violated by less hardly moves the bound. */
const LEAST_VIOLATION = 0.02;
/** A long merging order is looked at so many times. */
const MOST_REVIEWS = 100;

export interface Amount {
  readonly u: number;
  readonly v: number;
  readonly amount: number;
}

/**
 * Merges parts along links in the given order, as Kruskal does, and returns the worst grouping of each of so
 * many stretches on the way, if the support violates it. A grouping gives each part its group.
 * @param needs how much each part needs to be joined. A group needs the most of its parts, and all but the
 * neediest group take that much of a link.
 */
export function violatedPartitions(
  needs: readonly number[],
  order: readonly Amount[],
  support: readonly Amount[],
  stretches: number,
): Int32Array[] {
  const parts = needs.length;
  const merging = new UnionFind(parts);
  const worst = new Map<number, { groups: Int32Array; violation: number }>();
  const needOf = [...needs];
  let need = needs
    .toSorted((a, b) => b - a)
    .slice(1)
    .reduce((sum, each) => sum + each, 0);
  let size = parts;
  const review = (): void => {
    support = support.filter(({ u, v }) => merging.find(u) !== merging.find(v));
    const violation = support.reduce((rest, { amount }) => rest - amount, need);
    const stretch = Math.ceil((stretches * size) / parts);
    if (size < 3 || violation <= (worst.get(stretch)?.violation ?? LEAST_VIOLATION)) return;
    worst.set(stretch, { groups: new Int32Array(parts).map((_, part) => merging.find(part)), violation });
  };
  review();
  for (const { u, v } of order) {
    const [first, second] = [needOf[merging.find(u)], needOf[merging.find(v)]];
    if (!merging.union(u, v)) continue;
    need -= Math.min(first, second);
    needOf[merging.find(u)] = Math.max(first, second);
    if (--size % Math.ceil(parts / MOST_REVIEWS) === 0) review();
  }
  return [...worst.values()].map(({ groups }) => groups);
}
