import type { Extension } from '../flow/extension.js';
import { Sweep } from '../flow/sweep.js';
import type { Biset } from '../model/cut.js';
import type { Oracle, Split } from './oracle.js';

/** Answers each question with a few local flows. Vertices have the numbers of the extension's adjacency. */
export class FastOracle implements Oracle {
  readonly target: number;
  readonly m: Float64Array;

  constructor(private readonly extension: Extension) {
    this.target = extension.rule.target;
    this.m = extension.m;
  }

  forEachVertex(treat: (v: number) => boolean): void {
    new Sweep(this.extension, 'Finding weak spots', treat).all();
  }

  decrease(v: number): boolean {
    return this.extension.decrease(v);
  }

  tightBiset(): Biset {
    return this.extension.shortBiset();
  }

  raise(v: number): void {
    this.extension.setM(v, this.m[v] + 1);
  }

  /** Splits all there is, then backs off for as long as a biset with u or v inside is short. */
  split(u: number, v: number): Split {
    const { extension, target, m } = this;
    let amount = Math.min(m[u], m[v]);
    let blocker: Biset | undefined;
    this.apply(u, v, amount);
    for (const end of [u, v]) {
      for (let value; amount > 0 && (value = extension.weakest(end)) < target;) {
        const { inner, wall } = extension.shortBiset();
        blocker = { inner: inner.slice(), wall };
        const excess = inner.includes(u + v - end) ? Math.ceil((target - value) / 2) : target - value;
        this.apply(u, v, -excess);
        amount -= excess;
      }
    }
    return { amount, blocker };
  }

  value(biset: Biset): number {
    return this.extension.value(biset);
  }

  private apply(u: number, v: number, amount: number): void {
    const { extension, m } = this;
    extension.setM(u, m[u] - amount);
    extension.setM(v, m[v] - amount);
    extension.adjacency.change(u, v, amount);
  }
}
