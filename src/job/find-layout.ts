/** The plans of the search along paths: on ways, or in part. No report takes one before the checker has. */
import { sumFixedExposure } from '../explain/switching.js';
import { LimitError, OptionError } from '../model/errors.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { Limits } from '../model/failure-model.js';
import { graphOf, joined, merged, totalCapacity } from '../model/graph.js';
import type { Ground } from '../model/ground.js';
import type { ConnectivityInstance, CostModel, Instance } from '../model/instance.js';
import type { FoundLayout } from '../model/layout.js';
import { Infeasible } from '../model/problem.js';
import { edgeRule, type Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import { budgetsOf } from '../search/budget/partial-plan.js';
import { Candidates } from '../search/candidates.js';
import { DEFAULT_TIME_LIMIT } from '../search/clock.js';
import { listDemands } from '../search/paths/demands.js';
import { listEnds, type Demand } from '../search/paths/instance.js';
import type { LaidGraph } from '../search/paths/laid-graph.js';
import { listLostPieces } from '../search/paths/lost-pieces.js';
import { RouteGraph } from '../search/paths/route-graph.js';
import { PathSearch, type Found } from '../search/paths/search.js';
import { searchStraightPaths } from '../search/paths/straight.js';
import { StreetGraph } from '../search/paths/street-graph.js';
import { job, option, say } from '../text/message.js';
import { refuseForbiddenBuild } from './required-links.js';

export interface LayoutJob<Kind extends Instance> {
  readonly instance: Kind;
  readonly costModel: CostModel;
  readonly timeLimit?: number;
  /** Whether the checker finds nothing against a layout. */
  passes(layout: FoundLayout): boolean;
}

/** @throws Infeasible when no plan exists, unless the options ask for a partial one */
export async function findLayout(
  task: LayoutJob<ConnectivityInstance>,
  { minimize, partial }: Options,
  run: Run,
): Promise<FoundLayout> {
  const { requirement, scope, links } = task.instance;
  const demands = listDemands(requirement, links.graph);
  const groups = scope.groups.filter(({ spots }) => !spots);
  return onWays(task, requirement, run, async (laid, timeLimit) => {
    const { instance, causeOf } = laid.under(requirement, groups);
    const searchFor = (list: Demand[]): PathSearch =>
      new PathSearch(instance, list, task.costModel.unit, timeLimit, run);
    let search = searchFor(demands);
    const { incurable } = search.whole;
    if (incurable.length > 0 && !partial) {
      if (laid instanceof RouteGraph) throw undecided();
      const all = [...listEnds(demands)];
      const bottlenecks = incurable.map(({ sites, failed }) => {
        const side = new Set(sites);
        return {
          sites: all.filter(
            (v) => side.has(v) === (scope.sources !== undefined || 2 * side.size <= all.length),
          ),
          causes: failed.map(causeOf),
        };
      });
      const short = { sites: [...new Set(bottlenecks.flatMap(({ sites }) => sites))], isComplete: true };
      throw Object.assign(new Infeasible('the ways lack the separate routes'), {
        bottlenecks,
        short,
      });
    }
    if (incurable.length > 0 && requirement.directed)
      search = searchFor(listDemands(requirement, links.graph, true));
    const found = await search.findCheapest(minimize === 'links');
    if (found.isShort && !partial) throw undecided();
    return { ...found, isPartial: found.isShort || incurable.length > 0 };
  });
}

/**
 * On ways, the links within the limits that leave the least exposure, in the order to build them. With phases, each does
 * the best that it can after the one before, which proves nothing.
 */
export function findBestLayout(
  task: LayoutJob<ExposureInstance>,
  limits: Limits,
  run: Run,
): Promise<FoundLayout> {
  const { links, failureModel } = task.instance;
  return onWays(task, edgeRule(2), run, async (laid, timeLimit) => {
    const { instance, demands } = listLostPieces(laid, failureModel, run);
    const budgets = budgetsOf(limits);
    const extend = async (required: readonly number[], budget: number): Promise<Found> => {
      const search = new PathSearch(
        { ...instance, required },
        demands,
        task.costModel.unit,
        timeLimit && timeLimit / budgets.length,
        run,
      );
      const found = await search.findLeastLoss({ budget, links: limits.links });
      if (!found)
        throw new OptionError(say`on their routes, the links of ${option('build')} pass the limits`);
      return found;
    };
    let found = await extend(instance.required, budgets[0]);
    for (const budget of budgets.slice(1)) {
      const next = await extend(found.edges, budget);
      found = {
        ...next,
        edges: [...new Set([...found.edges, ...next.edges])],
        bounds: { cost: 0, count: 0 },
      };
    }
    const fixed = sumFixedExposure(links.graph, failureModel, run);
    return { ...found, bounds: { ...found.bounds, exposure: (found.bounds.exposure ?? 0) + fixed } };
  });
}

/**
 * The search on single stretches gives a bound, and mostly the plan. It cannot keep the restrictions on whole links: if
 * its plan breaks one, links are chosen from site to site.
 */
async function onWays(
  { instance, costModel, timeLimit, passes }: LayoutJob<ConnectivityInstance | ExposureInstance>,
  rule: Rule,
  run: Run,
  solve: (laid: LaidGraph, timeLimit?: number) => Promise<Found & Pick<FoundLayout, 'isPartial'>>,
): Promise<FoundLayout> {
  const { links, scope, directed } = instance;
  const ground = scope.ground as Ground;
  const { candidates, built, banned, apart, same, maxLength, maxNew, simple } = costModel;
  const groups = scope.groups.filter(({ spots }) => !spots);
  const isSteered =
    simple ||
    [candidates, built, banned, apart, same, maxLength, maxNew, groups.find(({ hasPair }) => hasPair)].some(
      (each) => each !== undefined,
    );
  // On ways, links between the same sites can take different routes.
  const pairs = new Candidates(links.graph, { ...rule, simple: false }, costModel);
  refuseForbiddenBuild(instance, pairs);
  const share = isSteered ? (timeLimit ?? DEFAULT_TIME_LIMIT) / 2 : timeLimit;
  const hasValves = 'failureModel' in instance && instance.failureModel.segments !== undefined;
  const streets = new StreetGraph(ground, links.graph, costModel, groups, directed, hasValves);
  const free = await solve(streets, share);
  // A candidate's own price may be less than its route's.
  const isPriced = candidates?.cost.some(Number.isFinite) ?? false;
  const layout = { ...free, ...streets.layOut(free.edges) };
  if (!isSteered || (!isPriced && passes(layout))) return layout;

  const routes = new RouteGraph(ground, links.graph, pairs, run);
  const found = await solve(routes, share);
  const isBounded = !isPriced && !found.isPartial;
  const { cost, count, exposure } = free.bounds;
  return {
    ...found,
    ...routes.layOut(found.edges),
    bounds: isBounded
      ? { cost: exposure === undefined ? cost : 0, count, exposure }
      : { cost: 0, count: 0, exposure: exposure && 0 },
    stopped: found.stopped ?? 'size',
    notes: [
      ...found.notes,
      'The best plan on the ways breaks a restriction, so links were chosen from site to site, each among a few routes. Other routes may do better.',
    ],
  };
}

function undecided(): LimitError {
  return new LimitError(
    say`the search has found no routes that keep to the restrictions, and no proof that there are none; ease those, or give ${option('partial')}`,
  );
}

/** Straight links that do all that the allowed ones can. */
export async function findPartialLayout(
  instance: ConnectivityInstance,
  costModel: CostModel,
  options: Options,
  run: Run,
): Promise<FoundLayout> {
  const { links, requirement, directed } = instance;
  const all = new Candidates(links.graph, requirement, costModel);
  refuseForbiddenBuild(instance, all);
  const { built = graphOf(links.graph.vertices, []) } = costModel;
  const found = await searchStraightPaths(all.after(built), requirement, options, run);
  if (!found)
    throw new LimitError(
      say`too many links are allowed for ${option('partial')}; narrow them with ${option('maxLength')} or ${option('candidates')}, or use ${job('improve')}`,
    );
  const { cost, count } = found.isShort ? { cost: 0, count: 0 } : found.bounds;
  const bounds = { cost: cost + all.sumCosts(built), count: count + totalCapacity(built) };
  return {
    ...found,
    joints: [],
    added: merged(joined(built, found.added), directed),
    bounds,
    isPartial: true,
  };
}
