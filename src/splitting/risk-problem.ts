/**
 * A rule with risk groups: the rule itself, and a weaker one on what each group leaves. A test of all groups
 * would cost as many feasibility tests. But a group can harm only cuts that part its *frontier*, the surviving
 * ends of the links that it takes; any other violated cut is one of the rule itself too. So a few small flows
 * clear most groups.
 */
import { CutEditor } from '../flow/editor.js';
import { LiveGraph } from '../flow/live-graph.js';
import { NO_VERTICES, type Cut } from '../model/cut.js';
import type { RiskGroup } from '../model/failure-model.js';
import { pairKey, without, type Graph } from '../model/graph.js';
import { createLossLister } from '../model/group-links.js';
import type { Editor, Problem } from '../model/problem.js';
import {
  largestWall,
  scaledRule,
  separatesTerminals,
  type CutRule,
  type Risks,
  type Rule,
} from '../model/rule.js';
import type { Run } from '../model/run.js';
import { mergedRule, withSourcesMerged } from '../model/supply.js';
import { grouped } from '../structures/grouped.js';
import { Incidence } from '../structures/rows.js';
import { flowProblem, wholeTest } from './flow-problem.js';

/** Arcs that one flow may look at to clear a group, as a multiple of the links. Beyond that a whole test is as quick. */
const CLEARING_PASSES = 16;
/** Times that a frontier moves past sites that need nothing. */
const MOST_MOVES = 20;
/** Once the rule itself is violated, the groups wait, unless the network is so small that all tests are quick. */
const MOST_LINKS_TO_TEST_AT_ONCE = 1e5;

/** The tests that flows give any rule. */
export function testsOf(rule: Rule): Problem {
  return rule.risks ? riskProblem(rule, rule.risks, flowProblem(rule)) : flowProblem(rule);
}

/**
 * Its graphs must begin with the network's own links, which the groups know by their indices.
 * @param base the same rule without its groups
 */
export function riskProblem(rule: Rule, risks: Risks, base: Problem): Problem {
  const failures = new Failures(rule, risks);
  const violatedCuts: Problem['violatedCuts'] = (graph, run, limit, scale = 1) => {
    const cuts = base.violatedCuts(graph, run, limit, scale).map((cut) => failures.told(cut, graph));
    const isLarge = risks.groups.length * graph.source.length > MOST_LINKS_TO_TEST_AT_ONCE;
    if (cuts.length >= limit || (cuts.length > 0 && isLarge)) return cuts;
    const flows = failures.flowsOn(graph, run, scale);
    const listLost = createLossLister(graph, risks.links);
    const incidence = new Incidence();
    for (const [done, group] of risks.groups.entries()) {
      run.advance('Failing each group', done, risks.groups.length);
      const lost = listLost(group);
      // The loss of a source also harms cuts that do not part the frontier.
      const takesSource = group.sites.some((v) => rule.sources?.[v]);
      const near = takesSource ? undefined : cutsAtFrontier(flows, graph, incidence, lost, group, rule);
      if (near?.length === 0) continue;
      const after = risks.ruleAfter(group);
      const sure = near?.filter((cut) => separatesTerminals(after, cut)).slice(0, limit - cuts.length);
      const found = sure?.length
        ? sure
        : flowProblem(after).violatedCuts(withoutLinks(graph, lost), run, limit - cuts.length, scale);
      for (const cut of found) cuts.push(failures.told(cut, graph, group));
      if (cuts.length >= limit) break;
    }
    return cuts;
  };
  return {
    rule,
    relaxed: base,
    violatedCuts,
    edit: (graph, run) => new RiskEditor(graph, run, failures, base.edit(graph, run), violatedCuts),
  };
}

/** What each group takes with it. */
class Failures {
  private readonly sitesOf: Map<RiskGroup, Set<number>>;
  private ownByPair?: Map<number, number[]>;

