/** Which sites matter and what fails together: from the options to a `Scope`. */
import { InputError } from '../model/errors.js';
import { EVERYTHING, type Scope } from '../model/instance.js';
import type { Links, Network } from '../model/network.js';
import { saysYes, SHARED } from '../network/attributes.js';
import type { Options } from '../options/types.js';
import type { SiteSelection } from '../options/values.js';
import { option, say, type Message } from '../text/message.js';
import { counted } from '../text/words.js';
import { buildRiskGroups } from './risks.js';
import { selectSites } from './select.js';

/** What validated options, and the network's own hyperedges, say of these links. */
export function buildScope(network: Network, links: Links, options: Options): Scope {
  const notes: Message[] = [];
  const media = mediaOf(network, options.shared, notes);
  const { terminals, excused } = excuseIdle(
    network,
    links,
    terminalsOf(network, options.protect, media, notes),
  );
  const groups = buildRiskGroups(network, links, options, notes);
  if (!terminals && groups.length + notes.length === 0) return EVERYTHING;
  return {
    ...(terminals && { terminals }),
    ...(excused && { excused }),
    ...(media && { media }),
    groups,
    corridor: options.corridor,
    notes,
  };
}

/** A site that is out of service needs nothing, unless that leaves no two sites to join, and so nothing to fail. */
function excuseIdle(
  { ids }: Network,
  { idleSites }: Links,
  terminals?: Uint8Array,
): Pick<Scope, 'terminals' | 'excused'> {
  if (!idleSites?.size) return { terminals };
  const left = terminals?.slice() ?? new Uint8Array(ids.count).fill(1);
  const excused = [...idleSites].filter((v) => left[v]);
  for (const v of excused) left[v] = 0;
  return left.indexOf(1) < left.lastIndexOf(1) ? { terminals: left, excused: excused.length } : { terminals };
}

function mediaOf(
  network: Network,
  shared: SiteSelection | undefined,
  notes: Message[],
): Uint8Array | undefined {
  const marks = network.vertexAttributes.get(SHARED);
  if (!marks && shared === undefined) return undefined;
  const media = new Uint8Array(network.ids.count).map((_, v) => Number(saysYes(marks?.[v])));
  if (shared !== undefined)
    for (const v of selectSites(network, shared, option('shared'), notes)) media[v] = 1;
  return media.includes(1) ? media : undefined;
}

function terminalsOf(
  network: Network,
  protect: SiteSelection | undefined,
  media: Uint8Array | undefined,
  notes: Message[],
): Uint8Array | undefined {
  if (protect === undefined && !media) return undefined;
  const terminals = new Uint8Array(network.ids.count);
  const chosen =
    protect === undefined ? terminals.keys() : selectSites(network, protect, option('protect'), notes);
  let shared = 0;
  for (const v of chosen) {
    if (media?.[v]) shared++;
    else terminals[v] = 1;
  }
  if (!terminals.includes(1)) {
    const subject = protect === undefined ? 'every site' : say`every site of ${option('protect')}`;
    throw new InputError(say`${subject} is a shared medium, so none needs anything`, { file: network.file });
  }
  if (protect !== undefined && shared > 0)
    notes.push(
      say`${option('protect')} names ${counted(shared, 'shared medium', 'shared media')}, and a medium needs nothing.`,
    );
  return terminals.includes(0) ? terminals : undefined;
}
