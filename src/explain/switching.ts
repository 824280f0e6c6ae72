/** What failures cut off until ties are closed. It takes sources, so that closing a tie never cuts a site off. */
import { eventAt, strikeOf, type Audit, type Event, type Transfers } from '../model/exposure.js';
import type { FailureModel } from '../model/failure-model.js';
import { listWhere, mapped, marked, numbersBelow, without, type Graph } from '../model/graph.js';
import { takingLinks } from '../model/group-links.js';
import type { Run } from '../model/run.js';
import { UnionFind } from '../structures/union-find.js';
import { descending, Outages } from './outages.js';

/** Sites and links to look at in naming ties that were not asked for. */
const MOST_STEPS = 1e7;

/** The outages with the ties open. */
export interface Unswitched {
  readonly outages: Outages;
  /** For each of its events, the number of the same event with the ties closed. */
  readonly eventOf: Int32Array;
}

/** The failures worst first, with an exposure that includes the wait for ties. */
export function rankWithTies(outages: Outages, run: Run): Omit<Audit, 'notes'> & { open?: Unswitched } {
  const ranked = outages.ranked();
  const { ties, timing } = outages.failureModel;
  if (!ties && !timing) return ranked;
  const open = openTies(outages, run);
  const transfers = ties && rankTransfers(outages, open);
  return { ...ranked, exposure: ranked.exposure + (transfers?.exposure ?? 0), transfers, open };
}

function openTies(closed: Outages, run: Run): Unswitched {
  const { graph, failureModel: model } = closed;
  const { ties, segments } = model;
  const events = closed.weight.length;
  if (!ties?.includes(1)) return { outages: closed, eventOf: numbersBelow(events) };
  const kept = listWhere(ties.length, (link) => !ties[link]);
  const linkRate = new Float64Array(kept.length);
  const placeOf = new Int32Array(ties.length).fill(-1);
  for (let at = 0; at < kept.length; at++) [linkRate[at], placeOf[kept[at]]] = [model.linkRate[kept[at]], at];
  const open: FailureModel = {
    ...model,
    linkRate,
    groups: model.groups.map((group) => ({
      ...group,
      ...takingLinks(mapped(group.links, placeOf).filter((link) => link >= 0)),
    })),
    segments: segments && { ...segments, ofLink: mapped(kept, segments.ofLink) },
    timing: undefined,
  };
  return {
    outages: new Outages(
      without(graph, (link) => ties[link] === 1),
      open,
      run,
    ),
    eventOf: listWhere(events, (event) => event < graph.vertices || !ties[event - graph.vertices]),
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
function rankTransfers(closed: Outages, { outages, eventOf }: Unswitched): Transfers {
  const { graph, failureModel: model } = closed;
  const { timing, scale } = model;
  const restored = (at: number): number => (outages.weight[at] - closed.weight[eventOf[at]]) / scale;
  const rate = (at: number): number => closed.frequencyOf(eventOf[at]);
  const exposure = (at: number): number => (timing?.switching?.[eventOf[at]] ?? 0) * restored(at);
  const found = listWhere(eventOf.length, (at) => rate(at) * restored(at) > 0);
  const harms = new Float64Array(found).map((at) =>
    timing?.switching ? exposure(at) : rate(at) * restored(at),
  );
  const order = descending(harms);
  return {
    count: found.length,
    affordable: Math.ceil(MOST_STEPS / (graph.vertices + graph.source.length)),
    exposure: found.reduce((sum, at) => sum + exposure(at), 0),
    at(rank) {
      const at = found[order[rank]];
      const event = eventAt(model, eventOf[at]);
      return {
        event,
        weight: restored(at),
        rate: rate(at),
        exposure: exposure(at),
        unswitched: outages.at(at),
        ties: () => findTiesToClose(closed, event, outages.cutOffBy(at)),
      };
    },
  };
}

/**
 * Ties that bring back all that can be, and close no ring. O(n + m).
 * @param waiting the sites that the event cuts off with the ties open
 */
function findTiesToClose(closed: Outages, event: Event, waiting: Iterable<number>): number[] {
  const { vertices, source, target } = closed.graph;
  const { sites, fails } = strikeOf([event]);
  const isDown = marked(vertices, sites);
  const isWaiting = marked(vertices, waiting);
  // All other sites that stand are fed, or apart, and no tie leads to those that are apart.
  const fed = vertices;
  const nodeOf = (v: number): number => (isWaiting[v] ? v : fed);
  const [inUse, open]: number[][] = [[], []];
  for (let link = 0; link < source.length; link++) {
    const [u, v] = [source[link], target[link]];
    if ((isWaiting[u] || isWaiting[v]) && !isDown[u] && !isDown[v] && !fails(u, v, link))
      (closed.failureModel.ties?.[link] ? open : inUse).push(link);
  }
  const sets = new UnionFind(vertices + 1);
  const join = (link: number): boolean => sets.union(nodeOf(source[link]), nodeOf(target[link]));
  inUse.forEach(join);
  return open.filter(join).filter((link) => sets.find(nodeOf(source[link])) === sets.find(fed));
}
