import type { ExposureInstance } from '../model/exposure.js';
import { EVERYTHING, type Instance, type Scope } from '../model/instance.js';
import type { LinkOptions, Links, Network } from '../model/network.js';
import { resolveLinks } from '../network/links.js';
import { buildRequirement, type RequirementOptions } from '../requirements/list.js';
import { counted } from '../text/words.js';
import { staked, type StakeOptions } from './failure-model.js';
import { buildScope, type ScopeOptions } from './scope.js';
import { inScopeWords } from './scope-words.js';
import { selectRecords, type LinkSelection } from './select.js';

export interface WithoutOptions {
  /** These links of the network do not exist: `ATTR=A,B`, `ATTR!=A,B`, their ids, or their ends. */
  readonly without?: LinkSelection;
}

export interface LabelOptions {
  /** The result gets `labels`: each site's label, by its id. */
  readonly labels?: boolean;
}

export function recordsWithout(
  network: Network,
  { without }: WithoutOptions,
  notes?: string[],
): Int32Array | undefined {
  return without === undefined ? undefined : selectRecords(network, without, '--without', notes);
}

function linksIn(network: Network, options: LinkOptions & WithoutOptions, directed: boolean): Links {
  const notes: string[] = [];
  const omitted = recordsWithout(network, options, notes);
  if (omitted) notes.push(`Left out ${counted(omitted.length, 'record')}, as --without asks.`);
  const links = resolveLinks(network, { ...options, omitted }, directed);
  return { ...links, notes: [...notes, ...links.notes] };
}

/**
 * Pairs a network with the requirement that validated options name, and applies the rules on links.
 * @param scopeOn which sites matter and what fails together, given the links
 */
export function prepare(
  network: Network,
  options: RequirementOptions & LinkOptions & WithoutOptions & ScopeOptions & LabelOptions = {},
  scopeOn: (links: Links) => Scope = (links) => buildScope(network, links, options),
): Instance {
  const plain = buildRequirement(options, network.ids);
  const withLinks = (links: Links): Instance => {
    const scope = scopeOn(links);
    const instance = { network, links, scope, isLabelled: options.labels };
    if (scope === EVERYTHING) return { ...instance, requirement: plain };
    const requirement = inScopeWords(
      buildRequirement(options, network.ids, scope, links.graph.source.length),
      scope,
    );
    return { ...instance, requirement, ...(scope.groups.length > 0 && { withLinks }) };
  };
  return withLinks(linksIn(network, options, plain.directed));
}

/** The same for `audit` and `improve`, to which links are two-way. */
export function prepareExposure(
  network: Network,
  options: Parameters<typeof prepare>[1] & StakeOptions,
): ExposureInstance {
  return staked(prepare(network, { ...options, edge: 1 }), options);
}