  constructor(
    readonly rule: Rule,
    readonly risks: Risks,
  ) {
    this.sitesOf = new Map(risks.groups.map((group) => [group, new Set(group.sites)]));
  }

  /** Of a new link. */
  takes(group: RiskGroup, u: number, v: number): boolean {
    const sites = this.sitesOf.get(group) as Set<number>;
    return (sites.size > 0 && (sites.has(u) || sites.has(v))) || group.has(u, v);
  }

  /** Flows between any two sites, up to the most that a pair needs after a failure. */
  flowsOn(graph: Graph, run: Run, scale = 1): CutEditor {
    const after = this.risks.ruleAfter({ sites: NO_VERTICES });
    return new CutEditor(
      withSourcesMerged(graph, after, scale),
      { ...scaledRule(after, scale), terminals: undefined },
      run,
      mergedRule(after).simple ? scale : Infinity,
    );
  }

  /** A cut of what a group leaves, or of the whole graph, with all that a new link must know of it. */
  told(cut: Cut, graph: Graph, group?: RiskGroup): Cut {
    const { simple, directed } = this.rule;
    const keyOf = (u: number, v: number): number => pairKey(graph, directed, u, v);
    const { source, target } = graph;
    const own = (this.ownByPair ??= grouped(source.subarray(0, this.risks.links).keys(), (link) =>
      keyOf(source[link], target[link]),
    ));
    const isLinked = (u: number, v: number): boolean =>
      own.get(keyOf(u, v))?.some((link) => !group?.has(u, v, link)) ?? false;
    const told = simple && cut.value > 0 ? { ...cut, isLinked } : cut;
    if (!group) return told;
    const down = this.sitesOf.get(group) as Set<number>;
    const wall = Int32Array.from(new Set([...cut.wall, ...down]));
    return { ...told, inner: cut.inner.filter((v) => !down.has(v)), wall, failed: group };
  }
}

/** Asks `test` while the flows lack some links. */
function whileDown<T>(
  flows: CutEditor,
  { source, target, capacity }: Graph,
  lost: readonly number[],
  test: () => T,
): T {
  for (const link of lost) flows.change(source[link], target[link], -capacity[link]);
  try {
    return test();
  } finally {
    for (const link of lost) flows.change(source[link], target[link], capacity[link]);
  }
}

/** The surviving ends of the links that a group takes. */
function frontierOf({ source, target }: Graph, lost: readonly number[], { sites }: RiskGroup): Set<number> {
  const ends = new Set(lost.flatMap((link) => [source[link], target[link]]));
  for (const site of sites) ends.delete(site);
  return ends;
}

/** A violated cut that parts a frontier parts one of these pairs, since its wall cannot hold all of the first few. */
function pairsToTest(frontier: readonly number[], rule: CutRule): [number, number][] {
  const pairs: [number, number][] = [];
  for (const [index, u] of frontier.slice(0, largestWall(rule) + 1).entries()) {
    for (const v of frontier.slice(index + 1)) {
      pairs.push([u, v]);
      if (rule.directed) pairs.push([v, u]);
    }
  }
  return pairs;
}

/**
 * Cuts below the target that part the frontier; none if there is none, and undefined if that is not known. A weak set
 * without terminals and sources is taken to have failed too, which moves the frontier to its neighbours: a violated cut
 * that leaves all of those on one side is no better with that set on their side.
 */
