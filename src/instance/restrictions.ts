/** The options that say where new links may go, in vertex numbers. */
import { GreatCircles } from '../geometry/great-circles.js';
import { Metric } from '../geometry/metric.js';
import { Zone } from '../geometry/zone.js';
import { InputError, OptionError } from '../model/errors.js';
import { GraphBuilder, marked, pairKey, type Graph } from '../model/graph.js';
import type { CostModel, Pair, Restrictions } from '../model/instance.js';
import type { Coordinates, Network } from '../model/network.js';
import { NO_CLASS } from '../model/places.js';
import { vertexWithId } from '../model/vertex-finder.js';
import type { Options } from '../options/types.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { requireAttribute, selectSites, siteTable } from './select.js';
import { comparableValue } from '../network/selector.js';

export function buildRestrictions(
  network: Network,
  options: Options,
  { directed, coordinates }: { directed: boolean; coordinates?: Coordinates },
  notes: Message[],
): Restrictions {
  const { ends, apart, maxLength, maxNew, build, ban } = options;
  if (maxLength !== undefined && !coordinates) {
    throw new OptionError(say`${option('maxLength')} needs coordinates, and the network has none`);
  }
  return {
    ends:
      ends === undefined
        ? undefined
        : marked(network.ids.count, selectSites(network, ends, option('ends'), notes)),
    apart: apart === undefined ? undefined : classifySites(network, apart, notes),
    maxLength,
    maxNew,
    built: build?.length ? pairsOf(network, build, option('build'), directed, notes) : undefined,
    banned: ban && pairsOf(network, ban, option('ban'), directed, []),
  };
}

/** Whether the straight line between two vertices enters a polygon of `avoid`. */
export function buildAreaTest({ avoid = [] }: Options, coordinates: Coordinates): CostModel['isAvoided'] {
  if (avoid.length === 0) return undefined;
  const greatCircles = new GreatCircles(coordinates);
  const zones = avoid.map(({ polygon }) => new Zone(polygon, Metric.of(coordinates)));
  const balls = zones.map(({ box }) => greatCircles.ballAround(box));
  return (u, v) => zones.some(({ meets }, at) => greatCircles.some(u, v, meets, balls[at]));
}

/** Whether the options rule out any plan that the requirement allows. */
export function isRestricted(options: Options): boolean {
  const { candidates, simple, ends, apart, same, maxLength, maxNew, build, ban, avoid, along } = options;
  return (
    simple === true ||
    [candidates, ends, apart, same, maxLength, maxNew, build, ban, avoid, along].some(
      (value) => value !== undefined,
    )
  );
}

/** Each site's class, by an attribute's value or by lists of ids. */
export function classifySites(
  network: Network,
  apart: NonNullable<Options['apart']>,
  notes: Message[] = [],
): Int32Array {
  const { ids, file } = network;
  const classOf = new Int32Array(ids.count).fill(NO_CLASS);
  if (typeof apart !== 'string') {
    apart.forEach((members, index) => {
      for (const id of members) {
        const v = vertexWithId(ids, id, option('apart'));
        if (![NO_CLASS, index].includes(classOf[v]))
          throw new InputError(say`${option('apart')} has ${quoted(id)} in two classes`);
        classOf[v] = index;
      }
    });
    return classOf;
  }
  const attribute = requireAttribute(siteTable(network), apart, option('apart'));
  const classes = new Map<string, number>();
  let blank = 0;
  for (let v = 0; v < ids.count; v++) {
    const value = comparableValue(attribute(v));
    if (value === '') blank++;
    else classes.set(value, (classOf[v] = classes.get(value) ?? classes.size));
  }
  if (classes.size === 0)
    throw new InputError(say`no site has a value in ${quoted(apart)} for ${option('apart')}`, { file });
  if (blank > 0) {
    notes.push(
      say`${counted(blank, 'site has', 'sites have')} no ${quoted(apart)}, and ${option('apart')} keeps no link from such a site.`,
    );
  }
  return classOf;
}

/** One entry for each pair. A pair that is listed again counts once, with the larger count. */
function pairsOf(
  network: Network,
  rows: readonly (Pair & { count?: number })[],
  asker: Message,
  directed: boolean,
  notes: Message[],
): Graph {
  const pairs = new GraphBuilder(network.ids.count, rows.length);
  const entries = new Map<number, number>();
  for (const { source, target, count = 1 } of rows) {
    const [u, v] = [source, target].map((id) => vertexWithId(network.ids, id, asker));
    if (u === v) throw new InputError(say`${asker} has a link from ${quoted(source)} to itself`);
    const key = pairKey(pairs, directed, u, v);
    const entry = entries.get(key) ?? pairs.add(u, v, count);
    entries.set(key, entry);
    pairs.capacity[entry] = Math.max(pairs.capacity[entry], count);
  }
  if (pairs.size < rows.length) {
    const repeats = counted(rows.length - pairs.size, 'row');
    notes.push(
      say`${asker} lists a pair again in ${repeats}, and it counts once. For parallel links, give a "count".`,
    );
  }
  return pairs.build();
}

export function minimizesCost({ minimize, along }: Options): boolean {
  return minimize === undefined ? along !== undefined : minimize === 'cost';
}
