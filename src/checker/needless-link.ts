import type { Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { arcsOf, buildDigraph } from './digraph.js';
import { violatedCut } from './feasibility.js';
import { between } from './flow-proof.js';
import { AugmentingPaths } from './paths.js';

/** Steps for one link's flow: enough for a neighbourhood, so that a huge plan stays quick to check. */
const STEPS_PER_LINK = 20_000;
/** Where cuts differ in their needs, each link takes a whole test. The tests' sizes add up to this at most: a second or so. */
const SIZE_OF_TESTS = 1_000_000;

/**
 * An entry of a feasible plan that could do with one link less, which refutes a claim that the plan is the
 * best. To find none proves nothing.
 */
export function needlessLink(
  network: Graph,
  added: Graph,
  rule: Rule,
  run: Run,
  matters: (entry: number) => boolean = () => true,
): number | undefined {
  const isNeedless = (rule.demands === 'uniform' && !rule.terminals && !rule.risks ? byOneFlow : byWholeTest)(
    network,
    added,
    rule,
    run,
  );
  const entry = added.source.findIndex((_, entry) => {
    run.advance('Looking for needless links', entry, added.source.length);
    return matters(entry) && isNeedless(entry);
  });
  return entry < 0 ? undefined : entry;
}

/** Every cut that the link crosses has a unit to spare if one more than the target can flow between its ends. */
function byOneFlow(network: Graph, added: Graph, rule: Rule, run: Run): (entry: number) => boolean {
  const amount = rule.target + 1;
  const digraph = buildDigraph(network.vertices, arcsOf([network, added], rule.directed), amount, run);
  const paths = new AugmentingPaths(digraph, rule, run);
  return (entry) => {
    const [u, v] = [digraph.number[added.source[entry]], digraph.number[added.target[entry]]];
    return paths.maximum(between(u, v, amount), 'breadth', STEPS_PER_LINK) === amount;
  };
}

function byWholeTest(network: Graph, added: Graph, rule: Rule, run: Run): (entry: number) => boolean {
  const size = network.vertices + network.source.length + added.source.length;
  let tests = SIZE_OF_TESTS / (size * (1 + (rule.risks?.groups.length ?? 0)));
  return (entry) => {
    if (--tests < 0) return false;
    const fewer = { ...added, capacity: added.capacity.with(entry, added.capacity[entry] - 1) };
    return !violatedCut([network, fewer], rule, run);
  };
}
