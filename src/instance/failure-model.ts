/** What can fail, how often, and what is lost then: from the options to a `FailureModel`. */
import { InputError, OptionError, type Place } from '../model/errors.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { FailureModel, Limits } from '../model/failure-model.js';
import type { Instance } from '../model/instance.js';
import type { AttributeValue, Network } from '../model/network.js';
import { numberOf, SHARE } from '../network/attributes.js';
import { shareOf } from '../network/cut-records.js';
import { linkName, placeOf } from '../network/capacities.js';
import type { Options } from '../options/types.js';
import { listFailureKinds } from '../options/values.js';
import { option, say, type Message } from '../text/message.js';
import { counted, inFull, quoted, quotedList } from '../text/words.js';
import { findAttribute, linkTable, requireAttribute, selectSites, siteTable } from './select.js';

export function limitsOf({ budget = Infinity, links = Infinity }: Partial<Limits>): Limits {
  return { budget, links };
}

/** The failure model that validated options name, and how reports speak of it. */
export function measuredBy(
  instance: Omit<Instance, 'withLinks'>,
  options: Options,
): Pick<ExposureInstance, 'links' | 'failureModel' | 'measures'> {
  const notes: Message[] = [];
  const failureModel = buildFailureModel(instance, options, notes);
  // Capacities play no part here.
  const links = { ...instance.links, notes: [...instance.links.notes, ...notes], capacityNote: undefined };
  // Groups may bring rates of their own, and so do the parts of a link in a written plan.
  const rate =
    options.rate ??
    (failureModel.groups.some((group) => group.rate !== 1) ||
    (instance.network.recordAttributes.has(SHARE) && !instance.network.uncut)
      ? 'rate'
      : undefined);
  const kinds = listFailureKinds(options.fail);
  const spared = [
    !kinds.includes('links') && 'links',
    !kinds.includes('sites') && 'sites',
    !kinds.includes('risks') && instance.scope.groups.some(({ spots }) => !spots) && 'risk groups',
  ].filter((kind) => kind !== false);
  return { links, failureModel, measures: { weight: options.weight, rate, spared } };
}

function buildFailureModel(
  instance: Omit<Instance, 'withLinks'>,
  options: Options,
  notes: Message[],
): FailureModel {
  const { network, links, scope } = instance;
  const { terminals, media, groups, ground } = scope;
  const kinds = listFailureKinds(options.fail);
  if (groups.length === 0 && kinds.every((kind) => kind === 'risks'))
    throw new OptionError(say`${option('fail', 'risks')} needs risk groups, and there are none`);
  const { siteRate, linkRate } = ratesOf(instance, options.rate, notes);
  if (network.recordAttributes.has(SHARE))
    links.record.forEach((record, link) => (linkRate[link] *= shareOf(network, record)));
  const [sitesFail, linksFail] = [kinds.includes('sites'), kinds.includes('links')];
  // A shared medium counts as a link.
  for (let v = 0; v < siteRate.length; v++)
    if (scope.sheltered?.[v] || !(media?.[v] ? linksFail : sitesFail)) siteRate[v] = 0;
  // Unless it is a capacity, a number above 1 stands for parallel links, and one failure leaves the others.
  const { capacity } = links.graph;
  for (let link = 0; link < linkRate.length; link++) {
    if (
      !linksFail ||
      (capacity[link] > 1 && options.capacity === undefined) ||
      ground?.courses[link].length === 0
    )
      linkRate[link] = 0;
  }
  if (options.capacity !== undefined)
    notes.push('Capacities play no part in the exposure: a link that has any fails as a whole.');
  const counts = (v: number): boolean => terminals?.[v] !== 0 && !media?.[v];
  return {
    ...weightsOf(network, options.weight, counts, notes),
    ...(options.sources !== undefined && {
      sources: selectSites(network, options.sources, option('sources'), notes),
    }),
    siteRate,
    linkRate,
    // The ground has groups only for the kinds that fail.
    groups: groups.filter(({ spots }) => spots ?? kinds.includes('risks')),
  };
}

/** Keeps products of weights and rates far from overflow. */
const LARGEST = 1e100;

/** A weight that is rounded by a greater part gets a note. */
const ROUNDING = 1e-6;

const isBlank = (value?: AttributeValue): boolean => String(value ?? '').trim() === '';

/** @param subject such as `the weight of the site "a"`, and where that stands */
function amountOf(value: AttributeValue | undefined, subject: () => [string, Place]): number {
  const amount = numberOf(value);
  if (amount >= 0 && amount <= LARGEST) return amount;
  const [words, place] = subject();
  const fault = Number.isNaN(amount) ? 'is not a number' : amount < 0 ? 'is negative' : `is above ${LARGEST}`;
  throw new InputError(`${words}, ${typeof value === 'number' ? value : quoted(value)}, ${fault}`, place);
}

function siteName({ ids, labels }: Network, v: number): string {
  return labels?.[v] ?? ids.at(v);
}

