/** What follows from a link's course: the stretches that it takes, in order. */
import type { Ground } from '../model/ground.js';
import type { Coordinates } from '../model/network.js';
import { grouped } from '../structures/grouped.js';

/** Those that it passes, with its two ends. */
export function junctionsAlong({ graph }: Ground, from: number, course: ArrayLike<number>): number[] {
  const junctions = [from];
  for (let step = 0; step < course.length; step++)
    junctions.push(graph.source[course[step]] + graph.target[course[step]] - junctions[step]);
  return junctions;
}

/** x and y of every position from one vertex to the other, lead-ins included. There are two at least. */
export function drawCourse(
  ground: Ground,
  { x, y }: Coordinates,
  u: number,
  v: number,
  course: ArrayLike<number>,
): number[] {
  const { graph, routes, junctionOf, leadIn } = ground;
  const route: number[] = [];
  const visit = (east: number, north: number, mayRepeat = false): void => {
    if (mayRepeat || east !== route.at(-2) || north !== route.at(-1)) route.push(east, north);
  };
  const junctions = junctionsAlong(ground, junctionOf[u], course);
  if (leadIn[u] > 0) visit(x[u], y[u]);
  if (course.length === 0) visit(ground.x[junctions[0]], ground.y[junctions[0]]);
  for (let step = 0; step < course.length; step++) {
    const [first, end] = [routes.start[course[step]], routes.start[course[step] + 1]];
    for (let nth = 0; nth < end - first; nth++) {
      const at = graph.source[course[step]] === junctions[step] ? first + nth : end - 1 - nth;
      visit(routes.x[at], routes.y[at], nth > 0);
    }
  }
  if (leadIn[v] > 0) visit(x[v], y[v]);
  return route.length > 2 ? route : [...route, ...route];
}

/** Gives the corridors that hold a stretch; or, if there are none, the stretch by itself. */
export function indexCorridors({ corridors }: Ground): (stretch: number) => Int32Array[] {
  const members = corridors.flatMap((corridor) => Array.from(corridor, (stretch) => ({ stretch, corridor })));
  const byStretch = grouped(members, ({ stretch }) => stretch);
  return (stretch) => byStretch.get(stretch)?.map(({ corridor }) => corridor) ?? [Int32Array.of(stretch)];
}
