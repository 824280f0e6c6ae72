/** What each event cuts off a network on its ways, as demands that may go unmet. */
import { Pieces } from '../../exposure/pieces.js';
import type { FailureModel, RiskGroup } from '../../model/failure-model.js';
import { indexCorridors } from '../../ground/courses.js';
import type { Run } from '../../model/run.js';
import { HazardList, ofEdge, ofNode, type Demand, type PathInstance } from './instance.js';
import type { LaidGraph } from './laid-graph.js';

/**
 * A link's rate is spread over its stretches by their lengths, and then evenly over the corridors that hold each.
 * That of a group of the ground is spread evenly over its spots.
 * Each such event takes the new links that lie there.
 */
export function listLostPieces(
  laid: LaidGraph,
  model: FailureModel,
  run: Run,
): { instance: PathInstance; demands: Demand[] } {
  const { ground, oldGraph, linkOf, stretchOf } = laid;
  const padded = (bySite: Float64Array): Float64Array =>
    new Float64Array(oldGraph.vertices).map((_, v) => bySite[v] ?? 0);
  const lengths = ground.courses.map((course) =>
    course.reduce((sum, stretch) => sum + ground.length[stretch], 0),
  );
  const linkRate = Float64Array.from(linkOf, (link, edge) =>
    stretchOf[edge] < 0
      ? 0
      : model.linkRate[link] *
        (lengths[link] > 0
          ? ground.length[stretchOf[edge]] / lengths[link]
          : 1 / ground.courses[link].length),
  );
  const takenBy = new Map<RiskGroup, number[]>();
  for (const group of model.groups) {
    for (const elements of group.spots?.map((spot) => laid.elementsIn(spot)) ?? [laid.elementsOf(group)]) {
      const taken = new Set(elements);
      const sites = Int32Array.from(
        elements.filter((each) => each % 2 === 0 && each < ofNode(oldGraph.vertices)),
        (node) => node / 2,
      );
      const rate = group.rate / (group.spots?.length ?? 1);
      takenBy.set(
        { name: group.name, rate, sites, has: (_u, _v, edge = -1) => taken.has(ofEdge(edge)) },
        elements,
      );
    }
  }
  const fine = {
    ...model,
    weight: padded(model.weight),
    siteRate: padded(model.siteRate),
    linkRate,
    groups: [...takenBy.keys()],
  };
  const pieces = new Pieces(oldGraph, fine, run);
  const corridorsWith = indexCorridors(ground);
  /** For each way in which a piece's event can strike. */
  const elementsOf = (piece: number): number[][] => {
    const [event, group] = [pieces.eventOf(piece), pieces.groupOf(piece)];
    if (group) return [takenBy.get(group) as number[]];
    if (event < oldGraph.vertices)
      return [[ofNode(event), ...laid.newElementsIn({ junction: ground.junctionOf[event] })]];
    const edge = pieces.tree.link[event];
    return corridorsWith(stretchOf[edge]).map((stretches) => [
      ofEdge(edge),
      ...laid.newElementsIn({ stretches }),
    ]);
  };
  const list = new HazardList();
  const demands = Array.from(pieces.lost).flatMap((piece) =>
    elementsOf(piece).map((elements, _, all) => ({
      source: pieces.sitesOf(piece)[0],
      isSink: (v: number) => v < oldGraph.vertices && pieces.isInMain(piece, v),
      need: 1,
      given: list.add(Infinity, elements),
      loss: pieces.loss[piece] / all.length,
    })),
  );
  return { instance: laid.withHazards(list), demands };
}
