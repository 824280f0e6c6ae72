/** Links that are drawn on top of others. Two lines on one route are not two paths. */
import { Metric } from '../geometry/metric.js';
import type { Graph } from '../model/graph.js';
import type { Doubt, Network, Routes } from '../model/network.js';
import { Incidence, rowBounds } from '../structures/rows.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { ADDED, numberOf } from './attributes.js';

/** Two lines are on one route while they keep within so many metres, and within this share of their length. */
const NEAR = { metres: 1, share: 0.02 };
/** A search gives up after so many links that take it no further. */
const MOST_COMPARED = 200;

/** A place on a route, which is walked in steps of 1 or −1: the next of its positions, and the one past its last. */
interface Cursor {
  x: number;
  y: number;
  next: number;
  readonly step: number;
  readonly stop: number;
}

/** `record` gives each link's. A plan's links are on no route yet. */
export function doubtOverlaps(
  network: Network,
  graph: Graph,
  record: Int32Array,
  directed: boolean,
): { notes: Message[]; doubts: Doubt[] } {
  const omitted = [...findOverlaps(network, graph, record, directed)].reverse();
  if (omitted.length === 0) return { notes: [], doubts: [] };
  const { ids, records } = network;
  const ends = [records.source, records.target].map((end) => quoted(ids.at(end[omitted[0]])));
  const links = `${counted(omitted.length, 'link')} drawn on top of others`;
  const doubt: Doubt = {
    kind: 'opposite-records',
    assumed: `This counts ${links} as further paths.`,
    otherwise: 'If each route counts once',
    options: { omitted },
  };
  const note = say`Kept ${links}, such as ${ends.join(' – ')}. Remove those that are drawn twice, or they overstate the redundancy. If each is a link of its own, give ${option('repeats', 'parallel')}.`;
  return { notes: [note], doubts: [doubt] };
}

/**
 * The records along whose whole route a path of the other links runs: later copies, and lines over their own pieces.
 * A comparison mostly ends at the first bend, so this takes about O(m) besides the overlaps.
 */
function findOverlaps(network: Network, graph: Graph, record: Int32Array, directed: boolean): Set<number> {
  const { records, coordinates, recordAttributes } = network;
  const { routes } = records;
  const found = new Set<number>();
  if (!routes || coordinates?.kind === 'drawing') return found;
  const { start, x, y } = routes;
  const { source, target } = graph;
  const metric = Metric.of(coordinates);
  const added = recordAttributes.get(ADDED);
  const { first, next } = new Incidence().of(graph);
  const bounds = rowBounds(graph.vertices, [source, target]);
  const degree = (vertex: number): number => bounds[vertex + 1] - bounds[vertex];
  const counts = (row: number): boolean => start[row] < start[row + 1] && !(numberOf(added?.[row]) > 0);
  const leave = (vertex: number, row: number): Cursor => {
    const [from, step, stop] =
      records.source[row] === vertex
        ? [start[row], 1, start[row + 1]]
        : [start[row + 1] - 1, -1, start[row] - 1];
    return { x: x[from], y: y[from], next: from + step, step, stop };
  };
  /** For each vertex, the link whose search last reached it. */
  const reachedBy = new Int32Array(graph.vertices).fill(-1);

  const isCovered = (link: number): boolean => {
    const row = record[link];
    const isTurned = !directed && degree(target[link]) < degree(source[link]);
    const [from, to] = isTurned ? [target[link], source[link]] : [source[link], target[link]];
    const [head, last] = [leave(from, row), leave(to, row)];
    const near = Math.min(NEAR.metres, NEAR.share * metric.distance(head.x, head.y, last.x, last.y));
    const queue = [{ vertex: from, cursor: head }];
    reachedBy[from] = link;
    let left = MOST_COMPARED;
    for (const { vertex, cursor } of queue) {
      for (let end = first[vertex]; end >= 0 && left-- > 0; end = next[end]) {
        const piece = record[end >> 1];
        const far = (end & 1 ? source : target)[end >> 1];
        if (
          piece === row ||
          (directed && end & 1) ||
          reachedBy[far] === link ||
          found.has(piece) ||
          !counts(piece)
        )
          continue;
        const further = { ...cursor };
        if (!follow(routes, further, leave(vertex, piece), metric, near)) continue;
        if (far === to && metric.distance(further.x, further.y, last.x, last.y) <= near) return true;
        reachedBy[far] = link;
        if (metric.distance(further.x, further.y, cursor.x, cursor.y) > near) left = MOST_COMPARED;
        queue.push({ vertex: far, cursor: further });
      }
    }
    return false;
  };
  for (let link = source.length - 1; link >= 0; link--)
    if (counts(record[link]) && isCovered(link)) found.add(record[link]);
  return found;
}

/** Walks both to the end of `piece`, and tells whether they stay together. The nearer bend must lie on the other's way. */
function follow({ x, y }: Routes, route: Cursor, piece: Cursor, metric: Metric, near: number): boolean {
  if (metric.distance(route.x, route.y, piece.x, piece.y) > near) return false;
  while (piece.next !== piece.stop) {
    // A route that has ended stays at its last position.
    const bend = route.next === route.stop ? route.stop - route.step : route.next;
    const eastward = metric.eastward(route.y);
    const ax = metric.step(route.x, x[piece.next]) * eastward;
    const ay = (y[piece.next] - route.y) * metric.northward;
    const bx = metric.step(route.x, x[bend]) * eastward;
    const by = (y[bend] - route.y) * metric.northward;
    const [a, b] = [ax * ax + ay * ay, bx * bx + by * by];
    const isPieceFirst = a <= b || route.next === route.stop;
    const [nearer, further] = isPieceFirst ? [a, b] : [b, a];
    const dot = ax * bx + ay * by;
    const along = Math.min(1, Math.max(0, dot / further || 0));
    if (nearer - 2 * along * dot + along * along * further > near * near) return false;
    const moved = isPieceFirst ? piece : route;
    route.x = x[moved.next];
    route.y = y[moved.next];
    moved.next += moved.step;
  }
  return true;
}
