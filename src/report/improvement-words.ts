/** The result of `improve` in a planner's words, for the terminal and for pages alike. */
import type { Cut } from '../model/cut.js';
import type { CurvePoint, ExposureInstance, Programme } from '../model/exposure.js';
import type { Axis, Improvement } from '../model/failure-model.js';
import type { Message } from '../text/message.js';
import { counted, describeAmount, describeExposure, formatted } from '../text/words.js';
import type { ProposalAnswer, Reasons } from './answer.js';
import { describeMeasure, describeNoExposure, describeUncounted } from './audit-words.js';
import { aligned } from './columns.js';
import {
  cheaperWords,
  describeClaims,
  describeGap,
  describeSize,
  describeTotal,
  type Claim,
} from './headline.js';
import { parallelEntries } from './links.js';
import { STOPPED, type PlanSummary } from './summary.js';
import { describeLeftOut, describeSuggestions } from './supply-words.js';
import { linkCells, paragraphs, restLine } from './text.js';
import { describeCut, describeKeepOut, titleLine, warningLines } from './words.js';

/** Its `proof` is that no plan leaves less exposure, or how much less one might. */
export interface ProposalSummary extends Omit<PlanSummary, 'promise' | 'advice' | 'unchecked'> {
  readonly measure: string;
}

export function describeProposal({
  instance,
  proposal,
  options: { currency },
}: ProposalAnswer): ProposalSummary {
  const { added, exposure, cost, programme, stopped } = proposal;
  const [before, after, bound] = [exposure.before, exposure.after, exposure.lowerBound].map(describeExposure);
  const measure = `The exposure is ${describeMeasure(instance)}.`;
  const total = added.source.length;
  if (total === 0 && exposure.before === 0)
    return { headline: `Add 0 links: ${describeNoExposure(instance)}.`, measure };
  const within = describeLimits(proposal, currency);
  const rivals = within ? `no plan ${within}` : 'no plan';
  if (total === 0 && (programme ?? exposure).optimal) {
    const why = `${within ? `nothing that can be built ${within}` : 'no link that is allowed'} lowers the exposure of ${before}`;
    return { headline: `Add 0 links: ${why}.`, measure };
  }
  const share = Math.floor(100 * (1 - exposure.after / exposure.before) + 1e-9);
  // Without its limits, "the least" would read as the least that can be had.
  const limit = proposal.limits.links < Infinity ? ' within the limits' : ' for the budget';
  const claims: Claim[] = [
    programme
      ? { best: 'the best programme for these budgets', isProven: programme.optimal }
      : {
          best: `the least exposure${within && exposure.after > 0 ? limit : ''}`,
          isProven: exposure.optimal,
          doubt: `${bound} might be reached`,
        },
  ];
  if (cost && (programme ?? exposure).optimal)
    claims.push({ best: `the ${cheaperWords(cost.unit)[1]} way to it`, isProven: cost.optimal });
  const uncounted = exposure.after === 0 && describeUncounted(instance);
  const cheapest = cost?.optimal ? ', proven the least of any plan that leaves so little' : '';
  return {
    headline:
      total === 0
        ? `No link was found that lowers the exposure of ${before}.`
        : `${describeSize(total, cost, currency)}${cost ? ',' : ''} to take the exposure from ${before} to ${after}: ${describeClaims(claims)}.`,
    measure,
    proof: programme
      ? describeProgramme(programme, uncounted)
      : `That removes ${share}% of it` +
        (exposure.after === 0
          ? `${uncounted ? `, but the exposure ${uncounted}` : ''}.`
          : exposure.optimal
            ? `, and ${rivals} removes more.`
            : `; ${rivals} leaves less than ${bound}, a gap of ${describeGap(exposure.after, exposure.lowerBound)}.`),
    cost: cost && `${describeTotal(cost, currency)}${cheapest}.`,
    stopped: stopped && STOPPED[stopped],
  };
}

function describeProgramme({ sum, lowerBound, optimal }: Programme, uncounted?: string | false): string {
  const proof = optimal
    ? 'no programme has a smaller sum'
    : `no programme has a sum below ${describeExposure(lowerBound)}, a gap of ${describeGap(sum, lowerBound)}`;
  return `The exposures after each phase add up to ${describeExposure(sum)}, and ${proof}.${uncounted ? ` The exposure ${uncounted}.` : ''}`;
}

/** What stands at the end of each phase. */
export function phaseTable({ phases }: Programme, unit = 'cost', currency?: string): string[][] {
  const rows = phases.map(({ budget, cost, total, exposure }, phase) => [
    String(phase + 1),
    describeAmount(budget, unit, currency),
    describeAmount(cost, unit, currency),
    formatted(total),
    describeExposure(exposure),
  ]);
  return [['by phase', 'budget', 'spent', 'links', 'exposure'], ...rows];
}

/** Such as `within 223.0 km and 3 links`; empty without limits. */
export function describeLimits({ limits: { budget, links }, cost }: CurvePoint, currency?: string): string {
  const unit = cost?.unit ?? 'cost';
  const parts = [
    budget < Infinity && `a budget of ${describeAmount(budget, unit, currency)}`,
    links < Infinity && counted(links, 'link'),
  ].filter(Boolean);
  return parts.length > 0 ? `within ${parts.join(' and ')}` : '';
}

