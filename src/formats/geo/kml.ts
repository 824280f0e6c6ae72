/** KML 2.2: each placemark is a feature, with its name, its folder and its extended data as properties. */
import { InputError } from '../../model/errors.js';
import type { AttributeValue } from '../../model/network.js';
import { ADDED, typed } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { counted, quoted } from '../../text/words.js';
import type { Source } from '../source.js';
import { parseXml, valueOfType, type Element } from '../xml.js';
import { emptyShape, type Feature, type Layer, type Layers, type Path } from './layer.js';
import { pathOf } from './wkt.js';

export function read(source: Source): Layers[] {
  const layer = kmlLayer(source);
  if (layer.features.length > 0) return [{ layers: [layer] }];
  const advice = layer.notes?.length
    ? ', only links to other files; open it in Google Earth, and save that place as KML'
    : '';
  throw new InputError(`this KML has no placemarks${advice}`, { file: source.file });
}

type Placemark = Feature & {
  readonly properties: Record<string, AttributeValue | undefined>;
  shown?: string;
};

export function kmlLayer(source: Pick<Source, 'bytes' | 'file'>): Layer {
  const { file } = source;
  const features: Placemark[] = [];
  const containers = new Map<Element | undefined, string>();
  const types = new Map<string, string | undefined>();
  const folders: (Element | undefined)[] = [];
  let placemark: Placemark | undefined;
  const track: Path = [];
  const rings: Path[] = [];
  let name: string | undefined;
  let linked = 0;
  let isWritten = false;
  const positionsIn = ({ text, line }: Element, between: RegExp, within: RegExp): Path => {
    // Google Earth forgives blanks after the commas.
    const tight = text
      .split(',')
      .map((part) => part.trim())
      .join(',');
    const path = tight === '' ? [] : pathOf(tight, between, within);
    if (path) return path;
    throw new InputError(`expected longitude,latitude for each position, not ${quoted(tight)}`, {
      file,
      line,
    });
  };

  const closeWithin = (element: Element, { properties, shape }: Placemark): void => {
    const { parent, text } = element;
    const field = (element.name === 'value' ? parent : element)?.attributes.name;
    if (parent?.name === 'Placemark' && element.name === 'name') (placemark as Placemark).shown = text.trim();
    else if (parent?.name === 'Placemark' && element.name === 'description')
      properties.description ??= text.trim() || undefined;
    else if (element.name === 'SimpleData' && field)
      properties[field] = valueOfType(text, types.get(`${parent?.attributes.schemaUrl} ${field}`));
    else if (element.name === 'value' && field && text.trim() !== '')
      properties[field] = exactly(text.trim());
    else if (element.name === 'Polygon') shape.polygons.push(rings.splice(0));
    else if (element.name === 'coord') track.push(...positionsIn(element, /,/, /\s+/).slice(0, 2));
    else if (element.name === 'Track') shape.lines.push(track.splice(0));
    else if (element.name === 'coordinates') {
      const path = positionsIn(element, /\s+/, /,/);
      const isRing = parent?.parent?.name.endsWith('BoundaryIs');
      if (path.length > 0)
        (isRing ? rings : parent?.name === 'Point' ? shape.points : shape.lines).push(path);
    }
  };

  parseXml(source, {
    open(element) {
      if (element.name === 'NetworkLink') linked++;
      if (element.name === 'SimpleField') {
        types.set(
          `#${element.parent?.attributes.id} ${element.attributes.name}`,
          element.attributes.type?.replace(/^u(?=int|short)/, '').replace(/^bool$/, 'boolean'),
        );
        isWritten ||= element.attributes.name === ADDED;
      }
      if (element.name !== 'Placemark') return;
      features.push(
        (placemark = { properties: Object.create(null), shape: emptyShape(), line: element.line }),
      );
      checkLimit('features in a layer', folders.push(element.parent), { file });
    },
    close(element) {
      if (element.name === 'Placemark') placemark = undefined;
      else if (placemark) closeWithin(element, placemark);
      else if (element.name === 'name' && element.parent?.name === 'Folder')
        containers.set(element.parent, element.text.trim());
      else if (element.name === 'name' && element.parent?.name === 'Document') name ??= element.text.trim();
    },
  });
  // The names and folders that netbrace writes are for the eye, and its data has all that they say.
  features.forEach(({ properties, shown }, at) => {
    if (isWritten && ('id' in properties || ADDED in properties)) return;
    if (shown) properties.name ??= shown;
    if (containers.get(folders[at])) properties.folder ??= containers.get(folders[at]);
  });
  // Google Earth calls a document after the file that it was once saved in.
  const title = name && !/\.km[lz]$/i.test(name) ? name : undefined;
  const notes = linked > 0 ? [`Did not follow ${counted(linked, 'network link')} to other KML files.`] : [];
  return { file, name: title, features, crs: 'WGS 84', notes };
}

/** A number only where it spells the same text again, since the value may be an id. */
function exactly(text: string): AttributeValue {
  const value = typed(text);
  return String(value) === text ? value : text;
}
