/** New routes that keep outside the default corridor, and yet so near another link that they may share its bridge. */
import { mergedRule, withSourcesMerged } from '../model/supply.js';
import { GreatCircles } from '../geometry/great-circles.js';
import { withPlanBuilt } from '../instance/prepare.js';
import { LimitError } from '../model/errors.js';
import { without, type Graph } from '../model/graph.js';
import type { ConnectivityInstance } from '../model/instance.js';
import type { Routing } from '../model/layout.js';
import type { Coordinates } from '../model/network.js';
import { DETAIL, findCorridors, type Corridor } from '../network/corridors.js';
import { Ways } from '../network/ways.js';
import { displayNames } from '../report/names.js';
import { componentsOf } from '../structures/partition.js';
import { option, say, type Message } from '../text/message.js';
import { formatted, listed } from '../text/words.js';

/** In metres: the carriageways and paths of a large bridge lie within this. */
const WIDTH = 30;

/** Names the links that run so near each other, if to lose them together would part sites that must stay joined. */
export function describeNearRoutes(
  instance: ConnectivityInstance,
  added: Graph,
  routing: Routing,
): Message | undefined {
  const { target, terminals, directed, demands } = mergedRule(instance.requirement);
  if (target < 2 || directed || demands !== 'uniform') return undefined;
  const {
    network,
    links: { graph, record },
  } = withPlanBuilt(instance, added, routing);
  const ways = new Ways(
    network.records,
    [...record],
    new GreatCircles(network.coordinates as Coordinates),
    DETAIL * WIDTH,
  );
  const isHarmful = ({ ways: links }: Corridor): boolean => {
    if (links.every((link) => link < instance.links.record.length)) return false;
    const { partOf } = componentsOf(
      withSourcesMerged(
        without(graph, (link) => links.includes(link)),
        instance.requirement,
      ),
    );
    return new Set(partOf.filter((_, v) => terminals?.[v] !== 0)).size > 1;
  };
  let found: Corridor[] = [];
  try {
    found = findCorridors(ways, WIDTH).filter(isHarmful);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  if (found.length === 0) return undefined;
  const name = displayNames(network);
  const describe = ({ ways: links, length }: Corridor): string =>
    `${links.map((link) => ways.sites[link].map(name).join(' – ')).join(' with ')} for ${formatted(length)} m`;
  return say`Some links that back each other up run within ${WIDTH} m, as they would on one bridge or in one wide street: ${listed(
    found.sort((a, b) => b.length - a.length),
    describe,
    3,
  )}. To keep them apart, give ${option('corridor', WIDTH)}.`;
}
