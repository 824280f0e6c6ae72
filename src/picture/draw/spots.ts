/** Where on the ways a failure strikes. */
import type { Failure, Point, Risk, Route } from '../scene/scene.js';
import { toScreen } from './camera.js';
import type { Frame } from './frame.js';
import { pointAlong, routesInSight, type Polyline } from './route.js';
import { xy } from './shape.js';

/** @param route with its two ends */
export function linesInSight({ camera, scene }: Frame, route: Route): Polyline[] {
  const { world } = scene.ground;
  const [from, to] = [0, route.length - 2].map((at) => toScreen(camera, { x: route[at], y: route[at + 1] }));
  const period = world ? (world.right - world.left) * camera.scale : Infinity;
  return routesInSight(from, route.slice(2, -2), to, camera, period);
}

export function tracePaths(frame: Frame, route: Route): string[] {
  return linesInSight(frame, route).map(({ points }) => `M${points.map(xy).join(' ')}`);
}

/** Gives the shared stretches and junctions among the causes of a failure. */
export function findSpots({ scene: { risks = [] } }: Frame): (failure?: Failure) => Risk[] {
  const byName = new Map(risks.flatMap((risk) => (risk.spot ? [[risk.name, risk]] : [])));
  return (failure) => failure?.groups?.flatMap((name) => byName.get(name) ?? []) ?? [];
}

/** The middle of its longest stretch in sight. */
export function middleOfSpot(frame: Frame, { stretches = [] }: Risk): Point | undefined {
  const lengthOf = ({ reach }: Polyline): number => reach[reach.length - 1];
  const [longest] = stretches
    .flatMap((route) => linesInSight(frame, route))
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  return longest && pointAlong(longest, 0.5);
}
