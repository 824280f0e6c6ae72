import { familyValues, type Flaw } from '../../flow/family-values.js';
import type { CutRule } from '../../flow/rule.js';
import { BisetFamily } from '../../model/cut.js';
import { reversed, type Graph } from '../../model/graph.js';
import type { Certificate } from '../../model/problem.js';
import { bisetBound } from '../../splitting/problem.js';
import { arcBound, ENTERING, LEAVING } from '../arc/certificate.js';
import { COMPONENTS, componentsBound } from '../connect/components.js';
import { PAIRS, pairsBound } from './independent-pairs.js';
import { SEPARATOR, separatorBound } from './separator.js';
import type { Side } from './side.js';

/** What a certificate proves for a graph without parallel links. */
export function vertexBound(graph: Graph, certificate: Certificate, rule: CutRule): number | Flaw {
  const { kind, family } = certificate;
  if (kind === PAIRS) return pairsBound(graph, family, rule);
  if (rule.directed) return arcBound(graph, certificate, rule);
  if (kind === COMPONENTS) return componentsBound(graph, family, rule);
  return kind === SEPARATOR ? separatorBound(graph, family, rule) : bisetBound(graph, certificate, rule);
}

/** For each side of the graph, its disjoint bisets that fall short. */
export function shortfallCertificates(graph: Graph, sides: readonly Side[], rule: CutRule): Certificate[] {
  return sides.map((side, index) => {
    // Uncrossing among very few ends can leave bisets that lack nothing.
    const narrow = [...side.family()].filter(({ wall }) => wall.length < rule.target);
    const values = familyValues(index === 0 ? graph : reversed(graph), BisetFamily.of(narrow), rule);
    if ('flaw' in values) throw new Error(`uncrossing went wrong: ${values.flaw}`);
    const family = BisetFamily.of(narrow.filter((_, i) => values[i] < rule.target));
    return { kind: rule.directed ? [LEAVING, ENTERING][index] : 'bisets', family };
  });
}
