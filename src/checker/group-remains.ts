/**
 * The components that each group leaves. A link is missing from a few of the groups' turns, and so stands for a few
 * runs of turns. Those are filed in a binary tree over the turns, and a walk through the tree joins and parts their ends.
 */
import type { RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { indexLosses } from './losses.js';

export interface Piece {
  readonly weight: number;
  readonly lowest: number;
  readonly hasSource: boolean;
}

/** It holds only during the visit. */
export interface Remains {
  /** The ends of the links that are lost, sites that are down among them. */
  readonly ends: readonly number[];
  /** One site that stands for all of a component. */
  headOf(site: number): number;
  pieceAt(head: number): Piece;
}

/** @param old how many of the graph's links are the network's own */
export function forEachRemains(
  graph: Graph,
  old: number,
  groups: readonly RiskGroup[],
  siteAlone: (site: number) => Piece,
  run: Run,
  visit: (group: RiskGroup, remains: Remains) => void,
): void {
  if (groups.length === 0) return;
  const { vertices, source, target } = graph;
  const lostBy = groups.map(indexLosses(graph, old));
  // Node 1 is the root, and turn t is the leaf `leaves` + t.
  const leaves = 2 ** Math.ceil(Math.log2(groups.length));
  const filed = Array.from({ length: 2 * leaves }, (): number[] => []);
  const file = (link: number, first: number, end: number): void => {
    for (let [low, high] = [first + leaves, end + leaves]; low < high; low >>= 1, high >>= 1) {
      if (low & 1) filed[low++].push(link);
      if (high & 1) filed[--high].push(link);
    }
  };
  const standsFrom = new Int32Array(source.length);
  lostBy.forEach((lost, turn) => {
    for (const link of lost) {
      file(link, standsFrom[link], turn);
      standsFrom[link] = turn + 1;
    }
  });
  standsFrom.forEach((first, link) => file(link, first, leaves));

  const above = new Int32Array(vertices).fill(-1);
  const height = new Uint8Array(vertices);
  const pieces = new Array<Piece | undefined>(vertices).fill(undefined);
  const pieceAt = (head: number): Piece => pieces[head] ?? siteAlone(head);
  const headOf = (site: number): number => {
    while (above[site] >= 0) site = above[site];
    return site;
  };
  const walk = (node: number): void => {
    const joins: { low: number; high: number; piece?: Piece; level: number }[] = [];
    for (const link of filed[node]) {
      const [a, b] = [headOf(source[link]), headOf(target[link])];
      if (a === b) continue;
      const [low, high] = height[a] < height[b] ? [a, b] : [b, a];
      if (node > 1) joins.push({ low, high, piece: pieces[high], level: height[high] });
      const [first, second] = [pieceAt(a), pieceAt(b)];
      pieces[high] = {
        weight: first.weight + second.weight,
        lowest: Math.min(first.lowest, second.lowest),
        hasSource: first.hasSource || second.hasSource,
      };
      height[high] = Math.max(height[high], height[low] + 1);
      above[low] = high;
    }
    run.spend(filed[node].length);
    const turn = node - leaves;
    if (turn < 0) [2 * node, 2 * node + 1].forEach(walk);
    else if (turn < groups.length) {
      run.advance('Failing each group', turn, groups.length);
      visit(groups[turn], {
        ends: lostBy[turn].flatMap((link) => [source[link], target[link]]),
        headOf,
        pieceAt,
      });
    }
    for (const { low, high, piece, level } of joins.reverse())
      [above[low], pieces[high], height[high]] = [-1, piece, level];
  };
  walk(1);
}
