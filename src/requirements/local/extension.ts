import { BisetAlgebra } from '../../flow/algebra.js';
import type { Biset, Cut } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import { componentsOf } from '../connect/components.js';
import { levelsOf } from './demands.js';
import { Monitor } from './monitor.js';

/** A vertex s, joined to each v with a capacity m(v) that meets the demands, and of which none can be spared. */
export class MinimalExtension {
  readonly m: Float64Array;
  /** For each v with m(v) > 0, a set that holds v and has just what it needs, within v's component. */
  readonly tight: { readonly vertex: number; readonly set: Biset }[] = [];
  private readonly monitor: Monitor;

  /**
   * Each m(v) starts at v's largest demand, and is lowered once, the least demanding vertices first. A set is
   * then sound while it holds a vertex that waits, so one flow from v to s mostly settles m(v).
   */
  constructor(graph: Graph, demands: Graph, run: Run) {
    const m = (this.m = levelsOf(demands));
    const monitor = (this.monitor = new Monitor(graph, demands, run));
    monitor.phase = 'Finding weak spots';
    m.forEach((k, v) => monitor.change(v, monitor.s, k));

    const { partOf } = componentsOf(graph);
    const order = run.random.permutation(graph.vertices).filter((v) => m[v] > 0);
    for (const [index, vertex] of order.sort((u, v) => m[u] - m[v]).entries()) {
      monitor.report(index, order.length);
      const cut = this.decrease(vertex);
      if (!cut) continue;
      const inner = cut.inner.filter((v) => partOf[v] === partOf[vertex]);
      this.tight.push({ vertex, set: { inner, wall: cut.wall } });
    }
  }

  /** A set as a cut of the graph without s. A tight set lacks the m inside it. */
  cutOf({ inner }: Biset): Cut {
    const cut = this.monitor.cutOf(inner);
    return { ...cut, value: inner.reduce((value, v) => value - this.m[v], cut.value) };
  }

  /**
   * Disjoint tight sets that hold all of m. Needs are skew supermodular: of two tight sets that meet, either
   * the union is tight, or both differences are and the sets share none of m.
   */
  disjointCover(): Biset[] {
    const { m } = this;
    const algebra = new BisetAlgebra(m.length);
    const cover: (Biset | undefined)[] = [];
    const owner = new Int32Array(m.length).fill(-1);
    // A later set may hold an earlier vertex but not the other way round, so the latest cover the most.
    for (const { vertex, set } of this.tight.toReversed()) {
      if (owner[vertex] >= 0) continue;
      let x = set;
      for (const index of new Set(set.inner.map((v) => owner[v]))) {
        const y = cover[index];
        if (!y) continue;
        const union = algebra.union(x, y);
        const unites = union.inner.length === x.inner.length || this.isTight(union);
        cover[index] = unites ? undefined : algebra.difference(y, x);
        for (const v of y.inner) owner[v] = -1;
        for (const v of cover[index]?.inner ?? []) owner[v] = index;
        x = unites ? union : algebra.difference(x, y);
      }
      for (const v of x.inner) owner[v] = cover.length;
      cover.push(x);
    }
    return cover.filter((set): set is Biset => set?.inner.some((v) => m[v] > 0) === true);
  }

  private isTight({ inner }: Biset): boolean {
    const { value, need } = this.monitor.cutOf(inner);
    return value === need;
  }

  /** Lowers m(v) as far as possible, and returns the set that keeps it above 0. */
  private decrease(v: number): Cut | undefined {
    const { monitor, m } = this;
    const largest = m[v];
    monitor.change(v, monitor.s, -largest);
    m[v] = 0;
    let tight: Cut | undefined;
    while (m[v] < largest) {
      const cut = monitor.shortCutBetween(v, monitor.s, Infinity, largest);
      if (!cut || cut === 'unknown') break;
      monitor.change(v, monitor.s, cut.need - cut.value);
      m[v] += cut.need - cut.value;
      tight = cut;
    }
    return tight && monitor.awayFromS(tight);
  }
}
