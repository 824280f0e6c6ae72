/** Sites whose coordinates are valid numbers, and yet unlikely to be right. */
import { Sites } from '../geometry/points.js';
import type { Coordinates, Network } from '../model/network.js';
import { formatted, listed, quoted } from '../text/words.js';

/** A site is far off when its shortest link, and its way to the middle, are so many times the usual. */
const FAR = { fromNeighbours: 10, fromMiddle: 5 };
/** A site looks swapped when swapping brings it so many times closer to a neighbour. */
const CLOSER = 5;

/** The lower median of a sample of the finite values. */
export function medianOf(values: Float64Array, admits: (value: number) => boolean = Number.isFinite): number {
  const sample: number[] = [];
  const stride = Math.ceil(values.length / 2000);
  for (let at = 0; at < values.length; at += stride) if (admits(values[at])) sample.push(values[at]);
  return sample.sort((a, b) => a - b)[(sample.length - 1) >> 1] ?? NaN;
}

const isPositive = (value: number): boolean => value > 0 && value < Infinity;

/** Names the sites that lie far from all their neighbours, at 0,0, or where swapping would mend that. O(n + m). */
export function outlierNotes(
  { ids, records }: Pick<Network, 'ids' | 'records'>,
  coordinates: Coordinates,
): string[] {
  const { kind, x, y } = coordinates;
  if (kind === 'drawing') return [];
  const geographic = kind === 'geographic';
  const sites = new Sites(coordinates);
  const nearest = new Int32Array(ids.count).fill(-1);
  const chords = new Float64Array(ids.count).fill(Infinity);
  const offer = (u: number, v: number, chord: number): void => {
    // Two sites with the same wrong position do not vouch for each other.
    if (!(chord > 0 && chord < chords[u])) return;
    chords[u] = chord;
    nearest[u] = v;
  };
  for (let record = 0; record < records.source.length; record++) {
    const [u, v] = [records.source[record], records.target[record]];
    const chord = Math.sqrt(sites.squaredChord(u, v));
    offer(u, v, chord);
    offer(v, u, chord);
  }
  const between = (x1: number, y1: number, x2: number, y2: number): number =>
    new Sites({ kind, x: Float64Array.of(x1, x2), y: Float64Array.of(y1, y2) }).distance(0, 1);
  const { points } = sites;
  const middle = [0, 1, 2].map((axis) => medianOf(x.map((_, v) => points[3 * v + axis])));
  const radii = x.map((_, v) =>
    Math.sqrt(
      (points[3 * v] - middle[0]) ** 2 +
        (points[3 * v + 1] - middle[1]) ** 2 +
        (points[3 * v + 2] - middle[2]) ** 2,
    ),
  );
  const [usualChord, usualRadius] = [chords, radii].map((values) => medianOf(values, isPositive));

  const found: { vertex: number; reason: string }[] = [];
  for (let v = 0; v < ids.count; v++) {
    const near = nearest[v];
    const isRemote = radii[v] > FAR.fromMiddle * usualRadius;
    if (geographic && x[v] === 0 && y[v] === 0) found.push({ vertex: v, reason: 'at 0,0' });
    else if (near < 0 || chords[v] <= CLOSER * usualChord || radii[v] <= radii[near]) continue;
    else if (
      geographic &&
      Math.abs(x[v]) <= 90 &&
      CLOSER * between(y[v], x[v], x[near], y[near]) < sites.distance(v, near)
    )
      found.push({ vertex: v, reason: 'its longitude and latitude look swapped' });
    else if (isRemote && chords[v] > FAR.fromNeighbours * usualChord)
      found.push({
        vertex: v,
        reason: `${formatted(sites.distance(v, near))}${geographic ? ' km' : ''} from the nearest`,
      });
  }
  if (found.length === 0) return [];
  const named = listed(found, ({ vertex, reason }) => `${quoted(ids.at(vertex))} (${reason})`, 20);
  return [
    `${found.length === 1 ? 'This site lies far from all its' : 'These sites lie far from all their'} neighbours: ${named}. Wrong coordinates give wrong lengths and costs; leave them empty to have a site placed among its neighbours.`,
  ];
}
