import { grown } from '../model/graph.js';
import type { Adjacency } from './adjacency.js';

/** Each vertex is two nodes: arcs arrive at its entry and leave from its exit. */
export const entryOf = (vertex: number): number => 2 * vertex;
export const exitOf = (vertex: number): number => 2 * vertex + 1;
export const vertexOf = (node: number): number => node >> 1;
export const isExit = (node: number): boolean => (node & 1) === 1;
export const twinOf = (node: number): number => node ^ 1;

// A way to leave a node is an arc's index, or `INSIDE` to its twin, or `against(load)` back along an arc.
export const INSIDE = -1;
export const against = (load: number): number => -1 - load;

/**
 * A flow, and the room that it leaves. A vertex carries up to `pass` from its entry to its exit, and the
 * exit of v drains up to m(v) into s. Only what carries flow is stored, so clearing costs no more than
 * building, and an entry finds its ways back without walking a hub's whole row.
 */
export class Residual {
  // A load is an arc that has carried flow. Loads count from 1; load 0 stands for none and carries nothing.
  readonly firstLoadInto: Int32Array;
  nextLoad = new Int32Array(64);
  loadTail = new Int32Array(64);
  loadAmount = new Float64Array(64);
  private loadArc = new Int32Array(64);
  private loads = 0;
  private loadOn: Int32Array;

  private readonly through: Float64Array;
  private readonly drained: Float64Array;

  constructor(
    private readonly adjacency: Adjacency,
    private readonly m: Float64Array,
    private readonly pass: number,
  ) {
    this.firstLoadInto = new Int32Array(adjacency.vertices);
    this.through = new Float64Array(adjacency.vertices);
    this.drained = new Float64Array(adjacency.vertices);
    this.loadOn = new Int32Array(adjacency.head.length);
  }

  /** Call this before a flow, since the graph may have gained arcs. */
  open(): void {
    const arcs = this.adjacency.head.length;
    if (this.loadOn.length < arcs) this.loadOn = new Int32Array(arcs);
  }

  /** Call this after a flow from `source`, before the graph changes. */
  clear(source: number): void {
    const { head } = this.adjacency;
    for (; this.loads > 0; this.loads--) {
      const arc = this.loadArc[this.loads];
      this.loadOn[arc] = this.firstLoadInto[head[arc]] = 0;
      this.through[head[arc]] = this.drained[head[arc]] = 0;
    }
    this.drained[source] = 0;
  }

  roomOn(arc: number): number {
    return this.adjacency.capacity[arc] - this.loadAmount[this.loadOn[arc]];
  }

  room(node: number, way: number): number {
    if (way >= 0) return this.roomOn(way);
    if (way !== INSIDE) return this.loadAmount[against(way)];
    const through = this.through[vertexOf(node)];
    return isExit(node) ? through : this.pass - through;
  }

  push(node: number, way: number, amount: number): void {
    if (way >= 0) {
      const load = this.loadOn[way] || this.addLoad(vertexOf(node), way);
      this.loadAmount[load] += amount;
    } else if (way !== INSIDE) this.loadAmount[against(way)] -= amount;
    else this.through[vertexOf(node)] += isExit(node) ? -amount : amount;
  }

  /** How much more can go from this node to s without leaving its vertex. */
  intake(node: number): number {
    const vertex = vertexOf(node);
    if (this.m[vertex] === 0) return 0;
    const spare = this.m[vertex] - this.drained[vertex];
    return isExit(node) ? spare : Math.min(spare, this.pass - this.through[vertex]);
  }

  /** Sends as much of `amount` to s as `intake` allows, and returns how much that is. */
  drain(node: number, amount: number): number {
    const taken = Math.min(amount, this.intake(node));
    this.drained[vertexOf(node)] += taken;
    if (!isExit(node)) this.through[vertexOf(node)] += taken;
    return taken;
  }

  private addLoad(tail: number, arc: number): number {
    const load = ++this.loads;
    if (load === this.loadArc.length) {
      this.nextLoad = grown(this.nextLoad);
      this.loadTail = grown(this.loadTail);
      this.loadAmount = grown(this.loadAmount);
      this.loadArc = grown(this.loadArc);
    }
    const head = this.adjacency.head[arc];
    this.nextLoad[load] = this.firstLoadInto[head];
    this.loadTail[load] = tail;
    this.loadAmount[load] = 0;
    this.loadArc[load] = arc;
    return (this.loadOn[arc] = this.firstLoadInto[head] = load);
  }
}
