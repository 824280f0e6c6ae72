/**
 * A row for each cut that a requirement has. To find violated ones takes one feasibility test, with a point's
 * values as capacities.
 */
import { smallerSide } from '../../model/algebra.js';
import type { Cut } from '../../model/cut.js';
import { graphOf, totalCapacity, type Graph } from '../../model/graph.js';
import { BoundaryIndex, outermostFirst, type Boundary } from '../crossing.js';
import { unlessStuck } from '../heuristics/cover.js';
import { Draft } from '../heuristics/draft.js';
import { polish, completeDraft } from '../heuristics/plans.js';
import { manyViolatedCuts } from '../separation.js';
import type { Task } from '../task.js';
import type { Formulation } from './cut-and-price.js';
import { pairsOf } from './first-pairs.js';
import { isWhole, linksAt, PARTS, roundedUp } from './points.js';
import { EPSILON } from './program.js';
import { Relaxation } from './relaxation.js';
import type { Row } from './rows.js';
import { Separators } from './separators.js';

/** Scaled capacities stay below this, so that flows are exact. */
const LARGEST_SCALED = 2 ** 50;
/** A rough point is rounded up to these parts of a link, so that its noise shows no cut. */
const ROUGH_PARTS = 8;

/** The integer program for a feasible plan. It starts with some rows, or else with the cuts that the network violates. */
export function coverFormulation(task: Task, relaxation: Relaxation, rows?: readonly Row[]): Formulation {
  const { graph, problem } = task;
  const separators = new Separators(task);
  const size = totalCapacity(graph) + 2 * problem.rule.target * graph.vertices;
  const violatedCuts = (x: Float64Array): Row[] => {
    const parts = relaxation.program.noise > EPSILON ? ROUGH_PARTS : PARTS;
    const scale = !x.every(isWhole) && size * parts < LARGEST_SCALED ? parts : 1;
    const links = linksAt(relaxation, x, roundedUp(scale));
    const cuts = buildRows(task, manyViolatedCuts(task, links, scale), links, scale);
    separators.notice(cuts);
    return cuts;
  };
  const none = graphOf(graph.vertices, []);
  const first = rows ?? buildRows(task, problem.violatedCuts(graph, task.clock.run, Infinity), none, 1);
  separators.notice(first);
  relaxation.addRows(first);
  return {
    violatedCuts,
    strongerRows: (x) => separators.violatedRows(relaxation.columns, x),
    accept: (x) => polish(new Draft(task, linksAt(relaxation, x, Math.round))),
    async round(x) {
      const draft = await draftNear(task, relaxation, x);
      if (draft) await polish(draft, wholeLinks(relaxation, x));
    },
    bestPairs: () => pairsOf(task.incumbent.plan),
  };
}

/** A feasible draft with the whole links of a point, unless the vertices have no room for the others. */
export async function draftNear(
  task: Task,
  relaxation: Relaxation,
  x: Float64Array,
): Promise<Draft | undefined> {
  const known = relaxation.rows.flatMap(({ cut }) => cut ?? []);
  const draft = await unlessStuck(completeDraft(new Draft(task, wholeLinks(relaxation, x), known)));
  return draft instanceof Draft ? draft : undefined;
}

function wholeLinks(relaxation: Relaxation, x: Float64Array): Graph {
  return linksAt(relaxation, x, (value) => Math.floor(value + EPSILON));
}

/** The rows of cuts that stay violated with `links`, whose capacities are in units of 1 / `scale`. */
function buildRows(task: Task, found: readonly Cut[], links: Graph, scale: number): Row[] {
  const { graph, clock } = task;
  const index = new BoundaryIndex<Cut>(graph.vertices);
  const seen = new Set<number | string>();
  for (const cut of outermostFirst(found.map((cut) => smallerSide(cut, graph.vertices)))) {
    clock.run.spend(20 + cut.inner.length);
    if (seen.size < seen.add(hashBoundary(cut)).size) index.add(cut);
  }
  const lacks = index.boundaries.map(({ need, value }) => need - value);
  links.capacity.forEach((amount, entry) => {
    for (let i = index.crossedBy(links.source[entry], links.target[entry]); i-- > 0;) {
      lacks[index.crossed[i]] += amount;
    }
  });
  return index.boundaries.map((found, id) => {
    const [links, need] = [Math.ceil(lacks[id] / scale), found.need / scale];
    const cut = { ...found, need, value: need - links };
    return { boundaries: [cut], cut, rank: 0, links };
  });
}

/** The same for equal boundaries, and almost surely not for others. To take two for one only puts a row off. */
function hashBoundary({ inner, wall, direction, failed }: Boundary): number | string {
  const scrambled = (v: number): number => Math.imul(v + 1, Math.imul(v + 1, 0x9e3779b1) >>> 7) >>> 4;
  let sum = 0;
  for (let at = 0; at < inner.length; at++) sum += scrambled(inner[at]);
  for (const v of wall) sum += scrambled(-2 - v) / 2;
  return direction || failed ? `${sum} ${direction} ${failed?.name}` : sum;
}
