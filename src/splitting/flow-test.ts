/**
 * Tests splits under a uniform rule. A split can violate only bisets that have one of its ends inside. So
 * those vertices *wait*, with m = target, and are lowered to their ends one by one as in Algorithm 1: a flow
 * for each. Invariant: a biset is feasible unless it has a waiting vertex inside.
 */
import { type FlowExtension } from '../flow/extension.js';
import { Sweep } from '../flow/sweep.js';
import { renamedBiset, type Biset, type Cut } from '../model/cut.js';
import { mapped, type Graph } from '../model/graph.js';
import { sumOf, endsOf } from './minimal-extension.js';
import { useUp, type Ends, type SplitTest } from './splitting.js';

type Mend = (cut: Cut) => void;

export class FlowTest implements SplitTest {
  /** For the tails and for the heads; in a graph, the same. */
  readonly tails: Side;
  readonly heads: Side;
  private readonly sides: Side[];
  /** Which of the vertices that waited from the start still do, but for a root that is spared. */
  private waiting: 'all' | 'core' | 'none';

  /** Takes over feasible extensions. */
  static over(extensions: readonly FlowExtension[]): FlowTest {
    const [tails, heads = tails] = extensions.map(endsOf);
    return new FlowTest(extensions, { tails, heads }, false);
  }

  /**
   * For the splits of most ends at once, which `ends` is lowered by. It is quicker to build the rows anew
   * with them than to insert each, and then all vertices wait.
   * @param extensions fresh ones, of the graph with the splits
   * @param proven for a graph, `reachesDown` without the splits. All lower numbers wait at a vertex's first turn, so
   * those vertices need no flow then. It is used up.
   */
  static after(
    splits: Graph,
    extensions: readonly FlowExtension[],
    ends: Ends,
    proven?: Uint8Array,
  ): FlowTest {
    useUp(ends, splits);
    const test = new FlowTest(extensions, ends, true);
    test.tails.proven = proven;
    return test;
  }

  private constructor(
    extensions: readonly FlowExtension[],
    readonly ends: Ends,
    allWait: boolean,
  ) {
    const { directed } = extensions[0].rule;
    this.tails = new Side(extensions[0], ends.tails, allWait, directed ? 'out' : undefined);
    this.heads = directed ? new Side(extensions[1], ends.heads, allWait, 'in') : this.tails;
    this.sides = directed ? [this.tails, this.heads] : [this.tails];
    this.waiting = allWait ? 'all' : 'none';
  }

  get defers(): boolean {
    return this.waiting !== 'none' || this.tails.sparesRoot;
  }

  split(u: number, v: number, amount: number): void {
    const { tails, heads } = this;
    tails.changeArc(u, v, amount);
    if (heads !== tails) heads.changeArc(v, u, amount);
    tails.setEnds(u, tails.ends[u] - amount);
    heads.setEnds(v, heads.ends[v] - amount);
  }

  violatedBy(u: number, v: number): Cut | undefined {
    const { tails, heads } = this;
    return (tails === heads ? tails.violatedWithout(u, v) : tails.violatedAt(u)) ?? heads.violatedAt(v);
  }

  /** The core waits through the retries, so that their flows find sinks without searching the whole graph. */
  repair({ source, target }: Graph, mend: Mend): void {
    if (this.waiting === 'all') {
      this.waiting = 'core';
      return this.forEachSide(mend, (side) => side.sweep.nonCore());
    }
    for (const u of source) this.tails.wake(u);
    for (const v of target) this.heads.wake(v);
    this.forEachSide(mend, (side) => side.sweep.again(side.woken.splice(0)));
  }

  /**
   * Where no vertex fails, each cut has a side without the root. So if no end is left over, the root need
   * never be lowered, which spares the flows that no sink is left for.
   */
  repairDeferred(mend: Mend): boolean {
    if (this.waiting === 'core') this.forEachSide(mend, (side) => side.sweep.core());
    else if (this.defers && this.tails.total > 0) this.forEachSide(mend, (side) => side.lowerRoot());
    else return false;
    this.waiting = 'none';
    return true;
  }

  private forEachSide(mend: Mend, step: (side: Side) => void): void {
    for (const side of this.sides) {
      side.mend = mend;
      step(side);
    }
  }
}

/** One extension. The methods take and give the graph's own numbers. */
export class Side {
  readonly sweep: Sweep;
  readonly woken: number[] = [];
  /** The sum of `ends`. */
  total: number;
  sparesRoot: boolean;
  /** See `FlowTest.after`. */
  proven?: Uint8Array;
  mend: Mend = () => undefined;
  /** By the extension's numbers. Its m is the target at the vertices that wait, and `ends` at the others. */
  private readonly waits: Uint8Array;

