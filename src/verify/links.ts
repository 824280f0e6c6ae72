/** What every plan claims, whether of `augment` or of `improve`: that its links may be built, and what they cost. */
import { priceLinks, type CostSummary } from '../checker/costs.js';
import { priceRoutes } from '../checker/routes.js';
import type { Routing } from '../model/layout.js';
import { findOddEntry } from '../documents/read-links.js';
import { merged, totalCapacity, type Graph } from '../model/graph.js';
import type { CostModel } from '../model/instance.js';
import { describeBreach, describeLink } from '../report/breaches.js';
import { option, say, sentence } from '../text/message.js';
import { counted, inFull, quoted } from '../text/words.js';
import { differ, type Review } from './review.js';

/** In vertex numbers. What is undefined is not claimed. */
export interface LinkClaims {
  readonly added: Graph;
  readonly routing?: Routing;
  readonly total?: number;
  readonly cost?: { readonly total: number; readonly unit: string };
  readonly linkCosts?: ArrayLike<number | undefined>;
  readonly linkLengths?: ArrayLike<number | undefined>;
}

/** Whether each entry links two sites a whole number of times, and no pair has two but on ways. All else rests on that. */
export function reviewEntries(review: Review, { added, routing }: LinkClaims): boolean {
  const { network, directed } = review.instance;
  const repeated = (): number => (routing ? 0 : added.source.length - merged(added, directed).source.length);
  const odd = findOddEntry(added, network.ids);
  const fault =
    (odd && sentence(odd.flaw)) ||
    (!Number.isSafeInteger(totalCapacity(added)) && 'Its counts are too large to add up.') ||
    (routing &&
      added.capacity.some((count) => count > 1) &&
      'It has a count above 1, though links on one route fail as one.') ||
    (repeated() > 0 && `It has ${counted(repeated(), 'further item')} for pairs that it lists already.`);
  if (fault) review.reject('added', fault);
  return !fault;
}

/** Holds the links to the restrictions and to their total, and prices them. */
export function reviewRestrictions(review: Review, { added, routing, total }: LinkClaims): CostSummary {
  const { instance, costModel } = review;
  const { ids } = instance.network;
  const {
    links: { graph },
    scope: { ground },
    directed,
  } = instance;
  const costs =
    ground && routing
      ? priceRoutes(graph, ground, added, directed, routing, costModel)
      : priceLinks(graph, added, directed, costModel);
  for (const breach of costs.breaches.slice(0, MOST_BREACHES)) {
    const what = describeBreach(breach, ids, added, costModel);
    review.reject('restrictions', say`The ${describeLink(ids, added, breach.entry)} ${what}.`);
  }
  for (const entry of costs.missing.slice(0, MOST_BREACHES)) {
    const link = describeLink(ids, costModel.built as Graph, entry);
    review.reject('restrictions', say`It lacks a ${link} that ${option('build')} asks for.`);
  }
  const sum = totalCapacity(added);
  if (total !== undefined && total !== sum)
    review.reject('total', `Its total is ${inFull(total)}, but its links add up to ${inFull(sum)}.`);
  return costs;
}

const MOST_BREACHES = 1000;

/** Two formulas for the distance on the globe differ by less than this many kilometres, even at one place. */
const NOISE_KM = 1e-9;

/** What arithmetic may add to the cost of one link. */
export function costNoise({ coordinates, kmCost, sea }: CostModel): number {
  return coordinates?.kind === 'geographic'
    ? NOISE_KM * Math.max(1, kmCost * Math.max(1, sea?.factor ?? 1))
    : 0;
}

/** Undefined when links have no costs, or the candidates do not have so many. */
export function totalCost({ unit }: CostModel, { total }: CostSummary): LinkClaims['cost'] {
  return unit === undefined || Number.isNaN(total) ? undefined : { total, unit };
}

export function reviewCosts(review: Review, claims: LinkClaims, costs: CostSummary): undefined {
  const { added, cost: claimed } = claims;
  const { costModel, instance } = review;
  if (costModel.unit === undefined)
    return (
      claimed && review.reject('cost', 'It states a cost, but this network and its options give links none.')
    );
  const cost = totalCost(costModel, costs);
  if (!cost) return undefined;
  const noise = costNoise(costModel);
  if (claimed && claimed.unit !== cost.unit)
    return review.reject(
      'cost',
      `Its cost is in ${quoted(claimed.unit)}, but its links' costs are in ${quoted(cost.unit)}.`,
    );
  if (claimed && differ(claimed.total, cost.total, noise * totalCapacity(added)))
    return review.reject(
      'cost',
      `It claims a cost of ${inFull(claimed.total)}, but its links add up to ${inFull(cost.total)}.`,
    );
  for (const [noun, field] of [
    ['cost', 'linkCosts'],
    ['length', 'linkLengths'],
  ] as const) {
    const entry =
      costs[field]?.findIndex((value, at) => differ(claims[field]?.[at] ?? value, value, noise)) ?? -1;
    if (entry < 0) continue;
    const link = describeLink(instance.network.ids, added, entry);
    review.reject(
      'cost',
      `The ${noun} of its ${link} is ${costs[field]?.[entry]}, not ${claims[field]?.[entry]}.`,
    );
  }
  return undefined;
}
