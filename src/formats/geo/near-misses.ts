/** The gaps that a hand leaves when it draws lines that are meant to meet. */
import { nearerThan, SegmentTree } from '../../geometry/segment-tree.js';
import { listWhere, numbersBelow } from '../../model/graph.js';
import type { NearMiss } from '../../model/network.js';
import { UnionFind } from '../../structures/union-find.js';
import { joinMessages, listMessages, option, present, say, type Message } from '../../text/message.js';
import { counted, formatted, listed as inWords, quoted } from '../../text/words.js';
import { gapTo, PiecesBuilder, positionOfEnd, vertexAt, type Pieces } from './routes.js';
import { CROWD, isOverworked, Role, segmentsOf, type Drawing } from './snap.js';

/** A gap is small up to this share of a usual line, but at any scale from the one length to the other. */
const SMALL = { share: 0.1, leastMetres: 25, mostMetres: 1000 };

export interface NearMisses {
  readonly misses: readonly NearMiss[];
  /** Whether every vertex was looked at. */
  readonly complete: boolean;
}

/**
 * A near miss is a small gap from a dead end, or a point without lines, to another line. A junction has one
 * only if it touches the line, or if the line is in another component.
 * @param canMeet whether a wider reach would join two vertices
 */
export function findNearMisses(
  drawing: Drawing,
  roles: Uint8Array,
  canMeet: (u: number, v: number) => boolean,
  split: boolean,
): NearMisses {
  const { lines, positions, metric, snap } = drawing;
  const { source, target, routes } = lines;
  const { tree, lineOf, vertices, pointOn } = segmentsOf(drawing);
  const { degree, radius, components, mayMiss } = surroundingsOf(drawing);
  const misses: NearMiss[] = [];
  const reached = new Uint8Array(roles.length);
  for (const vertex of vertices) {
    if (roles[vertex] === Role.Fixed || reached[vertex]) continue;
    if (isOverworked(tree)) return { misses, complete: false };
    const [x, y] = [positions.x[vertex], positions.y[vertex]];
    let [segment, gap, along] = [-1, 0, 0];
    let within = components.sizeOf(vertex) === roles.length && degree[vertex] > 1 ? snap : radius[vertex];
    tree.search(x, y, within, (found, distance, at) => {
      const [u, v] = [source[lineOf[found]], target[lineOf[found]]];
      if (u === vertex || v === vertex) return within;
      const counts =
        (distance <= snap && !split) || degree[vertex] < 2 || components.find(u) !== components.find(vertex);
      if (counts) [segment, gap, along, within] = [found, distance, at, nearerThan(distance)];
      return within;
    });
    if (segment < 0) continue;
    const first = 2 * lineOf[segment];
    const gaps = [first, first + 1].map((end) => gapTo(routes, end, x, y, metric));
    const end = first + Number(gaps[1] < gaps[0]);
    const other = vertexAt(lines, end);
    const toEnd = gaps[end - first];
    if (canMeet(vertex, other) && mayMiss(vertex, other) && toEnd <= Math.max(snap, 2 * gap)) {
      const at = positionOfEnd(routes, end);
      const toVertex = metric.distance(x, y, positions.x[other], positions.y[other]);
      misses.push({
        vertex,
        x: routes.x[at],
        y: routes.y[at],
        gap: Math.max(toEnd, toVertex),
        onMiddle: false,
      });
      reached[other] = 1;
    } else if ((gap > snap || !split) && (roles[vertex] === Role.Point || toEnd > Math.max(snap, gap))) {
      const [east, north] = pointOn(segment, along);
      misses.push({ vertex, x: east, y: north, gap, onMiddle: true });
    }
  }
  return { misses, complete: true };
}

/**
 * Joins the near misses within reach between a vertex that lines name and another vertex. The two become one, unless
 * the file lists both as sites. Then a line is drawn on from the one to the other.
 */
