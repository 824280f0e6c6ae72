/**
 * The bound, and the pricing of paths, in one dual ascent. Round the anchors of each row grows a moat, as wide as the
 * row's dual asks. Each ball in it is a cut that every plan crosses, and no edge pays for more than its weight; so the
 * widths add up to a bound, whatever the duals are. A moat that meets another anchor too early has found a path that the
 * linear program lacks. Without hazards on new edges, the duals of a tree's cuts can all be met in this way.
 */
import { listMarked } from '../../model/graph.js';
import { roundingError } from '../amounts.js';
import type { Clock } from '../clock.js';
import { paid, type CutRow, type Fixed, type Objective, type Solution } from './master.js';
import type { WholeGraph } from './whole-graph.js';

/** Among paths that the moats have paid for, this share of its cost tells the best. */
const TIE_BREAK = 1e-3;
const [ANCHORS_MET, PATHS_PER_ROW] = [24, 3];
const MOST_ANCHORS = 500_000;
const PATHS_PER_ANCHOR = 6;

export interface Ascent {
  readonly bound: number;
  readonly paths: number[][];
  /** By row: how much narrower its moat is than its dual. */
  readonly shortfall: Float64Array;
}

export async function growMoats(
  whole: WholeGraph,
  rows: readonly CutRow[],
  { duals, prices }: Solution,
  { weight, limits }: Objective,
  fixed: Fixed,
  clock: Clock,
): Promise<Ascent> {
  const { instance, paths, demands, isAnchor } = whole;
  const { old, cost, count } = instance;
  const full = (edge: number): number =>
    weight[edge] + prices.budget * cost[edge] + prices.links * count[edge];
  const reduced = whole.arcLengths((edge) => (edge < old ? Infinity : full(edge)));
  for (const [edge, isBuilt] of fixed)
    for (const arc of [2 * edge, 2 * edge + 1])
      if (reduced[arc] < Infinity) reduced[arc] = isBuilt ? 0 : Infinity;
  // An edge that is built once at most may be made longer, if that much is taken off the bound.
  let tolls = 0;
  rows.forEach(({ capped }, row) => {
    if (capped === undefined) return;
    for (const arc of [2 * capped, 2 * capped + 1]) reduced[arc] += duals[row];
    tolls += duals[row];
  });
  const guide = reduced.map((length, arc) => length * (1 + TIE_BREAK) + Number.EPSILON * cost[arc >> 1]);

  const isInside = new Uint8Array(instance.nodes);
  const found: number[][] = [];
  /** By anchor: the width of all moats round it, which a path from it earns. */
  const depth = new Float64Array(instance.nodes);
  const paidBy = new Float64Array(demands.length);
  const grow = ({ demand, inner, failed, need }: CutRow, width: number): number => {
    const { isInward = false, loss = Infinity } = demands[demand];
    const isOutside = (v: number): boolean => isAnchor[v] === 1 && !isInside[v];
    const most = Math.min(width, (loss - paidBy[demand]) / need);
    const ball: number[] = [];
    let radius = most;
    const charged = whole.without(failed, reduced, () => {
      paths.search(inner, reduced, isInward, (v) => {
        if (isOutside(v)) radius = Math.min(radius, paths.distance[v]);
        return paths.distance[v] >= radius || !ball.push(v);
      });
      return chargeBall(whole, ball, radius, isInward, reduced);
    });
    for (const [edge, amount] of charged) {
      for (const length of [reduced, guide])
        for (const arc of [2 * edge, 2 * edge + 1]) length[arc] = Math.max(0, length[arc] - amount);
    }
    paidBy[demand] += need * radius;
    for (const node of inner) depth[node] += radius;
    if (radius >= most * (1 - 1e-9)) return 0;
    const met: number[] = [];
    const meet = (v: number): boolean =>
      isOutside(v) ? met.push(v) === ANCHORS_MET : met.length > 0 && paths.distance[v] > most;
    whole.without(failed, guide, () =>
      paths.search(inner, guide, isInward, meet, (v) => -TIE_BREAK * depth[v]),
    );
    const excess = (v: number): number => paths.distance[v] - TIE_BREAK * depth[v];
    for (const v of met.sort((a, b) => excess(a) - excess(b)).slice(0, PATHS_PER_ROW))
      found.push(isInward ? paths.trace(v).map((arc) => arc ^ 1) : paths.trace(v).reverse());
    return most - radius;
  };
  const shortfall = new Float64Array(rows.length);
  const active = selectRows(rows, duals);
  for (const row of active.sort(
    (a, b) => rows[a].inner.length - rows[b].inner.length || rows[a].need - rows[b].need,
  )) {
    for (const node of rows[row].inner) isInside[node] = 1;
    shortfall[row] = grow(rows[row], duals[row]);
    for (const node of rows[row].inner) isInside[node] = 0;
    await clock.yield();
  }
  const gained = paidBy.reduce((sum, amount) => sum + amount, paid(fixed, weight));
  const rent =
    tolls +
    (prices.budget && prices.budget * (limits.budget - paid(fixed, cost))) +
    (prices.links && prices.links * (limits.links - paid(fixed, count)));
  return { bound: gained - rent - roundingError(gained + rent, instance.nodes), paths: found, shortfall };
}

