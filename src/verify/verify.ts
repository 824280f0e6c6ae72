import { failureIn } from '../api/check.js';
import { prepare } from '../api/prepare.js';
import type { Plan, Verdict } from '../model/documents.js';
import { InputError, OptionError } from '../model/errors.js';
import { joined, merged, totalCapacity, type Graph } from '../model/graph.js';
import type { Network } from '../model/network.js';
import type { VerifyOptions } from '../model/options.js';
import type { Run } from '../model/run.js';
import type { Study } from '../model/study.js';
import { counted, sentence } from '../model/words.js';
import { fingerprintOf } from '../report/fingerprint.js';
import { headingOf, notesOf, witnessOf } from '../report/heading.js';
import { describeCut } from '../report/summary.js';
import { describeRequirement } from '../report/words.js';
import { auditPlan } from '../search/audit.js';
import { checkBound } from './bound.js';
import { checkCost } from './cost.js';
import { addedOf, optionsFor } from './read-plan.js';
import { Review } from './review.js';

/** Recomputes every claim of a well-formed plan from the network. */
export function verifyPlan(network: Network, plan: Plan, given: VerifyOptions, run: Run): Verdict {
  const options = optionsFor(plan, given);
  let study: Study;
  try {
    study = prepare(network, options);
  } catch (error) {
    if (!showsAnotherNetwork(error, network, plan, given)) throw error;
    const review = new Review(prepare(network, { edge: 1 }), plan, options, run);
    review.reject('network', `It was made for another network: ${error.message}`);
    return { ...verdictOf(review), requirement: plan.requirement };
  }
  const review = new Review(study, plan, options, run);
  checkNetwork(review);
  const added = review.flaws.length === 0 && checkLinks(review);
  if (!added) return verdictOf(review);
  const witness = checkFeasible(review, added);
  const audit = auditPlan(study, added, options);
  for (const breach of audit.breaches) review.reject('restrictions', sentence(breach));
  const total = totalCapacity(added);
  const feasible = review.flaws.length === 0;
  if (plan.total !== total)
    review.reject('total', `Its total is ${plan.total}, but its links add up to ${total}.`);
  const lowerBound = checkBound(review, added, feasible);
  checkCost(review, audit, review.flaws.length === 0 && total > lowerBound ? added : undefined);
  return verdictOf(review, {
    total,
    lowerBound,
    optimal: feasible && total === lowerBound,
    ...(audit.cost && { cost: { total: audit.cost.total, unit: audit.cost.unit } }),
    ...(witness && { witness }),
  });
}

/** Options that worked when the plan was made fail only on another network. */
function showsAnotherNetwork(
  error: unknown,
  { ids }: Network,
  plan: Plan,
  given: VerifyOptions,
): error is Error {
  if (!(error instanceof InputError || error instanceof OptionError)) return false;
  if (given.capacity !== undefined || given.unit !== undefined || given.demands !== undefined) return false;
  const { capacity, demands } = plan.options ?? {};
  return ids.count !== plan.network.vertices || capacity !== undefined || demands !== undefined;
}

function checkNetwork(review: Review): void {
  const { plan, study } = review;
  const here = headingOf(study).network;
  // The same links may come as more or fewer records from another format; a fingerprint sees through that.
  const counts = [
    'vertices',
    'links',
    ...(plan.fingerprint === undefined ? ['records' as const] : []),
  ] as const;
  const differing = counts.find((count) => plan.network[count] !== here[count]);
  const opening = 'It was made for another network, or for this one read with other options';
  if (differing) {
    review.reject(
      'network',
      `${opening}: that had ${plan.network[differing]} ${differing}, this has ${here[differing]}.`,
    );
  } else if (plan.fingerprint !== undefined && plan.fingerprint !== fingerprintOf(study)) {
    review.reject('network', `${opening}: the counts agree, but the ids, links or capacities differ.`);
  }
}

function checkLinks(review: Review): Graph | undefined {
  const added = addedOf(review.plan, review.study.network.ids);
  if ('flaw' in added) return review.reject('added', sentence(added.flaw));
  if (!Number.isSafeInteger(totalCapacity(added)))
    return review.reject('added', 'Its counts are too large to add up.');
  const repeated = added.source.length - merged(added, review.study.problem.directed).source.length;
  if (repeated > 0)
    return review.reject(
      'added',
      `It has ${counted(repeated, 'further item')} for pairs that it lists already.`,
    );
  return added;
}

function checkFeasible(review: Review, added: Graph): Verdict['witness'] {
  const { study, run } = review;
  const failure = failureIn(study.problem, joined(study.links.graph, added), run);
  if (!failure) return undefined;
  const why = 'cut' in failure ? describeCut(study, failure.cut, { added }) : sentence(failure.reason);
  const goal = describeRequirement(study.requirement);
  review.reject('feasible', `A link is missing: with the plan the network is still not ${goal}. ${why}`);
  return 'cut' in failure ? witnessOf(study.network.ids, failure.cut) : undefined;
}

function verdictOf({ study, plan, flaws, unproven }: Review, findings: Partial<Verdict> = {}): Verdict {
  const heading = headingOf(study);
  const { kind, k } = plan.requirement;
  const notes = notesOf(study);
  if (
    flaws[0]?.claim !== 'network' &&
    (kind !== heading.requirement.kind || (kind !== 'local' && k !== heading.requirement.k))
  ) {
    notes.push('The plan was made for another requirement than the one it is checked against.');
  }
  return { ...heading, valid: flaws.length === 0, flaws, unproven, ...findings, notes };
}
