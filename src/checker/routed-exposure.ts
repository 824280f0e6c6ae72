/**
 * The exposure of a network on its ways, with a routed plan. Where an old link fails decides which of its parts and which
 * new links go with it, so its rate is spread over its stretches by their lengths, and then evenly over the corridors
 * that hold each. That of a group of the ground is spread evenly over its spots. A site takes the new links in its junction.
 * Valves shut off whole links with their taps, and a segment's rate comes from its links.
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
  const strike = (
    rate: number,
    sites: number[],
    cut: number[],
    lost: number[],
    inside?: Int32Array,
  ): void => {
    const key = `${sites.join()} ${cut.join()} ${listOnce(lost)} ${inside?.join()}`;
    const [isCut, isLost] = [new Set(cut), new Set(lost)];
    const has: RiskGroup['has'] = (_u, _v, link, entry = -1) =>
      link === undefined ? isLost.has(entry) : isCut.has(link);
    const event = events.get(key) ?? {
      name: key,
      rate: 0,
      sites: Int32Array.from(sites),
      links: Int32Array.from(isCut).sort(),
      inside,
      has,
    };
    event.rate += rate;
    if (rate > 0) events.set(key, event);
  };
  const corridorsWith = new Map<number, Int32Array[]>();
  for (const corridor of ground.corridors)
    for (const stretch of corridor)
      corridorsWith.set(stretch, [...(corridorsWith.get(stretch) ?? []), corridor]);
  /** The sets of new links that may go with a part, each with its share of the link's rate. */
  const listCuts = (part: number): { share: number; lost: number[] }[] => {
    const whole = ground.courses[parts[part].link];
    const length = whole.reduce((sum, stretch) => sum + ground.length[stretch], 0);
    const cuts = new Map<string, { share: number; lost: number[] }>();
    for (const stretch of parts[part].course) {
      const share = length > 0 ? ground.length[stretch] / length : 1 / whole.length;
      const corridors = corridorsWith.get(stretch) ?? [[stretch]];
      for (const lost of corridors.map(fresh.inStretches))
        cuts.set(listOnce(lost), {
          share: (cuts.get(listOnce(lost))?.share ?? 0) + share / corridors.length,
          lost,
        });
    }
    return [...cuts.values()];
  };
  parts.forEach(({ link }, part) => {
    for (const { share, lost } of listCuts(part)) strike(model.linkRate[link] * share, [], [part], lost);
  });
  model.siteRate.forEach((rate, v) => strike(rate, [v], [], fresh.atJunction(junctionOf[v])));
  const { segments, breakRate = [] } = model;
  for (const {
    spots,
    segment,
    rate,
    sites,
    inside,
    stretches = [],
    has,
    hasWhole,
    hasPair,
  } of model.groups) {
    if (spots && !segments) {
      for (const spot of spots) {
        const share = rate / spots.length;
        if ('stretches' in spot)
          strike(share, [], old.inStretches(spot.stretches), fresh.inStretches(spot.stretches));
        else strike(share, [...sites], old.atJunction(spot.junction), fresh.atJunction(spot.junction));
      }
      continue;
    }
    const isMember = (link: number): boolean =>
      hasWhole?.(link) ?? has(network.source[link], network.target[link], link);
    const members = parts.flatMap(({ link }, part) => (isMember(link) ? part : []));
    const taps = joints.flatMap(({ tap }, joint) =>
      segments && tap && isMember(tap.link) ? network.vertices + joint : [],
    );
    const paired = entries.flatMap(({ u, v }, entry) =>
      Math.max(u, v) < network.vertices && hasPair?.(u, v) ? entry : [],
    );
    const cuts =
      segment === undefined
        ? (spots?.map((spot) => ({
            share: 1,
            lost: fresh.inStretches('stretches' in spot ? spot.stretches : []),
          })) ?? [{ share: 1, lost: [...fresh.inStretches(stretches), ...paired] }])
        : members.flatMap((part) =>
            listCuts(part).map(({ share, lost }) => ({ share: share * breakRate[parts[part].link], lost })),
          );
    const total = cuts.reduce((sum, { share }) => sum + share, 0);
    for (const { share, lost } of rate > 0 ? cuts : [])
      strike(
        (rate * share) / total,
        [...sites, ...taps],
        [...members, ...old.inStretches(stretches)],
        lost,
        inside,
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

const listOnce = (links: readonly number[]): string => [...new Set(links)].sort().join();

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
