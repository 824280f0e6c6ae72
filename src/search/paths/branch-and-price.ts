/** Rows, paths and bounds in turn, and then branching on single edges. Exponential at worst. */
import { withRounding } from '../amounts.js';
import type { Clock } from '../clock.js';
import type { Goal } from '../exact/cut-and-price.js';
import { FirstOrderProgram } from '../exact/first-order.js';
import { SimplexProgram } from '../exact/highs.js';
import { Master, paid, type Fixed, type Objective, type Solution } from './master.js';
import { growMoats, pathsBetweenNeighbours, type Ascent } from './moats.js';
import { Separator } from './separation.js';
import type { WholeGraph } from './whole-graph.js';

/** A fractional plan. */
export interface Relaxed {
  readonly master: Master;
  readonly solution: Solution;
  /** By edge: how much of it is built. */
  readonly load: ReadonlyMap<number, number>;
}

export interface PathGoal extends Pick<Goal, 'cutoff' | 'prove'> {
  readonly objective: Objective;
  /** Edges that every plan has. */
  readonly forced: readonly number[];
  /** Hands in plans that are near a fractional one. */
  round(relaxed: Relaxed): Promise<void>;
}

interface Branch {
  readonly fixed: Fixed;
  readonly bound: number;
  readonly isCapped?: boolean;
}

/** The simplex method is too slow for more rows, and takes over below that once the rough solver has done its part. */
const MOST_ROWS_FOR_SIMPLEX = 8000;
const SMALL_CUT = 200;
const ROUGH_ROUNDS = 12;
const ROUNDS_BETWEEN_PLANS = 4;
/** Cuts are sought among the edges with more load than each of these. */
const THRESHOLDS = [0.05, 0.55];
/** A branch is followed down while its bound lies within this part of the gap. */
const DIVING = 0.1;
/** In the choice of an edge, the part of the value that its moats lack counts so many times its fraction. */
const BLAME = 15;
const WHOLE = 1e-6;

export async function branchAndPrice(whole: WholeGraph, goal: PathGoal, clock: Clock): Promise<void> {
  const { instance, demands } = whole;
  const { objective } = goal;
  const { weight, limits } = objective;
  const isLimited = Math.min(limits.budget, limits.links) < Infinity;
  const root: Fixed = new Map(goal.forced.map((edge) => [edge, 1]));
  const separator = new Separator(whole, (edge) => weight[edge] === 0 || root.has(edge), clock);
  const master = new Master(instance, demands, objective, new FirstOrderProgram(clock));
  // Large cuts are dear, and where all demands must be met, the paths that small cuts need cross most of them.
  master.addRows(
    (await separator.violatedBy([])).filter(({ inner }) => isLimited || inner.length <= SMALL_CUT),
  );
  master.addPaths(pathsBetweenNeighbours(whole, isLimited ? instance.cost : weight));
  let simplex: SimplexProgram | undefined;
  const restart = async (): Promise<void> => {
    simplex?.dispose();
    simplex = undefined;
    master.moveTo((simplex = await SimplexProgram.create(clock)));
  };

  /** @param others the least bound of the other open branches */
  const solve = async ({ fixed, bound, isCapped = true }: Branch, others: number): Promise<Branch[]> => {
    master.enter(fixed, isCapped);
    // A path's share of the limits depends on the branch.
    if (isLimited && fixed !== root) await restart();
    for (let round = 1; ; round++) {
      const solution = await master.solve();
      if (!solution) return unresolved(bound);
      const load = loadOf(master, solution, fixed);
      if (fixed === root && round % ROUNDS_BETWEEN_PLANS === 1) await goal.round({ master, solution, load });
      const ascent = await growMoats(whole, master.rows, solution, objective, fixed, clock);
      bound = Math.max(bound, ascent.bound);
      goal.prove(Math.min(bound, others, goal.cutoff()));
      if (bound >= goal.cutoff()) return [];
      const noise = simplex ? WHOLE : 0.1;
      const caps = isCapped ? master.addCaps(load, noise) : 0;
      let added = caps;
      for (const edges of supportsOf(load)) {
        // The caps will do the work of most rows for single failures.
        const rows = (await separator.violatedBy(edges)).filter(
          ({ failed }) => caps === 0 || failed.length === 0,
        );
        added += master.addRows(rows, solution, noise);
      }
      added += master.addPaths(ascent.paths);
      const isSettled = added === 0 || (fixed !== root && solution.value >= goal.cutoff() && round > 20);
      if (isSettled) await goal.round({ master, solution, load });
      if (bound >= goal.cutoff()) return [];
      if (!simplex && (isSettled || (round >= ROUGH_ROUNDS && master.rows.length < MOST_ROWS_FOR_SIMPLEX)))
        await restart();
      else if (isSettled) {
        const edge = chooseEdge(whole, { master, solution, load }, ascent, fixed);
        if (edge === undefined) return isCapped ? [{ fixed, bound, isCapped: false }] : unresolved(bound);
        return ([0, 1] as const).map((is) => ({ fixed: new Map(fixed).set(edge, is), bound, isCapped }));
      }
    }
  };
  /** The least bound of the branches that were given up for numerical trouble. */
  let floor = Infinity;
  const unresolved = (bound: number): Branch[] => ((floor = Math.min(floor, bound)), []);
  const isWithinLimits = (fixed: Fixed): boolean =>
    paid(fixed, instance.cost) <= withRounding(limits.budget, fixed.size) &&
    paid(fixed, instance.count) <= limits.links;

  // One branch is followed down, and then the search goes on from the open one with the least bound.
  const open: Branch[] = [{ fixed: root, bound: 0 }];
  let isFirstDive = true;
  try {
    for (let branch = open.pop(); branch; branch = open.pop()) {
      const others = open.reduce((least, { bound }) => Math.min(least, bound), floor);
      const below =
        branch.bound < goal.cutoff() && isWithinLimits(branch.fixed) ? await solve(branch, others) : [];
      open.push(...below);
      isFirstDive &&= below.length > 0;
      if (!isFirstDive && !(below[0]?.bound < others + DIVING * (goal.cutoff() - others)))
        open.sort((a, b) => b.bound - a.bound);
    }
  } finally {
    simplex?.dispose();
  }
  goal.prove(Math.min(floor, goal.cutoff()));
}

