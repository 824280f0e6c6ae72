/** What each single event cuts off, and the events in the order of their harm. Linear, but for O(n + m) for each group. */
import { FailureTree } from '../exposure/failure-tree.js';
import { remainsAfter, type Remains } from '../exposure/group-failure.js';
import { eventAt, rateOf, strikeOf, type Audit, type Event, type Outage } from '../model/exposure.js';
import type { FailureModel } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { Partition } from '../structures/partition.js';

export class Outages {
  readonly tree: FailureTree;
  /** By event number: the weight that it cuts off, in the units of the failure model. */
  readonly weight: Float64Array;
  private size?: Float64Array;
  private readonly groupSizes: number[];
  private pieces?: { readonly first: Int32Array; readonly next: Int32Array };

  constructor(
    readonly graph: Graph,
    readonly failureModel: FailureModel,
    run: Run,
  ) {
    this.tree = new FailureTree(graph, failureModel, run);
    this.weight = this.sums(this.tree.weight);
    const firstGroup = this.weight.length - failureModel.groups.length;
    this.groupSizes = failureModel.groups.map((group, index) => {
      run.tick('Failing each group', index, failureModel.groups.length);
      const sites = cutOffIn(this.remainsAfter([{ kind: 'group', group }]));
      for (const v of sites) this.weight[firstGroup + index] += failureModel.weight[v];
      return sites.length;
    });
  }

  /** For each site and link as an event, the sum of `values` over the subtrees that it cuts off. */
  sums(values: Float64Array | Int32Array): Float64Array {
    const { graph, failureModel, tree } = this;
    const sums = new Float64Array(graph.vertices + graph.source.length + failureModel.groups.length);
    for (let node = 0; node < values.length; node++) {
      if (tree.isCutOff[node]) sums[this.eventAbove(node)] += values[node];
    }
    return sums;
  }

  /** The number of the event that cuts a subtree off. */
  eventAbove(node: number): number {
    const { parent, sites, link } = this.tree;
    return parent[node] < sites ? parent[node] : sites + link[parent[node]];
  }

  /** What is left when these events strike together. O(n + m). */
  remainsAfter(events: readonly Event[]): Remains {
    const { sites, fails } = strikeOf(events);
    return remainsAfter(this.graph, this.failureModel, this.tree, sites, fails);
  }

  at(index: number): Outage {
    return new SingleOutage(this, index);
  }

  /** How many sites an event cuts off. */
  sizeOf(index: number): number {
    const group = index - this.graph.vertices - this.graph.source.length;
    return group >= 0 ? this.groupSizes[group] : (this.size ??= this.sums(this.tree.size))[index];
  }

  ranked(): Omit<Audit, 'notes'> {
    const { failureModel, weight } = this;
    const harmful = new Int32Array(weight.length);
    const harms = new Float64Array(weight.length);
    const [firstLink, firstGroup] = [this.graph.vertices, weight.length - failureModel.groups.length];
    let [count, sites, groups, total] = [0, 0, 0, 0];
    for (let index = 0; index < weight.length; index++) {
      const harm = weight[index] && weight[index] * rateOf(failureModel, index);
      if (harm === 0) continue;
      if (index < firstLink) sites++;
      else if (index >= firstGroup) groups++;
      harmful[count] = index;
      total += harms[count++] = harm;
    }
    const kinds = { site: sites, link: count - sites - groups, group: groups };
    const order = descending(harms.subarray(0, count));
    return {
      exposure: total / failureModel.scale,
      count,
      kinds,
      at: (rank) => this.at(harmful[order[rank]]),
    };
  }

  /** The sites that lie outside the heaviest component, or reach no source, with nothing down. */
  apart(): number[] {
    const { root, weight, sites, feed } = this.tree;
    let main = feed;
    for (let v = 0; v < sites && !this.failureModel.sources; v++)
      if (v === 0 || weight[root[v]] > weight[main]) main = root[v];
    const apart = [];
    for (let v = 0; v < sites; v++) if (root[v] !== main) apart.push(v);
    return apart;
  }

  /** Each piece comes from its top down, so that the first sites are those next to the failure. */
  *cutOffBy(index: number): Iterable<number> {
    const event = eventAt(this.failureModel, index);
    if (event.kind === 'group') return yield* cutOffIn(this.remainsAfter([event]));
    const { first, next } = (this.pieces ??= this.piecesByEvent());
    for (let node = first[index]; node >= 0; node = next[node]) yield* this.tree.sitesBelow(node);
  }

  private piecesByEvent(): { first: Int32Array; next: Int32Array } {
    const { isCutOff } = this.tree;
    const first = new Int32Array(this.weight.length).fill(-1);
    const next = new Int32Array(isCutOff.length);
    for (let node = next.length - 1; node >= 0; node--) {
      if (!isCutOff[node]) continue;
      next[node] = first[this.eventAbove(node)];
      first[this.eventAbove(node)] = node;
    }
    return { first, next };
  }
}

/** It works out only what is asked of it, since a report may go through millions. */
class SingleOutage implements Outage {
  constructor(
    private readonly outages: Outages,
    private readonly index: number,
  ) {}

  get events(): Event[] {
    return [eventAt(this.outages.failureModel, this.index)];
  }

  get weight(): number {
    return this.outages.weight[this.index] / this.outages.failureModel.scale;
  }

  get sites(): number {
    return this.outages.sizeOf(this.index);
  }

  get rate(): number {
    return rateOf(this.outages.failureModel, this.index);
  }

  cutOff(): Iterable<number> {
    return this.outages.cutOffBy(this.index);
  }
}

export function cutOffIn({ parts: { partOf }, cutOffFrom }: Remains): number[] {
  const sites = [];
  for (let v = 0; v < partOf.length; v++) if (cutOffFrom[partOf[v]] >= 0) sites.push(v);
  return sites;
}

/** The indices of positive values from the greatest down, equals in their order. Small whole numbers are only counted. */
function descending(values: Float64Array): Int32Array {
  const ranks = new Int32Array(values.length);
  let greatest = 0;
  for (let i = 0; i < values.length; i++)
    greatest = Number.isInteger(values[i]) ? Math.max(greatest, values[i]) : Infinity;
  if (greatest <= 4 * values.length) {
    for (let i = 0; i < values.length; i++) ranks[i] = greatest - values[i];
    return new Partition(greatest, ranks).members;
  }
  const distinct = Float64Array.from(new Set(values)).sort().reverse();
  const rankOf = new Map(Array.from(distinct, (value, rank) => [value, rank]));
  for (let i = 0; i < values.length; i++) ranks[i] = rankOf.get(values[i]) ?? 0;
  return new Partition(distinct.length, ranks).members;
}