function cutsAtFrontier(
  flows: CutEditor,
  graph: Graph,
  incidence: Incidence,
  lost: readonly number[],
  group: RiskGroup,
  { terminals, sources }: Rule,
): Cut[] | undefined {
  const frontier = frontierOf(graph, lost, group);
  const gone = new Set(group.sites);
  const budget = CLEARING_PASSES * graph.source.length + 1000;
  const isIdle = ({ inner }: Cut): boolean => inner.every((v) => terminals?.[v] === 0 && !sources?.[v]);
  return whileDown(flows, graph, lost, () => {
    for (let round = 0; round < MOST_MOVES; round++) {
      // A medium fails for less than a site does, so it is no safe place to start from.
      const fitsInWall = frontier.size > 0 && frontier.size <= largestWall(flows.rule);
      if ([...frontier].some((v) => flows.rule.media?.[v]) || (fitsInWall && gone.size > 0)) return undefined;
      const answers = pairsToTest([...frontier], flows.rule).map(([u, v]) =>
        flows.violatedCutBetween(u, v, budget),
      );
      const cuts = answers.filter((answer) => typeof answer === 'object');
      if (cuts.length === 0) return answers.includes('unknown') ? undefined : cuts;
      if (!cuts.every(isIdle)) return cuts;
      const { first, next } = incidence.of(graph);
      const idle = cuts.flatMap(({ inner }) => [...inner].filter((v) => gone.size < gone.add(v).size));
      for (const v of idle)
        for (let end = first[v]; end >= 0; end = next[end])
          frontier.add(graph.source[end >> 1] + graph.target[end >> 1] - v);
      for (const v of gone) frontier.delete(v);
    }
    return undefined;
  });
}

function withoutLinks(graph: Graph, links: readonly number[]): Graph {
  const lost = new Set(links);
  return without(graph, (link) => lost.has(link));
}

/** The loss of a link matters only to the groups that strike the paths which take its place. */
class RiskEditor implements Editor {
  private readonly live: LiveGraph;
  private readonly flows: CutEditor;
  /** The links that each group takes, and the groups that take each link. */
  private readonly lost: Map<RiskGroup, number[]>;
  private readonly groupsOf: RiskGroup[][] = [];

  constructor(
    graph: Graph,
    private readonly run: Run,
    private readonly failures: Failures,
    private readonly base: Editor,
    private readonly violatedCuts: Problem['violatedCuts'],
  ) {
    this.live = new LiveGraph(graph, failures.rule.directed, failures.risks.links);
    this.flows = failures.flowsOn(graph, run);
    const listLost = createLossLister(graph, failures.risks.links);
    this.lost = new Map(failures.risks.groups.map((group) => [group, listLost(group)]));
    for (const [group, links] of this.lost)
      for (const link of links) (this.groupsOf[link] ??= []).push(group);
  }

  change(u: number, v: number, amount: number): void {
    const known = this.live.all().source.length;
    this.base.change(u, v, amount);
    this.flows.change(u, v, amount);
    if (this.live.change(u, v, amount) < known) return;
    this.groupsOf[known] = this.failures.risks.groups.filter((group) => this.failures.takes(group, u, v));
    for (const group of this.groupsOf[known]) this.lost.get(group)?.push(known);
  }

  violatedCutBetween(u: number, v: number, budget = Infinity): Cut | 'unknown' | undefined {
    const { failures, flows, live, run } = this;
    const graph = live.all();
    const own = this.base.violatedCutBetween(u, v, budget);
    if (own) return own === 'unknown' ? own : failures.told(own, graph);

    const deadline = run.work + budget;
    const paths = flows.pathsBetween(u, v, budget);
    const struck = paths
      ?.flatMap(([a, b]) => live.linksBetween(a, b))
      .flatMap((link) => this.groupsOf[link] ?? []);
    for (const group of new Set(struck ?? failures.risks.groups)) {
      if (failures.takes(group, u, v)) continue;
      const lost = this.lost.get(group) ?? [];
      const least = whileDown(flows, graph, lost, () => flows.violatedCutBetween(u, v, deadline - run.work));
      if (least === 'unknown') return least;
      if (!least) continue;
      const after = failures.risks.ruleAfter(group);
      const cut = separatesTerminals(after, least)
        ? least
        : whileDown(flows, graph, lost, () => flows.violatedCutNear(u, v, after, deadline - run.work));
      return cut
        ? failures.told(cut, graph, group)
        : wholeTest(live.standing(), this.violatedCuts, run, budget);
    }
    return undefined;
  }
}
