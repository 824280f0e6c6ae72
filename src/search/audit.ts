import { merged, type Graph } from '../model/graph.js';
import type { CostOptions, Outcome, Study } from '../model/study.js';
import { quoted } from '../model/words.js';
import { Offer } from './offer.js';

export interface Audit extends Pick<Outcome, 'linkCosts' | 'linkLengths'> {
  /** One sentence for each restriction that the plan breaks. */
  readonly breaches: string[];
  /** Absent when links have no costs, or the candidates put no price on some link of the plan. */
  readonly cost?: { readonly total: number; readonly unit: string };
}

/** Holds a plan against the candidates and the ban on parallel links, and recomputes what it costs. */
export function auditPlan(study: Study, added: Graph, options: CostOptions): Audit {
  const offer = new Offer(study, options);
  const pairs = merged(added, offer.directed);
  const { ids } = study.network;
  const breaches: string[] = [];
  pairs.capacity.forEach((count, entry) => {
    const [u, v] = [pairs.source[entry], pairs.target[entry]];
    const breach = breachOf(offer, u, v, count, options);
    if (breach) breaches.push(`the link from ${quoted(ids.at(u))} to ${quoted(ids.at(v))} ${breach}`);
  });
  const total = offer.costOf(pairs);
  if (offer.unit === undefined || Number.isNaN(total)) return { breaches };
  return { breaches, cost: { total, unit: offer.unit }, ...itemized(offer, added) };
}

/** For each entry, the mean cost of its links and their length. */
export function itemized(offer: Offer, added: Graph): Pick<Outcome, 'linkCosts' | 'linkLengths'> {
  const { source, target, capacity } = added;
  const { sites } = offer;
  return {
    linkCosts: capacity.map((count, entry) => {
      const [u, v] = [source[entry], target[entry]];
      const [first, total] = [offer.cost(u, v), offer.total(u, v, count)];
      return total === count * first ? first : total / count;
    }),
    ...(sites && { linkLengths: capacity.map((_, entry) => sites.distance(source[entry], target[entry])) }),
  };
}

function breachOf(
  offer: Offer,
  u: number,
  v: number,
  count: number,
  options: CostOptions,
): string | undefined {
  const max = options.candidates ? offer.listedMax(u, v) : Infinity;
  if (max === 0) return 'is not among the candidates';
  if (count > max) return `is built ${count} times, and the candidates allow ${max}`;
  if (!options.simple) return undefined;
  if (offer.isLinked(u, v)) return 'is parallel to a link of the network, and parallel links are not allowed';
  return count > 1 ? `is built ${count} times, and parallel links are not allowed` : undefined;
}
