import type { Bill } from '../checker/terms.js';
import type { Graph } from '../model/graph.js';
import type { VertexIds } from '../model/network.js';
import type { Terms } from '../model/study.js';
import { quoted } from '../model/words.js';

/** A sentence for each way in which a plan breaks its restrictions. */
export function breachesIn(
  { breaches, missing }: Bill,
  added: Graph,
  { built }: Terms,
  ids: VertexIds,
): string[] {
  const link = ({ source, target }: Graph, entry: number): string =>
    `link from ${quoted(ids.at(source[entry]))} to ${quoted(ids.at(target[entry]))}`;
  return [
    ...breaches.map(({ entry, reason }) => `The ${link(added, entry)} ${reason}.`),
    ...(built ? missing.map((entry) => `It lacks a ${link(built, entry)} that --build asks for.`) : []),
  ];
}
