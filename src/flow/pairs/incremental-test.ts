import { BisetAlgebra } from '../../model/algebra.js';
import { NO_VERTICES, type Biset, type Cut } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { Editor } from '../../model/problem.js';
import type { Run } from '../../model/run.js';
import { UNKNOWN } from '../exact-flow.js';
import { Clusters } from './clusters.js';
import { largestDemand } from './demands.js';
import { Hub } from './hub.js';
import { PairFlow } from './pair-flow.js';
import { Proofs } from './proofs.js';
import { ResidualGraph } from './residual-graph.js';

/** From this much work a hub is quicker. Its proof is easily broken, so it does not pay where any link may go. */
const LONG_FLOW = 2048;

type Verdict = Cut | 'unknown' | undefined;

/**
 * A graph under changes, held against demands. Since cuts differ in what they need, the least cut between two
 * vertices may be feasible while a larger one is violated. Only a flow for each demand settles that; this test
 * keeps those flows as proofs, and repeats the ones that a change has broken.
 */
export class IncrementalTest implements Editor {
  /** One vertex more than the graph has, with no link and no demand at first: the s of an extension. */
  readonly s: number;
  /** What progress reports say. */
  phase = 'Checking the demands';

  private readonly network: ResidualGraph;
  private readonly clusters: Clusters;
  private readonly forest: Graph;
  private readonly demandGraph: ResidualGraph;
  private readonly flow: PairFlow;
  private readonly proofs: Proofs;
  private readonly hub: Hub;
  private readonly algebra: BisetAlgebra;

  /** @param links `fixed` promises that the graph's own links never lose capacity */
  constructor(
    graph: Graph,
    demands: Graph,
    readonly run: Run,
    links: 'fixed' | 'removable' = 'fixed',
  ) {
    this.s = graph.vertices;
    this.network = new ResidualGraph(graph, this.s + 1);
    this.clusters = new Clusters(demands, this.s + 1, run.random);
    this.forest = this.clusters.forest;
    this.demandGraph = new ResidualGraph(this.forest);
    this.flow = new PairFlow(this.network, run);
    const assured = links === 'fixed' ? this.network.capacity.slice() : new Float64Array(0);
    this.proofs = new Proofs(this.network, this.forest.source.length, assured);
    this.hub = new Hub(this.s + 1, links === 'fixed' ? LONG_FLOW : Infinity, this.flow, this.proofs, run);
    this.algebra = new BisetAlgebra(this.s + 1);
  }

  change(u: number, v: number, amount: number): void {
    if (amount === 0) return;
    const link = this.network.change(u, v, amount);
    if (amount < 0) this.proofs.weaken(link);
  }

  /** The capacity that leaves a set, in the graph as it is now. */
  valueOf(set: Int32Array): number {
    return this.network.boundary(set).total;
  }

  needOf(set: Int32Array): number {
    return this.demandGraph.boundary(set).largest;
  }

  /** The same cut, told from the side that s is not on. */
  awayFromS<T extends Biset>(cut: T): T {
    return cut.inner.includes(this.s) ? { ...cut, ...this.algebra.complement(cut) } : cut;
  }

  /**
   * Tests each demand that has no proof, and yields violated cuts for as long as it is not met. So the caller
   * must mend each cut or stop, and while mending must lower no cut.
   */
  *violatedCuts(): Generator<Cut, void> {
    const open = this.beginPass();
    for (const [index, demand] of open.entries()) {
      this.run.advance(this.phase, index, open.length);
      for (let cut; (cut = this.test(demand)) && cut !== 'unknown';) yield cut;
    }
  }

  /** @param ceiling a promise that no such cut needs more */
  violatedCutBetween(u: number, v: number, budget = Infinity, ceiling = largestDemand(this.forest)): Verdict {
    const deadline = this.run.work + budget;
    const least = this.flow.between(u, v, ceiling, deadline);
    if (least === ceiling) return undefined;
    const cut = this.latestCut(least);
    if (cut) return cut;

    const open = this.beginPass();
    this.run.spend(open.length >> 3);
    for (const demand of open) {
      const k = this.forest.capacity[demand];
      if (k <= least || k > ceiling) continue;
      const verdict = this.testAcross(demand, u, v, deadline);
      if (verdict) return verdict;
    }
    return undefined;
  }

  /** Returns the demands that have no proof, largest first. */
  private beginPass(): readonly number[] {
    this.hub.clear();
    return this.proofs.open();
  }

  private test(demand: number, deadline = Infinity): Verdict {
    const { flow, hub, proofs, run } = this;
    const [u, v, k] = [this.forest.source[demand], this.forest.target[demand], this.forest.capacity[demand]];
    if (hub.proves(demand, u, v, k, deadline)) return undefined;
    const before = run.work;
    const value = flow.into(u, this.clusters.sinksOf(demand), k, deadline);
    if (value < k) return this.latestCut(value);
    const proof = proofs.begin();
    proofs.rely(proof, flow);
    proofs.settle(demand, proof);
    hub.note(u, run.work - before);
    return undefined;
  }

  /** A cut that is short of a demand and separates u from v. */
  private testAcross(demand: number, u: number, v: number, deadline: number): Verdict {
    const verdict = this.test(demand, deadline);
    if (!verdict || verdict === 'unknown') return verdict;
    if (verdict.inner.includes(u) !== verdict.inner.includes(v)) return verdict;

    // The cut is violated because of some other change, and may hide one that lies between u and v.
    const { source, target, capacity } = this.forest;
    const k = capacity[demand];
    for (const [a, b] of [
      [source[demand], target[demand]],
      [target[demand], source[demand]],
    ]) {
      if (a === v || b === u) continue;
      this.tie(a, u, k);
      this.tie(b, v, k);
      try {
        const value = this.flow.between(a, b, k, deadline);
        if (value < k) return this.latestCut(value);
      } finally {
        this.tie(a, u, -k);
        this.tie(b, v, -k);
      }
    }
    return undefined;
  }

  /** A tie of k keeps two vertices on one side of every cut below k. */
  private tie(u: number, v: number, k: number): void {
    if (u !== v) this.change(u, v, k);
  }

  /** The cut that held the latest flow down to `value`, if it is violated. */
  private latestCut(value: number): Verdict {
    if (value === UNKNOWN) return 'unknown';
    const side = this.flow.side();
    const need = this.needOf(side);
    return value < need ? { inner: side.slice(), wall: NO_VERTICES, value, need } : undefined;
  }
}
