/** The gaps that a hand leaves when it draws lines that are meant to meet. */
import { nearerThan } from '../../geometry/segment-tree.js';
import type { NearMiss } from '../../model/network.js';
import { UnionFind } from '../../structures/union-find.js';
import { joinMessages, listMessages, option, say, type Message } from '../../text/message.js';
import { counted, formatted } from '../../text/words.js';
import { gapTo, positionOfEnd, vertexAt } from './routes.js';
import { Role, segmentsOf, type Drawing } from './snap.js';

/** A gap is small up to this share of a usual line, but at any scale from the one length to the other. */
const SMALL = { share: 0.1, leastMetres: 25, mostMetres: 1000 };
/** Segments to measure for each there is. Long lines that fan out from one place would take quadratic time. */
const WORK = 300;

export interface NearMisses {
  readonly misses: readonly NearMiss[];
  /** Whether every vertex was looked at. */
  readonly complete: boolean;
}

/**
 * A near miss is a small gap from a dead end, or a point without lines, to another line. A junction has one
 * only if it touches the line, or if the line is in another component. Vertices below `named` are the file's own.
 */
export function findNearMisses(
  drawing: Drawing,
  roles: Uint8Array,
  named: number,
  split: boolean,
): NearMisses {
  const { lines, positions, metric, snap } = drawing;
  const { source, target, routes } = lines;
  const { tree, lineOf, vertices, pointOn } = segmentsOf(drawing);
  const { degree, radius, components } = surroundingsOf(drawing);
  const misses: NearMiss[] = [];
  const reached = new Uint8Array(roles.length);
  for (const vertex of vertices) {
    if (roles[vertex] === Role.Fixed || reached[vertex]) continue;
    if (tree.work > WORK * (routes.x.length + 100_000)) return { misses, complete: false };
    const [x, y] = [positions.x[vertex], positions.y[vertex]];
    let [segment, gap, along] = [-1, 0, 0];
    let within = components.sizeOf(vertex) === roles.length && degree[vertex] > 1 ? snap : radius[vertex];
    tree.search(x, y, within, (found, distance, at) => {
      const [u, v] = [source[lineOf[found]], target[lineOf[found]]];
      if (u === vertex || v === vertex) return within;
      const counts =
        distance <= snap ? !split : degree[vertex] < 2 || components.find(u) !== components.find(vertex);
      if (counts) [segment, gap, along, within] = [found, distance, at, nearerThan(distance)];
      return within;
    });
    if (segment < 0) continue;
    const first = 2 * lineOf[segment];
    const gaps = [first, first + 1].map((end) => gapTo(routes, end, x, y, metric));
    const end = first + Number(gaps[1] < gaps[0]);
    const other = vertexAt(lines, end);
    const canMerge = Math.max(vertex, other) >= named;
    if (canMerge && gap > snap && gaps[end - first] <= 2 * gap) {
      const at = positionOfEnd(routes, end);
      misses.push({ vertex, x: routes.x[at], y: routes.y[at], gap: gaps[end - first], onMiddle: false });
      reached[other] = 1;
    } else if (roles[vertex] === Role.Point || gaps[end - first] > Math.max(snap, gap)) {
      const [east, north] = pointOn(segment, along);
      misses.push({ vertex, x: east, y: north, gap, onMiddle: true });
    }
  }
  return { misses, complete: true };
}

/** A vertex looks no further than halfway along its own lines, or a short stub would miss the line that it hangs on. */
function surroundingsOf({ lines, positions, metric, snap }: Drawing): {
  degree: Int32Array;
  radius: Float64Array;
  components: UnionFind;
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
  const components = new UnionFind(x.length);
  for (let end = 0; end < 2 * lengths.length; end++) {
    const [vertex, other] = [vertexAt(lines, end), vertexAt(lines, end ^ 1)];
    if (vertex === other) continue;
    degree[vertex]++;
    radius[vertex] = Math.min(radius[vertex], Math.max(snap, lengths[end >> 1] / 2));
    components.union(vertex, other);
  }
  return { degree, radius, components };
}

export function nearMissNote({ misses, complete }: NearMisses, snap: number): Message[] {
  if (misses.length === 0) return complete ? [] : ['The lines overlap too much to look for all near misses.'];
  const remedy = (split: Message, helps: (miss: NearMiss) => boolean): Message[] => {
    const chosen = misses.filter(helps);
    if (chosen.length === 0) return [];
    const gaps = Float64Array.from(chosen, ({ gap }) => gap).sort();
    const [half, all] = [gaps[(gaps.length - 1) >> 1], gaps[gaps.length - 1]].map(roundedUp);
    const flags = joinMessages([gaps[0] > snap && option('snap', all), split]);
    const aside = gaps[0] > snap && gaps.length > 3 && half < all ? ` (half of them at ${half})` : '';
    return [say`${formatted(chosen.length)} by ${flags}${aside}`];
  };
  const remedies = [
    ...remedy('', ({ onMiddle }) => !onMiddle),
    ...remedy(option('split'), ({ onMiddle, gap }) => onMiddle && gap <= snap),
    ...remedy(option('split'), ({ onMiddle, gap }) => onMiddle && gap > snap),
  ];
  return [
    say`Found ${complete ? '' : 'at least '}${counted(misses.length, 'near miss', 'near misses')}, where an end or a point is close to a line that it does not join. To join them: ${listMessages(remedies)}. A picture marks them.`,
  ];
}

/** To two digits, and safely above. */
function roundedUp(gap: number): number {
  const unit = 10 ** (Math.floor(Math.log10(gap || 1)) - 1);
  return Number((Math.ceil((gap * 1.001) / unit) * unit).toPrecision(2));
}