  constructor(
    readonly extension: FlowExtension,
    readonly ends: Float64Array,
    allWait: boolean,
    private readonly direction: Cut['direction'],
  ) {
    this.waits = new Uint8Array(ends.length).fill(Number(allWait));
    extension.reachesDown = undefined;
    this.total = sumOf(ends);
    this.sparesRoot = allWait && extension.rule.vertexCapacity === Infinity;
    this.sweep = new Sweep(extension, 'Testing the plan', (v) => this.lower(v), allWait ? ends.length : 0);
  }

  changeArc(u: number, v: number, amount: number): void {
    const { adjacency } = this.extension;
    adjacency.change(adjacency.number[u], adjacency.number[v], amount);
  }

  setEnds(vertex: number, ends: number): void {
    const v = this.extension.adjacency.number[vertex];
    this.total += ends - this.ends[vertex];
    this.ends[vertex] = ends;
    if (!this.waits[v]) this.extension.setM(v, ends);
  }

  wake(vertex: number): void {
    const v = this.extension.adjacency.number[vertex];
    if (this.waits[v] || !this.extension.isTerminal(v)) return;
    this.waits[v] = 1;
    this.extension.setM(v, this.extension.rule.target);
    this.woken.push(v);
  }

  /** While it is one, no test heeds the bisets with this vertex inside. */
  treatAsSink(vertex: number, isSink: boolean): void {
    const { extension } = this;
    const v = extension.adjacency.number[vertex];
    this.waits[v] = Number(isSink);
    extension.setM(v, isSink ? extension.rule.target : this.ends[vertex]);
  }

  /** At most what f has beyond the target, on the bisets with this vertex inside. */
  surplusAt(vertex: number): number {
    const { extension } = this;
    return extension.flowFrom(extension.adjacency.number[vertex]) - extension.rule.target;
  }

  lowerRoot(): void {
    this.sparesRoot = false;
    this.sweep.again([0]);
  }

  violatedAt(vertex: number): Cut | undefined {
    const { extension } = this;
    const value = extension.leastValue(extension.adjacency.number[vertex]);
    return value < extension.rule.target ? this.latestCut(value) : undefined;
  }

  /** The same among the bisets that do not hold `other`, which waits meanwhile: a sink next door. */
  violatedWithout(vertex: number, other: number): Cut | undefined {
    const { extension } = this;
    const v = extension.adjacency.number[other];
    const m = extension.m[v];
    if (extension.isTerminal(v)) extension.setM(v, extension.rule.target);
    const cut = this.violatedAt(vertex);
    extension.setM(v, m);
    return cut;
  }

  /** Takes away the ends that a vertex can do without. If it keeps some, returns a tight biset that holds it. */
  minimize(vertex: number): Biset | undefined {
    const { extension } = this;
    const v = extension.adjacency.number[vertex];
    if (this.ends[vertex] > 0) extension.decrease(v);
    this.setEnds(vertex, extension.m[v]);
    return extension.m[v] > 0 ? this.latestCut(extension.rule.target) : undefined;
  }

  /** f(X) in H. */
  value(biset: Biset): number {
    return this.extension.value(renamedBiset(biset, this.extension.adjacency.number));
  }

  /** Lowers m(v) to its ends, with splits undone for as long as a biset with v inside would be violated. */
  private lower(v: number): boolean {
    if (v === 0 && this.sparesRoot) return true;
    const { extension, ends } = this;
    const { target } = extension.rule;
    if (this.proven?.[v]) {
      this.proven[v] = this.waits[v] = 0;
      extension.setM(v, ends[extension.original[v]]);
      return true;
    }
    while (extension.decrease(v)) {
      const left = ends[extension.original[v]];
      const shortfall = extension.m[v] - left;
      if (shortfall <= 0) {
        if (left > 0) extension.setM(v, left);
        this.waits[v] = 0;
        return true;
      }
      extension.setM(v, target);
      this.mend(this.latestCut(target - shortfall));
    }
    return false;
  }

  private latestCut(value: number): Cut {
    const { extension, direction } = this;
    const { inner, wall } = extension.tightBiset();
    const { original, rule } = extension;
    return {
      inner: mapped(inner, original),
      wall: mapped(wall, original),
      value,
      need: rule.target,
      direction,
    };
  }
}
