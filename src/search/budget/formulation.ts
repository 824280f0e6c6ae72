/**
 * The integer program for the least exposure: a prize-collecting form of the cut covering problem (Goemans and
 * Williamson 1995). Each lost piece has a waiver, and each set of one event's pieces has a row for each lost
 * piece in it: a link leaves the set, or that piece is given up. Separation is a small flow for each piece.
 * With phases, each has waivers and rows of its own, in which the links of the earlier ones count too.
 */
import { MAIN, type Pieces } from '../../exposure/pieces.js';
import { CutEditor } from '../../flow/editor.js';
import { GraphBuilder, graphOf, type Graph } from '../../model/graph.js';
import { edgeRule } from '../../model/rule.js';
import { grouped } from '../../structures/grouped.js';
import { withRounding } from '../amounts.js';
import type { Formulation } from '../exact/cut-and-price.js';
import { violatedPartitions, type Amount } from '../exact/partitions.js';
import { linksAt, PARTS, roundedUp } from '../exact/points.js';
import { EPSILON } from '../exact/program.js';
import type { Relaxation } from '../exact/relaxation.js';
import type { Row } from '../exact/rows.js';
import type { Greedy } from './greedy.js';
import { budgetsOf, inPhases, PartialPlan, priceLink, type Link } from './partial-plan.js';
import type { BudgetTask } from './task.js';

/** The share of a programme that is given up in the hope of a better order. */
const MOST_RUIN = 0.35;

/** @param relaxation has no columns yet */
export function exposureFormulation(task: BudgetTask, relaxation: Relaxation, greedy: Greedy): Formulation {
  const { candidates, limits, best, clock } = task;
  const budgets = budgetsOf(limits);
  relaxation.maxCosts = budgets.map((budget) => withRounding(budget, candidates.vertices));
  const phases = budgets.map((_, phase) => phaseRows(task, relaxation, phase));
  relaxation.addPairs(new PartialPlan(task).links, 1);
  relaxation.addRows(phases.flatMap(({ firstRows }) => firstRows));

  /** What a point builds by the end of a phase, the surest first. */
  const support = (x: Float64Array, phase: number): (Link & { value: number })[] => {
    const { source, target, capacity } = linksAt(
      relaxation,
      x,
      (value) => (value > EPSILON ? value : 0),
      phase,
    );
    return Array.from(capacity, (value, link) => ({
      ...priceLink(candidates, source[link], target[link]),
      value,
    })).sort((a, b) => b.value - a.value);
  };

  const hasPhases = budgets.length > 1;

  return {
    hasPhases,
    violatedCuts: (x) => phases.flatMap((rows) => rows.violatedCuts(x)),
    strongerRows: (x) => phases.flatMap((rows) => rows.strongerRows(x)),
    accept: async (x) => best.consider(budgets.flatMap((_, phase) => support(x, phase))),

    async round(x) {
      let links: Link[] = [];
      for (const [phase, budget] of budgets.entries()) {
        const wanted = support(x, phase);
        for (const link of wanted) greedy.offer(link);
        links = new PartialPlan(
          task,
          [...links, ...wanted.filter(({ value }) => value >= 0.5 - EPSILON)],
          budget,
        ).links;
      }
      best.consider(await greedy.rebuild(links, 0));
      best.consider(links);
      for (const start of hasPhases ? [links, best.links] : [])
        best.consider(await greedy.rebuild(start, MOST_RUIN * clock.run.random.fraction()));
    },

    bestPairs: () =>
      inPhases(best.links, limits).flatMap((links, phase) => links.map(({ u, v }) => ({ u, v, phase }))),
  };
}

/** Adds the waivers for the exposure at the end of one phase, and finds the rows that they take part in. */
function phaseRows(
  { pieces, clock }: BudgetTask,
  relaxation: Relaxation,
  phase: number,
): Pick<Formulation, 'violatedCuts' | 'strongerRows'> & { firstRows: Row[] } {
  const first = relaxation.columns.length;
  relaxation.addWaivers(Array.from(pieces.lost, (piece) => pieces.loss[piece]));
  const waiverOf = new Map(Array.from(pieces.lost, (piece, index) => [piece, first + index]));
  const lostByEvent = grouped(pieces.lost, (piece) => pieces.eventOf(piece));
  /** Each of these disjoint sets takes a link of its own, unless its first piece is given up. */
  const buildRow = (...sets: (readonly number[])[]): Row => ({
    boundaries: sets.map((set) => ({ ...pieces.cutAround(set), waiver: waiverOf.get(set[0]), phase })),
    rank: sets.length > 1 ? 1 : 0,
    links: sets.length,
  });
  /** The share of a lost piece that a point claims to save. */
  const claimed = (x: Float64Array, piece: number): number => 1 - x[waiverOf.get(piece) ?? NaN];
  let edges = graphOf(0, []);

  return {
    firstRows: Array.from(pieces.lost, (piece) => buildRow([piece])),

    violatedCuts(x) {
      edges = buildPieceGraph(pieces, linksAt(relaxation, x, roundedUp(PARTS), phase));
      const flows = new CutEditor(edges, edgeRule(PARTS), clock.run);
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
