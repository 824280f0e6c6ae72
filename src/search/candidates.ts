import { Sites } from '../model/geometry.js';
import { pairKey, graphOf, joined, type Graph } from '../model/graph.js';
import { NO_CLASS, type Places } from '../model/places.js';
import type { Rule } from '../model/rule.js';
import { lengthOverSea } from '../model/sea.js';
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

/** A length over sea takes up to 200 looks at the map, so this many are remembered. */
const MOST_REMEMBERED = 1 << 20;

/** The links that may be built, and what each costs. Without a list of candidates, pairs are never listed. */
export class Candidates {
  readonly vertices: number;
  readonly directed: boolean;
  readonly sites?: Sites;
  readonly linkCost: number;
  /** No kilometre costs less. */
  readonly kmCost: number;
  /** With room for rounding. */
  readonly maxCost: number;
  readonly maxLength: number;
  /** Present when the terms say where links may end. No medium is among its `ends`. */
  readonly places?: Places;
  /** The list, by `key`. */
  readonly listings?: Map<number, Listing>;
  /** Undefined when links have no costs. */
  readonly unit?: string;
  /** Whether all links cost the same, so that only their number matters. */
  readonly flat: boolean;
  /** Whether the terms rule out links that could help. */
  readonly restricted: boolean;
  /** Whether they do so by a rule on sites, lengths or pairs, rather than by a list or as parallel. */
  readonly steered: boolean;
  /** The most links that may be built, and are of use, between two vertices that have none. */
  private readonly most: number;
  private readonly simple: boolean;
  private linked?: Float64Array;
  /** The pairs that take no link: the banned ones, and those that have the one new link that can be of use. */
  private readonly closed: Set<number>;
  private readonly overSea = new Map<number, number>();

  /**
   * @param graph the network before any further link
   * @param standing the new links among those of `graph`. They use up candidates, and room at their ends
   */
  constructor(
    readonly graph: Graph,
    private readonly rule: Rule,
    readonly terms: Terms,
    private readonly standing = graphOf(graph.vertices, []),
  ) {
    const { candidates, simple, coordinates, banned, maxLength } = terms;
    ({ linkCost: this.linkCost, unit: this.unit } = terms);
    this.kmCost = terms.kmCost * Math.min(1, terms.sea?.factor ?? 1);
    this.maxLength = (maxLength ?? Infinity) * (1 + 1e-12);
    this.maxCost = (terms.maxCost ?? Infinity) * (1 + 1e-9);
    this.vertices = graph.vertices;
    this.directed = rule.directed;
    // With risk groups, a link beside another may be the one that survives.
    this.simple = simple || (rule.simple && !rule.risks);
    this.most = simple || rule.simple ? 1 : rule.target;
    this.places = placesOf(terms, standing);
    const isFull = this.most === 1 && !this.simple && standing.source.length > 0;
    this.closed = new Set(
      [banned, isFull && standing].flatMap((pairs) => (pairs ? [...this.sortedKeys(pairs)] : [])),
    );
    this.steered = [this.places, banned, maxLength].some((term) => term !== undefined);
    this.restricted =
      this.steered ||
      isFull ||
      candidates !== undefined ||
      (simple && (!rule.simple || rule.risks !== undefined));
    this.sites = coordinates && new Sites(coordinates);
    this.listings = candidates && this.list(candidates);
    this.flat = this.listings ? hasOnePrice(this.listings) : !this.sites || this.kmCost === 0;
  }

  /** What is left of these once some allowed links are part of the network. */
  after(links: Graph): Candidates {
    return new Candidates(joined(this.graph, links), this.rule, this.terms, joined(this.standing, links));
  }

  /** For the same network under another rule, or on other terms. */
  under({ rule = this.rule, terms = this.terms }): Candidates {
    return new Candidates(this.graph, rule, terms, this.standing);
  }

  /** One number for each pair; the same for u,v and v,u unless directed. */
  key(u: number, v: number): number {
    return pairKey(this, this.directed, u, v);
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

  /** The most links from u to v that a plan may have and can use, if their ends have room. */
  limit(u: number, v: number): number {
    if (u === v || (this.steered && !this.mayJoin(u, v))) return 0;
    if (this.closed.size > 0 && this.closed.has(this.key(u, v))) return 0;
    if (this.maxCost < Infinity && this.cost(u, v) > this.maxCost) return 0;
    const most = this.listings ? Math.min(this.most, this.listedMax(u, v)) : this.most;
    return most > 0 && this.simple && this.isLinked(u, v) ? 0 : most;
  }

  /** The most new links that a plan may have at v. */
  roomAt(v: number): number {
    return this.places?.room?.[v] ?? Infinity;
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
  allows(plan: Graph): boolean {
    const { source, target, capacity } = plan;
    const room = this.places?.room;
    if (room && roomAfter(room, plan).some((left) => left < 0)) return false;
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

  private mayJoin(u: number, v: number): boolean {
    const { ends, apart } = this.places ?? {};
    if (ends && !(ends[u] && ends[v])) return false;
    if (apart && apart[u] === apart[v] && apart[u] !== NO_CLASS) return false;
    return this.maxLength === Infinity || (this.sites?.distance(u, v) ?? 0) <= this.maxLength;
  }

  private listedTiers(u: number, v: number): readonly Tier[] {
    return this.listings?.get(this.key(u, v))?.tiers ?? [];
  }

  private costByLength(u: number, v: number): number {
    const { sites, linkCost, overSea } = this;
    const { kmCost, sea } = this.terms;
    if (!sites) return linkCost;
    if (!sea) return linkCost + kmCost * sites.distance(u, v);
    const key = this.key(u, v);
    let atSea = overSea.get(key);
    if (atSea === undefined) {
      if (overSea.size === MOST_REMEMBERED) overSea.clear();
      overSea.set(key, (atSea = lengthOverSea(sites, Math.min(u, v), Math.max(u, v))));
    }
    return linkCost + kmCost * (Math.max(0, sites.distance(u, v) - atSea) + sea.factor * atSea);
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
    const { standing } = this;
    standing.capacity.forEach((count, entry) => {
      const key = this.key(standing.source[entry], standing.target[entry]);
      const tiers = listings.get(key)?.tiers ?? [];
      while (tiers.length > 0 && tiers[0].max <= count) count -= tiers.splice(0, 1)[0].max;
      if (tiers.length === 0) listings.delete(key);
      else tiers[0] = { ...tiers[0], max: tiers[0].max - count };
    });
    return listings;
  }
}

function placesOf({ ends, media, apart, maxNew }: Terms, standing: Graph): Places | undefined {
  if (!ends && !media && !apart && maxNew === undefined) return undefined;
  return {
    ends: media?.map((isMedium, v) => (isMedium ? 0 : (ends?.[v] ?? 1))) ?? ends,
    apart,
    room:
      maxNew === undefined
        ? undefined
        : roomAfter(new Float64Array(standing.vertices).fill(maxNew), standing),
  };
}

/** What is left of each vertex's room with these links. It is negative where they are too many. */
export function roomAfter(room: Float64Array, { source, target, capacity }: Graph): Float64Array {
  const left = room.slice();
  capacity.forEach((count, entry) => {
    left[source[entry]] -= count;
    left[target[entry]] -= count;
  });
  return left;
}

function hasOnePrice(listings: Map<number, Listing>): boolean {
  let price: number | undefined;
  for (const { tiers } of listings.values()) {
    if (tiers.some(({ cost }) => cost !== (price ??= cost))) return false;
  }
  return true;
}
