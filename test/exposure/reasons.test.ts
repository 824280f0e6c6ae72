import { expect, test } from 'vitest';
import { nearestReasons, reasons } from '../../src/explain/reasons.js';
import { augmentSync } from '../../src/index.js';
import { prepare } from '../../src/instance/prepare.js';
import { fewestLinks } from '../../src/job/find-plan.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { stakedCase } from '../support/exposure.js';

/** Each vertex's side: 0 inner, 1 outside, 2 wall. */
function valueOf(rule, arcs, side) {
  const crossing = arcs.filter(
    ([u, v]) => (side[u] === 0 && side[v] === 1) || (!rule.directed && side[u] === 1 && side[v] === 0),
  );
  return side.reduce((value, at) => value + (at === 2 ? rule.vertexCapacity : 0), crossing.length);
}
const sizeOf = (side) => Math.min(...[0, 1].map((at) => side.filter((each) => each === at).length));

test.each([
  [{ edge: 2 }, true],
  [{ vertex: 2 }, true],
  [{ k: 2 }, false],
  [{ arc: 2 }, false],
])('with %j a reason is a violated cut, and for single failures the largest', (options, isExact) => {
  for (let seed = 1; seed <= 60; seed++) {
    const { source, target, vertices } = stakedCase(seed, 7).graph;
    if (vertices < 4) continue;
    const instance = prepare(toNetwork({ source, target, vertices }), options);
    const { added } = fewestLinks(instance, new Run()).solution;
    const rule = instance.requirement;
    reasons(instance, added, new Run()).forEach((cut, entry) => {
      const arcs = [instance.links.graph, added].flatMap((links) =>
        [...links.source].flatMap((u, link) =>
          Array(links.capacity[link] - Number(links === added && link === entry)).fill([
            u,
            links.target[link],
          ]),
        ),
      );
      const [inner, outside] = cut!.direction === 'in' ? [1, 0] : [0, 1];
      const side = Array.from({ length: vertices }, (_, v) =>
        cut!.inner.includes(v) ? inner : cut!.wall.includes(v) ? 2 : outside,
      );
      expect(valueOf(rule, arcs, side), `seed ${seed}`).toBeLessThan(rule.target);
      expect(sizeOf(side)).toBeGreaterThan(0);
      if (!isExact) return;
      const all = Array.from({ length: 3 ** vertices }, (_, code) =>
        side.map((_, v) => Math.floor(code / 3 ** v) % 3),
      );
      const sizes = all.filter((other) => valueOf(rule, arcs, other) < rule.target).map(sizeOf);
      expect(sizeOf(side), `seed ${seed}`).toBe(Math.max(...sizes));
    });
  }
});

test('the link that closes a path guards its middle', () => {
  const path = Array.from({ length: 7 }, (_, v) => [v, v + 1]);
  expect(augmentSync(path, { edge: 2, reasons: true }).added[0].reason).toMatch(
    /are cut off if the link 3 – 4 is cut/,
  );
});

test('the list of reasons ends when their work is spent', () => {
  const ring = Array.from({ length: 100 }, (_, v) => [v, (v + 1) % 100]);
  const instance = prepare(toNetwork(ring), { edge: 3 });
  const [{ added }, run] = [fewestLinks(instance, new Run()).solution, new Run()];
  const all = nearestReasons(instance, added, run);
  const some = nearestReasons(instance, added, new Run(), Infinity, { inAll: run.work / 10 });
  expect(some.length).toBeGreaterThan(0);
  expect(some.length).toBeLessThan(all.length);
  expect(some).toEqual(all.slice(0, some.length));
});
