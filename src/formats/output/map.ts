/** A network with its plan as features: a point for each vertex, and a line along its route for each link. */
import { InputError } from '../../model/errors.js';
import { option, say } from '../../text/message.js';
import { quoted } from '../../text/words.js';
import type { Augmented } from './augmented.js';
import { pointOf, type FeatureMap, type FeatureSet } from './features.js';
import { avoiding, type Field } from './fields.js';
import { encodeGeoJson } from './geojson.js';
import { encodeKml } from './kml.js';
import { checkIds } from './xml.js';

export const NO_COORDINATES = say`a map needs coordinates, and the network has none; give them with ${option('nodes')}`;
export const NOT_DEGREES = say`The coordinates are not longitude and latitude, as GeoJSON asks, and are written as they are. If you know their system, give ${option('crs')}.`;

export function writeGeoJson(network: Augmented): Iterable<string> {
  const map = buildFeatureMap(network);
  if (map.kind !== 'geographic') network.notes.push(NOT_DEGREES);
  return encodeGeoJson(map);
}

export function writeKml(network: Augmented): Iterable<string> {
  checkIds(network);
  return encodeKml(buildFeatureMap(network), network.notes);
}

export function buildFeatureMap(network: Augmented): FeatureMap {
  const { ids, labels, coordinates, source, target, old, notes, description } = network;
  if (!coordinates) throw new InputError(say`${NO_COORDINATES}, or write .graphml`);
  for (let vertex = 0; vertex < ids.count; vertex++) {
    if (ids.at(vertex).trim() === '')
      throw new InputError(`a map cannot hold the blank id ${quoted(ids.at(vertex))}; write .json instead`);
  }
  const nameOf = (vertex: number): string => labels?.[vertex] ?? ids.at(vertex);
  const linkFields: Field[] = [
    { name: 'source', at: (row) => ids.at(source[row]) },
    { name: 'target', at: (row) => ids.at(target[row]) },
    { name: 'directed', at: () => network.directed },
    ...avoiding(
      ['source', 'target', 'directed'],
      network.linkFields.filter((field) => !field.isGeometry),
      notes,
    ),
  ];
  const links = (
    from: number,
    to: number,
    further: readonly Field[],
  ): Pick<FeatureSet, 'rows' | 'fields' | 'pathAt' | 'titleAt'> => ({
    rows: to - from,
    fields: [
      ...linkFields.filter(({ name }) => !further.some((field) => field.name === name)),
      ...further,
    ].map((field) => ({ ...field, at: (row) => field.at(from + row) })),
    pathAt: (row) => network.pathAt(from + row),
    titleAt: (row) =>
      `${nameOf(source[from + row])} ${network.directed ? '→' : '–'} ${nameOf(target[from + row])}`,
  });
  const reason: Field = { name: 'netbrace_reason', at: (row) => description?.reasons[network.origin[row]] };
  const ways = description?.ways;
  const along = ways
    ? [{ name: 'netbrace_along', at: (row: number) => ways[network.origin[row]].names || undefined }]
    : [];
  const sites: FeatureSet = {
    name: 'Sites',
    rows: ids.count,
    fields: [
      { name: 'id', at: (vertex) => ids.at(vertex) },
      ...avoiding(['id'], network.vertexFields, notes),
    ],
    pathAt: (vertex) => pointOf(coordinates, vertex),
    titleAt: nameOf,
    colour: '#ffffff',
    width: 1,
  };
  return {
    name: network.name,
    kind: coordinates.kind,
    fields: network.graphFields,
    // Bright enough for a satellite's picture.
    sets: [
      sites,
      { name: 'Existing links', ...links(0, old, []), colour: '#f2b632', width: 2 },
      { name: 'New links', ...links(old, source.length, [reason, ...along]), colour: '#1f9bff', width: 5 },
    ],
  };
}
