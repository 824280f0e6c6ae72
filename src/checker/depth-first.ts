/** The pieces that each single failure leaves, as ranges of the places of one depth-first search. O(n + m). */
import type { FailureModel } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { arcsOf, rowsOf } from './digraph.js';
import { findLowPoints } from './low-points.js';

/** The component of all sites that reach a source. */
export const FED = -1;

/** The places from `first` to `end` − 1. */
export interface Range {
  readonly first: number;
  readonly end: number;
}

export class DepthFirst {
  readonly place: Int32Array;
  /** The lowest site of each site's component, or `FED`. */
  readonly component: Int32Array;
  readonly isSource: Uint8Array;
  private readonly parent: Int32Array;
  /** For each subtree: where it ends, its lowest site, and the least place that a link from it leads back to. */
  private readonly end: Int32Array;
  private readonly lowest: Int32Array;
  private readonly low: Int32Array;
  /** By place: the site, and the weight and the number of sources before it. */
  private readonly siteAt: Int32Array;
  private readonly weightBefore: Float64Array;
  private readonly sourcesBefore: Int32Array;
  /** The root of each site's tree. */
  private readonly root: Int32Array;

  constructor(
    private readonly network: Graph,
    private readonly failureModel: FailureModel,
    run: Run,
  ) {
    const { vertices } = network;
    const units = { ...network, capacity: network.capacity.map(() => 1) };
    const search = findLowPoints(rowsOf(vertices, arcsOf([units], false), run), false, run);
    ({ vertexAt: this.siteAt, place: this.place, parent: this.parent, low: this.low } = search);
    this.end = this.place.map((place) => place + 1);
    this.lowest = this.place.map((_, site) => site);
    this.root = new Int32Array(vertices);
    this.isSource = new Uint8Array(vertices);
    for (const source of failureModel.sources ?? []) this.isSource[source] = 1;
    this.weightBefore = new Float64Array(vertices + 1);
    this.sourcesBefore = new Int32Array(vertices + 1);
    this.sumUp();
    this.component = this.root.map((root) => (this.pieceOf([this.subtree(root)]).hasSource ? FED : root));
  }

  /** Whether what a failure cuts off in this component counts. */
  counts(component: number): boolean {
    return !this.failureModel.sources || component === FED;
  }

  /** What is left of the site's component, piece by piece. */
  partsWithoutSite(site: number): Range[][] {
    if (!this.counts(this.component[site])) return [];
    const apart: Range[] = [];
    for (let at = this.place[site] + 1; at < this.end[site]; at = this.end[this.siteAt[at]]) {
      if (this.low[this.siteAt[at]] >= this.place[site]) apart.push(this.subtree(this.siteAt[at]));
    }
    const parts = apart.map((range) => [range]);
    const own = { first: this.place[site], end: this.place[site] + 1 };
    return this.parent[site] < 0 ? parts : [this.rest(site, [own, ...apart]), ...parts];
  }

  /** The two sides of a bridge; nothing for another link. */
  partsWithoutLink(link: number): Range[][] {
    const [u, v] = [this.network.source[link], this.network.target[link]];
    const child = this.parent[u] === v ? u : v;
    const isBridge = this.parent[child] === u + v - child && this.low[child] === this.place[child];
    return isBridge && this.counts(this.component[u])
      ? [this.rest(u, [this.subtree(child)]), [this.subtree(child)]]
      : [];
  }

  /** @param part a subtree, or ranges of which the first starts at a root, and so with the lowest site */
  pieceOf(part: readonly Range[]): { weight: number; lowest: number; hasSource: boolean } {
    const sum = (before: ArrayLike<number>): number =>
      part.reduce((total, { first, end }) => total + before[end] - before[first], 0);
    const lowest = this.lowest[this.siteAt[part[0].first]];
    return { weight: sum(this.weightBefore), lowest, hasSource: sum(this.sourcesBefore) > 0 };
  }

  private subtree(site: number): Range {
    return { first: this.place[site], end: this.end[site] };
  }

  /** The site's tree without some ranges, which ascend. */
  private rest(site: number, without: readonly Range[]): Range[] {
    const { first, end } = this.subtree(this.root[site]);
    const starts = [first, ...without.map((range) => range.end)];
    const gaps = starts.map((start, index) => ({ first: start, end: without[index]?.first ?? end }));
    return gaps.filter((range) => range.first < range.end);
  }

  private sumUp(): void {
    const { siteAt, parent, end, lowest, root } = this;
    siteAt.forEach((v, place) => {
      root[v] = parent[v] < 0 ? v : root[parent[v]];
      this.weightBefore[place + 1] = this.weightBefore[place] + this.failureModel.weight[v];
      this.sourcesBefore[place + 1] = this.sourcesBefore[place] + this.isSource[v];
    });
    for (const v of siteAt.toReversed()) {
      const above = parent[v];
      if (above < 0) continue;
      end[above] = Math.max(end[above], end[v]);
      lowest[above] = Math.min(lowest[above], lowest[v]);
    }
  }
}
