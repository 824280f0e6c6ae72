/** The sentences that sum up a result, for the terminal and for pages alike. */
import type { Proof, CertificateKind } from '../model/certificate.js';
import type { Cut } from '../model/cut.js';
import { totalCapacity } from '../model/graph.js';
import type { Blame, Solution, Infeasible, ShortSites } from '../model/problem.js';
import type { Finding, Outcome, PlanCost, Study } from '../model/study.js';
import { counted, formatted, listed, sentence } from '../model/words.js';
import { confirmed } from '../study/proof.js';
import { failureOf } from './failure.js';
import { countOf } from './plan.js';
import { describeFailure, describeGroup, displayNames, downBesides } from './words.js';

export interface PlanSummary {
  readonly headline: string;
  /** Why no fewer links will do, or how many fewer might. */
  readonly proof?: string;
  readonly cost?: string;
  /** Why the search ended early. */
  readonly stopped?: string;
}

export const STOPPED: Record<NonNullable<Outcome['stopped']>, string> = {
  'time-limit': 'The search reached its time limit; this is the best plan that it found.',
  cancelled: 'The search was interrupted; this is the best plan that it found.',
  size: 'The network is too large for the exact search; this is the best plan that the heuristics found.',
};

export function describePlan(
  study: Study,
  outcome: Outcome,
  minimize: 'links' | 'cost' = 'links',
): PlanSummary {
  const goal = study.requirement.name;
  const { total, optimal } = countOf(outcome);
  if (total === 0) return { headline: `Add 0 links: the network is already ${goal}.` };
  const { cost, stopped } = outcome;
  const links = counted(total, 'link') + (optimal ? ', proven minimal,' : '');
  return {
    headline: `Add ${links} to make the network ${goal}.`,
    proof: describeProof(study, outcome, minimize),
    cost:
      cost &&
      describeCost(cost, minimize === 'cost' ? 'any plan' : `any plan with ${counted(total, 'link')}`),
    stopped: stopped && STOPPED[stopped],
  };
}

function describeProof(study: Study, outcome: Outcome, minimize: 'links' | 'cost'): string {
  const { total, lowerBound, optimal } = countOf(outcome);
  const certified = outcome.solution.lowerBound;
  const least = `at least ${counted(lowerBound, 'link')}`;
  if (!optimal) {
    return minimize === 'cost' && outcome.cost
      ? `Cost came first here; every plan needs ${least}.`
      : `Every plan needs ${least}, which leaves a gap of ${formatted(total - lowerBound)}.`;
  }
  if (lowerBound > certified) {
    return `Why no fewer: the search ruled out every smaller plan; the certificate alone shows ${formatted(certified)}.`;
  }
  const isPlain = total === 1 && !outcome.built;
  return `Why no fewer: ${isPlain ? 'the network falls short as it is' : argumentOf(study, outcome.solution).clause}.`;
}

/** The argument by which a certificate proves its bound, and what each of its groups lacks. */
export function argumentOf(
  study: Study,
  solution: Solution,
): Proof & { kind: CertificateKind; clause: string } {
  const proof = confirmed(study, solution);
  const built = solution.certificate.premises?.built;
  const required = built ? totalCapacity(built) : 0;
  const valid = { ...solution.certificate, bound: proof.bound - required, lacks: proof.lacks };
  const clauses = [
    required > 0 && `--build asks for ${counted(required, 'link')}`,
    valid.bound > 0 && proof.kind.explain(valid, study.requirement, displayNames(study.network)),
  ];
  return { ...proof, clause: clauses.filter(Boolean).join(`; with ${required === 1 ? 'it' : 'them'}, `) };
}

function describeCost(cost: PlanCost, rivals: string): string {
  const opening = `${cost.unit === 'cost' ? 'Cost' : 'Length'}: ${describeAmount(cost.total, cost.unit)}`;
  if (cost.optimal) return `${opening}, proven the least of ${rivals}.`;
  if (cost.lowerBound <= 0) return `${opening}, with no bound on the gap to the best.`;
  const gap = Math.ceil((1000 * (cost.total - cost.lowerBound)) / cost.total) / 10;
  return `${opening}; ${rivals} takes at least ${describeAmount(cost.lowerBound, cost.unit)}, a gap of ${gap}%.`;
}

