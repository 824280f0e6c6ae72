/** Failures that lie one behind the other on a spur, which a person sees as one weak spot. */
import type { Audit, Outage } from '../model/exposure.js';
import type { Graph } from '../model/graph.js';
import { Incidence } from '../structures/rows.js';

/** Fewer are as easily read one by one. */
const LEAST_LINKS = 3;
const HARMLESS = -1;

export interface Chain {
  readonly links: readonly number[];
  /** The end that stays connected, then the far one. */
  readonly ends: readonly [number, number];
  /** Of its links, the sites between them, and the site that it hangs from if that cuts off no more. The least is that of its worst point. */
  readonly ranks: readonly number[];
}

/** One failure, or the worst of a chain. */
export interface Gathered {
  readonly rank: number;
  readonly outage: Outage;
  readonly chain?: Chain;
  /** The exposure of all its failures. */
  readonly total: number;
}

function harmOf({ rate, weight }: Outage): number {
  return rate * weight;
}

export function* oneByOne({ count, at }: Pick<Audit, 'count' | 'at'>): Generator<Gathered> {
  for (let rank = 0; rank < count; rank++) yield { rank, outage: at(rank), total: harmOf(at(rank)) };
}

/** Every single failure in one row, in the order of the worst points. O(n + m). */
export function* gatherChains(graph: Graph, { count, at }: Pick<Audit, 'count' | 'at'>): Generator<Gathered> {
  const { source, target } = graph;
  const rankOf = {
    site: new Int32Array(graph.vertices).fill(HARMLESS),
    link: new Int32Array(source.length).fill(HARMLESS),
  };
  for (let rank = 0; rank < count; rank++) {
    const [event] = at(rank).events;
    if (event.kind === 'site') rankOf.site[event.site] = rank;
    else if (event.kind === 'link') rankOf.link[event.link] = rank;
  }
  const { first, next } = new Incidence().of(graph);
  const sizeAt = (rank: number): number => (rank === HARMLESS ? 0 : at(rank).sites);
  const sizeOf = (link: number): number => sizeAt(rankOf.link[link]);
  /** What is cut off is listed from the failure outwards. */
  const firstCutOff = (rank: number): number => at(rank).cutOff()[Symbol.iterator]().next().value;
  const farEndOf = (link: number): number => firstCutOff(rankOf.link[link]);
  const linksAt = (v: number): number[] => {
    const links = [];
    for (let end = first[v]; end >= 0; end = next[end]) links.push(end >> 1);
    return links;
  };

  /** For each site, the link that feeds it and the one that feeds at least half of what lies behind it, if a chain runs through. */
  const passages = new Map<number, number[]>();
  const findPassage = (v: number): number[] => {
    const links = linksAt(v);
    if (links.length < 2 || links.some((link) => rankOf.link[link] === HARMLESS)) return [];
    const inward = links.find((link) => farEndOf(link) === v);
    const [outward] = links.filter((link) => link !== inward).sort((a, b) => sizeOf(b) - sizeOf(a));
    return inward !== undefined && 2 * sizeOf(outward) >= sizeOf(inward) ? [inward, outward] : [];
  };
  const passageAt = (v: number): number[] => {
    if (!passages.has(v)) passages.set(v, findPassage(v));
    return passages.get(v) ?? [];
  };

  const chainThrough = (start: number): Chain | undefined => {
    const [links, ranks] = [[start], [rankOf.link[start]]];
    const walk = (v: number): { end: number; link: number } => {
      let link = start;
      while (passageAt(v).includes(link)) {
        const [inward, outward] = passageAt(v);
        link = link === inward ? outward : inward;
        links.push(link);
        ranks.push(rankOf.link[link]);
        if (rankOf.site[v] !== HARMLESS) ranks.push(rankOf.site[v]);
        v = source[link] + target[link] - v;
      }
      return { end: v, link };
    };
    const [near, far] = [source[start] + target[start] - farEndOf(start), farEndOf(start)].map(walk);
    const root = rankOf.site[near.end];
    if (sizeAt(root) === sizeOf(near.link) && firstCutOff(root) === farEndOf(near.link)) ranks.push(root);
    return links.length < LEAST_LINKS ? undefined : { links, ranks, ends: [near.end, far.end] };
  };

  const isGathered = new Uint8Array(count);
  for (let rank = 0; rank < count; rank++) {
    if (isGathered[rank]) continue;
    const outage = at(rank);
    const [event] = outage.events;
    const link =
      event.kind === 'link'
        ? event.link
        : event.kind === 'site'
          ? (passageAt(event.site).at(0) ??
            linksAt(event.site).find(
              (each) => sizeOf(each) === outage.sites && farEndOf(each) === firstCutOff(rank),
            ))
          : undefined;
    const found = link === undefined ? undefined : chainThrough(link);
    const chain = found?.ranks.includes(rank) ? found : undefined;
    const ranks = chain?.ranks ?? [rank];
    for (const member of ranks) isGathered[member] = 1;
    yield { rank, outage, chain, total: ranks.reduce((sum, member) => sum + harmOf(at(member)), 0) };
  }
}
