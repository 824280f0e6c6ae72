import { grown } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { capacityAt, type VertexCapacity, type Adjacency } from './adjacency.js';
import { Marks } from './marks.js';

// A search keeps all it knows of a vertex side by side in one array, at these offsets.
/** What it can still let through: 0 while it is on the path, and once it has proved a dead end. */
const RESIDUAL = 0;
/** What it can still send to s. */
const SINK = 1;
/** The arc of its row that is in use, or −1 before it is entered. Those before are full or lead nowhere. */
const ARC = 2;
/** The flow on that arc. */
const USED = 3;
// While it is on the path:
const LAST = 4;
const PARENT = 5;
const RECEIVED = 6;
/** What it has yet to place of that. */
const LEFT = 7;
const RESIDUAL_BEFORE = 8;
const VISIT = 9;

/** Beyond the source, a flow at first sends out no less than this part of itself, or it would fray at every step. */
const THINNEST = 4;

/** Keeps the count of steps a small integer. */
const MOST_STEPS = 2 ** 30;

/**
 * A quick lower bound on the flow that `ExactFlow` finds exactly: one depth-first search that tries low
 * numbers first and never takes flow back. It needs no residual graph, and when it routes all that was
 * asked for, its paths are a proof. Linear in the arcs that it looks at. It settles nearly
 * every vertex, and sooner: see `npm run bench -- kernels`.
 */
export class GreedyFlow {
  /** The highest number that the latest flow ended at. */
  highestSink = -1;
  /** Whether the latest search passed over a thin link. */
  private hasSkipped = false;
  private readonly seen: Marks;
  /** `VISIT` numbers for each vertex seen, by its index in `seen`. */
  private visits = new Float64Array(VISIT * 64);

  constructor(
    private readonly adjacency: Adjacency,
    private readonly m: Float64Array,
    private readonly vertexCapacity: VertexCapacity,
    private readonly run: Run,
  ) {
    this.seen = new Marks(adjacency.vertices);
  }

  /** Whether it finds paths for `amount` from `source` to s or `terminal` (−1 for none) in `budget` steps. */
  routes(source: number, amount: number, terminal: number, budget: number): boolean {
    const before = this.run.work;
    if (this.search(source, amount, terminal, budget, THINNEST)) return true;
    return (
      this.hasSkipped && this.search(source, amount, terminal, budget - (this.run.work - before), Infinity)
    );
  }

  private search(
    source: number,
    amount: number,
    terminal: number,
    budget: number,
    thinnest: number,
  ): boolean {
    this.hasSkipped = false;
    const { seen, m, vertexCapacity } = this;
    let { visits } = this;
    const { start, end, head, capacity } = this.adjacency;
    seen.clear();
    let at = this.meet(source, 0, 0);
    if (terminal >= 0) this.meet(terminal, Infinity, Infinity);
    let arc = start[source];
    let last = end[source];
    let used = 0;
    let left = amount - m[source];
    let steps = 0;
    let highestSink = -1;

    for (const most = Math.min(budget, MOST_STEPS) | 0; steps < most; steps++) {
      if (left <= 0 || arc === last) {
        if (at === 0) break;
        const placed = visits[at + RECEIVED] - left;
        visits[at + RESIDUAL] = left > 0 ? 0 : visits[at + RESIDUAL_BEFORE] - placed;
        visits[at + ARC] = arc;
        visits[at + USED] = used;
        at = visits[at + PARENT] | 0;
        arc = visits[at + ARC] | 0;
        last = visits[at + LAST] | 0;
        used = visits[at + USED] + placed;
        left = visits[at + LEFT] - placed;
        continue;
      }

      const w = head[arc];
      let next = VISIT * seen.indexOf(w);
      if (next < 0) {
        if (VISIT * seen.size === visits.length) visits = this.visits = grown(visits);
        next = this.meet(w, capacityAt(vertexCapacity, w), m[w]);
      }
      const pushed = least(least(left, capacity[arc] - used), visits[next + RESIDUAL]);
      const toSink = visits[next + SINK];
      if (pushed > toSink && pushed * thinnest < left && at > 0) {
        this.hasSkipped = true;
        used = 0;
        arc++;
        continue;
      }
      if (w > highestSink && toSink > 0 && pushed > 0) highestSink = w;
      if (pushed <= toSink) {
        visits[next + SINK] = toSink - pushed;
        visits[next + RESIDUAL] -= pushed;
        left -= pushed;
        used = left > 0 ? 0 : used + pushed;
        if (left > 0) arc++;
        continue;
      }

      visits[at + ARC] = arc;
      visits[at + LAST] = last;
      visits[at + USED] = used;
      visits[at + LEFT] = left;
      visits[next + PARENT] = at;
      visits[next + RECEIVED] = pushed;
      visits[next + RESIDUAL_BEFORE] = visits[next + RESIDUAL];
      visits[next + RESIDUAL] = visits[next + SINK] = 0;
      at = next;
      arc = visits[at + ARC] < 0 ? start[w] : visits[at + ARC] | 0;
      last = end[w];
      used = visits[at + USED];
      left = pushed - toSink;
    }
    this.highestSink = highestSink;
    this.run.spend(steps);
    return at === 0 && left <= 0;
  }

  /** Returns where the vertex's visit begins. */
  private meet(vertex: number, vertexCapacity: number, toSink: number): number {
    const at = VISIT * this.seen.add(vertex);
    const { visits } = this;
    visits[at + RESIDUAL] = vertexCapacity;
    visits[at + SINK] = toSink;
    visits[at + ARC] = -1;
    visits[at + USED] = 0;
    return at;
  }
}

/** Math.min without its care for NaN and −0, which shows in this loop. */
function least(a: number, b: number): number {
  return a < b ? a : b;
}
