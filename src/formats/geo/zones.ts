/** The polygons of a map as risk groups, in the coordinates of the network that they are for. */
import { boxOf } from '../../geometry/great-circles.js';
import { InputError } from '../../model/errors.js';
import type { Risk } from '../../model/instance.js';
import type { Network } from '../../model/network.js';
import { numberOf, positionOf } from '../../network/attributes.js';
import { columnMeaning } from '../../network/names.js';
import { option, say, type Message } from '../../text/message.js';
import { counted, formatted, quoted } from '../../text/words.js';
import { withoutSheetChoice } from '../source.js';
import { resolveSystem, type System } from './crs.js';
import { positionsOf } from '../../geometry/routes.js';
import { type Layer, type Path } from './layer.js';
import { idIn, namesOf } from './properties.js';

interface Options {
  readonly file?: string;
  readonly network?: Network;
  readonly crs?: string;
  readonly rate?: string;
}

/** A feature's group is its `group`, its name or its id; else it is numbered. */
export async function zonesIn(
  layers: readonly Layer[],
  options: Options,
): Promise<{ risks: Risk[]; notes: Message[] }> {
  const { file } = options;
  const risks: Risk[] = [];
  const notes = layers.flatMap(({ notes = [] }) => withoutSheetChoice(notes));
  let [count, others] = [0, 0];
  for (const layer of layers) {
    const features = layer.features.filter(({ shape }) => shape.polygons.some((rings) => rings.length > 0));
    others += layer.features.length - features.length;
    if (features.length === 0) continue;
    const { toDegrees, note } = await systemFor(
      'polygons',
      features.flatMap(({ shape }) => shape.polygons.flat(2)),
      layer,
      options,
    );
    if (note) notes.push(note);
    const names = namesOf(features, file);
    const keys = (['group', 'label', 'id'] as const).map((meaning) => names[columnMeaning(names, meaning)]);
    const rated = options.rate === undefined ? undefined : names[positionOf(names, options.rate)];
    for (const { properties, shape, line } of features) {
      const group =
        keys.map((key) => key && idIn(properties[key])).find(Boolean) ?? `zone ${formatted(count + 1)}`;
      count++;
      const given = rated === undefined ? undefined : idIn(properties[rated]);
      const rate = given === undefined ? undefined : numberOf(given);
      if (rate !== undefined && !(rate >= 0 && rate < Infinity))
        throw new InputError(
          `the rate of ${quoted(group)} must be a number from 0 up, not ${quoted(given)}`,
          { file, line },
        );
      for (const rings of shape.polygons.filter(({ length }) => length > 0)) {
        if (rings.some(({ length }) => length < 6))
          throw new InputError(`a ring of the polygon ${quoted(group)} has fewer than three positions`, {
            file,
            line,
          });
        const polygon = rings.map((ring) => positionsOf(ring).map(([x, y]) => toDegrees?.(x, y) ?? [x, y]));
        risks.push({ group, polygon, ...(rate !== undefined && { rate }) });
      }
    }
  }
  if (count === 0)
    throw new InputError('found no polygons; to make zones of lines or points, buffer them in a GIS', {
      file,
    });
  if (others > 0) notes.push(`Left out ${counted(others, 'feature')} without a polygon.`);
  return {
    risks,
    notes: [...new Set(notes)].map((note) => (file === undefined ? note : say`${file}: ${note}`)),
  };
}

/** A zone in the wrong system would touch nothing, and the network would pass for safe. */
export async function systemFor(
  noun: 'polygons' | 'ways',
  positions: Path,
  layer: Layer,
  { network, crs, file }: Options,
): Promise<Pick<System, 'toDegrees' | 'note'>> {
  const box = boxOf(positions);
  const [x, y] = [0, 1].map((axis) =>
    Float64Array.of((box[axis] + box[axis + 2]) / 2, box[axis], box[axis + 2]),
  );
  // --crs is the network's. It serves a file that says nothing, and GeoJSON that is plainly not in degrees.
  const system = await resolveSystem(
    { x, y },
    layer,
    layer.crs === undefined || layer.crs === 'WGS 84' ? crs : undefined,
  );
  const coordinates = network?.coordinates;
  if (coordinates?.kind !== 'planar') {
    if (!coordinates || coordinates.kind === 'drawing' || system.kind === 'geographic') return system;
    throw new InputError(
      `the network is in longitude and latitude, and the ${noun}' coordinate system is not known; save them in WGS 84`,
      { file },
    );
  }
  const isApart = [coordinates.x, coordinates.y].some(
    (values, axis) =>
      !values.some((value) => value >= box[axis]) || !values.some((value) => value <= box[axis + 2]),
  );
  if (system.kind !== 'geographic' || layer.crs === undefined) return {};
  if (!isApart)
    return {
      note: `The network's coordinates are planar, so the ${noun} are taken to be in the same plane.`,
    };
  throw new InputError(
    say`the ${noun} lie apart from the network, whose coordinates are planar; name its system with ${option('crs')}, or give ${option('crs', 'planar')} if they share it`,
    { file },
  );
}
