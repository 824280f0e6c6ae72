/** Small seeded towns, with a plain model of what lies where that shares nothing with the ground. */
import { readNetwork } from '../../src/formats.js';
import { Random } from '../../src/model/random.js';
import { collection, line, point } from '../formats/map-samples.js';

export type Position = number[];

/** Routes are planar. A link without one has no geometry. */
export function networkOf(
  sites: Record<string, Position>,
  links: [string, string, Position[]?, object?][],
  more = {},
) {
  const features = [
    ...Object.entries(sites).map(([id, position]) => point(position, { id, ...more[id] })),
    ...links.map(([source, target, route, fields]) => ({
      ...line(route, { source, target, ...fields }),
      ...(!route && { geometry: null }),
    })),
  ];
  return readNetwork(collection(features), { crs: 'planar', along: [] });
}

/**
 * A grid of streets 200 apart, with diagonal bridges, parallel ways, loops and dead ends. Each east-west street has a
 * node that is no vertex of its line, beside which a site may stand.
 */
export function townOf(seed: number, size = 3, density = 2) {
  const random = new Random(seed);
  const nodes: Position[] = Array.from({ length: size * size }, (_, v) => [
    200 * (v % size),
    200 * Math.floor(v / size),
  ]);
  const edges: { ends: number[]; line: Position[] }[] = [];
  const along: { line: Position[] }[] = [];
  const beside = new Map<number, Position>();
  const edge = (u: number, v: number, ...bends: Position[]) =>
    edges.push({ ends: [u, v], line: [nodes[u], ...bends, nodes[v]] });
  const way = (u: number, v: number, ...bends: Position[]) =>
    along.push({ line: edges[edge(u, v, ...bends) - 1].line });
  for (let v = 0; v < size * size; v++) {
    const [x, y] = nodes[v];
    const [hasEast, hasNorth] = [v % size < size - 1, v + size < size * size];
    if (hasNorth) way(v, v + size, [x, y + 100]);
    if (hasNorth && random.below(3) === 0) way(v, v + size, [x - 45, y + 60], [x - 45, y + 140]);
    if (hasEast) {
      const middle = nodes.push([x + 100, y]) - 1;
      beside.set(middle, [x + 100, y + 8]);
      edge(v, middle);
      edge(middle, v + 1);
      along.push({ line: [nodes[v], nodes[v + 1]] });
    }
    if (hasEast && hasNorth && random.below(2)) way(v, v + size + 1, [x + 60, y + 60]);
    if (hasEast && hasNorth && random.below(2)) way(v + 1, v + size, [x + 140, y + 60]);
    if (y === 0 && random.below(2)) {
      const end = nodes.push([x, -150]) - 1;
      way(v, end, [x, -70]);
      along.push({ line: [nodes[end], [x + 60, -220], [x - 60, -220], nodes[end]] });
    }
  }
  // The site of each is one of these nodes. Two may share one: one on the street and one beside it.
  // Where links are many, they are at the inner crossings, which alone have enough ways.
  const isInner = (v: number) =>
    v < size * size && nodes[v].every((value) => value > 0 && value < 200 * (size - 1));
  const homes = [...random.permutation(nodes.length)]
    .filter((v) => density < 3 || isInner(v))
    .slice(0, 3 + random.below(2));
  const positions = homes.map((node) => beside.get(node) ?? nodes[node]);
  if (beside.has(homes[0]) && random.below(2)) positions[homes.push(homes[0]) - 1] = nodes[homes[0]];

  /** The shortest walk under random lengths, to which used edges are long. */
  const used = edges.map(() => 0);
  const walk = (from: number, to: number) => {
    const lengths = used.map((count) => 1 + 4 * count + 3 * random.fraction());
    const best = nodes.map((_, v) => ({
      length: v === from ? 0 : Infinity,
      nodes: [from],
      edges: [] as number[],
    }));
    for (let round = 0; round < nodes.length; round++)
      edges.forEach(({ ends }, e) => {
        for (const [u, v] of [ends, ends.toReversed()])
          if (best[u].length + lengths[e] < best[v].length)
            best[v] = {
              length: best[u].length + lengths[e],
              nodes: [...best[u].nodes, v],
              edges: [...best[u].edges, e],
            };
      });
    for (const e of best[to].edges) used[e]++;
    return best[to];
  };
  const count = homes.length;
  const links = Array.from({ length: count + random.below(density * count) }, (_, nth) => {
    const [u, v] = [
      nth % count,
      nth < count ? (nth + 1) % count : ((nth % count) + 1 + random.below(count - 1)) % count,
    ];
    const path = walk(homes[u], homes[v]);
    const lines = path.edges.map((e, at) =>
      edges[e].ends[0] === path.nodes[at] ? edges[e].line : edges[e].line.toReversed(),
    );
    const route = [positions[u], nodes[homes[u]], ...lines.flat(), positions[v]].filter(
      (each, at, all) => each !== all[at - 1],
    );
    const length = lines.reduce((sum, each) => sum + lengthOf(each), 0);
    return { u, v, nodes: path.nodes, edges: path.edges, route, length };
  });
  const network = (draw = (route: Position[]): Position[] | undefined => route) =>
    networkOf(
      Object.fromEntries(positions.entries()),
      links.map(({ u, v, route }) => [`${u}`, `${v}`, draw(route)]),
    );
  return { random, nodes, edges, along, homes, links, network };
}

