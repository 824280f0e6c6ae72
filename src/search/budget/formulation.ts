/**
 * The integer program for the least exposure: a prize-collecting form of the cut covering problem (Goemans and
 * Williamson 1995). Each lost piece has a waiver, and each set of one event's pieces has a row for each lost
 * piece in it: a link leaves the set, or that piece is given up. Separation is a small flow for each piece.
 */
import { MAIN, type Pieces } from '../../exposure/pieces.js';
import { CutEditor } from '../../flow/editor.js';
import { GraphBuilder, graphOf, type Graph } from '../../model/graph.js';
import { edgeRule } from '../../model/rule.js';
import { grouped } from '../../structures/grouped.js';
import type { Formulation } from '../exact/cut-and-price.js';
import { violatedPartitions, type Amount } from '../exact/partitions.js';
import { linksAt, PARTS, roundedUp } from '../exact/points.js';
import { EPSILON } from '../exact/program.js';
import type { Relaxation } from '../exact/relaxation.js';
import type { Row } from '../exact/rows.js';
import type { Greedy } from './greedy.js';
import { PartialPlan, type Link } from './partial-plan.js';
import type { BudgetTask } from './task.js';

/** @param relaxation has no columns yet */
export function exposureFormulation(task: BudgetTask, relaxation: Relaxation, greedy: Greedy): Formulation {
  const { pieces, candidates, best } = task;
  relaxation.addWaivers(pieces.lost, pieces.loss);
  relaxation.addPairs(new PartialPlan(task).links, 1);
  const columnOf = new Map(Array.from(pieces.lost, (piece, index) => [piece, index]));
  const lostByEvent = grouped(pieces.lost, (piece) => pieces.eventOf(piece));
  /** Each of these disjoint sets takes a link of its own, unless its first piece is given up. */
  const buildRow = (...sets: (readonly number[])[]): Row => ({
    boundaries: sets.map((set) => ({ ...pieces.cutAround(set), waiver: set[0] })),
    rank: sets.length > 1 ? 1 : 0,
    links: sets.length,
  });
  relaxation.addRows(Array.from(pieces.lost, (piece) => buildRow([piece])));

  const support = (x: Float64Array): (Link & { value: number })[] => {
    const { source, target, capacity } = linksAt(relaxation, x, (value) => (value > EPSILON ? value : 0));
    return Array.from(capacity, (value, link) => {
      const [u, v] = [source[link], target[link]];
      return { u, v, cost: candidates.cost(u, v), value };
    });
  };
  /** The share of a lost piece that a point claims to save. */
  const claimed = (x: Float64Array, piece: number): number => 1 - x[columnOf.get(piece) ?? NaN];
  let edges = graphOf(0, []);

  return {
    violatedCuts(x) {
      edges = buildPieceGraph(pieces, linksAt(relaxation, x, roundedUp(PARTS)));
      const flows = new CutEditor(edges, edgeRule(PARTS), task.clock.run);
      return Array.from(pieces.lost).flatMap((piece) => {
        const need = Math.floor((claimed(x, piece) + EPSILON) * PARTS);
        const set = need > 0 && flows.sourceSideBelow(piece, MAIN, need);
        return set ? [buildRow([piece, ...set.filter((other) => other !== piece)])] : [];
      });
    },

    strongerRows(x) {
      const { source, target, capacity } = edges;
      const amounts = Array.from(capacity, (parts, i) => ({
        u: source[i],
        v: target[i],
        amount: parts / PARTS,
      }));
      const isToMain = ({ u, v }: Amount): boolean => u === MAIN || v === MAIN;
      const byEvent = grouped(amounts, ({ u, v }) => pieces.eventOf(Math.max(u, v)));
      return [...byEvent].flatMap(([event, own]) => {
        if (own.every(isToMain)) return [];
        const all = [...own.filter((edge) => !isToMain(edge)), ...own.filter(isToMain)];
        const sets = violatedPartition(lostByEvent.get(event) ?? [], (piece) => claimed(x, piece), all);
        return sets ? [buildRow(...sets)] : [];
      });
    },

    accept: async (x) => best.consider(support(x)),

    async round(x) {
      const plan = new PartialPlan(task);
      for (const link of support(x).sort((a, b) => b.value - a.value)) {
        greedy.offer(link);
        if (link.value >= 0.5 - EPSILON && plan.admits(link)) plan.add(link);
      }
      best.consider(await greedy.rebuild(plan.links, 0));
      best.consider(plan.links);
    },

    bestPairs: () => best.links,
  };
}

function buildPieceGraph(pieces: Pieces, { source, target, capacity }: Graph): Graph {
  const edges = new GraphBuilder(0);
  capacity.forEach((amount, link) =>
    pieces.forEachEdge(source[link], target[link], (a, b) => edges.add(a, b, amount)),
  );
  return { ...edges.build(), vertices: pieces.count };
}

/** Sets of one event's lost pieces that lack links between them. The first of each has the largest claim. */
function violatedPartition(
  lost: readonly number[],
  claimed: (piece: number) => number,
  edges: readonly Amount[],
): number[][] | undefined {
  // All other pieces count with the main one.
  const partOf = new Map(lost.map((piece, index) => [piece, index + 1]));
  const amounts = edges.map(({ u, v, amount }) => ({ u: partOf.get(u) ?? 0, v: partOf.get(v) ?? 0, amount }));
  const order = amounts.toSorted((a, b) => b.amount - a.amount);
  const [groups] = violatedPartitions([Infinity, ...lost.map(claimed)], order, amounts, 1);
  if (!groups) return undefined;
  const sets = grouped(
    lost.toSorted((a, b) => claimed(b) - claimed(a)),
    (piece) => groups[partOf.get(piece) ?? 0],
  );
  sets.delete(groups[0]);
  return [...sets.values()];
}
