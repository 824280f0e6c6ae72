import { notesOf } from '../../documents/heading.js';
import { linkEntries, type PricedLinks } from '../../documents/plan.js';
import type { AddedLink } from '../../documents/types.js';
import type { ExposureInstance } from '../../model/exposure.js';
import { graphOf, type Graph } from '../../model/graph.js';
import type { Instance } from '../../model/instance.js';
import type { Links } from '../../model/network.js';
import { addedIn, type AnySubject, type PlanSubject, type ProposalSubject } from '../../model/result.js';
import type { Run } from '../../model/run.js';
import { listFailure, type Failure } from '../../report/failure.js';
import { describeKeepOut, displayNames } from '../../report/words.js';
import { grouped } from '../../structures/grouped.js';
import { describeAmount, formatted } from '../../text/words.js';
import { place } from '../ground/place.js';
import { Excerpt } from './excerpt.js';
import { explainLinks } from './guards.js';
import { focusOf, gainsOf, plotCurve, rankOutages } from './outages.js';
import { proofOf } from './proof.js';
import { risksIn, roleOf } from './risks.js';
import { DrawnRoutes, nearMissesIn, unnamedTest } from './routes.js';
import type { Attributes, Link, Scene, Site } from './scene.js';
import { omissionOf, summaryOf, titleOf, type Summary } from './summary.js';

/** What the workbench shows of the input beside its names: by vertex, and by record. */
export interface Details {
  ofSite(vertex: number): Pick<Site, 'id' | 'attributes'>;
  ofRecord(record: number): Attributes;
}

/** The network alone, while there is no result. */
export async function buildBareScene(instance: Instance, run: Run, details?: Details): Promise<Scene> {
  const { scene } = await drawn(instance, graphOf(instance.network.ids.count, []), [], run, details);
  return {
    ...scene,
    title: titleOf(instance),
    headline: '',
    facts: [],
    warnings: [],
    notes: notesOf(instance),
  };
}

/** What a still picture needs. */
export async function buildScene(subject: AnySubject, run: Run): Promise<Scene> {
  return (await staged(subject, run)).scene;
}

/** With what a reader can ask about a plan: each link's cost and reason, and the proof. */
export async function buildExplainedScene(subject: AnySubject, run: Run, details?: Details): Promise<Scene> {
  const { scene, excerpt } = await staged(subject, run, details);
  if (!('outcome' in subject || 'proposal' in subject)) return scene;
  const { added, cost, linkCosts, keepOut } = planIn(subject);
  const links = [...scene.links];
  const guards =
    'outcome' in subject ? explainLinks(subject, added, excerpt, run) : gainsOf(subject, excerpt, run);
  for (const [entry, link] of excerpt.linkOfEntry) {
    links[link] = {
      ...links[link],
      cost: cost && linkCosts && describeAmount(linkCosts[entry], cost.unit),
      keepOut: describeKeepOut(subject.instance, keepOut?.[entry]),
      ...guards.get(entry),
    };
  }
  return {
    ...scene,
    links,
    costHeading: cost && linkCosts && (cost.unit === 'cost' ? 'Cost' : 'Length'),
    proof: 'outcome' in subject ? proofOf(subject, excerpt) : undefined,
  };
}

