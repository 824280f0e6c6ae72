import { NO_VERTICES, type Cut } from '../model/cut.js';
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

/** Undefined when there is no such failure, and for arcs and demands, where parted sites need not be a fault. */
export function findWorstSingleFailure(
  { requirement: rule, links: { graph }, scope }: ConnectivityInstance,
  run: Run,
): Weakest | undefined {
  const { target, terminals, vertexCapacity, risks } = rule;
  if (rule.directed || rule.demands !== 'uniform' || (target === 1 && !risks)) return undefined;
  const carried = (link: number): number => (rule.simple ? 1 : graph.capacity[link]);
  // Whoever asks about sites is told of sites, unless the ends of a link may be the only sites that matter.
  const linksCount = vertexCapacity !== 1 || terminals !== undefined;
  const weight = terminals ? Float64Array.from(terminals) : new Float64Array(graph.vertices).fill(1);
  const failureModel = {
    weight,
    scale: 1,
    siteRate: weight.map((_, v) => Number(wallValue(rule, [v]) < target)),
    linkRate: graph.capacity.map((_, link) => Number(linksCount && carried(link) < target)),
    // A requirement holds or not, however rare a failure is.
    groups: scope.groups.map((group) => ({ ...group, rate: 1 })),
  };
  const outages = new Outages(graph, failureModel, run);
  const { count, at } = outages.ranked();
  if (count === 0) return undefined;
  const apart = Int32Array.from(outages.apart());
  if (apart.some((v) => weight[v] > 0))
    return { count, cut: { inner: apart, wall: NO_VERTICES, value: 0, need: target, isCutOff: true } };
  const [event] = at(0).events;
  const side = { inner: Int32Array.from(at(0).cutOff()), need: target, isCutOff: true } as const;
  if (event.kind === 'link')
    return { count, cut: { ...side, wall: NO_VERTICES, value: carried(event.link) } };
  if (event.kind === 'site')
    return { count, cut: { ...side, wall: Int32Array.of(event.site), value: wallValue(rule, [event.site]) } };
  const group = scope.groups[failureModel.groups.findIndex((copy) => copy === event.group)];
  return {
    count,
    cut: { ...side, wall: group.sites, failed: group, value: 0, need: risks?.ruleAfter(group).target ?? 1 },
  };
}
