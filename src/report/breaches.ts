/** The restrictions that the checker finds broken, in words. */
import type { Breach } from '../checker/costs.js';
import type { Graph } from '../model/graph.js';
import type { Restrictions } from '../model/instance.js';
import type { VertexIds } from '../model/network.js';
import { option, say, type Message } from '../text/message.js';
import { inFull, quoted } from '../text/words.js';

export function describeLink(ids: VertexIds, { source, target }: Graph, entry: number): string {
  return `link from ${quoted(ids.at(source[entry]))} to ${quoted(ids.at(target[entry]))}`;
}

/** Fit to follow the link's description. */
export function describeBreach(
  breach: Breach,
  ids: VertexIds,
  added: Graph,
  restrictions: Restrictions,
): Message {
  const built = `is built ${added.capacity[breach.entry]} times`;
  switch (breach.kind) {
    case 'banned':
      return say`is one that ${option('ban')} forbids`;
    case 'avoided':
      return say`runs where ${option('avoid')} or ${option('alongCost')} lets no new link run`;
    case 'medium':
      return 'ends at a shared medium, which takes no new link';
    case 'ends':
      return say`ends at a site that ${option('ends')} leaves out`;
    case 'apart':
      return say`joins two sites that ${option('apart')} keeps apart`;
    case 'same':
      return say`joins sites that share no value of ${option('same')}`;
    case 'too long':
      return say`has the length ${inFull(breach.length)}, and ${option('maxLength')} is ${String(restrictions.maxLength)}`;
    case 'crowded':
      return say`gives ${quoted(ids.at(breach.site))} more new links than the ${String(restrictions.maxNew)} of ${option('maxNew')}`;
    case 'unlisted':
      return 'is not among the candidates';
    case 'too many':
      return `${built}, and the candidates allow ${breach.allowed}`;
    case 'parallel':
      return 'is parallel to a link of the network, and parallel links are not allowed';
    case 'repeated':
      return `${built}, and parallel links are not allowed`;
  }
}
