/** The sentences that sum up a result, for the terminal and for pages alike. */
import { confirmed } from '../instance/proof.js';
import { minimizesCost } from '../instance/restrictions.js';
import type { CertificateKind, Proof } from '../model/certificate.js';
import type { Cut } from '../model/cut.js';
import { totalCapacity } from '../model/graph.js';
import {
  EVERYTHING,
  type ConnectivityInstance,
  type Finding,
  type Outcome,
  type PlanCost,
} from '../model/instance.js';
import type { Solution } from '../model/problem.js';
import { linkCuts } from '../requirements/definition.js';
import { job, joinMessages, option, say, sentence, type Message } from '../text/message.js';
import { counted, describeAmount, formatted, listed } from '../text/words.js';
import type { PlanAnswer, Remainder } from './answer.js';
import {
  cheaperWords,
  describeClaims,
  describeGap,
  describeSize,
  describeTotal,
  type Claim,
} from './headline.js';
import { countOf } from './links.js';
import { displayNames } from './names.js';
import { describeCut } from './words.js';

export interface PlanSummary {
  /** The size of the plan, with what is proven of it and what is not. */
  readonly headline: string;
  /** What the network survives with it. */
  readonly promise: string;
  /** Cheaper ways, where a default may ask for more than was meant. */
  readonly advice?: Message;
  /** Why no fewer links will do, or how many fewer might. */
  readonly proof?: Message;
  readonly cost?: string;
  /** Why the search ended early. */
  readonly stopped?: string;
  /** That the checker has not tested the plan, if that is so. */
  readonly unchecked?: Message;
}

export const STOPPED: Record<NonNullable<Outcome['stopped']>, string> = {
  'time-limit': 'The search reached its time limit; this is the best plan that it found.',
  cancelled: 'The search was interrupted; this is the best plan that it found.',
  size: 'The exact search could not finish on this network; this is the best plan that was found.',
};

const UNCHECKED = say`On so large a network the checker has tested the proof, and not the plan. For that too, give ${option('check')}.`;

export function describePlan({ instance, options, outcome, remainder }: PlanAnswer): PlanSummary {
  const unchecked = outcome.checked ? undefined : UNCHECKED;
  const { total } = countOf(outcome);
  const promise = [`${describePromise(instance)}.`, instance.requirement.caveats].filter(Boolean).join(' ');
  if (total === 0 && remainder)
    return {
      headline: 'A partial plan of 0 links: no allowed link helps.',
      promise: describeRemainder(remainder),
    };
  if (total === 0)
    return {
      headline: 'Add 0 links: the network meets the requirement already.',
      promise: sentence(promise),
      unchecked,
    };
  const { cost, stopped } = outcome;
  const isByCost = minimizesCost(options) && cost !== undefined;
  return {
    headline: `${remainder ? 'A partial plan. ' : ''}${describeSize(total, cost, options.currency)}: ${describeClaims(claimsOf(outcome, isByCost))}.`,
    promise: remainder ? describeRemainder(remainder) : `Then ${promise}`,
    advice:
      joinMessages([
        cost &&
          options.minimize === undefined &&
          !isByCost &&
          (outcome.linkLengths ?? options.candidates) &&
          describeOtherAim(instance, cost),
        outcome.singleFailures && describeDefault(instance, outcome.singleFailures),
      ]) || undefined,
    proof: isByCost && outcome.routing ? undefined : describeProof(instance, outcome, isByCost),
    cost:
      cost &&
      describeCost(
        cost,
        `any ${remainder ? 'such ' : ''}plan${isByCost ? '' : ` with ${counted(total, 'link')}`}`,
        options.currency,
      ),
    stopped: stopped && STOPPED[stopped],
    unchecked,
  };
}

