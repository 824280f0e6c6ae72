import { geoPath, type GeoPermissibleObjects, type GeoProjection } from 'd3-geo';
import { feature, mesh } from 'topojson-client';
import { EARTH_RADIUS_KM } from '../../geometry/points.js';
import { SPAN, type Box, type Ground, type Link, type Outline } from '../scene/scene.js';
import { boundsOf, longerSide, rounded, type Placement } from './bounds.js';
import { OutlinesBuilder } from './outlines.js';
import { miller, projectionFor, type LonLat } from './projection.js';

/** The atlas is true to a few kilometres: on a smaller map it would put sites into the sea. */
const SMALLEST_MAP_KM = 80;
/** Outlines reach this far past the sites, for windows of any shape. */
const MARGIN = 2 * SPAN;

/** Projects the places, and the land around them. */
export async function onMap(places: readonly LonLat[], links: readonly Link[]): Promise<Placement> {
  const { projection, regional } = projectionFor(places, links);
  const project = (place: LonLat): { x: number; y: number } => {
    const [x, y] = projection(place) ?? [0, 0];
    return { x, y };
  };
  const scale = SPAN / Math.max(longerSide(boundsOf(places.map(project))), 1e-9);
  projection.scale(scale);
  const points = places.map((place) => rounded(project(place)));
  const kmPerUnit = EARTH_RADIUS_KM / scale;

  let ground: Ground = { kind: 'map', bounds: boundsOf(points), kmPerUnit };
  if (!regional) {
    const [right, bottom] = miller(Math.PI, Math.PI / 2).map((value) => value * scale);
    const wraps = links.some(({ u, v }) => Math.abs(points[u].x - points[v].x) > right);
    ground = {
      kind: 'map',
      bounds: wraps ? { ...ground.bounds, left: -right, right } : ground.bounds,
      world: { left: -right, top: -bottom, right, bottom },
    };
  }
  const locate: Placement['locate'] = ({ x, y }) => rounded(project([x, y]));
  if (kmPerUnit * SPAN < SMALLEST_MAP_KM) return { ground, points, locate };
  return { ground: { ...ground, ...(await geography(projection, ground.bounds)) }, points, locate };
}

async function geography(
  projection: GeoProjection,
  around: Box,
): Promise<Pick<Ground, 'land' | 'lakes' | 'borders'>> {
  const { default: atlas, lakes } = await import('#atlas');
  const { land, countries } = atlas.objects;
  projection.clipExtent([
    [around.left - MARGIN, around.top - MARGIN],
    [around.right + MARGIN, around.bottom + MARGIN],
  ]);
  const borders = mesh(atlas, countries, (one, other) => one !== other);
  return {
    land: projectOutlines(feature(atlas, land), projection),
    lakes: projectOutlines(lakes, projection),
    borders: projectOutlines(borders, projection),
  };
}

function projectOutlines(shape: GeoPermissibleObjects, projection: GeoProjection): Outline[] {
  const builder = new OutlinesBuilder();
  const [moveTo, lineTo] = [builder.moveTo, builder.lineTo].map((draw) => draw.bind(builder));
  const ignore = (): void => undefined;
  geoPath(projection, { moveTo, lineTo, beginPath: ignore, closePath: ignore, arc: ignore })(shape);
  return builder.build();
}
