/**
 * What the failure of each link and each site cuts off, from the block tree (Hopcroft and Tarjan 1973). O(n + m).
 *
 * Each component's tree hangs from its centroid, or from a vertex that is joined to all sources. Then every
 * piece that is cut off is a subtree: that of a block when the site above it fails, or that of a site when
 * the block above it is a single link and fails. So a node stands for an event, and its children for the pieces.
 */
import type { FailureModel } from '../model/failure-model.js';
import { graphOf, joined, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { buildBlockTree, NO_NODE } from '../structures/block-tree.js';

export const NO_LINK = -1;
const MANY_LINKS = -2;

export class FailureTree {
  /** The nodes below this are the sites. */
  readonly sites: number;
  readonly parent: Int32Array;
  /** Every node, each after all its descendants. */
  readonly upwards: Int32Array;
  /** For each node its subtree's weight, in the units of the failure model, and its number of sites. */
  readonly weight: Float64Array;
  readonly size: Int32Array;
  /** The root of each node's tree. */
  readonly root: Int32Array;
  /** Each node's rate as an event; 0 if it is none. */
  readonly rate: Float64Array;
  /** 1 for a subtree that the failure of its parent cuts off, whatever the rate of that. */
  readonly isCutOff: Uint8Array;
  /** For a block of one link, that link; else negative. */
  readonly link: Int32Array;
  /** The node that is joined to all sources, if there are any. */
  readonly feed: number;
  /** For each root with any, the child that is the main piece when it fails. */
  readonly mainPieceAt = new Map<number, number>();
  private layout?: { readonly order: Int32Array; readonly first: Int32Array };

  constructor(graph: Graph, failureModel: FailureModel, run: Run) {
    const { sources } = failureModel;
    this.sites = graph.vertices;
    this.feed = sources ? this.sites : NO_NODE;
    const feeds = graphOf(
      this.sites + 1,
      Array.from(sources ?? [], (source) => [source, this.feed]),
    );
    const whole = sources ? { ...joined(graph, feeds), vertices: feeds.vertices } : graph;
    ({ parent: this.parent, upwards: this.upwards } = buildBlockTree(whole, run));
    const nodes = this.parent.length;
    this.link = singleLinks(whole, this.parent);
    this.weight = new Float64Array(nodes);
    this.size = new Int32Array(nodes);
    this.root = new Int32Array(nodes);
    this.rate = new Float64Array(nodes);
    this.isCutOff = new Uint8Array(nodes).fill(1);

    run.passed(nodes);
    const lowest = this.addUp(failureModel.weight);
    this.hangFromCentres(lowest);
    this.markEvents(failureModel, lowest);
  }

  /** The sites of a subtree, as a view. */
  sitesBelow(node: number): Int32Array {
    const { order, first } = (this.layout ??= this.laidOut());
    return order.subarray(first[node], first[node] + this.size[node]);
  }

  isBelow(site: number, node: number): boolean {
    const { first } = (this.layout ??= this.laidOut());
    return first[site] >= first[node] && first[site] < first[node] + this.size[node];
  }

  /** Sets the subtrees' weights, sizes and roots, and returns the lowest site of each. */
  private addUp(weights: Float64Array): Int32Array {
    const { parent, upwards, weight, size, root, sites } = this;
    weight.set(weights);
    size.fill(1, 0, sites);
    const lowest = new Int32Array(parent.length);
    for (let node = 0; node < lowest.length; node++) lowest[node] = node;
    for (let i = 0; i < upwards.length; i++) {
      const node = upwards[i];
      const above = parent[node];
      if (above === NO_NODE) continue;
      weight[above] += weight[node];
      size[above] += size[node];
      if (lowest[node] < lowest[above]) lowest[above] = lowest[node];
    }
    for (let i = upwards.length - 1; i >= 0; i--) {
      const node = upwards[i];
      root[node] = parent[node] === NO_NODE ? node : root[parent[node]];
    }
    return lowest;
  }

  /** Turns round the path from each root to its centre: the nodes whose subtrees would be the main piece. */
  private hangFromCentres(lowest: Int32Array): void {
    const { parent, upwards, weight, size, root, feed } = this;
    const isOnPath = new Uint8Array(parent.length);
    for (let node = feed; node !== NO_NODE; node = parent[node]) isOnPath[node] = 1;
    for (let node = 0; node < parent.length && feed === NO_NODE; node++) {
      const excess = 2 * weight[node] - weight[root[node]];
      if (excess > 0 || (excess === 0 && lowest[node] === lowest[root[node]])) isOnPath[node] = 1;
    }
    const path: number[] = [];
    for (let i = 0; i < upwards.length; i++) {
      if (isOnPath[upwards[i]]) path.push(upwards[i]);
      else upwards[i - path.length] = upwards[i];
    }
    upwards.set(path.reverse(), upwards.length - path.length);
    const centre = root.slice();
    for (const node of path) {
      const above = parent[node];
      if (above === NO_NODE) continue;
      // `above` is the root so far. It keeps the old root, which is the tree's lowest site.
      [parent[above], parent[node], centre[root[node]]] = [node, NO_NODE, node];
      weight[above] -= weight[node];
      weight[node] += weight[above];
      size[above] -= size[node];
      size[node] += size[above];
      lowest[node] = lowest[above];
    }
    for (let node = 0; node < root.length; node++) root[node] = centre[root[node]];
  }

  private markEvents({ siteRate, linkRate }: FailureModel, lowest: Int32Array): void {
    const { parent, weight, root, rate, link, isCutOff, sites, feed, mainPieceAt } = this;
    for (let node = 0; node < parent.length; node++) {
      const above = parent[node];
      const counts = feed === NO_NODE || root[node] === feed;
      if (counts) rate[node] = node < sites ? siteRate[node] : (linkRate[link[node]] ?? 0);
      const canFail =
        above !== NO_NODE && (above < sites || (link[above] >= 0 && link[above] < linkRate.length));
      if (!counts || !canFail) isCutOff[node] = 0;
      else if (above === root[node]) {
        const main = mainPieceAt.get(above) ?? node;
        mainPieceAt.set(
          above,
          (weight[node] - weight[main] || lowest[main] - lowest[node]) >= 0 ? node : main,
        );
      }
    }
    for (const main of mainPieceAt.values()) isCutOff[main] = 0;
  }

  /** The sites in an order in which each subtree's are consecutive, and where those begin. */
  private laidOut(): { order: Int32Array; first: Int32Array } {
    const { parent, upwards, size, sites } = this;
    const order = new Int32Array(sites);
    const first = new Int32Array(parent.length);
    const free = new Int32Array(parent.length);
    for (let i = upwards.length - 1, placed = 0; i >= 0; i--) {
      const node = upwards[i];
      const above = parent[node];
      free[node] = first[node] = above === NO_NODE ? placed : free[above];
      if (above === NO_NODE) placed += size[node];
      else free[above] += size[node];
      if (node < sites) order[free[node]++] = node;
    }
    return { order, first };
  }
}

/** A link lies in the block above one of its ends, and the other end is above that block or beside it. */
function singleLinks({ source, target }: Graph, parent: Int32Array): Int32Array {
  const single = new Int32Array(parent.length).fill(NO_LINK);
  for (let link = 0; link < source.length; link++) {
    const [above, other] = [parent[source[link]], parent[target[link]]];
    const block = above !== NO_NODE && parent[above] === target[link] ? above : other;
    single[block] = single[block] === NO_LINK ? link : MANY_LINKS;
  }
  return single;
}
