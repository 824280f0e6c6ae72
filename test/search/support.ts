import { augmentStudy } from '../../src/api/augment.js';
import { prepare } from '../../src/api/prepare.js';
import { joined, totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { auditPlan } from '../../src/search/audit.js';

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
    feasible: study.problem.shortCuts(joined(study.links.graph, added), new Run(), 1).length === 0,
    audit: auditPlan(study, added, options),
  };
}
