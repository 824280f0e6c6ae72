import { smallerSide } from '../../model/algebra.js';
import type { Cut } from '../../model/cut.js';
import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import { BoundaryIndex, outermostFirst } from '../crossing.js';
import { manyViolatedCuts } from '../separation.js';
import type { Task } from '../task.js';

export interface Link {
  readonly u: number;
  readonly v: number;
  count: number;
}

/** One link more or one less from u to v. */
export interface Change {
  readonly u: number;
  readonly v: number;
  readonly sign: 1 | -1;
}

/** Changes that are made together, any number of times over. No pair appears with both signs. */
export type Move = readonly Change[];

const NONE: readonly Link[] = [];

/**
 * A plan under construction, and the cuts that have been met so far with the slack of each. A link
 * may have one loose end: it then leads to `s`, the vertex s of an extension, outside of every cut.
 */
export class Draft {
  readonly s: number;
  /** Links from each vertex to s, and back. Undirected, the two are one array. */
  readonly looseTails: Float64Array;
  readonly looseHeads: Float64Array;
  readonly cuts: BoundaryIndex<Cut>;
  /** For each known cut, its value less its need, loose ends included. */
  readonly slack: number[] = [];
  private readonly at: (Link[] | undefined)[];
  private readonly effect: number[] = [];
  /** Where vertices may take only so many links: how many more. Loose ends take no room. */
  readonly room?: Float64Array;

  /** @param known cuts with their values before any new link */
  constructor(
    readonly task: Task,
    plan?: Graph,
    known: readonly Cut[] = [],
  ) {
    const { vertices, directed } = task.candidates;
    this.s = vertices;
    this.looseTails = new Float64Array(vertices);
    this.looseHeads = directed ? new Float64Array(vertices) : this.looseTails;
    this.cuts = new BoundaryIndex(vertices);
    this.at = new Array<Link[] | undefined>(vertices);
    this.room = task.candidates.places?.room?.slice();
    for (const cut of outermostFirst(known)) this.learn(cut);
    if (plan) this.reset(plan);
  }

  /** Takes another plan's links in the place of its own. The cuts stay known. */
  reset({ source, target, capacity }: Graph): void {
    for (const { u, v, count } of this.links()) this.change(u, v, -count);
    capacity.forEach((count, entry) => this.change(source[entry], target[entry], count));
  }

  linksAt(v: number): readonly Link[] {
    return this.at[v] ?? NONE;
  }

  /** The links without a loose end. */
  links(): Link[] {
    const all: Link[] = [];
    for (const v of this.task.finder.order)
      for (const link of this.linksAt(v)) if (link.u === v) all.push(link);
    return all;
  }

  plan(): Graph {
    const builder = new GraphBuilder(this.s);
    for (const { u, v, count } of this.links()) builder.add(u, v, count);
    return builder.build();
  }

  augmented(): Graph {
    return joined(this.task.graph, this.plan());
  }

  count(u: number, v: number): number {
    if (v === this.s) return this.looseTails[u];
    if (u === this.s) return this.looseHeads[v];
    return this.find(u, v)?.count ?? 0;
  }

  /** How many more links the candidates allow from u to v, if their ends have room. */
  remaining(u: number, v: number): number {
    return u === this.s || v === this.s ? Infinity : this.task.candidates.limit(u, v) - this.count(u, v);
  }

  roomAt(v: number): number {
    return this.room?.[v] ?? Infinity;
  }

  change(u: number, v: number, amount: number): void {
    if (v === this.s) this.looseTails[u] += amount;
    else if (u === this.s) this.looseHeads[v] += amount;
    else this.recount(u, v, amount);
    for (let i = this.cuts.crossedBy(u, v); i-- > 0;) this.slack[this.cuts.crossed[i]] += amount;
  }

  apply(move: Move, times: number): void {
    for (const { u, v, sign } of move) this.change(u, v, sign * times);
  }

  /** How many times over the candidates, the room at each vertex and the known cuts allow a move. */
  allowance(move: Move): number {
    const times = this.room ? this.roomFor(move) : Infinity;
    return times < 1 ? 0 : Math.min(times, this.allowanceGivenRoom(move));
  }

  /** The same for a part of a move, whose other changes may make room. */
  allowanceGivenRoom(move: Move): number {
    const { cuts, effect, slack } = this;
    const touched: number[] = [];
    for (const { u, v, sign } of move) {
      for (let i = cuts.crossedBy(u, v); i-- > 0;) {
        touched.push(cuts.crossed[i]);
        effect[cuts.crossed[i]] += sign;
      }
    }
    let times = Infinity;
    for (const id of touched) {
      if (effect[id] < 0) times = Math.min(times, slack[id] / -effect[id]);
      effect[id] = 0;
    }
    for (const { u, v, sign } of move) {
      if (times < 1) return 0;
      const stock = sign > 0 ? this.remaining(u, v) : this.count(u, v);
      times = Math.min(times, stock / this.repeats(move, u, v));
    }
    return Math.max(0, Math.floor(times));
  }

  /** Remembers a cut of the network with this draft, and returns its number. */
  learn(found: Cut): number {
    const cut = smallerSide(found, this.s);
    const loose = cut.direction === 'in' ? this.looseHeads : this.looseTails;
    this.slack.push(cut.inner.reduce((sum, v) => sum + loose[v], cut.value - cut.need));
    this.effect.push(0);
    return this.cuts.add(cut);
  }

  /** Learns of cuts that are violated when loose ends count for nothing, small ones first; none if it is feasible. */
  learnViolatedCuts(): number[] {
    return outermostFirst(manyViolatedCuts(this.task, this.plan()))
      .map((cut) => this.learn(cut))
      .reverse();
  }

  joins(link: Omit<Link, 'count'>, u: number, v: number): boolean {
    return (link.u === u && link.v === v) || (link.u === v && link.v === u && !this.task.candidates.directed);
  }

  private roomFor(move: Move): number {
    const isWhole = ({ u, v }: Change): boolean => u !== this.s && v !== this.s;
    let times = Infinity;
    for (const added of move) {
      for (const end of added.sign > 0 && isWhole(added) ? [added.u, added.v] : []) {
        let gain = 0;
        for (const change of move)
          if ((change.u === end || change.v === end) && isWhole(change)) gain += change.sign;
        if (gain > 0) times = Math.min(times, Math.floor(this.roomAt(end) / gain));
      }
    }
    return times;
  }

  private repeats(move: Move, u: number, v: number): number {
    let repeats = 0;
    for (const change of move) if (this.joins(change, u, v)) repeats++;
    return repeats;
  }

  private find(u: number, v: number): Link | undefined {
    const [atTail, atHead] = [this.linksAt(u), this.linksAt(v)];
    for (const link of atTail.length < atHead.length ? atTail : atHead)
      if (this.joins(link, u, v)) return link;
    return undefined;
  }

  private recount(u: number, v: number, amount: number): void {
    if (this.room) for (const end of [u, v]) this.room[end] -= amount;
    const link = this.find(u, v);
    if (link) {
      link.count += amount;
      if (link.count === 0) for (const end of [u, v]) this.at[end] = this.at[end]?.filter((l) => l !== link);
    } else if (amount > 0) {
      const fresh = { u, v, count: amount };
      (this.at[u] ??= []).push(fresh);
      (this.at[v] ??= []).push(fresh);
    }
  }
}
