/**
 * The exposure of a network on its ways, with a routed plan. Where an old link fails decides which of its parts and which
 * new links go with it, so its rate is spread over its stretches by their lengths, and then evenly over the corridors
 * that hold each. That of a group of the ground is spread evenly over its spots. A site takes the new links in its junction.
 */
import type { FailureModel, RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Ground } from '../model/ground.js';
import type { Layout } from '../model/layout.js';
import type { Run } from '../model/run.js';
import { measureExposure, type Exposure } from './exposure.js';

/** @param network as it was read, without the plan's joints; so are the ground and the failure model */
export function measureRoutedExposure(
  network: Graph,
  ground: Ground,
  model: FailureModel,
  { joints, added, courses = [] }: Layout,
  run: Run,
): Exposure {
  const junctionOf = [...ground.junctionOf, ...joints.map(({ junction = -1 }) => junction)];
  const parts = Array.from(network.source).flatMap((first, link) => {
    const taps = joints.flatMap(({ tap }, joint) =>
      tap?.link === link ? { v: network.vertices + joint, steps: tap.steps ?? 0 } : [],
    );
    const stops = [
      { v: first, steps: 0 },
      ...taps.sort((a, b) => a.steps - b.steps),
      { v: network.target[link], steps: Infinity },
    ];
    return stops.slice(1).map(({ v, steps }, at) => ({
      link,
      u: stops[at].v,
      v,
      course: ground.courses[link].subarray(stops[at].steps, steps),
    }));
  });
  const entries = courses.map((course, entry) => ({
    u: added.source[entry],
    v: added.target[entry],
    course,
  }));
  const [old, fresh] = [parts, entries].map((links) => indexByPlace(ground, junctionOf, links));

  const events = new Map<string, RiskGroup & { rate: number }>();
  const strike = (rate: number, sites: number[], cut: number[], lost: number[]): void => {
    const key = `${sites.join()} ${cut.join()} ${[...new Set(lost)].sort().join()}`;
    const [isCut, isLost] = [new Set(cut), new Set(lost)];
    const has: RiskGroup['has'] = (_u, _v, link, entry = -1) =>
      link === undefined ? isLost.has(entry) : isCut.has(link);
    const event = events.get(key) ?? { name: key, rate: 0, sites: Int32Array.from(sites), has };
    event.rate += rate;
    if (rate > 0) events.set(key, event);
  };
  const corridorsWith = new Map<number, Int32Array[]>();
  for (const corridor of ground.corridors)
    for (const stretch of corridor)
      corridorsWith.set(stretch, [...(corridorsWith.get(stretch) ?? []), corridor]);
  parts.forEach(({ link, course }, part) => {
    const whole = ground.courses[link];
    const length = whole.reduce((sum, stretch) => sum + ground.length[stretch], 0);
    for (const stretch of course) {
      const share = length > 0 ? ground.length[stretch] / length : 1 / whole.length;
      const corridors = corridorsWith.get(stretch) ?? [[stretch]];
      for (const corridor of corridors)
        strike((model.linkRate[link] * share) / corridors.length, [], [part], fresh.inStretches(corridor));
    }
  });
  model.siteRate.forEach((rate, v) => strike(rate, [v], [], fresh.atJunction(junctionOf[v])));
  for (const { spots, rate, sites, stretches = [], has, hasWhole, hasPair } of model.groups) {
    for (const spot of spots ?? []) {
      const share = rate / (spots?.length ?? 1);
      if ('stretches' in spot)
        strike(share, [], old.inStretches(spot.stretches), fresh.inStretches(spot.stretches));
      else strike(share, [...sites], old.atJunction(spot.junction), fresh.atJunction(spot.junction));
    }
    if (spots) continue;
    const cut = parts.flatMap(({ link }, part) =>
      (hasWhole?.(link) ?? has(network.source[link], network.target[link], link)) ? part : [],
    );
    strike(
      rate,
      [...sites],
      [...cut, ...old.inStretches(stretches)],
      [
        ...fresh.inStretches(stretches),
        ...entries.flatMap(({ u, v }, entry) =>
          Math.max(u, v) < network.vertices && hasPair?.(u, v) ? entry : [],
        ),
      ],
    );
  }

  const none = new Float64Array(added.vertices);
  const graph = {
    vertices: added.vertices,
    source: Int32Array.from(parts, ({ u }) => u),
    target: Int32Array.from(parts, ({ v }) => v),
    capacity: new Float64Array(parts.length).fill(1),
  };
  const byEvents = {
    ...model,
    weight: none.map((_, v) => model.weight[v] ?? 0),
    siteRate: none,
    linkRate: new Float64Array(parts.length),
    groups: [...events.values()],
  };
  return measureExposure(graph, byEvents, added, run);
}

function indexByPlace(
  { graph }: Ground,
  junctionOf: readonly number[],
  links: readonly { u: number; course: Int32Array }[],
): { inStretches(stretches: Iterable<number>): number[]; atJunction(junction: number): number[] } {
  const [byStretch, byJunction] = [new Map<number, number[]>(), new Map<number, number[]>()];
  const note = (index: Map<number, number[]>, place: number, link: number): unknown =>
    index.set(place, [...(index.get(place) ?? []), link]);
  links.forEach(({ u, course }, link) => {
    let junction = junctionOf[u];
    note(byJunction, junction, link);
    for (const stretch of course) {
      note(byStretch, stretch, link);
      note(byJunction, (junction = graph.source[stretch] + graph.target[stretch] - junction), link);
    }
  });
  return {
    inStretches: (stretches) => [...stretches].flatMap((stretch) => byStretch.get(stretch) ?? []),
    atJunction: (junction) => byJunction.get(junction) ?? [],
  };
}
