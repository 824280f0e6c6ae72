/** Where there are no links yet and two paths are asked for, a short tour is a plan, and nearly the shortest. */
import { graphOf, mapped, type Graph } from '../model/graph.js';
import { UnionFind } from '../structures/union-find.js';
import { nearest } from './finder.js';
import type { TourJob } from './improvers/job.js';
import type { Task } from './task.js';

/** The exact search is quick for fewer. */
const LEAST_STOPS = 100;
/** Each stop has the nearest partner in each quadrant, and then the nearest of all. */
const PARTNERS = 8;
/** A quadrant is taken to be empty after so many looks. */
const MOST_LOOKS = 400;

export interface TourTask extends TourJob {
  planOf(tour: Int32Array): Graph;
}

/** Undefined unless every tour of the sites that need anything is an allowed plan, whose cost grows with its length. */
export function findTourTask(task: Task): TourTask | undefined {
  const { problem, graph, candidates, finder } = task;
  const { target, directed, demands, terminals, sources, risks } = problem.rule;
  const { sites, kind, unweighted, costModel } = candidates;
  const isAllowed = kind === 'complete' || kind === 'complement';
  if (graph.source.length > 0 || target !== (directed ? 1 : 2) || demands !== 'uniform' || sources || risks)
    return undefined;
  if (!sites || unweighted || !isAllowed || costModel.sea) return undefined;
  const vertices = finder.order.filter((v) => terminals?.[v] !== 0);
  if (vertices.length < LEAST_STOPS) return undefined;
  const stopOf = new Int32Array(graph.vertices);
  vertices.forEach((v, stop) => (stopOf[v] = stop));
  const points = new Float64Array(3 * vertices.length).map(
    (_, at) => sites.points[3 * vertices[Math.floor(at / 3)] + (at % 3)],
  );
  return {
    kind: 'tour',
    stops: { points, partners: mapped(listPartners(task, vertices, sites.points), stopOf) },
    start: mapped(buildGreedyTour(task, vertices), stopOf),
    planOf: (tour) =>
      graphOf(
        graph.vertices,
        Array.from(tour, (stop, at) => [vertices[stop], vertices[tour[(at + 1) % tour.length]]]),
      ),
  };
}

function listPartners({ finder, clock }: Task, vertices: Int32Array, points: Float64Array): Int32Array {
  const among = finder.among(vertices);
  const all = new Int32Array(PARTNERS * vertices.length);
  vertices.forEach((u, stop) => {
    // In the plane z is 0. On the globe, the axis that points most upwards is left out.
    const height = (axis: number): number =>
      points[3 * u + 2] === 0 && axis === 2 ? Infinity : Math.abs(points[3 * u + axis]);
    const [first, second] = [0, 1, 2].sort((a, b) => height(a) - height(b));
    const inQuadrant = Array.from({ length: 4 }, () => ({ vertex: -1, cost: Infinity }));
    let looks = 0;
    among.scan(u, true, Infinity, (vertex, cost) => {
      const isAbove = (axis: number): number => Number(points[3 * vertex + axis] > points[3 * u + axis]);
      const quadrant = 2 * isAbove(first) + isAbove(second);
      if (cost < inQuadrant[quadrant].cost) inQuadrant[quadrant] = { vertex, cost };
      return ++looks < MOST_LOOKS ? Math.max(...inQuadrant.map((partner) => partner.cost)) : 0;
    });
    const chosen = inQuadrant.filter(({ vertex }) => vertex >= 0);
    chosen.push(
      ...nearest(among, u, true, PARTNERS - chosen.length, (_, v) =>
        chosen.every(({ vertex }) => vertex !== v),
      ),
    );
    all.set(
      chosen.sort((a, b) => a.cost - b.cost).map(({ vertex }) => vertex),
      PARTNERS * stop,
    );
    clock.run.spend(10 * looks);
  });
  return all;
}

/** The shortest links first that leave only paths, in rounds among the ends of those. */
function buildGreedyTour({ finder, graph, clock }: Task, vertices: Int32Array): Int32Array {
  const paths = new UnionFind(graph.vertices);
  const neighbours = Array.from({ length: graph.vertices }, (): number[] => []);
  const isEnd = (v: number): boolean => neighbours[v].length < 2;
  const areApart = (u: number, v: number): boolean => paths.find(u) !== paths.find(v);
  for (let ends = vertices; ends.length > 2; ends = ends.filter(isEnd)) {
    const among = finder.among(ends);
    const pairs = Array.from(ends).flatMap((u) =>
      nearest(among, u, true, PARTNERS, areApart).map((partner) => ({ u, ...partner })),
    );
    for (const { u, vertex: v } of pairs.sort((a, b) => a.cost - b.cost)) {
      if (!isEnd(u) || !isEnd(v) || !paths.union(u, v)) continue;
      neighbours[u].push(v);
      neighbours[v].push(u);
    }
    clock.run.spend(10 * pairs.length);
  }
  const tour = vertices.slice().fill(vertices.find(isEnd) as number);
  for (let at = 1; at < tour.length; at++)
    tour[at] = neighbours[tour[at - 1]].find((v) => v !== tour[at - 2]) as number;
  return tour;
}
