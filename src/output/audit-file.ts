import { partOf } from '../documents/audit.js';
import { Outages } from '../explain/outages.js';
import { REMAINS, type FailureTable } from '../formats/output/failure-table.js';
import { writeFailures } from '../formats/output/failures.js';
import type { SheetColumn } from '../formats/output/workbook.js';
import { writeNetwork, type FailureFormat, type Written } from '../formats/write.js';
import { prepareAudit, withPlanBuilt } from '../instance/prepare.js';
import { membersOf, type Audit, type ExposureInstance, type Outage } from '../model/exposure.js';
import type { Instance } from '../model/instance.js';
import { Run } from '../model/run.js';
import {
  addedIn,
  allNotes,
  routingIn,
  type AuditAnswer,
  type PlanAnswer,
  type ProposalAnswer,
} from '../report/answer.js';
import { describeAudit } from '../report/audit-words.js';
import { describeCutOff, describeEvents } from '../report/events.js';
import { displayNames } from '../report/names.js';
import { describeLeftOut, describeMean } from '../report/supply-words.js';
import { spellAll, type Spelling } from '../text/message.js';
import { rounded, tidy } from '../text/words.js';
import { listFindings } from './findings.js';
import { listSupplySheets } from './supply-sheets.js';

/** The sites that a row names. All of them, in all rows, can be quadratic. */
const MOST_NAMES = 50;

const roundedLoss = (value: number): number => rounded(value, 'exposure');

export async function writeAuditTable(
  answer: AuditAnswer,
  format: FailureFormat,
  spelling: Spelling,
): Promise<Written> {
  const { instance, audit, options } = answer;
  const { network, links } = instance;
  const failures = tabulateFailures(instance, audit);
  if (format === 'gpkg')
    return writeNetwork(network, addedIn(answer), { ...options, format, omitted: links.omitted, failures });
  const { headline, exposure } = describeAudit(instance, audit);
  const findings = [
    ...listFindings(
      {
        Network: network.name,
        Result: headline,
        Exposure: exposure,
        Downtime: audit.downtime && describeMean(instance, audit.downtime),
        'Left out': describeLeftOut(instance, audit.downtime && options.depth),
      },
      audit.warnings,
      spelling,
    ),
    ['Sites', network.ids.count] as const,
    ['Links', links.record.length] as const,
    ...spellAll(allNotes(answer), spelling).map((note) => ['Note', note] as const),
  ];
  return writeFailures(failures, findings, listSupplySheets(answer), format);
}

/** What `audit` finds before a plan is built, and whether it still does afterwards. */
export function tabulateWeakSpots(answer: PlanAnswer | ProposalAnswer): FailureTable {
  const { options } = answer;
  const instance = 'proposal' in answer ? answer.instance : prepareAudit(answer.instance, options);
  const built = withPlanBuilt(instance, addedIn(answer), routingIn(answer));
  const run = new Run({ seed: options.seed });
  const [before, after] = [instance, built].map(({ links, failureModel }) =>
    new Outages(links.graph, failureModel, run).ranked(),
  );
  const remaining = new Set(
    Array.from({ length: after.count }, (_, rank) => listPlaces(built, after.at(rank))).flat(),
  );
  const table = tabulateFailures(instance, before);
  const remains: SheetColumn = {
    name: REMAINS,
    at: (row) => Number(listPlaces(instance, before.at(row)).some((place) => remaining.has(place))),
  };
  return { ...table, columns: [...table.columns, remains] };
}

/** Where a single failure strikes. What lies together on ways changes with a plan, and the places do not. */
function listPlaces({ scope: { ground } }: Instance, { events: [event] }: Outage): string[] {
  const stretches = (some: Iterable<number> = []): string[] => Array.from(some, (each) => `stretch ${each}`);
  if (event.kind === 'site')
    return [ground ? `junction ${ground.junctionOf[event.site]}` : `site ${event.site}`];
  if (event.kind === 'link') return [`link ${event.link}`, ...stretches(ground?.courses[event.link])];
  const { spots, name } = event.group;
  return (
    spots?.flatMap((spot) =>
      'junction' in spot ? `junction ${spot.junction}` : stretches(spot.stretches),
    ) ?? [`group ${name}`]
  );
}

/** A row for each single failure, and then for each pair. */
function tabulateFailures(instance: ExposureInstance, audit: Omit<Audit, 'notes'>): FailureTable {
  const { network, links } = instance;
  const { count, pairs = [] } = audit;
  const name = displayNames(network);
  const at = (row: number): Outage => (row < count ? audit.at(row) : pairs[row - count]);
  const id = (field: string): SheetColumn => ({
    name: field,
    at: (row) =>
      row < count ? (partOf(instance, at(row).events[0]) as Record<string, string>)[field] : undefined,
  });
  const columns: SheetColumn[] = [
    { name: 'rank', at: (row) => 1 + (row < count ? row : row - count) },
    { name: 'kind', at: (row) => (row < count ? at(row).events[0].kind : 'pair') },
    { name: 'failure', at: (row) => describeEvents(instance, at(row).events, name) },
    { name: 'cut_off', at: (row) => roundedLoss(at(row).weight) },
    { name: 'site_count', at: (row) => at(row).sites },
    { name: 'rate', at: (row) => tidy(at(row).frequency) },
    ...(instance.measures.isTimed
      ? [{ name: 'hours', at: (row: number) => tidy(at(row).rate / at(row).frequency) }]
      : []),
    { name: 'exposure', at: (row) => roundedLoss(at(row).rate * at(row).weight) },
    ...['site', 'source', 'target', 'group'].map(id),
    { name: 'sites_cut_off', wraps: true, at: (row) => describeCutOff(at(row), name, MOST_NAMES) },
  ];
  const membersAt = (row: number): ReturnType<typeof membersOf> => membersOf(at(row).events);
  return { network, links, rows: count + pairs.length, columns, membersAt };
}
