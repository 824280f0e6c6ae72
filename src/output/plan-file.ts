import { notesOf } from '../documents/heading.js';
import { addedLinks, parallelEntries } from '../documents/plan.js';
import { reasons } from '../explain/reasons.js';
import type { PlanDescription } from '../formats/output/augmented.js';
import { takesDescription, writeNetwork, type FileFormat, type Written } from '../formats/write.js';
import type { Warning } from '../model/instance.js';
import type { LinkOptions } from '../model/network.js';
import type { PlanSubject } from '../model/result.js';
import { Run } from '../model/run.js';
import { describePlan } from '../report/summary.js';
import { counted } from '../text/words.js';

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
  const { network, requirement } = subject.instance;
  const { solution, linkCosts, linkLengths, keepOut } = subject.outcome;
  const { capacity, unit, repeats, seed } = options;
  const description = takesDescription(format) ? briefingOf(subject, new Run({ seed })) : undefined;
  return writeNetwork(network, solution.added, {
    format,
    capacity,
    unit,
    repeats,
    omitted: subject.instance.links.omitted,
    directed: requirement.directed,
    linkCosts,
    linkLengths,
    keepOut,
    description,
  });
}

/** What a build list or a map says of a plan, in the sentences of the text report. */
export function briefingOf({ instance, outcome, minimize }: PlanSubject, run: Run): PlanDescription {
  const { added } = outcome.solution;
  const linkAt = addedLinks(instance, outcome, reasons(instance, added, run, MOST_REASONS, REASON_BUDGET));
  const given = Array.from(added.source.subarray(0, MOST_REASONS), (_, entry) => {
    const { reason, count, required } = linkAt(entry);
    if (!reason && required) return 'It is to be built in any case.';
    return reason && `${count > 1 ? 'With one less' : 'Without it'}, ${reason}`;
  });
  const missing = added.source.length - given.filter(Boolean).length;
  const { headline, promise, advice, proof, cost, stopped } = describePlan(instance, outcome, minimize);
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
    links: instance.links.record.length,
    isPriced: outcome.cost?.unit === 'cost',
    reasons: given,
    parallel: parallelEntries(instance, added),
    notes: [
      ...notesOf(instance),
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
