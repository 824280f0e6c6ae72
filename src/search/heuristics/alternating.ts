/**
 * Shorter plans with as many links, by alternating paths as in a matching. The sites of a smallest violated cut form a
 * class, and an end serves about as well at any of them. A path takes away a link a–b, gives a's class a link to a near
 * class, takes another link from that, and so on, until a last link returns to b's class. It is sought best first, and
 * so goes much deeper than `Exchanges` can. Moves are tested in bulk, since a long link takes a flow through all the network.
 */
import { smallerSide } from '../../model/algebra.js';
import { numbersBelow } from '../../model/graph.js';
import { MaxHeap } from '../../structures/max-heap.js';
import { Partition } from '../../structures/partition.js';
import type { Finder } from '../finder.js';
import type { Task } from '../task.js';
import type { Change, Draft, Link, Move } from './draft.js';

const LARGEST_CLASS = 64;
/** Near classes that a path may go on to. */
const PARTNERS = 10;
/** Classes that one search goes on from: so many for a link of the usual cost, and at most. */
const [STEPS_PER_LINK, MOST_STEPS] = [8, 150];
/** A path ranks by its gain, with half of its last link, less this share of its distance from b. */
const PULL = 0.3;
/** The best paths of a search that are held against the known cuts. */
const MOST_TRIED = 10;

interface Pair {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
}

/** A path whose last link has been taken from `end`. */
interface Step {
  readonly end: number;
  readonly gain: number;
  readonly added?: Pair;
  readonly removed: Link;
  readonly before?: Step;
}

export class AlternatingPaths {
  private readonly classes: Partition;
  private readonly linked: Finder;
  private readonly partners = new Map<number, Pair[]>();
  private readonly queue = new MaxHeap(4 * PARTNERS * MOST_STEPS);

  constructor(private readonly draft: Draft) {
    const { finder } = draft.task;
    const { partOf } = (this.classes = findClasses(draft.task));
    const served = new Set(draft.links().flatMap(({ u, v }) => [partOf[u], partOf[v]]));
    this.linked = finder.among(finder.order.filter((v) => served.has(partOf[v])));
  }

  /** Starts from each link, the dearest first, and again from those that moves have left. Hands in each better plan. */
  async improve(): Promise<void> {
    const { draft } = this;
    const { candidates, clock, incumbent } = draft.task;
    const priced = (links: readonly Omit<Pair, 'cost'>[]): Pair[] =>
      links.map(({ u, v }) => ({ u, v, cost: candidates.cost(u, v) })).sort((a, b) => a.cost - b.cost);
    let waiting = priced(draft.links());
    const usual = waiting[waiting.length >> 1]?.cost;
    while (waiting.length > 0) {
      const moves: Move[] = [];
      for (let link = waiting.pop(); link; link = waiting.pop()) {
        await clock.yield();
        const { u, v, cost } = link;
        const most = Math.min(MOST_STEPS, STEPS_PER_LINK * (cost / usual) ** 2);
        const move =
          draft.count(u, v) > 0 && (this.search(link, u, v, most) ?? this.search(link, v, u, most));
        if (!move) continue;
        draft.apply(move, 1);
        moves.push(move);
        waiting.push(...priced(move.filter(({ sign }) => sign > 0)).slice(-1));
      }
      await this.keepFeasible(moves);
      incumbent.consider(draft.plan());
      waiting = priced([
        ...new Set(moves.flat().flatMap(({ u, v }) => [...draft.linksAt(u), ...draft.linksAt(v)])),
      ]);
    }
  }

  /** While cuts are violated, takes the moves back, and makes those again that the cuts allow. */
  private async keepFeasible(made: readonly Move[]): Promise<void> {
    const { draft } = this;
    for (let moves = made; moves.length > 0 && draft.learnViolatedCuts().length > 0;) {
      for (const move of moves.toReversed()) draft.apply(move, -1);
      moves = moves.filter((move) => {
        const isAllowed = draft.allowance(move) > 0;
        if (isAllowed) draft.apply(move, 1);
        return isAllowed;
      });
      await draft.task.clock.yield();
    }
  }

