/** What lies together on the ground, as risk groups. */
import type { RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Ground, Spot } from '../model/ground.js';
import { takingLinks } from '../model/group-links.js';
import type { Network } from '../model/network.js';
import { grouped } from '../structures/grouped.js';
import { listed } from '../text/words.js';

/** The kinds of spot that fail. A corridor counts as a stretch. */
export interface Failing {
  readonly stretches: boolean;
  readonly junctions: boolean;
}

interface Members {
  readonly sites: readonly number[];
  readonly links: readonly number[];
  readonly spots: Spot[];
}

/**
 * One group for each set of sites and links that lie in one spot, unless it is one link, or one site with its own.
 * @param graph the links that `ground.courses` are of
 * @param others groups whose names are taken
 */
export function buildGroundGroups(
  ground: Ground,
  graph: Graph,
  { ids, labels }: Pick<Network, 'ids' | 'labels'>,
  failing: Failing = { stretches: true, junctions: true },
  others: readonly RiskGroup[] = [],
): RiskGroup[] {
  const { source, target } = ground.graph;
  const passages = ground.courses.flatMap((course, link) =>
    Array.from(course, (stretch) => ({ stretch, link })),
  );
  const inStretch = grouped(passages, ({ stretch }) => stretch);
  const found = new Map<string, Members>();
  const add = (spot: Spot, stretches: Iterable<number>, sites: readonly number[] = []): void => {
    const all = [...stretches].flatMap((stretch) => inStretch.get(stretch) ?? []).map(({ link }) => link);
    const isOwn = (link: number): boolean =>
      sites.includes(graph.source[link]) || sites.includes(graph.target[link]);
    const links = [...new Set(all)].sort((a, b) => a - b);
    const further = links.reduce((sum, link) => sum + (isOwn(link) ? 0 : graph.capacity[link]), 0);
    if (sites.length + further < 2) return;
    const key = `${sites.join()} ${links.join()}`;
    if (!found.get(key)?.spots.push(spot)) found.set(key, { sites, links, spots: [spot] });
  };
  if (failing.stretches) {
    for (const stretch of inStretch.keys()) add({ stretches: Int32Array.of(stretch) }, [stretch]);
    for (const stretches of ground.corridors)
      if (stretches.some((stretch) => inStretch.has(stretch))) add({ stretches }, stretches);
  }
  const ends = [...inStretch.keys()].flatMap((stretch) =>
    [source, target].map((end) => ({ stretch, junction: end[stretch] })),
  );
  const atJunction = grouped(ends, ({ junction }) => junction);
  const stretchesAt = (junction: number): number[] =>
    atJunction.get(junction)?.map(({ stretch }) => stretch) ?? [];
  if (failing.junctions) {
    const sitesAt = grouped(ground.junctionOf.keys(), (site) => ground.junctionOf[site]);
    for (const junction of new Set([...atJunction.keys(), ...sitesAt.keys()]))
      add({ junction }, stretchesAt(junction), sitesAt.get(junction));
  }

  const siteName = (v: number): string => labels?.[v]?.trim() || ids.at(v);
  const waysOf = (stretches: Iterable<number>): string[] => [
    ...new Set([...stretches].flatMap((stretch) => ground.wayOf(stretch)?.name ?? [])),
  ];
  const describe = ({ sites, links, spots }: Members): string => {
    const [spot] = spots;
    const noun = 'junction' in spot ? 'junction' : spot.stretches.length > 1 ? 'corridor' : 'stretch';
    const ways = waysOf(
      'junction' in spot
        ? stretchesAt(spot.junction)
        : spots.flatMap((each) => ('junction' in each ? [] : [...each.stretches])),
    );
    if (sites.length > 0) return `junction at ${listed(sites, siteName, 3)}`;
    if (ways.length > 0)
      return `${noun} ${noun === 'junction' && ways.length === 1 ? 'on' : 'of'} ${listed(ways, String, 3)}`;
    return `${noun} with ${listed(links, (link) => `${siteName(graph.source[link])} – ${siteName(graph.target[link])}`, 3)}`;
  };
  const taken = new Set(others.map(({ name }) => name));
  const copies = new Map<string, number>();
  return Array.from(found.values(), (members) => {
    const stem = describe(members).replace(/\p{Cc}+/gu, ' ');
    let name = stem;
    while (taken.has(name)) name = `${stem} (${copies.set(stem, (copies.get(stem) ?? 1) + 1).get(stem)})`;
    taken.add(name);
    return {
      name,
      isCorridor: true,
      rate: 1,
      sites: Int32Array.from(members.sites),
      spots: members.spots,
      ...takingLinks(members.links),
    };
  });
}
