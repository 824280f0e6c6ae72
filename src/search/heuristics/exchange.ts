import { nearest, type Finder, type Partner } from '../finder.js';
import type { Change, Draft } from './draft.js';
import { ARCS_PER_TEST, type MoveCheck } from './move-check.js';

/**
 * `rewire` lowers the cost and keeps every vertex's number of new links. `count` saves links whatever they
 * cost. `best` makes any change that the search's objective prefers.
 */
type Aim = 'rewire' | 'count' | 'best';

/** Partners tried for the first, second, ... new link of a chain. */
const BREADTH = [8, 8, 6, 4, 3];
const DEPTH = BREADTH.length;
/** The near vertices that a chain may go on to: those with a new link to give up, and others where it may end. */
const LINKED_PARTNERS = 8;
const OTHER_PARTNERS = 4;
/** Links tried at one vertex, which matters only where a plan has a hub. */
const LINKS_TRIED = 4;
/** New links tried in all the chains that start with one link. A move that the check refuses counts for many. */
const STEPS_PER_LINK = 60;
const STEPS_PER_REFUSAL = 15;

/** With large counts, ever smaller gains could go on for long. */
const VISITS_PER_VERTEX = 30;

/**
 * Local search in the manner of Lin and Kernighan. A chain takes away a link a-b, joins a to a near c, takes
 * away a link c-d, and goes on from d for as long as it has gained. It ends by joining its last vertex to b,
 * or leaves its two ends with a link more or less. Without a check only the draft's known cuts are kept.
 */
