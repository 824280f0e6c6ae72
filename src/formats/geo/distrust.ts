/** The drawing checks the names of ends. Those of the sites that the file lists hold in any case. */
import { option, say, type Message } from '../../text/message.js';
import { formatted, quoted, quotedList } from '../../text/words.js';
import type { Path } from './layer.js';
import {
  fitRoutes,
  gapTo,
  positionOfEnd,
  PiecesBuilder,
  usualLength,
  vertexAt,
  type Pieces,
} from './routes.js';
import type { Drawing } from './snap.js';

/** Two places are far apart beyond this share of a usual line. */
const FAR = 0.2;

/** The names that are drawn at places far apart, each with the metres that at least lie between those. */
function findContradictions(
  { lines, positions, metric, snap }: Drawing,
  listed: readonly boolean[],
): Map<number, number> {
  const far = Math.max(snap, FAR * usualLength(lines, metric));
  const gaps = new Map<number, number>();
  // A false name may turn a line round, and so make its other name look false. Hence either end will do at first.
  for (const eitherEnd of [1, 0]) {
    const [source, target] = [lines.source, lines.target].map((ends) =>
      ends.map((v) => (gaps.has(v) ? -1 : v)),
    );
    const routes = { ...lines.routes, x: lines.routes.x.slice(), y: lines.routes.y.slice() };
    const [trial, x, y] = [{ source, target, routes }, positions.x.slice(), positions.y.slice()];
    fitRoutes(trial, { x, y }, metric);
    for (let end = 0; end < 2 * source.length; end++) {
      const v = vertexAt(trial, end);
      if (v < 0 || listed[v]) continue;
      const gap = Math.min(
        gapTo(routes, end, x[v], y[v], metric),
        gapTo(routes, end ^ eitherEnd, x[v], y[v], metric),
      );
      if (gap > (gaps.get(v) ?? far)) gaps.set(v, gap);
    }
  }
  return gaps;
}

/** The names to give up: those that the drawing contradicts, and all if half of the ends have such a one. */
export function distrustNames(
  drawing: Drawing,
  listed: readonly boolean[],
  nameOf: (vertex: number) => string,
): { isFalse: (vertex: number) => boolean; note: Message } | undefined {
  if (!listed.includes(false)) return undefined;
  const gaps = findContradictions(drawing, listed);
  if (gaps.size === 0) return undefined;
  let lead = 0;
  for (const ends of [drawing.lines.source, drawing.lines.target])
    for (const vertex of ends) if (vertex >= 0) lead += gaps.has(vertex) ? 1 : -1;
  const [worst, gap] = [...gaps].reduce((a, b) => (b[1] > a[1] ? b : a));
  const others = [...gaps.keys()].filter((vertex) => vertex !== worst).map(nameOf);
  const likewise = others.length > 0 ? `, and so it does ${quotedList(others, 3)}` : '';
  return {
    isFalse: (vertex) => (lead >= 0 ? !listed[vertex] : gaps.has(vertex)),
    note: say`The drawing contradicts the name ${quoted(nameOf(worst))}, whose ends lie ${formatted(Math.floor(gap))}${drawing.unit} or more apart${likewise}. So ${lead >= 0 ? 'the lines are' : 'those ends are'} joined by place. If the names are right, give ${option('join', 'names')}.`,
  };
}

/** Takes false names off the ends that are drawn. A line that is left with no name falls into its parts. */
export function openEnds(
  { lines }: Drawing,
  isFalse: (vertex: number) => boolean,
  partsOf?: (line: number) => readonly Path[],
): Pieces {
  const { source, target, routes } = lines;
  const pieces = new PiecesBuilder();
  source.forEach((_, line) => {
    const isDrawn = positionOfEnd(routes, 2 * line) >= 0;
    const [u, v] = [source[line], target[line]].map((end) =>
      isDrawn && end >= 0 && isFalse(end) ? -1 : end,
    );
    if (partsOf && u < 0 && v < 0 && Math.max(source[line], target[line]) >= 0) {
      for (const part of partsOf(line)) pieces.close(line, u, v, part);
    } else {
      pieces.routes.copy(routes, routes.start[line], routes.start[line + 1]);
      pieces.close(line, u, v);
    }
  });
  return pieces.build();
}
