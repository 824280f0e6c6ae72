/** What a requirement that is met, or an exposure, does not cover, though a reader might think so. */
import { measureExposure, measureSwitching } from '../checker/exposure.js';
import { violatedCut } from '../checker/feasibility.js';
import { forEachRemains, type Piece } from '../checker/group-remains.js';
import { builtIfPossible } from '../instance/prepare.js';
import type { CurvePoint, ExposureInstance, Proposal } from '../model/exposure.js';
import type { RiskGroup } from '../model/failure-model.js';
import { graphOf, joined, type Graph } from '../model/graph.js';
import type { ConnectivityInstance, Instance, UnspeltWarning } from '../model/instance.js';
import type { Run } from '../model/run.js';
import { displayNames } from '../report/names.js';
import { asFailure } from '../report/vertex-cut.js';
import { describeCut, describeGroup } from '../report/words.js';
import { job, option, present, say, type Message } from '../text/message.js';
import { describeExposure, formatted, listed } from '../text/words.js';
import { findLinksBeside } from './beside.js';
import { exceeds } from './review.js';

/** A caveat names so many groups. */
const MOST_GROUPS = 4;

/** For a network that meets its requirement with the `added` links. */
export function connectivityCaveats(
  instance: ConnectivityInstance,
  added: Graph,
  run: Run,
): UnspeltWarning[] {
  const caveats = [
    describePartedDemands(instance, added, run),
    describeNewCorridors(instance, added, run),
    describeLinksBeside(instance, added),
  ];
  return present(caveats).map((message) => ({ message }));
}

/** A group takes the place of one failure, so a pair that demands one path need not survive it. */
function describePartedDemands(
  { network, links, requirement }: ConnectivityInstance,
  added: Graph,
  run: Run,
): string | undefined {
  const { demands, risks } = requirement;
  if (!risks || demands === 'uniform' || !demands.capacity.includes(1)) return undefined;
  if (requirement.directed)
    return 'A demand of one path need not survive a risk group. Demand 2 for such a pair to keep it joined.';
  const name = displayNames(network);
  const graph = joined(links.graph, added);
  const clauses: string[] = [];
  const anySite = (): Piece => ({ weight: 0, lowest: 0, hasSource: false });
  forEachRemains(graph, risks.links, risks.groups, anySite, run, (group, { ends, headOf }) => {
    const stands = (v: number): boolean => !group.sites.includes(v);
    if (clauses.length > MOST_GROUPS || new Set(ends.filter(stands).map(headOf)).size < 2) return;
    run.spend(demands.source.length);
    const parted = Array.from(demands.source, (u, pair) => [u, demands.target[pair]]).filter(
      ([u, v]) => headOf(u) !== headOf(v) && stands(u) && stands(v),
    );
    if (parted.length === 0) return;
    const pairs = listed(parted, (pair) => pair.map(name).join(' – '));
    clauses.push(
      clauses.length === MOST_GROUPS
        ? 'and further groups part others'
        : `the ${describeGroup(group)} parts ${pairs}`,
    );
  });
  if (clauses.length === 0) return undefined;
  return `A demand of one path need not survive a risk group: ${clauses.join('; ')}. Demand 2 for such a pair to keep it joined.`;
}

const TOO_CROWDED =
  'Too many links run side by side to tell whether the new ones form corridors of their own.';

/** The plan knows the corridors that there are, and not those that its own links would form. */
function describeNewCorridors(instance: ConnectivityInstance, added: Graph, run: Run): Message | undefined {
  if (instance.scope.corridor === undefined || added.source.length === 0) return undefined;
  const built = builtIfPossible(instance, added);
  if (!built) return TOO_CROWDED;
  const { requirement, links } = built;
  const isNew = (group: RiskGroup): boolean =>
    (group.links.at(-1) ?? -1) >= instance.links.graph.source.length;
  const risks = requirement.risks && { ...requirement.risks, groups: requirement.risks.groups.filter(isNew) };
  const cut = risks && violatedCut([links.graph], { ...requirement, risks }, run);
  if (!cut) return undefined;
  const failure = describeCut(built, asFailure(cut, links.graph, requirement));
  return say`If the new links are laid as the crow flies, some run within ${option('corridor', instance.scope.corridor)} of other links, and the network fails ${job('check')}: ${failure} Route them apart.`;
}

