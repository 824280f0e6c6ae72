// Exposure by the definition, one event at a time. Nothing here shares code with the solver or the checker.
import { graphOf } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { pick } from './small-graphs.js';

/** For each site the lowest that it reaches; −1 for those that are down. */
function labels(vertices, links, down) {
  const label = Array.from({ length: vertices }, (_, v) => (down.includes(v) ? -1 : v));
  for (const [u, v] of links) {
    const [low, high] = [Math.min(label[u], label[v]), Math.max(label[u], label[v])];
    if (low >= 0) for (let w = 0; w < vertices; w++) if (label[w] === high) label[w] = low;
  }
  return label;
}

/** Every event, as the sites that are down and a test of links. */
export function eventsOf(graph, { siteRate, linkRate, groups }) {
  return [
    ...Array.from(siteRate, (rate, site) => ({ rate, site, sites: [site], has: () => false })),
    ...Array.from(linkRate, (rate, link) => ({
      rate,
      link,
      sites: [],
      has: (_u, _v, other) => other === link,
    })),
    ...groups.map((group) => ({ ...group, sites: [...group.sites] })),
  ];
}

/** The sites that an event cuts off, and that the `added` pairs do not save. */
export function cutOffByDefinition(graph, { weight, sources }, { sites: down, has }, added = []) {
  const sites = [...weight.keys()];
  const old = Array.from(graph.source, (u, link) => [u, graph.target[link]]);
  const standing = old.filter(([u, v], link) => !has(u, v, link));
  const whole = labels(graph.vertices, old, []);
  const broken = labels(graph.vertices, standing, down);
  const mended = labels(graph.vertices, [...standing, ...added.filter(([u, v]) => !has(u, v))], down);
  const weightOf = (v) => sites.reduce((sum, w) => sum + (broken[w] === broken[v] ? weight[w] : 0), 0);
  return sites.filter((v) => {
    if (broken[v] < 0) return false;
    if (sources)
      return sources.some((s) => whole[s] === whole[v]) && !sources.some((s) => mended[s] === mended[v]);
    const main = sites
      .filter((w) => broken[w] >= 0 && whole[w] === whole[v])
      .reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a));
    return mended[main] !== mended[v];
  });
}

export function exposureByDefinition(graph, failureModel, added = []) {
  let exposure = 0;
  for (const event of eventsOf(graph, failureModel).filter(({ rate }) => rate > 0)) {
    for (const v of cutOffByDefinition(graph, failureModel, event, added))
      exposure += (event.rate * failureModel.weight[v]) / failureModel.scale;
  }
  return exposure;
}

/** Near trees with parallel links, several components, ties, weights, rates, sources and groups. */
export function stakedCase(seed, most) {
  const random = new Random(seed * 15485863);
  const n = 2 + random.below(most - 1);
  const name = random.permutation(n);
  const [attached, reach] = [pick(random, [1, 1, 0.7]), pick(random, [1, 2, n])];
  const pairs: number[][] = [];
  for (let v = 1; v < n; v++)
    if (random.fraction() < attached) pairs.push([v - 1 - random.below(Math.min(v, reach)), v]);
  for (let more = random.below(3); more > 0; more--) pairs.push([...random.permutation(n).subarray(0, 2)]);
  const graph = graphOf(
    n,
    pairs.map((pair) => pair.map((v) => name[v])),
  );
  const values = (length, kinds) => {
    const choices = pick(random, kinds);
    return Float64Array.from({ length }, () => pick(random, choices));
  };
  const rates = [[1], [1], [1], [0], [0, 0.125, 1, 3.3]];
  const groups = Array.from({ length: pick(random, [0, 0, 1, 2, 5]) }, (_, index) => {
    const [old, fresh] = [pairs.map(() => random.below(3) === 0), 2 + random.below(6)];
    const has = (u, v, link?) => (link === undefined ? (u + v) % fresh === 0 : old[link]);
    return {
      name: `group ${index}`,
      rate: pick(random, [1, 2.5]),
      sites: random.permutation(n).slice(0, random.below(3)),
      links: Int32Array.from(old.keys()).filter((link) => old[link]),
      has,
    };
  });
  const failureModel = {
    weight: values(n, [[1], [1], [0, 1], [0, 1, 2, 7]]),
    scale: pick(random, [1, 1, 10]),
    siteRate: values(n, rates),
    linkRate: values(pairs.length, rates),
    sources: random.below(3) === 0 ? random.permutation(n).slice(0, 1 + random.below(2)) : undefined,
    groups,
  };
  return { graph, failureModel, random };
}

/** Every link and site fails at rate 1, and every site weighs 1. */
export function uniformFailures({ vertices, source }) {
  const ones = (length) => new Float64Array(length).fill(1);
  return {
    weight: ones(vertices),
    scale: 1,
    siteRate: ones(vertices),
    linkRate: ones(source.length),
    groups: [],
  };
}
