/** A saved plan of `augment`: the checker's review, and attempts to refute the bounds that rest on a search. */
import { violatedCut } from '../checker/feasibility.js';
import { needlessLink } from '../checker/needless-link.js';
import { witnessOf } from '../documents/heading.js';
import { optionsFor, readCertificate } from '../documents/read-plan.js';
import type { Plan } from '../documents/types.js';
import { buildCostModel } from '../instance/cost-model.js';
import { warningsOn } from '../instance/doubts.js';
import { findCutOnGround } from '../instance/ground-cut.js';
import { prepare, withPlanBuilt } from '../instance/prepare.js';
import { isRestricted, minimizesCost } from '../instance/restrictions.js';
import { totalCapacity, type Graph } from '../model/graph.js';
import type { ConnectivityInstance, UnspeltWarning } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import type { PlanAnswer } from '../report/answer.js';
import { displayNames } from '../report/names.js';
import { definitionOf } from '../requirements/list.js';
import { counted, describeAmount, inFull } from '../text/words.js';
import { connectivityCaveats } from './caveats.js';
import { passed } from './confirm.js';
import { costNoise, totalCost, type LinkClaims } from './links.js';
import { refuteBound, reviewPlan, type PlanClaims, type PlanFacts } from './plan.js';
import { exceeds, Review, type Objection } from './review.js';
import { blameNetwork, compareNetworks, readLinkClaims, type Verification } from './saved.js';

/** Suggests a plan over all pairs. Nothing rests on its being right. */
export type Rival = (instance: ConnectivityInstance) => Graph | undefined;

export function verifyPlan(
  network: Network,
  plan: Plan,
  given: Options,
  run: Run,
  rival?: Rival,
): Verification<PlanAnswer> {
  const options = optionsFor(plan, given);
  let instance: ConnectivityInstance;
  try {
    instance = prepare(network, options);
  } catch (error) {
    return blameNetwork(error, network, plan, given);
  }
  const mismatches = compareNetworks(instance, plan);
  if (mismatches.length > 0) return { instance, options, flaws: mismatches };
  run.passed(instance.links.graph.source.length);
  const first = new Review(instance, buildCostModel(instance, options), run);
  const opening = { instance, options, flaws: first.flaws, notes: requirementNotes(instance, plan) };
  const read = readLinkClaims(first, plan, options);
  if (!read) return opening;
  const { review } = read;
  const claims = readClaims(review, read.links, plan, options);
  const facts = reviewPlan(review, claims);
  if (!facts) return opening;

  const { costModel } = review;
  const { added, routing, certificate, isPartial } = claims;
  const { costs, proven, isFeasible, violated } = facts;
  const unproven = review.flaws.length === 0 ? challengeBounds(review, claims, facts, options, rival) : [];
  if (plan.cost && !claims.cost)
    unproven.push({
      claim: 'cost',
      message: 'its cost: links have none without their coordinates or candidates.',
    });
  const [total, cost] = [totalCapacity(added), totalCost(costModel, costs)];
  const figures = {
    total,
    lowerBound: proven,
    optimal: isFeasible && total === proven,
    ...(cost && { cost }),
    ...(isPartial && { partial: true }),
    ...(violated && { witness: witnessOf(review.instance.network.ids, violated) }),
  };
  const verification = {
    ...opening,
    unproven,
    figures,
    warnings: isFeasible && !isPartial ? weighDoubts(review, claims) : [],
  };
  if (review.flaws.length > 0 || 'flaw' in certificate) return verification;
  const outcome = passed(review, {
    solution: { added, certificate, lowerBound: proven },
    searchBound: plan.lowerBound,
    cost: claims.cost,
    ...(cost && { linkCosts: costs.linkCosts }),
    linkLengths: costs.linkLengths,
    built: costModel.built,
    routing,
    isPartial,
    stopped: plan.stopped,
    notes: [],
  });
  return { ...verification, answer: { instance: review.instance, options, outcome, costModel } };
}

