import type { Extension } from './extension.js';

/** Treats one vertex with the extension's flows, or returns false to put it off because they ran over budget. */
export type Treat = (vertex: number) => boolean;

/** This many of the lowest numbers wait until the end, so that a search down the numbers finds sinks. */
const CORE_SIZE = 16;
/** The work that a vertex earns for each of its arcs. */
const INCOME = 16;
const MOST_SAVINGS = 1 << 13;
const WORK_PER_TICK = 1 << 18;

/**
 * The order in which to treat vertices. One that still waits has m = target, so it is a sink, and the order
 * decides how far flows have to go.
 *
 * Going down the breadth-first numbers keeps sinks next door and memory warm, but is quadratic on a ring.
 * So that pass may spend only what its vertices have earned, which keeps it linear. A vertex that it cannot
 * afford stays a sink. Those are treated afterwards in random order, where the j-th last expects to search
 * one j-th of the graph.
 */
export class Sweep {
  private readonly coreSize: number;
  private waiting: number;
  private nextTick = 0;
  private stopped = false;

  constructor(
    private readonly extension: Extension,
    private readonly phase: string,
    private readonly treat: Treat,
  ) {
    this.waiting = extension.adjacency.vertices;
    this.coreSize = Math.min(CORE_SIZE, Math.ceil(this.waiting / 4));
  }

  /** Treats every vertex. */
  all(): void {
    this.outskirts();
    this.core();
  }

  /** Treats every vertex but those of the core. */
  outskirts(): void {
    this.downwards(this.coreSize, this.extension.adjacency.vertices);
  }

  core(): void {
    this.downwards(0, this.coreSize);
  }

  /** Treats every vertex, in random order: slower, but each sweep meets other cuts. */
  shuffled(): void {
    this.patiently(this.extension.run.random.permutation(this.waiting));
  }

  /** Treats vertices once more, which the caller has made sinks again. */
  again(vertices: number[]): void {
    this.waiting += vertices.length;
    this.patiently(this.extension.run.random.shuffle(vertices));
  }

  /** Leaves the vertices that still wait untreated. */
  stop(): void {
    this.stopped = true;
  }

  private downwards(lowest: number, above: number): void {
    const { extension } = this;
    const { run } = extension;
    const { start, end } = extension.adjacency;
    const putOff: number[] = [];
    let savings = MOST_SAVINGS;
    for (let v = above - 1; v >= lowest && !this.stopped; v--) {
      const arcs = end[v] - start[v] + 1;
      const share = this.fairShare();
      savings = Math.min(savings, MOST_SAVINGS + share) + INCOME * arcs;
      extension.budget = savings;
      extension.reach = share;
      const before = run.work;
      if (this.treat(v)) this.count();
      else putOff.push(v);
      savings = Math.max(0, savings - (run.work - before));
    }
    extension.budget = Infinity;
    this.patiently(run.random.shuffle(putOff));
  }

  private patiently(vertices: Iterable<number>): void {
    const { extension } = this;
    for (const v of vertices) {
      if (this.stopped) return;
      extension.reach = 4 * this.fairShare();
      this.treat(v);
      this.count();
    }
  }

  /** About what a breadth-first search pays to find one of the vertices that wait. */
  private fairShare(): number {
    return this.extension.adjacency.extent / this.waiting;
  }

  private count(): void {
    const { run, adjacency } = this.extension;
    this.waiting--;
    if (run.work < this.nextTick) return;
    this.nextTick = run.work + WORK_PER_TICK;
    run.tick(this.phase, Math.max(0, adjacency.vertices - this.waiting), adjacency.vertices);
  }
}
