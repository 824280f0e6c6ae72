import { grown } from '../model/graph.js';
import { UnionFind } from '../structures/union-find.js';
import { MAIN, type Pieces } from './pieces.js';

/** The exposure as links are added one by one. Each operation takes nearly constant time for each edge. */
export class Coverage {
  private readonly sets: UnionFind;
  /** For the root of each set of pieces that the links connect, their loss. */
  private loss: Float64Array;

  constructor(private readonly pieces: Pieces) {
    this.sets = new UnionFind(pieces.loss.length);
    this.loss = pieces.loss.slice();
  }

  /** Summed afresh, so that nothing is left as exactly 0. */
  exposure(): number {
    const { lost, loss } = this.pieces;
    return lost.reduce((sum, piece) => (this.isSaved(piece) ? sum : sum + loss[piece]), 0);
  }

  isSaved(piece: number): boolean {
    return this.sets.find(piece) === this.sets.find(MAIN);
  }

  /** The sites that some failure still cuts off, at a loss. */
  exposedSites(): number[] {
    const { tree, lost } = this.pieces;
    const { parent, upwards, sites } = tree;
    const isExposed = new Uint8Array(parent.length);
    for (const piece of lost.filter((piece) => !this.isSaved(piece))) {
      for (const node of piece <= parent.length ? [piece - 1] : this.pieces.sitesOf(piece))
        isExposed[node] = 1;
    }
    for (const node of upwards.toReversed()) isExposed[node] ||= isExposed[parent[node]] ?? 0;
    return [...isExposed.keys()].filter((node) => node < sites && isExposed[node]);
  }

  /** The exposure that a link would remove now. */
  gain(u: number, v: number): number {
    const main = this.sets.find(MAIN);
    let gain = 0;
    this.pieces.forEachEdge(u, v, (a, b) => (gain += this.saved(this.find(a), this.find(b), main)));
    return gain;
  }

  /** Returns the link's gain. */
  add(u: number, v: number): number {
    const { sets } = this;
    let gain = 0;
    this.pieces.forEachEdge(u, v, (a, b) => {
      const [first, second] = [this.find(a), this.find(b)];
      gain += this.saved(first, second, sets.find(MAIN));
      if (sets.union(first, second)) this.loss[sets.find(first)] = this.loss[first] + this.loss[second];
    });
    return gain;
  }

  private saved(first: number, second: number, main: number): number {
    if (first === second) return 0;
    return first === main ? this.loss[second] : second === main ? this.loss[first] : 0;
  }

  private find(piece: number): number {
    if (piece >= this.loss.length) {
      this.loss = grown(this.loss, piece + 1);
      this.sets.grow(this.loss.length);
    }
    return this.sets.find(piece);
  }
}
