import { partOf } from '../documents/audit.js';
import { writeFailures } from '../formats/output/failures.js';
import type { SheetColumn } from '../formats/output/workbook.js';
import type { FailureFormat, Written } from '../formats/write.js';
import { membersOf, type Outage } from '../model/exposure.js';
import { allNotes, type AuditAnswer } from '../report/answer.js';
import { describeAudit, describeCutOff, describeEvents } from '../report/audit-words.js';
import { displayNames } from '../report/words.js';
import { spellAll, type Spelling } from '../text/message.js';
import { rounded, tidy } from '../text/words.js';
import { listFindings } from './findings.js';

/** The sites that a row names. All of them, in all rows, can be quadratic. */
const MOST_NAMES = 50;

const roundedLoss = (value: number): number => rounded(value, 'exposure');

/** A row for each single failure, and then for each pair. */
export function writeAuditTable(answer: AuditAnswer, format: FailureFormat, spelling: Spelling): Written {
  const { instance, audit } = answer;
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
    ...listFindings(
      { Network: network.name, Result: headline, Exposure: exposure },
      audit.warnings,
      spelling,
    ),
    ['Sites', network.ids.count] as const,
    ['Links', links.record.length] as const,
    ...spellAll(allNotes(answer), spelling).map((note) => ['Note', note] as const),
  ];
  const membersAt = (row: number): ReturnType<typeof membersOf> => membersOf(links.graph, at(row).events);
  return writeFailures({ network, links, findings, rows: count + pairs.length, columns, membersAt }, format);
}
