/** Where some sites need one path between them and the others nothing, a plan is a Steiner tree of the components. */
import { mergedRule, withSourcesMerged } from '../../model/supply.js';
import { graphOf } from '../../model/graph.js';
import type { Rule } from '../../model/rule.js';
import { Run } from '../../model/run.js';
import { componentsOf } from '../../structures/partition.js';
import { UnionFind } from '../../structures/union-find.js';
import { EPSILON } from '../exact/program.js';
import { TIE_TOLERANCE } from '../incumbent.js';
import { ascending } from '../listing.js';
import type { Task } from '../task.js';
import { anyTree, lightestTree } from './branching.js';

/**
 * Finds and proves the best plan, if the task is a Steiner tree problem that has one, and whose pairs can be listed.
 * @returns whether it is such a task
 */
export async function solveAsSteinerTree(task: Task): Promise<boolean> {
  const { problem, graph, candidates, incumbent, clock } = task;
  const rule = mergedRule(problem.rule);
  if (rule.target !== 1 || rule.directed || rule.media || rule.risks || candidates.places?.room) return false;
  const { partOf, count: nodes } = componentsOf(withSourcesMerged(graph, problem.rule));
  const terminals = findTerminals(rule, partOf, nodes);
  if (!terminals || terminals.length < 2) return false;
  const allowed = candidates.everyPair();
  if (!allowed) return false;
  const { source, target } = allowed;
  const costs = Float64Array.from(source, (u, pair) => candidates.cost(u, target[pair]));
  const pairs = ascending(costs).filter((pair) => partOf[source[pair]] !== partOf[target[pair]]);
  const ends = new Int32Array(2 * pairs.length).map(
    (_, arc) => partOf[(arc & 1 ? target : source)[pairs[arc >> 1]]],
  );

  const weighted = (perLink: number, perCost: number): Float64Array =>
    Float64Array.from(pairs, (pair) => perLink + perCost * costs[pair]);
  const endsOf = (edge: number): number[] => [source[pairs[edge]], target[pairs[edge]]];
  const consider = (tree: number[]): void => incumbent.consider(graphOf(graph.vertices, tree.map(endsOf)));
  const first = anyTree({ nodes, ends, terminals, weight: weighted(0, 1) }, new Run());
  if (!first) return false;
  consider(first);
  clock.enter('search', 'Searching for a Steiner tree');

  /** Weights that differ by less than `step` are equal. */
  const minimize = (
    perLink: number,
    perCost: number,
    step: () => number,
    raise: (bound: number) => void,
  ): Promise<void> => {
    const value = (): number => perLink * incumbent.count + perCost * incumbent.cost;
    const cutoff = (): number => value() - 0.999 * step();
    const prove = (bound: number): void => raise(bound >= cutoff() ? value() : bound);
    const weight = weighted(perLink, perCost);
    return lightestTree({ nodes, ends, terminals, weight, cutoff, prove, consider }, first, clock);
  };
  const step = (): number => candidates.step() || TIE_TOLERANCE * incumbent.cost;
  if (!incumbent.countFirst) {
    await minimize(0, 1, step, (bound) => incumbent.raiseCostBound(bound));
    // A link weighs so little that it only breaks ties.
    const perLink =
      Math.max(candidates.step() / nodes, TIE_TOLERANCE * incumbent.cost) || leastAboveZero(costs) / nodes;
    if (!incumbent.isOptimal)
      await minimize(
        perLink,
        1,
        () => perLink / 2,
        () => undefined,
      );
    return true;
  }
  const raiseCount = (bound: number): void => incumbent.raiseCountBound(Math.ceil(bound - EPSILON));
  await clock.within(candidates.unweighted ? 1 : 0.5, clock.phase, () => minimize(1, 0, () => 1, raiseCount));
  // A link weighs more than all that could be saved, and so the lightest tree has the fewest. A far cheaper tree
  // drowns in that weight's rounding, and takes another turn.
  for (let before; !incumbent.isOptimal && !candidates.unweighted;) {
    const perLink =
      2 * (incumbent.countProven ? incumbent.cost : incumbent.count * costs[pairs[pairs.length - 1]]) || 1;
    if (perLink === before) break;
    before = perLink;
    await minimize(perLink, 1, step, (bound) => incumbent.raiseCostBound(bound * (1 - 1e-14), perLink));
    incumbent.raiseCountBound(incumbent.count);
  }
  return true;
}

function leastAboveZero(costs: Float64Array): number {
  return costs.reduce((least, cost) => (cost > 0 && cost < least ? cost : least), 1);
}

/** The components to be joined, if they are all to be joined with one another. */
function findTerminals(
  { terminals, demands }: Rule,
  partOf: Int32Array,
  nodes: number,
): number[] | undefined {
  if (demands === 'uniform') return terminals && [...new Set(partOf.filter((_, v) => terminals[v]))];
  const groups = new UnionFind(nodes);
  demands.source.forEach((u, pair) => groups.union(partOf[u], partOf[demands.target[pair]]));
  const needy = [...new Set(partOf)].filter((part) => groups.sizeOf(part) > 1);
  return needy.length > 0 && groups.sizeOf(needy[0]) === needy.length ? needy : undefined;
}
