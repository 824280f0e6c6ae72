import { priceLinks } from '../../src/checker/costs.js';
import { violatedCut } from '../../src/checker/feasibility.js';
import { buildCostModel } from '../../src/instance/cost-model.js';
import { prepare } from '../../src/instance/prepare.js';
import { findBestLinks } from '../../src/job/best-links.js';
import { findPlan } from '../../src/job/find-plan.js';
import { totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { describeBreach } from '../../src/report/breaches.js';
import { Candidates } from '../../src/search/candidates.js';
import { spell } from '../../src/text/message.js';
import { AS_FLAGS } from '../../src/text/spelling.js';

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
export async function planFor(instance, options = {}) {
  const outcome = await findPlan(instance, buildCostModel(instance, options), options, new Run(options));
  const { added, lowerBound } = outcome.solution;
  return {
    ...outcome,
    added,
    count: totalCapacity(added),
    countBound: outcome.searchBound ?? lowerBound,
    feasible: !violatedCut([instance.links.graph, added], instance.requirement, new Run()),
    audit: auditPlan(instance, added, options),
  };
}

/** The search of `improve`, on any failure model. */
export function bestLinks(instance, failureModel, limits, options) {
  const costModel = buildCostModel(instance, options);
  const job = { instance: { ...instance, failureModel }, costModel, limits, timeLimit: options.timeLimit };
  return findBestLinks(job, new Run(options));
}

export const candidatesOf = (instance, options) =>
  new Candidates(instance.links.graph, instance.requirement, buildCostModel(instance, options));

/** The checker's bill for a plan. */
export function auditPlan(instance, added, options) {
  const costModel = buildCostModel(instance, options);
  const { breaches, total, missing, linkCosts, linkLengths } = priceLinks(
    instance.links.graph,
    added,
    instance.requirement.directed,
    costModel,
  );
  return {
    linkCosts,
    linkLengths,
    breaches: [
      ...breaches.map((breach) =>
        spell(describeBreach(breach, instance.network.ids, added, costModel), AS_FLAGS),
      ),
      ...missing.map((row) => `lacks row ${row}`),
    ],
    cost: costModel.unit && { total, unit: costModel.unit },
  };
}

/** Dreyfus and Wagner: the least weight that joins the terminals. */
export function leastSteinerWeight(vertices, edges, terminals) {
  const relax = (best) => {
    for (let round = 0; round < vertices; round++) {
      for (const [u, v, weight] of edges) {
        [best[u], best[v]] = [Math.min(best[u], best[v] + weight), Math.min(best[v], best[u] + weight)];
      }
    }
    return best;
  };
  const joining: number[][] = [];
  for (let set = 1; set < 2 ** terminals.length; set++) {
    const atVertex = (_, v) => {
      let least = set === 2 ** terminals.indexOf(v) ? 0 : Infinity;
      for (let part = (set - 1) & set; part > 0; part = (part - 1) & set) {
        least = Math.min(least, joining[part][v] + joining[set - part][v]);
      }
      return least;
    };
    joining[set] = relax(Array.from({ length: vertices }, atVertex));
  }
  return joining.at(-1)![terminals[0]];
}
