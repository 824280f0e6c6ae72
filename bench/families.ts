import { GraphBuilder, renamed, type Graph } from '../src/model/graph.js';
import { Random } from '../src/model/random.js';

/** Makes a seeded network of about n vertices. The tests use these too. */
export type Family = (n: number, seed?: number) => Graph;

/** `link` skips loops, so that generators need not. */
export type Draw = (
  link: (u: number, v: number, capacity?: number) => void,
  n: number,
  random: Random,
) => void;

export function family(draw: Draw): Family {
  return (n, seed = 1) => {
    const links = new GraphBuilder(n, n);
    draw((u, v, capacity) => u !== v && links.add(u, v, capacity), n, new Random(seed));
    return links.build();
  };
}

export const tree = family((link, n, random) => {
  for (let v = 1; v < n; v++) link(random.below(v), v);
});

export const path = family((link, n) => {
  for (let v = 1; v < n; v++) link(v - 1, v);
});

export const star = family((link, n) => {
  for (let v = 1; v < n; v++) link(0, v);
});

export const grid = family((link, n) => {
  const width = Math.round(Math.sqrt(n));
  for (let v = 0; v < n; v++) {
    if (v % width > 0) link(v - 1, v);
    if (v >= width) link(v - width, v);
  }
});

/** 3n links between random ends. */
export const random = family((link, n, dice) => {
  for (let i = 0; i < 3 * n; i++) link(dice.below(n), dice.below(n));
});

/** Each vertex joins two earlier ones, chosen in proportion to their degrees. */
export const powerlaw = family((link, n, dice) => {
  const ends = new Int32Array(4 * n);
  let size = 1;
  for (let v = 1; v < n; v++) {
    for (const u of [ends[dice.below(size)], ends[dice.below(size)]]) {
      link(u, v);
      ends[size++] = u;
      ends[size++] = v;
    }
  }
});

/** 6-cliques glued at cut vertices: degrees tell nothing. */
export const blocks = family((link, n, dice) => {
  for (let first = 1; first < n; first += 5) {
    const joint = dice.below(first);
    for (let v = first; v < Math.min(n, first + 5); v++) {
      link(joint, v);
      for (let u = first; u < v; u++) link(u, v);
    }
  }
});

/** Capacity 2: (2,2)-connected, but only the long way round. */
export const ring = family((link, n) => {
  for (let v = 0; v < n; v++) link(v, (v + 1) % n, 2);
});

/** Half the vertices are a random core; the rest hang from it in tails of 40 with capacity 2. */
export const comet = family((link, n, dice) => {
  const core = n >> 1;
  for (let i = 0; i < 3 * core; i++) link(dice.below(core), dice.below(core));
  for (let v = core; v < n; v++) link((v - core) % 40 === 0 ? dice.below(core) : v - 1, v, 2);
});

/** 2n links between random ends, with capacities up to a million. */
export const weighted = family((link, n, dice) => {
  for (let i = 0; i < 2 * n; i++) link(dice.below(n), dice.below(n), 1 + dice.below(1e6));
});

/** The families for k = 2. */
export const FAMILIES: Record<string, Family> = {
  tree,
  path,
  star,
  grid,
  random,
  powerlaw,
  blocks,
  ring,
  comet,
};

/** The same network with its vertices numbered backwards. */
export function backwards(graph: Graph): Graph {
  return renamed(
    graph,
    new Int32Array(graph.vertices).map((_, v) => graph.vertices - 1 - v),
  );
}

/** The same network with its vertices numbered at random. */
export function shuffled(graph: Graph, seed = 2): Graph {
  return renamed(graph, new Random(seed).permutation(graph.vertices));
}
