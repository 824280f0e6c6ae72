import type { LinkOptions, Network } from '../model/network.js';
import type { Study } from '../model/study.js';
import { linksOf } from '../network/links.js';
import { requirementOf, type RequirementOptions } from '../requirements/list.js';

/** Pairs a network with the requirement that validated options name, and applies the rules on links. */
export function prepare(network: Network, options: RequirementOptions & LinkOptions = {}): Study {
  const requirement = requirementOf(options, network.ids);
  return { network, links: linksOf(network, options, requirement.directed), requirement };
}
