import { familyValues } from '../../flow/family-values.js';
import { edgeRule, mixedRule, type CutRule } from '../../flow/rule.js';
import { BisetFamily } from '../../model/cut.js';
import { merged, reversed, type Graph } from '../../model/graph.js';
import type { Certificate } from '../../model/problem.js';
import type { Study } from '../../model/study.js';
import { demandsOf, forestOf, needsOf } from '../../requirements/local/demands.js';

/** How many new links must leave each group of a sound certificate; of kind `entering`, enter it. */
export function lacksOf(study: Study, certificate: Certificate): number[] {
  const { kind, family } = certificate;
  const graph = countedGraph(study);
  const rule = ruleOf(study);
  const shortfalls = (of: BisetFamily, within = graph): number[] =>
    valuesOf(within, of, rule).map((value) => rule.target - value);
  switch (kind) {
    case 'components':
      return Array.from(family, () => 1);
    case 'separator':
      return [...family].map((group, index) => (index === 0 ? shortfalls(BisetFamily.of([group]))[0] : 1));
    case 'pairs':
      return [...family].flatMap((group) => shortfalls(BisetFamily.of([group])));
    case 'demands':
      return unmetDemands(study, certificate);
    default:
      return shortfalls(family, kind === 'entering' ? reversed(graph) : graph);
  }
}

function countedGraph({ links, problem }: Study): Graph {
  if (!problem.simple) return links.graph;
  const pairs = merged(links.graph, problem.directed);
  return { ...pairs, capacity: pairs.capacity.map(() => 1) };
}

function ruleOf({ requirement, problem: { target, directed } }: Study): CutRule {
  if (requirement.kind === 'mixed') return mixedRule(requirement.k);
  return { target, pass: requirement.kind === 'vertex' ? 1 : Infinity, directed };
}

function valuesOf(graph: Graph, family: BisetFamily, rule: CutRule): number[] {
  const values = familyValues(graph, family, rule);
  if ('flaw' in values) throw new Error(`the certificate is unsound: ${values.flaw}`);
  return [...values];
}

function unmetDemands({ requirement, network, links }: Study, { family, roles = [] }: Certificate): number[] {
  const demands = demandsOf(requirement.kind === 'local' ? requirement.demands : [], network.ids);
  const groupOf = new Int32Array(network.ids.count).fill(-1);
  for (let group = 0; group < family.size; group++)
    for (const v of family.at(group).inner) groupOf[v] = group;
  const counts = (vertex: number): boolean => roles[groupOf[vertex]] !== 'marginal';
  const needs = needsOf(forestOf(demands, counts), groupOf, family.size);
  return valuesOf(links.graph, family, edgeRule(Infinity)).map((value, group) =>
    roles[group] === 'marginal' ? 1 : Math.max(0, needs[group] - value),
  );
}
