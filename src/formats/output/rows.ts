/** Which records a written network has, so that reading it back gives the old links and the new, no more. */
import { totalCapacity, type Graph } from '../../model/graph.js';
import type { LinkOptions, Network } from '../../model/network.js';
import type { Settled } from '../../network/links.js';
import { findRepeats } from '../../network/pairs.js';
import { directionOf } from '../../network/repeats.js';
import { present, type Message } from '../../text/message.js';
import { counted } from '../../text/words.js';

/** Up to this many extra rows, each new link has its own. */
const MOST_REPEATED_ROWS = 100_000;

export interface LinkRows {
  readonly directed: boolean;
  readonly source: Int32Array;
  readonly target: Int32Array;
  /** The rows below `old` come from the network, the others from the plan. */
  readonly old: number;
  /** Each row's record in the network, or entry in the plan. */
  readonly origin: Int32Array;
  /** Whether every record has a row, even those that only mention a link again. */
  readonly verbatim: boolean;
  /** Whether a new row stands for all the new links of its pair. */
  readonly bundled: boolean;
  readonly notes: readonly Message[];
}

export function rowsOf(
  network: Network,
  added: Graph,
  { merged, absent, capacity }: Settled,
  options: LinkOptions,
  directed: boolean,
): LinkRows {
  const { records } = network;
  // Arcs that say so can all stay, since any reader knows them for arcs.
  const verbatim = records.directed === true && options.repeats !== 'once';
  const extraRows = totalCapacity(added) - added.source.length;
  const bundled = options.capacity !== undefined || extraRows > MOST_REPEATED_ROWS;
  const room = (directed ? 2 : 1) * records.source.length + added.source.length + (bundled ? 0 : extraRows);
  const [source, target, origin] = [0, 1, 2].map(() => new Int32Array(room));
  let size = 0;
  const push = (u: number, v: number, from: number): void => {
    source[size] = u;
    target[size] = v;
    origin[size++] = from;
  };
  // An arc and an undirected link that oppose each other must not pass for one link listed from both ends.
  const lowerFirst = !directed && typeof records.directed === 'object';
  let left = 0;
  records.source.forEach((u, record) => {
    if (absent[record]) return;
    const v = records.target[record];
    const direction = directed ? directionOf(network, record) : 1;
    if (merged[record] && !verbatim) left++;
    else if (direction < 0 || (lowerFirst && v < u)) push(v, u, record);
    else push(u, v, record);
    if (direction === 0 && !merged[record] && u !== v) push(v, u, record);
  });
  const old = size;
  added.source.forEach((u, entry) => {
    for (let copies = bundled ? 1 : added.capacity[entry]; copies > 0; copies--)
      push(u, added.target[entry], entry);
  });
  const rows = { source: source.subarray(0, size), target: target.subarray(0, size), origin, old };
  if (!directed) alignNewRows(rows, network.ids.count, (record) => !merged[record] && capacity[record] > 0);
  const notes = present([
    left > 0 &&
      `Each link is written once, so ${counted(left, 'record that repeats one is', 'records that repeat one are')} left out.`,
    lowerFirst && 'The network mixes arcs and undirected links, and is written as undirected.',
  ]);
  return { ...rows, directed: directed || verbatim, verbatim, bundled, notes };
}

/** A new link runs the same way as the old ones beside it; otherwise it would be read as their other end. */
function alignNewRows(
  { source, target, origin, old }: Pick<LinkRows, 'source' | 'target' | 'origin' | 'old'>,
  vertices: number,
  isLink: (record: number) => boolean,
): void {
  const { heads, next } = findRepeats(vertices, source, target);
  for (const head of heads) {
    let model = head;
    for (let row = head; row >= 0; row = next[row]) {
      if (row >= old) [source[row], target[row]] = [source[model], target[model]];
      else if (isLink(origin[row])) model = row;
    }
  }
}
