/** Seeded instances for the cost search. Their random draws are fixed, since published figures rest on them. */
import { GraphBuilder, graphOf, pairKey, type Graph } from '../src/model/graph.js';
import type { Candidate, Demand } from '../src/model/instance.js';
import type { Network } from '../src/model/network.js';
import { NumberedIds } from '../src/network/ids.js';
import { UnionFind } from '../src/structures/union-find.js';

export interface CostCase {
  readonly network: Network;
  readonly candidates?: Candidate[];
  readonly demands?: Demand[];
}

/** Gives a whole number below its argument. */
export type Draw = (bound: number) => number;
type Point = readonly [number, number];

/** The generator known as Mulberry32. */
export function drawsOf(seed: number): Draw {
  let state = seed;
  return (bound) => {
    const start = (state = (state + 0x6d2b79f5) | 0);
    const once = Math.imul(start ^ (start >>> 15), start | 1);
    const twice = once ^ (once + Math.imul(once ^ (once >>> 7), once | 61));
    return Math.floor((bound * ((twice ^ (twice >>> 14)) >>> 0)) / 2 ** 32);
  };
}

export function networkOf({ vertices, source, target }: Graph, points?: readonly Point[]): Network {
  const axis = (at: 0 | 1): Float64Array => Float64Array.from(points ?? [], (point) => point[at]);
  return {
    ids: new NumberedIds(vertices),
    coordinates: points && { kind: 'planar', x: axis(0), y: axis(1) },
    records: { source, target },
    attributes: new Map(),
    vertexAttributes: new Map(),
    recordAttributes: new Map(),
    notes: [],
  };
}

const range = (count: number): number[] => [...Array(count).keys()];
const ringOf = (count: number): Graph =>
  graphOf(
    count,
    range(count).map((v) => [v, (v + 1) % count]),
  );
const pointsOf = (count: number, draw: Draw): Point[] => range(count).map(() => [draw(10_000), draw(10_000)]);
const between = ([x, y]: Point, [a, b]: Point): number => Math.hypot(x - a, y - b);

/** Tells whether a pair is new, and remembers it. */
function newPairs(known: Graph): (u: number, v: number) => boolean {
  const seen = new Set(Array.from(known.source, (u, link) => pairKey(known, false, u, known.target[link])));
  return (u, v) => u !== v && seen.size < seen.add(pairKey(known, false, u, v)).size;
}

/** Any two sites without a link may get one. */
function withAllPairs(graph: Graph, costOf: (u: number, v: number) => number): CostCase {
  const linked = new Set(Array.from(graph.source, (u, link) => pairKey(graph, false, u, graph.target[link])));
  const candidates: Candidate[] = [];
  for (let source = 0; source < graph.vertices; source++) {
    for (let target = source + 1; target < graph.vertices; target++) {
      if (linked.has(pairKey(graph, false, source, target))) continue;
      candidates.push({ source, target, cost: costOf(source, target), max: 1 });
    }
  }
  return { network: networkOf(graph), candidates };
}

export function pricedRing(count: number, dearest: number, draw: Draw): CostCase {
  return withAllPairs(ringOf(count), () => 1 + draw(dearest));
}

export function pricedStar(count: number, dearest: number, draw: Draw): CostCase {
  return withAllPairs(
    graphOf(
      count,
      range(count - 1).map((v) => [0, v + 1]),
    ),
    () => 1 + draw(dearest),
  );
}

/** Random points, in an order that no exchange of two links shortens. */
function drawTour(count: number, draw: Draw): Point[] {
  const stops = pointsOf(count, draw);
  const length = (i: number, j: number): number => between(stops[i], stops[j % count]);
  for (let changes = 1; changes > 0;) {
    changes = 0;
    for (let i = 0; i + 2 < count; i++) {
      for (let j = i + 2; j < count; j++) {
        if (length(i, j) + length(i + 1, j + 1) > length(i, i + 1) + length(j, j + 1) - 1e-6) continue;
        for (let low = i + 1, high = j; low < high; low++, high--)
          [stops[low], stops[high]] = [stops[high], stops[low]];
        changes++;
      }
    }
  }
  return stops;
}

/** A ring along a tour, with rounded lengths as costs. */
export function tourRing(count: number, draw: Draw): CostCase {
  const stops = drawTour(count, draw);
  return withAllPairs(ringOf(count), (u, v) => Math.max(1, Math.round(between(stops[u], stops[v]))));
}

/** The same with its sites' positions, and no list of candidates. */
export function placedRing(count: number, draw: Draw): CostCase {
  return { network: networkOf(ringOf(count), drawTour(count, draw)) };
}

