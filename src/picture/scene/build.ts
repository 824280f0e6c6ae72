import type { ExposureInstance } from '../../model/exposure.js';
import { graphOf, type Graph } from '../../model/graph.js';
import type { Instance } from '../../model/instance.js';
import type { Links } from '../../model/network.js';
import type { Run } from '../../model/run.js';
import {
  addedIn,
  instanceNotes,
  type Answer,
  type PlanAnswer,
  type ProposalAnswer,
} from '../../report/answer.js';
import { listFailure, type Failure } from '../../report/failure.js';
import { linkEntries, type AddedLink, type PricedLinks } from '../../report/links.js';
import { describeKeepOut, displayNames } from '../../report/words.js';
import { grouped } from '../../structures/grouped.js';
import { spellAll, type Spelling } from '../../text/message.js';
import { describeAmount, formatted } from '../../text/words.js';
import { place } from '../ground/place.js';
import { Excerpt } from './excerpt.js';
import { explainLinks } from './guards.js';
import { focusOf, gainsOf, plotCurve, rankOutages } from './outages.js';
import { explainProof } from './proof.js';
import { risksIn, roleOf } from './risks.js';
import { DrawnRoutes, nearMissesIn, unnamedTest } from './routes.js';
import type { Attributes, Link, Scene, Site } from './scene.js';
import { omissionOf, summarize, titleOf, type Summary } from './summary.js';

/** What the workbench shows of the input beside its names: by vertex, and by record. */
export interface Details {
  ofSite(vertex: number): Pick<Site, 'id' | 'attributes'>;
  ofRecord(record: number): Attributes;
}

export interface SceneContext {
  readonly run: Run;
  readonly spelling: Spelling;
  readonly details?: Details;
}

/** The network alone, while there is no result. */
export async function buildBareScene(
  instance: Instance,
  { run, spelling, details }: SceneContext,
): Promise<Scene> {
  const { scene } = await drawn(instance, graphOf(instance.network.ids.count, []), [], run, details);
  return {
    ...scene,
    title: titleOf(instance),
    headline: '',
    facts: [],
    warnings: [],
    notes: spellAll(instanceNotes(instance), spelling),
  };
}

/** What a still picture needs. */
export async function buildScene(answer: Answer, context: SceneContext): Promise<Scene> {
  return (await staged(answer, context)).scene;
}

/** With what a reader can ask about a plan: each link's cost and reason, and the proof. */
export async function buildExplainedScene(answer: Answer, context: SceneContext): Promise<Scene> {
  const { scene, excerpt } = await staged(answer, context);
  if (!('outcome' in answer || 'proposal' in answer)) return scene;
  const { run, spelling } = context;
  const { added, cost, linkCosts, keepOut } = planIn(answer);
  const links = [...scene.links];
  const guards =
    'outcome' in answer ? explainLinks(answer, added, excerpt, run) : gainsOf(answer, excerpt, run);
  for (const [entry, link] of excerpt.linkOfEntry) {
    links[link] = {
      ...links[link],
      cost: cost && linkCosts && describeAmount(linkCosts[entry], cost.unit),
      keepOut: describeKeepOut(answer.instance, keepOut?.[entry]),
      ...guards.get(entry),
    };
  }
  return {
    ...scene,
    links,
    costHeading: cost && linkCosts && (cost.unit === 'cost' ? 'Cost' : 'Length'),
    proof: 'outcome' in answer ? explainProof(answer, excerpt, spelling) : undefined,
  };
}

async function staged(
  answer: Answer,
  { run, spelling, details }: SceneContext,
): Promise<{ scene: Scene; excerpt: Excerpt }> {
  const added = addedIn(answer);
  const failure = failureIn(answer);
  const focus = failure
    ? [...failure.down, ...failure.links.flatMap(({ source, target }) => [source, target]), ...failure.cutOff]
    : 'audit' in answer
      ? focusOf(answer)
      : [...added.source.subarray(0, 1), ...added.target.subarray(0, 1)];
  const { scene: network, excerpt } = await drawn(answer.instance, added, focus, run, details);
  const links = [...network.links];
  if ('outcome' in answer || 'proposal' in answer) {
    const linkAt = linkEntries(answer.instance, planIn(answer), () => undefined);
    for (const [entry, link] of excerpt.linkOfEntry)
      links[link] = {
        ...links[link],
        marks: marksOf(linkAt(entry)),
        ...('proposal' in answer && { order: entry + 1 }),
      };
  }
  const scene = {
    ...summarize(answer, spelling),
    ...network,
    links,
    witness: failure && excerpt.witnessOf(failure),
    ...('audit' in answer && { rankings: rankOutages(answer, excerpt) }),
    ...('proposal' in answer &&
      answer.proposal.curve && { plot: plotCurve(answer.proposal.curve, answer.proposal) }),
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
  const { network, links: existing, directed } = instance;
  const excerpt = new Excerpt(existing.graph, added, directed, focus);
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
    directed,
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

function failureIn(answer: Answer): Failure | undefined {
  const flaw = 'finding' in answer ? answer.finding.failure : 'infeasible' in answer && answer.infeasible;
  return flaw && 'cut' in flaw && flaw.cut ? listFailure(answer.instance, flaw.cut) : undefined;
}

function planIn(answer: PlanAnswer | ProposalAnswer): PricedLinks {
  return 'outcome' in answer ? { ...answer.outcome, added: addedIn(answer) } : answer.proposal;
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
