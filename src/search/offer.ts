import { InputError, OptionError } from '../model/errors.js';
import { Sites } from '../model/geometry.js';
import type { Graph } from '../model/graph.js';
import { completedCoordinates } from '../model/positions.js';
import type { Candidate, CostOptions, Study } from '../model/study.js';
import { quotedList, quoted } from '../model/words.js';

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

/** Keeps sums and squares of costs far from overflow. */
const LARGEST_COST = 1e100;

/** The links that may be built, and what each costs. Without candidates, pairs are never listed. */
export class Offer {
  readonly vertices: number;
  readonly directed: boolean;
  readonly sites?: Sites;
  readonly linkCost: number;
  readonly kmCost: number;
  /** The candidates, by `key`. */
  readonly listings?: Map<number, Listing>;
  /** Undefined when links have no costs. */
  readonly unit?: string;
  /** Whether all links cost the same, so that only their number matters. */
  readonly flat: boolean;
  /** Whether the options rule out links that could help. */
  readonly restricted: boolean;
  readonly notes: string[] = [];
  /** The most links that may be built, and are of use, between two vertices that have none. */
  private readonly most: number;
  private readonly simple: boolean;
  private linked?: Float64Array;

  constructor(
    private readonly study: Study,
    private readonly options: CostOptions,
  ) {
    const { candidates, simple = false, linkCost = 0, kmCost = 1 } = options;
    this.vertices = study.links.graph.vertices;
    this.directed = study.problem.directed;
    this.simple = simple || study.problem.simple;
    this.most = this.simple ? 1 : study.problem.target;
    this.restricted = candidates !== undefined || (simple && !study.problem.simple);
    this.linkCost = linkCost;
    this.kmCost = kmCost;
    const priced = candidates?.some(({ cost }) => cost !== undefined) ?? false;
    this.sites = this.locate(candidates?.some(({ cost }) => cost === undefined) ?? true);
    if (priced || linkCost > 0 || (this.sites && kmCost !== 1)) this.unit = 'cost';
    else if (this.sites) this.unit = this.sites.geographic ? 'km' : 'distance';
    this.listings = candidates && this.list(candidates, priced);
    this.flat = this.listings ? hasOnePrice(this.listings) : !this.sites || kmCost === 0;
    if (Math.max(linkCost, kmCost) > LARGEST_COST) throw new OptionError(`a cost is above ${LARGEST_COST}`);
  }

  /** The same terms for a network with other links. */
  for(graph: Graph): Offer {
    return new Offer({ ...this.study, links: { ...this.study.links, graph } }, this.options);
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
    for (const { cost, max } of this.quotedList(u, v)) {
      const taken = Math.min(count, max);
      total += taken * cost;
      count -= taken;
    }
    return count > 0 ? NaN : total;
  }

  /** The most links from u to v that a plan may have and can use. */
  limit(u: number, v: number): number {
    if (u === v) return 0;
    const most = this.listings ? Math.min(this.most, this.listedMax(u, v)) : this.most;
    return most > 0 && this.simple && this.isLinked(u, v) ? 0 : most;
  }

  /** The `limit` links from u to v by their cost. */
  tiers(u: number, v: number): Tier[] {
    let left = this.limit(u, v);
    const tiers = [];
    for (const { cost, max } of this.listings
      ? this.quotedList(u, v)
      : [{ cost: this.cost(u, v), max: left }]) {
      if (left > 0) tiers.push({ cost, max: Math.min(max, left) });
      left -= max;
    }
    return tiers;
  }

  /** How many links from u to v the candidates have. */
  listedMax(u: number, v: number): number {
    return this.quotedList(u, v).reduce((sum, { max }) => sum + max, 0);
  }

  /** Whether the network has a link from u to v. */
  isLinked(u: number, v: number): boolean {
    const keys = (this.linked ??= this.sortedKeys(this.study.links.graph));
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

  private quotedList(u: number, v: number): readonly Tier[] {
    return this.listings?.get(this.key(u, v))?.tiers ?? [];
  }

  private costByLength(u: number, v: number): number {
    return this.sites ? this.linkCost + this.kmCost * this.sites.distance(u, v) : this.linkCost;
  }

  private sortedKeys({ source, target }: Graph): Float64Array {
    return new Float64Array(source.length).map((_, link) => this.key(source[link], target[link])).sort();
  }

  private locate(setsCosts: boolean): Sites | undefined {
    const { network } = this.study;
    const coordinates = network.coordinates?.kind === 'drawing' ? undefined : completedCoordinates(network);
    if (!coordinates) return undefined;
    const { placed } = coordinates;
    if (placed.length > 0) {
      const names = Array.from(placed, (v) => network.labels?.[v] ?? network.ids.at(v));
      this.notes.push(
        `No coordinates for ${placed.length} of ${this.vertices} vertices ` +
          `(${quotedList(names, 5)}): placed from their neighbours, ` +
          `so the ${setsCosts ? 'lengths and costs' : 'lengths'} of their links are estimates.`,
      );
    }
    const sites = new Sites(coordinates);
    if (sites.points.some((value) => Math.abs(value) > LARGEST_COST)) {
      throw new InputError(`a coordinate is beyond ±${LARGEST_COST}`, { file: network.file });
    }
    return sites;
  }

  private list(candidates: readonly Candidate[], priced: boolean): Map<number, Listing> {
    const listings = new Map<number, Listing>();
    let repeats = 0;
    let loops = 0;
    for (const candidate of candidates) {
      const { u, v, tier } = this.resolve(candidate, priced);
      if (u === v) loops++;
      if (u === v || tier.max === 0) continue;
      const tiers = listings.get(this.key(u, v))?.tiers;
      if (!tiers) listings.set(this.key(u, v), { u, v, tiers: [tier] });
      else if (tiers.some(({ cost, max }) => cost === tier.cost && max === tier.max)) repeats++;
      else tiers.splice(tiers.findLastIndex(({ cost }) => cost <= tier.cost) + 1, 0, tier);
    }
    if (loops > 0) this.notes.push(`Candidates that join a vertex to itself were left out: ${loops}.`);
    if (repeats > 0) this.notes.push(`Candidates that repeat another exactly were left out: ${repeats}.`);
    return listings;
  }

  private resolve(candidate: Candidate, priced: boolean): { u: number; v: number; tier: Tier } {
    const { source, target, cost, max = Infinity } = candidate;
    const refuse = (reason: string): never => {
      throw new InputError(`the candidate from ${quoted(source)} to ${quoted(target)} ${reason}`);
    };
    const [u, v] = [source, target].map((id) => {
      const vertex = this.study.network.ids.indexOf(String(id));
      return vertex < 0 ? refuse(`names a vertex that the network lacks: ${quoted(id)}`) : vertex;
    });
    if (cost === undefined && priced && !this.sites) {
      refuse('has no cost, though others do, and the network has no coordinates to give it one');
    }
    if (cost !== undefined && cost > LARGEST_COST) refuse(`costs more than ${LARGEST_COST}`);
    return { u, v, tier: { cost: cost === undefined ? this.costByLength(u, v) : this.linkCost + cost, max } };
  }
}

function hasOnePrice(listings: Map<number, Listing>): boolean {
  let price: number | undefined;
  for (const { tiers } of listings.values()) {
    if (tiers.some(({ cost }) => cost !== (price ??= cost))) return false;
  }
  return true;
}
