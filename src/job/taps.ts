/** Taps for straight links. The search works on the network with every point that is offered, and a plan keeps those it uses. */
import { buildCostModel } from '../instance/cost-model.js';
import { withJoints } from '../instance/joints.js';
import { listTapPoints } from '../instance/tap-points.js';
import { numbersBelow, pairKey, renamed, type Graph } from '../model/graph.js';
import type { ConnectivityInstance, CostModel, Instance } from '../model/instance.js';
import type { Layout } from '../model/layout.js';
import type { Options } from '../options/types.js';
import { grouped } from '../structures/grouped.js';

export function offerTaps<Kind extends Instance>(
  instance: Kind,
  costModel: CostModel,
  options: Options,
): { instance: Kind; costModel: CostModel } {
  if (costModel.tapCost === undefined || costModel.candidates || instance.scope.ground)
    return { instance, costModel };
  // A point that is offered and not used must not make parallel links look different.
  const {
    links: { graph },
    directed,
  } = instance;
  const keyOf = (link: number): number => pairKey(graph, directed, graph.source[link], graph.target[link]);
  const onPair = grouped(graph.source.keys(), keyOf);
  const { simple: countsOnce = false, risks } =
    (instance as Partial<Pick<ConnectivityInstance, 'requirement'>>).requirement ?? {};
  const points = listTapPoints(instance).filter(
    ({ tap }) => !countsOnce || onPair.get(keyOf(tap?.link ?? 0))?.length === 1,
  );
  const cut = new Set(points.map(({ tap }) => keyOf(tap?.link ?? 0)));
  const mayDouble = !costModel.simple && (!countsOnce || (risks !== undefined && !instance.scope.terminals));
  const offered = withJoints(instance, points, options);
  const isOffered = (u: number, v: number): boolean =>
    Math.max(u, v) < graph.vertices
      ? mayDouble || !cut.has(pairKey(graph, directed, u, v))
      : points[Math.max(u, v) - graph.vertices].sites.includes(Math.min(u, v));
  return { instance: offered, costModel: { ...buildCostModel(offered, options), isOffered } };
}

export function keepUsedTaps({ joints = [] }: Instance, added: Graph): Layout {
  const sites = added.vertices - joints.length;
  const used = [...new Set([...added.source, ...added.target].filter((v) => v >= sites))];
  const name = numbersBelow(added.vertices);
  used.forEach((v, at) => (name[v] = sites + at));
  return {
    joints: used.map((v) => ({ ...joints[v - sites], id: undefined })),
    added: { ...renamed(added, name), vertices: sites + used.length },
  };
}