async function staged(
  subject: AnySubject,
  run: Run,
  details?: Details,
): Promise<{ scene: Scene; excerpt: Excerpt }> {
  const added = addedIn(subject);
  const failure = failureIn(subject);
  const focus = failure
    ? [...failure.down, ...failure.links.flatMap(({ source, target }) => [source, target]), ...failure.cutOff]
    : 'audit' in subject
      ? focusOf(subject)
      : [...added.source.subarray(0, 1), ...added.target.subarray(0, 1)];
  const { scene: network, excerpt } = await drawn(subject.instance, added, focus, run, details);
  const links = [...network.links];
  if ('outcome' in subject || 'proposal' in subject) {
    const linkAt = linkEntries(subject.instance, planIn(subject), () => undefined);
    for (const [entry, link] of excerpt.linkOfEntry)
      links[link] = {
        ...links[link],
        marks: marksOf(linkAt(entry)),
        ...('proposal' in subject && { order: entry + 1 }),
      };
  }
  const scene = {
    ...summaryOf(subject),
    ...network,
    links,
    witness: failure && excerpt.witnessOf(failure),
    ...('audit' in subject && { rankings: rankOutages(subject, excerpt) }),
    ...('proposal' in subject &&
      subject.proposal.curve && { plot: plotCurve(subject.proposal.curve, subject.proposal) }),
  };
  return { scene, excerpt };
}

async function drawn(
  instance: Instance | ExposureInstance,
  added: Graph,
  focus: readonly number[],
  run: Run,
  details?: Details,
): Promise<{ scene: Omit<Scene, keyof Summary>; excerpt: Excerpt }> {
  const { network, links: existing, requirement } = instance;
  const excerpt = new Excerpt(existing.graph, added, requirement.directed, focus);
  const routes = new DrawnRoutes(instance, excerpt);
  const { ground, points, estimated, locate } = await place(
    network,
    excerpt.vertices,
    excerpt.links,
    run,
    routes.bends,
  );
  const nearMisses = nearMissesIn(network);
  const name = displayNames(network);
  const isUnnamed = unnamedTest(network, excerpt.vertices);
  const sources = new Set('failureModel' in instance ? instance.failureModel.sources : []);
  const weights =
    'failureModel' in instance && instance.measures.weight !== undefined && instance.failureModel.weight;
  const links = routes.links(points.slice(excerpt.vertices.length));
  const scene = {
    omitted: omissionOf(instance, added, excerpt),
    directed: requirement.directed,
    ground,
    sites: excerpt.vertices.map((vertex, site) => ({
      name: name(vertex),
      ...points[site],
      ...(estimated.has(vertex) && { placed: true }),
      ...(isUnnamed(vertex) && { unnamed: true }),
      ...roleOf(instance.scope, vertex),
      ...(weights && { weight: weights[vertex] }),
      ...(sources.has(vertex) && { source: true }),
      ...(nearMisses.has(vertex) && { nearMiss: nearMisses.get(vertex) }),
      ...details?.ofSite(vertex),
    })),
    links: details ? withAttributes(links, existing, excerpt, details) : links,
    risks: risksIn(instance, added, excerpt, locate),
  };
  return { scene, excerpt };
}

/** Parallel links are drawn as one, which has the attributes of them all. */
function withAttributes(
  links: readonly Link[],
  { graph, record }: Links,
  excerpt: Excerpt,
  details: Details,
): Link[] {
  const byLink = grouped([...record.keys()], (index) =>
    excerpt.linkBetween(graph.source[index], graph.target[index]),
  );
  return links.map((link, at) => ({
    ...link,
    attributes: byLink.get(at)?.flatMap((index) => details.ofRecord(record[index])),
  }));
}

function failureIn(subject: AnySubject): Failure | undefined {
  const flaw = 'finding' in subject ? subject.finding.failure : 'infeasible' in subject && subject.infeasible;
  return flaw && 'cut' in flaw && flaw.cut ? listFailure(subject.instance, flaw.cut) : undefined;
}

function planIn(subject: PlanSubject | ProposalSubject): PricedLinks {
  return 'outcome' in subject ? { ...subject.outcome, added: addedIn(subject) } : subject.proposal;
}

function marksOf({ required, parallel, overSea, estimated }: AddedLink): string[] | undefined {
  const marks = [
    required && 'required',
    parallel && 'parallel',
    overSea && `${formatted(overSea)} km over sea`,
    estimated && 'length estimated',
  ].filter((mark) => typeof mark === 'string');
  return marks.length > 0 ? marks : undefined;
}
