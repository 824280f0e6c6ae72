/**
 * An extension under demands. Each m(v) starts at v's largest demand, and the least demanding vertices are
 * lowered first. A set is then feasible while it holds a vertex that waits, so one flow from v to s mostly
 * settles m(v); else the demands across that cut are tested, at a flow each.
 */
import type { Biset } from '../../model/cut.js';
import { inTurn, type Extension, type Order } from '../../model/extension.js';
import type { Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import { componentsOf } from '../../structures/partition.js';
import { levelsOf } from './demands.js';
import { IncrementalTest } from './incremental-test.js';

export class DemandExtension implements Extension {
  readonly m: Float64Array;
  private readonly test: IncrementalTest;
  private readonly componentOf: Int32Array;
  private tight?: Biset;
  private latest = -1;

  constructor(graph: Graph, demands: Graph, run: Run) {
    this.m = new Float64Array(graph.vertices);
    this.test = new IncrementalTest(graph, demands, run);
    this.componentOf = componentsOf(graph).partOf;
    levelsOf(demands).forEach((level, v) => this.setM(v, level));
  }

  setM(v: number, value: number): void {
    this.test.change(v, this.test.s, value - this.m[v]);
    this.m[v] = value;
  }

  order(phase: string, visit: (v: number) => boolean): Order {
    const { m, test } = this;
    const vertices = test.run.random.permutation(m.length).filter((v) => m[v] > 0);
    test.phase = phase;
    return inTurn(
      vertices.sort((u, v) => m[u] - m[v]),
      (v, index) => {
        test.run.advance(phase, index, vertices.length);
        visit(v);
      },
    );
  }

  decrease(v: number): boolean {
    const { test, m } = this;
    const level = m[v];
    this.latest = v;
    this.setM(v, 0);
    while (m[v] < level) {
      const cut = test.violatedCutBetween(v, test.s, Infinity, level);
      if (!cut || cut === 'unknown') break;
      this.setM(v, m[v] + cut.need - cut.value);
      this.tight = cut;
    }
    return true;
  }

  /** What a tight set holds of other components has no link and no demand that leaves it, and is left out. */
  tightBiset(): Biset {
    const { componentOf, latest } = this;
    const { inner, wall } = this.test.awayFromS(this.tight as Biset);
    return { inner: inner.filter((v) => componentOf[v] === componentOf[latest]), wall };
  }

  need({ inner }: Biset): number {
    return this.test.needOf(inner);
  }

  /** Needs are skew supermodular: if the union is not tight, both differences are, and hold all of the two's m. */
  isTightUnion(union: Biset): boolean {
    return this.test.valueOf(union.inner) === this.need(union);
  }
}
