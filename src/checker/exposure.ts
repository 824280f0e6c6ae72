/**
 * The exposure of a network, and what each link of a plan removes, from the definitions (see `FailureModel`). Each
 * event has its pieces; the plan's links join them in their order, and a piece is saved by the link that first
 * connects it to the main piece. One depth-first search (Hopcroft and Tarjan) gives the pieces that single
 * links and sites leave, and an event looks only at the links that can matter to it.
 */
import type { FailureModel, RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { Clusters } from './clusters.js';
import { countBelow } from './count-below.js';
import { DepthFirst, FED, type Range } from './depth-first.js';
import { forEachRemains, type Piece, type Remains } from './group-remains.js';

export interface Exposure {
  readonly before: number;
  readonly after: number;
  readonly gains: Float64Array;
}

/** One event in one component that it strikes. */
interface Event {
  readonly rate: number;
  readonly pieces: readonly Piece[];
  /** An index into `pieces`; elsewhere `FED`, or a further number for each piece; undefined if it is down. */
  pieceOf(site: number): number | undefined;
  /** The plan's links that survive it and may help, given which pieces are cut off. */
  links(cutOff: readonly number[]): number[];
}

export function measureExposure(
  network: Graph,
  failureModel: FailureModel,
  added: Graph,
  run: Run,
): Exposure {
  const search = new DepthFirst(network, failureModel, run);
  const gains = new Float64Array(added.source.length);
  const total = { before: 0, after: 0 };
  const count = ({ rate, pieces, pieceOf, links }: Event): void => {
    const heaviest = pieces.reduce(
      (a, b) => ((b.weight - a.weight || a.lowest - b.lowest) > 0 ? b : a),
      pieces[0],
    );
    const isMain = pieces.map((piece) => (failureModel.sources ? piece.hasSource : piece === heaviest));
    const cutOff = [...pieces.keys()].filter((piece) => !isMain[piece]);
    if (cutOff.length === 0) return;
    const joining = links(cutOff).flatMap((link) => {
      const [a, b] = [pieceOf(added.source[link]), pieceOf(added.target[link])];
      return a === undefined || b === undefined ? [] : [{ link, a, b }];
    });

    // Cluster 0 is the main piece.
    const numbers = new Map(cutOff.map((piece, index) => [piece, index + 1]));
    const numberOf = (piece: number): number =>
      piece === FED || isMain[piece] ? 0 : (numbers.get(piece) ?? numbers.set(piece, numbers.size + 1).size);
    const clusters = new Clusters(1 + cutOff.length + 2 * joining.length);
    const { label } = clusters;
    const loss = Float64Array.from(
      label,
      (index) => (rate * (pieces[cutOff[index - 1]]?.weight ?? 0)) / failureModel.scale,
    );
    const own = loss.slice();
    for (const { link, a, b } of joining) {
      const [first, second] = [label[numberOf(a)], label[numberOf(b)]];
      if (first === second) continue;
      if (first === label[0] || second === label[0]) gains[link] += loss[first === label[0] ? second : first];
      clusters.merge(first, second);
      loss[label[first]] = loss[first] + loss[second];
    }
    own.forEach((amount, index) => {
      total.before += amount;
      if (label[index] !== label[0]) total.after += amount;
    });
  };

  const linksFrom = linksByEnd(added, search);
  const { vertices, source } = network;
  for (let done = 0; done < vertices + source.length; done++) {
    if (done % 4096 === 0) run.tick('Checking the exposure', done, vertices + source.length);
    const site = done < vertices ? done : undefined;
    const rate = site === undefined ? failureModel.linkRate[done - vertices] : failureModel.siteRate[site];
    const parts =
      site === undefined ? search.partsWithoutLink(done - vertices) : search.partsWithoutSite(site);
    if (rate === 0 || parts.length === 0) continue;
    const ranges = parts
      .flatMap((part, piece) => part.map((range) => ({ ...range, piece })))
      .sort((a, b) => a.first - b.first);
    count({
      rate,
      pieces: parts.map((part) => search.pieceOf(part)),
      pieceOf(v) {
        const range = ranges[countBelow(ranges.length, (at) => ranges[at].first <= search.place[v]) - 1];
        if (v === site) return undefined;
        if (range && search.place[v] < range.end) return range.piece;
        return search.component[v] === FED ? FED : parts.length + search.component[v];
      },
      links: (cutOff) => linksFrom(cutOff.flatMap((piece) => parts[piece])),
    });
  }
  const siteAlone = (v: number): Piece => ({
    weight: failureModel.weight[v],
    lowest: v,
    hasSource: search.isSource[v] === 1,
  });
  forEachRemains(network, source.length, failureModel.groups, siteAlone, run, (group, remains) => {
    for (const event of eventsOf(group, remains, added, search)) count(event);
    for (const v of group.inside ?? []) {
      const loss = search.counts(search.component[v])
        ? (group.rate * failureModel.weight[v]) / failureModel.scale
        : 0;
      total.before += loss;
      total.after += loss;
    }
  });
  return { ...total, gains };
}

/** The exposure until ties are closed. New links are ties too, so no plan changes it. */
export function measureSwitching(network: Graph, model: FailureModel, run: Run): number {
  const { ties, timing: { switching } = {} } = model;
  if (!switching) return 0;
  const { vertices, source } = network;
  const inUse = [...source.keys()].filter((link) => !ties?.[link]);
  const placeOf = new Map(model.groups.length > 0 ? inUse.map((link, at) => [link, at]) : []);
  const open: FailureModel = {
    ...model,
    siteRate: switching.subarray(0, vertices),
    linkRate: Float64Array.from(inUse, (link) => switching[vertices + link]),
    groups: model.groups.map((group, at) => ({
      ...group,
      rate: switching[vertices + source.length + at],
      links: Int32Array.from(Array.from(group.links).flatMap((link) => placeOf.get(link) ?? [])),
      has: (u, v, link = -1) => group.has(u, v, inUse[link]),
    })),
  };
  const pick = (links: readonly number[]): Graph => ({
    vertices,
    source: Int32Array.from(links, (link) => source[link]),
    target: Int32Array.from(links, (link) => network.target[link]),
    capacity: new Float64Array(links.length).fill(1),
  });
  return measureExposure(pick(inUse), open, pick([]), run).before;
}

/** Lists, in the plan's order, the links with an end in some ranges and those between two components. */
function linksByEnd(
  { source, target }: Graph,
  { place, component }: DepthFirst,
): (ranges: Range[]) => number[] {
  const ends = [source, target].flatMap((side) => Array.from(side, (v, link) => ({ link, place: place[v] })));
  ends.sort((a, b) => a.place - b.place);
  const between = [...source.keys()].filter((link) => component[source[link]] !== component[target[link]]);
  const from = (first: number): number => countBelow(ends.length, (at) => ends[at].place < first);
  return (ranges) => {
    const inside = ranges.flatMap(({ first, end }) =>
      ends.slice(from(first), from(end)).map(({ link }) => link),
    );
    return [...new Set([...between, ...inside])].sort((a, b) => a - b);
  };
}

function eventsOf(
  group: RiskGroup,
  { ends, headOf, pieceAt }: Remains,
  added: Graph,
  search: DepthFirst,
): Event[] {
  const down = new Set(group.sites);
  const headsIn = new Map<number, Map<number, number>>();
  for (const v of ends) {
    if (down.has(v) || !search.counts(search.component[v])) continue;
    const heads = headsIn.get(search.component[v]) ?? new Map<number, number>();
    headsIn.set(search.component[v], heads.set(headOf(v), heads.get(headOf(v)) ?? heads.size));
  }
  return Array.from(headsIn, ([component, heads]) => ({
    rate: group.rate,
    pieces: Array.from(heads.keys(), pieceAt),
    pieceOf(v) {
      if (down.has(v)) return undefined;
      const isFed = component === FED && pieceAt(headOf(v)).hasSource;
      return heads.get(headOf(v)) ?? (isFed ? FED : heads.size + headOf(v));
    },
    links: () =>
      [...added.source.keys()].filter(
        (link) => !group.has(added.source[link], added.target[link], undefined, link),
      ),
  }));
}
