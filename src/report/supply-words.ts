/** Hours a year, ties to close, and the flags that a format suggests. */
import { HOURS_A_YEAR, type Downtime, type ExposureInstance } from '../model/exposure.js';
import type { Options } from '../options/types.js';
import { joinMessages, option, present, say, type Message } from '../text/message.js';
import { counted, describeExposure, formatted, listed } from '../text/words.js';
import type { AuditAnswer } from './answer.js';
import { aligned } from './columns.js';
import { describeEvents } from './events.js';
import { displayNames } from './names.js';

/** What a reader of figures in real units must know of them. */
export function describeLeftOut(
  { measures: { unit, spared, assumed = [] } }: ExposureInstance,
  depth = 1,
): string | undefined {
  if (!unit) return undefined;
  const parts = present([
    `${depth === 2 ? 'three' : 'two'} or more failures at once`,
    spared.length > 0 && `failures of ${listed(spared, String)}`,
    "a site's own failure",
    'planned work',
    'limits of capacity',
  ]);
  return [`The figures leave out ${listed(parts, String, Infinity)}.`, ...assumed].join(' ');
}

export function describeTies(
  { network, links: { graph } }: ExposureInstance,
  ties: readonly number[],
): string {
  const name = displayNames(network);
  return listed(ties, (link) => `${name(graph.source[link])} – ${name(graph.target[link])}`, Infinity);
}

export function transferLines({ instance, audit: { transfers } }: AuditAnswer, limit: number): Message[] {
  if (!transfers?.count) return [];
  const { network, measures, failureModel } = instance;
  const name = displayNames(network);
  const isTimed = failureModel.timing?.switching !== undefined;
  const rows = Array.from({ length: Math.min(limit, transfers.count) }, (_, rank) => {
    const { event, weight, exposure, ties } = transfers.at(rank);
    return [
      describeEvents(instance, [event], name),
      describeExposure(weight),
      isTimed ? describeExposure(exposure) : '',
      describeTies(instance, ties()),
    ];
  });
  return present([
    `After ${counted(transfers.count, 'failure')}, closing ties brings sites back:`,
    ...aligned(
      [['failure', measures.weight ?? 'sites', isTimed ? 'exposure' : '', 'ties to close'], ...rows],
      [0, 3],
    ),
    transfers.count > limit &&
      say`  and ${formatted(transfers.count - limit)} more: ${option('all')} lists them`,
  ]);
}

/** With two digits of what it lacks, so that it never reads 100%. */
export function describeAvailability(hours: number): string {
  const lack = Math.min(100, (100 * hours) / HOURS_A_YEAR);
  if (lack < 1e-8) return 'over 99.9999999%';
  return `${(100 - lack).toFixed(Math.max(0, 1 - Math.floor(Math.log10(lack))))}%`;
}

export function describeMean({ measures: { weight } }: ExposureInstance, { mean }: Downtime): string {
  const available = mean.hours > 0 ? `: ${describeAvailability(mean.hours)} available` : '';
  return `On average${weight === undefined ? '' : ` by ${weight}`}, a site is out for ${describeExposure(mean.hours)} hours a year (SAIDI), in ${describeExposure(mean.outages)} outages (SAIFI)${available}.`;
}

export function downtimeLines({ instance, audit: { downtime } }: AuditAnswer, limit: number): Message[] {
  if (!downtime) return [];
  const { sites, outages, hours, unharmed } = downtime;
  const name = displayNames(instance.network);
  const rows = Array.from(sites.subarray(0, Math.min(limit, sites.length)), (v) => [
    name(v),
    describeExposure(outages[v]),
    describeExposure(hours[v]),
    describeAvailability(hours[v]),
  ]);
  return present([
    describeMean(instance, downtime),
    ...(rows.length > 0
      ? aligned([['site', 'outages a year', 'hours a year', 'available'], ...rows], [0])
      : []),
    sites.length > limit && say`  and ${formatted(sites.length - limit)} more: ${option('all')} lists them`,
    unharmed > 0 &&
      `${counted(unharmed, 'site is', 'sites are')} cut off by no failure that is counted, and may still be out for other causes.`,
  ]);
}

/** Offers those of the format's suggestions that are not set. */
export function describeSuggestions({ network }: ExposureInstance, options: Options): Message | undefined {
  const unset = Object.entries(network.conventions?.suggested ?? {}).filter(
    ([key]) => options[key as keyof Options] === undefined,
  );
  if (unset.length === 0) return undefined;
  return say`The file tells how the network is supplied. To count that, give ${joinMessages(unset.map(([key, value]) => option(key, value)))}`;
}