function describeRemainder({ instance, audit: { count }, apart, failure }: Remainder): string {
  const name = displayNames(instance.network);
  return [
    `The allowed links cannot make the network ${instance.requirement.name}, and the plan does what they can.`,
    apart.length > 0 &&
      `${listed(apart, name)} ${apart.length === 1 ? 'stays' : 'stay'} apart from ${instance.scope.sources ? 'every source' : 'the rest'}.`,
    count > 0 && `${counted(count, 'single failure still cuts', 'single failures still cut')} something off.`,
    count + apart.length === 0 && failure && describeFlaw(instance, failure),
  ]
    .filter(Boolean)
    .join(' ');
}

/** What is survived, and then the name. */
function describePromise(instance: ConnectivityInstance): string {
  const { name, survived, demands } = instance.requirement;
  const paths =
    demands === 'uniform'
      ? `every site ${instance.scope.sources ? 'has a source' : 'reaches every other'}`
      : 'each pair of sites has the separate paths that it needs';
  const failures = survived(hasCapacities(instance));
  return `${failures ? `it survives ${failures}` : paths}: it is ${name}`;
}

export function hasCapacities({ links }: ConnectivityInstance): boolean {
  return links.graph.capacity.some((capacity) => capacity !== 1);
}

/** The first aim comes first. The second is the best only among the plans that meet the first as well. */
function claimsOf(outcome: Outcome, isByCost: boolean): Claim[] {
  const { lowerBound, optimal } = countOf(outcome);
  const { cost } = outcome;
  const count = { best: 'the fewest links', isProven: optimal, doubt: `${formatted(lowerBound)} might do` };
  if (!cost) return [count];
  const [cheaper, cheapest] = cheaperWords(cost.unit);
  const price = {
    best: `the ${cheapest} plan${isByCost ? '' : ' with that many'}`,
    isProven: cost.optimal,
    doubt:
      cost.lowerBound > 0 ? `one might be ${describeGap(cost.total, cost.lowerBound)} ${cheaper}` : undefined,
  };
  return isByCost ? [price, ...(optimal ? [count] : [])] : [count, price];
}

function describeProof(instance: ConnectivityInstance, outcome: Outcome, isByCost: boolean): Message {
  const { total, lowerBound, optimal } = countOf(outcome);
  const certified = outcome.solution.lowerBound;
  const least = `at least ${counted(lowerBound, 'link')}`;
  if (!optimal) {
    return isByCost
      ? `The plan was chosen for its ${outcome.cost?.unit === 'cost' ? 'cost' : 'length'}, so fewer links may do; every plan needs ${least}.`
      : `Every plan needs ${least}, which leaves a gap of ${formatted(total - lowerBound)}.`;
  }
  if (lowerBound > certified) {
    return `Why no fewer: the search ruled out every smaller plan; the certificate alone shows ${formatted(certified)}.`;
  }
  const isPlain = total === 1 && !outcome.built;
  return say`Why no fewer: ${isPlain ? 'the network falls short as it is' : explainCertificate(instance, outcome.solution).clause}.`;
}

/** The argument by which a certificate proves its bound, and what each of its groups lacks. */
export function explainCertificate(
  instance: ConnectivityInstance,
  solution: Solution,
): Proof & { kind: CertificateKind; clause: Message } {
  const proof = confirmed(instance, solution);
  const built = solution.certificate.premises?.built;
  const required = built ? totalCapacity(built) : 0;
  const valid = { ...solution.certificate, bound: proof.bound - required, lacks: proof.lacks };
  const clauses = [
    required > 0 && say`${option('build')} asks for ${counted(required, 'link')}`,
    valid.bound > 0 && proof.kind.explain(valid, instance.requirement, displayNames(instance.network)),
  ];
  return { ...proof, clause: joinMessages(clauses, `; with ${required === 1 ? 'it' : 'them'}, `) };
}

function describeCost(cost: PlanCost, rivals: string, currency?: string): string {
  const opening = describeTotal(cost, currency);
  if (cost.optimal) return `${opening}, proven the least of ${rivals}.`;
  if (cost.lowerBound <= 0) return `${opening}, with no bound on the gap to the best.`;
  const gap = describeGap(cost.total, cost.lowerBound);
  return `${opening}; ${rivals} takes at least ${describeAmount(cost.lowerBound, cost.unit, currency)}, a gap of ${gap}.`;
}

