/** What each single event cuts off, and the events in the order of their harm. Near linear. */
import { contractSegments } from '../exposure/contract.js';
import { FailureTree } from '../exposure/failure-tree.js';
import { listCutOff } from '../exposure/group-failure.js';
import { GroupPieces, type LoosePiece } from '../exposure/group-pieces.js';
import {
  eventAt,
  HOURS_A_YEAR,
  rateOf,
  strikeOf,
  type Audit,
  type Event,
  type Outage,
} from '../model/exposure.js';
import type { FailureModel, RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { countPassing } from '../structures/binary-search.js';
import { Partition } from '../structures/partition.js';

export class Outages {
  readonly tree: FailureTree;
  /** By event number: the weight that it cuts off, in the units of the failure model. */
  readonly weight: Float64Array;
  private readonly isSource: ReadonlySet<number>;
  private size?: Float64Array;
  private readonly groupSizes: number[];
  /** For the groups that are no segments. */
  private readonly groupPieces: GroupPieces;
  /** The same for the network with each segment as one site. */
  private readonly contracted?: Outages;
  private pieces?: { readonly first: Int32Array; readonly next: Int32Array };

  constructor(
    readonly graph: Graph,
    readonly failureModel: FailureModel,
    run: Run,
  ) {
    this.tree = new FailureTree(graph, failureModel, run);
    this.isSource = new Set(failureModel.segments && failureModel.sources);
    this.weight = this.sums(this.tree.weight);
    const firstGroup = this.weight.length - failureModel.groups.length;
    const { segments, groups } = failureModel;
    const contracted =
      segments && groups.length > 0
        ? new Outages(...contractSegments(graph, failureModel, segments), run)
        : undefined;
    this.contracted = contracted;
    this.groupPieces = new GroupPieces(
      graph,
      failureModel,
      groups.filter(({ segment }) => segment === undefined),
      this.tree,
      run,
    );
    const sizes = contracted?.sumSizes(segments?.sites.partOf ?? []);
    this.groupSizes = groups.map((group, index) => {
      const { segment } = group;
      if (contracted && sizes && segment !== undefined) {
        const own = contracted.counts(segment) ? contracted.failureModel.weight[segment] : 0;
        this.weight[firstGroup + index] = contracted.weight[segment] + own;
        return sizes[segment] + this.listInside(group).length;
      }
      const [inside, pieces] = [this.listInside(group), this.listPieces(group)];
      for (const v of inside) this.weight[firstGroup + index] += failureModel.weight[v];
      for (const { weight } of pieces) this.weight[firstGroup + index] += weight;
      return pieces.reduce((sum, { size }) => sum + size, inside.length);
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

  /** For each event, how many of these sites it cuts off. They may repeat. */
  private sumSizes(sites: Iterable<number>): Float64Array {
    const { parent, upwards } = this.tree;
    const sizes = new Int32Array(parent.length);
    for (const v of sites) sizes[v]++;
    for (const node of upwards) if (parent[node] >= 0) sizes[parent[node]] += sizes[node];
    return this.sums(sizes);
  }

  /** For each site, the sum of an amount over the events that cut it off: down the tree, and then for each group. */
  sumBySite(amountOf: (event: number) => number): Float64Array {
    const { parent, upwards, isCutOff, sites } = this.tree;
    const { groups, segments } = this.failureModel;
    const sums = new Float64Array(parent.length);
    for (let at = upwards.length - 1; at >= 0; at--) {
      const node = upwards[at];
      if (parent[node] >= 0)
        sums[node] = sums[parent[node]] + (isCutOff[node] ? amountOf(this.eventAbove(node)) : 0);
    }
    const bySegment = new Float64Array(segments?.sites.count ?? 0);
    groups.forEach(({ segment }, index) => {
      const event = this.weight.length - groups.length + index;
      if (segment !== undefined) bySegment[segment] = amountOf(event);
      else if (amountOf(event) > 0) for (const v of this.cutOffBy(event)) sums[v] += amountOf(event);
    });
    const above = this.contracted?.sumBySite((event) => bySegment[event] ?? 0);
    if (above)
      segments?.sites.partOf.forEach(
        (segment, v) => (sums[v] += this.counts(v) ? above[segment] + bySegment[segment] : 0),
      );
    return sums.subarray(0, sites);
  }

  /** Whether a site can be cut off: with sources, if it reaches one with nothing down. */
  counts(site: number): boolean {
    return !this.failureModel.sources || this.tree.root[site] === this.tree.feed;
  }

  /** The sites that a group's valves shut in, and that count. */
  listInside({ inside }: RiskGroup): number[] {
    const sites = [];
    for (const v of inside ?? []) if (this.counts(v) && !this.isSource.has(v)) sites.push(v);
    return sites;
  }

  /** What each unit of weight that an event cuts off adds to the exposure. */
  rateOf(event: number): number {
    return rateOf(this.failureModel, event) + (this.failureModel.timing?.switching?.[event] ?? 0);
  }

  frequencyOf(event: number): number {
    return this.failureModel.timing?.frequency[event] ?? rateOf(this.failureModel, event);
  }

  /** The same for two events at once. With hours of repair, either may begin while the other lasts. */
  overlap(first: number, second: number): Pick<Outage, 'rate' | 'frequency'> {
    const [a, b] = [this.rateOf(first), this.rateOf(second)];
    if (!this.failureModel.timing) return { rate: a * b, frequency: a * b };
    const frequency = (this.frequencyOf(first) * b + this.frequencyOf(second) * a) / HOURS_A_YEAR;
    return { rate: (a * b) / HOURS_A_YEAR, frequency };
  }

  /** The number of the event that cuts a subtree off. */
  eventAbove(node: number): number {
    const { parent, sites, link } = this.tree;
    return parent[node] < sites ? parent[node] : sites + link[parent[node]];
  }

  /** What these events cut off when they strike together. O(n + m). */
  cutOffByAll(events: readonly Event[]): number[] {
    const { sites, fails } = strikeOf(events);
    return listCutOff(this.graph, this.failureModel, this.tree, sites, fails);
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
      const harm = weight[index] && weight[index] * this.rateOf(index);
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
    if (event.kind === 'group') {
      const { segment } = event.group;
      yield* this.listInside(event.group);
      if (segment === undefined || !this.contracted)
        return yield* this.groupPieces.sitesOf(event.group, this.listPieces(event.group));
      for (const each of this.contracted.cutOffBy(segment))
        yield* this.failureModel.segments?.sites.at(each) ?? [];
      return;
    }
    const { first, next } = (this.pieces ??= this.piecesByEvent());
    for (let node = first[index]; node >= 0; node = next[node]) yield* this.tree.sitesBelow(node);
  }

  private listPieces(group: RiskGroup): LoosePiece[] {
    return this.groupPieces.looseAfter.get(group)?.filter(({ isCutOff }) => isCutOff) ?? [];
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
    return this.outages.rateOf(this.index);
  }

  get frequency(): number {
    return this.outages.frequencyOf(this.index);
  }

  cutOff(): Iterable<number> {
    return this.outages.cutOffBy(this.index);
  }
}

/** The indices of values of 0 or more, from the greatest down, equals in their order. Small whole numbers are only counted. */
export function descending(values: Float64Array): Int32Array {
  const ranks = new Int32Array(values.length);
  let greatest = 0;
  for (let i = 0; i < values.length; i++)
    greatest = Number.isInteger(values[i]) ? Math.max(greatest, values[i]) : Infinity;
  if (greatest <= 4 * values.length) {
    for (let i = 0; i < values.length; i++) ranks[i] = greatest - values[i];
    return new Partition(greatest + 1, ranks).members;
  }
  const sorted = values.slice().sort();
  for (let i = 0; i < values.length; i++)
    ranks[i] = sorted.length - 1 - countPassing(sorted.length, (at) => sorted[at] < values[i]);
  return new Partition(sorted.length, ranks).members;
}
