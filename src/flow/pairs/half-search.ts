import { grown } from '../../model/graph.js';
import { Marks } from '../marks.js';
import type { ResidualGraph } from './residual-graph.js';

/** Closes a list of steps. */
const NONE = 0;
/** Of a hub's row, so many arcs are read at first, and twice as many each time that those before have been followed. */
const FIRST_ARCS = 64;

/**
 * One half of a breadth-first search from both ends of a flow. Each vertex found keeps its *steps*: the arcs
 * with residual capacity that join it to vertices found earlier. Vertices are known by their index in `found`, and arcs
 * are given in the direction of the flow.
 */
export class HalfSearch {
  readonly found: Marks;
  /** The vertices before this index have had their rows read, or begun. */
  next = 0;
  /** The work of reading the rows of all that is found. */
  volume = 0;
  /** The arcs of the latest `trace`. */
  readonly path: Int32Array;

  /** The rows that are begun: where each goes on, and the value of `next` at which it does. */
  private readonly begun: { from: number; first: number; due: number }[] = [];
  private resumed = 0;
  private roots = 0;
  private readonly firstStep: Int32Array;
  private readonly lastStep: Int32Array;
  private stepArc = new Int32Array(64);
  private stepTo = new Int32Array(64);
  private nextStep = new Int32Array(64);
  private steps = 0;
  private readonly trail: Int32Array;

  /** @param flip 0 to search with the flow, 1 to search against it */
  constructor(
    private readonly graph: ResidualGraph,
    private readonly flip: 0 | 1,
  ) {
    this.found = new Marks(graph.vertices);
    this.firstStep = new Int32Array(graph.vertices);
    this.lastStep = new Int32Array(graph.vertices);
    this.path = new Int32Array(graph.vertices);
    this.trail = new Int32Array(graph.vertices);
  }

  get exhausted(): boolean {
    return this.next === this.found.size && this.resumed === this.begun.length;
  }

  /** The work of the next `advance`. */
  get nextWork(): number {
    const begun = this.isDue ? this.begun[this.resumed] : undefined;
    const first = begun ? begun.first : 0;
    return (
      Math.min(
        this.graph.rows[this.found.items[begun ? begun.from : this.next]].length - first,
        first + FIRST_ARCS,
      ) + 1
    );
  }

  start(roots: Iterable<number>): void {
    this.found.clear();
    this.next = this.volume = this.steps = this.resumed = 0;
    if (this.begun.length > 0) this.begun.length = 0;
    for (const root of roots) if (this.found.indexOf(root) < 0) this.find(root);
    this.roots = this.found.size;
  }

  /** Reads one row or a part of it, heeding arcs that can carry `width`. Those that meet the other half, or `ends`, join the `frontier`. */
  advance(width: number, other: Marks, frontier: number[], ends?: { has(v: number): boolean }): void {
    const { found, flip } = this;
    const { rows, head, residual } = this.graph;
    const begun = this.isDue ? this.begun[this.resumed++] : undefined;
    const from = begun ? begun.from : this.next++;
    const first = begun ? begun.first : 0;
    const row = rows[found.items[from]];
    const end = Math.min(row.length, 2 * first + FIRST_ARCS);
    for (let i = first; i < end; i++) {
      const arc = row[i] ^ flip;
      if (residual[arc] < width) continue;
      const vertex = head[row[i]];
      const index = found.indexOf(vertex);
      if (index > from) this.addStep(index, from, arc);
      else if (index >= 0) continue;
      else if (other.indexOf(vertex) >= 0 || ends?.has(vertex)) frontier.push(arc);
      else this.addStep(this.find(vertex), from, arc);
    }
    if (end < row.length) this.begun.push({ from, first: end, due: found.size });
  }

  /** Follows steps that are not saturated from a vertex back to a root. Returns how many, 0 for a vertex not found, or −1 if it cannot. */
  trace(vertex: number): number {
    const { firstStep, nextStep, stepArc, stepTo, path, trail } = this;
    const { residual } = this.graph;
    let length = 0;
    for (let at = this.found.indexOf(vertex); at >= this.roots;) {
      const step = firstStep[at];
      if (step === NONE) {
        if (length === 0) return -1;
        at = trail[--length];
        firstStep[at] = nextStep[firstStep[at]];
      } else if (residual[stepArc[step]] === 0) firstStep[at] = nextStep[step];
      else {
        trail[length] = at;
        path[length++] = stepArc[step];
        at = stepTo[step];
      }
    }
    return length;
  }

  private get isDue(): boolean {
    return this.resumed < this.begun.length && this.begun[this.resumed].due <= this.next;
  }

  private find(vertex: number): number {
    const index = this.found.add(vertex);
    this.firstStep[index] = NONE;
    this.volume += this.graph.rows[vertex].length + 1;
    return index;
  }

  private addStep(index: number, to: number, arc: number): void {
    const step = ++this.steps;
    if (step === this.stepArc.length) {
      this.stepArc = grown(this.stepArc);
      this.stepTo = grown(this.stepTo);
      this.nextStep = grown(this.nextStep);
    }
    this.stepArc[step] = arc;
    this.stepTo[step] = to;
    this.nextStep[step] = NONE;
    if (this.firstStep[index] === NONE) this.firstStep[index] = step;
    else this.nextStep[this.lastStep[index]] = step;
    this.lastStep[index] = step;
  }
}
