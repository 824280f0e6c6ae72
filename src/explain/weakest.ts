import { NO_VERTICES, type Cut } from '../model/cut.js';
import type { FailureModel } from '../model/failure-model.js';
import { listMarked } from '../model/graph.js';
import type { ConnectivityInstance } from '../model/instance.js';
import { wallValue } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { Outages } from './outages.js';

export interface Weakest {
  /** How many single failures break the requirement by cutting off a site that needs it. */
  readonly count: number;
  /** The one that cuts off most. But if such sites are apart with nothing down, which is worse, the cut around them. */
  readonly cut: Cut;
}

function carriedBy({ requirement, links }: ConnectivityInstance, link: number): number {
  return requirement.simple ? 1 : links.graph.capacity[link];
}

/**
 * The single failures that a requirement asks about, each with the rate 1 however rare it is. A site weighs 1 if it
 * must survive them.
 * @param isComplete whether links count where sites tell enough
 */
export function modelSingleFailures(instance: ConnectivityInstance, isComplete = false): FailureModel {
  const {
    requirement: rule,
    links: { graph },
    scope: { ground },
  } = instance;
  const { target, terminals, sources, vertexCapacity, risks, demands } = rule;
  // Whoever asks about sites is told of sites, unless the ends of a link may be the only sites that matter.
  const linksCount = isComplete || vertexCapacity !== 1 || terminals !== undefined || ground !== undefined;
  const weight = terminals
    ? Float64Array.from(terminals)
    : new Float64Array(graph.vertices).fill(Number(demands === 'uniform'));
  if (demands !== 'uniform') for (const v of [...demands.source, ...demands.target]) weight[v] = 1;
  return {
    weight,
    scale: 1,
    sources: sources && listMarked(sources),
    siteRate: weight.map((_, v) => Number(wallValue(rule, [v]) < target)),
    linkRate: graph.capacity.map((_, link) =>
      Number(linksCount && carriedBy(instance, link) < target && ground?.courses[link].length !== 0),
    ),
    groups: (risks?.groups ?? []).map((group) => ({ ...group, rate: 1 })),
  };
}

/** Undefined when there is no such failure, and for arcs and demands, where parted sites need not be a fault. */
export function findWorstSingleFailure(instance: ConnectivityInstance, run: Run): Weakest | undefined {
  const {
    requirement: rule,
    links: { graph },
  } = instance;
  const { target, risks } = rule;
  if (rule.directed || rule.demands !== 'uniform' || (target === 1 && !risks)) return undefined;
  const failureModel = modelSingleFailures(instance);
  const { weight } = failureModel;
  const outages = new Outages(graph, failureModel, run);
  const { count, at } = outages.ranked();
  if (count === 0) return undefined;
  const apart = Int32Array.from(outages.apart());
  if (apart.some((v) => weight[v] > 0))
    return { count, cut: { inner: apart, wall: NO_VERTICES, value: 0, need: target, isCutOff: true } };
  const [event] = at(0).events;
  const side = { inner: Int32Array.from(at(0).cutOff()), need: target, isCutOff: true } as const;
  if (event.kind === 'link')
    return { count, cut: { ...side, wall: NO_VERTICES, value: carriedBy(instance, event.link) } };
  if (event.kind === 'site')
    return { count, cut: { ...side, wall: Int32Array.of(event.site), value: wallValue(rule, [event.site]) } };
  const group = (risks?.groups ?? [])[failureModel.groups.findIndex((copy) => copy === event.group)];
  return {
    count,
    cut: { ...side, wall: group.sites, failed: group, value: 0, need: risks?.ruleAfter(group).target ?? 1 },
  };
}
