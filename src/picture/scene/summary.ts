import { totalCapacity, type Graph } from '../../model/graph.js';
import type { Instance } from '../../model/instance.js';
import { allNotes, remarksIn, type Answer } from '../../report/answer.js';
import { describeLeftOut, describeMean } from '../../report/supply-words.js';
import { describeAudit } from '../../report/audit-words.js';
import { describeProposal } from '../../report/improvement-words.js';
import { countOf } from '../../report/links.js';
import { describeNoPlan } from '../../report/no-plan.js';
import { describeFinding, describePlan } from '../../report/summary.js';
import { displayNames } from '../../report/names.js';
import { titleLine, warningLines } from '../../report/words.js';
import { sentence, present, spellAll, type Message, type Spelling } from '../../text/message.js';
import { baseName, counted, formatted } from '../../text/words.js';
import { MOST_PAIRS, MOST_SITES, type Excerpt } from './excerpt.js';
import type { Scene } from './scene.js';

export type Summary = Pick<Scene, 'title' | 'headline' | 'facts' | 'warnings' | 'notes'>;

/** A result in the sentences of the text report. */
export function summarize(answer: Answer, spelling: Spelling, notes: readonly Message[] = []): Summary {
  const [headline, ...facts] = spellAll(present(listSentences(answer)), spelling);
  const warnings = spellAll(warningLines(remarksIn(answer).warnings), spelling);
  return {
    title: titleOf(answer.instance),
    headline,
    facts,
    warnings,
    notes: spellAll([...notes, ...allNotes(answer)], spelling),
  };
}

export function titleOf(instance: Instance): string {
  // A picture gets passed around, so it does not tell which folder the file was in.
  return titleLine(
    instance,
    instance.network.name || (instance.network.file && baseName(instance.network.file)),
  );
}

function listSentences(answer: Answer): (Message | undefined)[] {
  if ('audit' in answer) {
    const { headline, exposure, worst } = describeAudit(answer.instance, answer.audit);
    const { downtime } = answer.audit;
    const leftOut = describeLeftOut(answer.instance, downtime && answer.options.depth);
    return [headline, worst, exposure, downtime && describeMean(answer.instance, downtime), leftOut];
  }
  if ('proposal' in answer) {
    const { headline, measure, proof, stopped } = describeProposal(answer);
    return [headline, proof, measure, stopped];
  }
  const { instance } = answer;
  if ('finding' in answer) {
    const { headline, failure, caveats, others, strength, advice } = describeFinding(
      instance,
      answer.finding,
    );
    return [headline, failure ?? caveats, others && sentence(others), strength, advice];
  }
  if ('infeasible' in answer) {
    const { headline, why } = describeNoPlan(answer);
    return [headline, why];
  }
  const { headline, promise, proof, cost, stopped, unchecked, advice } = describePlan(answer);
  const { optimal } = countOf(answer.outcome);
  // What is proven, the headline says already.
  return [
    headline,
    promise,
    answer.outcome.cost?.optimal ? undefined : cost,
    optimal ? undefined : proof,
    stopped,
    unchecked,
    advice,
  ];
}

/** What an excerpt leaves undrawn, if anything. */
export function omissionOf(
  { network }: Instance,
  plan: Graph,
  { vertices, links }: Excerpt,
): string | undefined {
  if (vertices.length === network.ids.count) return undefined;
  const limit = `A picture holds at most ${counted(MOST_SITES, 'site')} and ${counted(MOST_PAIRS, 'linked pair')}.`;
  const kept = `the ${counted(vertices.length, 'site')} nearest to ${displayNames(network)(vertices[0])}`;
  const missing = [`${counted(network.ids.count - vertices.length, 'site')} with their links`];
  const total = totalCapacity(plan);
  const undrawn = links.reduce((rest, { added, count }) => rest - (added ? count : 0), total);
  if (undrawn > 0) missing.push(`${formatted(undrawn)} of the ${counted(total, 'new link')}`);
  return `${limit} This one shows ${kept}. Not drawn: ${missing.join(', among them ')}.`;
}
