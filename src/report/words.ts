/** Failures in a planner's words. Users' text passes through unescaped. */
import type { Cut, FailedLinks } from '../model/cut.js';
import type { ConnectivityInstance, Instance, UnspeltWarning } from '../model/instance.js';
import { say, type Message } from '../text/message.js';
import { counted, formatted, listed } from '../text/words.js';
import { listFailure, type FailedLink, type Failure } from './failure.js';
import { displayNames, type Names } from './names.js';

/** Such as `group north bridge`. */
export function describeGroup({ name, isCorridor }: FailedLinks): string {
  return isCorridor ? name : `group ${name}`;
}

/** The sites that are down, other than those that fail with the group. */
export function downBesides({ down, withGroup }: Failure): number[] {
  const members = new Set(withGroup?.sites);
  return down.filter((site) => !members.has(site));
}

/** What a new link's route must avoid, if anything, as a sentence. */
export function describeKeepOut({ scope }: Instance, names: readonly string[] = []): string | undefined {
  if (names.length === 0) return undefined;
  const groups = scope.groups.filter(({ name }) => names.includes(name));
  return `It must keep out of ${groups.map((group) => `the ${describeGroup(group)}`).join('; also of ')}.`;
}

/** One sentence, such as "Elm is cut off if its link to Oak is cut and Ash goes down." */
export function describeFailure(failure: Failure, name: Names, most = 4): string {
  const { group, links, sites: cutOff = failure.cutOff, direction } = failure;
  const down = downBesides(failure);
  const causes = [];
  if (group !== undefined) causes.push(`the ${describeGroup(group)} fails`);
  if (links.length > 0) causes.push(describeCutLinks(failure, name, most));
  if (down.length > 0) causes.push(`${listed(down, name, most)} ${down.length === 1 ? 'goes' : 'go'} down`);
  const isolated = `${cutOff.length === 1 ? 'is' : 'are'} cut off`;
  const effect = failure.isUnfed
    ? `${isolated} from every source`
    : direction
      ? { out: 'cannot reach the rest', in: 'cannot be reached' }[direction]
      : isolated;
  const condition = causes.length > 0 ? `if ${causes.join(' and ')}` : 'even with nothing down';
  return `${listed(cutOff, name, most)} ${effect} ${condition}.`;
}

function describeCutLinks({ links, cutOff, direction }: Failure, name: Names, most: number): string {
  const alone = cutOff.length === 1;
  const ends = ({ source, target }: FailedLink): string =>
    alone ? name(source + target - cutOff[0]) : `${name(source)} ${direction ? '→' : '–'} ${name(target)}`;
  const bundle = (link: FailedLink): string =>
    ends(link) + (link.capacity > 1 ? ` (×${formatted(link.capacity)})` : '');
  const [noun, verb] = links.length === 1 ? ['link', 'is'] : ['links', 'are'];
  const subject = alone ? `its ${noun} ${direction === 'in' ? 'from' : 'to'}` : `the ${noun}`;
  return `${subject} ${listed(bundled(links), bundle, most)} ${verb} cut`;
}

/** Parallel links as one. All cross one cut in one direction, so their ends need no order. */
function bundled(links: readonly FailedLink[]): FailedLink[] {
  const byPair = new Map<string, FailedLink>();
  for (const link of links) {
    const pair = `${Math.min(link.source, link.target)} ${Math.max(link.source, link.target)}`;
    byPair.set(pair, { ...link, capacity: link.capacity + (byPair.get(pair)?.capacity ?? 0) });
  }
  return [...byPair.values()];
}

/** @param plan new links that the network is taken to have */
export function describeCut(
  instance: Instance & Partial<Pick<ConnectivityInstance, 'requirement'>>,
  cut: Cut,
  plan?: Parameters<typeof listFailure>[2],
): string {
  const failure = describeFailure(listFailure(instance, cut, plan), displayNames(instance.network));
  // Demands differ from place to place, so the reader cannot know this one from the requirement.
  const hasDemands = typeof instance.requirement?.demands === 'object';
  return hasDemands ? `${failure} The demands ask for ${counted(cut.need, 'path')} there.` : failure;
}

export function describeNetwork(name: string | undefined, sites: number, links: number): string {
  const size = `${counted(sites, 'site')}, ${counted(links, 'link')}`;
  return name ? `${name}: ${size}` : size;
}

export function titleLine(instance: Instance, name = instance.network.name): string {
  const { network, links } = instance.base ?? instance;
  return describeNetwork(name, network.ids.count, links.graph.source.length);
}

export function warningLines(warnings: readonly Pick<UnspeltWarning, 'message'>[] = []): Message[] {
  return warnings.map(({ message }) => say`Warning: ${message}`);
}
