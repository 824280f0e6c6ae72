import { headingOf, notesOf } from '../../documents/heading.js';
import { countOf } from '../../documents/plan.js';
import { totalCapacity, type Graph } from '../../model/graph.js';
import type { Instance, Outcome } from '../../model/instance.js';
import type { AnySubject } from '../../model/result.js';
import { describeAudit } from '../../report/audit-words.js';
import { describeProposal } from '../../report/improvement-words.js';
import { describeFinding, describeInfeasible, describePlan } from '../../report/summary.js';
import { titleLine, warningLines } from '../../report/text.js';
import { displayNames } from '../../report/words.js';
import { counted, formatted, sentence } from '../../text/words.js';
import { MOST_PAIRS, MOST_SITES, type Excerpt } from './excerpt.js';
import type { Scene } from './scene.js';

export type Summary = Pick<Scene, 'title' | 'headline' | 'facts' | 'warnings' | 'notes'>;

/** A result in the sentences of the text report. */
export function summaryOf(subject: AnySubject): Summary {
  const { instance } = subject;
  const [headline, ...facts] = sentencesOf(subject).filter((text) => text !== undefined);
  const result = resultIn(subject);
  const notes = [...notesOf(instance), ...(result.notes ?? [])];
  const warnings = warningLines(result.warnings);
  return { title: titleOf(instance), headline, facts, warnings, notes };
}

export function titleOf(instance: Instance): string {
  // A picture gets passed around, so it does not tell which folder the file was in.
  const name = instance.network.name || instance.network.file?.split(/[\\/]/).at(-1);
  return titleLine({ ...headingOf(instance), name });
}

function resultIn(subject: AnySubject): Partial<Pick<Outcome, 'notes' | 'warnings'>> {
  if ('outcome' in subject) return subject.outcome;
  if ('proposal' in subject) return subject.proposal;
  return 'audit' in subject ? subject.audit : 'finding' in subject ? subject.finding : {};
}

function sentencesOf(subject: AnySubject): (string | undefined)[] {
  if ('audit' in subject) {
    const { headline, exposure, worst } = describeAudit(subject.instance, subject.audit);
    return [headline, worst, exposure];
  }
  if ('proposal' in subject) {
    const { headline, measure, proof, stopped } = describeProposal(subject.instance, subject.proposal);
    return [headline, proof, measure, stopped];
  }
  const { instance } = subject;
  if ('finding' in subject) {
    const { headline, failure, caveats, others, strength, advice } = describeFinding(
      instance,
      subject.finding,
    );
    return [headline, failure ?? caveats, others && sentence(others), strength, advice];
  }
  if ('infeasible' in subject) {
    const opening = `No plan makes the network ${instance.requirement.name}`;
    const rest = describeInfeasible(instance, subject.infeasible)
      .replace(opening, '')
      .replace(/^[.:] /, '');
    return [`${opening}.`, sentence(rest)];
  }
  const { headline, promise, proof, cost, stopped, advice } = describePlan(
    instance,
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
