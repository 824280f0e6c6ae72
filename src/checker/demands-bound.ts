/**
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
 */
import type { Certificate, Flaw, Proof } from '../model/certificate.js';
import type { Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';
import { Clusters } from './clusters.js';
import { largestFirst } from './flow-proof.js';
import { flawOf, measure, sumOf } from './groups.js';

export function demandsBound(network: Graph, rule: Rule, { family, roles = [] }: Certificate): Proof | Flaw {
  const { demands } = rule;
  if (demands === 'uniform') return { flaw: 'there are no demands' };
  if (rule.media && family.size > 0) return { flaw: 'this argument does not hold with shared media' };
  if (rule.directed && family.size > 0) return { flaw: 'this argument does not hold for one-way links' };
  const groups = measure(network, rule, family);
  if ('flaw' in groups) return groups;
  const { groupOf, leaving } = groups;
  const inW = (v: number): boolean => groupOf[v] < 0 || roles[groupOf[v]] !== 'marginal';

  // k paths from u to v and k from v to w imply k from u to w. So when a demand merges two clusters of larger
  // ones, it holds between any vertex of W in the one and any in the other.
  const clusters = new Clusters(network.vertices);
  const { label } = clusters;
  const memberInW = label.map((v) => (inW(v) ? v : -1));
  const needs = new Float64Array(family.size);
  const merge = (u: number, v: number, k: number): void => {
    if (label[u] === label[v]) return;
    const [a, b] = [memberInW[label[u]], memberInW[label[v]]];
    clusters.merge(u, v);
    memberInW[label[u]] = Math.max(a, b);
    if (a < 0 || b < 0 || groupOf[a] === groupOf[b]) return;
    for (const group of [groupOf[a], groupOf[b]]) if (group >= 0) needs[group] = Math.max(needs[group], k);
  };
  for (const pair of largestFirst(demands)) {
    merge(demands.source[pair], demands.target[pair], demands.capacity[pair]);
  }
  network.source.forEach((u, link) => merge(u, network.target[link], 0));

  let marginal = 0;
  for (let group = 0; group < family.size; group++) {
    if (roles[group] === 'short') continue;
    if (roles[group] !== 'marginal') return flawOf(group, 'has neither the role "short" nor "marginal"');
    if (leaving[group] > 0) return flawOf(group, 'is called marginal, but a link leaves it');
    if (family.at(group).inner.every((v) => memberInW[label[v]] < 0)) {
      return flawOf(
        group,
        'is called marginal, but no demand ties it to a vertex outside the marginal groups',
      );
    }
    marginal++;
  }
  const lacks = needs.map((need, group) =>
    roles[group] === 'short' ? Math.max(0, need - leaving[group]) : 1,
  );
  return { bound: marginal + Math.ceil((sumOf(lacks) - marginal) / 2), lacks };
}
