/** The sentences that sum up a result, for the terminal and for pages alike. */
import type { Cut } from '../model/cut.js';
import type { Certificate, Infeasible } from '../model/problem.js';
import type { Finding, Outcome, PlanCost, Study } from '../model/study.js';
import { counted, formatted, listed, sentence } from '../model/words.js';
import { failureOf } from './failure.js';
import { countOf } from './plan.js';
import { describeFailure, describeRequirement, displayNames } from './words.js';

export interface PlanSummary {
  readonly headline: string;
  /** Why no fewer links will do, or how many fewer might. */
  readonly proof?: string;
  readonly cost?: string;
  /** Why the search ended early. */
  readonly stopped?: string;
}

const STOPPED: Record<NonNullable<Outcome['stopped']>, string> = {
  'time-limit': 'The search reached its time limit; this is the best plan that it found.',
  cancelled: 'The search was interrupted; this is the best plan that it found.',
  size: 'The network is too large for the exact search; this is the best plan that the heuristics found.',
};

export function describePlan(
  study: Study,
  outcome: Outcome,
  minimize: 'links' | 'cost' = 'links',
): PlanSummary {
  const goal = describeRequirement(study.requirement);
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
  const { certificate, lowerBound: certified } = outcome.solution;
  const least = `at least ${counted(lowerBound, 'link')}`;
  if (!optimal) {
    return minimize === 'cost' && outcome.cost
      ? `Cost came first here; every plan needs ${least}.`
      : `Every plan needs ${least}, which leaves a gap of ${formatted(total - lowerBound)}.`;
  }
  if (lowerBound > certified) {
    return `Why no fewer: the search ruled out every smaller plan; the certificate alone shows ${formatted(certified)}.`;
  }
  return `Why no fewer: ${describeCertificate(study, certificate, total)}.`;
}

/** The argument by which a certificate proves that `bound` links are needed. */
function describeCertificate(study: Study, { kind, family, roles }: Certificate, bound: number): string {
  if (bound === 1) return 'the network falls short as it is';
  const disjoint = (lack: string): string =>
    family.size === 1
      ? `one group of sites lacks ${lack}`
      : `${formatted(family.size)} separate groups of sites lack ${lack} between them`;
  switch (kind) {
    case 'bisets':
      return `${disjoint(`at least ${counted(2 * bound - 1, 'link end')}`)}, and a link has two ends`;
    case 'demands': {
      const loose = roles?.filter((role) => role === 'marginal').length ?? 0;
      if (loose === 0) return describeCertificate(study, { kind: 'bisets', family }, bound);
      const rest =
        bound > loose ? `, and the others lack at least ${counted(2 * (bound - loose) - 1, 'link end')}` : '';
      return `${counted(loose, 'cut-off group')} of sites ${loose === 1 ? 'takes a link' : 'take a link each'}${rest}`;
    }
    case 'leaving':
      return `${disjoint(counted(bound, 'outgoing arc'))}, and an arc leaves only one group`;
    case 'entering':
      return `${disjoint(counted(bound, 'incoming arc'))}, and an arc enters only one group`;
    case 'components': {
      const wall = Array.from(family.at(0).wall);
      const without = wall.length > 0 ? `without ${listed(wall, displayNames(study.network))} ` : '';
      return `${without}the network is in ${formatted(bound + 1)} pieces, and a link joins only two`;
    }
    case 'separator': {
      const name = displayNames(study.network);
      const wall = listed(Array.from(family.at(1).wall), name);
      return `the pieces that are left without ${wall} must be joined, and ${name(family.at(0).inner[0])} lacks links besides`;
    }
    case 'pairs': {
      const rule = study.problem.directed ? 'no arc serves two' : 'no link serves more than two';
      return `${counted(family.size, 'group')} of sites fall short, and ${rule} of them`;
    }
    default:
      return 'the certificate shows it';
  }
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
  readonly strength?: string;
}

export function describeFinding(study: Study, { failure, strength }: Finding): FindingSummary {
  const largest = strength?.largestK
    ? `The largest k that holds is ${formatted(strength.largestK)}.`
    : 'It is (2,k)-connected for no k.';
  return {
    headline: `The network is ${failure ? 'not ' : ''}${describeRequirement(study.requirement)}.`,
    failure: failure && ('cut' in failure ? describeCut(study, failure.cut) : sentence(failure.reason)),
    strength: strength && `Its edge-connectivity is ${formatted(strength.edgeConnectivity)}. ${largest}`,
  };
}

/** @param plan new links that the network is taken to have */
export function describeCut(study: Study, cut: Cut, plan?: Parameters<typeof failureOf>[2]): string {
  const failure = describeFailure(failureOf(study, cut, plan), displayNames(study.network));
  // Demands differ from place to place, so the reader cannot know this one from the requirement.
  return study.requirement.kind === 'local'
    ? `${failure} The demands ask for ${counted(cut.need, 'path')} there.`
    : failure;
}

/** Why no plan exists, with the names of the sites that the allowed links cannot serve. */
export function describeInfeasible(study: Study, { message, cut }: Infeasible): string {
  const opening = `No plan makes the network ${describeRequirement(study.requirement)}`;
  if (!cut) return `${opening}: ${message}.`;
  const name = displayNames(study.network);
  const { cutOff, down, direction } = failureOf(study, cut);
  const way = { out: 'to', in: 'from', both: 'to' }[direction ?? 'both'];
  const around =
    down.length > 0 ? ` that ${cut.need - cut.value === 1 ? 'avoids' : 'avoid'} ${listed(down, name)}` : '';
  const lack = `${cutOff.length === 1 ? 'lacks' : 'lack'} ${counted(cut.need - cut.value, 'link')}`;
  return `${opening}. With every allowed link built, ${listed(cutOff, name)} still ${lack} ${way} the rest${around}.`;
}