function loadOf({ columns }: Master, { x }: Solution, fixed: Fixed): Map<number, number> {
  const load = new Map<number, number>([...fixed].filter(([, isBuilt]) => isBuilt));
  x.forEach((amount, column) => {
    if (amount > WHOLE)
      for (const edge of columns[column].edges) load.set(edge, (load.get(edge) ?? 0) + amount);
  });
  return load;
}

function supportsOf(load: ReadonlyMap<number, number>): number[][] {
  const supports = THRESHOLDS.map((least) =>
    [...load.keys()].filter((edge) => (load.get(edge) ?? 0) > least),
  );
  return supports.filter(({ length }, at) => length !== supports[at - 1]?.length);
}

/** A dear edge that is half built, or that crosses the cuts whose moats have fallen short. Failing that, any that is in play. */
function chooseEdge(
  { instance }: WholeGraph,
  { master, solution, load }: Relaxed,
  { paths, shortfall }: Ascent,
  fixed: Fixed,
): number | undefined {
  const blame = new Map<number, number>();
  solution.x.forEach((amount, column) => {
    if (amount <= WHOLE) return;
    const { rows, edges } = master.columns[column];
    const share = rows.reduce((sum, row) => sum + (shortfall[row] ?? 0), 0) / solution.value || 0;
    for (const edge of edges) blame.set(edge, (blame.get(edge) ?? 0) + BLAME * share);
  });
  const promise = (edge: number): number => {
    const amount = Math.min(1, load.get(edge) ?? 0);
    const doubt = Math.min(amount, 1 - amount) + (blame.get(edge) ?? 0) + 1e-3 * amount + 1e-6;
    return doubt * (instance.cost[edge] + 1e-6 * instance.count[edge]);
  };
  const free = [...load.keys(), ...paths.flat().map((arc) => arc >> 1)].filter((edge) => !fixed.has(edge));
  return free.length > 0 ? free.reduce((a, b) => (promise(b) > promise(a) ? b : a)) : undefined;
}
