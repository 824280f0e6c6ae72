import { BisetAlgebra, INNER, OUTSIDE } from '../../model/algebra.js';
import { EMPTY_BISET, NO_VERTICES, type Biset } from '../../model/cut.js';
import { inTurn, type Extension, type Order } from '../../model/extension.js';
import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import { wallValue, type CutRule } from '../../model/rule.js';
import type { Run } from '../../model/run.js';
import type { SplitOracle } from '../splitter.js';
import type { Split } from '../splitting.js';
import { LeastCuts, NO_VERTEX } from './least-cut.js';

/** How far an operation can go, and the biset that stops it if that is less than was tried. */
interface Limit {
  readonly amount: number;
  readonly biset?: Biset;
}

/**
 * Lemmas 5 to 8 of Hörsch and Szigeti, in the graph's own vertex numbers. H is (2,k)-connected in V exactly
 * when λ_H(V) ≥ 2k and λ_{H−x}(V − x) ≥ k for every x. So each operation is carried out in full, with amount
 * γ, and then taken back as far as the worst of these n + 1 minimum cuts asks. For edge-connectivity only H
 * itself counts.
 */
export class PaperOracle implements Extension, SplitOracle {
  readonly target: number;
  readonly m: Float64Array;
  private readonly cuts: LeastCuts;
  readonly splits: GraphBuilder;
  private readonly algebra: BisetAlgebra;
  private tight = EMPTY_BISET;

  constructor(
    private readonly graph: Graph,
    private readonly rule: CutRule,
    private readonly run: Run,
  ) {
    this.target = rule.target;
    this.m = new Float64Array(graph.vertices).fill(rule.target);
    this.cuts = new LeastCuts(graph, this.m, run);
    this.splits = new GraphBuilder(graph.vertices);
    this.algebra = new BisetAlgebra(graph.vertices);
  }

  order(phase: string, visit: (v: number) => boolean): Order {
    return inTurn(Int32Array.from(this.m.keys()), (v) => {
      this.run.tick(phase, v, this.m.length);
      visit(v);
    });
  }

  /** Lemma 7. With γ = m(v) removed, Lemma 5 lets m(v) drop by min(γ, γ + λ − r). */
  decrease(v: number): boolean {
    const gamma = this.m[v];
    this.m[v] = 0;
    const { amount, biset } = this.leastLimit(gamma, (lambda, r) => gamma + lambda - r);
    this.m[v] = gamma - amount;
    this.tight = biset ?? EMPTY_BISET;
    return true;
  }

  tightBiset(): Biset {
    return this.tight;
  }

  setM(v: number, value: number): void {
    this.m[v] = value;
  }

  need(): number {
    return this.target;
  }

  isTightUnion(): boolean {
    return true;
  }

  /**
   * Lemma 8. With γ = min(m(u), m(v)) split off, Lemma 6 allows min(γ, ⌊γ + (λ − r)/2⌋) splits. In H − u the
   * split is a decrease of m(v), and the other way round, so there Lemma 5 applies.
   */
  split(u: number, v: number): Split {
    const gamma = Math.min(this.m[u], this.m[v]);
    this.splitOff(u, v, gamma);
    const { amount, biset } = this.leastLimit(gamma, (lambda, r, x) =>
      x === u || x === v ? gamma + lambda - r : gamma + Math.floor((lambda - r) / 2),
    );
    this.splitOff(u, v, amount - gamma);
    if (amount > 0) this.splits.add(u, v, amount);
    return { amount, blocker: biset };
  }

  value(biset: Biset): number {
    const { source, target, capacity } = joined(this.graph, this.splits.build());
    let value = wallValue(this.rule, biset.wall);
    for (const v of biset.inner) value += this.m[v];
    this.algebra.withSides(biset, (side) => {
      const leaves = (from: number, to: number): boolean => side[from] === INNER && side[to] === OUTSIDE;
      source.forEach((u, link) => {
        if (leaves(u, target[link]) || leaves(target[link], u)) value += capacity[link];
      });
    });
    return value;
  }

  /** The least of γ and `allowed`, over H with r = 2k and each H − x with r = k. The cut's wall is that x. */
  private leastLimit(gamma: number, allowed: (lambda: number, r: number, x: number) => number): Limit {
    const { target, vertexCapacity } = this.rule;
    const deletable = vertexCapacity < target ? this.m.length : 0;
    let least: Limit = { amount: gamma };
    for (let x = NO_VERTEX; x < deletable; x++) {
      const wall = x === NO_VERTEX ? NO_VERTICES : Int32Array.of(x);
      const r = target - wallValue(this.rule, wall);
      const cut = this.cuts.below(r, x);
      if (!cut) continue;
      const amount = allowed(cut.value, r, x);
      if (amount < least.amount) least = { amount, biset: { inner: cut.set, wall } };
    }
    return least;
  }

  private splitOff(u: number, v: number, amount: number): void {
    this.m[u] -= amount;
    this.m[v] -= amount;
    this.cuts.change(u, v, amount);
  }
}