export function closeGaps(
  drawing: Drawing,
  roles: Uint8Array,
  named: Uint8Array,
  listed: readonly boolean[],
): Pieces {
  const { lines, positions, metric, snap, unit } = drawing;
  const { source, target, routes } = lines;
  const { mayMiss, lineAt } = surroundingsOf(drawing);
  const vertices = listWhere(roles.length, (vertex) => roles[vertex] !== Role.Fixed);
  const [xOf, yOf] = [positions.x, positions.y].map((axis) => (item: number) => axis[vertices[item]]);
  const tree = SegmentTree.ofPoints(vertices.length, xOf, yOf, metric);
  const met = new UnionFind(roles.length);
  /** For the root of each set, the vertex that stays: a listed one, else the earliest. */
  const leader = numbersBelow(roles.length);
  const extensions: number[][] = [];
  let gaps = 0;
  vertices.forEach((u, item) => {
    if (!named[u] || lineAt[u] < 0) return;
    let patience = isOverworked(tree) ? CROWD : Infinity;
    tree.search(xOf(item), yOf(item), snap, (found) => {
      const v = vertices[found];
      const [a, b] = [leader[met.find(u)], leader[met.find(v)]];
      if (mayMiss(u, v) && met.union(u, v)) {
        gaps++;
        leader[met.find(u)] = listed[a] ? a : listed[b] ? b : Math.min(a, b);
        if (listed[a] && listed[b]) extensions.push([lineAt[u], listed[u] ? u : a, listed[v] ? v : b]);
      }
      return --patience > 0 ? snap : -1;
    });
  });
  const into = (vertex: number): number => (listed[vertex] ? vertex : leader[met.find(vertex)]);
  const pieces = new PiecesBuilder(routes.x.length);
  source.forEach((u, line) => {
    pieces.routes.copy(routes, routes.start[line], routes.start[line + 1]);
    pieces.close(line, into(u), into(target[line]));
  });
  for (const [line, u, v] of extensions) pieces.close(line, u, v);
  const notes = present([
    gaps > 0 &&
      say`Closed ${counted(gaps, 'gap')} of up to ${snap}${unit} at named ends, as ${option('snap')} asks.`,
    extensions.length > 0 &&
      `That takes ${counted(extensions.length, 'further link')}, since two sites never become one.`,
  ]);
  return { ...pieces.build(), notes };
}

/** A vertex looks no further than halfway along its own lines, or a short stub would miss the line that it hangs on. */
function surroundingsOf({ lines, positions, metric, snap }: Drawing): {
  degree: Int32Array;
  radius: Float64Array;
  components: UnionFind;
  /** One of each vertex's lines, or −1. */
  lineAt: Int32Array;
  /** Whether a small gap from one vertex to another would be a near miss. */
  mayMiss: (u: number, v: number) => boolean;
} {
  const { x, y } = positions;
  const lengths = Float64Array.from(lines.source, (u, line) => {
    const v = lines.target[line];
    return metric.distance(x[u], y[u], x[v], y[v]) || 0;
  });
  const usual = lengths.slice().sort()[lengths.length >> 1];
  const small = Math.max(2 * snap, SMALL.leastMetres, Math.min(SMALL.mostMetres, SMALL.share * usual));
  const degree = new Int32Array(x.length);
  const radius = new Float64Array(x.length).fill(small);
  const lineAt = new Int32Array(x.length).fill(-1);
  const components = new UnionFind(x.length);
  for (let end = 0; end < 2 * lengths.length; end++) {
    const [vertex, other] = [vertexAt(lines, end), vertexAt(lines, end ^ 1)];
    if (vertex === other) continue;
    degree[vertex]++;
    lineAt[vertex] = end >> 1;
    radius[vertex] = Math.min(radius[vertex], Math.max(snap, lengths[end >> 1] / 2));
    components.union(vertex, other);
  }
  const mayMiss = (u: number, v: number): boolean =>
    components.find(u) !== components.find(v) ||
    (degree[u] < 2 && lines.source[lineAt[u]] !== v && lines.target[lineAt[u]] !== v);
  return { degree, radius, components, lineAt, mayMiss };
}

export function nearMissNote(
  { misses, complete }: NearMisses,
  { snap, unit }: Drawing,
  nameOf: (vertex: number) => string,
): Message[] {
  if (misses.length === 0) return complete ? [] : ['The lines overlap too much to look for all near misses.'];
  const remedy = (split: Message, helps: (miss: NearMiss) => boolean): Message[] => {
    const chosen = misses.filter(helps);
    if (chosen.length === 0) return [];
    const gaps = Float64Array.from(chosen, ({ gap }) => gap).sort();
    const [half, all] = [gaps[(gaps.length - 1) >> 1], gaps[gaps.length - 1]].map(roundedUp);
    const flags = joinMessages([(gaps[0] > snap || !split) && option('snap', Math.max(all, snap)), split]);
    const aside = gaps[0] > snap && gaps.length > 3 && half < all ? ` (half of them at ${half})` : '';
    return [say`${formatted(chosen.length)} by ${flags}${aside}`];
  };
  const remedies = [
    ...remedy('', ({ onMiddle }) => !onMiddle),
    ...remedy(option('split'), ({ onMiddle, gap }) => onMiddle && gap <= snap),
    ...remedy(option('split'), ({ onMiddle, gap }) => onMiddle && gap > snap),
  ];
  const places = inWords(
    misses,
    ({ vertex, gap }) => `${quoted(nameOf(vertex))} (${formatted(gap, gap < 10 ? 1 : 0)}${unit})`,
    3,
  );
  return [
    say`Found ${complete ? '' : 'at least '}${counted(misses.length, 'near miss', 'near misses')}, where an end or a point is close to a line that it does not join: ${places}. To join them: ${listMessages(remedies)}. A picture marks them.`,
  ];
}

/** To two digits, and safely above. */
function roundedUp(gap: number): number {
  const unit = 10 ** (Math.floor(Math.log10(gap || 1)) - 1);
  return Number((Math.ceil((gap * 1.001) / unit) * unit).toPrecision(2));
}
