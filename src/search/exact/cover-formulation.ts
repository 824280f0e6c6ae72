/**
 * A row for each cut that a requirement has. To find violated ones takes one feasibility test, with a point's
 * values as capacities.
 */
import { smallerSide } from '../../model/algebra.js';
import { joined, totalCapacity, type Graph } from '../../model/graph.js';
import { BoundaryIndex } from '../crossing.js';
import { unlessStuck } from '../heuristics/cover.js';
import { Draft } from '../heuristics/draft.js';
import { polish, completedDraft } from '../heuristics/plans.js';
import type { Task } from '../task.js';
import type { Formulation } from './cut-and-price.js';
import { EPSILON } from './highs.js';
import { isWhole, linksAt, PARTS, roundedUp } from './points.js';
import { Relaxation } from './relaxation.js';
import type { Row } from './rows.js';
import { Separators } from './separators.js';

/** Scaled capacities stay below this, so that flows are exact. */
const LARGEST_SCALED = 2 ** 50;

/** The integer program for a feasible plan. It starts with the cuts that the network violates. */
export function coverFormulation(task: Task, relaxation: Relaxation): Formulation {
  const { graph, problem } = task;
  const separators = new Separators(task);
  const size = totalCapacity(graph) + 2 * problem.rule.target * graph.vertices;
  const violatedCuts = (x: Float64Array): Row[] => {
    const scale = !x.every(isWhole) && size * PARTS < LARGEST_SCALED ? PARTS : 1;
    const cuts = violatedCutRows(task, linksAt(relaxation, x, roundedUp(scale)), scale);
    separators.notice(cuts);
    return cuts;
  };
  relaxation.addRows(violatedCuts(new Float64Array(0)));
  return {
    violatedCuts,
    strongerRows: (x) => separators.violatedRows(relaxation.columns, x),
    accept: (x) => polish(new Draft(task, linksAt(relaxation, x, Math.round))),
    async round(x) {
      const whole = linksAt(relaxation, x, (value) => Math.floor(value + EPSILON));
      const draft = await unlessStuck(completedDraft(task, whole));
      if (draft instanceof Draft) await polish(draft, whole);
    },
    plan: () => task.incumbent.plan,
  };
}

/** The rows of cuts that stay violated with `links`, whose capacities are in units of 1 / `scale`. */
function violatedCutRows({ graph, problem, clock }: Task, links: Graph, scale: number): Row[] {
  const network = { ...graph, capacity: graph.capacity.map((capacity) => capacity * scale) };
  const index = new BoundaryIndex(graph.vertices);
  const lacks: number[] = [];
  const seen = new Set<string>();
  for (const found of problem.violatedCuts(joined(network, links), clock.run, Infinity, scale)) {
    const { need, value, ...boundary } = smallerSide(found, graph.vertices);
    const { inner, wall, direction, failed } = boundary;
    const name = `${direction} ${inner.toSorted().join()} ${wall.toSorted().join()} ${failed?.name}`;
    if (seen.has(name)) continue;
    seen.add(name);
    index.add(boundary);
    lacks.push(need - value);
  }
  links.capacity.forEach((amount, entry) => {
    for (let i = index.crossedBy(links.source[entry], links.target[entry]); i-- > 0;) {
      lacks[index.crossed[i]] += amount;
    }
  });
  return index.boundaries.map((boundary, id) => ({
    boundaries: [boundary],
    rank: 0,
    links: Math.ceil(lacks[id] / scale),
  }));
}
