/**
 * The risk groups that each new link must keep out of. Its route is open, and in one of these it would not do its
 * job. Places far from its way are left out.
 */
import { Pieces } from '../exposure/pieces.js';
import type { Cut } from '../model/cut.js';
import type { FailureModel, KeepOut } from '../model/failure-model.js';
import { joined, pairKey, without, type Graph } from '../model/graph.js';
import type { ConnectivityInstance } from '../model/instance.js';
import { separatesTerminals } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { flowProblem } from '../splitting/flow-problem.js';
import { Failures, frontierOf, pairsToTest, whileDown } from '../splitting/risk-problem.js';
import { UnionFind } from '../structures/union-find.js';

/**
 * For a feasible plan: the groups after whose failure an entry is needed to make up for what they took. Such an
 * entry lies on all paths between the ends of the lost links, so only the entries on some of them are tried.
 */
export function findGroupsToAvoid(
  { requirement, links }: ConnectivityInstance,
  added: Graph,
  run: Run,
): KeepOut | undefined {
  const { risks, directed } = requirement;
  if (!risks || added.source.length === 0) return undefined;
  const graph = joined(links.graph, added);
  const { source, target } = graph;
  const failures = new Failures(requirement, risks);
  const flows = failures.flowsOn(graph, run);
  const fresh = Array.from(added.source, (_, entry) => risks.links + entry);
  const linkOf = new Map(fresh.map((link) => [pairKey(graph, directed, source[link], target[link]), link]));
  const keepOut = fresh.map((): string[] => []);

  for (const [done, group] of risks.groups.entries()) {
    run.tick('Failing each group', done, risks.groups.length);
    const lost = failures.linksOf(group, graph);
    const frontier = frontierOf(graph, lost, group);
    const after = risks.ruleAfter(group);
    const cutWithout = (link: number): Cut | undefined => {
      const cut = whileDown(flows, graph, [link], () => flows.violatedCutBetween(source[link], target[link]));
      if (cut === undefined || cut === 'unknown') return undefined;
      if (separatesTerminals(after, cut)) return cut;
      const gone = new Set([...lost, link]);
      const left = without(graph, (each) => gone.has(each));
      return flowProblem(after).violatedCuts(left, run, 1).at(0);
    };
    whileDown(flows, graph, lost, () => {
      const onPaths = new Set<number | undefined>();
      // Sites that need nothing may have too few paths, and then any entry may be the one.
      const takesSource = group.sites.some((v) => requirement.sources?.[v]);
      let triesAll = takesSource;
      for (const [u, v] of pairsToTest([...frontier], after)) {
        const paths = flows.pathsBetween(u, v, Infinity);
        triesAll ||= !paths;
        for (const [a, b] of paths ?? []) onPaths.add(linkOf.get(pairKey(graph, directed, a, b)));
      }
      for (const link of triesAll ? fresh : onPaths) {
        if (link === undefined || lost.includes(link) || group.isNear?.(source[link], target[link]) === false)
          continue;
        const cut = cutWithout(link);
        if (cut && (takesSource || onPaths.has(link) || parts(cut, frontier)))
          keepOut[link - risks.links].push(group.name);
      }
    });
  }
  return keepOut;
}

function parts({ inner }: Cut, sites: ReadonlySet<number>): boolean {
  const inside = inner.filter((v) => sites.has(v)).length;
  return inside > 0 && inside < sites.size;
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
