/** Which sites matter and what fails together: from the options to a `Scope`. */
import { InputError } from '../model/errors.js';
import { EVERYTHING, type CostOptions, type Instance, type Scope } from '../model/instance.js';
import type { Links, Network } from '../model/network.js';
import { saysYes, SHARED } from '../network/attributes.js';
import { AMOUNT, check, type Check } from '../schema/schema.js';
import { counted } from '../text/words.js';
import { buildRiskGroups, RISKS, risksToSave, type RiskOptions } from './risks.js';
import { ATTRIBUTE, selectSites, SITES, type Sites } from './select.js';

export interface ScopeOptions extends RiskOptions {
  /** Only these need the requirement among themselves. The others carry paths, take links and can fail. */
  readonly protect?: Sites;
  /** Shared media, such as a LAN. Each counts as one link that fails as a whole, and takes no new link. */
  readonly shared?: Sites;
}

export const SCOPE_OPTIONS: Record<keyof ScopeOptions, Check> = {
  protect: SITES,
  shared: SITES,
  risks: RISKS,
  risk: ATTRIBUTE,
  corridor: check('a number of metres above 0', (value) => AMOUNT.accepts(value) && value !== 0),
};

/** What validated options, and the network's own hyperedges, say of these links. */
export function buildScope(
  network: Network,
  links: Links,
  options: ScopeOptions & Pick<CostOptions, 'candidates'>,
): Scope {
  const notes: string[] = [];
  const media = mediaOf(network, options.shared, notes);
  const terminals = terminalsOf(network, options.protect, media, notes);
  const groups = buildRiskGroups(network, links, options, notes);
  if (!terminals && groups.length + notes.length === 0) return EVERYTHING;
  return { ...(terminals && { terminals }), ...(media && { media }), groups, notes };
}

function mediaOf(network: Network, shared: Sites | undefined, notes: string[]): Uint8Array | undefined {
  const marks = network.vertexAttributes.get(SHARED);
  if (!marks && shared === undefined) return undefined;
  const media = new Uint8Array(network.ids.count).map((_, v) => Number(saysYes(marks?.[v])));
  if (shared !== undefined) for (const v of selectSites(network, shared, '--shared', notes)) media[v] = 1;
  return media.includes(1) ? media : undefined;
}

function terminalsOf(
  network: Network,
  protect: Sites | undefined,
  media: Uint8Array | undefined,
  notes: string[],
): Uint8Array | undefined {
  if (protect === undefined && !media) return undefined;
  const terminals = new Uint8Array(network.ids.count);
  const chosen = protect === undefined ? terminals.keys() : selectSites(network, protect, '--protect', notes);
  let shared = 0;
  for (const v of chosen) {
    if (media?.[v]) shared++;
    else terminals[v] = 1;
  }
  if (!terminals.includes(1)) {
    const subject = protect === undefined ? 'every site' : 'every site of --protect';
    throw new InputError(`${subject} is a shared medium, so none needs anything`, { file: network.file });
  }
  if (protect !== undefined && shared > 0)
    notes.push(
      `--protect names ${counted(shared, 'shared medium', 'shared media')}, and a medium needs nothing.`,
    );
  return terminals.includes(0) ? terminals : undefined;
}

/** The options as a plan saves them. What sites' attributes said is spelt out, since those may be from `--nodes`. */
export function scopeToSave(
  { network, scope: { terminals, media } }: Pick<Instance, 'network' | 'scope'>,
  options: ScopeOptions & Pick<CostOptions, 'candidates'>,
): ScopeOptions {
  const { ids } = network;
  const idsIn = (marks?: Uint8Array): string[] =>
    Array.from({ length: ids.count }, (_, v) => v).flatMap((v) => (marks?.[v] === 0 ? [] : ids.at(v)));
  return {
    protect: options.protect === undefined ? undefined : idsIn(terminals),
    shared: media && idsIn(media),
    ...risksToSave(network, options),
  };
}
