import { grown } from '../model/graph.js';
import { capacityAt, type VertexCapacity, type Adjacency } from './adjacency.js';

/** Each vertex is two nodes: arcs arrive at its entry and leave from its exit. */
export const entryOf = (vertex: number): number => 2 * vertex;
export const exitOf = (vertex: number): number => 2 * vertex + 1;
export const vertexOf = (node: number): number => node >> 1;
export const isExit = (node: number): boolean => (node & 1) === 1;
export const twinOf = (node: number): number => node ^ 1;

// A residual arc is an arc's index, or `INSIDE` to the node's twin, or `against(flow)` back along an arc with flow.
export const INSIDE = -1;
export const against = (flow: number): number => -1 - flow;

/**
 * A flow, and the residual capacities that it leaves. A vertex carries up to `vertexCapacity` from its entry to its exit, and the
 * exit of v drains up to m(v) into s. Only what carries flow is stored, so clearing costs no more than
 * building, and an entry finds its reverse arcs without walking a hub's whole row.
 */
export class ResidualNetwork {
  // The arcs that have carried flow, numbered from 1. Number 0 stands for none, and carries nothing.
  readonly firstFlowInto: Int32Array;
  nextFlow = new Int32Array(64);
  flowTail = new Int32Array(64);
  flowAmount = new Float64Array(64);
  private flowArc = new Int32Array(64);
  private flows = 0;
  private flowOn: Int32Array;

  private readonly through: Float64Array;
  private readonly drained: Float64Array;

  constructor(
    private readonly adjacency: Adjacency,
    private readonly m: Float64Array,
    private readonly vertexCapacity: VertexCapacity,
  ) {
    this.firstFlowInto = new Int32Array(adjacency.vertices);
    this.through = new Float64Array(adjacency.vertices);
    this.drained = new Float64Array(adjacency.vertices);
    this.flowOn = new Int32Array(adjacency.head.length);
  }

  /** Call this before a flow, since the graph may have gained arcs. */
  open(): void {
    const arcs = this.adjacency.head.length;
    if (this.flowOn.length < arcs) this.flowOn = new Int32Array(arcs);
  }

  /** Call this after a flow from `source`, before the graph changes. */
  clear(source: number): void {
    const { head } = this.adjacency;
    for (; this.flows > 0; this.flows--) {
      const arc = this.flowArc[this.flows];
      this.flowOn[arc] = this.firstFlowInto[head[arc]] = 0;
      this.through[head[arc]] = this.drained[head[arc]] = 0;
    }
    this.drained[source] = 0;
  }

  /** The highest number that the flow drains at. */
  highestSink(): number {
    const { head } = this.adjacency;
    let highest = -1;
    for (let flow = 1; flow <= this.flows; flow++) {
      const v = head[this.flowArc[flow]];
      if (v > highest && this.drained[v] > 0) highest = v;
    }
    return highest;
  }

  listArcs(into: [number, number][]): void {
    for (let flow = 1; flow <= this.flows; flow++) {
      if (this.flowAmount[flow] > 0)
        into.push([this.flowTail[flow], this.adjacency.head[this.flowArc[flow]]]);
    }
  }

  capacityOn(arc: number): number {
    return this.adjacency.capacity[arc] - this.flowAmount[this.flowOn[arc]];
  }

  capacity(node: number, residualArc: number): number {
    if (residualArc >= 0) return this.capacityOn(residualArc);
    if (residualArc !== INSIDE) return this.flowAmount[against(residualArc)];
    const through = this.through[vertexOf(node)];
    return isExit(node) ? through : capacityAt(this.vertexCapacity, vertexOf(node)) - through;
  }

  push(node: number, residualArc: number, amount: number): void {
    if (residualArc >= 0) {
      const flow = this.flowOn[residualArc] || this.addFlow(vertexOf(node), residualArc);
      this.flowAmount[flow] += amount;
    } else if (residualArc !== INSIDE) this.flowAmount[against(residualArc)] -= amount;
    else this.through[vertexOf(node)] += isExit(node) ? -amount : amount;
  }

  /** How much more can go from this node to s without leaving its vertex. */
  sinkCapacity(node: number): number {
    const vertex = vertexOf(node);
    if (this.m[vertex] === 0) return 0;
    const spare = this.m[vertex] - this.drained[vertex];
    return isExit(node)
      ? spare
      : Math.min(spare, capacityAt(this.vertexCapacity, vertex) - this.through[vertex]);
  }

  /** Sends as much of `amount` to s as `sinkCapacity` allows, and returns how much that is. */
  drain(node: number, amount: number): number {
    const taken = Math.min(amount, this.sinkCapacity(node));
    this.drained[vertexOf(node)] += taken;
    if (!isExit(node)) this.through[vertexOf(node)] += taken;
    return taken;
  }

  private addFlow(tail: number, arc: number): number {
    const flow = ++this.flows;
    if (flow === this.flowArc.length) {
      this.nextFlow = grown(this.nextFlow);
      this.flowTail = grown(this.flowTail);
      this.flowAmount = grown(this.flowAmount);
      this.flowArc = grown(this.flowArc);
    }
    const head = this.adjacency.head[arc];
    this.nextFlow[flow] = this.firstFlowInto[head];
    this.flowTail[flow] = tail;
    this.flowAmount[flow] = 0;
    this.flowArc[flow] = arc;
    return (this.flowOn[arc] = this.firstFlowInto[head] = flow);
  }
}
