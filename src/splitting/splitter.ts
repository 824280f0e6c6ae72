import type { Biset } from '../model/cut.js';
import { GraphBuilder } from '../model/graph.js';
import type { Run } from '../model/run.js';
import type { Oracle } from './oracle.js';

/** The books that Algorithms 2 and 3 both keep: the neighbours of s, and the links made so far. */
export class Splitter {
  /** N(s), in no particular order. */
  readonly neighbours: number[] = [];
  readonly links: GraphBuilder;
  private readonly place = new Map<number, number>();
  private readonly neighboursAtFirst: number;

  constructor(
    private readonly oracle: Pick<Oracle, 'm' | 'split'>,
    private readonly run: Run,
  ) {
    const { m } = oracle;
    for (let v = 0; v < m.length; v++) if (m[v] > 0) this.place.set(v, this.neighbours.push(v) - 1);
    this.neighboursAtFirst = this.neighbours.length;
    this.links = new GraphBuilder(m.length);
  }

  /** Splits maximally. Returns the biset that blocks the pair, or nothing if an edge to s is used up. */
  split(u: number, v: number): Biset | undefined {
    const { amount, blocker } = this.oracle.split(u, v);
    if (amount > 0) this.links.add(u, v, amount);
    this.dropIfEmpty(u);
    this.dropIfEmpty(v);
    this.run.onStep?.({ kind: 'split', u, v, amount, blocker });
    this.run.tick(
      'Pairing link ends',
      this.neighboursAtFirst - this.neighbours.length,
      this.neighboursAtFirst,
    );
    return blocker;
  }

  private dropIfEmpty(v: number): void {
    const index = this.place.get(v);
    if (this.oracle.m[v] > 0 || index === undefined) return;
    const last = this.neighbours[this.neighbours.length - 1];
    this.neighbours[index] = last;
    this.place.set(last, index);
    this.neighbours.pop();
    this.place.delete(v);
  }
}
