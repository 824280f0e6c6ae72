import { completedCoordinates } from '../../geometry/positions.js';
import type { Network } from '../../model/network.js';
import { Run } from '../../model/run.js';
import type { Link, Point } from '../scene/scene.js';
import { boundsOf, longerSide, onBlankGround, type Placement } from './bounds.js';

/**
 * Puts vertices on a map, at the input's own positions, or where forces take them.
 * @param links among the vertices, by their places in that list
 * @param bends further positions, which follow the vertices' among the points unless forces place those
 * @returns with them, the vertices whose positions are estimates
 */
export async function place(
  network: Network,
  vertices: readonly number[],
  links: readonly Link[],
  run: Run,
  bends: readonly Point[] = [],
): Promise<Placement & { estimated: ReadonlySet<number> }> {
  const coordinates = completedCoordinates(network);
  const estimated = new Set(coordinates?.placed);
  const given =
    coordinates && vertices.map((vertex) => ({ x: coordinates.x[vertex], y: -coordinates.y[vertex] }));
  const known = given?.filter((_, site) => !estimated.has(vertices[site])) ?? [];
  // Positions that are mostly estimates, or all the same, would heap the sites up.
  if (!given || 3 * known.length < vertices.length || longerSide(boundsOf(known)) === 0) {
    const existing = links.filter(({ added }) => !added);
    const points = await layOut(network, vertices.length, existing, run);
    return { ...onBlankGround('layout', points), estimated: new Set() };
  }
  const all = given.concat(bends.map(({ x, y }) => ({ x, y: -y })));
  if (coordinates.kind !== 'geographic') return { ...onBlankGround('positions', all), estimated };
  const { onMap } = await import('./map.js');
  return {
    ...(await onMap(
      all.map(({ x, y }) => [x, -y]),
      links,
    )),
    estimated,
  };
}

/** Each network's last layout, since the workbench draws one network under many plans. */
const layouts = new WeakMap<Network, { readonly key: string; readonly points: readonly Point[] }>();

async function layOut(
  network: Network,
  sites: number,
  links: readonly Link[],
  { options }: Run,
): Promise<readonly Point[]> {
  const key = JSON.stringify([options.seed, sites, links]);
  let layout = layouts.get(network);
  if (layout?.key !== key) {
    const { forceLayout } = await import('./layout.js');
    layouts.set(network, (layout = { key, points: forceLayout(sites, links, new Run(options)) }));
  }
  return layout.points;
}
