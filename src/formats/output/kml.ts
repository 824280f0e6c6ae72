/** KML 2.2, with a folder, a style and a schema for each set of features. */
import { InputError } from '../../model/errors.js';
import { option, say, type Message } from '../../text/message.js';
import type { Path } from '../geo/layer.js';
import { cutAtDateLine, positionsOf, type FeatureMap, type FeatureSet } from './features.js';
import { spelled } from './fields.js';
import { escaped, typedFields, type TypedField } from './xml.js';

/** Does its checks at once, and makes the text as it is asked for. */
export function encodeKml({ name, kind, sets }: FeatureMap, notes: Message[]): Iterable<string> {
  if (kind !== 'geographic')
    throw new InputError(
      say`KML needs longitude and latitude; name the system of the coordinates with ${option('crs')}, or write .geojson`,
    );
  const filled = sets.filter(({ rows }) => rows > 0);
  return lines(
    name,
    filled.map((set) => ({ ...set, fields: typedFields(set.fields, set.rows, '', notes) })),
  );
}

type TypedSet = Omit<FeatureSet, 'fields'> & { readonly fields: readonly TypedField[] };

function* lines(name: string | undefined, sets: readonly TypedSet[]): Iterable<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n<Document>\n';
  if (name !== undefined) yield `<name>${escaped(name)}</name>\n`;
  for (const [at, { colour, width }] of sets.entries()) {
    // KML's colours run backwards: opacity, blue, green, red.
    const color = `<color>ff${colour.slice(5, 7)}${colour.slice(3, 5)}${colour.slice(1, 3)}</color>`;
    yield `<Style id="style${at}"><IconStyle>${color}<scale>0.6</scale></IconStyle><LabelStyle><scale>0.7</scale></LabelStyle>`;
    yield `<LineStyle>${color}<width>${width}</width></LineStyle></Style>\n`;
  }
  for (const [at, set] of sets.entries()) {
    const fields = set.fields.map(
      (field) => `<SimpleField name="${escaped(field.name)}" type="${typeOf(field, set.rows)}"/>`,
    );
    yield `<Schema id="data${at}" name="${escaped(set.name)}">${fields.join('')}</Schema>\n`;
  }
  for (const [at, set] of sets.entries()) {
    yield `<Folder><name>${escaped(set.name)}</name>\n`;
    for (let row = 0; row < set.rows; row++) {
      const data = spelled(
        set.fields,
        row,
        (value, field) =>
          `<SimpleData name="${escaped(field.name)}">${escaped(field.type === 'boolean' ? Number(value) : value)}</SimpleData>`,
      );
      yield `<Placemark><name>${escaped(set.titleAt(row))}</name><styleUrl>#style${at}</styleUrl>`;
      yield `<ExtendedData><SchemaData schemaUrl="#data${at}">${data}</SchemaData></ExtendedData>${geometryOf(set.pathAt(row))}</Placemark>\n`;
    }
    yield '</Folder>\n';
  }
  yield '</Document>\n</kml>\n';
}

/** KML's integers have 32 bits. */
function typeOf({ type, at }: TypedField, rows: number): string {
  if (type !== 'long') return type === 'boolean' ? 'bool' : type;
  for (let row = 0; row < rows; row++) if (Math.abs(Number(at(row))) >= 2 ** 31) return 'double';
  return 'int';
}

function geometryOf(path: Path): string {
  if (path.length === 0) return '';
  const parts = cutAtDateLine(path).map(
    (part) => `<coordinates>${positionsOf(part, (x, y) => `${x},${y}`).join(' ')}</coordinates>`,
  );
  if (path.length === 2) return `<Point>${parts[0]}</Point>`;
  // Without `tessellate` a long line would tunnel through the globe.
  const drawn = parts.map((part) => `<LineString><tessellate>1</tessellate>${part}</LineString>`).join('');
  return parts.length > 1 ? `<MultiGeometry>${drawn}</MultiGeometry>` : drawn;
}
