import { withPlanBuilt } from '../../instance/prepare.js';
import type { Flags, Options } from '../../options/types.js';
import { followsOpenStreetMap, outlineWays } from '../ground/ways.js';
import type { ExposureInstance } from '../../model/exposure.js';
import { graphOf, type Graph } from '../../model/graph.js';
import type { Instance } from '../../model/instance.js';
import type { Routing } from '../../model/layout.js';
import type { Links } from '../../model/network.js';
import type { Run } from '../../model/run.js';
import { addedIn, hasPlan, instanceNotes, planIn, routingIn, type Answer } from '../../report/answer.js';
import { listFailure, type Failure } from '../../report/failure.js';
import { describeCrossings, describeLength, linkEntries, type AddedLink } from '../../report/links.js';
import { displayNames, kindsOfUnnamed } from '../../report/names.js';
import { describeKeepOut } from '../../report/words.js';
import { grouped } from '../../structures/grouped.js';
import { spellAll, type Message, type Spelling } from '../../text/message.js';
import { describeAmount } from '../../text/words.js';
import type { Placement } from '../ground/bounds.js';
import { place } from '../ground/place.js';
import { Excerpt } from './excerpt.js';
import { explainLinks } from './guards.js';
import { focusOf, gainsOf, plotCurve, rankOutages, rankRemainder } from './outages.js';
import { explainProof } from './proof.js';
import { buildReport } from './report.js';
import { withEquipment } from './equipment.js';
import { placeAreas, risksIn, roleOf } from './risks.js';
import { DrawnRoutes, findMidway, nearMissesIn } from './routes.js';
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
  readonly origin?: Origin;
}

/** The flags that named a job's files, and what was assumed in reading those beside the network. */
export interface Origin {
  readonly flags: Flags;
  readonly notes: readonly Message[];
}

interface Staged<Drawn> extends Pick<Placement, 'locate'> {
  readonly scene: Drawn;
  readonly excerpt: Excerpt;
}

/** The network alone, while there is no result. */
export async function buildBareScene(
  instance: Instance,
  { run, spelling, details }: SceneContext,
): Promise<Scene> {
  const { scene } = await drawn(
    { instance, options: {} },
    { added: graphOf(instance.network.ids.count, []) },
    [],
    run,
    details,
  );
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
  return (await stage(answer, context)).scene;
}

/** With what a reader can ask about a plan: each link's cost and reason, and the proof. */
export async function buildExplainedScene(answer: Answer, context: SceneContext): Promise<Scene> {
  const { run, spelling, origin } = context;
  const { scene, excerpt } = await stage(answer, context);
  const report = buildReport(answer, excerpt, run, origin?.flags);
  if (!hasPlan(answer)) return { ...scene, report };
  const { added, cost, linkCosts, linkLengths, keepOut } = planIn(answer);
  const links = [...scene.links];
  const guards =
    'outcome' in answer ? explainLinks(answer, added, excerpt, run) : gainsOf(answer, excerpt, run);
  for (const [entry, link] of excerpt.linkOfEntry) {
    links[link] = {
      ...links[link],
      cost: cost && linkCosts && describeAmount(linkCosts[entry], cost.unit, answer.options.currency),
      length:
        cost?.unit === 'cost' ? describeLength(answer.instance.network, linkLengths?.[entry]) : undefined,
      keepOut: describeKeepOut(answer.instance, keepOut?.[entry]),
      ...guards.get(entry),
    };
  }
  return {
    ...scene,
    links,
    report,
    costHeading: cost && linkCosts && (cost.unit === 'cost' ? 'Cost' : 'Length'),
    proof: 'outcome' in answer ? explainProof(answer, excerpt, spelling) : undefined,
  };
}

/** A scene, with what it takes to add to it. */
export async function stage(
  answer: Answer,
  { run, spelling, details, origin }: SceneContext,
): Promise<Staged<Scene>> {
  const [added, routing] = [addedIn(answer), routingIn(answer)];
  const { ground } = answer.instance.scope;
  const failure = failureIn(answer);
  const remainder = 'outcome' in answer ? answer.remainder : undefined;
  const focus = failure
    ? [...failure.down, ...failure.links.flatMap(({ source, target }) => [source, target]), ...failure.cutOff]
    : 'audit' in answer
      ? focusOf(answer)
      : [...added.source.subarray(0, 1), ...added.target.subarray(0, 1)];
  const { scene: network, excerpt, locate } = await drawn(answer, { added, routing }, focus, run, details);
  const links = [...network.links];
  if (hasPlan(answer)) {
    const linkAt = linkEntries(answer.instance, planIn(answer), () => undefined);
    for (const [entry, link] of excerpt.linkOfEntry) {
      const own = linkAt(entry);
      links[link] = {
        ...links[link],
        marks: marksOf(own),
        along: own.along,
        midway: ground && routing && findMidway(ground, routing.courses[entry]),
        ...('proposal' in answer && { order: entry + 1 }),
      };
    }
  }
  const scene = {
    ...summarize(answer, spelling, origin?.notes),
    ...network,
    links,
    witness: failure && excerpt.witnessOf(failure),
    ...('audit' in answer && { rankings: rankOutages(answer, excerpt) }),
    ...(remainder && {
      rankings: [rankRemainder(remainder.instance, remainder.audit, excerpt)],
      isPartial: true,
    }),
    ...('proposal' in answer &&
      answer.proposal.curve && {
        plot: plotCurve(answer.proposal.curve, answer.options.currency, answer.proposal),
      }),
  };
  return { scene, excerpt, locate };
}