  /** The move of most gain that the known cuts allow, after going on from at most so many classes. */
  private search(first: Pair, a: number, b: number, most: number): Change[] | undefined {
    const { draft, queue } = this;
    const { candidates } = draft.task;
    const { partOf } = this.classes;
    const steps: Step[] = [{ end: a, gain: first.cost, removed: { ...first, count: 1 } }];
    const closings: { step: Step; last: Pair; gain: number }[] = [];
    const close = (step: Step, last: Pair): void => {
      if (step.gain - last.cost > 1e-9 * first.cost && draft.remaining(last.u, last.v) > 0)
        closings.push({ step, last, gain: step.gain - last.cost });
    };
    const seen = new Set<number>();
    queue.clear();
    queue.add(0, 0);
    while (queue.size > 0 && seen.size < most) {
      const step = steps[queue.take()];
      if (seen.has(partOf[step.end]) || !this.isPromising(step)) continue;
      seen.add(partOf[step.end]);
      close(step, { u: step.end, v: b, cost: candidates.cost(step.end, b) });
      for (const added of this.findPartners(partOf[step.end])) {
        if (added.cost >= step.gain) break;
        if (partOf[added.v] === partOf[b]) close(step, added);
        if (draft.remaining(added.u, added.v) <= 0) continue;
        for (const near of this.classes.at(partOf[added.v])) {
          for (const removed of draft.linksAt(near)) {
            const end = removed.u + removed.v - near;
            if (seen.has(partOf[end]) || steps.length === queue.key.length) continue;
            const cost = candidates.cost(near, end);
            const gain = step.gain - added.cost + cost;
            queue.add(
              steps.push({ end, gain, added, removed, before: step }) - 1,
              gain - cost / 2 - PULL * Math.min(candidates.cost(end, b), 2 * first.cost),
            );
          }
        }
      }
    }
    for (const { step, last } of closings.sort((x, y) => y.gain - x.gain).slice(0, MOST_TRIED)) {
      const move = this.toMove(step, last);
      if (move && draft.allowance(move) > 0) return move;
    }
    return undefined;
  }

  /** Whether the known cuts allow a path's last link, with the two beside it turned into loose ends. */
  private isPromising({ added, removed, before, end }: Step): boolean {
    const { draft } = this;
    if (!added || !before) return true;
    for (let step: Step | undefined = before; step; step = step.before)
      if (draft.joins(step.removed, removed.u, removed.v)) return false;
    const far = before.removed.u + before.removed.v - before.end;
    return (
      draft.allowanceGivenRoom([
        { u: before.end, v: far, sign: -1 },
        { u: far, v: draft.s, sign: 1 },
        { u: added.u, v: added.v, sign: 1 },
        { u: removed.u, v: removed.v, sign: -1 },
        { u: end, v: draft.s, sign: 1 },
      ]) > 0
    );
  }

  /** Undefined if it would both add and take away one pair. */
  private toMove(step: Step, last: Pair): Change[] | undefined {
    const move: Change[] = [{ u: last.u, v: last.v, sign: 1 }];
    for (let at: Step | undefined = step; at; at = at.before) {
      move.push({ u: at.removed.u, v: at.removed.v, sign: -1 });
      if (at.added) move.push({ u: at.added.u, v: at.added.v, sign: 1 });
    }
    const undoes = (change: Change): boolean =>
      move.some(({ u, v, sign }) => sign !== change.sign && this.draft.joins(change, u, v));
    return move.some(undoes) ? undefined : move;
  }

  /** The cheapest link from a class to each of the nearest others, cheapest first. */
  private findPartners(own: number): Pair[] {
    const { candidates } = this.draft.task;
    const { partOf } = this.classes;
    let best = this.partners.get(own);
    if (best) return best;
    best = [];
    const reach = (): number => best?.[PARTNERS - 1]?.cost ?? Infinity;
    for (const u of this.classes.at(own)) {
      this.linked.scan(u, true, reach(), (v, cost) => {
        const rival = (pair: Pair): boolean => partOf[pair.v] === partOf[v];
        if (partOf[v] !== own && cost < (best?.find(rival)?.cost ?? Infinity) && candidates.limit(u, v) > 0)
          best = [...(best ?? []).filter((pair) => !rival(pair)), { u, v, cost }]
            .sort((x, y) => x.cost - y.cost)
            .slice(0, PARTNERS);
        return reach();
      });
    }
    this.partners.set(own, best);
    return best;
  }
}

/** Disjoint violated cuts of the network, small ones first. Each other site is a class by itself. */
function findClasses({ problem, graph, clock }: Task): Partition {
  const classOf = numbersBelow(graph.vertices);
  const isTaken = new Uint8Array(graph.vertices);
  const sets = problem
    .violatedCuts(graph, clock.run, Infinity)
    .map((cut) => smallerSide(cut, graph.vertices).inner);
  for (const inner of sets.sort((a, b) => a.length - b.length)) {
    if (inner.length > LARGEST_CLASS || inner.some((v) => isTaken[v])) continue;
    for (const v of inner) [classOf[v], isTaken[v]] = [inner[0], 1];
  }
  return new Partition(graph.vertices, classOf);
}
