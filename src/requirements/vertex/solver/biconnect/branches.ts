import { GraphBuilder, type Graph } from '../../../../model/graph.js';
import type { BlockTree } from '../../../../structures/block-tree.js';
import { Partition } from '../../../../structures/partition.js';
import { UnionFind } from '../../../../structures/union-find.js';

/** The tips of a connected graph's leaves, sorted by the branch of the block tree's centre that holds them. */
export interface Branches {
  /** A node of the block tree that has at most half the tips in each branch. */
  readonly centre: number;
  /** The items are indices into the tips. No part is empty. */
  readonly parts: Partition;
}

export function branchesOf({ parent, upwards }: BlockTree, tips: Int32Array): Branches {
  const tipsBelow = new Int32Array(parent.length);
  for (const tip of tips) tipsBelow[tip] = 1;
  let index = 0;
  for (; 2 * tipsBelow[upwards[index]] <= tips.length; index++) {
    tipsBelow[parent[upwards[index]]] += tipsBelow[upwards[index]];
  }
  const centre = upwards[index];

  // Branch 0 is all that is not below the centre, if there is a tip in it.
  let count = tipsBelow[centre] < tips.length || tips.includes(centre) ? 1 : 0;
  const branchOf = new Int32Array(parent.length);
  while (--index >= 0) {
    const node = upwards[index];
    if (tipsBelow[node] === 0) continue;
    branchOf[node] = parent[node] === centre ? count++ : branchOf[parent[node]];
  }
  const partOf = tips.map((tip) => branchOf[tip]);
  return { centre, parts: new Partition(count, partOf) };
}

/**
 * `count` pairs that use every item, each pair from two different parts. `count` must be at least half the
 * items, and if it is more, above the size of every part, with at most one spare end for each part.
 */
export function pairsAcross(parts: Partition, count: number): Graph {
  const { members, bounds } = parts;
  const ends = new Int32Array(2 * count);
  const spare = ends.length - members.length;
  for (let part = 0, size = 0; part < parts.count; part++) {
    if (part < spare) ends[size++] = parts.first(part);
    for (let at = bounds[part]; at < bounds[part + 1]; at++) ends[size++] = members[at];
  }
  const pairs = new GraphBuilder(members.length, count);
  for (let pair = 0; pair < count; pair++) pairs.add(ends[pair], ends[pair + count]);
  return pairs.build();
}

/**
 * Makes the pairs connect all parts, given that there are enough of them. A pair on a cycle trades ends with
 * a pair of another component, which joins the two and keeps each item's number of ends.
 */
export function connectParts({ count, partOf }: Partition, { source, target }: Graph): void {
  const sets = new UnionFind(count);
  const onCycle: number[] = [];
  const inForest: number[] = [];
  for (let pair = 0; pair < source.length; pair++) {
    (sets.union(partOf[source[pair]], partOf[target[pair]]) ? inForest : onCycle).push(pair);
  }
  const partAt = (pair: number): number => partOf[source[pair]];

  // The forest pairs before `next` are all in one component, that of the first.
  let next = 0;
  for (const pair of onCycle) {
    const main = sets.find(partAt(inForest[0]));
    while (next < inForest.length && sets.find(partAt(inForest[next])) === main) next++;
    if (next === inForest.length) return;
    const other = sets.find(partAt(pair)) === main ? inForest[next] : inForest[0];
    sets.union(partAt(pair), partAt(other));
    [target[pair], target[other]] = [target[other], target[pair]];
  }
}
