/** The network with the links of a plan, of `augment` or of `improve`. */
import { largestSavings } from '../explain/gains.js';
import { QUICK_REASON, reasons } from '../explain/reasons.js';
import type { PlanDescription } from '../formats/output/augmented.js';
import type { Sheet } from '../formats/output/workbook.js';
import { takesDescription, writeNetwork, type FileFormat, type Written } from '../formats/write.js';
import type { CurvePoint } from '../model/exposure.js';
import { Run } from '../model/run.js';
import { addedIn, allNotes, type PlanAnswer, type ProposalAnswer } from '../report/answer.js';
import { describeGain, describeProposal, spendingOn } from '../report/improvement-words.js';
import { addedLinks, parallelEntries } from '../report/links.js';
import { describePlan } from '../report/summary.js';
import { option, say, spellAll, type Message, type Spelling } from '../text/message.js';
import { counted, rounded } from '../text/words.js';
import { listFindings } from './findings.js';

/** Each reason takes a flow or more, so a huge plan has them for its first entries only. */
const MOST_REASONS = 10_000;

export async function writePlan(
  answer: PlanAnswer | ProposalAnswer,
  format: FileFormat,
  spelling: Spelling,
): Promise<Written> {
  const { network, links, directed } = answer.instance;
  const { capacity, unit, repeats } = answer.options;
  const { linkCosts, linkLengths, keepOut } = 'outcome' in answer ? answer.outcome : answer.proposal;
  return writeNetwork(network, addedIn(answer), {
    format,
    capacity,
    unit,
    repeats,
    omitted: links.omitted,
    directed,
    linkCosts,
    linkLengths,
    keepOut,
    gains: 'proposal' in answer ? answer.proposal.gains : undefined,
    description: takesDescription(format) ? describe(answer, spelling) : undefined,
    failures: format === 'gpkg' ? (await import('./audit-file.js')).tabulateWeakSpots(answer) : undefined,
  });
}

/** What a build list or a map says of a plan, in the sentences of the text report. */
function describe(answer: PlanAnswer | ProposalAnswer, spelling: Spelling): PlanDescription {
  const { instance, options } = answer;
  const run = new Run({ seed: options.seed });
  const { cost, warnings } = 'outcome' in answer ? answer.outcome : answer.proposal;
  const {
    sentences,
    notes = [],
    ...rest
  } = 'outcome' in answer ? planInWords(answer, run) : proposalInWords(answer, run);
  return {
    ...rest,
    findings: listFindings(sentences, warnings, spelling),
    links: instance.links.record.length,
    isPriced: cost?.unit === 'cost',
    parallel: parallelEntries(instance, addedIn(answer)),
    notes: spellAll([...allNotes(answer), ...notes], spelling),
  };
}

interface Words extends Pick<PlanDescription, 'reasons' | 'sheets'> {
  readonly sentences: Record<string, Message | undefined>;
  readonly notes?: readonly Message[];
}

function planInWords(answer: PlanAnswer, run: Run): Words {
  const { instance, outcome } = answer;
  const { added } = outcome.solution;
  const linkAt = addedLinks(instance, outcome, reasons(instance, added, run, MOST_REASONS, QUICK_REASON));
  const given = Array.from(added.source.subarray(0, MOST_REASONS), (_, entry) => {
    const { reason, count, required } = linkAt(entry);
    if (!reason && required) return 'It is to be built in any case.';
    return reason && `${count > 1 ? 'With one less' : 'Without it'}, ${reason}`;
  });
  const missing = added.source.length - given.filter(Boolean).length;
  const { headline, promise, advice, proof, cost, stopped, unchecked } = describePlan(answer);
  return {
    sentences: {
      Result: headline,
      Effect: promise,
      Count: proof,
      Total: cost,
      Search: stopped,
      Check: unchecked,
      Advice: advice,
    },
    reasons: given,
    notes:
      missing > 0
        ? [
            say`No reason was found for ${counted(missing, 'row')} of new links; ${option('all')} looks for each.`,
          ]
        : [],
  };
}

function proposalInWords(answer: ProposalAnswer, run: Run): Words {
  const { instance, proposal } = answer;
  const { headline, measure, proof, cost, stopped } = describeProposal(answer);
  const cuts = largestSavings(instance, proposal.added, run, MOST_REASONS);
  return {
    sentences: { Result: headline, Exposure: measure, Bound: proof, Total: cost, Search: stopped },
    reasons: cuts.map((cut, entry) => describeGain(instance, proposal, entry, cut)),
    sheets: proposal.curve && [curveSheet(proposal.curve)],
  };
}

function curveSheet(curve: readonly CurvePoint[]): Sheet {
  const values: Record<string, (point: CurvePoint) => string | number | undefined> = {
    Limit: ({ limits }) => [limits[spendingOn(curve).limit]].find(Number.isFinite),
    Spent: ({ cost }) => cost && rounded(cost.total),
    Links: ({ added }) => added.source.length,
    Exposure: ({ exposure }) => rounded(exposure.after, 'exposure'),
    'Lower bound': ({ exposure }) => rounded(exposure.lowerBound, 'exposure'),
    Proven: ({ exposure }) => (exposure.optimal ? 'yes' : 'no'),
  };
  const columns = Object.entries(values).map(([name, of]) => ({ name, at: (row: number) => of(curve[row]) }));
  return { name: 'Curve', rows: curve.length, columns };
}
