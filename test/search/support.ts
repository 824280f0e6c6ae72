import { augmentStudy } from '../../src/api/augment.js';
import { violatedCut } from '../../src/checker/feasibility.js';
import { billOf } from '../../src/checker/terms.js';
import { totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { Candidates } from '../../src/search/candidates.js';
import { prepare } from '../../src/study/prepare.js';
import { termsOf } from '../../src/study/terms.js';

/** A network whose ids are its vertex numbers. Links are [u, v] or [u, v, capacity]. */
export function networkOf(count, links, points?, kind = 'planar', directed = false) {
  return {
    ids: { count, at: String, indexOf: (id) => (/^\d+$/.test(id) && +id < count ? +id : -1) },
    coordinates: points && {
      kind,
      x: Float64Array.from(points, ([x]) => x),
      y: Float64Array.from(points, ([, y]) => y),
    },
    records: {
      source: Int32Array.from(links, ([u]) => u),
      target: Int32Array.from(links, ([, v]) => v),
      directed,
    },
    attributes: new Map(),
    vertexAttributes: new Map(),
    recordAttributes: new Map([['capacity', links.map(([, , capacity = 1]) => capacity)]]),
    notes: [],
  };
}

/** Random points, each linked to the nearest of those before it. */
export function scatteredTree(count, seed = 1) {
  const random = new Random(seed);
  const points = Array.from({ length: count }, () => [1000 * random.fraction(), 1000 * random.fraction()]);
  const links = points.slice(1).map(([x, y], index) => {
    const distances = points.slice(0, index + 1).map(([a, b]) => Math.hypot(x - a, y - b));
    return [distances.indexOf(Math.min(...distances)), index + 1];
  });
  return networkOf(count, links, points);
}

export function studyOf(network, options = {}) {
  return prepare(network, { capacity: 'capacity', repeats: 'parallel', ...options });
}

/** Augments, and audits the plan. */
export async function planFor(study, options = {}) {
  const outcome = await augmentStudy(study, options, new Run(options));
  const { added, lowerBound } = outcome.solution;
  return {
    ...outcome,
    added,
    count: totalCapacity(added),
    countBound: outcome.searchBound ?? lowerBound,
    feasible: !violatedCut([study.links.graph, added], study.requirement, new Run()),
    audit: auditPlan(study, added, options),
  };
}

export const candidatesOf = (study, options) =>
  new Candidates(study.links.graph, study.requirement, termsOf(study, options));

/** The checker's bill for a plan. */
export function auditPlan(study, added, options) {
  const terms = termsOf(study, options);
  const { breaches, total, missing, linkCosts, linkLengths } = billOf(
    study.links.graph,
    added,
    study.requirement.directed,
    terms,
  );
  return {
    linkCosts,
    linkLengths,
    breaches: [...breaches.map(({ reason }) => reason), ...missing.map((row) => `lacks row ${row}`)],
    cost: terms.unit && { total, unit: terms.unit },
  };
}
