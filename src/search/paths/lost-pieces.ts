/** What each event cuts off a network on its ways, as demands that may go unmet. */
import { Pieces } from '../../exposure/pieces.js';
import { indexCorridors } from '../../ground/courses.js';
import type { FailureModel, RiskGroup } from '../../model/failure-model.js';
import { takingLinks } from '../../model/group-links.js';
import type { Run } from '../../model/run.js';
import { grouped } from '../../structures/grouped.js';
import { HazardList, ofEdge, ofNode, type Demand, type PathInstance } from './instance.js';
import type { LaidGraph } from './laid-graph.js';

/** One of the ways in which an event can strike. */
interface Strike {
  /** Of the event's rate. */
  readonly share: number;
  readonly elements: readonly number[];
}

/**
 * A link's rate is spread over its stretches by their lengths, and then evenly over the corridors that hold each.
 * That of a group of the ground is spread evenly over its spots, and that of a segment over its links.
 * Each such event takes the new links that lie there.
 */
export function listLostPieces(
  laid: LaidGraph,
  model: FailureModel,
  run: Run,
): { instance: PathInstance; demands: Demand[] } {
  const { ground, oldGraph, linkOf, stretchOf } = laid;
  const { segments, breakRate = [] } = model;
  const padded = (bySite: Float64Array): Float64Array =>
    new Float64Array(oldGraph.vertices).map((_, v) => bySite[v] ?? 0);
  const lengths = ground.courses.map((course) =>
    course.reduce((sum, stretch) => sum + ground.length[stretch], 0),
  );
  const shareOfLink = linkOf.map((link, edge) =>
    stretchOf[edge] < 0
      ? 0
      : lengths[link] > 0
        ? ground.length[stretchOf[edge]] / lengths[link]
        : 1 / ground.courses[link].length,
  );
  const corridorsWith = indexCorridors(ground);
  const listCuts = (edge: number, share: number): Strike[] =>
    corridorsWith(stretchOf[edge]).map((stretches, _, all) => ({
      share: share / all.length,
      elements: laid.newElementsIn({ stretches }),
    }));
  const edgesIn = grouped(linkOf.keys(), (edge) => segments?.ofLink[linkOf[edge]]);
  const listBreaks = (segment: number): Strike[] => {
    const rateOf = (edge: number): number => breakRate[linkOf[edge]] * shareOfLink[edge];
    const edges = edgesIn.get(segment)?.filter((edge) => rateOf(edge) > 0) ?? [];
    const total = edges.reduce((sum, edge) => sum + rateOf(edge), 0);
    return edges.flatMap((edge) => listCuts(edge, rateOf(edge) / total));
  };

  const events = new Map<RiskGroup, { elements: number[]; strikes: Strike[] }>();
  const addEvent = (
    name: string,
    rate: number,
    elements: number[],
    strikes = [{ share: 1, elements: [] } as Strike],
  ): void => {
    const edges = elements
      .filter((each) => each % 2 === 1 && each < ofEdge(linkOf.length))
      .map((edge) => edge >> 1);
    const sites = Int32Array.from(
      elements.filter((each) => each % 2 === 0 && each < ofNode(oldGraph.vertices)),
      (node) => node / 2,
    );
    events.set({ name, rate, sites, ...takingLinks(edges) }, { elements, strikes });
  };
  for (const group of model.groups) {
    const { name, rate, spots, segment } = group;
    // Valves shut off the same wherever the damage is.
    if (segments)
      addEvent(
        name,
        rate,
        laid.elementsOf(group),
        segment === undefined
          ? spots?.map((spot) => ({ share: 1 / spots.length, elements: laid.newElementsIn(spot) }))
          : listBreaks(segment),
      );
    else if (spots) for (const spot of spots) addEvent(name, rate / spots.length, laid.elementsIn(spot));
    else addEvent(name, rate, laid.elementsOf(group));
  }
  const fine = {
    ...model,
    weight: padded(model.weight),
    siteRate: padded(model.siteRate),
    linkRate: Float64Array.from(linkOf, (link, edge) => model.linkRate[link] * shareOfLink[edge]),
    groups: [...events.keys()],
  };
  const pieces = new Pieces(oldGraph, fine, run);
  /** What a piece's event always takes, and what it takes besides. */
  const describeEvent = (piece: number): { elements: number[]; strikes: Strike[] } => {
    const event = pieces.eventOf(piece);
    const edge = pieces.tree.link[event];
    return (
      events.get(pieces.groupOf(piece) as RiskGroup) ??
      (event < oldGraph.vertices
        ? {
            elements: [ofNode(event)],
            strikes: [{ share: 1, elements: laid.newElementsIn({ junction: ground.junctionOf[event] }) }],
          }
        : { elements: [ofEdge(edge)], strikes: listCuts(edge, 1) })
    );
  };
  const list = new HazardList();
  const demands = Array.from(pieces.lost).flatMap((piece) => {
    const { elements, strikes } = describeEvent(piece);
    return strikes.map((strike) => ({
      source: pieces.sitesOf(piece)[0],
      isSink: (v: number) => v < oldGraph.vertices && pieces.isInMain(piece, v),
      ...(model.sources && { sinks: model.sources, isSupply: true }),
      need: 1,
      given: list.add(Infinity, [...elements, ...strike.elements]),
      loss: pieces.loss[piece] * strike.share,
    }));
  });
  return { instance: laid.withHazards(list), demands };
}
