import { smallerSide } from '../../model/algebra.js';
import { GraphBuilder, joined, merged, totalCapacity, type Graph } from '../../model/graph.js';
import { BoundaryIndex } from '../crossing.js';
import type { Task } from '../task.js';
import { EPSILON } from './relaxation.js';
import type { Column, Row } from './rows.js';

/** Fractions are counted in these parts of a link. Halves to tenths come out exactly. */
const PARTS = 5040;
/** Scaled capacities stay below this, so that flows are exact. */
const LARGEST_SCALED = 2 ** 50;

export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= EPSILON;
}

/** The links of a point, with one entry for each pair. */
export function linksOf(task: Task, columns: Column[], amount: (column: Column) => number): Graph {
  const builder = new GraphBuilder(task.candidates.vertices);
  for (const column of columns) if (amount(column) > 0) builder.add(column.u, column.v, amount(column));
  return merged(builder.build(), task.candidates.directed);
}

/** Cuts that a point violates; for a whole point, none exactly when it is a plan. */
export function cutsViolatedBy(task: Task, columns: Column[], x: Float64Array): Row[] {
  const { graph, problem } = task;
  if (x.every(isWhole)) {
    const plan = linksOf(task, columns, ({ index }) => Math.round(x[index]));
    return violatedCutRows(task, plan, 1);
  }
  const size = totalCapacity(graph) + 2 * problem.rule.target * graph.vertices;
  const scale = size * PARTS < LARGEST_SCALED ? PARTS : 1;
  // Rounding up never shows a cut that the point meets.
  const links = linksOf(task, columns, ({ index }) => Math.ceil((x[index] - EPSILON) * scale));
  return violatedCutRows(task, links, scale);
}

/** The rows of cuts that stay short with `links`, whose capacities are in units of 1 / `scale`. */
export function violatedCutRows({ graph, problem, clock }: Task, links: Graph, scale: number): Row[] {
  const network = { ...graph, capacity: graph.capacity.map((capacity) => capacity * scale) };
  const index = new BoundaryIndex(graph.vertices);
  const lacks: number[] = [];
  const seen = new Set<string>();
  for (const found of problem.violatedCuts(joined(network, links), clock.run, Infinity, scale)) {
    const { inner, wall, direction, need, value } = smallerSide(found, graph.vertices);
    const name = `${direction} ${inner.toSorted().join()} ${wall.toSorted().join()}`;
    if (seen.has(name)) continue;
    seen.add(name);
    index.add({ inner, wall, direction });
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