export function lengthOf(route: Position[]): number {
  return route.slice(1).reduce((sum, [x, y], at) => sum + Math.hypot(x - route[at][0], y - route[at][1]), 0);
}

export interface Strike {
  readonly sites: number[];
  readonly links: number[];
  readonly weight: number;
}

/** Every edge and node of the town with what lies there, each set once. */
export function strikesIn(
  { nodes, edges, homes, links }: ReturnType<typeof townOf>,
  nodeWeight: number,
): Strike[] {
  const where = (test) => [...links.keys()].filter((link) => test(links[link]));
  const strikes = [
    ...edges.map((_, e) => ({ sites: [], links: where((link) => link.edges.includes(e)), weight: 1 })),
    ...links.flatMap((link, at) => (link.edges.length > 0 ? { sites: [], links: [at], weight: 1 } : [])),
    ...homes.map((_, site) => ({ sites: [site], links: [], weight: nodeWeight })),
    ...nodes.map((_, v) => ({
      sites: [...homes.keys()].filter((site) => homes[site] === v),
      links: where((link) => link.nodes.includes(v)),
      weight: nodeWeight,
    })),
  ];
  return [...new Map(strikes.map((strike) => [JSON.stringify(strike), strike])).values()];
}

/** Whether no strikes that weigh less than a pair needs part that pair. */
export function survives(
  town: ReturnType<typeof townOf>,
  strikes: Strike[],
  need: (u: number, v: number) => number,
  directed = false,
  first: Strike[] = [],
): boolean {
  const sites = [...town.homes.keys()];
  const most = Math.max(...sites.flatMap((u) => sites.map((v) => need(u, v))));
  const holds = (chosen: Strike[], next: number): boolean => {
    const weight = chosen.reduce((sum, strike) => sum + strike.weight, 0);
    if (weight >= most) return true;
    const down = chosen.flatMap((strike) => strike.sites);
    const standing = town.links.filter(
      ({ u, v }, at) =>
        !down.includes(u) && !down.includes(v) && !chosen.some(({ links }) => links.includes(at)),
    );
    const up = sites.filter((site) => !down.includes(site));
    for (const from of up) {
      const reached = new Set([from]);
      for (const site of reached)
        for (const { u, v } of standing)
          if (u === site || (v === site && !directed)) reached.add(u + v - site);
      if (up.some((to) => !reached.has(to) && weight < need(from, to))) return false;
    }
    return strikes.slice(next).every((strike, at) => holds([...chosen, strike], next + at + 1));
  };
  return holds(first, 0);
}
