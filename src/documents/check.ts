import type { Cut } from '../model/cut.js';
import { NetbraceError } from '../model/errors.js';
import { numbersBelow } from '../model/graph.js';
import type { Finding, Instance } from '../model/instance.js';
import type { Infeasible } from '../model/problem.js';
import { describeBreach, describeInfeasible } from '../report/summary.js';
import { headingOf, notesOf, warningsField, witnessOf } from './heading.js';
import type { Checked, Shortfall, Witness } from './types.js';

/** The result of `check` as its JSON document. */
export function checkResultOf(instance: Instance, finding: Finding): Checked {
  const { failure, singleFailures, strength } = finding;
  const verdict = failure && {
    holds: false as const,
    ...witnessFields(instance, 'cut' in failure ? failure.cut : allButOne(instance)),
    reason: describeBreach(instance, failure),
  };
  return {
    ...headingOf(instance),
    ...(verdict ?? { holds: true }),
    ...(singleFailures && { singleFailures }),
    ...strength,
    ...warningsField(finding.warnings),
    notes: notesOf(instance),
  };
}

/** A network of at most k vertices is not k-connected: fewer than k failures leave one vertex at most. */
function allButOne({ network, requirement }: Instance): Cut {
  const all = numbersBelow(network.ids.count);
  const wall = all.subarray(1);
  return { inner: all.subarray(0, 1), wall, value: wall.length, need: requirement.target };
}

/** The JSON document of an `augment` that found that no plan exists. */
export function noPlanOf(instance: Instance, infeasible: Infeasible): object {
  return {
    ...headingOf(instance),
    feasible: false,
    ...(infeasible.cut && witnessFields(instance, infeasible.cut)),
    ...(infeasible.blame && { obstacles: infeasible.blame.flags }),
    ...(infeasible.short && { short: shortIds(instance, infeasible) }),
    reason: describeInfeasible(instance, infeasible),
    notes: notesOf(instance),
  };
}

function witnessFields(
  { network }: Instance,
  cut: Cut,
): { witness: Witness } & Pick<Shortfall, 'need' | 'direction'> {
  return { witness: witnessOf(network.ids, cut), ...needOf(cut) };
}

function needOf({ need, direction }: Cut): Pick<Shortfall, 'need' | 'direction'> {
  return { need, ...(direction && { direction }) };
}

/** No plan exists: the allowed links cannot cover some cut, or the network has too few vertices. */
export class NoPlanError extends NetbraceError {
  override name = 'NoPlanError';

  constructor(
    message: string,
    /** The cut, with its value once every allowed link is built. */
    readonly cut?: Shortfall,
    /** The sites that miss the requirement even then. */
    readonly short?: string[],
  ) {
    super('no-plan', message);
  }
}

export function noPlanError(instance: Instance, infeasible: Infeasible): NoPlanError {
  const { cut } = infeasible;
  const named = cut && { ...witnessOf(instance.network.ids, cut), ...needOf(cut) };
  return new NoPlanError(describeInfeasible(instance, infeasible), named, shortIds(instance, infeasible));
}

function shortIds({ network }: Instance, { short }: Infeasible): string[] | undefined {
  return short?.sites.map((v) => network.ids.at(v));
}