export function bareSites(count: number, draw: Draw): CostCase {
  return { network: networkOf(graphOf(count, []), pointsOf(count, draw)) };
}

/** No links; a ring and random pairs as candidates at 1 to 10; and some sites that need one path. */
export function steinerCase(count: number, pairs: number, terminals: number, draw: Draw): CostCase {
  const offered = GraphBuilder.over(ringOf(count));
  for (const isNew = newPairs(offered.build()); offered.size < pairs;) {
    const [u, v] = [draw(count), draw(count)];
    if (isNew(u, v)) offered.add(u, v);
  }
  const needy = new Set<number>();
  while (needy.size < terminals) needy.add(draw(count));
  const { source, target } = offered.build();
  return {
    network: networkOf(graphOf(count, [])),
    candidates: Array.from(source, (u, pair) => ({
      source: u,
      target: target[pair],
      cost: 1 + draw(10),
      max: 1,
    })),
    demands: Array.from(needy, (vertex) => ({ vertex, k: 1 })),
  };
}

function neighboursIn({ vertices, source, target }: Graph): number[][] {
  const neighbours = range(vertices).map((): number[] => []);
  source.forEach((u, link) => {
    neighbours[u].push(target[link]);
    neighbours[target[link]].push(u);
  });
  return neighbours;
}

/** The part of a graph that a breadth-first search from vertex 0 meets first. */
export function firstVertices(graph: Graph, count: number): Graph {
  const neighbours = neighboursIn(graph);
  const number = new Int32Array(graph.vertices).fill(-1);
  const queue = [(number[0] = 0)];
  for (const u of queue)
    for (const v of neighbours[u]) if (number[v] < 0 && queue.length < count) number[v] = queue.push(v) - 1;
  const links = Array.from(graph.source, (u, link) => [number[u], number[graph.target[link]]]);
  return graphOf(
    queue.length,
    links.filter((ends) => !ends.includes(-1)),
  );
}

/**
 * A random spanning tree of some roads stands. The other roads, and the pairs two roads apart, cost 1 to 1,000.
 * @param max without it, the tree's own pairs are candidates too
 */
export function treeOfRoads(roads: Graph, draw: Draw, max?: number): CostCase {
  const links = Array.from(roads.source, (u, link) => [u, roads.target[link]]);
  const ranks = links.map(() => draw(2 ** 30));
  const parts = new UnionFind(roads.vertices);
  const shuffled = range(links.length).sort((a, b) => ranks[a] - ranks[b]);
  const tree = graphOf(
    roads.vertices,
    shuffled.map((link) => links[link]).filter(([u, v]) => parts.union(u, v)),
  );
  const shortcuts = neighboursIn(roads).flatMap((near) =>
    near.flatMap((u) => near.filter((v) => u < v).map((v) => [u, v])),
  );
  const isNew = newPairs(max === undefined ? graphOf(roads.vertices, []) : tree);
  const offered = links.concat(shortcuts).filter(([u, v]) => isNew(u, v));
  return {
    network: networkOf(tree),
    candidates: offered.map(([source, target]) => ({ source, target, cost: 1 + draw(1000), max })),
  };
}

export interface Region {
  readonly nodes: { id: number; x: number; y: number; type: string; zone: number }[];
  readonly links: { source: number; target: number; duct?: string }[];
}

/** Sites near the points of a grid, a third of them joints. A random tree joins them, with a few rings and shared ducts. */
export function region(side: number, draw: Draw): Region {
  const nodes = range(side * side).map((id) => {
    const [column, row] = [id % side, Math.floor(id / side)];
    return {
      id,
      x: 100 * column + draw(90),
      y: 100 * row + draw(90),
      type: draw(3) > 0 ? 'pop' : 'joint',
      zone: draw(2),
    };
  });
  const pairs = nodes.flatMap(({ id }) =>
    [(id + 1) % side > 0 ? id + 1 : Infinity, id + side]
      .filter((other) => other < nodes.length)
      .map((target) => ({ source: id, target, rank: draw(2 ** 30) })),
  );
  const parts = new UnionFind(nodes.length);
  const links = pairs
    .sort((a, b) => a.rank - b.rank)
    .filter(({ source, target }) => parts.union(source, target) || draw(8) === 0)
    .map(({ source, target }) => {
      const block = [source % side, source / side].map((place) => Math.floor(place / 5));
      return { source, target, ...(draw(25) === 0 && { duct: block.join('-') }) };
    });
  return { nodes, links };
}
