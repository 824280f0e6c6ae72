/** The result of `audit` in a planner's words, for the terminal and for pages alike. */
import { protectedSites } from '../instance/scope-words.js';
import type { Audit, ExposureInstance, Outage } from '../model/exposure.js';
import { componentsOf } from '../structures/partition.js';
import { job, option, present, say, sentence, type Message } from '../text/message.js';
import { counted, describeExposure, formatted, listed } from '../text/words.js';
import type { AuditAnswer } from './answer.js';
import { describeChain } from './chain-words.js';
import { gatherChains, oneByOne, type Gathered } from './chains.js';
import { aligned } from './columns.js';
import { describeCutOff, describeEvents } from './events.js';
import { displayNames } from './names.js';
import { describeLeftOut, describeSuggestions, downtimeLines, transferLines } from './supply-words.js';
import { paragraphs, restLine } from './text.js';
import { titleLine, warningLines } from './words.js';

/** What the exposure counts, as a noun phrase. */
export function describeMeasure({
  measures: { weight, rate, spared, unit },
  failureModel,
  scope,
}: ExposureInstance): string {
  const sites = protectedSites(scope) ? 'the protected sites' : 'the sites';
  const lost = `${weight === undefined ? sites : `the ${weight} of ${sites}`} cut off${failureModel.sources ? ' from every source' : ''}`;
  const hasGroups = failureModel.groups.some(({ spots, segment }) => !spots && segment === undefined);
  const kinds = [
    failureModel.segments ? 'segments' : 'links',
    'sites',
    ...(hasGroups ? ['risk groups'] : []),
  ];
  const failing = kinds.filter((kind) => !spared.includes(kind));
  const sum = `summed over all single failures${spared.length > 0 ? ` of ${listed(failing, String)}` : ''}`;
  return `${lost}${unit ? `, in ${unit}` : rate === undefined ? '' : ` times the ${rate}`}, ${sum}`;
}