/** A plan with no fingerprint has been cut down to its main fields. It cannot say what gave it its bound, or its costs. */
function readClaims(
  review: Review<ConnectivityInstance>,
  links: LinkClaims,
  plan: Plan,
  options: Options,
): PlanClaims {
  const { instance, costModel } = review;
  const isCutDown = plan.fingerprint === undefined;
  const mayHaveSearched = isCutDown && (!instance.requirement.hasMinMax || isRestricted(options));
  return {
    ...links,
    certificate: readCertificate(plan, instance.network.ids, costModel),
    certificateBound: plan.certificateBound ?? (mayHaveSearched ? 0 : plan.lowerBound),
    lowerBound: plan.lowerBound,
    optimal: plan.optimal,
    isPartial: plan.partial && options.partial,
    cost: isCutDown && costModel.unit === undefined ? undefined : plan.cost,
  };
}

/** A bound from the search comes with no proof, but a better plan refutes it. Returns the bounds that stand. */
function challengeBounds(
  review: Review<ConnectivityInstance>,
  { added, routing, isPartial, lowerBound, cost }: PlanClaims,
  { costs, proven }: PlanFacts,
  options: Options,
  rival?: Rival,
): Objection[] {
  const { instance, costModel, run } = review;
  const { network, links, requirement } = instance;
  const total = totalCapacity(added);
  const refuteBySpareLink = (
    claim: Objection['claim'],
    words: string,
    matters: (entry: number) => boolean,
  ): void => {
    const isFree = (entry: number): boolean =>
      added.capacity[entry] > costs.required[entry] && matters(entry);
    const entry =
      routing || isPartial ? undefined : needlessLink(links.graph, added, requirement, run, isFree);
    if (entry === undefined) return;
    const ends = [added.source[entry], added.target[entry]].map(displayNames(network));
    review.reject(claim, `It claims ${words}, but it works without one link ${ends.join(' – ')}.`);
  };
  const standing: Objection[] = isPartial
    ? [{ claim: 'feasible', message: 'that no allowed plan does more: that rests on the search.' }]
    : [];
  if (lowerBound > Math.max(proven, Number(routing !== undefined))) {
    const other = isRestricted(options) || isPartial ? undefined : rival?.(instance);
    if (other && !violatedCut([links.graph, other], requirement, run)) refuteBound(review, lowerBound, other);
    if (review.flaws.length === 0 && lowerBound === total)
      refuteBySpareLink('lowerBound', `a lower bound of ${inFull(lowerBound)}`, () => true);
    const why = `that rests on the integer program, and the certificate proves ${proven}`;
    standing.push({
      claim: 'lowerBound',
      message: `that every plan needs ${counted(lowerBound, 'link')}: ${why}.`,
    });
  }
  if (cost?.optimal && total > proven && review.flaws.length === 0) {
    const isDear = (entry: number): boolean =>
      exceeds(costs.total, costs.total - costs.linkCosts[entry], costNoise(costModel));
    refuteBySpareLink('cost', 'the least cost', isDear);
  }
  if (cost && cost.lowerBound > 0) {
    const rivals = minimizesCost(options) ? 'no plan' : 'no plan with as few links';
    const bound = describeAmount(cost.lowerBound, cost.unit);
    standing.push({
      claim: 'cost',
      message: `that ${rivals} comes to less than ${bound}: that rests on the search.`,
    });
  }
  return review.flaws.length === 0 ? standing : [];
}

export function weighDoubts(
  { instance, costModel, run }: Review<ConnectivityInstance>,
  { added, routing }: LinkClaims,
): UnspeltWarning[] {
  const doubts = warningsOn(
    instance,
    (other, usable) =>
      (routing
        ? findCutOnGround(withPlanBuilt(other, added, routing), run)
        : violatedCut([other.links.graph, usable(added)], other.requirement, run)) && {
        clause: `the network is not ${other.requirement.name} even with the plan.`,
        otherwise: { holds: false },
      },
  );
  return [...doubts, ...costModel.warnings, ...connectivityCaveats(instance, added, run)];
}

function requirementNotes(
  { requirement }: ConnectivityInstance,
  { requirement: { kind, k } }: Plan,
): string[] {
  const isOther = kind !== requirement.kind || (!definitionOf(kind)?.table && k !== requirement.k);
  return isOther ? ['The plan was made for another requirement than the one it is checked against.'] : [];
}
