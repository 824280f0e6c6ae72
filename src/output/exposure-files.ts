/** The files of `-o` for `audit` and `improve`. */
import { partOf, tidy } from '../documents/audit.js';
import { notesOf } from '../documents/heading.js';
import { parallelEntries } from '../documents/plan.js';
import { largestSavings } from '../explain/gains.js';
import type { PlanDescription } from '../formats/output/augmented.js';
import { writeFailures } from '../formats/output/failures.js';
import type { Sheet, SheetColumn } from '../formats/output/workbook.js';
import {
  takesDescription,
  writeNetwork,
  type FailureFormat,
  type FileFormat,
  type Written,
} from '../formats/write.js';
import { membersOf, type CurvePoint, type Outage } from '../model/exposure.js';
import type { LinkOptions } from '../model/network.js';
import type { AuditSubject, ProposalSubject } from '../model/result.js';
import { Run } from '../model/run.js';
import { describeAudit, describeCutOff, describeEvents } from '../report/audit-words.js';
import { describeGain, describeProposal } from '../report/improvement-words.js';
import { displayNames } from '../report/words.js';
import { rounded } from '../text/words.js';
import { findingsOf, MOST_REASONS } from './plan-file.js';

/** The sites that a row names. All of them, in all rows, can be quadratic. */
const MOST_NAMES = 50;

const roundedLoss = (value: number): number => rounded(value, 'exposure');

/** A row for each single failure, and then for each pair. */
export function writeAuditTable({ instance, audit }: AuditSubject, format: FailureFormat): Written {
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
    { name: 'rate', at: (row) => tidy(at(row).rate) },
    { name: 'exposure', at: (row) => roundedLoss(at(row).rate * at(row).weight) },
    ...['site', 'source', 'target', 'group'].map(id),
    { name: 'sites_cut_off', wraps: true, at: (row) => describeCutOff(at(row), name, MOST_NAMES) },
  ];
  const { headline, exposure } = describeAudit(instance, audit);
  const findings = [
    ...findingsOf({ Network: network.name, Result: headline, Exposure: exposure }, audit.warnings),
    ['Sites', network.ids.count] as const,
    ['Links', links.record.length] as const,
    ...[...notesOf(instance), ...audit.notes].map((note) => ['Note', note] as const),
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
  const description = takesDescription(format) ? briefingOn(subject) : undefined;
  return writeNetwork(subject.instance.network, added, {
    format,
    capacity,
    unit,
    repeats,
    omitted: subject.instance.links.omitted,
    linkCosts,
    linkLengths,
    keepOut,
    gains,
    description,
  });
}

function briefingOn({ instance, proposal }: ProposalSubject): PlanDescription {
  const { headline, measure, proof, cost, stopped } = describeProposal(instance, proposal);
  const cuts = largestSavings(instance, proposal.added, new Run(), MOST_REASONS);
  return {
    findings: findingsOf(
      { Result: headline, Exposure: measure, Bound: proof, Total: cost, Search: stopped },
      proposal.warnings,
    ),
    links: instance.links.record.length,
    isPriced: proposal.cost?.unit === 'cost',
    reasons: cuts.map((cut, entry) => describeGain(instance, proposal, entry, cut)),
    parallel: parallelEntries(instance, proposal.added),
    sheets: proposal.curve && [curveSheet(proposal.curve)],
    notes: [...notesOf(instance), ...proposal.notes],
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
