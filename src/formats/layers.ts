import { InputError } from '../model/errors.js';
import { detect } from './detect.js';
import type { Layer } from './geo/layer.js';
import { isPbf, open } from './open.js';
import type { Content, FileOptions, MapOptions } from './source.js';

/** The layers of a file that comes with a network. Undefined when it is a table rather than a map. */
export async function layersIn(
  content: Content,
  options: FileOptions & MapOptions,
): Promise<readonly Layer[] | undefined> {
  const { bytes, zipped } = await open(content, options);
  const isMap = zipped
    ? (await import('./archive.js')).holdsMaps(bytes, options.file)
    : ['json', 'kml', 'shapefile', 'geopackage'].includes(detect({ bytes, zipped, file: options.file }));
  const parts = isMap ? await (await import('./parts.js')).partsIn(content, options) : [];
  const layers = parts.flatMap((part) => ('layers' in part ? part.layers : []));
  if (isPbf(bytes))
    throw new InputError('OpenStreetMap can only give the network itself', { file: options.file });
  return layers.length > 0 ? layers : undefined;
}
