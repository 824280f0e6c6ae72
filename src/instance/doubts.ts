/** Where a file can be read two ways, a result is tried on the other reading too. */
import { CancelledError } from '../model/errors.js';
import { without, type Graph } from '../model/graph.js';
import type { Instance, UnspeltWarning, Warning } from '../model/instance.js';
import type { Doubt } from '../model/network.js';
import { resolveLinks } from '../network/links.js';
import { say, type Message } from '../text/message.js';

/** How a result differs under another reading. */
export interface Difference {
  /** Fit to follow "Without them, ". */
  readonly clause: Message;
  readonly otherwise: NonNullable<Warning['otherwise']>;
}

/**
 * A warning for each doubtful reading on which a result depends. The other readings only take links away.
 * @param evaluate gives the result for the same network and requirement on other links; undefined if it is the same.
 * Of new links it may count on the `usable` ones: those at a site that is out of service carry nothing either.
 */
export function warningsOn<Kind extends Instance>(
  instance: Kind,
  evaluate: (other: Kind, usable: (added: Graph) => Graph) => Difference | undefined,
): UnspeltWarning[] {
  const { network, directed, links } = instance;
  const doubts = links.doubts ?? [];
  const weigh = ({ kind, assumed, otherwise, options, idleSites }: Doubt): UnspeltWarning[] => {
    const usable = (added: Graph): Graph =>
      without(added, (link) => [added.source[link], added.target[link]].some((v) => idleSites?.has(v)));
    try {
      const found = evaluate(
        instance.withLinks({ ...resolveLinks(network, options, directed), idleSites }),
        usable,
      );
      if (!found) return [];
      // What comes only of such sites needing nothing is no cause to warn.
      const excused =
        idleSites?.size && evaluate(instance.withLinks({ ...links, idleSites }), (added) => added);
      if (JSON.stringify(excused) === JSON.stringify(found)) return [];
      return [{ kind, message: say`${assumed} ${otherwise}, ${found.clause}`, otherwise: found.otherwise }];
    } catch (error) {
      // An interruption must not lose the result that there is.
      if (!(error instanceof CancelledError)) throw error;
      return [{ kind, message: `${assumed} The run was interrupted before the other reading was tried.` }];
    }
  };
  const warnings = doubts.flatMap(weigh);
  if (warnings.length > 0) return warnings;
  // The readings of states exclude each other.
  const states = doubts.filter(({ kind }) => kind === 'out-of-service');
  const others = doubts.filter((doubt) => !states.includes(doubt));
  const combinations = states.length > 0 ? states.map((state) => [...others, state]) : [others];
  return combinations.flatMap((each) => (each.length > 1 ? weigh(each.reduce(together)) : []));
}

/** How many more sites in service are apart with nothing down under a reading. */
export function countParted(
  { links: { idleSites } }: Instance,
  apart: readonly number[],
  before: readonly number[],
): number {
  const count = (sites: readonly number[]): number => sites.filter((v) => !idleSites?.has(v)).length;
  return count(apart) - count(before);
}

function together(first: Doubt, second: Doubt): Doubt {
  return {
    kind: first.kind,
    assumed: `${first.assumed} ${second.assumed}`,
    otherwise: 'If neither is right',
    idleSites: first.idleSites ?? second.idleSites,
    options: {
      ...second.options,
      ...first.options,
      omitted: [first, second].flatMap(({ options }) => Array.from(options.omitted ?? [])),
    },
  };
}
