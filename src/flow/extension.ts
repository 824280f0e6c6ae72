/**
 * An extension under a uniform rule, tested by flows from one vertex to s. By Menger's theorem the flow from v
 * is the least f over the bisets with v inside. It stops at the nearest vertices that have m to spare, so its
 * cost is that of a neighbourhood for as long as many have.
 */
import { renamedBiset, EMPTY_BISET, type Biset } from '../model/cut.js';
import type { Extension, Order } from '../model/extension.js';
import { mapped, reversed, type Graph } from '../model/graph.js';
import { separatesTerminals, wallValue, type CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { vertexCapacityIn, capacityAt, Adjacency, type VertexCapacity } from './adjacency.js';
import { ExactFlow, NO_TERMINAL, UNKNOWN } from './exact-flow.js';
import { GreedyFlow } from './greedy-flow.js';
import { Marks } from './marks.js';
import { Sweep, type Visit } from './sweep.js';
import { FEW_TERMINALS, terminalsFor } from './terminals.js';
import { tourOf } from './tour.js';

/** An exact flow searches down the numbers for at least this much work, before it turns breadth-first. */
const LEAST_DESCENT = 512;
/** Enough for a path that has to leave the breadth-first tree and come back, at a million vertices. */
const GREEDY_STEPS_PER_ARC = 48;
/** About how many greedy steps cost as much as one of the exact flow. */
const GREEDY_ADVANTAGE = 3;
/** Searches down the numbers get only this much work to find a terminal that has a high number. */
const MOST_PER_TERMINAL = 1 << 17;
/** Where greedy paths fail for so many terminals they fail for most, and one exact flow serves all. */
const MOST_FAILURES = 2;
/** Up to this size a pass can afford a random order, which costs a factor of log n. */
const MOST_SHUFFLED = 5000;

/**
 * The extension of a graph, or those for the tails and the heads of a digraph, in which the same vertex has
 * number 0. That is a terminal, and only terminals have m.
 * @param varied whether each call is to put the ends, and find tight bisets, in other places
 */
export function extensionsOf(graph: Graph, rule: CutRule, run: Run, varied = false): FlowExtension[] {
  const { directed, terminals } = rule;
  const any = varied ? run.random.below(graph.vertices) : undefined;
  const root = terminals ? Math.max(0, terminals.indexOf(1), terminals.indexOf(1, any)) : any;
  const tails = new FlowExtension(new Adjacency(graph, { directed, root, run }), rule, run);
  tails.isShuffled = varied && !directed && graph.vertices <= MOST_SHUFFLED;
  if (!directed) return [tails];
  const turned = new Adjacency(reversed(graph), { directed, root: tails.original[0], run });
  const heads = new FlowExtension(turned, rule, run);
  tails.mirror = heads;
  heads.mirror = tails;
  return [tails, heads];
}

/** Vertices have the adjacency's numbers. */
export class FlowExtension implements Extension {
  readonly m: Float64Array;
  readonly original: Int32Array;
  /** See `Flows`. */
  reach = 0;
  budget = Infinity;
  /** The extension that keeps the complements of these bisets feasible: for a digraph, that of its reverse. */
  mirror: FlowExtension = this;
  isShuffled = false;
  /**
   * 1 for each vertex from which a search has sent the target to lower numbers, with no help from any other m.
   * Whoever is to take links away must drop it.
   */
  reachesDown?: Uint8Array;

  /** The sum of min(m(v), vertex capacity): the least f of a trivial biset, which is all that s can take. */
  private sinkCapacity: number;
  private readonly terminalCount: number;
  private readonly vertexCapacity: VertexCapacity;
  private readonly greedy: GreedyFlow;
  private exact?: ExactFlow;
  private outer?: Marks;
  /** The vertex whose singleton cut attained the latest `leastValue`, or −1 if a flow found the cut. */
  private singleton = -1;
  private singletonHasWall = false;
  private readonly bareSingleton: Biset = { ...EMPTY_BISET, inner: new Int32Array(1) };

  constructor(
    readonly adjacency: Adjacency,
    readonly rule: CutRule,
    readonly run: Run,
  ) {
    this.m = new Float64Array(adjacency.vertices).fill(rule.target);
    this.original = adjacency.original;
    this.reachesDown = new Uint8Array(adjacency.vertices);
    this.terminalCount = adjacency.vertices;
    for (let v = 0; rule.terminals && v < adjacency.vertices; v++) {
      if (!this.isTerminal(v)) [this.m[v], this.terminalCount] = [0, this.terminalCount - 1];
    }
    this.vertexCapacity = vertexCapacityIn(adjacency, rule);
    this.sinkCapacity = this.terminalCount * Math.min(rule.target, rule.vertexCapacity);
    this.greedy = new GreedyFlow(adjacency, this.m, this.vertexCapacity, run);
  }

  isTerminal(v: number): boolean {
    return this.rule.terminals?.[this.original[v]] !== 0;
  }

  /** A fresh extension of the same graph, for another target. */
  withTarget(target: number): FlowExtension {
    return new FlowExtension(this.adjacency, { ...this.rule, target }, this.run);
  }

  setM(v: number, value: number): void {
    const { vertexCapacity } = this.rule;
    this.sinkCapacity += Math.min(value, vertexCapacity) - Math.min(this.m[v], vertexCapacity);
    this.m[v] = value;
  }

  order(phase: string, visit: Visit): Order {
    if (!this.isShuffled) return new Sweep(this, phase, visit);
    const sweep = new Sweep(this, phase, visit, 0);
    return {
      nonCore: () => sweep.again(this.original.slice()),
      core: () => undefined,
      stop: () => sweep.stop(),
    };
  }

  decrease(v: number): boolean {
    const before = this.m[v];
    this.setM(v, 0);
    const value = this.leastValue(v, this.rule.target - before);
    this.setM(v, value === UNKNOWN ? before : this.rule.target - value);
    return value !== UNKNOWN;
  }

  /**
   * The least f over nontrivial bisets with v inside, capped at the target; `UNKNOWN` when over budget.
   * The complement of any such biset that is violated must be feasible in `mirror`.
   * @param atLeast what it is known to be
   */
  leastValue(v: number, atLeast = 0): number {
    const { m, run, vertexCapacity } = this;
    const { target } = this.rule;
    if (!this.isTerminal(v)) return target;
    const { start, end, head, capacity } = this.adjacency;

    // The singleton cut bounds the answer from above, and the paths of one link from below.
    let alone = m[v];
    let oneLink = m[v];
    let walled = 0;
    let arc = start[v];
    for (; arc < end[v] && oneLink < target; arc++) {
      let carried = capacityAt(vertexCapacity, head[arc]);
      if (capacity[arc] <= carried) carried = capacity[arc];
      else walled++;
      alone += carried;
      oneLink += carried < m[head[arc]] ? carried : m[head[arc]];
    }
    run.spend(arc - start[v] + 1);
    const limit = alone < target && walled + 1 < this.terminalCount ? alone : target;
    this.singleton = v;
    this.singletonHasWall = walled > 0;
    if (oneLink >= limit || atLeast >= limit) return limit;

    const trivial = this.sinkCapacity + Math.max(0, m[v] - this.rule.vertexCapacity);
    const value = trivial < limit ? this.leastNontrivial(v, limit) : this.leastAny(v, limit);
    if (value < limit) this.singleton = -1;
    return value;
  }

  /** The least f over all bisets with v inside, trivial or not, capped at the number of its links. */
  flowFrom(v: number): number {
    this.flow.descentBudget = 0;
    return this.flow.from(v, this.adjacency.end[v] - this.adjacency.start[v]);
  }

  /** Also after a `leastValue` below the target: a biset that attains it. */
  tightBiset(): Biset {
    const v = this.singleton;
    if (v < 0) return this.flow.cut();
    this.bareSingleton.inner[0] = v;
    if (!this.singletonHasWall) return this.bareSingleton;
    const { start, end, head, capacity } = this.adjacency;
    const wall: number[] = [];
    for (let arc = start[v]; arc < end[v]; arc++) {
      if (capacity[arc] > capacityAt(this.vertexCapacity, head[arc])) wall.push(head[arc]);
    }
    return { inner: this.bareSingleton.inner, wall: new Int32Array(wall) };
  }

  need(): number {
    return this.rule.target;
  }

  /** By submodularity, unless the two may meet without a terminal. */
  isTightUnion(union: Biset): boolean {
    const { rule, original } = this;
    if (!rule.terminals) return true;
    return separatesTerminals(rule, renamedBiset(union, original)) && this.value(union) === rule.target;
  }

  /** f(X) in H. */
  value({ inner, wall }: Biset): number {
    const { start, end, head, capacity, vertices } = this.adjacency;
    const outer = (this.outer ??= new Marks(vertices));
    outer.clear();
    for (const v of inner) outer.add(v);
    for (const v of wall) outer.add(v);
    let value = wallValue(this.rule, mapped(wall, this.original));
    for (const v of inner) {
      value += this.m[v];
      for (let arc = start[v]; arc < end[v]; arc++) if (outer.indexOf(head[arc]) < 0) value += capacity[arc];
      this.run.spend(end[v] - start[v]);
    }
    return value;
  }

  /** Made when first needed: greedy paths often settle everything, and on small graphs allocation is the cost. */
  private get flow(): ExactFlow {
    return (this.exact ??= new ExactFlow(this.adjacency, this.m, this.vertexCapacity, this.run));
  }

  private leastAny(v: number, limit: number): number {
    const { greedy, run, reachesDown } = this;
    const before = run.work;
    const isRouted = greedy.routes(v, limit, NO_TERMINAL, Math.min(this.greedyBudget(v), this.budget));
    let value = limit;
    if (!isRouted) {
      this.flow.descentBudget = Math.max(LEAST_DESCENT, this.reach);
      value = this.flow.from(v, limit, NO_TERMINAL, this.budget - (run.work - before));
    }
    const { highestSink } = isRouted ? greedy : this.flow;
    if (reachesDown && value === this.rule.target && highestSink < v && this.m[v] === 0) reachesDown[v] = 1;
    return value;
  }

  /** So little of m is left that a trivial biset would be the minimum cut. A terminal rules those out. */
  private leastNontrivial(v: number, limit: number): number {
    const { adjacency } = this;
    let terminals = terminalsFor(this, v, limit);
    const few = terminals.length <= FEW_TERMINALS;
    const areLow = terminals.every((t) => t < FEW_TERMINALS);
    const budget = Math.min(this.greedyBudget(v), areLow ? Infinity : MOST_PER_TERMINAL);
    let failures = 0;
    const isOpen = (t: number): boolean => {
      if (failures < MOST_FAILURES && this.greedy.routes(v, limit, t, budget)) return false;
      failures++;
      return true;
    };
    if (few) terminals = terminals.filter(isOpen);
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
