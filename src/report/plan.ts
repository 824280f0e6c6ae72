import type { Cut } from '../model/cut.js';
import { totalCapacity, type Graph } from '../model/graph.js';
import { isEstimate } from '../model/positions.js';
import { seaCrossings } from '../model/sea.js';
import type { Outcome, Study } from '../model/study.js';
import type { AugmentOptions } from '../study/options.js';
import type { AddedLink, CertificateEntry, Plan } from './documents.js';
import { failureOf } from './failure.js';
import { fingerprintOf } from './fingerprint.js';
import { headingOf, idsOf, notesOf, warningsField } from './heading.js';
import { savedOptions, versionFor } from './saved-options.js';
import { describeFailure, displayNames } from './words.js';

/** For the first entries of a plan, a cut that falls short with one such link less. */
export type Reasons = readonly (Cut | undefined)[];

/** The edition of the rules by which files become networks. It goes up when they give some file another one. */
export const READING = 2;

/** The plan as its JSON document. */
export function planOf(
  study: Study,
  outcome: Outcome,
  options: AugmentOptions = {},
  reasons: Reasons = [],
): Plan {
  const { added, certificate } = outcome.solution;
  const { ids } = study.network;
  const plan = outlineOf(study, outcome, options);
  const linkAt = addedLinks(study, outcome, reasons);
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
export function outlineOf(study: Study, outcome: Outcome, options: AugmentOptions, isPrinted = false): Plan {
  const { solution, cost, stopped } = outcome;
  const count = countOf(outcome);
  const saved = savedOptions(study, options, isPrinted);
  return {
    ...headingOf(study),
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
    fingerprint: fingerprintOf(study),
    reading: READING,
    options: saved,
    notes: [...notesOf(study), ...outcome.notes],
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
export function addedLinks(study: Study, outcome: Outcome, reasons: Reasons): (entry: number) => AddedLink {
  const { added } = outcome.solution;
  const name = displayNames(study.network);
  return linkEntries(study, { ...outcome, added }, (entry) => {
    const cut = reasons[entry];
    return cut && describeFailure(failureOf(study, cut, { added, without: entry }), name);
  });
}

/** New links, with the cost and the length of one such link for each entry. */
export type PricedLinks = Pick<Outcome, 'linkCosts' | 'linkLengths' | 'built' | 'keepOut'> & {
  readonly added: Graph;
  readonly cost?: { readonly unit: string };
};

export function linkEntries(
  study: Study,
  { added, linkCosts, linkLengths, built, keepOut }: PricedLinks,
  reasonOf: (entry: number) => string | undefined,
): (entry: number) => AddedLink {
  const { ids } = study.network;
  const parallel = parallelEntries(study, added);
  const required = built && parallelEntries(study, added, built);
  const overSeaAt = linkLengths && seaCrossings(study.network, added);
  return (entry) => {
    const link: AddedLink = {
      source: ids.at(added.source[entry]),
      target: ids.at(added.target[entry]),
      count: added.capacity[entry],
    };
    if (linkCosts) link.cost = linkCosts[entry];
    if (linkLengths && Number.isFinite(linkLengths[entry])) link.length = linkLengths[entry];
    if (link.length !== undefined && isEstimate(study.network, added, entry)) link.estimated = true;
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
  { links, requirement: { directed } }: Study,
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
