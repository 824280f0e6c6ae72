/** Polygons as sites. */
import { boxOf } from '../../geometry/great-circles.js';
import { SegmentTree } from '../../geometry/segment-tree.js';
import { Zone } from '../../geometry/zone.js';
import { positionsOf } from '../../geometry/routes.js';
import { type Path } from './layer.js';
import type { Drawing } from './snap.js';

/** What lies in one area. */
export interface Enclosure {
  readonly area: number;
  readonly middle: Path;
  readonly vertices: readonly number[];
}

/**
 * Gives each of `vertices` to the largest area that it lies in, or within reach of. An area whose middle lies in a
 * larger one is a part of that.
 * @param areas the polygons of each, and the rings of each of those
 */
export function findEnclosures(
  { positions, metric, snap }: Drawing,
  areas: readonly (readonly Path[][])[],
  vertices: readonly number[],
): Enclosure[] {
  const boxes = areas.map((polygons) => boxOf(polygons.flat(2)));
  const middles = boxes.map(([west, south, east, north]) => [(west + east) / 2, (south + north) / 2]);
  const sizes = boxes.map(([west, south, east, north]) => (east - west) * (north - south));
  // The tree's items are the areas' middles, and then the vertices.
  const [x, y] = [positions.x, positions.y].map((values, axis) => [
    ...middles.map((middle) => middle[axis]),
    ...vertices.map((vertex) => values[vertex]),
  ]);
  const tree = SegmentTree.ofPoints(
    x.length,
    (item) => x[item],
    (item) => y[item],
    metric,
  );
  const enclosures: Enclosure[] = [];
  const owners: (number[] | undefined)[] = [];
  for (const area of [...areas.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const middle = middles[area];
    const inside = owners[area] ?? [];
    if (!owners[area]) {
      tree.remove(area);
      enclosures.push({ area, middle, vertices: inside });
    }
    const [east, north] = [snap / metric.eastward(middle[1]), snap / metric.northward];
    const [halfWidth, halfHeight] = [boxes[area][2] - middle[0] + east, boxes[area][3] - middle[1] + north];
    let zones: Zone[] | undefined;
    tree.someAlong(middle[0], middle[1], middle[0], middle[1], halfWidth, halfHeight, (item) => {
      zones ??= areas[area].map((rings) => new Zone(rings.map(positionsOf), metric));
      const isInside = zones.some(
        ({ meets }) =>
          meets(x[item] - east, y[item], x[item] + east, y[item]) ||
          meets(x[item], y[item] - north, x[item], y[item] + north),
      );
      if (!isInside) return false;
      tree.remove(item);
      if (item < areas.length) owners[item] = inside;
      else inside.push(vertices[item - areas.length]);
      return false;
    });
  }
  return enclosures.sort((a, b) => a.area - b.area);
}
