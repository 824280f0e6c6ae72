import { EMPTY_BISET, type Biset } from '../model/cut.js';
import type { Run } from '../model/run.js';
import type { Adjacency } from './adjacency.js';
import { GreedyFlow } from './greedy-flow.js';
import { LocalFlow, NO_TERMINAL, UNKNOWN } from './local-flow.js';
import { Marks } from './marks.js';
import { wallValue, type CutRule } from './rule.js';
import { FEW_TERMINALS, terminalsFor } from './terminals.js';
import { tourOf } from './tour.js';

/** Sinks that are nearer than this much work are best sought breadth-first. */
const LEAST_DESCENT = 256;
const GREEDY_STEPS_PER_ARC = 48;
/** About how many greedy steps cost as much as one of the exact flow. */
const GREEDY_ADVANTAGE = 3;
/** Searches down the numbers get only this much work to find a terminal that has a high number. */
const MOST_PER_TERMINAL = 1 << 17;

/**
 * An extension H: the graph and a vertex s, joined to each v with capacity m(v), so that f(X) includes
 * m(X_I). H is *sound* when f reaches the rule's target on every nontrivial biset. It starts with
 * m = target everywhere, which is sound. Vertices have the adjacency's numbers.
 */
export class Extension {
  /** Read it freely; change it through `setM`. */
  readonly m: Float64Array;
  /** The work that is worth a search down the numbers: what it would cost to find a sink without one. */
  reach = 0;
  /** The work after which `weakest` gives up. */
  budget = Infinity;
  /** The extension that keeps the complements of these bisets sound: for a digraph, that of its reverse. */
  mirror: Extension = this;

  /** The sum of min(m(v), pass): the least f of a trivial biset, which is all that s can take. */
  private intake: number;
  private readonly greedy: GreedyFlow;
  private exact?: LocalFlow;
  private outer?: Marks;
  /** The vertex that was short all by itself in the latest `weakest`, or −1 if a flow found the cut. */
  private loner = -1;
  private lonerHasWall = false;
  private readonly bareLoner: Biset = { ...EMPTY_BISET, inner: new Int32Array(1) };

  constructor(
    readonly adjacency: Adjacency,
    readonly rule: CutRule,
    readonly run: Run,
  ) {
    this.m = new Float64Array(adjacency.vertices).fill(rule.target);
    this.intake = adjacency.vertices * Math.min(rule.target, rule.pass);
    this.greedy = new GreedyFlow(adjacency, this.m, rule.pass, run);
  }

  /** A fresh extension of the same graph, for another target. */
  withTarget(target: number): Extension {
    return new Extension(this.adjacency, { ...this.rule, target }, this.run);
  }

  setM(v: number, value: number): void {
    this.intake += Math.min(value, this.rule.pass) - Math.min(this.m[v], this.rule.pass);
    this.m[v] = value;
  }

  /** Lowers m(v) as far as H stays sound. Returns false, with nothing changed, when over budget. */
  decrease(v: number): boolean {
    const before = this.m[v];
    this.setM(v, 0);
    const value = this.weakest(v);
    this.setM(v, value === UNKNOWN ? before : this.rule.target - value);
    return value !== UNKNOWN;
  }

  /**
   * The least f over nontrivial bisets with v inside, capped at the target; `UNKNOWN` when over budget.
   * The complement of any such biset that is short must be sound in `mirror`.
   */
  weakest(v: number): number {
    const { m, run } = this;
    const { target, pass } = this.rule;
    const { start, end, head, capacity, vertices } = this.adjacency;

    // The biset of v alone bounds the answer from above, and the paths of one link from below.
    let alone = m[v];
    let oneLink = m[v];
    let walled = 0;
    let arc = start[v];
    for (; arc < end[v] && oneLink < target; arc++) {
      let room = capacity[arc];
      if (room > pass) {
        room = pass;
        walled++;
      }
      alone += room;
      oneLink += room < m[head[arc]] ? room : m[head[arc]];
    }
    run.work += arc - start[v] + 1;
    const limit = alone < target && walled + 1 < vertices ? alone : target;
    this.loner = v;
    this.lonerHasWall = walled > 0;
    if (oneLink >= limit) return limit;

    const trivial = this.intake + Math.max(0, m[v] - pass);
    const value = trivial < limit ? this.leastNontrivial(v, limit) : this.leastAny(v, limit);
    if (value < limit) this.loner = -1;
    return value;
  }

  /** A biset that attains the latest `weakest`, if that was short. It is valid until the next call. */
  shortBiset(): Biset {
    const v = this.loner;
    if (v < 0) return this.flow.cut();
    this.bareLoner.inner[0] = v;
    if (!this.lonerHasWall) return this.bareLoner;
    const { start, end, head, capacity } = this.adjacency;
    const wall: number[] = [];
    for (let arc = start[v]; arc < end[v]; arc++) if (capacity[arc] > this.rule.pass) wall.push(head[arc]);
    return { inner: this.bareLoner.inner, wall: new Int32Array(wall) };
  }

  /** f(X) in H. */
  value({ inner, wall }: Biset): number {
    const { start, end, head, capacity, vertices } = this.adjacency;
    const outer = (this.outer ??= new Marks(vertices));
    outer.clear();
    for (const v of inner) outer.add(v);
    for (const v of wall) outer.add(v);
    let value = wallValue(this.rule, wall.length);
    for (const v of inner) {
      value += this.m[v];
      for (let arc = start[v]; arc < end[v]; arc++) if (outer.indexOf(head[arc]) < 0) value += capacity[arc];
      this.run.work += end[v] - start[v];
    }
    return value;
  }

  /** Made when first needed: greedy paths often settle everything, and on small graphs allocation is the cost. */
  private get flow(): LocalFlow {
    return (this.exact ??= new LocalFlow(this.adjacency, this.m, this.rule.pass, this.run));
  }

  private leastAny(v: number, limit: number): number {
    const before = this.run.work;
    if (this.greedy.routes(v, limit, NO_TERMINAL, Math.min(this.greedyBudget(v), this.budget))) return limit;
    this.flow.descentBudget = this.reach > LEAST_DESCENT ? this.reach : 0;
    return this.flow.from(v, limit, NO_TERMINAL, this.budget - (this.run.work - before));
  }

  /** So little of m is left that a trivial biset would be the minimum cut. A terminal rules those out. */
  private leastNontrivial(v: number, limit: number): number {
    const { adjacency } = this;
    let terminals = terminalsFor(this, v, limit);
    const few = terminals.length <= FEW_TERMINALS;
    const areLow = terminals.every((t) => t < FEW_TERMINALS);
    const budget = Math.min(this.greedyBudget(v), areLow ? Infinity : MOST_PER_TERMINAL);
    if (few) terminals = terminals.filter((t) => !this.greedy.routes(v, limit, t, budget));
    else terminals = tourOf(adjacency, terminals, this.run);
    if (terminals.length === 0) return limit;
    this.flow.descentBudget = few ? budget / GREEDY_ADVANTAGE : 0;
    return this.flow.leastOver(v, limit, terminals);
  }

  private greedyBudget(v: number): number {
    const { start, end } = this.adjacency;
    return GREEDY_STEPS_PER_ARC * (end[v] - start[v] + 1) + GREEDY_ADVANTAGE * this.reach;
  }
}
