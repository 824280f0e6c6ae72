import type { Cut } from '../model/cut.js';
import { NetbraceError } from '../model/errors.js';
import { numbersBelow } from '../model/graph.js';
import type { ConnectivityInstance, Instance } from '../model/instance.js';
import type { Infeasible } from '../model/problem.js';
import { allNotes, type CheckAnswer, type NoPlanAnswer } from '../report/answer.js';
import { describeNoPlan } from '../report/no-plan.js';
import { describeFlaw } from '../report/summary.js';
import { spell, spellAll, type Message, type Spelling } from '../text/message.js';
import { flagFor } from '../text/spelling.js';
import { requirementHeading, spellWarnings, witnessOf } from './heading.js';
import type { NarrowingCheckResult, Shortfall, Witness } from './types.js';

/** The result of `check` as its JSON document. */
export function checkDocument(answer: CheckAnswer, spelling: Spelling): NarrowingCheckResult {
  const { instance, options, finding } = answer;
  const { failure, singleFailures, strength } = finding;
  const verdict = failure && {
    holds: false as const,
    ...witnessFields(instance, 'cut' in failure ? failure.cut : allButOne(instance)),
    reason: describeFlaw(instance, failure),
  };
  return {
    ...requirementHeading(instance, options),
    ...(verdict ?? { holds: true }),
    ...(singleFailures && { singleFailures }),
    ...strength,
    ...spellWarnings(finding.warnings, spelling),
    notes: spellAll(allNotes(answer), spelling),
  };
}

/** A network of at most k vertices is not k-connected: fewer than k failures leave one vertex at most. */
function allButOne({ network, requirement }: ConnectivityInstance): Cut {
  const all = numbersBelow(network.ids.count);
  const wall = all.subarray(1);
  return { inner: all.subarray(0, 1), wall, value: wall.length, need: requirement.target };
}

/** The JSON document of an `augment` that found that no plan exists. */
export function noPlanDocument(answer: NoPlanAnswer, spelling: Spelling): object {
  const { instance, options, infeasible } = answer;
  return {
    ...requirementHeading(instance, options),
    feasible: false,
    ...(infeasible.cut && witnessFields(instance, infeasible.cut)),
    ...(infeasible.blame && { obstacles: infeasible.blame.options.map((key) => flagFor(key)) }),
    ...(infeasible.short && { short: shortIds(instance, infeasible) }),
    reason: spell(describeNoPlan(answer).whole, spelling),
    notes: spellAll(allNotes(answer), spelling),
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
    message: Message,
    /** The cut, with its value once every allowed link is built. */
    readonly cut?: Shortfall,
    /** The sites that miss the requirement even then. */
    readonly short?: string[],
  ) {
    super('no-plan', message);
  }
}

export function noPlanError(answer: NoPlanAnswer): NoPlanError {
  const { instance, infeasible } = answer;
  const { cut } = infeasible;
  const named = cut && { ...witnessOf(instance.network.ids, cut), ...needOf(cut) };
  return new NoPlanError(describeNoPlan(answer).whole, named, shortIds(instance, infeasible));
}

function shortIds({ network }: Instance, { short }: Infeasible): string[] | undefined {
  return short?.sites.map((v) => network.ids.at(v));
}
