import { holdersOf, type Extension } from '../model/extension.js';
import { largestWall, type CutRule } from '../model/rule.js';
import { Sweep, type Flows } from './sweep.js';

/** Up to this many terminals are simply tried one by one. */
export const FEW_TERMINALS = 40;
/** Each sample takes a pass over the graph, so samples start as small as can be of use and grow fast. */
const FIRST_SAMPLE = 2;
const GROWTH = 8;

/** What the choice needs of an extension. */
interface Probed extends Flows, Pick<Extension, 'm' | 'setM' | 'decrease'> {
  readonly rule: CutRule;
  readonly mirror: Probed;
  withTarget(target: number): Probed;
}

/**
 * Vertices other than v, such that each biset with v inside and f below `limit` leaves one of them outside.
 * The neighbours of the mirror's s will do: were they all in the outer set, the complement would be violated too.
 *
 * With a large k there may be many, each lacking little. Then a few of them go first. A violated biset that
 * leaves none of those outside holds their m, so without s it is weaker still, and one sweep finds the rare
 * places where the graph is as weak as that.
 */
export function terminalsFor(extension: Probed, v: number, limit: number): number[] {
  const { adjacency, mirror, m, rule } = extension;
  const neighbours = holdersOf(mirror.m)
    .map((u) => adjacency.number[mirror.adjacency.original[u]])
    .filter((u) => u !== v);
  extension.run.spend(adjacency.vertices >> 4);
  if (neighbours.length <= Math.min(FEW_TERMINALS, adjacency.vertices / 4)) return neighbours;

  const heaviest = holdersOf(m)
    .filter((u) => u !== v)
    .sort((a, b) => m[b] - m[a]);
  const wallSize = largestWall(rule);
  for (
    let size = FIRST_SAMPLE + wallSize;
    size <= heaviest.length && size < neighbours.length;
    size *= GROWTH
  ) {
    const sample = heaviest.slice(0, size);
    const surelyInside = sample.slice(wallSize).reduce((sum, u) => sum + m[u], m[v]);
    const weak = weakPlaces(extension, [v, ...sample], limit - surelyInside, GROWTH * size);
    if (weak) return sample.concat(weak);
  }
  return neighbours;
}

/**
 * Vertices that meet the outside of each biset that has `held` in its outer set and, without s, a value
 * below `target`; undefined if that takes more than `most` of them.
 */
function weakPlaces(extension: Probed, held: number[], target: number, most: number): number[] | undefined {
  if (target <= 0) return [];
  const probe = extension.mirror.withTarget(target);
  const { number, original } = probe.adjacency;
  const stays = new Set(held.map((u) => number[extension.adjacency.original[u]]));
  const weak: number[] = [];
  const sweep = new Sweep(probe, 'Checking cuts', (u) => {
    if (stays.has(u)) return true;
    if (!probe.decrease(u)) return false;
    if (probe.m[u] === 0) return true;
    probe.setM(u, target);
    if (weak.push(extension.adjacency.number[original[u]]) > most) sweep.stop();
    return true;
  });
  sweep.all();
  return weak.length > most ? undefined : weak;
}
