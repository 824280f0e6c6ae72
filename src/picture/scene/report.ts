/** What a printed report says beyond the page. */
import type { Step } from '../../explain/gains.js';
import type { Run } from '../../model/run.js';
import type { Flags } from '../../options/types.js';
import { hasPlan, type Answer, type PlanAnswer, type ProposalAnswer } from '../../report/answer.js';
import { describeQuestion, listAssumptions } from '../../report/assumptions.js';
import { describeMeasure, describeUncounted } from '../../report/audit-words.js';
import { phaseTable } from '../../report/improvement-words.js';
import { displayNames } from '../../report/names.js';
import { present } from '../../text/message.js';
import { counted, describeExposure, listed } from '../../text/words.js';
import { measureEffect, orderPlan, type Effect } from './effect.js';
import type { Excerpt } from './excerpt.js';
import { rankRemainder } from './outages.js';
import type { Report } from './scene.js';

export function buildReport(answer: Answer, excerpt: Excerpt, run: Run, flags?: Flags): Report {
  return {
    question: describeQuestion(answer),
    assumptions: listAssumptions(answer, flags),
    ...(hasPlan(answer) && reportOnPlan(answer, excerpt, run)),
  };
}

function reportOnPlan(answer: PlanAnswer | ProposalAnswer, excerpt: Excerpt, run: Run): Partial<Report> {
  const effect = measureEffect(answer, run);
  if (!effect)
    return {
      exposure: [
        `The exposure is not measured ${answer.instance.directed ? 'for one-way links' : 'for a plan with so many links side by side'}.`,
      ],
    };
  const { programme, cost } =
    'proposal' in answer ? answer.proposal : { programme: undefined, cost: undefined };
  const order = 'outcome' in answer ? orderPlan(answer, effect, run) : undefined;
  return {
    exposure: [...describeEffect(effect), ...describeSurplus(effect, order)],
    left: rankRemainder(effect.built, effect.left, excerpt),
    order: order?.flatMap(({ entry, gain }) => {
      const link = excerpt.linkOfEntry.get(entry);
      return link === undefined ? [] : { link, gain: describeExposure(gain) };
    }),
    phases: programme && phaseTable(programme, cost?.unit, answer.options.currency),
  };
}

/** Gains count the failures of the network as it is. */
function describeSurplus({ before, after }: Effect, order?: readonly Step[]): string[] {
  const surplus = order?.reduce((sum, { gain }) => sum + gain, after - before) ?? 0;
  return surplus > 1e-9 * before
    ? [
        `The gains leave out ${describeExposure(surplus)} of that: it comes of failures of the new links, their taps and branches, and of the sites that were apart before.`,
      ]
    : [];
}

function describeEffect({ built, before, after, left: { count, transfers }, apart }: Effect): string[] {
  const uncounted = describeUncounted(built);
  return present([
    `The exposure is ${describeMeasure(built)}.`,
    `It is ${describeExposure(before)} now, and ${describeExposure(after)} with the plan built.`,
    Boolean(transfers?.exposure) &&
      `Of that, ${describeExposure(transfers?.exposure ?? 0)} is the wait until ties are closed, which no new link shortens.`,
    count > 0
      ? `${counted(count, 'single failure still cuts', 'single failures still cut')} something off.`
      : 'No single failure that it counts then cuts a site off.',
    uncounted && `It ${uncounted}.`,
    apart.length > 0 && `Apart even with nothing down: ${listed(apart, displayNames(built.network), 12)}.`,
  ]);
}
