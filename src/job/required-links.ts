/** The links of `--build`. The solvers take them as part of the network, and they join the plan afterwards. */
import { priceLinks } from '../checker/costs.js';
import { premisesOf } from '../instance/proof.js';
import { OptionError } from '../model/errors.js';
import { joined, merged, totalCapacity } from '../model/graph.js';
import type { Instance, Outcome } from '../model/instance.js';
import type { Solution } from '../model/problem.js';
import { describeBreach, describeLink } from '../report/breaches.js';
import type { Candidates } from '../search/candidates.js';
import { option, say } from '../text/message.js';

/** @throws OptionError when another restriction forbids one of them */
export function refuseForbiddenBuild(
  { network }: Pick<Instance, 'network'>,
  { graph, directed, costModel }: Candidates,
): void {
  const { built } = costModel;
  const breach = built && priceLinks(graph, built, directed, costModel).breaches.at(0);
  if (!breach) return;
  const why = describeBreach(breach, network.ids, built, costModel);
  throw new OptionError(
    say`${option('build')} asks for a ${describeLink(network.ids, built, breach.entry)}, which ${why}`,
  );
}

/** A solution for the network with those links as one for the network itself, with what its proof rests on. */
export function wholeSolution(rest: Solution, { costModel, directed }: Candidates): Solution {
  const { built } = costModel;
  const certificate = { ...rest.certificate, premises: premisesOf(costModel) };
  if (!built) return { ...rest, certificate };
  const added = merged(joined(built, rest.added), directed);
  return { added, lowerBound: rest.lowerBound + totalCapacity(built), certificate };
}

/** @param candidates as they are before any link is built */
export function wholeOutcome(rest: Outcome, candidates: Candidates): Outcome {
  const { built } = candidates.costModel;
  const solution = wholeSolution(rest.solution, candidates);
  if (!built) return { ...rest, solution };
  const { searchBound, cost } = rest;
  const paid = candidates.sumCosts(built);
  return {
    ...rest,
    solution,
    built,
    ...(searchBound !== undefined && { searchBound: searchBound + totalCapacity(built) }),
    ...(cost && {
      cost: { ...cost, total: cost.total + paid, lowerBound: cost.lowerBound + paid },
      ...candidates.itemized(solution.added),
    }),
  };
}
