import { describe, expect, test } from 'vitest';
import { prepare } from '../../src/instance/prepare.js';
import { findBreach } from '../../src/job/check.js';
import { fewestLinks } from '../../src/job/find-plan.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { buildExplainedScene, buildScene } from '../../src/picture/scene/build.js';
import { cutOffBy } from '../../src/picture/scene/cut-off.js';
import { MOST_PAIRS, MOST_SITES } from '../../src/picture/scene/excerpt.js';
import { explainCertificate } from '../../src/report/summary.js';
import { cutOffByDefinition, eventsOf, stakedCase } from '../support/exposure.js';
import { smallGraph } from '../support/small-graphs.js';
import { drawing, planned } from './subjects.js';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function* cases(count: number) {
  for (let seed = 1; seed <= count; seed++) {
    const random = new Random(seed);
    const k = 1 + random.below(3);
    const graph = smallGraph(random, k, { least: 5, most: 9, directed: true });
    const demands = Array.from({ length: graph.vertices }, (_, vertex) => ({
      vertex,
      k: random.below(k + 1),
    }));
    const choices = [
      { k },
      { edge: k },
      { vertex: k },
      { vertex: k, directed: true },
      { arc: k },
      { demands },
    ];
    const options = { ...choices[seed % choices.length], capacity: 'capacity', repeats: 'parallel' };
    yield { input: { ...graph, directed: 'arc' in options || 'directed' in options }, options };
  }
}

/** Which sites reach which, by Warshall's closure. */
function reachability({ sites, links, directed }, failure, withPlan) {
  const lost = new Map(failure.links);
  const reach = sites.map((_, u) => sites.map((_, v) => u === v));
  for (const [index, { u, v, count, added }] of links.entries()) {
    if ((added && !withPlan) || lost.get(index) === count) continue;
    if (failure.sites.includes(u) || failure.sites.includes(v)) continue;
    reach[u][v] = true;
    reach[v][u] ||= !directed;
  }
  for (const w of sites.keys())
    for (const row of reach) for (const v of sites.keys()) row[v] ||= row[w] && reach[w][v];
  return reach;
}

describe('for every requirement', () => {
  test('what the groups lack adds up to the bound', async () => {
    const kinds = new Set();
    for (const { input, options } of cases(600)) {
      const instance = prepare(toNetwork(input), options);
      const { solution } = fewestLinks(instance, new Run());
      const { certificate, lowerBound } = solution;
      const { kind, roles = [] } = certificate;
      const lacks = [...explainCertificate(instance, solution).lacks];
      const halved = ['bisets', 'demands', 'pairs'].includes(kind) && !instance.requirement.directed;
      const shares = lacks.map((lack, group) => (halved && roles[group] !== 'marginal' ? lack / 2 : lack));
      expect(Math.ceil(sum(shares)), JSON.stringify(options)).toBe(lowerBound);
      kinds.add(kind);
    }
    expect([...kinds]).toEqual(
      expect.arrayContaining(['bisets', 'components', 'leaving', 'entering', 'demands']),
    );
  });

  test('a new link is all that holds its sites in the failure that it guards against', async () => {
    let guarded = 0;
    for (const { input, options } of cases(90)) {
      const scene = await buildExplainedScene(await planned(input, options), drawing());
      expect(JSON.parse(JSON.stringify(scene))).toEqual(scene);
      for (const [index, { guards, count, added }] of scene.links.entries()) {
        if (!added) continue;
        const rest = [...scene.sites.keys()].filter((v) => !guards!.cutOff.includes(v));
        const joins = (links) => {
          const reach = reachability(scene, { sites: guards!.sites, links }, true);
          const some = (from, to) => from.some((u) => to.some((v) => reach[u][v]));
          return some(guards!.cutOff, rest) && some(rest, guards!.cutOff);
        };
        expect(joins(guards!.links)).toBe(true);
        expect(joins([...guards!.links, [index, count]])).toBe(false);
        guarded++;
      }
    }
    expect(guarded).toBeGreaterThan(100);
  });

  test('a failure cuts off what audit and improve say, by weights, sources and components', () => {
    for (let seed = 1; seed <= 300; seed++) {
      const { graph, failureModel, random } = stakedCase(seed, 9);
      const old = Array.from(graph.source, (u, link) => ({ u, v: graph.target[link], count: 1 }));
      const plan = [0, 1].map(() => [...random.permutation(graph.vertices).subarray(0, 2)]);
      const web = {
        directed: false,
        sites: Array.from(failureModel.weight, (weight, site) => ({
          weight,
          source: failureModel.sources?.includes(site),
        })),
        links: [...old, ...plan.map(([u, v], at) => ({ u, v, count: 1, added: true, order: at + 1 }))],
      };
      for (const event of eventsOf(graph, failureModel)) {
        const links = web.links.flatMap(({ u, v, added }, link) =>
          event.has(u, v, added ? undefined : link) ? [[link, 1]] : [],
        );
        const failure = { sites: event.sites, links };
        expect(cutOffBy(web, failure, false)).toEqual(cutOffByDefinition(graph, failureModel, event));
        expect(cutOffBy(web, failure, true)).toEqual(cutOffByDefinition(graph, failureModel, event, plan));
      }
    }
  });

  test('of each component, a failure leaves a largest part whose sites reach each other', async () => {
    for (const { input, options } of cases(60)) {
      const scene = await buildScene(await planned(input, options), drawing());
      const random = new Random(scene.links.length);
      const failure = {
        sites: [...scene.sites.keys()].filter(() => random.below(6) === 0),
        links: scene.links.map(({ count }, link) => [link, [0, 1, count][random.below(3)]]),
      };
      for (const withPlan of [false, true]) {
        const reach = reachability(scene, failure, withPlan);
        const up = [...scene.sites.keys()].filter((site) => !failure.sites.includes(site));
        const parts = up.map((u) => up.filter((v) => reach[u][v] && reach[v][u]));
        const cutOff = cutOffBy(scene, failure, withPlan);
        const reached = reachability(scene, { sites: [], links: [] }, withPlan);
        for (const u of up) {
          const isNear = (v) => reached[u][v] && reached[v][u];
          const kept = up.filter((site) => isNear(site) && !cutOff.includes(site));
          const rivals = parts.filter(([first]) => isNear(first));
          expect(rivals).toContainEqual(kept);
          expect(kept.length).toBe(Math.max(...rivals.map((part) => part.length)));
        }
      }
    }
  });
});

