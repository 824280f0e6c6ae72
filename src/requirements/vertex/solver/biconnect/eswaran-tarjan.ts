/**
 * Biconnectivity augmentation after Eswaran and Tarjan. With p leaves, q components that are single blocks,
 * and at most d components after the failure of one vertex, the fewest links are max(d − 1, ⌈p/2⌉ + q).
 *
 * A chain first joins the components, each link of it lowering both terms by one. Then every leaf is linked
 * to a leaf in another branch of the block tree's centre, which leaves no cut vertex but perhaps the centre.
 * If that is a vertex, the links are also made to connect its branches. O(n + m).
 */
import type { BisetFamily } from '../../../../model/cut.js';
import { GraphBuilder, joined, renamed, type Graph } from '../../../../model/graph.js';
import { exactSolution, type Solution } from '../../../../model/problem.js';
import type { Run } from '../../../../model/run.js';
import { buildBlockTree } from '../../../../structures/block-tree.js';
import { componentsOf, looseComponents } from '../../../../structures/partition.js';
import { branchesOf, connectParts, pairsAcross } from './branches.js';
import { leavesOf, tipsOf } from './leaves.js';

const PHASE = 'Finding blocks';

/** The graph has at least three vertices. */
export function biconnect(graph: Graph, run: Run): Solution {
  run.tick(PHASE, 0, 2);
  let tree = buildBlockTree(graph, run);
  const leaves = leavesOf(tree);
  run.passed(graph.vertices);
  const chain = chainOfComponents(graph, leaves);
  const byLeaves = { kind: 'bisets', family: leaves };
  if (leaves.size === 0) return exactSolution(chain, byLeaves);

  run.tick(PHASE, 1, 2);
  const wasConnected = chain.source.length === 0;
  if (!wasConnected) tree = buildBlockTree(joined(graph, chain), run);
  const tips = tipsOf(wasConnected ? leaves : leavesOf(tree));
  const { centre, parts } = branchesOf(tree, tips);
  const forLeaves = Math.ceil(tips.length / 2);
  const forCentre = centre < graph.vertices ? parts.count - 1 : 0;
  const pairs = pairsAcross(parts, Math.max(forLeaves, forCentre));
  if (forCentre > 0) connectParts(parts, pairs);

  const added = joined(chain, { ...renamed(pairs, tips), vertices: graph.vertices });
  if (forLeaves >= forCentre) return exactSolution(added, byLeaves);
  const wall = Int32Array.of(centre);
  return exactSolution(added, {
    kind: 'components',
    family: looseComponents(componentsOf(graph, wall), wall),
  });
}

/** Enters each component at its first leaf and leaves it from its last, by different vertices if it can. */
function chainOfComponents(graph: Graph, { size, bounds, members }: BisetFamily): Graph {
  const { partOf } = componentsOf(graph);
  const chain = new GraphBuilder(graph.vertices);
  for (let leaf = 1; leaf < size; leaf++) {
    const exit = members[bounds[2 * leaf - 1] - 1];
    const entry = members[bounds[2 * leaf]];
    if (partOf[exit] !== partOf[entry]) chain.add(exit, entry);
  }
  return chain.build();
}
