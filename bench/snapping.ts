/** Joining lines whose ends have no names. */
import { readNetwork } from '../src/formats/read.js';
import { Random } from '../src/model/random.js';
import { Table, type BenchOptions } from './measure.js';

const CASES = [
  ['a million segments, snapped', streets, 1_000_000],
  ['a million segments, snapped and split', streets, 1_000_000],
  ['a crowd of 50,000 lines, split', crowd, 50_000],
] as const;

/** A grid of streets about 100 m long, one segment each and in random order, whose ends are up to 0.4 m off. */
function streets(segments: number): { bytes: Uint8Array; vertices: number } {
  const side = Math.ceil(Math.sqrt(segments / 2)) + 1;
  const random = new Random(1);
  const vertices = new Set<number>();
  const end = (vertex: number): string => {
    vertices.add(vertex);
    const offsets = [vertex % side, Math.floor(vertex / side)];
    return `[${offsets.map((steps) => (10 + steps / 1000 + random.below(40) / 1e7).toFixed(7))}]`;
  };
  const features: string[] = [];
  for (let u = 0; features.length < segments; u++) {
    for (const v of (u + 1) % side ? [u + 1, u + side] : [u + side]) {
      const geometry = `{"type":"LineString","coordinates":[${end(u)},${end(v)}]}`;
      const at = random.below(features.length + 1);
      features.push(features[at]);
      features[at] = `{"type":"Feature","properties":{},"geometry":${geometry}}`;
    }
  }
  return {
    bytes: Buffer.from(`{"type":"FeatureCollection","features":[${features}]}`),
    vertices: vertices.size,
  };
}

/** Long lines that fan out from one spot, where as many points lie. */
function crowd(lines: number): { bytes: Uint8Array; vertices: number } {
  const random = new Random(1);
  const near = (x: number, y: number, spread: number): number[] =>
    [x, y].map((value) => value + (spread * random.below(1e9)) / 1e9);
  const geometries = Array.from({ length: lines }, (_, line) => [
    { type: 'Point', coordinates: near(10, 50, 1e-6) },
    { type: 'LineString', coordinates: [near(10, 50, 1e-6), [11 + line / lines, near(0, 50, 1)[1]]] },
  ]);
  return { bytes: Buffer.from(JSON.stringify(geometries.flat())), vertices: 2 * lines };
}

/** Of all threads, since the garbage collector's have a large share here. */
async function processorSeconds(work: () => Promise<void>): Promise<number> {
  globalThis.gc?.();
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

export async function run({ wanted }: BenchOptions): Promise<void> {
  const columns = ['ends', 'at a tenth (s)', 'at full size (s)', 'growth', 'times JSON.parse'];
  const table = new Table('Snapping, from the bytes of GeoJSON to a network, in processor time', columns);
  for (const [name, draw, most] of CASES.filter(([name]) => wanted(name))) {
    const seconds = [];
    let parsing = 0;
    for (const size of [most / 10, most]) {
      const { bytes, vertices } = draw(size);
      parsing = await processorSeconds(async () => void JSON.parse(bytes.toString()));
      seconds.push(
        await processorSeconds(async () => {
          const { ids } = await readNetwork(bytes, { split: name.endsWith('split') });
          if (ids.count !== vertices) throw new Error(`${name}: read ${ids.count} of ${vertices} vertices`);
        }),
      );
    }
    table.row([name, ...seconds, seconds[1] / seconds[0], seconds[1] / parsing]);
  }
}
