import { reversed, type Graph } from '../src/model/graph.js';
import { Random } from '../src/model/random.js';
import { family, grid, path, powerlaw, random, ring, star, tree, type Family } from './families.js';

/** Half as many links as vertices, between random ends: many components of all sizes. */
export const scattered = family((link, n, dice) => {
  for (let i = 0; i < n / 2; i++) link(dice.below(n), dice.below(n));
});

const cycle = family((link, n) => {
  for (let v = 0; v < n; v++) link(v, (v + 1) % n);
});

const twoWayRing = family((link, n) => {
  for (let v = 0; v < n; v++) {
    link(v, (v + 1) % n);
    link((v + 1) % n, v);
  }
});

/** 3n arcs, each from the lower of two random vertices to the higher. */
const dag = family((link, n, dice) => {
  for (let i = 0; i < 3 * n; i++) {
    const [u, v] = [dice.below(n), dice.below(n)];
    link(Math.min(u, v), Math.max(u, v));
  }
});

/** One-way streets that alternate in direction. */
const streets = family((link, n) => {
  const width = Math.round(Math.sqrt(n));
  const oneWay = (u: number, v: number, street: number): void => (street % 2 === 0 ? link(u, v) : link(v, u));
  for (let v = 0; v < n; v++) {
    if (v % width > 0) oneWay(v - 1, v, Math.floor(v / width));
    if (v >= width) oneWay(v - width, v, v % width);
  }
});

/** Each vertex sends an arc to one of three hubs and receives one from another. */
const hubs = family((link, n, dice) => {
  for (let v = 3; v < n; v++) {
    link(v, dice.below(3));
    link(dice.below(3), v);
  }
});

/** An out-tree beside an in-tree, of capacity 2: the two roots must find each other among all the ends. */
const twoTrees = family((link, n, dice) => {
  const half = n >> 1;
  for (let v = 1; v < half; v++) link(dice.below(v), v, 2);
  for (let v = half + 1; v < n; v++) link(v, half + dice.below(v - half), 2);
});

/** Three arcs leave each vertex for random heads: hardly any lacks a way out, and many a way in. */
const threeOut = family((link, n, dice) => {
  for (let i = 0; i < 3 * n; i++) link(i % n, dice.below(n));
});

/** Every capacity multiplied, then lowered by up to 2. For a large k that gives many tiny shortfalls. */
export function nearly(factor: number, graph: Graph): Graph {
  const dice = new Random(3);
  return { ...graph, capacity: graph.capacity.map((capacity) => factor * capacity - dice.below(3)) };
}

export const DIGRAPHS: Record<string, Family> = {
  random,
  path,
  cycle,
  'double cycle': ring,
  'two-way ring': twoWayRing,
  'out-tree': tree,
  'in-tree': (n, seed) => reversed(tree(n, seed)),
  'two trees': twoTrees,
  dag,
  grid,
  streets,
  star,
  hubs,
  powerlaw,
  'three out': threeOut,
};
