import { Sites } from '../geometry/points.js';
import { lengthOverSea } from '../geometry/sea.js';
import { GraphBuilder, graphOf, joined, pairKey, type Graph } from '../model/graph.js';
import type { CostModel, Outcome } from '../model/instance.js';
import { NO_CLASS, type Places } from '../model/places.js';
import type { Rule } from '../model/rule.js';
import { commonStep, withRounding } from './amounts.js';
import { Listing, type Tier } from './listing.js';

/**
 * The graph of the pairs that may be linked:
 * - `complete`: all pairs
 * - `complement`: those that have no link yet, once each
 * - `filtered`: those that the rules on sites and the bans leave
 * - `disk`: those within a distance, under any such rules
 * - `listed`: those of a list, under any other restriction
 */
export type CandidateKind = 'complete' | 'complement' | 'filtered' | 'disk' | 'listed';

/** A length over sea takes up to 200 looks at the map, so this many are remembered. */
const MOST_REMEMBERED = 1 << 20;
/** Without a list of candidates, pairs are listed only up to so many sites. */
const MOST_SITES_TO_PAIR = 1500;

/** The links that may be built, and what each costs. Without a list of candidates, pairs are never listed. */
export class Candidates {
  readonly kind: CandidateKind;
  readonly vertices: number;
  readonly directed: boolean;
  readonly sites?: Sites;
  readonly linkCost: number;
  /** No kilometre costs less. */
  readonly kmCost: number;
  /** With room for rounding. */
  readonly maxCost: number;
  readonly maxLength: number;
  /** Present when the cost model says where links may end. No medium is among its `ends`. */
  readonly places?: Places;
  readonly listing?: Listing;
  /** Undefined when links have no costs. */
  readonly unit?: string;
  /** Whether all links cost the same, so that only their number matters. */
  readonly unweighted: boolean;
  /** The most links that may be built, and are of use, between two vertices that have none. */
  private readonly most: number;
  private readonly simple: boolean;
  private linked?: Float64Array;
  private costStep?: number;
  /** The pairs that take no link: the banned ones, and those that have the one new link that can be of use. */
  private readonly closed: Set<number>;
  private readonly overSea = new Map<number, number>();

  /**
   * @param graph the network before any further link
   * @param standing the new links among those of `graph`. They use up candidates, and room at their ends
   * @param listing what they leave of the cost model's candidates. It must be given with them
   */
  constructor(
    readonly graph: Graph,
    private readonly rule: Rule,
    readonly costModel: CostModel,
    private readonly standing = graphOf(graph.vertices, []),
    listing?: Listing,
  ) {
    const { candidates, simple, coordinates, banned, built, maxLength, maxCost = Infinity } = costModel;
    ({ linkCost: this.linkCost, unit: this.unit } = costModel);
    this.kmCost = costModel.kmCost * Math.min(1, costModel.sea?.factor ?? 1);
    this.maxLength = (maxLength ?? Infinity) * (1 + 1e-12);
    this.maxCost = withRounding(maxCost, 1 + (built?.source.length ?? 0));
    this.vertices = graph.vertices;
    this.directed = rule.directed;
    // With risk groups, a link beside another may be the one that survives.
    this.simple = simple || (rule.simple && !rule.risks);
    this.most = simple || rule.simple ? 1 : rule.target;
    this.places = buildPlaces(costModel, standing);
    const isFull = this.most === 1 && !this.simple && standing.source.length > 0;
    this.closed = new Set(
      [banned, isFull && standing].flatMap((pairs) => (pairs ? [...this.sortedKeys(pairs)] : [])),
    );
    if (candidates) this.kind = 'listed';
    else if (this.maxLength < Infinity) this.kind = 'disk';
    else if (this.places || banned || costModel.same || (costModel.isAvoided ?? costModel.isOffered))
      this.kind = 'filtered';
    else this.kind = isFull || (simple && (!rule.simple || rule.risks)) ? 'complement' : 'complete';
    this.sites = coordinates && new Sites(coordinates);
    this.listing = candidates && (listing ?? this.list(candidates));
    this.unweighted =
      this.listing?.cost.every((cost, _, all) => cost === all[0]) ??
      (!this.sites || (this.kmCost === 0 && !costModel.taps));
  }

  /** What is left of these once some allowed links are part of the network. */
  after(links: Graph): Candidates {
    const { graph, rule, costModel, standing, listing } = this;
    const left = listing?.less(links);
    return new Candidates(joined(graph, links), rule, costModel, joined(standing, links), left);
  }

  /** For the same network under another rule, or with other restrictions. */
  under({ rule = this.rule, costModel = this.costModel }): Candidates {
    return new Candidates(this.graph, rule, costModel, this.standing, this.listing);
  }

