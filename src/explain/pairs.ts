/**
 * The worst pairs of events, by the weight that they cut off and that neither does alone.
 *
 * With the first event struck, one failure tree of what remains bounds that weight for every second site and
 * link, and the bound is met except at ties between pieces. Only the pairs whose bounds would place them are
 * then worked out from the definition. O((n + m)²), and O(n + m) more for each pair of groups.
 */
import { LimitError } from '../model/errors.js';
import { eventAt, strikeOf, type Outage } from '../model/exposure.js';
import { without } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { joinMessages, option, say } from '../text/message.js';
import { formatted } from '../text/words.js';
import { Outages } from './outages.js';

export const MOST_PAIRS = 100;
/** Sites and links to look at, over all first events and pairs of groups. */
const MOST_STEPS = 1e9;

/** @throws LimitError at once, when the network is too large */
export function worstPairs(alone: Outages, run: Run, most = MOST_PAIRS): Outage[] {
  const { graph, failureModel } = alone;
  const size = graph.vertices + graph.source.length;
  // Groups come first, since a tree tells nothing of a group as the second event.
  const failing = [...alone.weight.keys()].filter((event) => alone.rateOf(event) > 0);
  const events = [...failing.filter((event) => event >= size), ...failing.filter((event) => event < size)];
  if (size * (events.length + failureModel.groups.length ** 2 / 2) > MOST_STEPS) {
    throw new LimitError(
      joinMessages([
        say`${option('depth', 2)} looks at all ${formatted(size)} sites and links for each event and each pair of groups, which is`,
        say`past its limit of ${formatted(MOST_STEPS)} steps; choose fewer events with ${option('fail')}, or leave it out`,
      ]),
    );
  }
  const heaviest = new Float64Array(size);
  alone.tree.isCutOff.forEach((isCutOff, node) => {
    if (isCutOff)
      heaviest[alone.eventAbove(node)] = Math.max(heaviest[alone.eventAbove(node)], alone.tree.weight[node]);
  });

  const worst: { harm: number; outage: Outage }[] = [];
  const threshold = (): number => worst[most - 1]?.harm ?? 0;
  for (const [done, first] of events.entries()) {
    run.tick('Failing pairs', done, events.length);
    const boundOf = boundsAfter(first, alone, heaviest, run);
    const seconds = [];
    for (const second of events.slice(done + 1)) {
      const { rate } = alone.overlap(first, second);
      const bound = second < size ? rate * boundOf(second) : Infinity;
      if (bound > threshold()) seconds.push({ second, rate, bound });
    }
    for (const { second, rate, bound } of seconds.sort((a, b) => b.bound - a.bound || 0)) {
      if (bound <= threshold()) break;
      const pair = [first, second].map((event) => eventAt(failureModel, event));
      const anyway = new Set([...alone.at(first).cutOff(), ...alone.at(second).cutOff()]);
      const all = alone.cutOffByAll(pair);
      const sites = all.filter((v) => !anyway.has(v));
      const weight = sites.reduce((sum, v) => sum + failureModel.weight[v], 0);
      if (rate * weight <= threshold()) continue;
      const outage = {
        events: pair,
        weight: weight / failureModel.scale,
        sites: sites.length,
        ...alone.overlap(first, second),
        cutOff: () => sites,
        anyway: all.filter((v) => anyway.has(v)),
      };
      worst.splice(worst.findLastIndex(({ harm }) => harm >= rate * weight) + 1, 0, {
        harm: rate * weight,
        outage,
      });
      worst.length = Math.min(worst.length, most);
    }
  }
  return worst.map(({ outage }) => outage);
}

/**
 * For each site and link, at most how much it cuts off with `first` that neither does alone.
 * @param heaviest for each, the heaviest piece that it cuts off alone
 */
function boundsAfter(
  first: number,
  alone: Outages,
  heaviest: Float64Array,
  run: Run,
): (second: number) => number {
  const { graph, failureModel, tree } = alone;
  const { vertices, source, target } = graph;
  const event = eventAt(failureModel, first);
  const { sites: down, fails } = strikeOf([event]);
  const isDown = new Uint8Array(vertices);
  for (const v of down) isDown[v] = 1;
  let left = 0;
  const linkAfter = source.map((u, link) =>
    isDown[u] || isDown[target[link]] || fails(u, target[link], link) ? -1 : left++,
  );
  const after = new Outages(
    without(graph, (link) => linkAfter[link] < 0),
    { ...failureModel, linkRate: failureModel.linkRate.subarray(0, left), groups: [] },
    run,
  );

  // What is left of each subtree in the first event's main piece, and that event's heaviest other piece in each tree.
  const kept = new Float64Array(tree.parent.length);
  kept.set(failureModel.weight);
  const rival = new Map<number, number>();
  const isLost = isDown.slice();
  for (const v of alone.at(first).cutOff()) {
    isLost[v] = 1;
    rival.set(tree.root[v], Math.max(rival.get(tree.root[v]) ?? 0, after.tree.weight[after.tree.root[v]]));
  }
  for (let v = 0; v < vertices; v++) if (isLost[v]) kept[v] = 0;
  for (const node of tree.upwards) if (tree.parent[node] >= 0) kept[tree.parent[node]] += kept[node];
  const lostAnyway = alone.sums(kept);

  return (second) => {
    const link = second - vertices;
    const site = link < 0 ? second : source[link];
    if (isLost[site] || (link >= 0 && linkAfter[link] < 0)) return 0;
    const lost = after.weight[link < 0 ? second : vertices + linkAfter[link]];
    const main = after.tree.weight[after.tree.root[site]] - lost - (link < 0 ? failureModel.weight[site] : 0);
    // If a piece that one of them cuts off alone is now the heaviest, what was the main piece is cut off too.
    const staysMain =
      failureModel.sources || main > Math.max(heaviest[second], rival.get(tree.root[site]) ?? 0);
    return lost - lostAnyway[second] + (staysMain ? 0 : main);
  };
}
