import { cutOffSide } from '../model/algebra.js';
import type { Cut } from '../model/cut.js';
import { listMarked, type Graph } from '../model/graph.js';
import type { ConnectivityInstance } from '../model/instance.js';
import type { ShortSites } from '../model/problem.js';
import { largestWall } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { testsOf } from '../splitting/risk-problem.js';

/** Arcs to look at: a few seconds' worth. */
const MOST_WORK = 1e8;

/**
 * Sites that lie on the smaller side of violated cuts, so many that the others meet the rule among themselves. Each
 * is tested against a few hubs, more than any wall holds; a hub that turns out to be short gives way to another.
 * @param known cuts to start from
 * @param graph the network with every allowed link, if those can be listed
 */
export function shortSites(
  { network, requirement: rule }: Pick<ConnectivityInstance, 'network' | 'requirement'>,
  known: readonly Cut[],
  graph: Graph | undefined,
  run: Run,
): ShortSites {
  const vertices = network.ids.count;
  const isShort = new Uint8Array(vertices);
  const mark = (cut: Cut): void =>
    cutOffSide(cut, vertices, rule.sources).inner.forEach((v) => (isShort[v] = 1));
  known.forEach(mark);
  const { demands, terminals, sources } = rule;
  const demanding = demands === 'uniform' ? undefined : new Set([...demands.source, ...demands.target]);
  const sites = [...isShort.keys()].filter((v) => demanding?.has(v) ?? terminals?.[v] !== 0);
  if (!graph) return { sites: sites.filter((v) => isShort[v]), isComplete: false };

  const tests = testsOf(rule);
  tests.violatedCuts(graph, run, Infinity).forEach(mark);
  const degree = new Int32Array(vertices);
  for (const ends of [graph.source, graph.target]) for (const v of ends) degree[v]++;
  const byDegree = sites.toSorted((u, v) => degree[v] - degree[u]);
  const feeds = sources && listMarked(sources);
  const editor = tests.edit(graph, run);
  const deadline = run.work + MOST_WORK;
  const passes = (u: number, v: number): boolean => {
    const cut = editor.violatedCutBetween(u, v, deadline - run.work);
    if (cut && cut !== 'unknown') mark(cut);
    return !cut;
  };
  for (let isSettled = false; !isSettled && run.work < deadline;) {
    const hubs = (feeds ?? byDegree).filter((v) => !isShort[v]).slice(0, largestWall(rule) + 1);
    run.spend(vertices);
    isSettled = sites.every((v, done) => {
      run.advance('Finding the sites that stay short', done, sites.length);
      if (!isShort[v])
        hubs.every((hub) => hub === v || (passes(v, hub) && (!rule.directed || passes(hub, v))));
      return !hubs.some((hub) => isShort[hub]) && run.work < deadline;
    });
  }
  return { sites: sites.filter((v) => isShort[v]), isComplete: run.work < deadline };
}
