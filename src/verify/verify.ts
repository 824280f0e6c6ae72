import { priceLinks, type CostSummary } from '../checker/costs.js';
import { violatedCut } from '../checker/feasibility.js';
import { computeFingerprint } from '../documents/fingerprint.js';
import { headingOf, notesOf, warningsField, witnessOf } from '../documents/heading.js';
import { addedOf, optionsFor } from '../documents/read-plan.js';
import type { Plan, Verdict } from '../documents/types.js';
import { buildCostModel } from '../instance/cost-model.js';
import { warningsOn } from '../instance/doubts.js';
import { prepare } from '../instance/prepare.js';
import { describeScope } from '../instance/scope-words.js';
import { InputError, OptionError } from '../model/errors.js';
import { joined, merged, totalCapacity, type Graph } from '../model/graph.js';
import type { CostModel, Instance, Warning } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { VerifyOptions } from '../options/validate.js';
import { describeCut } from '../report/summary.js';
import { asFailure } from '../report/vertex-cut.js';
import { definitionOf } from '../requirements/list.js';
import { counted, inFull, sentence } from '../text/words.js';
import { checkBound } from './bound.js';
import { breachesIn } from './breaches.js';
import { checkCost } from './cost.js';
import { earlierLengths, earlierReading, isOfFirstRelease } from './first-release.js';
import { Review, type Rival } from './review.js';

/**
 * Recomputes every claim of a well-formed plan from the network.
 * @param headerless the same file with its first row as a link, to explain a plan of the first release
 */
export function verdictOn(
  network: Network,
  plan: Plan,
  given: VerifyOptions,
  run: Run,
  rival?: Rival,
  headerless?: Network,
): Verdict {
  const options = optionsFor(plan, given);
  let instance: Instance;
  try {
    instance = prepare(network, options);
  } catch (error) {
    if (!showsAnotherNetwork(error, network, plan, given)) throw error;
    const review = new Review(prepare(network, { edge: 1 }), plan, options, run);
    review.reject('network', `It was made for another network: ${error.message}`);
    return { ...verdictOf(review), requirement: plan.requirement };
  }
  const review = new Review(instance, plan, options, run, rival);
  checkNetwork(review, headerless);
  run.passed(instance.links.graph.source.length);
  const added = review.flaws.length === 0 && checkLinks(review);
  if (!added) return verdictOf(review);
  const witness = checkFeasible(review, added);
  const { costModel, costs, feasible } = checkTerms(review, added);
  const total = totalCapacity(added);
  run.passed(added.source.length);
  const lowerBound = checkBound(review, costModel, added, feasible);
  const planar = earlierLengths(review, costModel);
  if (planar) review.reject('cost', planar);
  else
    checkCost(review, costModel, costs, review.flaws.length === 0 && total > lowerBound ? added : undefined);
  return verdictOf(review, {
    total,
    lowerBound,
    optimal: feasible && total === lowerBound,
    ...(costModel.unit &&
      !Number.isNaN(costs.total) && { cost: { total: costs.total, unit: costModel.unit } }),
    ...(witness && { witness }),
    ...warningsField(feasible ? [...doubtsAbout(review, added), ...costModel.warnings] : []),
  });
}

/** Holds the links to the restrictions, and to the plan's total. `feasible`: nothing was wrong but perhaps that total. */
export function checkTerms(
  review: Review,
  added: Graph,
): { costModel: CostModel; costs: CostSummary; feasible: boolean } {
  const { instance, plan, options } = review;
  const { network } = instance;
  const costModel = buildCostModel(instance, options);
  const costs = priceLinks(instance.links.graph, added, instance.requirement.directed, costModel);
  review.required = costs.required;
  for (const breach of breachesIn(costs, added, costModel, network.ids))
    review.reject('restrictions', breach);
  const total = totalCapacity(added);
  const feasible = review.flaws.length === 0;
  if (plan.total !== total)
    review.reject('total', `Its total is ${inFull(plan.total)}, but its links add up to ${inFull(total)}.`);
  return { costModel, costs, feasible };
}

