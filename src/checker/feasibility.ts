/** Whether a network meets a rule, and the weaker one after each of its risk groups. */
import type { Cut } from '../model/cut.js';
import type { RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Risks, Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { arcsOf, type Arcs } from './digraph.js';
import { listFlowProofs } from './flow-proof.js';
import { indexLosses } from './losses.js';
import { Rerouting } from './rerouting.js';
import { holdsPlainly } from './without-flows.js';

/** For so many, whole tests are quicker than to keep the flows. */
const FEW_GROUPS = 3;

/** A cut that is violated in the graph that has the links of all `parts`, the network's first, if there is one. */
export function violatedCut(parts: readonly Graph[], rule: Rule, run: Run): Cut | undefined {
  const { risks } = rule;
  const intact = cutBelowNeed(parts, rule, run);
  if (intact || !risks) return intact;
  const test = new GroupTest(concatenate(parts), risks, run);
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
    this.listLost = indexLosses(graph, risks.links);
  }

  /** As `Rerouting.holdsWithout`. */
  holds(
    { sites, spots, parts }: Pick<RiskGroup, 'sites' | 'spots' | 'parts'>,
    lost: readonly number[],
    detours?: Set<number>,
  ): boolean | undefined {
    const rule = this.risks.ruleAfter({ sites: new Int32Array(), spots, parts });
    const key = `${rule.target} ${rule.vertexCapacity} ${rule.simple}`;
    const rerouting = this.byRule.get(key) ?? new Rerouting(this.graph, rule, this.run);
    this.byRule.set(key, rerouting);
    return rerouting.holdsWithout(lost, sites, detours);
  }

  /** Flows of its own for one group, where `holds` cannot tell. It takes a whole test. */
  rerouteAfter(group: RiskGroup, lost: readonly number[]): Rerouting {
    return new Rerouting(this.without(lost), this.risks.ruleAfter(group), this.run);
  }

  /** A whole test. */
  findCut(group: RiskGroup, lost: readonly number[]): Cut | undefined {
    const { vertices, source, target, capacity } = this.without(lost);
    const stands = (_: number, link: number): boolean => capacity[link] > 0;
    const left = {
      vertices,
      source: source.filter(stands),
      target: target.filter(stands),
      capacity: capacity.filter(stands),
    };
    return cutBelowNeed([left], this.risks.ruleAfter(group), this.run);
  }

  /** The links keep their numbers. */
  private without(lost: readonly number[]): Graph {
    const capacity = this.graph.capacity.slice();
    for (const link of lost) capacity[link] = 0;
    this.run.spend(capacity.length);
    return { ...this.graph, capacity };
  }
}

function concatenate(parts: readonly Graph[]): Graph {
  const all = (field: keyof Arcs): number[] => parts.flatMap((part) => [...part[field]]);
  return {
    vertices: parts[0].vertices,
    source: new Int32Array(all('source')),
    target: new Int32Array(all('target')),
    capacity: new Float64Array(all('capacity')),
  };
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
