/**
 * A lightest Steiner tree, by branching on whether a node is in it. Dual ascent bounds each branch, guides its trees
 * and rules out most of its edges (Polzin and Vahdati Daneshmand 2001). Exponential at worst.
 */
import { numbersBelow } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import { ShortestPaths } from '../../structures/shortest-paths.js';
import type { Clock } from '../clock.js';
import type { Goal } from '../exact/cut-and-price.js';
import { improveBeside, improveBriefly } from '../improvers/beside.js';
import type { SteinerGraph } from '../improvers/steiner-tree.js';
import { boundsWith, dualAscent } from './dual-ascent.js';
import { prunedTree, shortestPathNodes } from './trees.js';

/** A branch is divided after so many roots in a row have ruled out under a tenth of its edges. The first gets more. */
const IDLE_ROOTS = { first: 8, later: 2 };
const FIRST_TURNS = 20;

/** Its edges ascend in weight. */
export interface SteinerTask extends SteinerGraph, Pick<Goal, 'cutoff' | 'prove'> {
  /** Hears of each tree's edges. */
  consider(tree: number[]): void;
}

interface Branch {
  readonly edges: Int32Array;
  readonly terminals: readonly number[];
  readonly bound: number;
}

/** Within twice the lightest; undefined if the terminals are not connected. */
export function anyTree({ nodes, ends, weight, terminals }: SteinerGraph, run: Run): number[] | undefined {
  const paths = new ShortestPaths(nodes, ends, run);
  const length = Float64Array.from(ends, (_, arc) => weight[arc >> 1]);
  const used = shortestPathNodes(paths, length, terminals, terminals[0]);
  return terminals.every((t) => used[t]) ? prunedTree(paths, used, terminals) : undefined;
}

/** @param start the edges of some tree */
export async function lightestTree(task: SteinerTask, start: readonly number[], clock: Clock): Promise<void> {
  const { nodes, ends, weight, terminals } = task;
  const job = {
    kind: 'tree',
    graph: { nodes, ends, weight, terminals },
    start: Int32Array.from(start),
  } as const;
  const all = numbersBelow(weight.length);
  const branch = async (): Promise<boolean> => {
    const open: Branch[] = [{ edges: all, terminals, bound: 0 }];
    for (let branch = open.pop(); branch; branch = open.pop()) {
      const others = open.reduce((least, { bound }) => Math.min(least, bound), Infinity);
      const below = await divided(task, branch, others, branch.edges === all ? 'first' : 'later', clock);
      // A lighter tree rules out more.
      if (branch.edges === all && below.length > 0)
        task.consider([...(await improveBriefly(job, FIRST_TURNS, clock))]);
      open.push(...below);
    }
    task.prove(task.cutoff());
    return true;
  };
  await improveBeside(job, clock, branch, (best) => task.consider([...best]));
}

/** @param others the least bound of the other open branches */
async function divided(
  task: SteinerTask,
  { edges, terminals, bound }: Branch,
  others: number,
  turn: keyof typeof IDLE_ROOTS,
  clock: Clock,
): Promise<Branch[]> {
  const { nodes } = task;
  const { run } = clock;
  /** How often each node has been in this branch's trees. */
  const uses = new Float64Array(nodes);
  for (let idle = 0; idle < IDLE_ROOTS[turn] && bound < task.cutoff();) {
    const ends = new Int32Array(2 * edges.length).map((_, arc) => task.ends[2 * edges[arc >> 1] + (arc & 1)]);
    const weight = new Float64Array(ends.length).map((_, arc) => task.weight[edges[arc >> 1]]);
    const paths = new ShortestPaths(nodes, ends, run);
    const ascent = dualAscent(paths, weight, terminals, terminals[run.random.below(terminals.length)]);
    if (ascent.bound === Infinity) return [];
    const guided = weight.map((each, arc) => (ascent.reduced[arc] > 0 ? Infinity : each));
    for (const length of [guided, weight]) {
      const used = shortestPathNodes(paths, length, terminals, ascent.root);
      const tree = prunedTree(paths, used, task.terminals);
      task.consider(tree.map((edge) => edges[edge]));
      for (const edge of tree) for (const arc of [2 * edge, 2 * edge + 1]) uses[ends[arc]]++;
    }
    bound = Math.max(bound, ascent.bound);
    const cutoff = task.cutoff();
    task.prove(Math.min(bound, others, cutoff));
    const least = boundsWith(paths, ascent, terminals);
    const left = edges.filter((_, edge) => least[edge] < cutoff);
    idle = left.length < 0.9 * edges.length ? 0 : idle + 1;
    edges = left;
    await clock.yield();
  }
  const endsOf = (edge: number): number[] => [task.ends[2 * edge], task.ends[2 * edge + 1]];
  for (const edge of edges) for (const v of endsOf(edge)) uses[v] += 1 / edges.length;
  for (const t of terminals) uses[t] = 0;
  const node = uses.reduce((best, count, v) => (count > uses[best] ? v : best), 0);
  // With terminals alone, the spanning tree that was handed in is the lightest.
  if (bound >= task.cutoff() || uses[node] === 0) return [];
  return [
    { edges: edges.filter((edge) => !endsOf(edge).includes(node)), terminals, bound },
    { edges: edges.slice(), terminals: [...terminals, node], bound },
  ];
}
