/**
 * Exact maximum flows from one vertex to s, where each vertex v is joined to s with capacity m(v) and carries
 * at most `vertexCapacity`. By duality the value is the least f(X) + m(X_I) over bisets with the source inside.
 *
 * This is Dinic's algorithm (1970) with Karzanov's blocking flows (1974), O(n³) at worst. A phase stops at the
 * nearest sinks, so the work follows how far the flow must go, and not the size of the graph or of the numbers.
 * The flows of `pairs/` are kept apart: they join two far vertices, where a search from both ends pays, as
 * `npm run bench -- kernels` shows.
 */
import type { Biset } from '../model/cut.js';
import type { Run } from '../model/run.js';
import type { VertexCapacity, Adjacency } from './adjacency.js';
import { Layers } from './layers.js';
import { Region } from './region.js';
import { entryOf, exitOf, isExit, ResidualNetwork, twinOf, vertexOf } from './residual.js';
import { Waves } from './waves.js';

/** The value of a flow that ran out of budget. */
export const UNKNOWN = -1;
export const NO_TERMINAL = -1;

// Where thin links are shortcuts past a long, wide path, shortest paths alone take a phase for each length. So after
// a few phases, every other one follows only arcs that can carry a good share of what is left.
const PLAIN_PHASES = 4;
const WIDE_SHARE = 16;
/** If no such arcs lead to a sink, a preflow threads the thin ones. That may take this many times the work so far. */
const PREFLOW_COST = 16;

/** The caller may change `m` and the graph between flows, cancelled or not. With m = 0 these are flows between two vertices. */
export class ExactFlow {
  /** How much work each flow spends on searches down the numbers, before it turns breadth-first. */
  descentBudget = 0;
  /** While set, `from` adds the arcs that its flow used, as their tails and heads. */
  used?: [number, number][];
  /** The highest number that the latest `from` sent to s at. */
  highestSink = -1;

  private readonly residual: ResidualNetwork;
  private readonly layers: Layers;
  private readonly waves: Waves;
  private readonly region: Region;
  /** What the latest `send` left at its terminal rather than at s. */
  private atTerminal = 0;

  constructor(
    adjacency: Adjacency,
    m: Float64Array,
    vertexCapacity: VertexCapacity,
    private readonly run: Run,
  ) {
    this.residual = new ResidualNetwork(adjacency, m, vertexCapacity);
    this.layers = new Layers(adjacency, this.residual, run);
    this.region = new Region(adjacency, this.residual, run);
    this.waves = new Waves(this.layers, this.residual, run);
  }

  /**
   * The maximum flow to s and `terminal` together, capped at `limit`; or `UNKNOWN` after `budget` work.
   * A terminal takes any amount, and so lies outside the cut.
   */
  from(source: number, limit: number, terminal = NO_TERMINAL, budget = Infinity): number {
    this.residual.open();
    try {
      const value = this.send(exitOf(source), terminal < 0 ? -1 : entryOf(terminal), limit, budget);
      this.highestSink = this.residual.highestSink();
      if (this.used) this.residual.listArcs(this.used);
      return value;
    } finally {
      this.residual.clear(source);
    }
  }

  /**
   * The least of `from(source, limit, t)` over the terminals t. One flow serves for all: what has arrived
   * at one terminal is moved on to the next, which is little work when the two are near.
   */
  leastOver(source: number, limit: number, terminals: Iterable<number>): number {
    this.residual.open();
    let least = limit;
    let worst = NO_TERMINAL;
    let holder = exitOf(source);
    let held = limit;
    try {
      for (const terminal of terminals) {
        const stuck = held - this.send(holder, entryOf(terminal), held, Infinity);
        held = this.atTerminal;
        if (stuck > 0) {
          if (holder !== exitOf(source)) this.send(holder, exitOf(source), stuck, Infinity);
          least -= stuck;
          worst = terminal;
        }
        holder = entryOf(terminal);
      }
    } finally {
      this.residual.clear(source);
    }
    return least < limit ? this.from(source, limit, worst) : limit;
  }

  /** After a flow that fell short of its limit: the smallest biset that attains its value. */
  cut(): Biset {
    const { reached } = this.layers;
    const inner: number[] = [];
    const wall: number[] = [];
    for (let index = 0; index < reached.size; index++) {
      const node = reached.items[index];
      if (isExit(node)) inner.push(vertexOf(node));
      else if (reached.indexOf(twinOf(node)) < 0) wall.push(vertexOf(node));
    }
    return { inner: new Int32Array(inner), wall: new Int32Array(wall) };
  }

  /** Adds up to `amount` to the flow, from one node to s or to another node, and returns how much. */
  private send(from: number, terminal: number, amount: number, budget: number): number {
    const { layers, run } = this;
    const began = run.work;
    const descentBudget = Math.min(budget, this.descentBudget);
    let left = amount;
    let stretch = 0.5;
    this.atTerminal = 0;
    for (let phase = 0; left > 0; phase++) {
      const spent = run.work - began;
      const descends = spent < descentBudget;
      const allowed = (descends ? descentBudget : budget) - spent;
      let isFrayed = false;
      if (phase < PLAIN_PHASES || phase % 2 === 1 || left <= WIDE_SHARE) {
        layers.begin(from, terminal, left, 1);
        const finished = descends ? layers.descend(allowed) : layers.spread((stretch += 0.5), allowed);
        if (finished && layers.sinkCapacity === 0) break;
        if (!finished && !descends) return UNKNOWN;
      } else {
        // Such a phase may at most double the work, and proves nothing if it finds no sink.
        const most = Math.min(allowed, spent);
        layers.begin(from, terminal, left, left / WIDE_SHARE);
        const finished = descends ? layers.descend(most) : layers.spread(2, most);
        isFrayed = finished && layers.sinkCapacity === 0 && PREFLOW_COST * spent < allowed;
      }
      if (!isFrayed && layers.sinkCapacity === 0) continue;
      const { placed, atTerminal } = isFrayed
        ? this.region.send(from, terminal, left, spent)
        : this.waves.block();
      left -= placed;
      this.atTerminal += atTerminal;
    }
    return amount - left;
  }
}
