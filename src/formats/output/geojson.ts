/** GeoJSON (RFC 7946), one feature a line. */
import type { Path } from '../geo/layer.js';
import { cutAtDateLine, positionsOf, type FeatureMap, type FeatureSet } from './features.js';
import { jsonMembers } from './fields.js';

/** It has no use for the names and the styles of the sets. */
type BareMap = Omit<FeatureMap, 'sets'> & {
  readonly sets: readonly Pick<FeatureSet, 'rows' | 'fields' | 'pathAt'>[];
};

export function* encodeGeoJson({ name, kind, sets, fields = [] }: BareMap): Iterable<string> {
  yield `{\n"type": "FeatureCollection",\n${name === undefined ? '' : `"name": ${JSON.stringify(name)},\n`}`;
  yield `"netbrace": {${jsonMembers(fields, 0).slice(2)}},\n"features": [`;
  let separator = '\n';
  for (const set of sets) {
    for (let row = 0; row < set.rows; row++, separator = ',\n') {
      const path = set.pathAt(row);
      const geometry =
        path.length === 0 ? 'null' : geometryOf(kind === 'geographic' ? cutAtDateLine(path) : [path]);
      yield `${separator}{"type": "Feature", "properties": {${jsonMembers(set.fields, row).slice(2)}}, "geometry": ${geometry}}`;
    }
  }
  yield '\n]\n}\n';
}

function geometryOf(parts: readonly Path[]): string {
  const lists = parts.map((path) => positionsOf(path, (x, y) => `[${x}, ${y}]`).join(', '));
  if (parts[0].length === 2) return `{"type": "Point", "coordinates": ${lists[0]}}`;
  return parts.length === 1
    ? `{"type": "LineString", "coordinates": [${lists[0]}]}`
    : `{"type": "MultiLineString", "coordinates": [[${lists.join('], [')}]]}`;
}
