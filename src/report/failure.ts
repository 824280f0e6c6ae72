import { cutOffSide } from '../model/algebra.js';
import type { Cut, FailedLinks } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import type { Instance } from '../model/instance.js';
import { isJoint, JOINT } from '../network/attributes.js';
import { Incidence } from '../structures/rows.js';

export interface FailedLink {
  readonly source: number;
  readonly target: number;
  readonly capacity: number;
  /** Whether it belongs to the plan. */
  readonly added: boolean;
  /** Its index in the instance's graph, or in the plan. */
  readonly index: number;
}

/** With the sites `down` and the `links` cut, the sites `cutOff` are separated from the rest. */
export interface Failure {
  readonly down: readonly number[];
  /** Further links that fail as one. */
  readonly group?: FailedLinks;
  /** Those of `down` that fail with the group, and its links that would cross the cut. */
  readonly withGroup?: { readonly sites: readonly number[]; readonly links: readonly FailedLink[] };
  readonly links: readonly FailedLink[];
  /** The smaller of the two sides, unless the cut says which it is. */
  readonly cutOff: readonly number[];
  /** Those of them that are worth naming: not taps and branches. Absent if that is all or none. */
  readonly sites?: readonly number[];
  /** In a digraph: `out` when `cutOff` cannot reach the rest, `in` when it cannot be reached. */
  readonly direction?: 'out' | 'in';
  /** Set where it is the sources that they lose, rather than the rest. */
  readonly isUnfed?: boolean;
}

/**
 * The sites and links whose failure a cut stands for. After the first call on a graph, it costs as much as
 * the cut's inner set and the links at it.
 * @param plan new links that fail too, but for one link of the entry `without`
 */
export function listFailure(
  instance: Instance,
  cut: Cut,
  plan?: { added: Graph; without?: number },
): Failure {
  const { graph } = instance.links;
  const oriented = {
    ...cut,
    direction: instance.directed ? (cut.direction ?? 'out') : undefined,
  };
  const { terminals, sources } = instance.scope;
  const { inner, direction } = cut.isCutOff ? oriented : cutOffSide(oriented, graph.vertices, sources);
  const cutOff = Array.from(inner);
  // Only the first few are named, and those should be the ones that matter.
  if (terminals) cutOff.sort((u, v) => terminals[v] - terminals[u]);
  const down = Array.from(cut.wall);
  const near = new Set([...cutOff, ...down]);

  const withGroup = { sites: Array.from(cut.failed?.sites ?? []), links: [] as FailedLink[] };
  const crossing = (links: Graph, added: boolean, without = -1): FailedLink[] => {
    const { first, next } = incidenceOf(links);
    const found: FailedLink[] = [];
    for (const vertex of cutOff) {
      for (let end = first[vertex]; end >= 0; end = next[end]) {
        const index = end >> 1;
        const source = links.source[index];
        const target = links.target[index];
        if (near.has(source + target - vertex)) continue;
        if (direction && (source === vertex) !== (direction === 'out')) continue;
        const isInGroup = cut.failed?.has(source, target, added ? undefined : index);
        const capacity = links.capacity[index] - (index === without ? 1 : 0);
        if (capacity > 0)
          (isInGroup ? withGroup.links : found).push({ source, target, capacity, added, index });
      }
    }
    return found.sort((a, b) => a.index - b.index);
  };
  const links = crossing(graph, false).concat(plan ? crossing(plan.added, true, plan.without) : []);
  const sites = instance.network.vertexAttributes.has(JOINT)
    ? cutOff.filter((v) => !isJoint(instance.network, v))
    : [];
  return {
    down,
    ...(cut.failed && { group: cut.failed, withGroup }),
    links,
    cutOff,
    ...(sites.length > 0 && { sites }),
    direction,
    ...(sources && { isUnfed: true }),
  };
}

const incidences = new WeakMap<Graph, Incidence>();

function incidenceOf(graph: Graph): Incidence {
  const incidence = incidences.get(graph) ?? new Incidence().of(graph);
  incidences.set(graph, incidence);
  return incidence;
}