/** Why an exposure of 0 may not mean that the network is safe, such as `leaves out failures of sites`. */
export function describeUncounted({
  links,
  failureModel,
  measures,
  scope,
}: ExposureInstance): string | undefined {
  const { weight, rate, spared } = measures;
  const matters = (v: number): boolean => scope.terminals?.[v] !== 0 && !scope.media?.[v];
  const { partOf } = componentsOf(links.graph);
  const pieces = new Set(partOf.filter((_, v) => matters(v)));
  for (const source of failureModel.sources ?? []) pieces.delete(partOf[source]);
  const split = failureModel.sources
    ? pieces.size > 0 && 'the sites that reach no source with nothing down'
    : pieces.size > 1 && `that the network is in ${formatted(pieces.size)} pieces already`;
  const hasRateOf0 =
    failureModel.groups.some((group) => group.rate === 0) ||
    (!spared.includes('sites') && failureModel.siteRate.includes(0)) ||
    (!spared.includes('links') &&
      failureModel.linkRate.some((each, link) => each === 0 && links.graph.capacity[link] === 1));
  const weightless = failureModel.weight.filter((each, v) => each === 0 && matters(v)).length;
  const parts = [
    split,
    spared.length > 0 && `failures of ${listed(spared, String)}`,
    rate !== undefined && hasRateOf0 && `failures whose ${rate} is 0`,
    weightless > 0 && `${counted(weightless, 'site')} with 0 for ${weight}`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? `leaves out ${parts.join(', and ')}` : undefined;
}

/** What an exposure of 0 amounts to, as a clause. */
export function describeNoExposure(instance: ExposureInstance): string {
  const uncounted = describeUncounted(instance);
  return uncounted
    ? `the exposure is 0, but it ${uncounted}`
    : `no single failure cuts ${protectedSites(instance.scope) ? 'a protected site' : 'anything'} off, so the exposure is 0`;
}

export function describeAudit(
  instance: ExposureInstance,
  { count, kinds, exposure, at }: Audit,
): { headline: string; worst?: string; exposure?: string } {
  const total = `The exposure is ${describeExposure(exposure)}: ${describeMeasure(instance)}.`;
  if (count === 0 && exposure > 0)
    return { headline: 'No single failure cuts anything off once ties are closed.', exposure: total };
  if (count === 0) return { headline: sentence(describeNoExposure(instance)) };
  let [stretches, junctions, segments] = [0, 0, 0];
  for (let rank = 0; (instance.scope.ground ?? instance.failureModel.segments) && rank < count; rank++) {
    const [event] = at(rank).events;
    const spot = event.kind === 'group' && event.group.spots?.[0];
    if (spot && 'junction' in spot) junctions++;
    else if (spot) stretches++;
    else if (event.kind === 'group' && event.group.segment !== undefined) segments++;
  }
  const parts: [count: number, noun: string, plural?: string][] = [
    [kinds.site, 'site'],
    [kinds.link, 'link'],
    [stretches, 'shared stretch', 'shared stretches'],
    [junctions, 'junction'],
    [segments, 'segment'],
    [kinds.group - stretches - junctions - segments, 'risk group'],
  ];
  const found = parts.filter(([count]) => count > 0);
  const shares = found.map(([count, noun, plural = `${noun}s`], at) => {
    const share =
      found.length === 1
        ? count === 1
          ? 'it is that'
          : 'all are failures'
        : at === 0
          ? counted(count, 'failure')
          : formatted(count);
    return `${share} of ${count === 1 ? `a ${noun}` : plural}`;
  });
  return {
    headline: `${counted(count, 'single failure cuts', 'single failures cut')} something off: ${listed(shares, String, Infinity)}.`,
    worst: `The worst is that of the ${describeEvents(instance, at(0).events, displayNames(instance.network))}, which cuts off ${counted(at(0).sites, 'site')}.`,
    exposure: total,
  };
}

/** The numbers that a table gives for each outage. */
export function harmColumns({
  measures,
}: Pick<ExposureInstance, 'measures'>): { heading: string; of(outage: Outage): number }[] {
  return [
    {
      heading: measures.weight === undefined ? 'cuts off' : measures.weight,
      of: ({ weight }: Outage) => weight,
    },
    measures.weight !== undefined && { heading: 'sites', of: ({ sites }: Outage) => sites },
    measures.rate !== undefined && {
      heading: measures.unit ? 'a year' : 'rate',
      of: ({ frequency }: Outage) => frequency,
    },
    measures.isTimed === true && { heading: 'hours', of: ({ rate, frequency }: Outage) => rate / frequency },
    measures.rate !== undefined && { heading: 'exposure', of: ({ rate, weight }: Outage) => rate * weight },
  ].filter((column) => column !== false);
}

/** @param limit the most rows of each table. With none, chains of failures are not gathered */
export function auditLines(answer: AuditAnswer, limit: number): Message[] {
  const { instance, options, audit } = answer;
  const { headline, exposure } = describeAudit(instance, audit);
  const { count, pairs } = audit;
  const name = displayNames(instance.network);
  const columns = harmColumns(instance);
  const table = (heading: string, length: number, gathered: Iterable<Gathered>): Message[] => {
    const shown: Gathered[] = [];
    for (const row of gathered) if (shown.push(row) >= limit) break;
    const hasChains = shown.some(({ chain }) => chain);
    const spurs = shown.map(({ chain }) => chain && describeChain(instance, chain));
    const rows = shown.map(({ outage, total }, at) => [
      spurs[at]?.name ?? describeEvents(instance, outage.events, name),
      ...columns.map(({ of }) => describeExposure(of(outage))),
      ...(hasChains ? [describeExposure(total)] : []),
      describeCutOff(outage, name, 3),
    ]);
    const headings = [
      heading,
      ...columns.map((column) => column.heading),
      ...(hasChains ? ['in all'] : []),
      '',
    ];
    const lines = aligned([headings, ...rows], [0, headings.length - 1]).flatMap((line, at) => {
      const spur = spurs[at - 1];
      return spur
        ? [
            line,
            `      ${spur.length}; worst at the ${describeEvents(instance, shown[at - 1].outage.events, name)}`,
          ]
        : [line];
    });
    const rest = shown.reduce((left, { chain }) => left - (chain?.ranks.length ?? 1), length);
    return length === 0
      ? []
      : present([...lines, rest > 0 && restLine(`${formatted(rest)} more`, 'audit.csv')]);
  };
  const pairsOpening = pairs?.length
    ? 'The worst pairs of failures, by what they cut off that neither does alone:'
    : 'No two failures together cut off more than they do alone.';
  return paragraphs(
    [titleLine(instance), headline, exposure, ...warningLines(audit.warnings)],
    table('failure', count, limit < Infinity ? gatherChains(instance.links.graph, audit) : oneByOne(audit)),
    transferLines(answer, limit),
    [pairs && pairsOpening],
    pairs
      ? table('failures', pairs.length, oneByOne({ count: pairs.length, at: (rank) => pairs[rank] }))
      : [],
    downtimeLines(answer, limit),
    [describeLeftOut(instance, audit.downtime && options.depth)],
    [
      describeSuggestions(instance, options),
      count > 0 &&
        say`For the links that remove the most exposure: ${job('improve')}, with ${option('budget', 'COST')} or ${option('links', 'N')}`,
    ],
  );
}
