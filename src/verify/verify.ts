import { violatedCut } from '../checker/feasibility.js';
import { billOf, type Bill } from '../checker/terms.js';
import { InputError, OptionError } from '../model/errors.js';
import { joined, merged, totalCapacity, type Graph } from '../model/graph.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { Study, Terms, Warning } from '../model/study.js';
import { inFull, counted, sentence } from '../model/words.js';
import type { Plan, Verdict } from '../report/documents.js';
import { fingerprintOf } from '../report/fingerprint.js';
import { headingOf, notesOf, warningsField, witnessOf } from '../report/heading.js';
import { describeCut } from '../report/summary.js';
import { asFailure } from '../report/vertex-cut.js';
import { definitionOf } from '../requirements/list.js';
import { warningsOn } from '../study/doubts.js';
import type { VerifyOptions } from '../study/options.js';
import { prepare } from '../study/prepare.js';
import { describeScope } from '../study/scope-words.js';
import { termsOf } from '../study/terms.js';
import { checkBound } from './bound.js';
import { breachesIn } from './breaches.js';
import { checkCost } from './cost.js';
import { earlierLengths, earlierReading, isOfFirstRelease } from './first-release.js';
import { addedOf, optionsFor } from './read-plan.js';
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
  let study: Study;
  try {
    study = prepare(network, options);
  } catch (error) {
    if (!showsAnotherNetwork(error, network, plan, given)) throw error;
    const review = new Review(prepare(network, { edge: 1 }), plan, options, run);
    review.reject('network', `It was made for another network: ${error.message}`);
    return { ...verdictOf(review), requirement: plan.requirement };
  }
  const review = new Review(study, plan, options, run, rival);
  checkNetwork(review, headerless);
  run.passed(study.links.graph.source.length);
  const added = review.flaws.length === 0 && checkLinks(review);
  if (!added) return verdictOf(review);
  const witness = checkFeasible(review, added);
  const { terms, bill, feasible } = checkTerms(review, added);
  const total = totalCapacity(added);
  run.passed(added.source.length);
  const lowerBound = checkBound(review, terms, added, feasible);
  const planar = earlierLengths(review, terms);
  if (planar) review.reject('cost', planar);
  else checkCost(review, terms, bill, review.flaws.length === 0 && total > lowerBound ? added : undefined);
  return verdictOf(review, {
    total,
    lowerBound,
    optimal: feasible && total === lowerBound,
    ...(terms.unit && !Number.isNaN(bill.total) && { cost: { total: bill.total, unit: terms.unit } }),
    ...(witness && { witness }),
    ...warningsField(feasible ? [...doubtsAbout(review, added), ...terms.warnings] : []),
  });
}

/** Holds the links to the restrictions, and to the plan's total. `feasible`: nothing was wrong but perhaps that total. */
export function checkTerms(review: Review, added: Graph): { terms: Terms; bill: Bill; feasible: boolean } {
  const { study, plan, options } = review;
  const { network } = study;
  const terms = termsOf(study, options);
  const bill = billOf(study.links.graph, added, study.requirement.directed, terms);
  review.required = bill.required;
  for (const breach of breachesIn(bill, added, terms, network.ids)) review.reject('restrictions', breach);
  const total = totalCapacity(added);
  const feasible = review.flaws.length === 0;
  if (plan.total !== total)
    review.reject('total', `Its total is ${inFull(plan.total)}, but its links add up to ${inFull(total)}.`);
  return { terms, bill, feasible };
}

function doubtsAbout({ study, run }: Review, added: Graph): Warning[] {
  return warningsOn(
    study,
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
  const { plan, study } = review;
  const here = headingOf(study).network;
  // The same links may come as more or fewer records from another format; a fingerprint sees through that.
  const counts = [
    'vertices',
    'links',
    ...(plan.fingerprint === undefined ? ['records' as const] : []),
  ] as const;
  const differing = counts.find((count) => plan.network[count] !== here[count]);
  if (!differing && (plan.fingerprint === undefined || plan.fingerprint === fingerprintOf(study))) return;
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
  const added = addedOf(review.plan, review.study.network.ids);
  if ('flaw' in added) return review.reject('added', sentence(added.flaw));
  if (!Number.isSafeInteger(totalCapacity(added)))
    return review.reject('added', 'Its counts are too large to add up.');
  const repeated = added.source.length - merged(added, review.study.requirement.directed).source.length;
  if (repeated > 0)
    return review.reject(
      'added',
      `It has ${counted(repeated, 'further item')} for pairs that it lists already.`,
    );
  return added;
}

function checkFeasible(review: Review, added: Graph): Verdict['witness'] {
  const { study, run } = review;
  const { requirement, links } = study;
  const opening = `A link is missing: with the plan the network is still not ${requirement.name}.`;
  if (requirement.impossible)
    return review.reject('feasible', `${opening} ${sentence(requirement.impossible)}`);
  const violated = violatedCut([links.graph, added], requirement, run);
  if (!violated) return undefined;
  const cut = asFailure(violated, joined(links.graph, added), requirement);
  review.reject('feasible', `${opening} ${describeCut(study, cut, { added })}`);
  return witnessOf(study.network.ids, cut);
}

function verdictOf({ study, plan, flaws, unproven }: Review, findings: Partial<Verdict> = {}): Verdict {
  const heading = headingOf(study);
  const { kind, k } = plan.requirement;
  const notes = notesOf(study);
  if (
    flaws[0]?.claim !== 'network' &&
    (kind !== heading.requirement.kind || (!definitionOf(kind)?.table && k !== heading.requirement.k))
  ) {
    notes.push('The plan was made for another requirement than the one it is checked against.');
  }
  const heldTo = describeScope(study.scope) ? { heldTo: study.requirement.name } : {};
  return { ...heading, ...heldTo, valid: flaws.length === 0, flaws, unproven, ...findings, notes };
}
