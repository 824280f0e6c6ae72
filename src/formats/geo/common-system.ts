import { Metric } from '../../geometry/metric.js';
import { InputError } from '../../model/errors.js';
import type { Network } from '../../model/network.js';
import { joinMessages, option, say } from '../../text/message.js';
import type { ReadOptions } from '../source.js';
import { resolveSystem, type System } from './crs.js';
import type { Layer, Path } from './layer.js';

/** A layer, with the way from its coordinates to those that all layers share. */
export interface PlacedLayer extends Layer {
  readonly placed: (path: Path) => Path;
  /** For its own coordinates. */
  readonly metric: Metric;
}

/** Layers in one system meet in its own plane, where their segments are straight. Others meet in degrees. */
export async function commonSystem(
  layers: readonly Layer[],
  { crs, file }: ReadOptions,
  known?: Network,
): Promise<{ system: System; placed: PlacedLayer[] }> {
  const systems = await Promise.all(layers.map((layer) => resolveSystem(extentOf(layer), layer, crs)));
  const [first] = systems;
  if (systems.some(({ kind }) => kind !== first.kind)) {
    const planar = layers[systems.findIndex(({ kind }) => kind !== 'geographic')];
    throw new InputError(
      say`its coordinate system is not known, and that of other layers is; name it with ${option('crs')}`,
      { file: planar.file ?? file },
    );
  }
  const areAlike = systems.every(
    ({ metric }, at) => layers[at].crs === layers[0].crs && metric.inDegrees === first.metric.inDegrees,
  );
  const asTheyAre = first.kind !== 'geographic' || (areAlike && !known?.coordinates);
  const placed = layers.map((layer, at) => {
    const { toDegrees, metric } = systems[at];
    const inDegrees = (path: Path): Path =>
      path.flatMap((x, i) => (i % 2 || !toDegrees ? [] : toDegrees(x, path[i + 1])));
    return { ...layer, metric, placed: asTheyAre || !toDegrees ? (path: Path) => path : inDegrees };
  });
  const notes = new Map(systems.map(({ note }) => [JSON.stringify(note), note]));
  const note = joinMessages([...notes.values()]) || undefined;
  return {
    system: asTheyAre ? { ...first, note } : { kind: first.kind, metric: Metric.DEGREES, note },
    placed,
  };
}

/** The middle and the corners of the box around a layer. */
function extentOf({ features }: Layer): { x: Float64Array; y: Float64Array } {
  const [least, most] = [Float64Array.of(Infinity, Infinity), Float64Array.of(-Infinity, -Infinity)];
  const take = (path: Path): void => {
    for (let at = 0; at < path.length; at++) {
      least[at & 1] = Math.min(least[at & 1], path[at]);
      most[at & 1] = Math.max(most[at & 1], path[at]);
    }
  };
  for (const { shape } of features) {
    shape.points.forEach(take);
    shape.lines.forEach(take);
    shape.polygons.flat().forEach(take);
  }
  const [[west, south], [east, north]] = [least, most];
  const x = Float64Array.from(west <= east ? [(west + east) / 2, west, west, east, east] : []);
  const y = Float64Array.from(west <= east ? [(south + north) / 2, south, north, south, north] : []);
  return { x, y };
}
