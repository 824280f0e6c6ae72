/** A made-up city: a bent grid of streets with gaps, and a cable tree along them. */
import { Random } from '../src/model/random.js';
import { Run } from '../src/model/run.js';
import { shortestPathNodes, prunedTree } from '../src/search/steiner/trees.js';
import { ShortestPaths } from '../src/structures/shortest-paths.js';

const BLOCK_DEGREES = 0.001;
const MISSING = 0.12;

const collection = (features: object[]): string => JSON.stringify({ type: 'FeatureCollection', features });
const feature = (type: string, coordinates: unknown, properties: object): object => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});

/** The streets and the network, as GeoJSON. Sites stand at crossings of four streets. */
export function drawCity(stretches: number, sites: number, seed = 1): { streets: string; cables: string } {
  const random = new Random(seed);
  const side = Math.round(Math.sqrt(stretches / 2 / (1 - MISSING)));
  const positions = Array.from({ length: side * side }, (_, v) =>
    [
      10 + BLOCK_DEGREES * ((v % side) + 0.5 * random.fraction()),
      BLOCK_DEGREES * (Math.floor(v / side) + 0.5 * random.fraction()),
    ].map((degrees) => Number(degrees.toFixed(7))),
  );
  const streets = positions
    .flatMap((_, v) => [
      ...(v % side < side - 1 ? [[v, v + 1]] : []),
      ...(v + side < positions.length ? [[v, v + side]] : []),
    ])
    .filter(() => random.fraction() >= MISSING)
    .map(([u, v]) => ({
      u,
      v,
      length: Math.hypot(positions[u][0] - positions[v][0], positions[u][1] - positions[v][1]),
    }))
    .sort((a, b) => a.length - b.length);
  const paths = new ShortestPaths(
    positions.length,
    Int32Array.from(streets.flatMap(({ u, v }) => [u, v])),
    new Run(),
  );
  const homes = [
    ...random
      .permutation(positions.length)
      .filter((v) => paths.bounds[v + 1] - paths.bounds[v] === 4)
      .subarray(0, sites),
  ];
  const length = Float64Array.from(paths.ends, (_, arc) => streets[arc >> 1].length);
  const tree = prunedTree(paths, shortestPathNodes(paths, length, homes, homes[0]), homes);

  const onTree = length.map(() => Infinity);
  const degree = new Int32Array(positions.length);
  for (const arc of tree.flatMap((edge) => [2 * edge, 2 * edge + 1]))
    [onTree[arc], degree[paths.ends[arc]]] = [1, degree[paths.ends[arc]] + 1];
  paths.search([homes[0]], onTree, false);
  const vertices = new Set([...homes, ...[...degree.keys()].filter((v) => degree[v] > 2)]);
  const cables = [...vertices].slice(1).map((from) => {
    const route = [from];
    do route.push(paths.ends[paths.via[route[route.length - 1]]]);
    while (!vertices.has(route[route.length - 1]));
    return feature(
      'LineString',
      route.map((v) => positions[v]),
      { from: `n${from}`, to: `n${route.at(-1)}` },
    );
  });
  return {
    streets: collection(streets.map(({ u, v }) => feature('LineString', [positions[u], positions[v]], {}))),
    cables: collection([
      ...Array.from(vertices, (v) => feature('Point', positions[v], { id: `n${v}` })),
      ...cables,
    ]),
  };
}
