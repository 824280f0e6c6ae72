// Bang-Jensen and Jackson's theorem, and the certificates that meet it.
import { expect, it } from 'vitest';
import { Random } from '../../src/model/random.js';
import { networkOf, planFor, studyOf } from './support.js';

/** Media are numbered after the sites. */
function planOn(sites, hyperedges, edge) {
  const links = hyperedges.flatMap((members, medium) => members.map((v) => [v, sites + medium]));
  const shared = hyperedges.map((_, medium) => sites + medium);
  return planFor(studyOf(networkOf(sites + hyperedges.length, links), { edge, shared }));
}

/** The larger of half of what disjoint sets lack, and the most pieces that k − 1 hyperedges leave, less one. */
function minMax(sites, hyperedges, k) {
  const all = 2 ** sites - 1;
  const masks = hyperedges.map((members) => members.reduce((mask, v) => mask | (1 << v), 0));
  const lack = [0];
  for (let within = 1; within <= all; within++) {
    lack[within] = 0;
    for (let set = within; set > 0; set = (set - 1) & within) {
      const own = set === all ? 0 : Math.max(0, k - masks.filter((mask) => mask & set && mask & ~set).length);
      lack[within] = Math.max(lack[within], own + lack[within & ~set]);
    }
  }
  let pieces = 1;
  for (let gone = 0; gone < 2 ** masks.length; gone++) {
    const left = masks.filter((_, at) => !((gone >> at) & 1));
    if (masks.length - left.length >= k) continue;
    let parts = Array.from({ length: sites }, (_, v) => 1 << v);
    for (const mask of left)
      parts = [
        ...parts.filter((part) => !(part & mask)),
        parts.reduce((sum, part) => (part & mask ? sum | part : sum), 0),
      ];
    pieces = Math.max(pieces, parts.length);
  }
  return Math.max(Math.ceil(lack[all] / 2), pieces - 1);
}

it('finds the number of links that the theorem gives, with a certificate', async () => {
  const uncertified = [];
  for (let seed = 1; seed <= Number(process.env.NETBRACE_CASES ?? 400); seed++) {
    const random = new Random(seed);
    const sites = 3 + random.below(5);
    const hyperedges = Array.from({ length: 1 + random.below(6) }, () => [
      ...random.permutation(sites).subarray(0, 2 + random.below(sites - 1)),
    ]);
    const k = 1 + random.below(4);
    const { count, feasible, solution } = await planOn(sites, hyperedges, k);
    expect([count, feasible], `seed ${seed}`).toEqual([minMax(sites, hyperedges, k), true]);
    if (solution.lowerBound < count) uncertified.push(seed);
  }
  expect(uncertified).toEqual([]);
});

it('joins the many pieces that a few media leave', async () => {
  const everyone = Array.from({ length: 2000 }, (_, v) => v);
  const { count, feasible, solution } = await planOn(everyone.length, [everyone, everyone], 3);
  expect([count, solution.lowerBound, feasible]).toEqual([everyone.length - 1, everyone.length - 1, true]);
});