/** A moat takes as long as its row has anchors. Where those are too many, the rows that give most for them are taken. */
function selectRows(rows: readonly CutRow[], duals: Float64Array): number[] {
  const worthOf = (row: number): number => duals[row] / rows[row].inner.length;
  let anchors = 0;
  return [...rows.keys()]
    .filter((row) => duals[row] > 0 && rows[row].need > 0)
    .sort((a, b) => worthOf(b) - worthOf(a))
    .filter((row) => (anchors += rows[row].inner.length) <= MOST_ANCHORS);
}

/** What each edge pays for the cuts of the latest search that it crosses. */
function chargeBall(
  { paths: { distance, bounds, arcs, ends } }: WholeGraph,
  ball: readonly number[],
  radius: number,
  isInward: boolean,
  length: Float64Array,
): [edge: number, amount: number][] {
  const charged: [number, number][] = [];
  for (const v of ball) {
    for (let at = bounds[v]; at < bounds[v + 1]; at++) {
      const arc = arcs[at];
      const amount = Math.min(radius, distance[ends[arc ^ 1]]) - distance[v];
      if (amount > 0 && length[isInward ? arc ^ 1 : arc] < Infinity) charged.push([arc >> 1, amount]);
    }
  }
  return charged;
}

/** The shortest paths between anchors whose Voronoi regions touch (Mehlhorn 1988): a few at each anchor. */
export function pathsBetweenNeighbours(whole: WholeGraph, weight: Float64Array): number[][] {
  const { paths, isAnchor } = whole;
  const { nodes, ends, old } = whole.instance;
  const length = whole.arcLengths((edge) => (edge < old ? Infinity : weight[edge]));
  const base = new Int32Array(nodes).fill(-1);
  paths.search(listMarked(isAnchor), length, false, (v) => {
    base[v] = paths.via[v] < 0 ? v : base[ends[paths.via[v]]];
    return false;
  });
  const through = (edge: number): number =>
    paths.distance[ends[2 * edge]] + weight[edge] + paths.distance[ends[2 * edge + 1]];
  const bridges: number[] = [];
  for (let edge = old; 2 * edge < ends.length; edge++)
    if (base[ends[2 * edge]] !== base[ends[2 * edge + 1]] && through(edge) < Infinity) bridges.push(edge);
  const joined = new Set<number>();
  const taken = new Int32Array(nodes);
  return bridges
    .sort((a, b) => through(a) - through(b))
    .flatMap((edge) => {
      const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
      const pair = Math.min(base[u], base[v]) * nodes + Math.max(base[u], base[v]);
      if (joined.has(pair) || Math.min(taken[base[u]], taken[base[v]]) >= PATHS_PER_ANCHOR) return [];
      const arcs = [...paths.trace(u).reverse(), 2 * edge, ...paths.trace(v).map((arc) => arc ^ 1)];
      if (arcs.some((arc) => length[arc] === Infinity)) return [];
      joined.add(pair);
      taken[base[u]]++;
      taken[base[v]]++;
      return [arcs];
    });
}
