/** The files of `-o` for `audit` and `improve`. */
import { largestSavings } from '../explain/gains.js';
import type { Briefing } from '../formats/output/augmented.js';
import { writeFailures } from '../formats/output/failures.js';
import type { Sheet, SheetColumn } from '../formats/output/workbook.js';
import {
  takesBriefing,
  writeNetwork,
  type FailureFormat,
  type FileFormat,
  type Written,
} from '../formats/write.js';
import { membersOf, type CurvePoint, type Outage } from '../model/audit.js';
import type { LinkOptions } from '../model/network.js';
import { Run } from '../model/run.js';
import { rounded } from '../model/words.js';
import type { AuditSubject, ProposalSubject } from '../picture/subject.js';
import { partOf, tidy } from '../report/audit.js';
import { describeAudit, describeCutOff, describeEvents } from '../report/audit-words.js';
import { notesOf } from '../report/heading.js';
import { describeGain, describeProposal } from '../report/improvement-words.js';
import { parallelEntries } from '../report/plan.js';
import { displayNames } from '../report/words.js';
import { findingsOf, MOST_REASONS } from './briefing.js';

/** The sites that a row names. All of them, in all rows, can be quadratic. */
const MOST_NAMES = 50;

const roundedLoss = (value: number): number => rounded(value, 'exposure');

/** A row for each single failure, and then for each pair. */
export function writeAuditTable({ study, audit }: AuditSubject, format: FailureFormat): Written {
  const { network, links } = study;
  const { count, pairs = [] } = audit;
  const name = displayNames(network);
  const at = (row: number): Outage => (row < count ? audit.at(row) : pairs[row - count]);
  const id = (field: string): SheetColumn => ({
    name: field,
    at: (row) =>
      row < count ? (partOf(study, at(row).events[0]) as Record<string, string>)[field] : undefined,
  });
  const columns: SheetColumn[] = [
    { name: 'rank', at: (row) => 1 + (row < count ? row : row - count) },
    { name: 'kind', at: (row) => (row < count ? at(row).events[0].kind : 'pair') },
    { name: 'failure', at: (row) => describeEvents(study, at(row).events, name) },
    { name: 'cut_off', at: (row) => roundedLoss(at(row).weight) },
    { name: 'site_count', at: (row) => at(row).sites },
    { name: 'rate', at: (row) => tidy(at(row).rate) },
    { name: 'exposure', at: (row) => roundedLoss(at(row).rate * at(row).weight) },
    ...['site', 'source', 'target', 'group'].map(id),
    { name: 'sites_cut_off', wraps: true, at: (row) => describeCutOff(at(row), name, MOST_NAMES) },
  ];
  const { headline, exposure } = describeAudit(study, audit);
  const findings = [
    ...findingsOf({ Network: network.name, Result: headline, Exposure: exposure }, audit.warnings),
    ['Sites', network.ids.count] as const,
    ['Links', links.record.length] as const,
    ...[...notesOf(study), ...audit.notes].map((note) => ['Note', note] as const),
  ];
  const membersAt = (row: number): ReturnType<typeof membersOf> => membersOf(links.graph, at(row).events);
  return writeFailures({ network, links, findings, rows: count + pairs.length, columns, membersAt }, format);
}

/** The network with the new links, each with its place in the order and its gain. */
export function writeProposal(
  subject: ProposalSubject,
  format: FileFormat,
  options: LinkOptions,
): Promise<Written> {
  const { added, linkCosts, linkLengths, keepOut, gains } = subject.proposal;
  const { capacity, unit, repeats } = options;
  const briefing = takesBriefing(format) ? briefingOn(subject) : undefined;
  return writeNetwork(subject.study.network, added, {
    format,
    capacity,
    unit,
    repeats,
    omitted: subject.study.links.omitted,
    linkCosts,
    linkLengths,
    keepOut,
    gains,
    briefing,
  });
}

function briefingOn({ study, proposal }: ProposalSubject): Briefing {
  const { headline, measure, proof, cost, stopped } = describeProposal(study, proposal);
  const cuts = largestSavings(study, proposal.added, new Run(), MOST_REASONS);
  return {
    findings: findingsOf(
      { Result: headline, Exposure: measure, Bound: proof, Total: cost, Search: stopped },
      proposal.warnings,
    ),
    links: study.links.record.length,
    isPriced: proposal.cost?.unit === 'cost',
    reasons: cuts.map((cut, entry) => describeGain(study, proposal, entry, cut)),
    parallel: parallelEntries(study, proposal.added),
    sheets: proposal.curve && [curveSheet(proposal.curve)],
    notes: [...notesOf(study), ...proposal.notes],
  };
}

function curveSheet(curve: readonly CurvePoint[]): Sheet {
  const values: Record<string, (point: CurvePoint) => string | number | undefined> = {
    Limit: ({ limits }) => Object.values(limits).find(Number.isFinite),
    Spent: ({ cost }) => cost && rounded(cost.total),
    Links: ({ added }) => added.source.length,
    Exposure: ({ exposure }) => roundedLoss(exposure.after),
    'Lower bound': ({ exposure }) => roundedLoss(exposure.lowerBound),
    Proven: ({ exposure }) => (exposure.optimal ? 'yes' : 'no'),
  };
  const columns = Object.entries(values).map(([name, of]) => ({ name, at: (row: number) => of(curve[row]) }));
  return { name: 'Curve', rows: curve.length, columns };
}