export interface FindingSummary {
  readonly headline: string;
  readonly failure?: string;
  /** What the verdict does and does not cover, when the requirement holds. */
  readonly caveats?: string;
  /** How many further single failures there are. */
  readonly others?: Message;
  readonly strength?: string;
  readonly advice?: Message;
}

export function describeFinding(
  instance: ConnectivityInstance,
  { failure, singleFailures, strength }: Finding,
): FindingSummary {
  const { name, survived } = instance.requirement;
  const capacities = hasCapacities(instance);
  const failures = survived(capacities);
  const verdict = failure
    ? `falls short of surviving ${failures}: it is not ${name}`
    : `survives ${failures}: it is ${name}`;
  return {
    headline: `The network ${failures ? verdict : `is ${failure ? 'not ' : ''}${name}`}.`,
    caveats: failure ? undefined : instance.requirement.caveats,
    failure: failure && describeFlaw(instance, failure),
    others:
      singleFailures && failure && 'cut' in failure ? describeOthers(singleFailures, failure.cut) : undefined,
    strength: strength && describeStrength(strength, capacities),
    advice: describeDefault(instance, () => singleFailures ?? 0),
  };
}

export function describeFlaw(
  instance: ConnectivityInstance,
  failure: NonNullable<Finding['failure']>,
): string {
  return 'cut' in failure ? describeCut(instance, failure.cut) : sentence(failure.reason);
}

/** Few links tend to be long ones. But the cheapest way to join all pieces has the fewest links anyway. */
function describeOtherAim(
  { requirement, scope }: ConnectivityInstance,
  { unit }: PlanCost,
): Message | undefined {
  if (
    requirement.target === 1 &&
    requirement.demands === 'uniform' &&
    !requirement.directed &&
    scope === EVERYTHING
  )
    return undefined;
  return say`The number of links came first. With ${option('minimize', 'cost')}, a plan of more links may be much ${cheaperWords(unit)[0]}.`;
}

/** Real networks are close to trees, and the default asks far more of those than their owners may mean. */
function describeDefault(
  { requirement }: ConnectivityInstance,
  singleFailures: () => number,
): Message | undefined {
  const count = requirement.isDefault ? singleFailures() : 0;
  if (count === 0) return undefined;
  return joinMessages([
    `No requirement was given, and the default is a strong one for a network with ${counted(count, 'single point')} of failure.`,
    say`A cheaper first step is ${option('vertex', 2)}, to survive any one site down or link cut. To spend less still, use ${job('improve')}.`,
  ]);
}

/** A 2-edge-connected network fails k = 1 only by a cut vertex. */
function describeStrength(
  { edgeConnectivity, largestK }: NonNullable<Finding['strength']>,
  capacities: boolean,
): string {
  const split =
    edgeConnectivity === 0
      ? 'It is in pieces already'
      : `It takes ${linkCuts(edgeConnectivity, capacities)} to split it`;
  const opening = `${split}: its edge-connectivity is ${formatted(edgeConnectivity)}.`;
  if (largestK > 0) return `${opening} The largest k that holds is ${formatted(largestK)}.`;
  return edgeConnectivity < 2 ? opening : `${opening} But one site down is enough.`;
}

function describeOthers(count: number, { value, failed }: Cut): Message {
  const pointer = say`for all of them: ${job('audit')}`;
  if (value === 0 && !failed)
    return say`Besides, ${counted(count, 'single failure cuts', 'single failures cut')} off more; ${pointer}`;
  if (count === 1) return 'No other single failure breaks it by cutting sites off.';
  return say`That is the worst single failure. There ${count === 2 ? 'is' : 'are'} ${formatted(count - 1)} more; ${pointer}`;
}
