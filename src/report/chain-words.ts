/** A chain of failures in a planner's words. */
import type { Chain } from './chains.js';
import type { Instance } from '../model/instance.js';
import { createRuler } from '../network/lengths.js';
import { counted, describeAmount } from '../text/words.js';
import { displayNames } from './names.js';

/** Such as `spur Zugdidi – Mestia` and `18 links, 132.0 km`. The length takes positions on the globe. */
export function describeChain(
  { network, links, scope }: Instance,
  chain: Chain,
): { name: string; length: string } {
  const { coordinates } = network;
  const { source, target } = links.graph;
  const isPlaced = (v: number): boolean =>
    coordinates?.kind === 'geographic' && !Number.isNaN(coordinates.x[v]);
  const lengthOf = createRuler(network, scope.ground);
  const km =
    chain.links.every((link) => isPlaced(source[link]) && isPlaced(target[link])) &&
    chain.links.reduce((sum, link) => sum + lengthOf(links.record[link], link), 0);
  const ends = chain.ends.map(displayNames(network)).join(' – ');
  return {
    name: `spur ${ends}`,
    length: `${counted(chain.links.length, 'link')}${km === false ? '' : `, ${describeAmount(km, 'km')}`}`,
  };
}