/** A length or a cost, to a useful number of digits. */
export function describeAmount(value: number, unit: string): string {
  if (unit === 'km') return `${formatted(value, 1)} km`;
  if (Number.isInteger(value)) return formatted(value);
  return value < 1 ? String(Number(value.toPrecision(3))) : formatted(value, 2);
}

export interface FindingSummary {
  readonly headline: string;
  readonly failure?: string;
  /** How many further single failures there are. */
  readonly others?: string;
  readonly strength?: string;
}

export function describeFinding(
  study: Study,
  { failure, singleFailures, strength }: Finding,
): FindingSummary {
  const largest = strength?.largestK
    ? `The largest k that holds is ${formatted(strength.largestK)}.`
    : 'It is (2,k)-connected for no k.';
  return {
    headline: `The network is ${failure ? 'not ' : ''}${study.requirement.name}.`,
    failure: failure && ('cut' in failure ? describeCut(study, failure.cut) : sentence(failure.reason)),
    others:
      singleFailures && failure && 'cut' in failure ? describeOthers(singleFailures, failure.cut) : undefined,
    strength: strength && `Its edge-connectivity is ${formatted(strength.edgeConnectivity)}. ${largest}`,
  };
}

function describeOthers(count: number, { value, failed }: Cut): string {
  const pointer = 'for all of them: netbrace audit';
  if (value === 0 && !failed)
    return `Besides, ${counted(count, 'single failure cuts', 'single failures cut')} off more; ${pointer}`;
  if (count === 1) return 'No other single failure breaks it by cutting sites off.';
  return `That is the worst single failure. There ${count === 2 ? 'is' : 'are'} ${formatted(count - 1)} more; ${pointer}`;
}

/** @param plan new links that the network is taken to have */
export function describeCut(study: Study, cut: Cut, plan?: Parameters<typeof failureOf>[2]): string {
  const failure = describeFailure(failureOf(study, cut, plan), displayNames(study.network));
  // Demands differ from place to place, so the reader cannot know this one from the requirement.
  return study.requirement.demands !== 'uniform'
    ? `${failure} The demands ask for ${counted(cut.need, 'path')} there.`
    : failure;
}

/** Why no plan exists, with the names of the sites that the allowed links cannot serve, and the restrictions to blame. */
export function describeInfeasible(study: Study, { message, cut, blame, short }: Infeasible): string {
  const opening = `No plan makes the network ${study.requirement.name}`;
  const sentences = [
    cut
      ? `${opening}. With every allowed link built, ${describeShortfall(study, cut)}.`
      : `${opening}: ${message}.`,
    blame?.example && `In one attempt, ${describeShortfall(study, blame.example)}.`,
    blame && describeObstacles(blame),
    short && describeShort(study, short),
    blame?.flags.includes('--ends') && 'Sites that do not matter can be left out of --protect.',
    blame && !study.requirement.directed && 'For the most that the allowed links can do, use improve.',
  ];
  return sentences.filter(Boolean).join(' ');
}

function describeObstacles({ flags, eachAlone }: Blame): string | undefined {
  if (flags.length < 2) return flags[0] && `${flags[0]} stands in the way.`;
  return `${listed(flags, String, Infinity)} stand in the way: ${eachAlone ? 'one' : 'all'} of them must be eased.`;
}

/** A message names so many; the JSON document has all. */
const MOST_SHORT_NAMES = 100;

function describeShort({ network }: Study, short: ShortSites): string | undefined {
  if (short.sites.length < 2) return undefined;
  const count = `${short.isComplete ? 'In all' : 'At least'} ${counted(short.sites.length, 'site')}`;
  return `${count} stay short: ${listed(short.sites, displayNames(network), MOST_SHORT_NAMES)}.`;
}

function describeShortfall(study: Study, cut: Cut): string {
  const name = displayNames(study.network);
  const failure = failureOf(study, cut);
  const { cutOff, direction, group } = failure;
  const way = { out: 'to', in: 'from', both: 'to' }[direction ?? 'both'];
  const avoided = [
    ...(group === undefined ? [] : [`the ${describeGroup(group)}`]),
    ...downBesides(failure).map(name),
  ];
  const around =
    avoided.length > 0
      ? ` that ${cut.need - cut.value === 1 ? 'avoids' : 'avoid'} ${listed(avoided, String)}`
      : '';
  const lack = `${cutOff.length === 1 ? 'lacks' : 'lack'} ${counted(cut.need - cut.value, 'link')}`;
  return `${listed(cutOff, name)} still ${lack} ${way} the rest${around}`;
}