function weightsOf(
  network: Network,
  name: string | undefined,
  counts: (site: number) => boolean,
  notes: Message[],
): Pick<FailureModel, 'weight' | 'scale'> {
  const weight = new Float64Array(network.ids.count);
  for (let v = 0; v < weight.length; v++) if (counts(v)) weight[v] = 1;
  if (name === undefined) return { weight, scale: 1 };
  const { file } = network;
  const attribute = requireAttribute(siteTable(network), name, option('weight'));
  const missing: string[] = [];
  const feeding: string[] = [];
  for (let v = 0; v < weight.length; v++) {
    if (!counts(v)) continue;
    if (isBlank(attribute(v))) missing.push(siteName(network, v));
    else if (network.conventions?.negativeLoads && numberOf(attribute(v)) < 0) {
      feeding.push(siteName(network, v));
      weight[v] = 0;
    } else
      weight[v] = amountOf(attribute(v), () => [
        `the weight of the site ${quoted(siteName(network, v))}`,
        { file },
      ]);
  }
  if (missing.length > 0) {
    throw new InputError(
      `the weight ${quoted(name)} is missing for ${counted(missing.length, 'site')}: ${quotedList(missing, 6)}; ` +
        'give 0 to those that do not matter',
      { file },
    );
  }
  if (feeding.length > 0)
    notes.push(
      say`A ${quoted(name)} below 0 feeds the network, so it weighs 0 at ${counted(feeding.length, 'site')}: ${quotedList(feeding, 6)}. Such a site is a source only if ${option('sources')} names it.`,
    );
  if (!weight.some((value) => value > 0))
    notes.push(`Every site's ${quoted(name)} is 0, so nothing is at stake.`);
  const whole = wholeWeights(weight);
  const rounded = (v: number): number => whole.weight[v] / whole.scale;
  const rough = weight.findIndex((given, v) => Math.abs(rounded(v) - given) > ROUNDING * given);
  if (rough >= 0) {
    notes.push(
      `The weights lie too far apart to be added exactly, so each is rounded to a multiple of ${inFull(1 / whole.scale)}: ` +
        `that of ${quoted(siteName(network, rough))} counts as ${inFull(rounded(rough))}, not ${inFull(weight[rough])}.`,
    );
  }
  return whole;
}

/** Scales by the least power of ten that makes all whole, or else by the greatest that keeps twice their sum exact. */
function wholeWeights(given: Float64Array): Pick<FailureModel, 'weight' | 'scale'> {
  const sum = given.reduce((total, value) => total + value, 0);
  const most = Math.min(200, Math.floor(Math.log10(2 ** 51 / sum)));
  let power = Math.min(0, most);
  const isWhole = (value: number): boolean => Math.round(value * 10 ** power) / 10 ** power === value;
  while (power < most && !given.every(isWhole)) power++;
  const scale = 10 ** power;
  // A site that is worth anything must not come to be worth nothing.
  return { weight: given.map((value) => value && Math.max(1, Math.round(value * scale))), scale };
}

function ratesOf(
  { network, links, scope: { groups } }: Omit<Instance, 'withLinks'>,
  name: string | undefined,
  notes: Message[],
): Pick<FailureModel, 'siteRate' | 'linkRate'> {
  const siteRate = new Float64Array(network.ids.count).fill(1);
  const linkRate = new Float64Array(links.record.length).fill(1);
  if (name === undefined) return { siteRate, linkRate };
  const { file } = network;
  const tables = [siteTable(network), linkTable(network)];
  const [ofSite, ofRecord] = tables.map((table) => findAttribute(table, name));
  if (!ofSite && !ofRecord && groups.every(({ rate }) => rate === 1)) {
    const [sites, records] = tables.map(({ attributes }) => quotedList([...attributes.keys()], 30));
    throw new InputError(
      say`nothing has an attribute ${quoted(name)} for ${option('rate')}; the sites have ${sites}, and the links have ${records}`,
      { file },
    );
  }
  const unrated = { site: 0, link: 0 };
  for (let v = 0; v < siteRate.length; v++) {
    if (isBlank(ofSite?.(v))) unrated.site++;
    else
      siteRate[v] = amountOf(ofSite?.(v), () => [
        `the rate of the site ${quoted(siteName(network, v))}`,
        { file },
      ]);
  }
  links.record.forEach((record, link) => {
    const subject = (): [string, Place] => [
      `the rate of ${linkName(network, record)}`,
      placeOf(network, record),
    ];
    if (isBlank(ofRecord?.(record))) unrated.link++;
    else linkRate[link] = amountOf(ofRecord?.(record), subject);
  });
  const without = Object.entries(unrated).flatMap(([noun, count]) =>
    count > 0 ? [counted(count, noun)] : [],
  );
  if (without.length > 0) notes.push(`The rate is 1 for ${without.join(' and ')} without a ${quoted(name)}.`);
  return { siteRate, linkRate };
}
