import type { StakedStudy } from '../model/audit.js';
import type { LinkOptions, Links, Network } from '../model/network.js';
import { EVERYTHING, type Scope, type Study } from '../model/study.js';
import { counted } from '../model/words.js';
import { linksOf } from '../network/links.js';
import { requirementOf, type RequirementOptions } from '../requirements/list.js';
import { scopeOf, type ScopeOptions } from './scope.js';
import { inScopeWords } from './scope-words.js';
import { selectRecords, type LinkSelection } from './select.js';
import { staked, type StakeOptions } from './stakes.js';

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
  const links = linksOf(network, { ...options, omitted }, directed);
  return { ...links, notes: [...notes, ...links.notes] };
}

/**
 * Pairs a network with the requirement that validated options name, and applies the rules on links.
 * @param scopeOn which sites matter and what fails together, given the links
 */
export function prepare(
  network: Network,
  options: RequirementOptions & LinkOptions & WithoutOptions & ScopeOptions & LabelOptions = {},
  scopeOn: (links: Links) => Scope = (links) => scopeOf(network, links, options),
): Study {
  const plain = requirementOf(options, network.ids);
  const withLinks = (links: Links): Study => {
    const scope = scopeOn(links);
    const study = { network, links, scope, isLabelled: options.labels };
    if (scope === EVERYTHING) return { ...study, requirement: plain };
    const requirement = inScopeWords(
      requirementOf(options, network.ids, scope, links.graph.source.length),
      scope,
    );
    return { ...study, requirement, ...(scope.groups.length > 0 && { withLinks }) };
  };
  return withLinks(linksIn(network, options, plain.directed));
}

/** The same for `audit` and `improve`, to which links are two-way. */
export function prepareStaked(
  network: Network,
  options: Parameters<typeof prepare>[1] & StakeOptions,
): StakedStudy {
  return staked(prepare(network, { ...options, edge: 1 }), options);
}
