/**
 * Maximum flows by augmenting paths (Ford and Fulkerson), wide paths before thin ones (Edmonds and Karp's
 * capacity scaling). A flow costs as much as the part of the graph that it searches, once for each path.
 *
 * A vertex v is two nodes. Arcs arrive at its entry 2v and leave from its exit 2v + 1, and what the vertex
 * carries can go from the one to the other.
 */
import type { Biset } from '../model/cut.js';
import type { CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import type { Digraph } from './digraph.js';

export interface Question {
  readonly source: number;
  readonly amount: number;
  /** Each sink takes as much as a vertex can carry. */
  readonly isSink: (v: number) => boolean;
  /** A sink that takes any amount. */
  readonly target?: number;
}

const NONE = -1;
/** Sinks mostly have low numbers, and so open a row. */
const FIRST_ARCS = 16;
const LAST_SEARCH = 2 ** 30;

export class AugmentingPaths {
  private readonly carries: (v: number) => number;
  private readonly flow: Float64Array;
  /** What each vertex carries, or takes as a sink. */
  private readonly through: Float64Array;
  /**
   * The arcs that have had flow, three numbers each: the arc, its tail, and the index of the one before it into the
   * same head.
   */
  private readonly used: number[] = [];
  private usedEnd = 0;
  private readonly lastUsedInto: Int32Array;

  // One search: the number of the search that last reached each node, from which node, and along which arc.
  private search = 0;
  private readonly reachedIn: Int32Array;
  private readonly parent: Int32Array;
  private readonly via: Int32Array;
  private readonly frontier: Int32Array;
  private size = 0;
  /** The least residual capacity that it follows, and the largest that it has passed over. */
  private width = 0;
  private widestPassed = 0;

  constructor(
    private readonly digraph: Digraph,
    { vertexCapacity, media, sheltered }: CutRule,
    private readonly run: Run,
  ) {
    const carries = (v: number): number => (media?.[v] ? 1 : sheltered?.[v] ? Infinity : vertexCapacity);
    this.carries = (media ?? sheltered) ? (v) => carries(digraph.vertex[v]) : () => vertexCapacity;
    const vertices = digraph.vertex.length;
    this.flow = new Float64Array(digraph.head.length);
    this.through = new Float64Array(vertices);
    this.lastUsedInto = new Int32Array(vertices).fill(NONE);
    this.reachedIn = new Int32Array(2 * vertices);
    this.parent = new Int32Array(2 * vertices);
    this.via = new Int32Array(2 * vertices);
    this.frontier = new Int32Array(2 * vertices);
  }

  /** How much of the amount can flow to the sinks; undefined if `budget` steps do not tell. */
  maximum(question: Question, order: 'depth' | 'breadth', budget = Infinity): number | undefined {
    const { run, used } = this;
    while (this.usedEnd > 0) {
      const arc = used[(this.usedEnd -= 3)];
      const head = this.digraph.head[arc];
      this.flow[arc] = this.through[head] = 0;
      this.lastUsedInto[head] = NONE;
    }
    let left = question.amount - this.sendNextDoor(question);
    this.width = left -= this.sendThroughNeighbours(question, left);
    const deadline = run.work + budget;
    while (left > 0 && this.width > 0 && run.work < deadline) {
      const sink = this.findPath(question, order === 'depth', deadline - run.work);
      if (sink !== NONE) left -= this.augment(question, sink, left);
      this.width = Math.min(left, sink === NONE ? Math.min(this.widestPassed, this.width / 2) : this.width);
      this.width = Math.ceil(this.width);
    }
    return left === 0 || run.work < deadline ? question.amount - left : undefined;
  }

  /** The arcs that carry the latest flow. One may come twice. */
  listArcs(): number[] {
    const arcs = [];
    for (let at = 0; at < this.usedEnd; at += 3) if (this.flow[this.used[at]] > 0) arcs.push(this.used[at]);
    return arcs;
  }

  /** After a flow that fell short: what its last search reached, in the network's numbers. Its f is the flow. */
  cut(): Biset {
    const { vertex, number } = this.digraph;
    const reached = (node: number): boolean => this.reachedIn[node] === this.search;
    return {
      inner: vertex.filter((v) => reached(2 * number[v] + 1)),
      wall: vertex.filter((v) => reached(2 * number[v]) && !reached(2 * number[v] + 1)),
    };
  }

  /** Fills the paths of one arc, and returns what they carry. */
  private sendNextDoor(question: Question): number {
    const { start, end, head, capacity } = this.digraph;
    const { source, amount, isSink } = question;
    let sent = 0;
    let arc = start[source];
    for (; arc < end[source] && sent < amount; arc++) {
      const w = head[arc];
      if (!isSink(w)) continue;
      this.noteUse(source, arc);
      sent +=
        this.flow[arc] =
        this.through[w] =
          Math.min(amount - sent, capacity[arc], this.sinkResidual(question, w));
    }
    this.run.spend(1 + arc - start[source]);
    return sent;
  }

  /** Then those of two arcs, which a dense graph has by the hundred: a search for each would look at the whole row again. */
  private sendThroughNeighbours(question: Question, amount: number): number {
    const { start, end, head, capacity } = this.digraph;
    const { flow, through } = this;
    const { source, isSink } = question;
    let [sent, steps] = [0, 0];
    for (let first = start[source]; first < end[source] && sent < amount; first++, steps++) {
      const v = head[first];
      if (isSink(v) || v === source) continue;
      const room = Math.min(amount - sent, capacity[first], this.carries(v));
      const last = Math.min(end[v], start[v] + FIRST_ARCS);
      for (let arc = start[v]; arc < last && through[v] < room; arc++, steps++) {
        const w = head[arc];
        const more = isSink(w)
          ? Math.min(room - through[v], capacity[arc], this.sinkResidual(question, w))
          : 0;
        if (more <= 0 || w === source) continue;
        this.noteUse(v, arc);
        through[w] += flow[arc] = more;
        through[v] += more;
      }
      if (through[v] > 0) this.noteUse(source, first);
      sent += flow[first] = through[v];
    }
    this.run.spend(steps);
    return sent;
  }

  /** Searches the residual graph, and returns a sink that it reached. Depth first, it tries low numbers first. */
  private findPath(question: Question, depthFirst: boolean, budget: number): number {
    const { start, end, head, capacity } = this.digraph;
    const { flow, through, frontier, used } = this;
    if (this.search === LAST_SEARCH) this.reachedIn.fill((this.search = 0));
    this.search++;
    this.size = this.widestPassed = 0;
    this.reach(2 * question.source + 1, NONE, NONE, Infinity);
    let sink = NONE;
    let steps = 0;
    for (let first = 0; first < this.size && sink === NONE && steps++ < budget;) {
      const node = depthFirst ? frontier[--this.size] : frontier[first++];
      const v = node >> 1;
      const known = this.size;
      if (node & 1) {
        for (let arc = start[v], last = end[v]; arc < last && sink === NONE && steps++ < budget; arc++) {
          const w = head[arc];
          if (this.reach(2 * w, node, arc, capacity[arc] - flow[arc]) && this.takes(question, w)) sink = w;
        }
        if (sink === NONE && this.reach(node - 1, node, NONE, through[v]) && this.takes(question, v))
          sink = v;
      } else {
        if (!question.isSink(v)) this.reach(node + 1, node, NONE, this.carries(v) - through[v]);
        for (let at = this.lastUsedInto[v]; at !== NONE; at = used[at + 2], steps++) {
          this.reach(2 * used[at + 1] + 1, node, used[at], flow[used[at]]);
        }
      }
      for (let low = known, high = this.size - 1; depthFirst && sink === NONE && low < high; low++, high--) {
        const lower = frontier[low];
        frontier[low] = frontier[high];
        frontier[high] = lower;
      }
    }
    this.run.spend(steps);
    return sink;
  }

  private noteUse(tail: number, arc: number): void {
    const { used, lastUsedInto, usedEnd: at } = this;
    const head = this.digraph.head[arc];
    used[at] = arc;
    used[at + 1] = tail;
    used[at + 2] = lastUsedInto[head];
    lastUsedInto[head] = at;
    this.usedEnd += 3;
  }

  private reach(node: number, parent: number, arc: number, residual: number): boolean {
    if (this.reachedIn[node] === this.search || !this.isWide(residual)) return false;
    this.reachedIn[node] = this.search;
    this.parent[node] = parent;
    this.via[node] = arc;
    this.frontier[this.size++] = node;
    return true;
  }

  private takes(question: Question, v: number): boolean {
    return question.isSink(v) && this.isWide(this.sinkResidual(question, v));
  }

  private sinkResidual({ target }: Question, v: number): number {
    return v === target ? Infinity : this.carries(v) - this.through[v];
  }

  private isWide(residual: number): boolean {
    if (residual < this.width && residual > this.widestPassed) this.widestPassed = residual;
    return residual >= this.width;
  }

  /** Sends as much as the path to the sink can carry, up to `most`, and returns that. */
  private augment(question: Question, sink: number, most: number): number {
    const { flow, through, parent, via } = this;
    let amount = Math.min(most, this.sinkResidual(question, sink));
    for (let node = 2 * sink; parent[node] !== NONE; node = parent[node]) {
      const arc = via[node];
      // A step to an exit goes through the vertex or back along an arc; a step to an entry does the reverse.
      if (arc !== NONE)
        amount = Math.min(amount, node & 1 ? flow[arc] : this.digraph.capacity[arc] - flow[arc]);
      else
        amount = Math.min(
          amount,
          node & 1 ? this.carries(node >> 1) - through[node >> 1] : through[node >> 1],
        );
    }
    through[sink] += amount;
    for (let node = 2 * sink; parent[node] !== NONE; node = parent[node]) {
      const arc = via[node];
      const v = node >> 1;
      if (arc !== NONE && flow[arc] === 0) this.noteUse(parent[node] >> 1, arc);
      if (arc !== NONE) flow[arc] += node & 1 ? -amount : amount;
      else through[v] += node & 1 ? amount : -amount;
    }
    return amount;
  }
}