/** Why a link is in the plan. @param cut the largest piece that it saves, if it saves any at once */
export function describeGain(
  instance: ExposureInstance,
  { gains, added, built }: Improvement,
  entry: number,
  cut?: Cut,
): string | undefined {
  if (cut) return `Until it is built, ${describeCut(instance, cut)}`;
  if (gains[entry] > 0) return undefined;
  const isRequired = built && parallelEntries(instance, added, built)[entry];
  return isRequired
    ? 'It gains nothing at this point.'
    : 'It gains nothing alone; a later link builds on it.';
}

/** What a link saves a year for its cost, where the exposure is by the year. */
function describeReturn(
  { measures: { unit } }: ExposureInstance,
  { gains, linkCosts, cost }: Improvement,
  entry: number,
  currency?: string,
): string | undefined {
  if (!unit || gains[entry] === 0) return undefined;
  const price = linkCosts?.[entry] ?? 0;
  const priceUnit = cost?.unit === 'km' ? 'km' : `unit of ${cost?.unit ?? 'cost'}`;
  const each =
    price === 0
      ? ''
      : currency && cost?.unit === 'cost'
        ? `: each of those costs ${describeAmount(price / gains[entry], 'cost', currency)}, once`
        : `: ${describeExposure(gains[entry] / price)} for each ${priceUnit}`;
  return `It saves ${describeExposure(gains[entry])} ${unit}${each}.`;
}

/** Lists as many links as there are `reasons`. */
export function proposalLines(answer: ProposalAnswer, reasons: Reasons): Message[] {
  const { instance, proposal } = answer;
  const { currency } = answer.options;
  const { headline, measure, proof, cost, stopped } = describeProposal(answer);
  const { gains, exposure, programme, curve } = proposal;
  const cellsOf = linkCells(instance, proposal, currency);
  // Summed from the end, since differences would leave noise in place of 0.
  const left = gains.map(() => exposure.after);
  for (let entry = gains.length - 1; entry > 0; entry--) left[entry - 1] = left[entry] + gains[entry];
  const rows = reasons.map((_, entry) => {
    const [ends, ...measures] = cellsOf(entry);
    const effect = [`gains ${describeExposure(gains[entry])}`, `leaves ${describeExposure(left[entry])}`];
    return [`${entry + 1}.`, ends, ...effect, ...measures];
  });
  const links = aligned(rows, [1, 7]).flatMap((line, entry) => {
    const reason = describeGain(instance, proposal, entry, reasons[entry]);
    const remarks = [
      describeReturn(instance, proposal, entry, currency),
      reason,
      describeKeepOut(instance, proposal.keepOut?.[entry]),
    ];
    const phase = programme?.phaseOf[entry];
    const heading =
      phase === undefined || phase === programme?.phaseOf[entry - 1] ? [] : [`Phase ${phase + 1}:`];
    return [...heading, line, ...remarks.flatMap((remark) => (remark ? `        ${remark}` : []))];
  });
  const unlisted = gains.length - reasons.length;
  return paragraphs(
    [titleLine(instance), headline, measure, ...warningLines(proposal.warnings)],
    [...links, unlisted > 0 && restLine(`${formatted(unlisted)} more`, 'plan.csv')],
    programme ? aligned(phaseTable(programme, proposal.cost?.unit, currency), []) : [],
    [proof, cost, stopped],
    [curve && 'The exposure that is left, against what is spent:'],
    curve ? curveLines(curve, currency) : [],
    [describeLeftOut(instance), describeSuggestions(instance, answer.options)],
  );
}

/** What a curve is drawn against: the cost where its points have budgets, else the number of links. */
export function spendingOn(curve: readonly CurvePoint[]): {
  limit: Axis;
  unit: string;
  of(point: CurvePoint): number;
} {
  const unit = curve[0].limits.budget < Infinity ? curve[0].cost?.unit : undefined;
  return {
    limit: unit ? 'budget' : 'links',
    unit: unit ?? 'links',
    of: ({ cost, added }) => (unit && cost ? cost.total : added.source.length),
  };
}

/** The heading and the rows of a curve's table. */
export function curveTable(curve: readonly CurvePoint[], currency?: string): string[][] {
  const { unit, limit: axis } = spendingOn(curve);
  const costUnit = curve[0].cost?.unit;
  const rows = curve.map(({ limits, added, cost, exposure }) => {
    const limit = limits[axis];
    return [
      limit < Infinity ? describeAmount(limit, unit, currency) : 'none',
      cost ? describeAmount(cost.total, cost.unit, currency) : '',
      formatted(added.source.length),
      describeExposure(exposure.after),
      exposure.optimal ? 'proven' : `at least ${describeExposure(exposure.lowerBound)}`,
    ];
  });
  return [
    [unit === 'links' ? 'limit' : 'budget', costUnit ? 'spent' : '', 'links', 'exposure', 'the least?'],
    ...rows,
  ];
}

/** In characters. */
const LONGEST_BAR = 30;

function curveLines(curve: readonly CurvePoint[], currency?: string): string[] {
  const bars = curve.map(({ exposure: { before, after } }) =>
    '█'.repeat(after && Math.ceil((LONGEST_BAR * after) / before)),
  );
  const rows = curveTable(curve, currency).map((row, at) => [...row, bars[at - 1] ?? '']);
  return aligned(rows, [4, 5]);
}
