import { mergedRule, withSourcesMerged } from '../model/supply.js';
import type { Biset, Cut } from '../model/cut.js';
import type { RiskGroup } from '../model/failure-model.js';
import { capped, joined, numbersBelow, without, type Graph } from '../model/graph.js';
import type { ConnectivityInstance } from '../model/instance.js';
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { testsOf } from '../splitting/risk-problem.js';
import { largestLeastCut } from './largest-cut.js';

/** The search for the largest failure passes over the whole network. It is for those up to so many sites and links, */
const LARGEST_NETWORK = 100_000;
/** and for as many of the first entries as this work allows. The others get the nearest failure. */
const MOST_WORK = 3e7;

/** The arcs that the tests may look at. An entry past `each` has no reason; past `inAll`, the list of reasons ends. */
export interface Budget {
  readonly each?: number;
  readonly inAll?: number;
}

/** In a huge network one reason can take longer than the plan. */
export const QUICK_REASON: Budget = { each: 200_000 };

/**
 * For each of the first `limit` entries of a feasible plan, a cut that falls short with one such link less, and that
 * cuts off much. Undefined for a link that the plan could do without, or whose test is past the budget.
 */
export function reasons(
  instance: ConnectivityInstance,
  added: Graph,
  run: Run,
  limit = Infinity,
  budget?: Budget,
): (Cut | undefined)[] {
  const nearest = nearestReasons(instance, added, run, limit, budget);
  const { graph } = instance.links;
  if (graph.vertices + graph.source.length > LARGEST_NETWORK) return nearest;
  const deadline = run.work + MOST_WORK;
  const { terminals, sources, risks } = instance.requirement;
  const groups = risks?.groups ?? [];
  const among = (sites: Int32Array): number => sites.reduce((sum, v) => sum + (terminals?.[v] ?? 1), 0);
  const total = among(numbersBelow(graph.vertices));
  const sizeOf = ({ inner, wall }: Biset): number => {
    const [inside, outside] = [among(inner), total - among(inner) - among(wall)];
    return !sources ? Math.min(inside, outside) : inner.some((v) => sources[v]) ? outside : inside;
  };
  const enlarge = (
    cuts: (Cut | undefined)[],
    scenarios: (own?: RiskGroup) => (RiskGroup | undefined)[],
  ): typeof cuts =>
    cuts.map((first, entry) => {
      if (!first || run.work >= deadline) return first;
      run.tick('Finding the largest failures', entry, cuts.length);
      let cut = first;
      for (const group of scenarios(groups.find((each) => each === nearest[entry]?.failed))) {
        const found = run.work < deadline && largestCutWithout(instance, added, entry, group, run, deadline);
        if (found && sizeOf(found) > sizeOf(cut)) cut = found;
      }
      return cut;
    });
  // First with the group that is known to matter, so that the work reaches as many entries as it can.
  return enlarge(
    enlarge(nearest, (own) => [own]),
    (own) => [undefined, ...groups].filter((group) => group !== own),
  );
}

/** The same with the first cut found for each, which is far quicker. */
export function nearestReasons(
  instance: ConnectivityInstance,
  added: Graph,
  run: Run,
  limit = Infinity,
  { each, inAll = Infinity }: Budget = {},
): (Cut | undefined)[] {
  const { graph } = instance.links;
  const length = Math.min(limit, added.source.length);
  if (length === 0) return [];
  const editor = testsOf(instance.requirement).edit(joined(graph, added), run);
  const deadline = run.work + inAll;
  const cuts: (Cut | undefined)[] = [];
  for (let entry = 0; entry < length && run.work < deadline; entry++) {
    run.advance('Explaining the links', entry, length);
    const [u, v] = [added.source[entry], added.target[entry]];
    editor.change(u, v, -1);
    const cut = editor.violatedCutBetween(u, v, each);
    editor.change(u, v, 1);
    cuts.push(cut === 'unknown' ? undefined : cut);
  }
  return cuts;
}

/** With one link of an entry less, and with a group down or none: a violated cut between its ends that cuts off much. */
function largestCutWithout(
  { requirement, links }: ConnectivityInstance,
  added: Graph,
  entry: number,
  group: RiskGroup | undefined,
  run: Run,
  deadline: number,
): Cut | undefined {
  const ends = [added.source[entry], added.target[entry]];
  if (group && (group.has(ends[0], ends[1]) || ends.some((end) => group.sites.includes(end))))
    return undefined;
  run.spend(links.graph.source.length + added.source.length);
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
  const plain = mergedRule(rule);
  const weight = plain.terminals ?? new Uint8Array(vertices).fill(1);
  const found = largestLeastCut(withSourcesMerged(graph, rule), plain, ends, weight, run, deadline);
  const need = found ? needOf(rule, found) : 0;
  if (!found || found.value >= need) return undefined;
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
function needOf({ demands, target, directed }: Rule, { inner, wall }: Biset): number {
  if (demands === 'uniform') return target;
  const [inside, between] = [new Set(inner), new Set(wall)];
  return demands.capacity.reduce((most, k, pair) => {
    const [a, b] = [demands.source[pair], demands.target[pair]];
    const isParted = inside.has(a) !== inside.has(b) && (inside.has(a) || !directed);
    return isParted && !between.has(a) && !between.has(b) ? Math.max(most, k) : most;
  }, 0);
}
