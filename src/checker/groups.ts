/** The bisets of a certificate, which messages call groups: are they well formed, and what leaves each? */
import type { Flaw } from '../model/certificate.js';
import type { BisetFamily } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';

export interface Groups {
  /** For each vertex the group that has it inside, or −1. */
  readonly groupOf: Int32Array;
  /** For each group, the capacity from its inner set to the outside. */
  readonly leaving: Float64Array;
  /** What the target of a uniform rule asks of each group beyond that and its wall. It may be negative. */
  readonly lacks: Float64Array;
}

export function flawOf(group: number, what: string): Flaw {
  return { flaw: `group ${group + 1} ${what}` };
}

/**
 * Measures the groups `first` to `end` − 1, which must be nontrivial and have disjoint inner sets. One pass
 * over the vertices and links.
 */
export function measure(
  network: Graph,
  rule: Rule,
  family: BisetFamily,
  first = 0,
  end = family.size,
  isInward = false,
): Groups | Flaw {
  const { bounds, members } = family;
  const groupOf = new Int32Array(network.vertices).fill(-1);
  const lastNamedBy = new Int32Array(network.vertices).fill(-1);
  const walls = new Float64Array(end - first);
  const terminals = terminalsAmong(network.vertices, rule);
  const sources = rule.sources?.reduce((count, is) => count + is, 0) ?? 0;
  for (let group = first; group < end; group++) {
    const [inner, wall, beyond] = [bounds[2 * group], bounds[2 * group + 1], bounds[2 * group + 2]];
    if (inner === wall) return flawOf(group, 'has an empty inner set');
    let [inside, outside] = [0, terminals];
    let [sourcesInside, sourcesOutside] = [0, sources];
    for (let at = inner; at < beyond; at++) {
      const v = members[at];
      if (rule.sources?.[v])
        [sourcesInside, sourcesOutside] = [sourcesInside + Number(at < wall), sourcesOutside - 1];
      const isTerminal = rule.terminals?.[v] ?? 1;
      outside -= isTerminal;
      if (at < wall) inside += isTerminal;
      else walls[group - first] += rule.media?.[v] ? 1 : rule.vertexCapacity;
      if (lastNamedBy[v] === group) return flawOf(group, 'names a vertex twice');
      lastNamedBy[v] = group;
      if (at >= wall) continue;
      if (groupOf[v] >= 0) return flawOf(group, `shares an inner vertex with group ${groupOf[v] + 1}`);
      groupOf[v] = group;
    }
    if (beyond - inner === network.vertices) return flawOf(group, 'leaves no vertex outside');
    if (rule.sources) {
      const isUnfed = inside > 0 && sourcesInside === 0 && (isInward || !rule.directed);
      const feedsAlone = outside > 0 && sourcesOutside === 0 && !isInward;
      if (!isUnfed && !feedsAlone) return flawOf(group, 'parts no protected site from all sources');
    } else if (inside === 0 || outside === 0) return flawOf(group, 'parts no two protected sites');
    if (beyond > wall && walls[group - first] >= rule.target) {
      return flawOf(group, 'has more vertices in its wall than this requirement lets fail');
    }
  }
  const leaving = leavingCapacities(network, rule, family, groupOf).subarray(first, end);
  const lacks = new Float64Array(walls.length);
  for (let index = 0; index < lacks.length; index++)
    lacks[index] = rule.target - walls[index] - leaving[index];
  return { groupOf, leaving, lacks };
}

function terminalsAmong(vertices: number, { terminals }: Rule): number {
  return terminals?.reduce((count, is) => count + is, 0) ?? vertices;
}

function leavingCapacities(
  { vertices, source, target, capacity }: Graph,
  { directed, simple }: Rule,
  { size, bounds, members }: BisetFamily,
  groupOf: Int32Array,
): Float64Array {
  const leaving = new Float64Array(size);
  const pairs: number[] = [];
  const count = (u: number, v: number, link: number): void => {
    const group = groupOf[u];
    if (group < 0 || group === groupOf[v]) return;
    for (let at = bounds[2 * group + 1]; at < bounds[2 * group + 2]; at++) if (members[at] === v) return;
    if (simple) pairs.push(u * vertices + v);
    else leaving[group] += capacity[link];
  };
  for (let link = 0; link < source.length && size > 0; link++) {
    count(source[link], target[link], link);
    if (!directed) count(target[link], source[link], link);
  }
  const sorted = Float64Array.from(pairs).sort();
  sorted.forEach((pair, at) => {
    if (pair !== sorted[at - 1]) leaving[groupOf[Math.floor(pair / vertices)]]++;
  });
  return leaving;
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return Math.max(0, sum);
}
