import type { LinkOptions, Network } from '../model/network.js';
import type { RequirementOptions } from '../model/options.js';
import type { Requirement, Study } from '../model/study.js';
import { linksOf } from '../network/links.js';
import { problemFor } from '../requirements/problems.js';

/** Pairs a network with the requirement that validated options name, and applies the rules on links. */
export function prepare(network: Network, options: RequirementOptions & LinkOptions = {}): Study {
  const requirement = requirementOf(options);
  const problem = problemFor(requirement, network.ids);
  return { network, links: linksOf(network, options, problem.directed), requirement, problem };
}

function requirementOf({ k = 2, edge, vertex, directed, arc, demands }: RequirementOptions): Requirement {
  if (demands !== undefined) return { kind: 'local', demands };
  if (edge !== undefined) return { kind: 'edge', k: edge };
  if (arc !== undefined) return { kind: 'arc', k: arc };
  if (vertex !== undefined) return { kind: 'vertex', k: vertex, ...(directed && { directed }) };
  return { kind: 'mixed', k };
}
