import type { Link, Scene, Witness } from './scene.js';

export type Web = Pick<Scene, 'sites' | 'links' | 'directed'>;

const known = new WeakMap<readonly Link[], number[][]>();

/** The links at each site. Computed once for a scene. */
export function linksAt({ sites, links }: Web): readonly (readonly number[])[] {
  let lists = known.get(links);
  if (!lists) {
    lists = sites.map((): number[] => []);
    for (const [index, { u, v }] of links.entries()) {
      lists[u].push(index);
      lists[v].push(index);
    }
    known.set(links, lists);
  }
  return lists;
}

/** Every site that a witness involves. */
export function sitesOf({ links }: Web, witness: Witness): number[] {
  const ends = witness.links.flatMap(([link]) => [links[link].u, links[link].v]);
  return [...witness.sites, ...witness.cutOff, ...ends];
}
