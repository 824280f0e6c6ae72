import { isEstimate } from '../geometry/positions.js';
import { seaCrossings } from '../geometry/sea.js';
import type { Cut } from '../model/cut.js';
import { totalCapacity, type Graph } from '../model/graph.js';
import type { Instance, Outcome } from '../model/instance.js';
import type { AugmentOptions } from '../options/validate.js';
import { listFailure } from '../report/failure.js';
import { describeFailure, displayNames } from '../report/words.js';
import { computeFingerprint } from './fingerprint.js';
import { headingOf, idsOf, notesOf, warningsField } from './heading.js';
import { savedOptions, versionFor } from './saved-options.js';
import type { AddedLink, CertificateEntry, Plan } from './types.js';

/** For the first entries of a plan, a cut that falls short with one such link less. */
export type Reasons = readonly (Cut | undefined)[];

/** The edition of the rules by which files become networks. It goes up when they give some file another one. */
export const READING = 2;

/** The plan as its JSON document. */
export function planOf(
  instance: Instance,
  outcome: Outcome,
  options: AugmentOptions = {},
  reasons: Reasons = [],
): Plan {
  const { added, certificate } = outcome.solution;
  const { ids } = instance.network;
  const plan = outlineOf(instance, outcome, options);
  const linkAt = addedLinks(instance, outcome, reasons);
  for (let entry = 0; entry < added.source.length; entry++) plan.added.push(linkAt(entry));
  for (let index = 0; index < certificate.family.size; index++) {
    const { inner, wall } = certificate.family.at(index);
    const biset: CertificateEntry = { inner: idsOf(ids, inner), wall: idsOf(ids, wall) };
    if (certificate.roles) biset.role = certificate.roles[index];
    plan.certificate.family.push(biset);
  }
  return plan;
}

/** The plan's document with its two long lists, `added` and `certificate.family`, left empty. See `savedOptions`. */
export function outlineOf(
  instance: Instance,
  outcome: Outcome,
  options: AugmentOptions,
  isPrinted = false,
): Plan {
  const { solution, cost, stopped } = outcome;
  const count = countOf(outcome);
  const saved = savedOptions(instance, options, isPrinted);
  return {
    ...headingOf(instance),
    version: versionFor(saved),
    added: [],
    ...count,
    certificate: { kind: solution.certificate.kind, family: [] },
    ...(count.lowerBound > solution.lowerBound && { certificateBound: solution.lowerBound }),
    ...(cost && {
      cost: { total: cost.total, lowerBound: cost.lowerBound, optimal: cost.optimal, unit: cost.unit },
    }),
    ...(stopped && { stopped }),
    ...warningsField(outcome.warnings),
    fingerprint: computeFingerprint(instance),
    reading: READING,
    options: saved,
    notes: [...notesOf(instance), ...outcome.notes],
  };
}

/** How many links the plan has, and the best bound on that. */
export function countOf({
  solution,
  searchBound = 0,
}: Outcome): Pick<Plan, 'total' | 'lowerBound' | 'optimal'> {
  const total = totalCapacity(solution.added);
  const lowerBound = Math.max(solution.lowerBound, searchBound);
  return { total, lowerBound, optimal: total === lowerBound };
}

/** Makes the entries of `added` one at a time. */
export function addedLinks(
  instance: Instance,
  outcome: Outcome,
  reasons: Reasons,
): (entry: number) => AddedLink {
  const { added } = outcome.solution;
  const name = displayNames(instance.network);
  return linkEntries(instance, { ...outcome, added }, (entry) => {
    const cut = reasons[entry];
    return cut && describeFailure(listFailure(instance, cut, { added, without: entry }), name);
  });
}

/** New links, with the cost and the length of one such link for each entry. */
export type PricedLinks = Pick<Outcome, 'linkCosts' | 'linkLengths' | 'built' | 'keepOut'> & {
  readonly added: Graph;
  readonly cost?: { readonly unit: string };
};

export function linkEntries(
  instance: Instance,
  { added, linkCosts, linkLengths, built, keepOut }: PricedLinks,
  reasonOf: (entry: number) => string | undefined,
): (entry: number) => AddedLink {
  const { ids } = instance.network;
  const parallel = parallelEntries(instance, added);
  const required = built && parallelEntries(instance, added, built);
  const overSeaAt = linkLengths && seaCrossings(instance.network, added);
  return (entry) => {
    const link: AddedLink = {
      source: ids.at(added.source[entry]),
      target: ids.at(added.target[entry]),
      count: added.capacity[entry],
    };
    if (linkCosts) link.cost = linkCosts[entry];
    if (linkLengths && Number.isFinite(linkLengths[entry])) link.length = linkLengths[entry];
    if (link.length !== undefined && isEstimate(instance.network, added, entry)) link.estimated = true;
    const overSea = overSeaAt?.(entry);
    if (overSea) link.overSea = overSea;
    if (required?.[entry]) link.required = true;
    if (parallel[entry]) link.parallel = true;
    if (keepOut?.[entry].length) link.keepOut = [...keepOut[entry]];
    const reason = reasonOf(entry);
    if (reason) link.reason = reason;
    return link;
  };
}

/** 1 for each entry of a plan whose pair the network links already, or some other `graph` does. O(n + m). */
export function parallelEntries(
  { links, requirement: { directed } }: Instance,
  added: Graph,
  graph = links.graph,
): Uint8Array {
  const old = listsBySource(graph, directed);
  const fresh = listsBySource(added, directed);
  const parallel = new Uint8Array(added.source.length);
  const linkedFrom = new Int32Array(graph.vertices).fill(-1);
  for (let u = 0; u < graph.vertices; u++) {
    if (fresh.first[u] < 0) continue;
    for (let link = old.first[u]; link >= 0; link = old.next[link]) {
      linkedFrom[graph.source[link] + graph.target[link] - u] = u;
    }
    for (let entry = fresh.first[u]; entry >= 0; entry = fresh.next[entry]) {
      if (linkedFrom[added.source[entry] + added.target[entry] - u] === u) parallel[entry] = 1;
    }
  }
  return parallel;
}

/** Links chained by their source; unless `directed`, by their lower end. */
function listsBySource(
  { vertices, source, target }: Graph,
  directed: boolean,
): Record<'first' | 'next', Int32Array> {
  const first = new Int32Array(vertices).fill(-1);
  const next = new Int32Array(source.length);
  for (let link = 0; link < source.length; link++) {
    const u = directed ? source[link] : Math.min(source[link], target[link]);
    next[link] = first[u];
    first[u] = link;
  }
  return { first, next };
}
