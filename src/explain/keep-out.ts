/**
 * The risk groups that each new link must keep out of. Its route is open, and in one of these it would not do its
 * job. Places far from its way are left out.
 */
import { GroupTest } from '../checker/feasibility.js';
import { Pieces } from '../exposure/pieces.js';
import { NO_VERTICES } from '../model/cut.js';
import type { FailureModel, KeepOut, RiskGroup } from '../model/failure-model.js';
import { joined, type Graph } from '../model/graph.js';
import type { ConnectivityInstance } from '../model/instance.js';
import type { Run } from '../model/run.js';
import { grouped } from '../structures/grouped.js';
import { UnionFind } from '../structures/union-find.js';
import { counted, quotedList } from '../text/words.js';

/** The steps that the search for those groups may take for each site and link, and at least. */
const [STEPS_PER_LINK, LEAST_STEPS] = [1000, 5e7];

/**
 * For a feasible plan: the groups after whose failure an entry is needed to make up for what they took. The flows that
 * prove the plan then take the entry on their way round the group, or the group's links on their way round the entry. So
 * only such pairs are tried.
 */
export function findGroupsToAvoid(
  { requirement: { risks }, links }: ConnectivityInstance,
  added: Graph,
  run: Run,
): { keepOut?: KeepOut; caveat?: string } {
  if (!risks || added.source.length === 0) return {};
  const graph = joined(links.graph, added);
  const deadline = run.work + Math.max(LEAST_STEPS, STEPS_PER_LINK * (graph.vertices + graph.source.length));
  const test = new GroupTest(graph, risks, run);
  const lostBy = risks.groups.map(test.listLost);
  const groupsOf = grouped(
    lostBy.flatMap((lost, group) => lost.map((link) => ({ link, group }))),
    ({ link }) => link,
  );
  const fresh = Array.from(added.source, (_, entry) => risks.links + entry);
  const NOTHING = { sites: NO_VERTICES };

  const suspects = risks.groups.map(() => new Set<number>());
  /** Those without which even the weaker rule fails. That a detour takes one says nothing. */
  const essential = new Set<number>();
  for (const link of fresh) {
    if (run.work > deadline) break;
    const detours = new Set<number>();
    if (test.holds(NOTHING, [link], detours) === false) essential.add(link);
    for (const other of detours) for (const { group } of groupsOf.get(other) ?? []) suspects[group].add(link);
  }
  const keepOut = fresh.map((): string[] => []);
  const giveUp = (first: number): ReturnType<typeof findGroupsToAvoid> => ({
    keepOut,
    caveat: describeUnfinished(risks.groups.slice(first)),
  });
  for (const [index, group] of risks.groups.entries()) {
    run.advance('Finding the groups to keep out of', index, risks.groups.length);
    const [lost, detours] = [lostBy[index], new Set<number>()];
    if (run.work > deadline) return giveUp(index);
    const own = test.holds(group, lost, detours) ? undefined : test.rerouteAfter(group, lost);
    for (const link of own ? fresh : detours)
      if (link >= risks.links && !essential.has(link)) suspects[index].add(link);
    for (const link of lost) suspects[index].delete(link);
    for (const link of suspects[index]) {
      if (run.work > deadline) return giveUp(index);
      if (group.isNear?.(graph.source[link], graph.target[link]) === false) continue;
      const holds = own ? own.holdsWithout([link], NO_VERTICES) : test.holds(group, [...lost, link]);
      if (!holds) keepOut[link - risks.links].push(group.name);
    }
  }
  return { keepOut };
}

function describeUnfinished(groups: readonly RiskGroup[]): string {
  const names = quotedList(
    groups.map(({ name }) => name),
    3,
  );
  return `For ${counted(groups.length, 'risk group')}, it took too long to work out which new links must keep out: ${names}. Lay all new links outside those.`;
}

/** For links in the order to build them: the groups whose failure leaves pieces that an entry is the first to join. */
export function findGroupsToAvoidForGains(
  graph: Graph,
  failureModel: FailureModel,
  added: Graph,
  run: Run,
): KeepOut | undefined {
  if (failureModel.groups.length === 0) return undefined;
  const pieces = new Pieces(graph, failureModel, run);
  const edges = Array.from(added.source, (u, entry) => {
    const found: [number, number][] = [];
    pieces.forEachEdge(u, added.target[entry], (a, b) => found.push([a, b]));
    return found;
  });
  const saved = new UnionFind(pieces.count);
  return edges.map((found, entry) => {
    const groups = found.flatMap(([a, b]) => (saved.union(a, b) && pieces.groupOf(Math.max(a, b))) || []);
    const near = groups.filter(({ isNear }) => isNear?.(added.source[entry], added.target[entry]) !== false);
    return [...new Set(near.map(({ name }) => name))];
  });
}
