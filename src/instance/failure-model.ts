/** What can fail, how often, and what is lost then: from the options to a `FailureModel`. */
import { InputError, OptionError, type Place } from '../model/errors.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { FailureModel, Limits, RiskGroup } from '../model/failure-model.js';
import type { Instance } from '../model/instance.js';
import type { AttributeValue, Network } from '../model/network.js';
import { numberOf, SHARE } from '../network/attributes.js';
import { linkName, placeOf } from '../network/capacities.js';
import { shareOf } from '../network/cut-records.js';
import { createRuler } from '../network/lengths.js';
import type { Options } from '../options/types.js';
import { listFailureKinds } from '../options/values.js';
import { option, say, type Message } from '../text/message.js';
import { counted, inFull, listed, quoted, quotedList } from '../text/words.js';
import { findSegments, listSegmentGroups, widenToSegments } from './segments.js';
import { findAttribute, linkTable, requireAttribute, selectSites, siteTable } from './select.js';
import { findOpenTies } from './ties.js';
import { withTiming } from './timing.js';

export function limitsOf({ budget = Infinity, links = Infinity, phases }: Partial<Limits>): Limits {
  return phases ? { budget: phases[phases.length - 1], links, phases } : { budget, links };
}

/** The failure model that validated options name, and how reports speak of it. */
export function measuredBy(
  instance: Omit<Instance, 'withLinks'>,
  options: Options,
): Pick<ExposureInstance, 'links' | 'failureModel' | 'measures'> {
  const notes: Message[] = [];
  const assumed: string[] = [];
  const failureModel = buildFailureModel(instance, options, notes, assumed);
  // Capacities play no part here.
  const links = { ...instance.links, notes: [...instance.links.notes, ...notes], capacityNote: undefined };
  const isTimed = options.repair !== undefined;
  const isYearly = isTimed || options.cutsPerKm !== undefined;
  if (isTimed && options.ties !== undefined && options.switching === undefined)
    assumed.push('A tie is taken to close at once.');
  // Groups may bring rates of their own, and so do the parts of a link in a written plan.
  const rate =
    options.rate ??
    (isYearly ||
    failureModel.groups.some((group) => group.rate !== 1) ||
    (instance.network.recordAttributes.has(SHARE) && !instance.network.uncut)
      ? 'rate'
      : undefined);
  const kinds = listFailureKinds(options.fail);
  const spared = [
    !kinds.includes('links') && !options.valves && 'links',
    (!kinds.includes('sites') || options.valves !== undefined) && 'sites',
    !kinds.includes('risks') && instance.scope.groups.some(({ spots }) => !spots) && 'risk groups',
  ].filter((kind) => kind !== false);
  const unit = `${options.weight?.replace(/(?<=[^isu])s$/, '') ?? 'site'}-${isTimed ? 'hours' : 'outages'} a year`;
  const measures = { weight: options.weight, rate, spared, ...(isYearly && { unit, isTimed, assumed }) };
  return { links: { ...links, notes: [...links.notes, ...assumed] }, failureModel, measures };
}

function buildFailureModel(
  instance: Omit<Instance, 'withLinks'>,
  options: Options,
  notes: Message[],
  assumed: string[],
): FailureModel {
  const { network, links, scope } = instance;
  const { terminals, media, ground } = scope;
  const { valves } = options;
  const kinds = listFailureKinds(options.fail);
  if (valves && kinds.every((kind) => kind === 'sites'))
    throw new OptionError(
      say`with ${option('valves')} segments fail, and not sites; leave out ${option('fail', 'sites')}`,
    );
  if (scope.groups.length === 0 && !valves && kinds.every((kind) => kind === 'risks'))
    throw new OptionError(say`${option('fail', 'risks')} needs risk groups, and there are none`);
  const { siteRate, linkRate, groups } = ratesOf(instance, options, notes, assumed);
  const breakRate = valves && linkRate.slice();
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
  const sources =
    options.sources === undefined
      ? undefined
      : selectSites(network, options.sources, option('sources'), notes);
  const excused = new Set(valves && sources);
  const counts = (v: number): boolean => terminals?.[v] !== 0 && !media?.[v] && !(valves && excused.has(v));
  const hasTies = (options.ties ?? options.switching) !== undefined;
  if (hasTies && !sources)
    notes.push(
      say`The ties count as links. To learn which to close after a failure, give ${option('sources')}.`,
    );
  const model = {
    ...weightsOf(network, options.weight, counts, notes),
    ...(sources && { sources }),
    ...(sources && hasTies && { ties: findOpenTies(instance, sources, notes) }),
    siteRate,
    linkRate,
    // The ground has groups only for the kinds that fail.
    groups: groups.filter(({ spots }) => spots ?? kinds.includes('risks')),
  };
  const [whole, damaged] = breakRate ? withSegments(instance, model, options, breakRate, notes) : [model];
  return options.repair === undefined ? whole : withTiming(instance, whole, options, damaged);
}

