import { isEstimate } from '../../model/positions.js';
import type { Run } from '../../model/run.js';
import { seaCrossings } from '../../model/sea.js';
import type { Study } from '../../model/study.js';
import { describeAmount } from '../../model/words.js';
import { failureOf, type Failure } from '../../report/failure.js';
import type { PricedLinks } from '../../report/plan.js';
import { describeKeepOut, displayNames } from '../../report/words.js';
import { place } from '../ground/place.js';
import { addedIn, type AnySubject } from '../subject.js';
import { Excerpt } from './excerpt.js';
import { guardsOf } from './guards.js';
import { focusOf, gainsOf, plotOf, rankingsOf } from './outages.js';
import { proofOf } from './proof.js';
import { risksIn, roleOf } from './risks.js';
import { DrawnRoutes, nearMissesIn, spellsPosition } from './routes.js';
import type { Scene } from './scene.js';
import { omissionOf, summaryOf } from './summary.js';

/** What a still picture needs. */
export async function sceneOf(subject: AnySubject, run: Run): Promise<Scene> {
  return (await staged(subject, run)).scene;
}

/** With what a reader can ask about a plan: each link's cost and reason, and the proof. */
export async function explainedSceneOf(subject: AnySubject, run: Run): Promise<Scene> {
  const { scene, excerpt } = await staged(subject, run);
  if (!('outcome' in subject || 'proposal' in subject)) return scene;
  const { study } = subject;
  const plan = 'outcome' in subject ? { ...subject.outcome, added: addedIn(subject) } : subject.proposal;
  const links = [...scene.links];
  const costs = costsOf(study, plan);
  const guards =
    'outcome' in subject ? guardsOf(study, plan.added, excerpt, run) : gainsOf(subject, excerpt, run);
  for (const [entry, link] of excerpt.linkOfEntry) {
    links[link] = {
      ...links[link],
      cost: costs?.of(entry),
      keepOut: describeKeepOut(plan.keepOut?.[entry]),
      ...guards.get(entry),
    };
  }
  return {
    ...scene,
    links,
    costHeading: costs?.heading,
    proof: 'outcome' in subject ? proofOf(subject, excerpt) : undefined,
  };
}

async function staged(subject: AnySubject, run: Run): Promise<{ scene: Scene; excerpt: Excerpt }> {
  const { network, links, requirement } = subject.study;
  const added = addedIn(subject);
  const failure = failureIn(subject);
  const focus = failure
    ? [...failure.down, ...failure.links.flatMap(({ source, target }) => [source, target]), ...failure.cutOff]
    : 'audit' in subject
      ? focusOf(subject)
      : [...added.source.subarray(0, 1), ...added.target.subarray(0, 1)];
  const excerpt = new Excerpt(links.graph, added, requirement.directed, focus);
  const routes = new DrawnRoutes(subject.study, excerpt);
  const { ground, points, estimated, locate } = await place(
    network,
    excerpt.vertices,
    excerpt.links,
    run,
    routes.bends,
  );
  const nearMisses = nearMissesIn(network);
  const name = displayNames(network);
  const sources = new Set('stakes' in subject.study ? subject.study.stakes.sources : []);
  const scene = {
    ...summaryOf(subject),
    omitted: omissionOf(subject, excerpt),
    directed: requirement.directed,
    ground,
    sites: excerpt.vertices.map((vertex, site) => ({
      name: name(vertex),
      ...points[site],
      ...(estimated.has(vertex) && { placed: true }),
      ...(network.records.routes && spellsPosition(name(vertex)) && { unnamed: true }),
      ...roleOf(subject.study.scope, vertex),
      ...(sources.has(vertex) && { source: true }),
      ...(nearMisses.has(vertex) && { nearMiss: nearMisses.get(vertex) }),
    })),
    links: routes.links(points.slice(excerpt.vertices.length)),
    risks: risksIn(subject.study, excerpt, locate),
    witness: failure && excerpt.witnessOf(failure),
    ...('audit' in subject && { rankings: rankingsOf(subject, excerpt) }),
    ...('proposal' in subject &&
      subject.proposal.curve && { plot: plotOf(subject.proposal.curve, subject.proposal) }),
  };
  return { scene, excerpt };
}

function failureIn(subject: AnySubject): Failure | undefined {
  const flaw = 'finding' in subject ? subject.finding.failure : 'infeasible' in subject && subject.infeasible;
  return flaw && 'cut' in flaw && flaw.cut ? failureOf(subject.study, flaw.cut) : undefined;
}

function costsOf(
  study: Study,
  { added, cost, linkCosts }: PricedLinks,
): { heading: string; of(entry: number): string } | undefined {
  if (!cost || !linkCosts) return undefined;
  const overSeaAt = seaCrossings(study.network, added);
  return {
    heading: cost.unit === 'cost' ? 'Cost each' : 'Length each',
    of: (entry) =>
      describeAmount(linkCosts[entry], cost.unit) +
      (isEstimate(study.network, added, entry) ? ' (length estimated)' : '') +
      (overSeaAt(entry) ? ' (over sea)' : ''),
  };
}
