import { OptionError } from '../model/errors.js';
import { totalCapacity } from '../model/graph.js';
import type { Solution } from '../model/problem.js';
import type { CostOptions, Study } from '../model/study.js';
import { Offer } from './offer.js';

/** Seconds. */
export const DEFAULT_TIME_LIMIT = 10;

/**
 * Whether there is more to do than `Problem.solve` did: links have costs, its plan breaks a restriction,
 * or its plan misses its bound.
 * @throws OptionError when the options speak of costs and links have none
 */
export function needsSearch(study: Study, start: Solution, options: CostOptions): boolean {
  const offer = new Offer(study, options);
  const source = options.candidates ? 'the candidates have no costs' : 'no candidates with costs were given';
  if (options.minimize === 'cost' && offer.unit === undefined) {
    throw new OptionError(`there is no cost to minimize: the network has no coordinates, and ${source}`);
  }
  if (options.kmCost !== undefined && options.kmCost !== 0 && !offer.sites) {
    throw new OptionError('a cost per kilometre needs coordinates, and the network has none');
  }
  return (
    offer.unit !== undefined ||
    offer.notes.length > 0 ||
    totalCapacity(start.added) > start.lowerBound ||
    (offer.restricted && !offer.allows(start.added))
  );
}
