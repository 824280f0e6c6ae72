import { grown } from '../model/graph.js';
import type { Run } from '../model/run.js';
import type { Adjacency } from './adjacency.js';
import { Marks } from './marks.js';
import {
  against,
  entryOf,
  exitOf,
  INSIDE,
  isExit,
  twinOf,
  vertexOf,
  type ResidualNetwork,
} from './residual.js';

// What a node does with flow that reaches it.
export const PASSES_ON = 0;
const TAKES_SOME = 1;
const TAKES_ALL = 2;

/** Rows up to this length are read to their end: that costs less than a further phase. */
const SHORT_ROW = 32;

/**
 * The search of one phase of Dinic's algorithm. It stops once it has seen enough sinks, and lists
 * the steps that lead to them, however far each is.
 *
 * A step leads to a node found later, or to a sink that takes all it gets, so the steps have no cycle.
 * Nodes are known by their index in `reached`.
 */
export class Layers {
  readonly reached: Marks;
  /** The most that the sinks found can take. 0 means that `reached` is all that can be reached. */
  sinkCapacity = 0;

  terminal = -1;
  wanted = 0;
  private width = 1;

  readonly role: Uint8Array;
  /** The steps from node i are `firstStep[i]` to `stepsEnd[i]` − 1. */
  readonly firstStep: Int32Array;
  readonly stepsEnd: Int32Array;
  stepTo = new Int32Array(64);
  stepArc = new Int32Array(64);
  steps = 0;
  private readonly stack: Int32Array;

  constructor(
    private readonly adjacency: Adjacency,
    private readonly residual: ResidualNetwork,
    private readonly run: Run,
  ) {
    const nodes = 2 * adjacency.vertices;
    this.reached = new Marks(nodes);
    this.role = new Uint8Array(nodes);
    this.firstStep = new Int32Array(nodes);
    this.stepsEnd = new Int32Array(nodes);
    this.stack = new Int32Array(nodes);
  }

  /**
   * Starts a phase that is to move `wanted` away from node `from`, by steps of residual capacity `width` or more.
   * Node `terminal` (−1 for none) takes any amount.
   */
  begin(from: number, terminal: number, wanted: number, width: number): void {
    this.width = width;
    this.terminal = terminal;
    this.wanted = wanted;
    this.sinkCapacity = this.steps = 0;
    this.reached.clear();
    this.reach(from);
  }

  /**
   * Searches breadth-first until the sinks seen could take all, and on to `stretch` times that much work,
   * since some of them will lie behind bottlenecks. Returns false if it reaches `budget` instead.
   */
  spread(stretch: number, budget: number): boolean {
    const { reached } = this;
    let work = 0;
    let index = 0;
    for (; index < reached.size && work < budget && this.sinkCapacity < this.wanted; index++) {
      work += this.expand(index, budget - work, true);
    }
    const stop = Math.min(budget, stretch * work);
    for (; index < reached.size && work < stop; index++) work += this.expand(index, stop - work);
    this.run.spend(work);
    return work < budget;
  }

  /**
   * Searches depth-first, lowest number first, until it sees a sink. When the sinks are few and lie among
   * the low numbers, this finds them without visiting most of the graph. Returns false at `budget`.
   */
  descend(budget: number): boolean {
    const { reached, stack } = this;
    let work = 0;
    stack[0] = 0;
    for (let size = 1; size > 0 && work < budget && this.sinkCapacity === 0;) {
      const known = reached.size;
      work += this.expand(stack[--size], budget - work, true);
      for (let index = reached.size - 1; index >= known; index--) stack[size++] = index;
    }
    this.run.spend(work);
    return work < budget;
  }

  /** How much a node can take without passing it on. */
  sinkCapacityOf(node: number): number {
    return node === this.terminal ? Infinity : this.residual.sinkCapacity(node);
  }

  /** Lists the steps from a node, up to `budget`. If it `stopsEarly`, it leaves a long row once there are sinks for all. */
  private expand(index: number, budget: number, stopsEarly = false): number {
    if (this.role[index] === TAKES_ALL) return 1;
    const { residual, width } = this;
    const node = this.reached.items[index];
    const vertex = vertexOf(node);
    let work = 1;
    this.firstStep[index] = this.steps;
    if (residual.capacity(node, INSIDE) >= width) this.step(index, twinOf(node), INSIDE);
    if (isExit(node)) {
      const { start, end, head } = this.adjacency;
      for (let arc = start[vertex]; arc < end[vertex] && work < budget; arc++, work++) {
        if (residual.capacityOn(arc) >= width) this.step(index, entryOf(head[arc]), arc);
        if (stopsEarly && this.sinkCapacity >= this.wanted && work > SHORT_ROW) break;
      }
    } else {
      for (let flow = residual.firstFlowInto[vertex]; flow > 0; flow = residual.nextFlow[flow], work++) {
        if (residual.flowAmount[flow] >= width)
          this.step(index, exitOf(residual.flowTail[flow]), against(flow));
      }
    }
    this.stepsEnd[index] = this.steps;
    return work;
  }

  private step(from: number, node: number, residualArc: number): void {
    let to = this.reached.indexOf(node);
    if (to < 0) to = this.reach(node);
    else if (to < from && this.role[to] !== TAKES_ALL) return;
    if (this.steps === this.stepTo.length) {
      this.stepTo = grown(this.stepTo);
      this.stepArc = grown(this.stepArc);
    }
    this.stepTo[this.steps] = to;
    this.stepArc[this.steps++] = residualArc;
  }

  private reach(node: number): number {
    const { reached, residual } = this;
    const index = reached.add(node);
    this.firstStep[index] = this.stepsEnd[index] = 0;
    const sinkCapacity = this.sinkCapacityOf(node);
    if (sinkCapacity === 0) this.role[index] = PASSES_ON;
    else {
      const most = isExit(node) ? this.wanted : Math.min(this.wanted, residual.capacity(node, INSIDE));
      this.role[index] = sinkCapacity >= most ? TAKES_ALL : TAKES_SOME;
      // An exit's sink capacity is its entry's over again.
      if (!isExit(node) || node === this.terminal || reached.indexOf(twinOf(node)) < 0)
        this.sinkCapacity += sinkCapacity;
      else this.sinkCapacity ||= sinkCapacity;
    }
    return index;
  }
}
