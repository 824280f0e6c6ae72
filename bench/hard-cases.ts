import { family, type Family } from './families.js';

export interface HardCase {
  readonly name: string;
  readonly k: number;
  readonly family: Family;
}

const BILLION = 1e9;

/** A ring that lacks 2 at every vertex, so that the whole of m is less than one cut. */
export const heavyRing = family((link, n) => {
  for (let v = 0; v < n; v++) link(v, (v + 1) % n, BILLION - 1);
});

/** A grid closed to a torus, with capacities a little below a quarter of the target. */
export const heavyMesh = family((link, n, random) => {
  const width = Math.round(Math.sqrt(n));
  for (let v = 0; v < n; v++)
    for (const step of [1, width]) link(v, (v + step) % n, BILLION - random.below(3));
});

/** Its plan is one wide link and many thin ones. */
export const heavyPath = family((link, n, random) => {
  for (let v = 1; v < n; v++) link(v - 1, v, BILLION - random.below(3));
});

/** Two random halves in which each vertex lacks a little of 2 · 10^9, and one thin link between. */
export const heavyHalves = family((link, n, random) => {
  const [half, tours] = [n >> 1, 4];
  for (const first of [0, half]) {
    for (let round = 0; round < tours; round++) {
      const tour = random.permutation(half);
      for (let i = 0; i < half; i++)
        link(first + tour[i], first + tour[(i + 1) % half], BILLION / tours - random.below(3));
    }
  }
  link(0, half);
});

/** Half of all pairs. */
export const dense = family((link, n, random) => {
  for (let v = 1; v < n; v++) for (let u = 0; u < v; u++) if (random.below(2) === 0) link(u, v);
});

/** Each vertex is joined to the next `span` of a ring. */
const band = (span: number, closed: boolean): Family =>
  family((link, n) => {
    for (let v = 0; v < n; v++) {
      for (let step = 1; step <= span; step++) if (closed || v + step < n) link(v, (v + step) % n);
    }
  });

/** Shapes that make a careless order of flows quadratic. The tests count the work on each. */
export const HARD_CASES: readonly HardCase[] = [
  {
    name: 'wheel: a hub over a ring',
    k: 2,
    family: family((link, n) => {
      for (let v = 1; v < n; v++) {
        link(0, v, 2);
        link(v, (v % (n - 1)) + 1);
      }
    }),
  },
  {
    name: 'two hubs over single vertices',
    k: 2,
    family: family((link, n) => {
      for (let v = 2; v < n; v++) for (const hub of [0, 1]) link(hub, v);
    }),
  },
  {
    name: 'windmill: 5-cliques at one hub',
    k: 2,
    family: family((link, n) => {
      for (let v = 1; v < n; v++) {
        link(0, v);
        for (let u = v - ((v - 1) % 4); u < v; u++) link(u, v);
      }
    }),
  },
  {
    name: 'a ring of 100 hubs with leaves',
    k: 2,
    family: family((link, n, random) => {
      for (let v = 0; v < n; v++) link(v, v < 100 ? (v + 1) % 100 : random.below(100), 2);
    }),
  },
  {
    name: 'a path of capacity 2: two weak ends far apart',
    k: 2,
    family: family((link, n) => {
      for (let v = 1; v < n; v++) link(v - 1, v, 2);
    }),
  },
  {
    name: 'ladder',
    k: 2,
    family: family((link, n) => {
      for (let v = 1; v < n; v++) {
        if (v % 2 === 1) link(v - 1, v, 2);
        if (v >= 2) link(v - 2, v);
      }
    }),
  },
  { name: 'an open band, three links wide', k: 3, family: band(3, false) },
  { name: 'a closed band, five links wide', k: 5, family: band(5, true) },
  {
    name: 'a chain of 6-cliques',
    k: 2,
    family: family((link, n) => {
      for (let v = 1; v < n; v++) for (let u = v - 1 - ((v - 1) % 5); u < v; u++) link(u, v);
    }),
  },
  {
    name: 'nested cuts: a path whose capacities fall by one',
    k: 1e7,
    family: family((link, n) => {
      for (let v = 1; v < n; v++) link(v - 1, v, 2e7 - v);
    }),
  },
  {
    name: 'nested cuts: a binary tree with capacities by depth',
    k: 20,
    family: family((link, n) => {
      for (let v = 1; v < n; v++) link((v - 1) >> 1, v, 20 + Math.floor(Math.log2(v + 1)));
    }),
  },
  {
    name: 'a sound random core with three leaves',
    k: 2,
    family: family((link, n, random) => {
      const core = n - 3;
      for (const tour of [random.permutation(core), random.permutation(core)]) {
        for (let i = 0; i < core; i++) link(tour[i], tour[(i + 1) % core]);
      }
      for (let v = core; v < n; v++) link(random.below(core), v, 2);
    }),
  },
  {
    name: 'two sound halves and one link between',
    k: 2,
    family: family((link, n, random) => {
      const half = n >> 1;
      for (const [first, size] of [
        [0, half],
        [half, n - half],
      ]) {
        for (const tour of [random.permutation(size), random.permutation(size)]) {
          for (let i = 0; i < size; i++) link(first + tour[i], first + tour[(i + 1) % size]);
        }
      }
      link(0, half);
    }),
  },
  {
    name: 'a torus with five links missing',
    k: 2,
    family: family((link, n) => {
      const width = Math.round(Math.sqrt(n));
      for (let v = 0; v < n; v++) {
        if (v % Math.ceil(n / 5) > 0) link(v, (v + 1) % n);
        link(v, (v + width) % n);
      }
    }),
  },
  { name: 'no links at all', k: 2, family: family(() => undefined) },
  { name: 'a ring near 10^9 that lacks little', k: BILLION, family: heavyRing },
  { name: 'a path near 10^9 that lacks little', k: BILLION, family: heavyPath },
  { name: 'a mesh near 10^9 that lacks little', k: 2 * BILLION, family: heavyMesh },
];
