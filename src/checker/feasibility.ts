/** Whether a network meets a rule, and the weaker one after each of its risk groups. */
import { NO_VERTICES, type Cut } from '../model/cut.js';
import type { RiskGroup } from '../model/failure-model.js';
import { joined, without, type Graph } from '../model/graph.js';
import { createLossLister } from '../model/group-links.js';
import type { Risks, Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { arcsOf } from './digraph.js';
import { listFlowProofs } from './flow-proof.js';
import { Rerouting } from './rerouting.js';
import { holdsPlainly } from './without-flows.js';

/** For so many, whole tests are quicker than to keep the flows. */
const FEW_GROUPS = 3;

/** A cut that is violated in the graph that has the links of all `parts`, the network's first, if there is one. */
export function violatedCut(parts: readonly Graph[], rule: Rule, run: Run): Cut | undefined {
  const { risks } = rule;
  const intact = cutBelowNeed(parts, rule, run);
  if (intact || !risks) return intact;
  const test = new GroupTest(parts.reduce(joined), risks, run);
  for (const [done, group] of risks.groups.entries()) {
    run.advance('Failing each group', done, risks.groups.length);
    const lost = test.listLost(group);
    const cut =
      risks.groups.length > FEW_GROUPS && test.holds(group, lost) ? undefined : test.findCut(group, lost);
    if (cut) return { ...cut, wall: Int32Array.from([...cut.wall, ...group.sites]), failed: group };
  }
  return undefined;
}

/** The rule that must hold after a group, on a graph without some links. */
export class GroupTest {
  readonly listLost: (group: RiskGroup) => number[];
  /** But for their sites, groups differ only in how much of the rule they leave. */
  private readonly byRule = new Map<string, Rerouting>();

  constructor(
    private readonly graph: Graph,
    private readonly risks: Risks,
    private readonly run: Run,
  ) {
    this.listLost = createLossLister(graph, risks.links);
  }

  /** As `Rerouting.holdsWithout`. */
  holds(
    { sites, spots, parts }: Pick<RiskGroup, 'sites' | 'spots' | 'parts'>,
    lost: readonly number[],
    detours?: Set<number>,
  ): boolean | undefined {
    const rule = this.risks.ruleAfter({ sites: NO_VERTICES, spots, parts });
    const key = `${rule.target} ${rule.vertexCapacity} ${rule.simple}`;
    const rerouting = this.byRule.get(key) ?? new Rerouting(this.graph, rule, this.run);
    this.byRule.set(key, rerouting);
    return rerouting.holdsWithout(lost, sites, detours);
  }

  /** Flows of its own for one group, where `holds` cannot tell. It takes a whole test. */
  rerouteAfter(group: RiskGroup, lost: readonly number[]): Rerouting {
    const capacity = this.graph.capacity.slice();
    for (const link of lost) capacity[link] = 0;
    return new Rerouting({ ...this.graph, capacity }, this.risks.ruleAfter(group), this.run);
  }

  /** A whole test. */
  findCut(group: RiskGroup, lost: readonly number[]): Cut | undefined {
    const isLost = new Set(lost);
    this.run.spend(this.graph.source.length);
    return cutBelowNeed(
      [without(this.graph, (link) => isLost.has(link))],
      this.risks.ruleAfter(group),
      this.run,
    );
  }
}

function cutBelowNeed(parts: readonly Graph[], rule: Rule, run: Run): Cut | undefined {
  const { vertices } = parts[0];
  run.advance('Checking the plan', 0, vertices);
  const isPlain = rule.demands === 'uniform' && !rule.sources;
  if (isPlain && holdsPlainly(vertices, arcsOf(parts, rule.directed), rule, run)) return undefined;
  for (const proof of listFlowProofs(parts, rule, run)) {
    const cut = proof.findCut();
    if (cut) return cut;
  }
  return undefined;
}
