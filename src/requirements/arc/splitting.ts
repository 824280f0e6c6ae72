/**
 * The second half of Frank's method: pairs each tail with a head.
 *
 * A split of (u, v) takes a tail from u and a head from v, and adds the arc. That lowers the value of a set,
 * in both directions, exactly when it holds both. By Mader's theorem, as long as all sets are sound every
 * tail has a head that keeps them so.
 *
 * A random pairing breaks few sets, so all is paired at once and then repaired. Meanwhile one vertex, the
 * anchor, stays a sink on both sides. Each cut has a side without the anchor, so a pairing that leaves no end
 * over is right, and the costly flows that no sink is left for are seldom needed.
 */
import type { CutRule } from '../../flow/rule.js';
import { graphOf, GraphBuilder, joined, type Graph } from '../../model/graph.js';
import type { Random } from '../../model/random.js';
import type { Run } from '../../model/run.js';
import { randomArcs, type Ends } from './ends.js';
import { mirroredExtensions } from './extension.js';
import { Side } from './side.js';

/** After this many rounds in a row that finish no vertex, random pairing has stalled. */
const PATIENCE = 2;
/** A stall mostly means that the ends left cannot pair with each other. So sound splits are freed as partners. */
const ROUNDS_WITH_PARTNERS = 3;
const PARTNERS = 8;

/** Uses up `ends`. In the result a pair may appear more than once, or with capacity 0. */
export function splitOff(graph: Graph, ends: Ends, rule: CutRule, run: Run): Graph {
  if (holders(ends.tails).length === 0) return graphOf(graph.vertices, []);
  const draw = (): Graph => randomArcs(ends, rule.target, run.random);
  const unfinished = (): number => holders(ends.tails).length + holders(ends.heads).length;
  const splits = new Splits(graph, draw(), ends, rule, run);

  function pairAtRandom(idleRounds: number): void {
    for (let least = unfinished(), idle = 0; least > 0 && idle < idleRounds;) {
      if (idle >= PATIENCE) splits.freeAtRandom(PARTNERS, run.random);
      splits.attempt(draw());
      const now = unfinished();
      idle = now < least ? 0 : idle + 1;
      least = Math.min(least, now);
    }
  }

  pairAtRandom(PATIENCE + ROUNDS_WITH_PARTNERS);
  if (unfinished() > 0) {
    splits.releaseAnchor();
    pairAtRandom(PATIENCE);
    pairEachWithEach(splits, ends);
  }
  if (unfinished() > 0) throw new Error("a tail has no head to pair with, against Mader's theorem");
  return splits.arcs.build();
}

/** Splits every pair maximally. A pair once blocked stays blocked, so one pass is enough. */
function pairEachWithEach(splits: Splits, { tails, heads }: Ends): void {
  const receivers = holders(heads);
  splits.keepsParts = true;
  for (const u of holders(tails)) {
    for (const v of receivers) {
      const amount = Math.min(tails[u], heads[v]);
      if (amount > 0 && u !== v) splits.attempt(graphOf(tails.length, [[u, v, amount]]));
    }
  }
}

function holders(ends: Float64Array): number[] {
  const vertices: number[] = [];
  for (let v = 0; v < ends.length; v++) if (ends[v] > 0) vertices.push(v);
  return vertices;
}

/** The splits made so far. Between calls every set is sound, unless it holds the anchor before its release. */
class Splits {
  readonly arcs: GraphBuilder;
  private readonly tails: Side;
  private readonly heads: Side;
  /** The splits from this one on belong to the latest attempt. */
  private firstOnTrial = 0;
  /** Whether a harmful split keeps its harmless part. That leaves sets tight, which makes flows slow. */
  keepsParts = false;

  constructor(graph: Graph, first: Graph, ends: Ends, rule: CutRule, run: Run) {
    const [forward, backward] = mirroredExtensions(joined(graph, first), rule, run);
    const undo = this.undo.bind(this);
    this.arcs = new GraphBuilder(graph.vertices, first.source.length);
    this.tails = new Side(forward, ends.tails, undo);
    this.heads = new Side(backward, ends.heads, undo);
    this.record(first);
    this.tails.settleAll();
    this.heads.settleAll();
  }

  /** Splits these arcs off, and takes back those that do harm. */
  attempt(arcs: Graph): void {
    const { source, target, capacity } = arcs;
    for (let arc = 0; arc < source.length; arc++) {
      this.tails.changeArc(source[arc], target[arc], capacity[arc]);
      this.heads.changeArc(target[arc], source[arc], capacity[arc]);
    }
    this.firstOnTrial = this.arcs.size;
    this.record(arcs);
    this.tails.settleWoken();
    this.heads.settleWoken();
  }

  freeAtRandom(count: number, random: Random): void {
    for (let i = 0; i < Math.min(count, this.arcs.size); i++) this.takeBack(random.below(this.arcs.size));
  }

  releaseAnchor(): void {
    this.tails.release();
    this.heads.release();
  }

  private record({ source, target, capacity }: Graph): void {
    for (let arc = 0; arc < source.length; arc++) {
      const split = this.arcs.add(source[arc], target[arc], capacity[arc]);
      this.tails.record(split, source[arc], target[arc], capacity[arc]);
      this.heads.record(split, target[arc], source[arc], capacity[arc]);
    }
  }

  /**
   * Those on trial go first, so that an attempt never costs a split that was sound before it. Among them the
   * largest go first, which leaves ends over at few vertices.
   */
  private undo(splits: number[], shortfall: number): void {
    const { capacity } = this.arcs;
    const onTrial = (split: number): number => (split >= this.firstOnTrial ? 1 : 0);
    splits.sort((a, b) => onTrial(b) - onTrial(a) || capacity[b] - capacity[a]);
    let missing = shortfall;
    for (const split of splits) {
      missing -= this.takeBack(split, this.keepsParts ? missing : Infinity);
      if (missing <= 0) return;
    }
    throw new Error('a set is short with no split to blame');
  }

  /** Returns how many arcs that was. It never lowers the value of a set. */
  private takeBack(split: number, most = Infinity): number {
    const { source, target, capacity } = this.arcs;
    const amount = Math.min(capacity[split], most);
    capacity[split] -= amount;
    this.tails.giveBack(source[split], target[split], amount);
    this.heads.giveBack(target[split], source[split], amount);
    return amount;
  }
}
