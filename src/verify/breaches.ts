import type { CostSummary } from '../checker/costs.js';
import type { Graph } from '../model/graph.js';
import type { CostModel } from '../model/instance.js';
import type { VertexIds } from '../model/network.js';
import { quoted } from '../text/words.js';

/** A sentence for each way in which a plan breaks its restrictions. */
export function breachesIn(
  { breaches, missing }: CostSummary,
  added: Graph,
  { built }: CostModel,
  ids: VertexIds,
): string[] {
  const link = ({ source, target }: Graph, entry: number): string =>
    `link from ${quoted(ids.at(source[entry]))} to ${quoted(ids.at(target[entry]))}`;
  return [
    ...breaches.map(({ entry, reason }) => `The ${link(added, entry)} ${reason}.`),
    ...(built ? missing.map((entry) => `It lacks a ${link(built, entry)} that --build asks for.`) : []),
  ];
}