  /** One number for each pair; the same for u,v and v,u unless directed. */
  key(u: number, v: number): number {
    return pairKey(this, this.directed, u, v);
  }

  /** The cost of the first link from u to v; Infinity if it is no candidate. */
  cost(u: number, v: number): number {
    return this.listing ? this.listing.leastCost(u, v) : this.costByLength(u, v);
  }

  /** The cost of `count` links from u to v; NaN if the candidates do not have so many. */
  total(u: number, v: number, count: number): number {
    if (!this.listing) return count * this.costByLength(u, v);
    let total = 0;
    for (const { cost, max } of this.listing.tiers(u, v)) {
      const taken = Math.min(count, max);
      total += taken * cost;
      count -= taken;
    }
    return count > 0 ? NaN : total;
  }

  /** The most links from u to v that a plan may have and can use, if their ends have room. */
  limit(u: number, v: number): number {
    if (u === v || (this.kind !== 'complete' && !this.mayJoin(u, v))) return 0;
    if (this.closed.size > 0 && this.closed.has(this.key(u, v))) return 0;
    if (this.maxCost < Infinity && this.cost(u, v) > this.maxCost) return 0;
    const listed = this.listing?.tiers(u, v).reduce((sum, { max }) => sum + max, 0);
    const most = Math.min(this.most, listed ?? Infinity);
    return most > 0 && this.simple && this.isLinked(u, v) ? 0 : most;
  }

  /** The most new links that a plan may have at v. */
  roomAt(v: number): number {
    return this.places?.room?.[v] ?? Infinity;
  }

  /** Each pair with as many links as it may take; undefined if the pairs are too many to list. */
  everyPair(): Graph | undefined {
    const { vertices, listing, directed } = this;
    if (!listing && vertices > MOST_SITES_TO_PAIR) return undefined;
    const all = new GraphBuilder(vertices);
    const offer = (u: number, v: number): void => {
      const count = Math.min(this.limit(u, v), this.roomAt(u), this.roomAt(v));
      if (count > 0) all.add(u, v, count);
    };
    if (listing) for (const { u, v } of listing.pairs()) offer(u, v);
    else for (let u = 0; u < vertices; u++) for (let v = directed ? 0 : u; v < vertices; v++) offer(u, v);
    return all.build();
  }

  /** The `limit` links from u to v by their cost. */
  tiers(u: number, v: number): Tier[] {
    let left = this.limit(u, v);
    const tiers = [];
    for (const { cost, max } of this.listing?.tiers(u, v) ?? [{ cost: this.cost(u, v), max: left }]) {
      if (left > 0) tiers.push({ cost, max: Math.min(max, left) });
      left -= max;
    }
    return tiers;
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
  sumCosts({ source, target, capacity }: Graph): number {
    return capacity.reduce((sum, count, entry) => sum + this.total(source[entry], target[entry], count), 0);
  }

  /** An amount of which every plan's cost is a multiple; 0 if none is known. */
  step(): number {
    return (this.costStep ??= commonStep(this.listing?.cost ?? []));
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
    const { same } = this.costModel;
    if (same && !same[u]?.some((index) => same[v]?.includes(index))) return false;
    if (this.maxLength < Infinity && (this.sites?.distance(u, v) ?? 0) > this.maxLength) return false;
    return this.costModel.isOffered?.(u, v) !== false && !this.costModel.isAvoided?.(u, v);
  }

  private costByLength(u: number, v: number): number {
    const { sites, overSea } = this;
    const { kmCost, sea, taps, tapCost = 0 } = this.costModel;
    const linkCost = taps ? this.linkCost + tapCost * (taps[u] + taps[v]) : this.linkCost;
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

  private list(rows: NonNullable<CostModel['candidates']>): Listing {
    const priceOf = (cost: number, row: number): number =>
      Number.isNaN(cost) ? this.costByLength(rows.source[row], rows.target[row]) : this.linkCost + cost;
    const isPriced = this.linkCost === 0 && !rows.cost.includes(NaN);
    return new Listing(rows, isPriced ? rows.cost : rows.cost.map(priceOf), this.directed);
  }
}

function buildPlaces({ ends, media, apart, maxNew }: CostModel, standing: Graph): Places | undefined {
  if (!ends && !media && !apart && maxNew === undefined) return undefined;
  const room = maxNew === undefined ? undefined : new Float64Array(standing.vertices).fill(maxNew);
  const allowedEnds = media?.map((isMedium, v) => (isMedium ? 0 : (ends?.[v] ?? 1))) ?? ends;
  return { ends: allowedEnds, apart, room: room && roomAfter(room, standing) };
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