/** Segments take the place of links and sites. Each has the sum of its links' rates, or 1 where those have none. */
function withSegments(
  instance: Omit<Instance, 'withLinks'>,
  model: FailureModel,
  { valves = [], rate, cutsPerKm }: Options,
  breakRate: Float64Array,
  notes: Message[],
): [FailureModel, damaged: RiskGroup[]] {
  const segments = findSegments(instance, valves);
  const bySegment = listSegmentGroups(instance, segments);
  const found = bySegment.filter((group) => group !== undefined);
  notes.push(
    `The valves part the network into ${counted(found.length, 'segment that holds', 'segments that hold')} a link.`,
  );
  if (instance.network.ties)
    notes.push('Each tie is taken to have a valve at both ends, so a break in it cuts nothing off.');
  const isRated = (rate ?? cutsPerKm) !== undefined;
  const canBreak = (link: number): boolean => instance.scope.ground?.courses[link].length !== 0;
  const rateOf = (links: Int32Array): number => {
    const pipes = links.filter(canBreak);
    for (const link of links) if (!canBreak(link)) breakRate[link] = 0;
    if (isRated) return pipes.reduce((sum, link) => sum + breakRate[link], 0);
    for (const link of pipes) breakRate[link] = 1 / pipes.length;
    return Math.min(1, pipes.length);
  };
  const groups = [
    ...found.map((group) => ({ ...group, rate: rateOf(group.links) })),
    ...model.groups.map((group) => widenToSegments(group, segments, bySegment)),
  ];
  return [
    {
      ...model,
      siteRate: model.siteRate.fill(0),
      linkRate: model.linkRate.fill(0),
      groups,
      segments,
      breakRate,
    },
    [...found, ...model.groups],
  ];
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
  { network, links, scope: { groups, ground } }: Omit<Instance, 'withLinks'>,
  { rate: name, cutsPerKm, repair, fail, valves }: Options,
  notes: Message[],
  assumed: string[],
): Pick<FailureModel, 'siteRate' | 'linkRate' | 'groups'> {
  const siteRate = new Float64Array(network.ids.count).fill(cutsPerKm === undefined ? 1 : 0);
  const linkRate = new Float64Array(links.record.length).fill(1);
  if ((name ?? cutsPerKm ?? repair) === undefined && !network.recordAttributes.has(SHARE))
    return { siteRate, linkRate, groups };
  const { file } = network;
  const tables = [siteTable(network), linkTable(network)];
  const [ofSite, ofRecord] = tables.map((table) =>
    name === undefined ? undefined : findAttribute(table, name),
  );
  if (name !== undefined && !ofSite && !ofRecord && groups.every(({ rate }) => rate === 1)) {
    const [sites, records] = tables.map(({ attributes }) => quotedList([...attributes.keys()], 30));
    throw new InputError(
      say`nothing has an attribute ${quoted(name)} for ${option('rate')}; the sites have ${sites}, and the links have ${records}`,
      { file },
    );
  }
  const unrated = { site: 0, link: 0 };
  for (let v = 0; v < siteRate.length; v++) {
    if (!ofSite || isBlank(ofSite(v))) unrated.site++;
    else
      siteRate[v] = amountOf(ofSite(v), () => [
        `the rate of the site ${quoted(siteName(network, v))}`,
        { file },
      ]);
  }
  const measure = createRuler(network, ground);
  links.record.forEach((record, link) => {
    const subject = (): [string, Place] => [
      `the rate of ${linkName(network, record)}`,
      placeOf(network, record),
    ];
    if (ofRecord && !isBlank(ofRecord(record)))
      linkRate[link] = amountOf(ofRecord(record), subject) * shareOf(network, record);
    else {
      linkRate[link] = cutsPerKm === undefined ? shareOf(network, record) : cutsPerKm * measure(record, link);
      if (cutsPerKm === undefined || linkRate[link] === 0) unrated.link++;
    }
  });
  const listCounts = (counts: Record<string, number>): string =>
    listed(
      Object.entries(counts).filter(([, count]) => count > 0),
      ([noun, count]) => counted(count, noun),
    );
  if ((cutsPerKm ?? repair) === undefined) {
    if (name !== undefined && unrated.site + unrated.link > 0)
      notes.push(`The rate is 1 for ${listCounts(unrated)} without a ${quoted(name)}.`);
    return { siteRate, linkRate, groups };
  }
  // What lies in one stretch is cut as often as a link of that length.
  const rateOf = ({ spots, isUnrated, rate }: RiskGroup): number => {
    if (cutsPerKm === undefined || !(spots ?? isUnrated)) return rate;
    const stretches = new Set(spots?.flatMap((spot) => ('stretches' in spot ? [...spot.stretches] : [])));
    if (stretches.size > 0 && network.coordinates?.kind !== 'geographic')
      throw new InputError(
        say`${option('cutsPerKm')} needs the lengths of the ways, but the unit of the planar coordinates is unknown; give ${option('crs')}`,
        { file },
      );
    return cutsPerKm * [...stretches].reduce((sum, stretch) => sum + (ground?.length[stretch] ?? 0), 0);
  };
  const rated = groups.map((group) => ({ ...group, rate: rateOf(group) }));
  const kinds = listFailureKinds(fail);
  const counts = {
    site: kinds.includes('sites') && !valves ? unrated.site : 0,
    link: kinds.includes('links') || valves ? unrated.link : 0,
    group: rated.filter(({ spots, isUnrated, rate }) =>
      spots ? cutsPerKm === undefined || rate === 0 : isUnrated && kinds.includes('risks'),
    ).length,
  };
  if (valves && (name ?? cutsPerKm) === undefined)
    assumed.push('No rate was given, so the figures are for one failure a year of each segment and group.');
  else if (counts.site + counts.link + counts.group > 0)
    assumed.push(
      cutsPerKm === undefined
        ? `No rate was given for ${listCounts(counts)}, so the figures are for one failure a year of each.`
        : `The rate is 0 for ${listCounts(counts)} with no rate and no length, so their failures are not counted.`,
    );
  return { siteRate, linkRate, groups: rated };
}
