/** Release 1.0 misread some files. A plan that it made from one no longer fits, and the verdict says why. */
import { computeFingerprint } from '../documents/fingerprint.js';
import type { Plan } from '../documents/types.js';
import { prepare } from '../instance/prepare.js';
import { NetbraceError } from '../model/errors.js';
import type { CostModel, Instance } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { inFull, listed } from '../text/words.js';
import type { Review } from './review.js';

const MADE_BY = 'It was made by release 1.0, an earlier release that';
const NO_FLAG = 'No flag gives that earlier reading; make the plan again.';

/** Later releases state their `reading`, and other programs give no fingerprint. */
export function isOfFirstRelease({ fingerprint, reading }: Partial<Plan>): boolean {
  return fingerprint !== undefined && reading === undefined;
}

/**
 * Why a plan does not fit its network, if the first release is the cause. A flag is named only once it has
 * been tried, and has given the plan's fingerprint.
 * @param headerless the same file with its first row read as a link
 */
export function earlierReading(
  { plan, instance, options }: Review,
  headerless?: Network,
): string | undefined {
  if (!isOfFirstRelease(plan)) return undefined;
  const { network, links } = instance;
  const fitting = (read: Network, repeats: typeof options.repeats): Instance | undefined => {
    try {
      const other = prepare(read, { ...options, repeats });
      return computeFingerprint(other) === plan.fingerprint ? other : undefined;
    } catch (error) {
      if (error instanceof NetbraceError) return undefined;
      throw error;
    }
  };
  const opposite = { what: 'opposite records as parallel links', flag: '--repeats parallel' };
  const drawn = { what: 'opposite records on different routes as one link', flag: '--repeats opposite' };
  const header = { what: "this file's header as a link", flag: '--no-header' };
  const triesParallel = options.repeats === undefined;
  const causes =
    (triesParallel && fitting(network, 'parallel') && [opposite]) ||
    (triesParallel && network.records.routes && fitting(network, 'opposite') && [drawn]) ||
    (headerless && fitting(headerless, options.repeats) && [header]) ||
    (headerless && triesParallel && fitting(headerless, 'parallel') && [header, opposite]);
  if (causes) {
    const counts = `${inFull(plan.network.links)} links where there are ${inFull(links.graph.source.length)}`;
    const flags = causes.map(({ flag }) => flag).join(' ');
    return `${MADE_BY} read ${listed(causes, ({ what }) => what)}, and so counted ${counts}. Give ${flags} for that earlier reading, or make the plan again.`;
  }
  if (!network.misread?.length) return undefined;
  return `${MADE_BY} misread this file: ${listed(network.misread, String)}. ${NO_FLAG}`;
}

/** The same for a plan whose links fit, but whose lengths are not those that the coordinates give. */
export function earlierLengths({ plan, instance }: Review, { coordinates }: CostModel): string | undefined {
  if (!isOfFirstRelease(plan) || plan.cost?.unit !== 'distance' || coordinates?.kind !== 'geographic')
    return undefined;
  const hadStrays = instance.network.misread?.includes('its coordinates');
  return `${MADE_BY} took these coordinates as planar. ${hadStrays ? NO_FLAG : 'Give --crs planar for that earlier reading, or make the plan again.'}`;
}
