/** The ways beneath a network. */
import { WayMap, type Ground } from '../../model/ground.js';
import type { Options } from '../../options/types.js';
import { Incidence } from '../../structures/rows.js';
import { SPAN, type Box, type Outline, type Point } from '../scene/scene.js';
import { OutlinesBuilder } from './outlines.js';

/** The most stretches that are drawn, and the most bends in all of them. */
const MOST_STRETCHES = 20_000;
const MOST_BENDS = 60_000;
/** Ways reach this far past the network, for windows of any shape. */
const MARGIN = SPAN / 2;

/** Those that are the fewest stretches away from the sites and links of `ground`. */
export function outlineWays(ground: Ground, around: Box, locate: (position: Point) => Point): Outline[] {
  const { graph, routes, courses, junctionOf } = ground;
  const { first, next } = new Incidence().of(graph);
  const reached = new Set(junctionOf);
  for (const course of courses) for (const stretch of course) reached.add(graph.source[stretch]);
  const chosen = new Set<number>();
  for (const junction of reached) {
    if (chosen.size >= MOST_STRETCHES) break;
    const { x, y } = locate({ x: ground.x[junction], y: ground.y[junction] });
    if (Math.max(around.left - x, x - around.right, around.top - y, y - around.bottom) > MARGIN) continue;
    for (let end = first[junction]; end >= 0; end = next[end]) {
      const stretch = end >> 1;
      if (ground.wayOf(stretch)) chosen.add(stretch);
      reached.add(graph.source[stretch] + graph.target[stretch] - junction);
    }
  }
  const stretches = Int32Array.from(chosen).sort();
  const bends = stretches.reduce((sum, each) => sum + routes.start[each + 1] - routes.start[each] - 2, 0);
  const step = Math.ceil((bends + 1) / MOST_BENDS);
  const builder = new OutlinesBuilder();
  stretches.forEach((stretch, nth) => {
    const [from, to] = [routes.start[stretch], routes.start[stretch + 1] - 1];
    const goesOn = graph.target[stretches[nth - 1]] === graph.source[stretch];
    for (let at = from; at <= to; at++) {
      if (at > from && at < to && at % step > 0) continue;
      const { x, y } = locate({ x: routes.x[at], y: routes.y[at] });
      if (at > from || goesOn) builder.lineTo(x, y);
      else builder.moveTo(x, y);
    }
  });
  return builder.build();
}

/** Its own files say which positions are one node, and exports from it keep its ids or its tags. */
export function followsOpenStreetMap({ along = [] }: Options): boolean {
  return along.some((ways) => {
    const attributes = ways instanceof WayMap ? ways.attributes[0] : ways;
    return (
      (ways instanceof WayMap && ways.node) || ['osm_id', '@id', 'highway'].some((key) => key in attributes)
    );
  });
}
