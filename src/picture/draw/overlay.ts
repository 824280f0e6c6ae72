import type { Failure, Group, Scene, WeakSpot } from '../scene/scene.js';

/** What is pointed out on top of a scene. */
export interface Overlay {
  readonly failure?: Failure;
  readonly cutOff?: readonly number[];
  /** Sites that the failure would cut off but for the plan. */
  readonly saved?: readonly number[];
  readonly hidePlan?: boolean;
  /** Links and sites under discussion. */
  readonly chosenLinks?: readonly number[];
  readonly chosenSites?: readonly number[];
  /** Shaded, each with its tag and its wall. */
  readonly groups?: readonly Group[];
  /** Marked, each by its share. */
  readonly weakSpots?: readonly WeakSpot[];
  /** The extension's vertex s is drawn, joined to each site with this capacity. */
  readonly toS?: readonly number[];
}

/** What a scene shows before anything is chosen. */
export function buildOverview({ witness, rankings, isPartial }: Scene): Overlay {
  const weakSpots = rankings?.[0].spots;
  const exposed = isPartial ? weakSpots?.flatMap(({ cutOff }) => cutOff) : undefined;
  return {
    failure: witness,
    cutOff: [...new Set([...(witness?.cutOff ?? []), ...(exposed ?? [])])],
    weakSpots,
  };
}

/** Of weak spots, the sites in so many of the worst are named first. */
const WORST = 4;

/** Sites of one kind are singled out only when they are this few. */
const FEW = 20;

/** The sites that an overlay is about, with the ends of its links. They are named first, and kept apart. */
export function markedSites({ sites: all, links }: Scene, overlay: Overlay): Set<number> {
  const { failure, groups, chosenLinks = [] } = overlay;
  const endsOf = (link: number): number[] => [links[link].u, links[link].v];
  const kinds = [
    chosenLinks.flatMap(endsOf),
    overlay.chosenSites,
    failure?.sites,
    overlay.cutOff,
    overlay.saved,
    overlay.weakSpots?.slice(0, WORST).flatMap(({ sites }) => sites.filter((site) => !all[site].unnamed)),
  ];
  if (groups?.length === 1) kinds.push(groups[0].inner, groups[0].wall);
  kinds.push(failure?.links.flatMap(([link]) => endsOf(link)));
  return new Set(kinds.flatMap((sites = []) => (sites.length <= FEW ? sites : [])));
}
