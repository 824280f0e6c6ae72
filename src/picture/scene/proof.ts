import type { PlanAnswer } from '../../report/answer.js';
import { cheaperWords } from '../../report/headline.js';
import { countOf } from '../../report/links.js';
import { explainCertificate } from '../../report/summary.js';
import { displayNames } from '../../report/names.js';
import { sentence, spell, type Spelling } from '../../text/message.js';
import { counted, formatted, listed } from '../../text/words.js';
import { MOST_PARTS, type Excerpt } from './excerpt.js';
import type { Group, Proof } from './scene.js';

/** Why a plan can be no smaller, as far as that is known. A plan without links needs no proof, and those on ways or in part have no certificate. */
export function explainProof(answer: PlanAnswer, excerpt: Excerpt, spelling: Spelling): Proof | undefined {
  const { instance, outcome } = answer;
  if (countOf(outcome).total === 0 || outcome.routing || outcome.isPartial) return undefined;
  const { certificate } = outcome.solution;
  const { directed } = instance;
  const name = displayNames(instance.network);
  const { lacks, kind, clause } = explainCertificate(instance, outcome.solution);
  const way = kind.inward ? 'from' : 'to';

  const groups: Group[] = [];
  for (let index = 0, parts = 0; index < lacks.length && parts < MOST_PARTS; index++) {
    const { inner, wall } = certificate.family.at(index);
    const sites = excerpt.sitesOf(inner);
    if (sites.length === 0) continue;
    parts += sites.length;
    const opening = wall.length > 0 ? `With ${listed([...wall], name)} down, it` : 'It';
    const words = `${opening} needs ${counted(lacks[index], directed ? 'more arc' : 'more link')} ${way} the rest.`;
    groups.push({ inner: sites, wall: excerpt.sitesOf(wall), lacks: formatted(lacks[index]), words });
  }
  const argument = [
    ...(clause ? [`${spell(sentence(clause), spelling)} Those parts are shaded.`] : []),
    conclusionOf(answer),
  ];
  if (groups.length < lacks.length)
    argument.push(`Not drawn: ${counted(lacks.length - groups.length, 'part')}.`);
  return { argument, groups };
}

function conclusionOf({ outcome, options }: PlanAnswer): string {
  const { total, lowerBound } = countOf(outcome);
  const certified = outcome.solution.lowerBound;
  const least = `So every plan needs at least ${counted(certified, 'link')}`;
  if (total === certified) return `${least}, and this one has no more.`;
  const raised =
    lowerBound > certified
      ? ` The search raised that bound to ${formatted(lowerBound)}, by a proof that is not drawn.`
      : '';
  if (total === lowerBound) return `${least}.${raised}`;
  const why =
    options.minimize === 'cost' && outcome.cost
      ? `since it was chosen to be the ${cheaperWords(outcome.cost.unit)[1]}`
      : 'and it is not known whether fewer would do';
  return `${least}.${raised} This one has ${formatted(total)}, ${why}.`;
}
