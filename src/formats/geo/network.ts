/** From layers to a network: ends come from the properties where they are named, else from where the lines lie. */
import { InputError } from '../../model/errors.js';
import type { Network } from '../../model/network.js';
import { ADDED } from '../../network/attributes.js';
import { outlierNotes } from '../../network/outliers.js';
import { option, say } from '../../text/message.js';
import type { ReadOptions } from '../source.js';
import { Collection } from './collect.js';
import { commonSystem } from './common-system.js';
import { inSystem } from './crs.js';
import { joinLines, type Sketch } from './join.js';
import type { Layer } from './layer.js';
import { copyProperties } from './properties.js';
import { partsOf, reverseLine } from './routes.js';

/** The lines may also name, or end at, the vertices of `known`, which come first in the result. */
export async function networkOfLayers(
  layers: readonly Layer[],
  options: ReadOptions,
  known?: Network,
): Promise<Network> {
  const { system, placed } = await commonSystem(layers, options, known);
  const comparable = known?.coordinates?.kind === system.kind;
  const collection = new Collection(placed, options, comparable ? known : known && { ids: known.ids });
  const { builder, positions, origins, points, areas, described } = collection;
  if (origins.length === 0 && !known && !(options.along && builder.ids.count + points.length > 0)) {
    const advice =
      builder.ids.count + points.length > 0
        ? say`; give the file of lines, and this one with ${option('with')}`
        : '';
    throw new InputError(say`found no lines${advice}`, { file: options.file });
  }
  builder.name = layers[0].name;
  for (const [name, value] of layers[0].attributes ?? []) builder.attributes.set(name, value);
  builder.notes.unshift(...layers.flatMap(({ notes = [] }) => notes));
  const count = known?.ids.count ?? 0;
  const isWritten = origins.length > 0 && origins.every(({ feature }) => ADDED in feature.properties);
  const sketch: Sketch = {
    network: buildRecords(collection),
    positions,
    listed: positions.x.map((_, vertex) => vertex < count || described.has(vertex)),
    known: count,
    points,
    described,
    areas,
    partsOf: (record) => partsOf(origins[record].feature.shape).map(origins[record].layer.placed),
    author: isWritten ? 'netbrace' : undefined,
  };
  const network = inSystem(joinLines(sketch, system, options), system);
  // A site that a drawn line leads to is where it should be, however remote.
  if (collection.lines.routes.x.length > 0 || !network.coordinates) return network;
  return {
    ...network,
    notes: [
      ...network.notes,
      ...outlierNotes(known ? { ...network, records: known.records } : network, network.coordinates),
    ],
  };
}

function buildRecords({ builder, origins, lines, siteAttributes }: Collection): Sketch['network'] {
  const { recordAttributes: columns, nested } = builder;
  if (origins.every(({ layer }) => layer.directed === false)) builder.directed = false;
  origins.forEach(({ layer, feature, ends }) => {
    const row = builder.link(0, 1, layer.file === builder.file ? (feature.line ?? 0) : 0);
    const directed = String(feature.properties.directed).toLowerCase();
    const says = directed === 'true' || directed === 'false';
    if (says) builder.direct(row, directed === 'true');
    copyProperties(feature, layer, { columns, nested, row }, says ? [...ends, 'directed'] : ends);
  });
  const built = builder.build();
  // The builder knows the ends only as 0 and 1. It turns round a record that runs only backwards.
  built.records.source.forEach((isTurned, line) => {
    if (isTurned) reverseLine(lines, line);
  });
  return { ...built, records: { ...built.records, ...lines }, vertexAttributes: siteAttributes.columns };
}
