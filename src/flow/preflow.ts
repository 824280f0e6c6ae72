import { holdersOf } from '../model/extension.js';
import type { Run } from '../model/run.js';

/** Arc a ^ 1 is the reverse of a. */
export interface ResidualArcs {
  readonly vertices: number;
  /** About the work of reading every row. */
  readonly size: number;
  /** The arcs that leave each vertex. */
  readonly rows: readonly (readonly number[])[];
  readonly head: Int32Array;
  readonly residual: Float64Array;
}

const UNSEEN = -1;
const WAITING = -2;
/** In turn, arcs count as wide when they can carry these shares of the excess. */
const SHARES = [1 / 2, 1 / 16, 1 / 128];
/** After so many waves no arc is wide. A wave then raises the distance of any excess it leaves, so they end. */
const WIDE_WAVES = 60;

/**
 * Moves flow to a sink as a preflow (Karzanov 1974), in waves of O(n + m) each. This suits a flow that
 * would take many thin paths along the same wide links.
 *
 * A wave sorts the vertices into trees of wide arcs, in breadth-first order from the sink. From the
 * last tree to the first, each spreads its excess over all its arcs into earlier trees.
 */
export class Preflow {
  private readonly excess: Float64Array;
  /** The vertices that can reach the sink, tree after tree, parents before their children. */
  private readonly order: Int32Array;
  /** Each vertex's index in `order`. */
  private readonly rank: Int32Array;
  private readonly toParent: Int32Array;
  /** While excess is handed out, how much more each vertex's subtree can pass to earlier trees. */
  private readonly outlet: Float64Array;
  private readonly waiting: Int32Array;

  /** @param push sends an amount over an arc */
  constructor(
    private readonly graph: ResidualArcs,
    private readonly push: (arc: number, amount: number) => void,
    private readonly run: Run,
  ) {
    this.excess = new Float64Array(graph.vertices);
    this.order = new Int32Array(graph.vertices);
    this.rank = new Int32Array(graph.vertices);
    this.toParent = new Int32Array(graph.vertices);
    this.outlet = new Float64Array(graph.vertices);
    this.waiting = new Int32Array(graph.vertices);
  }

  /**
   * Sends what it can of `amount` from the source to the sinks, unless `run.work` passes the deadline.
   * @returns how much is stuck on the way, and where
   */
  send(
    source: number,
    sinks: Int32Array,
    amount: number,
    deadline: number,
  ): { stuck: number; holders: number[] } {
    const { excess } = this;
    excess.fill(0)[source] = amount;
    this.moveTo(sinks, amount, deadline);
    for (const sink of sinks) excess[sink] = 0;
    const holders = holdersOf(excess);
    return { stuck: holders.reduce((sum, v) => sum + excess[v], 0), holders };
  }

  /** Brings what is stuck after `send` back to the source, which leaves a flow. */
  takeBack(source: number, stuck: number): void {
    this.moveTo(Int32Array.of(source), stuck - this.excess[source], Infinity);
  }

  private moveTo(sinks: Int32Array, amount: number, deadline: number): void {
    const { excess, order, toParent, run } = this;
    for (let wave = 0, movable = amount; movable > 0 && run.work <= deadline; wave++) {
      const width = wave < WIDE_WAVES ? Math.max(2, movable * SHARES[wave % SHARES.length]) : Infinity;
      const bounds = this.sortIntoTrees(sinks, width);
      for (let tree = bounds.length - 2; tree > 0; tree--) this.drain(bounds[tree], bounds[tree + 1], width);
      for (let i = bounds[1] - 1; i >= sinks.length; i--) this.move(toParent[order[i]]);
      movable = 0;
      for (let i = sinks.length; i < bounds[bounds.length - 1]; i++) movable += excess[order[i]];
      run.spend(this.graph.size);
    }
  }

  /** Returns where each tree starts in `order`, and where the last one ends. The first has all sinks for its root. */
  private sortIntoTrees(sinks: Int32Array, width: number): number[] {
    const { order, rank, toParent, waiting } = this;
    const { rows, head, residual } = this.graph;
    const bounds = [0];
    rank.fill(UNSEEN);
    let size = 0;
    for (const sink of sinks) order[(rank[sink] = size++)] = sink;
    for (let next = 0, turn = 0, queued = 0; next < size;) {
      for (; next < size; next++) {
        const row = rows[order[next]];
        for (let i = 0; i < row.length; i++) {
          const u = head[row[i]];
          if (rank[u] >= 0) continue;
          const arc = row[i] ^ 1;
          if (residual[arc] >= width) {
            toParent[u] = arc;
            order[(rank[u] = size++)] = u;
          } else if (residual[arc] > 0 && rank[u] === UNSEEN) rank[(waiting[queued++] = u)] = WAITING;
        }
      }
      bounds.push(size);
      while (turn < queued && rank[waiting[turn]] >= 0) turn++;
      if (turn < queued) order[(rank[waiting[turn]] = size++)] = waiting[turn];
    }
    return bounds;
  }

  /** Gathers a tree's excess at its root, and hands it out again to where there are outlets. */
  private drain(first: number, end: number, width: number): void {
    const { order, excess, toParent } = this;
    for (let i = end - 1; i >= first; i--) {
      const v = order[i];
      if (excess[v] > 0) this.spill(v, first);
      if (i > first) this.move(toParent[v]);
    }
    if (end > first + 1 && excess[order[first]] > 0) this.handOut(first, end, width);
  }

  /** Along a second tree of the same vertices, whose arcs lead away from the root. */
  private handOut(first: number, end: number, width: number): void {
    const { order, rank, excess, toParent: fromParent, outlet, waiting: reached } = this;
    const { rows, head, residual } = this.graph;
    const root = (reached[0] = order[first]);
    const wide = Math.min(width, excess[root]);
    for (let i = first + 1; i < end; i++) outlet[order[i]] = UNSEEN;
    outlet[root] = 0;
    let size = 1;
    for (let next = 0; next < size; next++) {
      for (const arc of rows[reached[next]]) {
        const v = head[arc];
        if (residual[arc] < wide || rank[v] < first || rank[v] >= end || outlet[v] !== UNSEEN) continue;
        fromParent[(reached[size++] = v)] = arc;
        outlet[v] = this.spill(v, first);
      }
    }
    for (let i = size - 1; i > 0; i--) {
      const arc = fromParent[reached[i]];
      outlet[head[arc ^ 1]] += Math.min(outlet[reached[i]], residual[arc]);
    }
    for (let i = 1; i < size; i++) {
      const [v, arc] = [reached[i], fromParent[reached[i]]];
      if (this.move(arc, outlet[v]) > 0) this.spill(v, first);
    }
  }

  /** Passes v's excess to vertices of a rank below `first`, and returns the residual capacity towards them. */
  private spill(v: number, first: number): number {
    const { rows, head, residual } = this.graph;
    let left = 0;
    for (const arc of rows[v]) {
      const rank = this.rank[head[arc]];
      if (rank < 0 || rank >= first) continue;
      this.move(arc);
      left += residual[arc];
    }
    return left;
  }

  private move(arc: number, most = Infinity): number {
    const { excess } = this;
    const { head, residual } = this.graph;
    const amount = Math.min(most, residual[arc], excess[head[arc ^ 1]]);
    if (amount === 0) return 0;
    this.push(arc, amount);
    excess[head[arc ^ 1]] -= amount;
    excess[head[arc]] += amount;
    return amount;
  }
}
