/** The network with the links of a plan, of `augment` or of `improve`. */
import { largestSavings } from '../explain/gains.js';
import { QUICK_REASON, reasons } from '../explain/reasons.js';
import type { PlanDescription } from '../formats/output/augmented.js';
import type { Sheet } from '../formats/output/workbook.js';
import { takesDescription, writeNetwork, type FileFormat, type Written } from '../formats/write.js';
import type { Programme, CurvePoint } from '../model/exposure.js';
import { Run } from '../model/run.js';
import {
  addedIn,
  allNotes,
  planIn,
  routingIn,
  type PlanAnswer,
  type ProposalAnswer,
  type Remainder,
} from '../report/answer.js';
import { describeGain, describeProposal, spendingOn } from '../report/improvement-words.js';
import { addedLinks, parallelEntries } from '../report/links.js';
import { describeCutOff, describeEvents } from '../report/events.js';
import { listMainWays, sumByWay } from '../report/routes.js';
import { displayNames } from '../report/names.js';
import type { Ground } from '../model/ground.js';
import type { Itemized } from '../model/itemized.js';
import { describeFlaw, describePlan } from '../report/summary.js';
import { option, say, spellAll, type Message, type Spelling } from '../text/message.js';
import { counted, listed, rounded } from '../text/words.js';
import { withAssumedRoutes } from './assumed-routes.js';
import { listFindings } from './findings.js';

/** Each reason takes a flow or more, so a huge plan has them for its first entries only. */
const MOST_REASONS = 10_000;
/** The sites that a row names. */
const MOST_NAMES = 50;

export async function writePlan(
  answer: PlanAnswer | ProposalAnswer,
  format: FileFormat,
  spelling: Spelling,
): Promise<Written> {
  const { links, directed } = answer.instance;
  const { capacity, unit, repeats } = answer.options;
  const { linkCosts, linkLengths, keepOut } = planIn(answer);
  return writeNetwork(withAssumedRoutes(answer.instance), addedIn(answer), {
    format,
    capacity,
    unit,
    repeats,
    omitted: links.omitted,
    directed,
    linkCosts,
    linkLengths,
    keepOut,
    routing: routingIn(answer),
    gains: 'proposal' in answer ? answer.proposal.gains : undefined,
    phases: 'proposal' in answer ? answer.proposal.programme?.phaseOf.map((phase) => phase + 1) : undefined,
    description: takesDescription(format) ? describe(answer, spelling) : undefined,
    failures: format === 'gpkg' ? (await import('./audit-file.js')).tabulateWeakSpots(answer) : undefined,
  });
}

/** What a build list or a map says of a plan, in the sentences of the text report. */
function describe(answer: PlanAnswer | ProposalAnswer, spelling: Spelling): PlanDescription {
  const { instance, options } = answer;
  const run = new Run({ seed: options.seed });
  const plan = planIn(answer);
  const { cost, warnings } = plan;
  const {
    sentences,
    notes = [],
    ...rest
  } = 'outcome' in answer ? planInWords(answer, run) : proposalInWords(answer, run);
  const { ground } = instance.scope;
  const { network, links } = instance.base ?? instance;
  return {
    ...rest,
    findings: listFindings(sentences, warnings, spelling),
    sites: network.ids.count,
    links: links.record.length,
    isPriced: cost?.unit === 'cost',
    currency: cost?.unit === 'cost' ? options.currency : undefined,
    parallel: ground ? new Uint8Array() : parallelEntries(instance, addedIn(answer)),
    ways: ground && listWays(ground, plan),
    notes: spellAll([...allNotes(answer), ...notes], spelling),
  };
}

function listWays(ground: Ground, { routing, linkLengths }: Itemized): PlanDescription['ways'] {
  return routing?.courses.map((course, entry) => {
    const lengths = sumByWay(ground, course, 'kind');
    const rest = course.reduce((left, stretch) => left - ground.length[stretch], linkLengths?.[entry] ?? 0);
    if (rest > 1e-6) lengths.set('lead-ins', rest);
    return { names: listMainWays(ground, course).join('; '), lengths };
  });
}

interface Words extends Pick<PlanDescription, 'reasons' | 'sheets'> {
  readonly sentences: Record<string, Message | undefined>;
  readonly notes?: readonly Message[];
}

function planInWords(answer: PlanAnswer, run: Run): Words {
  const { instance, outcome, remainder } = answer;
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
    sheets: remainder && [remainderSheet(remainder)],
    notes:
      missing > 0 && !outcome.routing
        ? [
            say`No reason was found for ${counted(missing, 'row')} of new links; ${option('all')} looks for each.`,
          ]
        : [],
  };
}

function remainderSheet({ instance, audit, apart, failure }: Remainder): Sheet {
  const name = displayNames(instance.network);
  const rows = Array.from({ length: audit.count }, (_, rank): (string | number)[] => {
    const outage = audit.at(rank);
    return [
      describeEvents(instance, outage.events, name),
      outage.sites,
      describeCutOff(outage, name, MOST_NAMES),
    ];
  });
  if (apart.length > 0)
    rows.unshift(['none: apart as it stands', apart.length, listed(apart, name, MOST_NAMES)]);
  if (rows.length === 0 && failure) rows.push([describeFlaw(instance, failure)]);
  const columns = ['Failure', 'Sites cut off', 'Which'].map((name, at) => ({
    name,
    wraps: at !== 1,
    at: (row: number) => rows[row][at],
  }));
  return { name: 'Still exposed', rows: rows.length, columns };
}

function proposalInWords(answer: ProposalAnswer, run: Run): Words {
  const { instance, proposal } = answer;
  const { headline, measure, proof, cost, stopped } = describeProposal(answer);
  const cuts = largestSavings(instance, proposal.added, run, MOST_REASONS);
  return {
    sentences: { Result: headline, Exposure: measure, Bound: proof, Total: cost, Search: stopped },
    reasons: cuts.map((cut, entry) => describeGain(instance, proposal, entry, cut)),
    sheets: proposal.programme
      ? [phaseSheet(proposal.programme)]
      : proposal.curve && [curveSheet(proposal.curve)],
  };
}

function phaseSheet({ phases }: Programme): Sheet {
  const values: Record<string, (row: number) => number> = {
    'By phase': (row) => row + 1,
    Budget: (row) => phases[row].budget,
    Spent: (row) => rounded(phases[row].cost),
    Links: (row) => phases[row].total,
    Exposure: (row) => rounded(phases[row].exposure, 'exposure'),
  };
  return {
    name: 'Phases',
    rows: phases.length,
    columns: Object.entries(values).map(([name, at]) => ({ name, at })),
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
