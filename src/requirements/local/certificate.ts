/*
 * A certificate of kind `demands` is a family of disjoint sets. No link leaves a `marginal` set, and a chain
 * of demands and links ties it to W, the vertices in no marginal set. A `short` set lacks what the demands
 * imply between its vertices and the rest of W, less the capacity that leaves it. Every plan has at least
 *
 *     (number of marginal sets) + ⌈(what the short sets lack) / 2⌉   links.
 *
 * Proof. A marginal set M must be connected to W, so the plan has a link from M to some vertex w outside it.
 * Contract M into w. That link becomes a loop and is dropped; the network outside M is as it was, since none
 * of its links led to M; and a contraction takes no path away from the vertices that remain. So each marginal
 * set in turn takes a link from the plan, and what is left is a plan on W that meets all that the demands
 * imply there. Each of its links leaves at most two of the short sets. ∎
 *
 * By Frank's theorem on local edge-connectivity some such family meets the optimum, and the solver finds one.
 */
import { familyValues, type Flaw } from '../../flow/family-values.js';
import { edgeRule } from '../../flow/rule.js';
import { BisetFamily, type Biset } from '../../model/cut.js';
import { joined, type Graph } from '../../model/graph.js';
import type { Certificate } from '../../model/problem.js';
import { quoted } from '../../model/words.js';
import { componentsOf } from '../connect/components.js';
import { forestOf, needsOf } from './demands.js';

const KIND = 'demands';
const SHORT = 'short';
const MARGINAL = 'marginal';

export function certificateOf(short: readonly Biset[], marginal: readonly Int32Array[]): Certificate {
  const family = BisetFamily.of(short);
  for (const set of marginal) family.add(set);
  return { kind: KIND, family, roles: [...short.map(() => SHORT), ...marginal.map(() => MARGINAL)] };
}

/** The bound that a certificate proves. It uses no flow, and takes nothing on trust. */
export function demandsBound(graph: Graph, demands: Graph, certificate: Certificate): number | Flaw {
  const { kind, family, roles = [] } = certificate;
  if (kind !== KIND) return { flaw: `a certificate of kind ${quoted(kind)} proves nothing for demands` };
  const values = familyValues(graph, family, edgeRule(Infinity));
  if ('flaw' in values) return values;

  const setOf = new Int32Array(graph.vertices).fill(-1);
  for (let set = 0; set < family.size; set++) for (const v of family.at(set).inner) setOf[v] = set;
  const inW = (v: number): boolean => setOf[v] < 0 || roles[setOf[v]] !== MARGINAL;
  const needs = needsOf(forestOf(demands, inW), setOf, family.size);
  const { partOf } = componentsOf(joined(graph, demands));
  const meetsW = new Uint8Array(graph.vertices);
  for (let v = 0; v < graph.vertices; v++) if (inW(v)) meetsW[partOf[v]] = 1;

  let marginal = 0;
  let lack = 0;
  for (let set = 0; set < family.size; set++) {
    const flawOf = (what: string): Flaw => ({ flaw: `group ${set + 1} ${what}` });
    if (roles[set] === SHORT) lack += Math.max(0, needs[set] - values[set]);
    else if (roles[set] !== MARGINAL) return flawOf(`has neither the role "${SHORT}" nor "${MARGINAL}"`);
    else if (values[set] > 0) return flawOf('is called marginal, but a link leaves it');
    else if (family.at(set).inner.some((v) => meetsW[partOf[v]])) marginal++;
    else return flawOf('is called marginal, but no demand ties it to a vertex outside the marginal groups');
  }
  return marginal + Math.ceil(lack / 2);
}
