/** Where a file can be read two ways, a result is tried on the other reading too. */
import { CancelledError } from '../model/errors.js';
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
 * @param evaluate gives the result for the same network and requirement on other links; undefined if it is the same
 */
export function warningsOn<Kind extends Instance>(
  instance: Kind,
  evaluate: (other: Kind) => Difference | undefined,
): UnspeltWarning[] {
  const { network, directed, links } = instance;
  const doubts = links.doubts ?? [];
  const weigh = ({ kind, assumed, otherwise, options }: Doubt): UnspeltWarning[] => {
    try {
      const found = evaluate(instance.withLinks(resolveLinks(network, options, directed)));
      if (!found) return [];
      return [{ kind, message: say`${assumed} ${otherwise}, ${found.clause}`, otherwise: found.otherwise }];
    } catch (error) {
      // An interruption must not lose the result that there is.
      if (!(error instanceof CancelledError)) throw error;
      return [{ kind, message: `${assumed} The run was interrupted before the other reading was tried.` }];
    }
  };
  const warnings = doubts.flatMap(weigh);
  return warnings.length === 0 && doubts.length > 1 ? weigh(doubts.reduce(together)) : warnings;
}

function together(first: Doubt, second: Doubt): Doubt {
  return {
    kind: first.kind,
    assumed: `${first.assumed} ${second.assumed}`,
    otherwise: 'If neither is right',
    options: {
      ...second.options,
      ...first.options,
      omitted: [first, second].flatMap(({ options }) => Array.from(options.omitted ?? [])),
    },
  };
}
