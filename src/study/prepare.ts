import type { StakedStudy } from '../model/audit.js';
import type { LinkOptions, Links, Network } from '../model/network.js';
import { EVERYTHING, type Scope, type Study } from '../model/study.js';
import { linksOf } from '../network/links.js';
import { requirementOf, type RequirementOptions } from '../requirements/list.js';
import { staked, type StakeOptions } from './stakes.js';

/**
 * Pairs a network with the requirement that validated options name, and applies the rules on links.
 * @param scopeOn which sites matter and what fails together, given the links
 */
export function prepare(
  network: Network,
  options: RequirementOptions & LinkOptions = {},
  scopeOn: (links: Links) => Scope = () => EVERYTHING,
): Study {
  const plain = requirementOf(options, network.ids);
  const links = linksOf(network, options, plain.directed);
  const scope = scopeOn(links);
  const requirement =
    scope === EVERYTHING ? plain : requirementOf(options, network.ids, scope, links.graph.source.length);
  return { network, links, scope, requirement };
}

/** The same for `audit` and `improve`, to which links are two-way. */
export function prepareStaked(
  network: Network,
  options: Parameters<typeof prepare>[1] & StakeOptions,
): StakedStudy {
  return staked(prepare(network, { ...options, edge: 1 }), options);
}
