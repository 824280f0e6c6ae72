/** What an audit and a plan of `improve` add to a scene. */
import { largestSavings } from '../../explain/gains.js';
import {
  membersOf,
  type Audit,
  type CurvePoint,
  type Downtime,
  type Event,
  type ExposureInstance,
  type Transfers,
} from '../../model/exposure.js';
import type { Instance } from '../../model/instance.js';
import type { Run } from '../../model/run.js';
import type { AuditAnswer, ProposalAnswer } from '../../report/answer.js';
import { harmColumns } from '../../report/audit-words.js';
import { describeChain } from '../../report/chain-words.js';
import { gatherChains } from '../../report/chains.js';
import { describeCutOff, describeEvents } from '../../report/events.js';
import { listFailure } from '../../report/failure.js';
import { curveTable, describeGain, spendingOn } from '../../report/improvement-words.js';
import { displayNames } from '../../report/names.js';
import { describeAvailability, describeTies } from '../../report/supply-words.js';
import { describeExposure } from '../../text/words.js';
import { MOST_PARTS, type Excerpt } from './excerpt.js';
import type { Link, Plot, Ranking, WeakSpot, Witness } from './scene.js';

/** The rows of a page's table of single failures. */
const MOST_ROWS = 2000;

/** The sites that the worst failures strike, which an excerpt must keep. */
export function focusOf({ instance, audit }: AuditAnswer): number[] {
  const { graph } = instance.links;
  return Array.from({ length: Math.min(audit.count, 100) }, (_, rank) =>
    membersOf(audit.at(rank).events),
  ).flatMap(({ sites, links }) => [
    ...sites,
    ...links.flatMap((link) => [graph.source[link], graph.target[link]]),
  ]);
}

export function rankOutages({ instance, audit }: AuditAnswer, excerpt: Excerpt): Ranking[] {
  const { pairs = [], transfers, downtime } = audit;
  return [
    withChains(buildRanking('Weak spots', instance, audit, excerpt), instance, audit),
    buildRanking('Pairs', instance, { count: pairs.length, at: (rank) => pairs[rank] }, excerpt),
    ...(transfers ? [rankTransfers(instance, transfers, excerpt)] : []),
    ...(downtime ? [rankDowntime(instance, downtime, excerpt)] : []),
  ];
}

function withChains(ranking: Ranking, instance: Instance, audit: Audit): Ranking {
  const spots = [...ranking.spots];
  for (const { rank, chain, total } of gatherChains(instance.links.graph, audit)) {
    if (rank >= spots.length) break;
    if (!chain) continue;
    const others = chain.ranks.filter((other) => other !== rank && other < spots.length);
    spots[rank] = {
      ...spots[rank],
      chain: { ...describeChain(instance, chain), total: describeExposure(total), others },
    };
  }
  return { ...ranking, spots };
}

function rankTransfers(
  instance: ExposureInstance,
  { count, affordable, at }: Transfers,
  excerpt: Excerpt,
): Ranking {
  const name = displayNames(instance.network);
  const isTimed = instance.failureModel.timing?.switching !== undefined;
  const harmAt = (rank: number): number => (isTimed ? at(rank).exposure : at(rank).rate * at(rank).weight);
  const spots: WeakSpot[] = [];
  for (let rank = 0, parts = 0; rank < Math.min(count, affordable, MOST_ROWS) && parts < MOST_PARTS; rank++) {
    const { event, weight, exposure, unswitched, ties } = at(rank);
    parts += unswitched.sites;
    spots.push({
      ...locateFailure(instance, [event], [...unswitched.cutOff()], excerpt),
      name: describeEvents(instance, [event], name),
      figures: (isTimed ? [weight, exposure] : [weight]).map(describeExposure),
      share: shareOf(harmAt(rank), harmAt(0)),
      words: `Close ${describeTies(instance, ties())}. Cut off until then: ${describeCutOff(unswitched, name, 12)}.`,
    });
  }
  const headings = [`${instance.measures.weight ?? 'sites'} back`, ...(isTimed ? ['exposure'] : [])];
  return { title: 'Ties', headings, spots, unlisted: count - spots.length };
}

