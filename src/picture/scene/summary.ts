import { totalCapacity, type Graph } from '../../model/graph.js';
import type { Outcome, Study } from '../../model/study.js';
import { counted, formatted, sentence } from '../../model/words.js';
import { describeAudit } from '../../report/audit-words.js';
import { headingOf, notesOf } from '../../report/heading.js';
import { describeProposal } from '../../report/improvement-words.js';
import { countOf } from '../../report/plan.js';
import { describeFinding, describeInfeasible, describePlan } from '../../report/summary.js';
import { titleLine, warningLines } from '../../report/text.js';
import { displayNames } from '../../report/words.js';
import { type AnySubject } from '../subject.js';
import { MOST_PAIRS, MOST_SITES, type Excerpt } from './excerpt.js';
import type { Scene } from './scene.js';

export type Summary = Pick<Scene, 'title' | 'headline' | 'facts' | 'warnings' | 'notes'>;

/** A result in the sentences of the text report. */
export function summaryOf(subject: AnySubject): Summary {
  const { study } = subject;
  const [headline, ...facts] = sentencesOf(subject).filter((text) => text !== undefined);
  const result = resultIn(subject);
  const notes = [...notesOf(study), ...(result.notes ?? [])];
  const warnings = warningLines(result.warnings);
  return { title: titleOf(study), headline, facts, warnings, notes };
}

export function titleOf(study: Study): string {
  // A picture gets passed around, so it does not tell which folder the file was in.
  const name = study.network.name || study.network.file?.split(/[\\/]/).at(-1);
  return titleLine({ ...headingOf(study), name });
}

function resultIn(subject: AnySubject): Partial<Pick<Outcome, 'notes' | 'warnings'>> {
  if ('outcome' in subject) return subject.outcome;
  if ('proposal' in subject) return subject.proposal;
  return 'audit' in subject ? subject.audit : 'finding' in subject ? subject.finding : {};
}

function sentencesOf(subject: AnySubject): (string | undefined)[] {
  if ('audit' in subject) {
    const { headline, exposure, worst } = describeAudit(subject.study, subject.audit);
    return [headline, worst, exposure];
  }
  if ('proposal' in subject) {
    const { headline, measure, proof, stopped } = describeProposal(subject.study, subject.proposal);
    return [headline, proof, measure, stopped];
  }
  const { study } = subject;
  if ('finding' in subject) {
    const { headline, failure, caveats, others, strength, advice } = describeFinding(study, subject.finding);
    return [headline, failure ?? caveats, others && sentence(others), strength, advice];
  }
  if ('infeasible' in subject) {
    const opening = `No plan makes the network ${study.requirement.name}`;
    const rest = describeInfeasible(study, subject.infeasible)
      .replace(opening, '')
      .replace(/^[.:] /, '');
    return [`${opening}.`, sentence(rest)];
  }
  const { headline, promise, proof, cost, stopped, advice } = describePlan(
    study,
    subject.outcome,
    subject.minimize,
  );
  const { optimal } = countOf(subject.outcome);
  // What is proven, the headline says already.
  return [
    headline,
    promise,
    subject.outcome.cost?.optimal ? undefined : cost,
    optimal ? undefined : proof,
    stopped,
    advice,
  ];
}

/** What an excerpt leaves undrawn, if anything. */
export function omissionOf(
  { network }: Study,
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
