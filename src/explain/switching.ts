/** What failures cut off until ties are closed. It takes sources, so that closing a tie never cuts a site off. */
import { eventAt, strikeOf, type Event, type Transfer } from '../model/exposure.js';
import type { FailureModel } from '../model/failure-model.js';
import { numbersBelow, without, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { UnionFind } from '../structures/union-find.js';
import { descending, Outages } from './outages.js';

/** The outages with the ties open. */
export interface Unswitched {
  readonly outages: Outages;
  /** For each of its events, the number of the same event with the ties closed. */
  readonly eventOf: Int32Array;
}

export function openTies(closed: Outages, run: Run): Unswitched {
  const { graph, failureModel: model } = closed;
  const { ties, segments } = model;
  const events = numbersBelow(closed.weight.length);
  if (!ties?.includes(1)) return { outages: closed, eventOf: events };
  const kept = numbersBelow(ties.length).filter((link) => !ties[link]);
  const open: FailureModel = {
    ...model,
    linkRate: model.linkRate.filter((_, link) => !ties[link]),
    groups: model.groups.map((group) => ({
      ...group,
      has: (u, v, link = -1) => group.has(u, v, kept[link]),
    })),
    segments: segments && { ...segments, ofLink: kept.map((link) => segments.ofLink[link]) },
    timing: undefined,
  };
  return {
    outages: new Outages(
      without(graph, (link) => ties[link] === 1),
      open,
      run,
    ),
    eventOf: events.filter((event) => event < graph.vertices || !ties[event - graph.vertices]),
  };
}

/** The exposure that no new link removes: the hours until ties are closed, and the sites inside a broken segment. */
export function sumFixedExposure(graph: Graph, model: FailureModel, run: Run): number {
  const switching = model.timing?.switching;
  if (!switching && !model.segments) return 0;
  const closed = new Outages(graph, model, run);
  let sum = 0;
  for (const group of model.groups)
    for (const v of closed.listInside(group)) sum += group.rate * model.weight[v];
  if (switching) {
    const { outages, eventOf } = openTies(closed, run);
    eventOf.forEach((event, at) => (sum += switching[event] * outages.weight[at]));
  }
  return sum / model.scale;
}

/** The failures after which ties bring something back, worst first. */
export function rankTransfers(
  closed: Outages,
  { outages, eventOf }: Unswitched,
): { count: number; exposure: number; at(rank: number): Transfer } {
  const { graph, failureModel: model } = closed;
  const { timing, scale } = model;
  const restored = (at: number): number => (outages.weight[at] - closed.weight[eventOf[at]]) / scale;
  const rate = (at: number): number => closed.frequencyOf(eventOf[at]);
  const exposure = (at: number): number => (timing?.switching?.[eventOf[at]] ?? 0) * restored(at);
  const found = numbersBelow(eventOf.length).filter((at) => rate(at) * restored(at) > 0);
  const harms = new Float64Array(found).map((at) =>
    timing?.switching ? exposure(at) : rate(at) * restored(at),
  );
  const order = descending(harms);
  return {
    count: found.length,
    exposure: found.reduce((sum, at) => sum + exposure(at), 0),
    at(rank) {
      const at = found[order[rank]];
      const event = eventAt(model, eventOf[at]);
      return {
        event,
        weight: restored(at),
        rate: rate(at),
        exposure: exposure(at),
        ties: () => findTiesToClose(graph, model, event),
      };
    },
  };
}

/** Ties that bring back all that can be, and close no ring. O(n + m). */
function findTiesToClose(
  { vertices, source, target }: Graph,
  { ties, sources }: FailureModel,
  event: Event,
): number[] {
  const { sites, fails } = strikeOf([event]);
  const isDown = new Uint8Array(vertices);
  for (const v of sites) isDown[v] = 1;
  const sets = new UnionFind(vertices + 1);
  for (const v of sources ?? []) if (!isDown[v]) sets.union(v, vertices);
  const join = (link: number): boolean =>
    !isDown[source[link]] &&
    !isDown[target[link]] &&
    !fails(source[link], target[link], link) &&
    sets.union(source[link], target[link]);
  const closed: number[] = [];
  ties?.forEach((isTie, link) => isTie || join(link));
  ties?.forEach((isTie, link) => isTie && join(link) && closed.push(link));
  return closed.filter((link) => sets.find(source[link]) === sets.find(vertices));
}