async function drawn(
  { instance, options }: { instance: Instance | ExposureInstance; options: Options },
  { added, routing }: { added: Graph; routing?: Routing },
  focus: readonly number[],
  run: Run,
  details?: Details,
): Promise<Staged<Omit<Scene, keyof Summary>>> {
  const { network, links: existing, directed } = instance;
  // On ways the new links have routes, and lie together with others, as the old ones do.
  const laid = routing ? withPlanBuilt(instance, added, routing) : instance;
  const { ground: ways, groups } = laid.scope;
  const excerpt = new Excerpt(existing.graph, added, directed, focus, ways && groups);
  const routes = new DrawnRoutes(laid, excerpt);
  const { ground, points, estimated, locate } = await place(
    network,
    excerpt.vertices,
    excerpt.links,
    run,
    routes.bends,
  );
  const nearMisses = nearMissesIn(network);
  const name = displayNames(network);
  const kindOf = kindsOfUnnamed(network, excerpt.vertices);
  const sources = new Set('failureModel' in instance ? instance.failureModel.sources : []);
  const weights =
    'failureModel' in instance && instance.measures.weight !== undefined && instance.failureModel.weight;
  const links = withEquipment(routes.links(points.slice(excerpt.vertices.length)), instance, excerpt);
  const scene = {
    omitted: omissionOf(instance, added, excerpt),
    directed,
    ground:
      ways && locate
        ? {
            ...ground,
            ways: outlineWays(ways, ground.bounds, locate),
            isOpenStreetMap: followsOpenStreetMap(options),
          }
        : ground,
    avoided:
      options.avoid &&
      locate &&
      placeAreas(
        instance,
        options.avoid.map(({ polygon }) => polygon),
        locate,
      ),
    sites: excerpt.vertices.map((vertex, site) => ({
      name: name(vertex),
      ...points[site],
      ...(estimated.has(vertex) && { placed: true }),
      ...(kindOf(vertex) !== undefined && { unnamed: true }),
      ...roleOf(instance, vertex),
      ...(weights && { weight: weights[vertex] }),
      ...((sources.has(vertex) || instance.scope.sources?.[vertex] === 1) && { source: true }),
      ...(nearMisses.has(vertex) && { nearMiss: nearMisses.get(vertex) }),
      ...details?.ofSite(vertex),
    })),
    links: details ? withAttributes(links, existing, excerpt, details) : links,
    risks: risksIn(laid, added, excerpt, locate),
  };
  return { scene, excerpt, locate };
}

/** Parallel links are drawn as one, which has the attributes of them all. */
function withAttributes(
  links: readonly Link[],
  { record }: Links,
  excerpt: Excerpt,
  details: Details,
): Link[] {
  const byLink = grouped([...record.keys()], (index) => excerpt.linkAt(index));
  return links.map((link, at) => ({
    ...link,
    attributes: byLink.get(at)?.flatMap((index) => details.ofRecord(record[index])),
  }));
}

function failureIn(answer: Answer): Failure | undefined {
  if ('outcome' in answer && answer.remainder) {
    const { instance, audit, apart, failure } = answer.remainder;
    if (apart.length > 0) return { down: [], links: [], cutOff: apart };
    return audit.count === 0 && failure && 'cut' in failure ? listFailure(instance, failure.cut) : undefined;
  }
  const flaw = 'finding' in answer ? answer.finding.failure : 'infeasible' in answer && answer.infeasible;
  return flaw && 'cut' in flaw && flaw.cut ? listFailure(answer.instance, flaw.cut) : undefined;
}

function marksOf({ required, parallel, estimated, ...link }: AddedLink): string[] | undefined {
  const marks = [
    required && 'required',
    parallel && 'parallel',
    ...describeCrossings(link),
    estimated && 'length estimated',
  ].filter((mark) => typeof mark === 'string');
  return marks.length > 0 ? marks : undefined;
}