describe('results other than a proven plan', () => {
  const triangle = [
    ['a', 'b'],
    ['b', 'c'],
    ['c', 'a'],
  ];

  test('no plan is needed', async () => {
    const scene = await buildExplainedScene(await planned(triangle, { edge: 2 }), drawing());
    expect(scene.headline).toContain('meets the requirement already');
    expect(scene.proof).toBeUndefined();
  });

  test('no plan is possible', async () => {
    const options = { edge: 2, candidates: [{ source: 'a', target: 'b' }] };
    const input = [...triangle, ['c', 'd']];
    const scene = await buildScene(await planned(input, options), drawing());
    expect(scene.headline).toBe('No plan makes the network 2-edge-connected.');
    expect(scene.witness!.cutOff.map((site) => scene.sites[site].name)).toEqual(['d']);
  });

  test('a plan above its bound is not called the smallest', async () => {
    const subject = await planned([...triangle, ['c', 'd']], { edge: 2 });
    subject.outcome.solution.added.capacity[0] = 3;
    const { headline, proof } = await buildExplainedScene(subject, drawing());
    expect(headline).toContain(': not proven the fewest links');
    expect(proof!.argument.at(-1)).toMatch(/at least 1 link\. This one has 3, and it is not known/);
  });
});

describe('past the limits', () => {
  function withPositions(vertices: number, links: number[][]) {
    const network = toNetwork({ vertices, source: links.map(([u]) => u), target: links.map(([, v]) => v) });
    const x = Float64Array.from({ length: vertices }, (_, v) => v % 100);
    return { ...network, coordinates: { kind: 'drawing', x, y: x.map((_, v) => v / 100) } };
  }

  test('the weak spot is kept, and the rest is counted', async () => {
    const size = MOST_SITES + 500;
    const ring = Array.from({ length: size - 1 }, (_, v) => [v, (v + 1) % (size - 1)]);
    const instance = prepare(withPositions(size, [...ring, [size - 2, size - 1]]), { edge: 2 });
    const scene = await buildScene(
      { instance, options: {}, finding: findBreach(instance, new Run()) },
      drawing(),
    );
    expect(scene.sites).toHaveLength(MOST_SITES);
    expect(scene.omitted).toContain('Not drawn: 500 sites');
    expect(scene.witness!.cutOff.map((site) => scene.sites[site].name)).toEqual([String(size - 1)]);
    expect(scene.witness!.links).toHaveLength(1);
  });

  test('undrawn new links are counted, and the drawn ones explained', async () => {
    const size = MOST_SITES + 2000;
    const star = Array.from({ length: size - 1 }, (_, v) => [0, v + 1]);
    const scene = await buildExplainedScene(await planned(withPositions(size, star), { edge: 2 }), drawing());
    const drawn = scene.links.filter(({ added }) => added);
    expect(scene.omitted).toContain(
      `${(size / 2 - drawn.length).toLocaleString('en')} of the 6,000 new links`,
    );
    expect(drawn.every(({ u, v, guards }) => guards!.cutOff.some((site) => site === u || site === v))).toBe(
      true,
    );
  });

  test('a dense network loses sites, never links between the sites that are drawn', async () => {
    const clique = Array.from({ length: 300 }, (_, u) => Array.from({ length: u }, (_, v) => [u, v])).flat();
    const { sites, links, omitted } = await buildScene(await planned(withPositions(300, clique)), drawing());
    expect(links.length).toBeLessThanOrEqual(MOST_PAIRS);
    expect(links).toHaveLength((sites.length * (sites.length - 1)) / 2);
    expect(omitted).toContain(`Not drawn: ${300 - sites.length} sites`);
  });
});