function doubtsAbout({ instance, run }: Review, added: Graph): Warning[] {
  return warningsOn(
    instance,
    ({ links, requirement }) =>
      violatedCut([links.graph, added], requirement, run) && {
        clause: `the network is not ${requirement.name} even with the plan.`,
        otherwise: { holds: false },
      },
  );
}

/** Options that worked when the plan was made fail only on another network. */
function showsAnotherNetwork(
  error: unknown,
  { ids }: Network,
  plan: Plan,
  given: VerifyOptions,
): error is Error {
  if (!(error instanceof InputError || error instanceof OptionError)) return false;
  const keys = ['capacity', 'unit', 'demands', 'protect', 'shared', 'risks', 'risk', 'corridor'] as const;
  if (keys.some((key) => given[key] !== undefined)) return false;
  return ids.count !== plan.network.vertices || keys.some((key) => plan.options?.[key] !== undefined);
}

export function checkNetwork(review: Review, headerless?: Network): void {
  const { plan, instance } = review;
  const here = headingOf(instance).network;
  // The same links may come as more or fewer records from another format; a fingerprint sees through that.
  const counts = [
    'vertices',
    'links',
    ...(plan.fingerprint === undefined ? ['records' as const] : []),
  ] as const;
  const differing = counts.find((count) => plan.network[count] !== here[count]);
  if (!differing && (plan.fingerprint === undefined || plan.fingerprint === computeFingerprint(instance)))
    return;
  const difference = differing
    ? `that had ${plan.network[differing]} ${differing}, this has ${here[differing]}`
    : 'the counts agree, but the ids, links or capacities differ';
  const doubt = isOfFirstRelease(plan)
    ? ' If it was made from this very file, release 1.0 misread the file: make the plan again.'
    : '';
  review.reject(
    'network',
    earlierReading(review, headerless) ??
      `It was made for another network, or for this one read with other options: ${difference}.${doubt}`,
  );
}

export function checkLinks(review: Review): Graph | undefined {
  const added = addedOf(review.plan, review.instance.network.ids);
  if ('flaw' in added) return review.reject('added', sentence(added.flaw));
  if (!Number.isSafeInteger(totalCapacity(added)))
    return review.reject('added', 'Its counts are too large to add up.');
  const repeated = added.source.length - merged(added, review.instance.requirement.directed).source.length;
  if (repeated > 0)
    return review.reject(
      'added',
      `It has ${counted(repeated, 'further item')} for pairs that it lists already.`,
    );
  return added;
}

function checkFeasible(review: Review, added: Graph): Verdict['witness'] {
  const { instance, run } = review;
  const { requirement, links } = instance;
  const opening = `A link is missing: with the plan the network is still not ${requirement.name}.`;
  if (requirement.impossible)
    return review.reject('feasible', `${opening} ${sentence(requirement.impossible)}`);
  const violated = violatedCut([links.graph, added], requirement, run);
  if (!violated) return undefined;
  const cut = asFailure(violated, joined(links.graph, added), requirement);
  review.reject('feasible', `${opening} ${describeCut(instance, cut, { added })}`);
  return witnessOf(instance.network.ids, cut);
}

function verdictOf({ instance, plan, flaws, unproven }: Review, findings: Partial<Verdict> = {}): Verdict {
  const heading = headingOf(instance);
  const { kind, k } = plan.requirement;
  const notes = notesOf(instance);
  if (
    flaws[0]?.claim !== 'network' &&
    (kind !== heading.requirement.kind || (!definitionOf(kind)?.table && k !== heading.requirement.k))
  ) {
    notes.push('The plan was made for another requirement than the one it is checked against.');
  }
  const heldTo = describeScope(instance.scope) ? { heldTo: instance.requirement.name } : {};
  return { ...heading, ...heldTo, valid: flaws.length === 0, flaws, unproven, ...findings, notes };
}
