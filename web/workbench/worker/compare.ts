/** Two kept plans on one map, and their figures side by side. */
import { NetbraceError } from '../../../src/model/errors.js';
import { totalCapacity } from '../../../src/model/graph.js';
import { Run } from '../../../src/model/run.js';
import { boundsOf } from '../../../src/picture/ground/bounds.js';
import { stage } from '../../../src/picture/scene/build.js';
import { measureEffect, type Effect } from '../../../src/picture/scene/effect.js';
import { roleOf } from '../../../src/picture/scene/risks.js';
import type { Link, Point, Scene, Site } from '../../../src/picture/scene/scene.js';
import { summarize } from '../../../src/picture/scene/summary.js';
import { positionsOf } from '../../../src/geometry/routes.js';
import { isJoint } from '../../../src/network/attributes.js';
import { planIn, type PlanAnswer, type ProposalAnswer } from '../../../src/report/answer.js';
import { describeQuestion, listAssumptions } from '../../../src/report/assumptions.js';
import { describeMeasure } from '../../../src/report/audit-words.js';
import { describeLength } from '../../../src/report/links.js';
import { displayNames } from '../../../src/report/names.js';
import { present } from '../../../src/text/message.js';
import { counted, describeAmount, describeExposure, formatted } from '../../../src/text/words.js';
import { AS_LABELS } from '../work/fields.js';
import type { Scenario } from '../work/work.js';
import { reopen, type Task, type TaskReader } from './task.js';

interface Side {
  readonly name: string;
  readonly task: Task;
  readonly answer: PlanAnswer | ProposalAnswer;
  readonly effect?: Effect;
}

export async function compareScenarios(
  scenarios: readonly [Scenario, Scenario],
  reader: TaskReader,
): Promise<Scene> {
  const [first, second] = [await openSide(scenarios[0], reader), await openSide(scenarios[1], reader)];
  const sides = [first, second];
  const { scene, undrawn } = await drawBoth(first, second);
  const [own, others, shared] = [0, 1, undefined].map((side) =>
    scene.links.reduce((sum, link) => (link.added && link.side === side ? sum + link.count : sum), 0),
  );
  const summaries = sides.map(({ answer, task }) => summarize(answer, AS_LABELS, task.notes));
  const ofEach = (list: (at: number) => readonly string[]): string[] =>
    sides.flatMap(({ name }, at) => list(at).map((words) => `${name}: ${words}`));
  const warnings = ofEach((at) => summaries[at].warnings);
  const bases = sides.flatMap(({ effect }) =>
    effect ? [describeMeasure(effect.instance), describeExposure(effect.before)].join() : [],
  );
  const isAlike = new Set(bases).size < 2;
  const effect = first.effect ?? second.effect;
  return {
    ...scene,
    headline: `${counted(own, 'link is', 'links are')} only in “${first.name}”, ${formatted(others)} only in “${second.name}”, and ${formatted(shared)} in both.`,
    facts: [
      ...ofEach((at) => [summaries[at].headline]),
      ...(effect && isAlike ? [`The exposure is ${describeMeasure(effect.instance)}.`] : []),
    ],
    warnings: present([
      !isAlike &&
        'The two plans differ in their networks, or in what their exposures count. Those figures cannot be held against each other.',
      undrawn > 0 && `The map has no place for ${counted(undrawn, 'new link')}. Only the totals count those.`,
      warnings.length > 0 &&
        `The plans have ${counted(warnings.length, 'warning')}, at the head of the notes.`,
    ]),
    notes: [...warnings, ...ofEach((at) => summaries[at].notes)],
    comparison: { names: [first.name, second.name], figures: listFigures(sides, isAlike) },
    report: {
      question: ofEach((at) => [describeQuestion(sides[at].answer)]).join(' '),
      assumptions: sides.flatMap(({ name, answer, task }) =>
        listAssumptions(answer, task.command.flags).map(
          ([heading, words]) => [`${name}: ${heading}`, words] as const,
        ),
      ),
    },
  };
}

/** A plan of `augment` is measured with the weights and rates of its work, though it was made without them. */
async function openSide({ name, work }: Scenario, reader: TaskReader): Promise<Side> {
  const task = await reader.readTask(work);
  const answer = await reopen(task, work.plan?.content ?? new Blob());
  const run = new Run();
  try {
    const { options } = work.job === 'augment' ? await reader.readTask({ ...work, job: 'audit' }) : task;
    return { name, task, answer, effect: measureEffect(answer, run, options) };
  } catch (error) {
    if (!(error instanceof NetbraceError)) throw error;
    return { name, task, answer, effect: measureEffect(answer, run) };
  }
}

