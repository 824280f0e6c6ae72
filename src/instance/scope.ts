/** Which sites matter and what fails together: from the options to a `Scope`. */
import { marked } from '../model/graph.js';
import { buildGroundGroups, type Failing } from '../ground/groups.js';
import type { Laid } from '../ground/lay.js';
import { InputError, OptionError } from '../model/errors.js';
import type { Ground } from '../model/ground.js';
import { EVERYTHING, type Scope } from '../model/instance.js';
import type { Links, Network } from '../model/network.js';
import { isJoint, JOINT, saysYes, SHARED } from '../network/attributes.js';
import type { Options } from '../options/types.js';
import type { SiteSelection } from '../options/values.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { buildRiskGroups } from './risks.js';
import { selectSites } from './select.js';

/**
 * What validated options, and the network's own hyperedges, say of these links.
 * @param laid where they lie, with `along`
 * @param failing the kinds of spot that fail there
 */
export function buildScope(
  network: Network,
  links: Links,
  options: Options,
  laid?: Laid,
  failing?: Failing,
): Scope {
  const notes: Message[] = [...(laid?.notes ?? [])];
  const ground = laid?.ground;
  const media = mediaOf(network, options.shared, notes);
  const { terminals, excused } = excuseIdle(
    network,
    links,
    terminalsOf(network, options.protect, media, notes),
  );
  const groups = buildRiskGroups(network, links, options, notes, ground);
  const spots = ground ? buildGroundGroups(ground, links.graph, network, failing, groups) : [];
  if (!terminals && !ground && groups.length + notes.length === 0) return EVERYTHING;
  return {
    ...(terminals && { terminals }),
    ...(excused && { excused }),
    ...(media && { media }),
    groups: groups.concat(spots),
    corridor: ground ? undefined : options.corridor || undefined,
    ...(ground && { ground, sheltered: findSheltered(network, ground) }),
    notes,
  };
}

/** The scope of a requirement, whose sources need nothing. */
export function withSources(scope: Scope, network: Network, options: Options): Scope {
  if (options.sources === undefined) return scope;
  if (options.demands)
    throw new OptionError(
      say`${option('sources')} does not go with ${option('demands')}, whose rows say which sites need paths to which; give another requirement, such as ${option('edge', 2)}`,
    );
  const notes = [...(scope.notes ?? [])];
  const sources = marked(network.ids.count, selectSites(network, options.sources, option('sources'), notes));
  const refuse = (reason: Message): never => {
    throw new InputError(reason, { file: network.file });
  };
  const medium = sources.findIndex((is, v) => is === 1 && scope.media?.[v] === 1);
  if (medium >= 0)
    refuse(say`${option('sources')} names ${quoted(network.ids.at(medium))}, which is a shared medium`);
  const terminals = sources.map((is, v) => (is ? 0 : (scope.terminals?.[v] ?? 1)));
  // Another reading of the file may put all the others out of service.
  if (!terminals.includes(1) && !scope.excused)
    refuse(say`${option('sources')} names every site that is to be protected, and a source needs nothing`);
  return { ...scope, sources, terminals, notes };
}

/**
 * A joint needs nothing. Nor does a site that is out of service, unless that leaves no two sites to join, and so
 * nothing to fail.
 */
function excuseIdle(
  network: Network,
  { idleSites }: Links,
  terminals?: Uint8Array,
): Pick<Scope, 'terminals' | 'excused'> {
  if (!idleSites?.size && !network.vertexAttributes.has(JOINT)) return { terminals };
  const chosen = terminals ?? new Uint8Array(network.ids.count).fill(1);
  const sites = chosen.map((is, v) => (isJoint(network, v) ? 0 : is));
  if (!sites.includes(1))
    throw new InputError('only taps and branches are left to protect, and those need nothing', {
      file: network.file,
    });
  const inService = sites.map((is, v) => (idleSites?.has(v) ? 0 : is));
  const left = inService.indexOf(1) < inService.lastIndexOf(1) ? inService : sites;
  const excused = chosen.reduce((count, is, v) => count + is - left[v], 0);
  return excused > 0 ? { terminals: left, excused } : { terminals };
}

function findSheltered(network: Network, { junctionOf }: Ground): Uint8Array {
  const settled = new Set(junctionOf.filter((_, v) => !isJoint(network, v)));
  return Uint8Array.from(junctionOf, (junction, v) => Number(isJoint(network, v) && settled.has(junction)));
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
