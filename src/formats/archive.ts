/** A zip archive: KMZ, zipped shapefiles, or else a workbook. */
import { InputError } from '../model/errors.js';
import { option, say } from '../text/message.js';
import { quotedList } from '../text/words.js';
import { asUtf8 } from './encoding.js';
import type { Layer } from './geo/layer.js';
import { BY_GDAL, type Part, type Source } from './source.js';
import { Zip } from './zip.js';

export async function read(source: Source): Promise<Part[]> {
  const zip = new Zip(source.bytes, source.file);
  const { names } = zip;
  const maps = names.filter((name) => /\.(shp|kml)$/i.test(name));
  if (maps.length === 0) {
    if (names.some((name) => /\.gdbtable$/i.test(name)))
      throw new InputError(`this is a file geodatabase; unpack it, and ${BY_GDAL}`, { file: source.file });
    return (await import('./table-or-map.js')).read(source);
  }
  // An export may hold the same lines in both formats, and they must not count twice.
  const shapefiles = maps.filter((name) => /\.shp$/i.test(name));
  const chosen = chosenOf(shapefiles.length > 0 ? shapefiles : maps, source);
  const all: Layer[] = [];
  for (const name of chosen) all.push(await layerIn(zip, name, source));
  // A KMZ's first document may only link to its others.
  const filled = chosen.filter((_, at) => all[at].features.length > 0);
  const [first, ...others] = filled.length > 0 ? all.filter(({ features }) => features.length > 0) : all;
  const isWhole = others.length === 0 && chosen.length === maps.length;
  const notes = isWhole
    ? []
    : [
        say`Read ${quotedList(filled)} of the archive as one network. To choose a layer, give ${option('sheet')}.`,
      ];
  return [{ layers: [{ ...first, notes: [...notes, ...(first.notes ?? [])] }, ...others] }];
}

function chosenOf(names: string[], { sheet, file }: Source): string[] {
  if (sheet === undefined) return names;
  const stemOf = (name: string): string => name.replace(/^.*\/|\.(shp|kml)$/gi, '').toLowerCase();
  const name =
    names.find((each) => each === sheet) ??
    names.find((each) => stemOf(each) === stemOf(String(sheet))) ??
    names[Number(sheet) - 1];
  if (name !== undefined) return [name];
  throw new InputError(`there is no layer ${quotedList([String(sheet)])}; choose from ${quotedList(names)}`, {
    file,
  });
}

async function layerIn(zip: Zip, name: string, { file, encoding }: Source): Promise<Layer> {
  const bytes = zip.read(name);
  if (/\.kml$/i.test(name))
    return (await import('./geo/kml.js')).kmlLayer({ file, bytes: asUtf8(bytes, { file, encoding }).bytes });
  const beside = (extension: string): Uint8Array | undefined => {
    const other = name.slice(0, -3) + extension;
    return zip.has(other) ? zip.read(other) : undefined;
  };
  return (await import('./geo/shapefile.js')).shapefileLayer({ file, shp: bytes, beside }, encoding);
}