function listFigures(sides: readonly Side[], isAlike: boolean): string[][] {
  const figures: Record<string, (side: Side) => string | false | undefined> = {
    'New links': ({ answer }) => formatted(totalCapacity(planIn(answer).added)),
    Length({ answer }) {
      const { added, linkLengths } = planIn(answer);
      return (
        linkLengths &&
        describeLength(
          answer.instance.network,
          added.capacity.reduce((sum, count, entry) => sum + count * linkLengths[entry], 0),
        )
      );
    },
    Cost({ answer, task }) {
      const { cost } = planIn(answer);
      return cost?.unit === 'cost' && describeAmount(cost.total, cost.unit, task.options.currency);
    },
    'Exposure now': ({ effect }) => effect && describeExposure(effect.before),
    'Exposure with the plan': ({ effect }) => effect && describeExposure(effect.after),
    'Failures that still cut off': ({ effect }) => effect && formatted(effect.left.count),
    'Sites left apart': ({ effect }) =>
      sides.some((side) => side.effect?.apart.length) && effect && formatted(effect.apart.length),
    'The exposure counts': ({ effect }) => !isAlike && effect && describeMeasure(effect.instance),
  };
  return Object.entries(figures)
    .filter(([, figure]) => sides.some(figure))
    .map(([heading, figure]) => [heading, ...sides.map((side) => figure(side) || '–')]);
}

/** On the first plan's network. Two links are the same if their ends and their routes are. */
async function drawBoth(first: Side, second: Side): Promise<{ scene: Scene; undrawn: number }> {
  const { scene, excerpt, locate } = await stage(first.answer, {
    run: new Run({ seed: first.task.options.seed }),
    spelling: AS_LABELS,
  });
  const sites: Site[] = [...scene.sites];
  const siteOf = new Map(excerpt.vertices.map((v, site) => [identify(first, v), site]));
  const found = new Map<string, { link: Link; counts: number[] }>();
  const bends: Point[] = [];
  let undrawn = 0;
  for (const [at, side] of [first, second].entries()) {
    const { instance, options } = side.answer;
    const { coordinates } = instance.network;
    const { added, routing, linkCosts, cost } = planIn(side.answer);
    const place =
      !scene.omitted && coordinates?.kind === first.task.network.coordinates?.kind ? locate : undefined;
    const siteAt = (v: number): number | undefined => {
      const key = identify(side, v);
      if (!siteOf.has(key) && place && coordinates && Number.isFinite(coordinates.x[v])) {
        const point = place({ x: coordinates.x[v], y: coordinates.y[v] });
        siteOf.set(
          key,
          sites.push({ name: displayNames(instance.network)(v), ...point, ...roleOf(instance, v) }) - 1,
        );
      }
      return siteOf.get(key);
    };
    added.capacity.forEach((count, entry) => {
      const [u, v] = [siteAt(added.source[entry]), siteAt(added.target[entry])];
      if (u === undefined || v === undefined) return void (undrawn += count);
      const positions = positionsOf(routing?.routes[entry] ?? []);
      const key = JSON.stringify(
        scene.directed || u < v ? [u, v, positions] : [v, u, positions.toReversed()],
      );
      const route = place ? positions.slice(1, -1).map(([x, y]) => place({ x, y })) : [];
      for (const bend of route) bends.push(bend);
      const link = {
        u,
        v,
        count,
        added: true,
        routes: routing && place && [route.flatMap(({ x, y }) => [x, y])],
        cost: cost && linkCosts && describeAmount(linkCosts[entry], cost.unit, options.currency),
      };
      const same = found.get(key) ?? { link, counts: [0, 0] };
      same.counts[at] += count;
      found.set(key, same);
    });
  }
  const links = [...found.values()].flatMap(({ link, counts: [own, others] }) => {
    const shared = Math.min(own, others);
    return [
      { ...link, count: shared },
      { ...link, count: own - shared, side: 0 as const },
      { ...link, count: others - shared, side: 1 as const },
    ].filter(({ count }) => count > 0);
  });
  const { left, top, right, bottom } = scene.ground.bounds;
  const bounds = boundsOf([{ x: left, y: top }, { x: right, y: bottom }, ...sites, ...bends]);
  // What refers to the first plan's links must go.
  const ofBoth = {
    risks: undefined,
    rankings: undefined,
    witness: undefined,
    isPartial: undefined,
    plot: undefined,
  };
  return {
    scene: {
      ...scene,
      ...ofBoth,
      ground: { ...scene.ground, bounds },
      sites,
      links: [...scene.links.filter((link) => !link.added), ...links],
    },
    undrawn,
  };
}

/** Each plan numbers its own taps and branches, so those go by their positions. */
function identify(
  {
    answer: {
      instance: { network },
    },
  }: Side,
  v: number,
): string {
  return JSON.stringify(
    isJoint(network, v) ? [network.coordinates?.x[v], network.coordinates?.y[v]] : network.ids.at(v),
  );
}
