/** The points of a TSPLIB file (Reinelt 1991), as sites without links. */
import type { Network } from '../model/network.js';
import { NetworkBuilder } from '../network/builder.js';
import { quoted } from '../text/words.js';
import { LF, miscount, Scanner } from './scanner.js';
import type { Source } from './source.js';

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  const header = new Map<string, string>();
  while (!header.has('NODE_COORD_SECTION')) {
    if (!scanner.nextContent(LF))
      scanner.fail('found no "NODE_COORD_SECTION"; only those files of TSPLIB are read that have points');
    const [key, ...value] = scanner.rest().split(':');
    header.set(key.trim().toUpperCase(), value.join(':').trim());
  }
  const metric = header.get('EDGE_WEIGHT_TYPE')?.toUpperCase() ?? 'EUC_2D';
  if (/3D|XRAY/.test(metric)) scanner.fail(`the points of ${quoted(metric)} do not lie in a plane`);
  const points: number[][] = [];
  for (; scanner.nextContent(LF); scanner.nextLine()) {
    const id = scanner.word();
    if (/^(EOF|\w+_SECTION)/i.test(id)) break;
    if (!/^\d+$/.test(id)) scanner.unexpected('a point such as "1 565 575"', id);
    if (builder.ids.intern(id) < points.length) scanner.fail(`the point ${id} is listed twice`);
    points.push([scanner.number('a coordinate'), scanner.number('a coordinate')]);
  }
  const promised = Number(header.get('DIMENSION') ?? points.length);
  if (promised !== points.length) scanner.fail(miscount('points', promised, points.length));
  builder.notes.push(
    metric === 'GEO'
      ? 'Lengths are great-circle kilometres. TSPLIB takes another radius, and rounds each.'
      : `Lengths are Euclidean, and not rounded. Those of TSPLIB's ${quoted(metric)} differ.`,
  );
  const [first, second] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const coordinates =
    metric === 'GEO'
      ? { kind: 'geographic' as const, x: second.map(inDegrees), y: first.map(inDegrees) }
      : { kind: 'planar' as const, x: first, y: second };
  return [{ ...builder.build(), name: header.get('NAME'), coordinates }];
}

/** `38.24` is 38 degrees and 24 minutes. */
function inDegrees(value: number): number {
  return Math.trunc(value) + ((value % 1) * 100) / 60;
}
