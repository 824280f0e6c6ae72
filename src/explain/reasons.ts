import type { Biset, Cut } from '../model/cut.js';
import { capped, joined, without, type Graph } from '../model/graph.js';
import type { Instance } from '../model/instance.js';
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { testsOf } from '../splitting/risk-problem.js';
import { largestLeastCut } from './largest-cut.js';

/** The search for the largest failure passes over the whole network. It is for those up to so many sites and links, */
const LARGEST_NETWORK = 100_000;
/** and for as many of the first entries as this work allows. The others get the nearest failure. */
const MOST_WORK = 3e7;

/**
 * For each of the first `limit` entries of a feasible plan, a cut that falls short with one such link less, and that
 * cuts off much. Undefined for a link that the plan could do without, or whose test takes more than `budget` arcs.
 */
export function reasons(
  instance: Instance,
  added: Graph,
  run: Run,
  limit = Infinity,
  budget = Infinity,
): (Cut | undefined)[] {
  const nearest = nearestReasons(instance, added, run, limit, budget);
  const { graph } = instance.links;
  if (graph.vertices + graph.source.length > LARGEST_NETWORK) return nearest;
  const deadline = run.work + MOST_WORK;
  return nearest.map((cut, entry) => {
    if (!cut || run.work >= deadline) return cut;
    run.tick('Finding the largest failures', entry, nearest.length);
    return enlarged(cut, instance, added, entry, run, deadline);
  });
}

/** The same with the first cut found for each, which is far quicker. */
export function nearestReasons(
  instance: Instance,
  added: Graph,
  run: Run,
  limit = Infinity,
  budget = Infinity,
): (Cut | undefined)[] {
  const { graph } = instance.links;
  const length = Math.min(limit, added.source.length);
  if (length === 0) return [];
  const editor = testsOf(instance.requirement).edit(joined(graph, added), run);
  return Array.from({ length }, (_, entry) => {
    run.advance('Explaining the links', entry, length);
    const [u, v] = [added.source[entry], added.target[entry]];
    editor.change(u, v, -1);
    const cut = editor.violatedCutBetween(u, v, budget);
    editor.change(u, v, 1);
    return cut === 'unknown' ? undefined : cut;
  });
}

/** A violated cut between the same ends that cuts off more sites, with the same group down; or else the same cut. */
function enlarged(
  cut: Cut,
  { requirement, links }: Instance,
  added: Graph,
  entry: number,
  run: Run,
  deadline: number,
): Cut {
  const group = requirement.risks?.groups.find((each) => each === cut.failed);
  const rule = (group && requirement.risks?.ruleAfter(group)) ?? requirement;
  const down = new Set(group?.sites);
  const { vertices } = added;
  const whole = joined(links.graph, {
    ...added,
    capacity: added.capacity.with(entry, added.capacity[entry] - 1),
  });
  const standing = without(whole, (link) => {
    const [u, v] = [whole.source[link], whole.target[link]];
    const own = link < links.graph.source.length ? link : undefined;
    return whole.capacity[link] === 0 || down.has(u) || down.has(v) || (group?.has(u, v, own) ?? false);
  });
  // Below 3, parallel links may count in full: a site fails in their place, which is also what people want to hear.
  const graph =
    rule.simple && (rule.directed || rule.target > 2) ? capped(standing, 1, rule.directed) : standing;
  const weight = rule.terminals ?? new Uint8Array(vertices).fill(1);
  const found = largestLeastCut(
    graph,
    rule,
    [added.source[entry], added.target[entry]],
    weight,
    run,
    deadline,
  );
  if (!found) return cut;

  const among = (sites: Int32Array): number => sites.reduce((sum, v) => sum + weight[v], 0);
  const total = weight.reduce((sum, each) => sum + each, 0);
  const sizeOf = ({ inner, wall }: Biset): number =>
    Math.min(among(inner), total - among(inner) - among(wall));
  const need = needOf(rule, found);
  if (found.value >= need || sizeOf(found) <= sizeOf(cut)) return cut;
  return {
    ...found,
    need,
    inner: found.inner.filter((v) => !down.has(v)),
    wall: Int32Array.from(new Set([...found.wall, ...down])),
    ...(rule.directed && { direction: 'out' }),
    ...(group && { failed: group }),
  };
}

/** Of a biset with terminals on both sides. */
function needOf({ demands, target }: Rule, { inner, wall }: Biset): number {
  if (demands === 'uniform') return target;
  const [inside, between] = [new Set(inner), new Set(wall)];
  return demands.capacity.reduce((most, k, pair) => {
    const [a, b] = [demands.source[pair], demands.target[pair]];
    return inside.has(a) !== inside.has(b) && !between.has(a) && !between.has(b) ? Math.max(most, k) : most;
  }, 0);
}
