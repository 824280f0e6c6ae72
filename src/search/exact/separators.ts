import { mergedRule, withSourcesMerged } from '../../model/supply.js';
import type { Graph } from '../../model/graph.js';
import { wallValue, type Rule } from '../../model/rule.js';
import { grouped } from '../../structures/grouped.js';
import { componentsOf } from '../../structures/partition.js';
import type { Boundary } from '../crossing.js';
import type { Task } from '../task.js';
import { violatedPartitions } from './partitions.js';
import { EPSILON } from './program.js';
import type { Column, Row } from './rows.js';

/** Separators times the size of the network, beyond which no more are examined. */
const MOST_WORK = 4e6;
/** These rows are dense, so a round takes few. */
const SEPARATORS_PER_ROUND = 30;
const ROWS_PER_ROUND = 30;
/** A merging order gives a row from each of so many stretches. */
const STRETCHES = 12;

interface Separator {
  readonly wall: Int32Array;
  /** Each vertex's component once the wall has failed; −1 in the wall. */
  readonly part: Int32Array;
  /** 1 for each part that has a terminal, and so must be joined to the others. */
  readonly needs: number[];
}

/**
 * Partition rows for a set of vertices whose failure leaves parts that need one link each, at O(n) a row. They
 * hold where all pairs need the same.
 */
export class Separators {
  private readonly found: Separator[] = [];
  private readonly examined = new Set<string>();
  private turn = 0;

  constructor(private readonly task: Task) {}

  /** Examines the walls of cuts that need one link and have none. */
  notice(cuts: readonly Row[]): void {
    const { graph, problem, clock } = this.task;
    const uniform = problem.rule.demands === 'uniform' && !problem.rule.directed;
    for (const { cut } of uniform ? cuts : []) {
      if (this.examined.size * (graph.vertices + graph.source.length) > MOST_WORK) return;
      if (!cut || cut.failed || cut.wall.length === 0) continue;
      const { wall, need, value } = cut;
      const name = wall.toSorted().join();
      if (need - value !== 1 || value !== wallValue(problem.rule, wall) || this.examined.has(name)) continue;
      this.examined.add(name);
      clock.run.spend(graph.vertices + graph.source.length);
      const separator = separatorAt(withSourcesMerged(graph, problem.rule), wall, mergedRule(problem.rule));
      if (separator.needs.filter(Boolean).length > 2) this.found.push(separator);
    }
  }

  /** Each row is as large as the network, so the separators take turns. */
  violatedRows(columns: Column[], x: Float64Array): Row[] {
    const { found } = this;
    if (found.length === 0) return [];
    const byCost = columns.toSorted((a, b) => a.cost - b.cost);
    const rows: Row[] = [];
    for (
      let left = Math.min(found.length, SEPARATORS_PER_ROUND);
      left > 0 && rows.length < ROWS_PER_ROUND;
      left--
    ) {
      const separator = found[this.turn++ % found.length];
      const { part, needs } = separator;
      const links = byCost
        .filter(({ u, v }) => part[u] !== part[v] && part[u] >= 0 && part[v] >= 0)
        .map(({ u, v, index }) => ({ u: part[u], v: part[v], amount: x[index] }));
      const support = links.filter(({ amount }) => amount > EPSILON);
      for (const order of [links, support.toSorted((a, b) => b.amount - a.amount)]) {
        for (const groups of violatedPartitions(needs, order, support, STRETCHES))
          rows.push(buildRow(separator, groups));
      }
    }
    return rows;
  }
}

function separatorAt(graph: Graph, wall: Int32Array, { terminals }: Rule): Separator {
  const { partOf, count } = componentsOf(graph, wall);
  const failed = wall.map((v) => partOf[v]);
  const renumbered = (part: number): number =>
    failed.reduce((rest, other) => rest - Number(other < part), part);
  const part = partOf.map((part) => (failed.includes(part) ? -1 : renumbered(part)));
  const needs = new Array<number>(count - wall.length).fill(0);
  part.forEach((index, v) => index < 0 || (needs[index] |= terminals?.[v] ?? 1));
  return { wall, part, needs };
}

/** The largest group is left out: a link between groups crosses one or two of the others all the same. */
function buildRow({ wall, part, needs }: Separator, groups: Int32Array): Row {
  const outsideWall = [...part.keys()].filter((v) => part[v] >= 0);
  const boundaries = [...grouped(outsideWall, (v) => groups[part[v]]).values()]
    .sort((a, b) => b.length - a.length)
    .slice(1)
    .map((inner): Boundary => ({ inner: Int32Array.from(inner), wall }));
  return { boundaries, rank: 1, links: new Set(groups.filter((_, index) => needs[index])).size - 1 };
}
