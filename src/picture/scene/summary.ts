import { totalCapacity } from '../../model/graph.js';
import { counted, formatted, sentence } from '../../model/words.js';
import { headingOf, notesOf } from '../../report/heading.js';
import { countOf } from '../../report/plan.js';
import { describeFinding, describeInfeasible, describePlan } from '../../report/summary.js';
import { titleLine, warningLines } from '../../report/text.js';
import { displayNames } from '../../report/words.js';
import type { Subject } from '../subject.js';
import { MOST_PAIRS, MOST_SITES, type Excerpt } from './excerpt.js';
import type { Scene } from './scene.js';

type Summary = Pick<Scene, 'title' | 'headline' | 'facts' | 'warnings' | 'notes'>;

/** A result in the sentences of the text report. */
export function summaryOf(subject: Subject): Summary {
  const { study } = subject;
  // A picture gets passed around, so it does not tell which folder the file was in.
  const name = study.network.name || study.network.file?.split(/[\\/]/).at(-1);
  const [headline, ...facts] = sentencesOf(subject).filter((text) => text !== undefined);
  const notes = [...notesOf(study), ...('outcome' in subject ? subject.outcome.notes : [])];
  const result = 'outcome' in subject ? subject.outcome : 'finding' in subject ? subject.finding : undefined;
  const warnings = warningLines(result?.warnings);
  return { title: titleLine({ ...headingOf(study), name }), headline, facts, warnings, notes };
}

function sentencesOf(subject: Subject): (string | undefined)[] {
  const { study } = subject;
  const capacities = study.links.graph.capacity.some((capacity) => capacity !== 1);
  const promise = study.requirement.promise(capacities);
  if ('finding' in subject) {
    const { headline, failure, strength } = describeFinding(study, subject.finding);
    return [headline, failure ?? sentence(promise), strength];
  }
  if ('infeasible' in subject) {
    const opening = `No plan makes the network ${study.requirement.name}`;
    const rest = describeInfeasible(study, subject.infeasible)
      .replace(opening, '')
      .replace(/^[.:] /, '');
    return [`${opening}.`, sentence(rest)];
  }
  const { headline, proof, cost, stopped } = describePlan(study, subject.outcome, subject.minimize);
  const { total, optimal } = countOf(subject.outcome);
  return [
    headline,
    total > 0 ? `Then ${promise}.` : sentence(promise),
    cost,
    optimal ? undefined : proof,
    stopped,
  ];
}

/** What an excerpt leaves undrawn, if anything. */
export function omissionOf(subject: Subject, { vertices, links }: Excerpt): string | undefined {
  const { network } = subject.study;
  if (vertices.length === network.ids.count) return undefined;
  const limit = `A picture holds at most ${counted(MOST_SITES, 'site')} and ${counted(MOST_PAIRS, 'linked pair')}.`;
  const kept = `the ${counted(vertices.length, 'site')} nearest to ${displayNames(network)(vertices[0])}`;
  const missing = [`${counted(network.ids.count - vertices.length, 'site')} with their links`];
  const total = 'outcome' in subject ? totalCapacity(subject.outcome.solution.added) : 0;
  const undrawn = links.reduce((rest, { added, count }) => rest - (added ? count : 0), total);
  if (undrawn > 0) missing.push(`${formatted(undrawn)} of the ${counted(total, 'new link')}`);
  return `${limit} This one shows ${kept}. Not drawn: ${missing.join(', among them ')}.`;
}
