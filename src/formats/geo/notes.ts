/** What the reader of a map tells of how it joined the lines. */
import { listWhere } from '../../model/graph.js';
import type { IdTable } from '../../network/ids.js';
import { option, say, type Message } from '../../text/message.js';
import { counted, formatted, quoted, quotedList } from '../../text/words.js';
import { gapTo, vertexAt } from './routes.js';
import { Role, type Drawing } from './snap.js';

export function snapNote(
  { lines: { source, target }, snap, unit }: Drawing,
  isAsked: boolean,
  nameOf: (line: number) => unknown,
): Message[] {
  const open = listWhere(source.length, (line) => source[line] < 0 || target[line] < 0);
  if (open.length === 0) return [];
  const rule = say`where they lie within ${snap}${unit} of each other or of a point (${option('snap')}). Lines that cross are not joined.`;
  if (isAsked) return [say`As ${option('join', 'place')} asks, the ends meet ${rule}`];
  if (source.every((u, line) => u < 0 && target[line] < 0))
    return [say`The lines name no ends, so their ends meet ${rule}`];
  const [lines, name] = [open.length, nameOf(open[0])];
  const example = name === undefined ? '' : `, such as ${quoted(name)},`;
  return [
    say`${counted(lines, 'line')}${example} ${lines === 1 ? 'leaves' : 'leave'} an end unnamed. Such ends meet ${rule}`,
  ];
}

/** Names hold, but their owner will want to know where the drawing disagrees: at a listed site, only if plainly. */
export function strayNote(
  { lines, positions: { x, y }, metric, snap, unit }: Drawing,
  listed: readonly boolean[],
  nameOf: (vertex: number) => string,
): Message[] {
  const worst = { count: 0, gap: 0, vertex: 0, isPlain: false };
  for (let end = 0; end < 2 * lines.source.length; end++) {
    const vertex = vertexAt(lines, end);
    if (vertex < 0) continue;
    const gap = gapTo(lines.routes, end, x[vertex], y[vertex], metric);
    if (!(gap > snap)) continue;
    worst.count++;
    worst.isPlain ||=
      !listed[vertex] || 10 * gap > gapTo(lines.routes, end ^ 1, x[vertex], y[vertex], metric);
    if (gap > worst.gap) Object.assign(worst, { gap, vertex });
  }
  if (!worst.isPlain) return [];
  return [
    `The lines are joined by the names of their ends, though ${counted(worst.count, 'end is', 'ends are')} drawn more than ${snap}${unit} from the site named: up to ${formatted(Math.ceil(worst.gap))}${unit}, at ${quoted(nameOf(worst.vertex))}.`,
  ];
}

export function loneNote(roles: Uint8Array, ids: IdTable): Message[] {
  const lone = [...roles.keys()]
    .filter((vertex) => roles[vertex] === Role.Point)
    .map((vertex) => ids.at(vertex));
  return lone.length > 0
    ? [`Kept ${counted(lone.length, 'point')} that no line ends at: ${quotedList(lone, 4)}.`]
    : [];
}