function rankDowntime(
  instance: ExposureInstance,
  { sites, outages, hours }: Downtime,
  excerpt: Excerpt,
): Ranking {
  const name = displayNames(instance.network);
  const spots = Array.from(sites.subarray(0, MOST_ROWS), (site) => ({
    ...locateFailure(instance, [{ kind: 'site', site }], [], excerpt),
    name: name(site),
    figures: [outages[site], hours[site]].map(describeExposure),
    share: shareOf(hours[site], hours[sites[0]]),
    words: `It is ${describeAvailability(hours[site])} available.`,
  }));
  return {
    title: 'Downtime',
    isOfSites: true,
    headings: ['outages a year', 'hours a year'],
    spots,
    unlisted: sites.length - spots.length,
  };
}

function shareOf(harm: number, worst: number): number {
  return Number((harm / worst || 0).toPrecision(3));
}

function locateFailure(
  { links: { graph } }: Instance,
  events: readonly Event[],
  cutOff: number[],
  excerpt: Excerpt,
): Witness {
  const { sites, links } = membersOf(events);
  const failed = links.map((index) => ({
    source: graph.source[index],
    target: graph.target[index],
    capacity: graph.capacity[index],
    added: false,
    index,
  }));
  const [group] = events.flatMap((event) => (event.kind === 'group' ? event.group : []));
  return excerpt.witnessOf({ down: sites, links: failed, group, cutOff });
}

export function rankRemainder(
  instance: Instance,
  audit: Pick<Audit, 'count' | 'at'>,
  excerpt: Excerpt,
): Ranking {
  return buildRanking('Still exposed', instance, audit, excerpt);
}

function buildRanking(
  title: string,
  instance: Instance | ExposureInstance,
  { count, at }: Pick<Audit, 'count' | 'at'>,
  excerpt: Excerpt,
): Ranking {
  const name = displayNames(instance.network);
  const columns = harmColumns('measures' in instance ? instance : { measures: { spared: [] } });
  const harmAt = (rank: number): number => at(rank).rate * at(rank).weight;
  const spots: WeakSpot[] = [];
  // Finding the sites that are drawn takes as long as listing all of them.
  for (let rank = 0, parts = 0; rank < Math.min(count, MOST_ROWS) && parts < MOST_PARTS; rank++) {
    const outage = at(rank);
    parts += outage.sites;
    spots.push({
      ...locateFailure(instance, outage.events, [...outage.cutOff(), ...(outage.anyway ?? [])], excerpt),
      name: describeEvents(instance, outage.events, name),
      figures: columns.map(({ of }) => describeExposure(of(outage))),
      share: shareOf(harmAt(rank), harmAt(0)),
      words: `${outage.events.length > 1 ? 'Cut off only by both' : 'Cut off'}: ${describeCutOff(outage, name, 12)}.`,
    });
  }
  return { title, headings: columns.map(({ heading }) => heading), spots, unlisted: count - spots.length };
}

/** For each new link that is drawn, its gain and the largest failure that it guards against. */
export function gainsOf(
  { instance, proposal }: ProposalAnswer,
  excerpt: Excerpt,
  run: Run,
): Map<number, Partial<Link>> {
  const { added, gains, programme } = proposal;
  const drawn = [...excerpt.linkOfEntry.keys()];
  const cuts = largestSavings(instance, added, run, (drawn.at(-1) ?? -1) + 1);
  let parts = 0;
  return new Map(
    drawn.map((entry) => {
      const cut = cuts[entry];
      const fits = cut && (parts += cut.inner.length) < MOST_PARTS;
      const guards = fits ? excerpt.witnessOf(listFailure(instance, cut)) : undefined;
      const reason = describeGain(instance, proposal, entry, cut);
      return [
        entry,
        {
          gain: describeExposure(gains[entry]),
          phase: programme && String(programme.phaseOf[entry] + 1),
          reason,
          guards,
        },
      ];
    }),
  );
}

export function plotCurve(curve: readonly CurvePoint[], currency?: string, chosen?: CurvePoint): Plot {
  const { unit, of } = spendingOn(curve);
  return {
    axis:
      { links: 'New links', km: 'Length built (km)', distance: 'Length built' }[unit] ??
      (currency ? `Money spent (${currency})` : 'Money spent'),
    points: curve.map((point) => ({
      x: of(point),
      y: point.exposure.after,
      ...(!point.exposure.optimal && { bound: point.exposure.lowerBound }),
    })),
    plan: chosen && { x: of(chosen), y: chosen.exposure.after },
    table: curveTable(curve, currency),
  };
}