export class Exchanges {
  private readonly linked: Finder;
  /** At 2v the partners for links into v, at 2v + 1 for links out of it. */
  private readonly partners = new Map<number, Partner[]>();
  private readonly chain: Change[] = [];
  /** Whether the chain's links leave its moving end. */
  private outward = true;
  private anchor = 0;
  private depth = 0;
  private usualPrice = 1;
  private steps = 0;
  private readonly mayGrow: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly aim: Aim,
    private readonly moveCheck?: MoveCheck,
  ) {
    const { finder, incumbent } = draft.task;
    const hasEnds = (v: number): boolean =>
      draft.linksAt(v).length + draft.looseHeads[v] + draft.looseTails[v] > 0;
    this.linked = finder.among(finder.order.filter(hasEnds));
    this.mayGrow = aim === 'best' && !incumbent.countFirst;
  }

  /** Tries chains from these vertices, and again from those that a change has touched. */
  async improve(vertices: Iterable<number>): Promise<void> {
    const waiting = new Set(vertices);
    const links = this.draft.links();
    this.usualPrice = links.reduce((sum, { u, v }) => sum + this.price(u, v), 0) / links.length;
    let visits = VISITS_PER_VERTEX * (waiting.size + 10);
    for (const a of waiting) {
      waiting.delete(a);
      if (this.improveAt(a)) for (const { u, v } of this.chain) waiting.add(u).add(v);
      if (--visits === 0) return;
      await this.draft.task.clock.yield();
    }
  }

  private improveAt(a: number): boolean {
    for (const { u, v } of this.draft.linksAt(a).slice(0, 4 * LINKS_TRIED)) {
      this.outward = u === a;
      this.anchor = u + v - a;
      this.steps = STEPS_PER_LINK * Math.min(100, Math.max(1, this.price(u, v) / this.usualPrice || 1));
      this.chain.length = 0;
      this.chain.push({ u, v, sign: -1 });
      for (this.depth = 1; this.depth <= DEPTH && this.steps > 0; this.depth++) {
        if (this.extend(a, this.price(u, v), 0)) return true;
      }
    }
    return false;
  }

  /** Goes on from `end`, which has just lost a link. On success the chain holds the move that was made. */
  private extend(end: number, gain: number, depth: number): boolean {
    const { chain, outward, anchor } = this;
    const isLast = depth === this.depth;
    if (isLast && end !== anchor && this.closeWith(end, anchor, gain)) return true;
    if (isLast && this.aim !== 'rewire' && this.mayLose(end, outward) && this.leaveOpen(gain, -1))
      return true;
    let breadth = isLast ? 0 : BREADTH[depth];
    for (const { vertex: next, cost } of breadth > 0 ? this.findPartners(end, outward) : []) {
      const left = gain - (this.aim === 'count' ? 1 : cost);
      if (left < 0 || (left === 0 && this.aim !== 'count')) break;
      if (this.steps-- <= 0) break;
      if (!this.push(end, next, 1)) continue;
      if (depth + 1 === this.depth && this.aim !== 'rewire' && this.leaveOpen(left, 0)) return true;
      let tried = 0;
      for (const { u, v } of this.draft.linksAt(next)) {
        if (this.draft.task.candidates.directed && (v === next) !== outward) continue;
        if (!this.push(u + v - next, next, -1)) continue;
        if (this.extend(u + v - next, left + this.price(u, v), depth + 1)) return true;
        chain.pop();
        if (++tried === LINKS_TRIED) break;
      }
      chain.pop();
      if (tried > 0 && --breadth === 0) break;
    }
    return false;
  }

  /** Ends the chain without its anchor, which stays a link short or takes one from a neighbour. */
  private leaveOpen(gain: number, countChange: number): boolean {
    const { anchor, outward } = this;
    if (this.mayLose(anchor, !outward) && this.attempt()) return true;
    if (countChange === 0 && !this.mayGrow) return false;
    for (const { vertex, cost } of this.findPartners(anchor, !outward).slice(0, OTHER_PARTNERS)) {
      if (this.aim === 'count' || cost >= gain) break;
      if (this.closeWith(vertex, anchor, gain)) return true;
    }
    return false;
  }

  private closeWith(end: number, other: number, gain: number): boolean {
    const price = this.outward ? this.price(end, other) : this.price(other, end);
    if (price >= gain || !this.push(end, other, 1)) return false;
    if (this.attempt()) return true;
    this.chain.pop();
    return false;
  }

  /** Adds a change to the chain, unless it would undo an earlier one or the candidates or the draft lack the link. */
  private push(end: number, other: number, sign: 1 | -1): boolean {
    const u = this.outward ? end : other;
    const v = this.outward ? other : end;
    let same = 0;
    for (const change of this.chain) {
      if (!this.draft.joins(change, u, v)) continue;
      if (change.sign !== sign) return false;
      same++;
    }
    if (same >= (sign > 0 ? this.draft.remaining(u, v) : this.draft.count(u, v))) return false;
    this.chain.push({ u, v, sign });
    return true;
  }

  private attempt(): boolean {
    const { draft, chain, moveCheck } = this;
    const { candidates, incumbent } = draft.task;
    const times = draft.allowance(chain);
    if (times === 0) return false;
    let countChange = 0;
    let costChange = 0;
    let scale = 0;
    for (const { u, v, sign } of chain) {
      const count = draft.count(u, v);
      const change = candidates.total(u, v, count + sign * times) - candidates.total(u, v, count);
      countChange += sign;
      costChange += change;
      scale += Math.abs(change);
    }
    if (this.aim === 'count' ? countChange >= 0 : !incumbent.prefers(countChange, costChange, scale))
      return false;
    if (!moveCheck) draft.apply(chain, times);
    else if (this.steps < 0 || !moveCheck.attempt(chain, times, ARCS_PER_TEST)) {
      this.steps -= STEPS_PER_REFUSAL;
      return false;
    }
    return true;
  }

  /** False when v alone is a known cut with no slack: a quick way to rule out most open ends. */
  private mayLose(v: number, outward: boolean): boolean {
    const { cuts, slack } = this.draft;
    for (let i = cuts.holding(v); i-- > 0;) {
      const id = cuts.crossed[i];
      if (slack[id] > 0) continue;
      const { inner, wall, direction, failed } = cuts.boundaries[id];
      if (inner.length === 1 && wall.length === 0 && !failed && direction !== (outward ? 'in' : 'out'))
        return false;
    }
    return true;
  }

  private price(u: number, v: number): number {
    return this.aim === 'count' ? 1 : this.draft.task.candidates.cost(u, v);
  }

  private findPartners(v: number, outward: boolean): Partner[] {
    const { candidates, finder } = this.draft.task;
    const key = 2 * v + Number(outward || !candidates.directed);
    let partners = this.partners.get(key);
    if (!partners) {
      const allowed = (tail: number, head: number): boolean => candidates.limit(tail, head) > 0;
      const linked = nearest(this.linked, v, outward, LINKED_PARTNERS, allowed);
      const others = this.aim === 'rewire' ? [] : nearest(finder, v, outward, OTHER_PARTNERS, allowed);
      partners = [
        ...linked,
        ...others.filter((other) => linked.every(({ vertex }) => vertex !== other.vertex)),
      ];
      partners.sort((x, y) => x.cost - y.cost);
      this.partners.set(key, partners);
    }
    return partners;
  }
}