/** With `corridor`, the user has said what is too close, and the caveats on corridors hold the plan against that. */
function describeLinksBeside(instance: Instance, added: Graph): Message | undefined {
  if (instance.scope.corridor !== undefined || instance.scope.ground) return undefined;
  const found = findLinksBeside(instance, added);
  if (found.length === 0) return undefined;
  const name = displayNames(instance.network);
  const links = listed(
    found,
    ({ entry, old, share, width }) =>
      `${name(added.source[entry])} – ${name(added.target[entry])} (${formatted(100 * share)}% of it within ${formatted(width)} m, most along ${old.map(name).join(' – ')})`,
  );
  const unjoined = [...new Set(found.flatMap((link) => link.unjoined ?? []))];
  const tap =
    unjoined.length === 0
      ? ''
      : say` An old line passes close to ${listed(unjoined, name)} without a joint: ${option('tap')} lets a new link end on it.`;
  const widest = found.reduce((most, { width }) => Math.max(most, width), 0);
  const subject = found.length === 1 ? 'a new link runs' : `${formatted(found.length)} new links run`;
  return say`As the crow flies, ${subject} beside old ones, so one dig or flood may cut new and old together: ${links}. Give ${option('along')} to route new links on ways of their own, or ${option('corridor', widest)} to make links that run so close fail together.${tap}`;
}

/**
 * What an audit finds once the plan stands, if that is more than the plan leaves; and the sites that stay apart.
 * @param apart the sites that are apart with nothing down, before the plan
 * @param findApart the same for another instance
 */
export function exposureCaveats(
  instance: ExposureInstance,
  { added, routing, exposure }: CurvePoint,
  apart: readonly number[],
  findApart: (instance: ExposureInstance) => readonly number[],
  run: Run,
): Pick<Proposal, 'audited'> & { warnings: UnspeltWarning[] } {
  const beside = present([describeLinksBeside(instance, added)]).map((message) => ({ message }));
  // Else no new link cuts anything off, and no group changes.
  if (apart.length === 0 && instance.scope.corridor === undefined && !routing && !instance.joints)
    return { warnings: beside };
  const built = builtIfPossible(instance, added, routing);
  if (!built) return { warnings: [{ message: TOO_CROWDED }] };
  const before =
    measureExposure(built.links.graph, built.failureModel, graphOf(added.vertices, []), run).before +
    measureSwitching(built.links.graph, built.failureModel, run);
  const audited = exceeds(before, exposure.after) ? before : undefined;
  const causes = instance.scope.corridor === undefined ? '' : ' and the corridors that they form';
  const caveats = [
    audited !== undefined &&
      say`With these links built, ${job('audit')} gives an exposure of ${describeExposure(audited)}, not ${describeExposure(exposure.after)}: it also counts failures of the new links${instance.joints ? ', their taps and branches' : ''}${causes}, and the sites that were apart before.`,
    describeUnserved(built, findApart(built)),
  ];
  return { audited, warnings: [...present(caveats).map((message) => ({ message })), ...beside] };
}

function describeUnserved(
  { network, failureModel, measures }: ExposureInstance,
  apart: readonly number[],
): Message | undefined {
  const { weight, scale, sources } = failureModel;
  const sites = apart.filter((v) => weight[v] > 0);
  if (sites.length === 0) return undefined;
  const total = sites.reduce((sum, v) => sum + weight[v], 0) / scale;
  const worth =
    measures.weight === undefined ? '' : `, with a ${measures.weight} of ${describeExposure(total)},`;
  const [has, stays, them] = sites.length === 1 ? ['has', 'stays', 'it'] : ['have', 'stay', 'them'];
  const state = sources ? `${has} no source` : `${stays} apart from the rest`;
  return say`${listed(sites, displayNames(network))}${worth} ${state} even with nothing down. That is no exposure, so the plan does not mend it. To connect ${them}, require a link with ${option('buildLink')}; ${job('augment')} with ${option('edge', 1)} finds the cheapest.`;
}
