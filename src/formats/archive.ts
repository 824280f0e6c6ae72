/** A zip archive: KMZ, zipped shapefiles or GeoPackages, or else a workbook. */
import { InputError } from '../model/errors.js';
import { checkLimit } from '../network/limits.js';
import { present } from '../text/message.js';
import { asUtf8 } from './encoding.js';
import type { Layer } from './geo/layer.js';
import { chooseLayers, combineLayers } from './geo/layer-choice.js';
import {
  BY_GDAL,
  describeLeftOut,
  extensionOf,
  goesWith,
  ownerOf,
  type Part,
  type Source,
} from './source.js';
import { Zip } from './zip.js';

/** An export may hold the same lines in several formats, and they must not count twice. The first one here is read. */
const MAP_FORMATS = ['shp', 'kml', 'gpkg'];
/** Icons, styles, and what file managers leave behind. */
const DECORATION = /\.(png|jpe?g|gif|svg|qml|sld|lyrx?)$|(^|\/)(\.DS_Store|Thumbs\.db)$/i;

const isMap = (name: string): boolean => /\.(shp|kml|gpkg)$/i.test(name);

export function holdsMaps(bytes: Uint8Array, file?: string): boolean {
  return new Zip(bytes, file).names.some(isMap);
}

export async function read(source: Source): Promise<Part[]> {
  const { file, sheet } = source;
  const zip = new Zip(source.bytes, file, 'bytes', source.encoding);
  const { names } = zip;
  const maps = names.filter(isMap);
  if (maps.length === 0) {
    if (names.some((name) => /\.gdbtable$/i.test(name)))
      throw new InputError(`this is a file geodatabase; unpack it, and ${BY_GDAL}`, { file });
    return (await import('./table-or-map.js')).read(source);
  }
  checkLimit('layers', maps.length, { file });
  const [preferred] = MAP_FORMATS.map((format) => maps.filter((name) => extensionOf(name) === format)).filter(
    ({ length }) => length > 0,
  );
  // In a GeoPackage that is alone in the archive, the layers to choose from are its own.
  const isWrapper = maps.length === 1 && extensionOf(maps[0]) === 'gpkg';
  const chosen =
    sheet === undefined || isWrapper
      ? preferred
      : chooseLayers([...new Set([...preferred, ...maps])], sheet, file);
  const members = new Map<string, readonly Layer[]>();
  for (const name of chosen) {
    const companions = names.filter((other) => goesWith(other, name));
    members.set(
      name,
      await layersOf(zip, name, companions, { ...source, sheet: isWrapper ? sheet : undefined }),
    );
  }
  const owners = new Set(maps.map((name) => name.toLowerCase()));
  const others = names.filter(
    (name) => !members.has(name) && !DECORATION.test(name) && !owners.has(ownerOf(name)?.toLowerCase() ?? ''),
  );
  return [combineLayers(members, 'archive', present([describeLeftOut(others, 'further file')]))];
}

async function layersOf(
  zip: Zip,
  name: string,
  companions: readonly string[],
  source: Source,
): Promise<readonly Layer[]> {
  const { file, encoding } = source;
  const bytes = zip.read(name);
  if (extensionOf(name) === 'kml')
    return [
      (await import('./geo/kml.js')).kmlLayer({ file, bytes: asUtf8(bytes, { file, encoding }).bytes }),
    ];
  if (extensionOf(name) === 'gpkg') {
    const journals = companions.map((other) => ({ file: other, content: zip.read(other) }));
    return (await (await import('./geo/geopackage.js')).readGeoPackage({ ...source, bytes }, journals))
      .layers;
  }
  const { findBeside, shapefileLayer } = await import('./geo/shapefile.js');
  const beside = (extension: string): Uint8Array | undefined => {
    const other = companions[findBeside(companions, name, extension)];
    return other === undefined ? undefined : zip.read(other);
  };
  return [shapefileLayer({ file, shp: bytes, beside }, encoding)];
}
