import { reasons } from '../explain/reasons.js';
import type { Briefing } from '../formats/output/augmented.js';
import { takesBriefing, writeNetwork, type FileFormat, type Written } from '../formats/write.js';
import type { LinkOptions } from '../model/network.js';
import { Run } from '../model/run.js';
import type { Warning } from '../model/study.js';
import { counted } from '../model/words.js';
import type { PlanSubject } from '../picture/subject.js';
import { notesOf } from '../report/heading.js';
import { parallelEntries, addedLinks } from '../report/plan.js';
import { describePlan } from '../report/summary.js';

/** Each reason takes a flow or more, so a huge plan has them for its first entries only. */
export const MOST_REASONS = 10_000;
/** Arcs to look at for each. */
const REASON_BUDGET = 200_000;

/** The files of `-o` and of the workbench: the network with the plan's links. */
export function writePlan(
  subject: PlanSubject,
  format: FileFormat,
  options: LinkOptions & { seed?: number },
): Promise<Written> {
  const { network, requirement } = subject.study;
  const { solution, linkCosts, linkLengths, keepOut } = subject.outcome;
  const { capacity, unit, repeats, seed } = options;
  const briefing = takesBriefing(format) ? briefingOf(subject, new Run({ seed })) : undefined;
  return writeNetwork(network, solution.added, {
    format,
    capacity,
    unit,
    repeats,
    omitted: subject.study.links.omitted,
    directed: requirement.directed,
    linkCosts,
    linkLengths,
    keepOut,
    briefing,
  });
}

/** What a build list or a map says of a plan, in the sentences of the text report. */
export function briefingOf({ study, outcome, minimize }: PlanSubject, run: Run): Briefing {
  const { added } = outcome.solution;
  const linkAt = addedLinks(study, outcome, reasons(study, added, run, MOST_REASONS, REASON_BUDGET));
  const given = Array.from(added.source.subarray(0, MOST_REASONS), (_, entry) => {
    const { reason, count, required } = linkAt(entry);
    if (!reason && required) return 'It is to be built in any case.';
    return reason && `${count > 1 ? 'With one less' : 'Without it'}, ${reason}`;
  });
  const missing = added.source.length - given.filter(Boolean).length;
  const { headline, promise, advice, proof, cost, stopped } = describePlan(study, outcome, minimize);
  const findings = findingsOf(
    {
      Result: headline,
      Effect: promise,
      Count: proof,
      Total: cost,
      Search: stopped,
      Advice: advice,
    },
    outcome.warnings,
  );
  return {
    findings,
    links: study.links.record.length,
    isPriced: outcome.cost?.unit === 'cost',
    reasons: given,
    parallel: parallelEntries(study, added),
    notes: [
      ...notesOf(study),
      ...outcome.notes,
      ...(missing > 0
        ? [`No reason was found for ${counted(missing, 'row')} of new links; --all looks for each.`]
        : []),
    ],
  };
}

/** The sentences that there are, under their headings, with the warnings right after the result. */
export function findingsOf(
  sentences: Record<string, string | undefined>,
  warnings: readonly Warning[] = [],
): [string, string][] {
  const warning = warnings.map(({ message }) => message).join(' ');
  return Object.entries(sentences)
    .flatMap((finding) => (finding[0] === 'Result' ? [finding, ['Warning', warning]] : [finding]))
    .filter((finding): finding is [string, string] => Boolean(finding[1]));
}
