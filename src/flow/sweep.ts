/**
 * The order in which to visit the vertices of an extension. One that still waits has m = target, so it is a
 * sink, and the order decides how far flows have to go.
 *
 * Going down the breadth-first numbers keeps sinks next door and memory warm, but is quadratic on a ring. So
 * that pass has an amortized budget, which keeps it O(m). A vertex that it cannot afford stays a sink. Those
 * are visited afterwards in random order, where the j-th last expects to search one j-th of the graph.
 */
import type { Run } from '../model/run.js';
import type { Adjacency } from './adjacency.js';

/** Works on one vertex, or returns false to put it off because its flows ran over budget. */
export type Visit = (vertex: number) => boolean;

/** The flows whose effort a sweep sets. */
export interface Flows {
  readonly adjacency: Adjacency;
  readonly run: Run;
  /** The work after which a flow gives up. */
  budget: number;
  /** The work that is worth a search down the numbers: what it would cost to find a sink without one. */
  reach: number;
}

/** This many of the lowest numbers wait until the end, so that a search down the numbers finds sinks. */
const CORE_SIZE = 16;
/** The amortized budget for each arc: a few short greedy paths. */
const BUDGET_PER_ARC = 10;
/** Unused budget carries over up to this much, or an easy stretch would pay for one search of the whole graph. */
const MOST_CARRIED = 1 << 13;

export class Sweep {
  private readonly coreSize: number;
  private stopped = false;

  /** @param waiting how many vertices are sinks at the start */
  constructor(
    private readonly flows: Flows,
    private readonly phase: string,
    private readonly visit: Visit,
    private waiting = flows.adjacency.vertices,
  ) {
    this.coreSize = Math.min(CORE_SIZE, Math.ceil(waiting / 4));
  }

  all(): void {
    this.nonCore();
    this.core();
  }

  nonCore(): void {
    this.downwards(this.coreSize, this.flows.adjacency.vertices);
  }

  core(): void {
    this.downwards(0, this.coreSize);
  }

  /** Visits vertices, which the caller has made sinks again, in random order. */
  again(vertices: number[] | Int32Array): void {
    this.waiting += vertices.length;
    this.withoutBudget(vertices);
  }

  /** Leaves the vertices that still wait unvisited. */
  stop(): void {
    this.stopped = true;
  }

  private downwards(lowest: number, above: number): void {
    const { flows } = this;
    const { run } = flows;
    const { start, end } = flows.adjacency;
    const putOff: number[] = [];
    let budget = MOST_CARRIED;
    for (let v = above - 1; v >= lowest && !this.stopped; v--) {
      const arcs = end[v] - start[v] + 1;
      const share = this.workToFindSink();
      budget = Math.min(budget, MOST_CARRIED + share) + BUDGET_PER_ARC * arcs;
      flows.budget = budget;
      flows.reach = share;
      const before = run.work;
      if (this.visit(v)) this.count();
      else putOff.push(v);
      budget = Math.max(0, budget - (run.work - before));
    }
    flows.budget = Infinity;
    this.withoutBudget(putOff);
  }

  private withoutBudget(vertices: number[] | Int32Array): void {
    const { flows } = this;
    for (const v of flows.run.random.shuffle(vertices)) {
      if (this.stopped) return;
      // A flow needs several sinks, not one.
      flows.reach = 4 * this.workToFindSink();
      this.visit(v);
      this.count();
    }
  }

  /** About what a breadth-first search pays to find one of the vertices that wait. */
  private workToFindSink(): number {
    return Math.ceil(this.flows.adjacency.extent / this.waiting);
  }

  private count(): void {
    const { run, adjacency } = this.flows;
    this.waiting--;
    run.advance(this.phase, Math.max(0, adjacency.vertices - this.waiting), adjacency.vertices);
  }
}
