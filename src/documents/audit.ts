/** The result of `audit` as its JSON document. */
import type { Event, ExposureInstance, Outage } from '../model/exposure.js';
import type { Instance } from '../model/instance.js';
import { allNotes, type AuditAnswer } from '../report/answer.js';
import { describeLeftOut } from '../report/supply-words.js';
import { spellAll } from '../text/message.js';
import { tidy } from '../text/words.js';
import type { AuditResult } from './exposure-types.js';
import type { FailedPart, Harm } from './types.js';
import { networkHeading, spellWarnings, type Style } from './heading.js';
import { encodeAll, JsonBytes, type LongList } from './json-bytes.js';

const [SITE, SOURCE, TARGET, CUT_OFF, END] = encodeAll(
  '{"kind":"site","site":',
  '{"kind":"link","source":',
  ',"target":',
  ',"cutOff":',
  '}',
);

/** @param named how many of the first rows list the sites that they cut off */
export function auditDocument(answer: AuditAnswer, named: number, { spelling, list }: Style): AuditResult {
  const { instance, options, audit } = answer;
  const { unit } = instance.measures;
  const suggested = instance.network.conventions?.suggested;
  const pairs = audit.pairs?.map((pair, rank) => ({
    failures: pair.events.map((event) => partOf(instance, event)),
    ...harmOf(instance, pair, rank < named),
  }));
  return {
    ...networkHeading(instance, options),
    exposure: tidy(audit.exposure),
    ...(unit && { unit, leftOut: describeLeftOut(instance, audit.downtime && options.depth) }),
    failures: list(failureList(answer, named)),
    ...(pairs && { pairs }),
    ...writeSupply(answer, named, list),
    ...(suggested && { suggested }),
    ...spellWarnings(audit.warnings, spelling),
    notes: spellAll(allNotes(answer), spelling),
  };
}

function writeSupply(
  { instance, audit: { transfers, downtime } }: AuditAnswer,
  named: number,
  list: Style['list'],
): Pick<AuditResult, 'switching' | 'availability' | 'mean'> {
  const { ids } = instance.network;
  const { source, target } = instance.links.graph;
  return {
    ...(transfers && {
      switching: list({
        length: transfers.count,
        at(rank) {
          const { event, weight, rate, exposure, ties } = transfers.at(rank);
          return {
            ...partOf(instance, event),
            restored: weight,
            rate: tidy(rate),
            exposure: tidy(exposure),
            ...(rank < Math.max(named, transfers.affordable) && {
              ties: ties().map((link) => ({ source: ids.at(source[link]), target: ids.at(target[link]) })),
            }),
          };
        },
      }),
    }),
    ...(downtime && {
      mean: { outages: tidy(downtime.mean.outages), hours: tidy(downtime.mean.hours) },
      availability: list({
        length: downtime.sites.length,
        at(rank) {
          const v = downtime.sites[rank];
          return { site: ids.at(v), outages: tidy(downtime.outages[v]), hours: tidy(downtime.hours[v]) };
        },
      }),
    }),
  };
}

function failureList({ instance, audit }: AuditAnswer, named: number): LongList<FailedPart & Harm> {
  const { source, target } = instance.links.graph;
  const at = (rank: number): FailedPart & Harm => {
    const outage = audit.at(rank);
    return Object.assign(partOf(instance, outage.events[0]), harmOf(instance, outage, rank < named));
  };
  const write = (out: JsonBytes, rank: number): void => {
    const {
      events: [event],
      weight,
    } = audit.at(rank);
    if (event.kind === 'group') return out.text(JSON.stringify(at(rank)));
    out.bytes(event.kind === 'site' ? SITE : SOURCE);
    out.id(event.kind === 'site' ? event.site : source[event.link]);
    if (event.kind === 'link') {
      out.bytes(TARGET);
      out.id(target[event.link]);
    }
    out.bytes(CUT_OFF);
    out.count(weight);
    out.bytes(END);
  };
  const isPlain =
    instance.measures.weight === undefined && instance.measures.rate === undefined && named === 0;
  return { length: audit.count, at, ...(isPlain && { write }) };
}

export function partOf({ network: { ids }, links: { graph } }: Instance, event: Event): FailedPart {
  if (event.kind === 'site') return { kind: 'site', site: ids.at(event.site) };
  if (event.kind === 'group') return { kind: 'group', group: event.group.name };
  return { kind: 'link', source: ids.at(graph.source[event.link]), target: ids.at(graph.target[event.link]) };
}

export function harmOf(
  { network, measures }: Pick<ExposureInstance, 'network' | 'measures'>,
  outage: Outage,
  isNamed: boolean,
): Harm {
  const harm: Harm = { cutOff: outage.weight };
  if (measures.weight !== undefined) harm.siteCount = outage.sites;
  if (measures.rate !== undefined) {
    harm.rate = tidy(outage.frequency);
    if (measures.isTimed) harm.hours = tidy(outage.rate / outage.frequency);
    harm.exposure = tidy(outage.rate * outage.weight);
  }
  if (isNamed) harm.sites = Array.from(outage.cutOff(), (v) => network.ids.at(v));
  return harm;
}
