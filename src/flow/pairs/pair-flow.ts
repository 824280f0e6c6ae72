import type { Run } from '../../model/run.js';
import { UNKNOWN } from '../exact-flow.js';
import { Preflow } from '../preflow.js';
import { HalfSearch } from './half-search.js';
import type { ResidualGraph } from './residual-graph.js';

/** A flow first tries only arcs that can carry these shares of its limit, which spares it many thin paths. */
const SHARES = [1 / 4, 1 / 32, 0];
/** A search that needs more than one path goes on to this many times the work of finding the first. */
const STRETCH = 1.5;
/** A flow whose paths have cost as much as this many passes over the graph is finished by a preflow. */
const PASSES = 2;

/** A search starts from the sinks too while they are so few. More are soon found from the source. */
const FEW_SINKS = 64;

/** Each takes any amount. */
export interface Sinks {
  readonly members: Int32Array;
  readonly has: (v: number) => boolean;
}

/**
 * Maximum flows between two vertices, by Dinic's blocking flows on a search from both of them. The ends of a demand may
 * be far apart, where two half searches see much less than one whole; and a flow that falls short stops on
 * the smaller side of its cut. The work does not grow with the size of the numbers. It is kept apart from
 * `ExactFlow` for its speed on such pairs (`npm run bench -- kernels`), and as it tells which links it used.
 */
export class PairFlow {
  /** The links that the latest flow used, and what each carried. */
  readonly links: number[] = [];
  readonly flows: number[] = [];

  private readonly forward: HalfSearch;
  private readonly backward: HalfSearch;
  private readonly preflow: Preflow;
  private readonly frontier: number[] = [];

  constructor(
    private readonly graph: ResidualGraph,
    private readonly run: Run,
  ) {
    this.forward = new HalfSearch(graph, 0);
    this.backward = new HalfSearch(graph, 1);
    this.preflow = new Preflow(graph, (arc, amount) => this.push(arc, amount), run);
  }

  /** The maximum flow, capped at `limit`; `UNKNOWN` once `run.work` is past the deadline. */
  between(source: number, sink: number, limit: number, deadline = Infinity): number {
    return this.into(source, { members: Int32Array.of(sink), has: (v) => v === sink }, limit, deadline);
  }

  /** The same to several sinks together. */
  into(source: number, sinks: Sinks, limit: number, deadline = Infinity): number {
    const { run } = this;
    this.links.length = this.flows.length = 0;
    const patience = Math.min(deadline, run.work + PASSES * this.graph.size);
    try {
      let left = this.byPaths(source, sinks, limit, patience);
      if (left > 0 && run.work > patience && run.work <= deadline) {
        const { stuck, holders } = this.preflow.send(source, sinks.members, left, deadline);
        left = stuck;
        if (left > 0) this.search([source, ...holders], sinks, 1, 0, deadline);
      }
      return left > 0 && run.work > deadline ? UNKNOWN : limit - left;
    } finally {
      this.lift();
    }
  }

  /** After a flow that fell short: one side of a minimum cut. It is valid until the next flow. */
  side(): Int32Array {
    const { found } = this.forward.exhausted ? this.forward : this.backward;
    return found.items.subarray(0, found.size);
  }

  /** Returns what it could not send before it met a cut or the deadline. */
  private byPaths(source: number, sinks: Sinks, limit: number, deadline: number): number {
    let left = limit;
    for (let stage = 0; left > 0 && this.run.work <= deadline;) {
      const width = Math.max(1, Math.min(left, Math.floor(limit * SHARES[stage])));
      this.search([source], sinks, width, width < left ? STRETCH : 0, deadline);
      if (this.frontier.length > 0) left -= this.block(left, deadline);
      else if (width === 1) break;
      else stage++;
    }
    return left;
  }

  /** The half that has seen less takes its next level, until the halves meet or one is closed. */
  private search(sources: number[], sinks: Sinks, width: number, stretch: number, deadline: number): void {
    const { forward, backward, frontier } = this;
    forward.start(sources);
    const isOneSided = sinks.members.length > FEW_SINKS;
    backward.start(sinks.members.subarray(0, isOneSided ? 1 : FEW_SINKS));
    frontier.length = 0;
    let work = 0;
    let stop = Infinity;
    while (work < stop && this.run.work + work <= deadline && !forward.exhausted && !backward.exhausted) {
      const half = isOneSided || forward.volume <= backward.volume ? forward : backward;
      const other = half === forward ? backward : forward;
      const levelEnd = half.found.size;
      do {
        const { nextWork } = half;
        if (work + nextWork > stop) {
          stop = work;
          break;
        }
        work += nextWork;
        half.advance(width, other.found, frontier, isOneSided ? sinks : undefined);
        if (stop === Infinity && frontier.length > 0) stop = stretch * work;
      } while (half.next < levelEnd);
    }
    this.run.spend(work);
  }

  /** Sends up to `wanted` over the frontier, and returns how much. */
  private block(wanted: number, deadline: number): number {
    const { forward, backward } = this;
    const { head, residual } = this.graph;
    let left = wanted;
    for (const arc of this.frontier) {
      while (left > 0 && residual[arc] > 0 && this.run.work <= deadline) {
        const before = forward.trace(head[arc ^ 1]);
        const after = before < 0 ? -1 : backward.trace(head[arc]);
        if (after < 0) break;
        let amount = Math.min(left, residual[arc]);
        for (let i = 0; i < before; i++) amount = Math.min(amount, residual[forward.path[i]]);
        for (let i = 0; i < after; i++) amount = Math.min(amount, residual[backward.path[i]]);
        this.push(arc, amount);
        for (let i = 0; i < before; i++) this.push(forward.path[i], amount);
        for (let i = 0; i < after; i++) this.push(backward.path[i], amount);
        this.run.spend(before + after);
        left -= amount;
      }
    }
    return wanted - left;
  }

  private push(arc: number, amount: number): void {
    const { residual } = this.graph;
    if (residual[arc] === residual[arc ^ 1]) this.links.push(arc >> 1);
    residual[arc] -= amount;
    residual[arc ^ 1] += amount;
  }

  /** Takes the flow off the graph, into `links` and `flows`. */
  private lift(): void {
    const { links, flows } = this;
    const { residual, capacity } = this.graph;
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      const flow = Math.abs(residual[2 * link] - capacity[link]);
      residual[2 * link] = residual[2 * link + 1] = capacity[link];
      if (flow > 0) links[flows.push(flow) - 1] = link;
    }
    links.length = flows.length;
  }
}
