import { Sites } from '../model/geometry.js';
import type { Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';
import type { Terms, Outcome } from '../model/study.js';
import { commonStep } from './step.js';

/** Up to `max` links between one pair, at `cost` each. */
export interface Tier {
  readonly cost: number;
  readonly max: number;
}

export interface Listing {
  readonly u: number;
  readonly v: number;
  /** Cheapest first. */
  readonly tiers: Tier[];
}

/** The links that may be built, and what each costs. Without a list of candidates, pairs are never listed. */
export class Candidates {
  readonly vertices: number;
  readonly directed: boolean;
  readonly sites?: Sites;
  readonly linkCost: number;
  readonly kmCost: number;
  /** With room for rounding. */
  readonly maxCost: number;
  /** The list, by `key`. */
  readonly listings?: Map<number, Listing>;
  /** Undefined when links have no costs. */
  readonly unit?: string;
  /** Whether all links cost the same, so that only their number matters. */
  readonly flat: boolean;
  /** Whether the terms rule out links that could help. */
  readonly restricted: boolean;
  /** The most links that may be built, and are of use, between two vertices that have none. */
  private readonly most: number;
  private readonly simple: boolean;
  private linked?: Float64Array;

  /** @param graph the network before any new link */
  constructor(
    readonly graph: Graph,
    private readonly rule: Rule,
    private readonly terms: Terms,
  ) {
    const { candidates, simple, coordinates } = terms;
    ({ linkCost: this.linkCost, kmCost: this.kmCost, unit: this.unit } = terms);
    this.maxCost = (terms.maxCost ?? Infinity) * (1 + 1e-9);
    this.vertices = graph.vertices;
    this.directed = rule.directed;
    // With risk groups, a link beside another may be the one that survives.
    this.simple = simple || (rule.simple && !rule.risks);
    this.most = simple || rule.simple ? 1 : rule.target;
    this.restricted = candidates !== undefined || (simple && (!rule.simple || rule.risks !== undefined));
    this.sites = coordinates && new Sites(coordinates);
    this.listings = candidates && this.list(candidates);
    this.flat = this.listings ? hasOnePrice(this.listings) : !this.sites || this.kmCost === 0;
  }

  /** The same terms for a network with other links, or for another rule. */
  for(graph: Graph, rule = this.rule): Candidates {
    return new Candidates(graph, rule, this.terms);
  }

  /** One number for each pair; the same for u,v and v,u unless directed. */
  key(u: number, v: number): number {
    return this.directed || u < v ? u * this.vertices + v : v * this.vertices + u;
  }

  /** The cost of the first link from u to v; Infinity if it is no candidate. */
  cost(u: number, v: number): number {
    if (!this.listings) return this.costByLength(u, v);
    return this.listings.get(this.key(u, v))?.tiers[0].cost ?? Infinity;
  }

  /** The cost of `count` links from u to v; NaN if the candidates do not have so many. */
  total(u: number, v: number, count: number): number {
    if (!this.listings) return count * this.costByLength(u, v);
    let total = 0;
    for (const { cost, max } of this.listedTiers(u, v)) {
      const taken = Math.min(count, max);
      total += taken * cost;
      count -= taken;
    }
    return count > 0 ? NaN : total;
  }

  /** The most links from u to v that a plan may have and can use. */
  limit(u: number, v: number): number {
    if (this.rule.media?.[u] || this.rule.media?.[v]) return 0;
    if (u === v || (this.maxCost < Infinity && this.cost(u, v) > this.maxCost)) return 0;
    const most = this.listings ? Math.min(this.most, this.listedMax(u, v)) : this.most;
    return most > 0 && this.simple && this.isLinked(u, v) ? 0 : most;
  }

  /** The `limit` links from u to v by their cost. */
  tiers(u: number, v: number): Tier[] {
    let left = this.limit(u, v);
    const tiers = [];
    for (const { cost, max } of this.listings
      ? this.listedTiers(u, v)
      : [{ cost: this.cost(u, v), max: left }]) {
      if (left > 0) tiers.push({ cost, max: Math.min(max, left) });
      left -= max;
    }
    return tiers;
  }

  /** How many links from u to v the candidates have. */
  private listedMax(u: number, v: number): number {
    return this.listedTiers(u, v).reduce((sum, { max }) => sum + max, 0);
  }

  /** Whether the network has a link from u to v. */
  isLinked(u: number, v: number): boolean {
    const keys = (this.linked ??= this.sortedKeys(this.graph));
    const key = this.key(u, v);
    let low = 0;
    for (let high = keys.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return keys[low] === key;
  }

  /** Whether a plan with one entry for each pair keeps within every limit. */
  allows({ source, target, capacity }: Graph): boolean {
    return capacity.every((count, entry) => count <= this.limit(source[entry], target[entry]));
  }

  /** The cost of a plan with one entry for each pair. */
  costOf({ source, target, capacity }: Graph): number {
    return capacity.reduce((sum, count, entry) => sum + this.total(source[entry], target[entry], count), 0);
  }

  /** An amount of which every plan's cost is a multiple; 0 if none is known. */
  step(): number {
    return commonStep(
      Array.from(this.listings?.values() ?? []).flatMap(({ tiers }) => tiers.map(({ cost }) => cost)),
    );
  }

  /** For each entry of a plan, the mean cost of its links and their length. */
  itemized({ source, target, capacity }: Graph): Pick<Outcome, 'linkCosts' | 'linkLengths'> {
    const { sites } = this;
    return {
      linkCosts: capacity.map((count, entry) => {
        const [u, v] = [source[entry], target[entry]];
        const [first, total] = [this.cost(u, v), this.total(u, v, count)];
        return total === count * first ? first : total / count;
      }),
      ...(sites && { linkLengths: capacity.map((_, entry) => sites.distance(source[entry], target[entry])) }),
    };
  }

  private listedTiers(u: number, v: number): readonly Tier[] {
    return this.listings?.get(this.key(u, v))?.tiers ?? [];
  }

  private costByLength(u: number, v: number): number {
    return this.sites ? this.linkCost + this.kmCost * this.sites.distance(u, v) : this.linkCost;
  }

  private sortedKeys({ source, target }: Graph): Float64Array {
    return new Float64Array(source.length).map((_, link) => this.key(source[link], target[link])).sort();
  }

  private list({ source, target, capacity, cost }: NonNullable<Terms['candidates']>): Map<number, Listing> {
    const listings = new Map<number, Listing>();
    source.forEach((u, row) => {
      const v = target[row];
      const price = Number.isNaN(cost[row]) ? this.costByLength(u, v) : this.linkCost + cost[row];
      const tier = { cost: price, max: capacity[row] };
      const tiers = listings.get(this.key(u, v))?.tiers;
      if (tiers) tiers.splice(tiers.findLastIndex((other) => other.cost <= price) + 1, 0, tier);
      else listings.set(this.key(u, v), { u, v, tiers: [tier] });
    });
    return listings;
  }
}

function hasOnePrice(listings: Map<number, Listing>): boolean {
  let price: number | undefined;
  for (const { tiers } of listings.values()) {
    if (tiers.some(({ cost }) => cost !== (price ??= cost))) return false;
  }
  return true;
}
