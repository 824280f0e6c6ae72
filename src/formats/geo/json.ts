/** Tells apart the kinds of JSON that maps come in. */
import { InputError } from '../../model/errors.js';
import { isFields } from '../../network/shapes.js';
import { BY_GDAL } from '../source.js';
import type { Layers } from './layer.js';

const GEOJSON = /^(Feature(Collection)?|GeometryCollection|(Multi)?(LineString|Point|Polygon))$/;

const isOfds = (network: unknown): boolean => isFields(network) && Array.isArray(network.spans);

/** Undefined for JSON that is no map. */
export async function layersInJson(
  documents: readonly unknown[],
  file?: string,
): Promise<Layers[] | undefined> {
  const [first] = Array.isArray(documents[0]) ? (documents[0] as unknown[]) : documents;
  if (!isFields(first)) return undefined;
  const hasShapes = ['features', 'geometry', 'geometries', 'coordinates'].some((name) => name in first);
  if (hasShapes && typeof first.type === 'string' && GEOJSON.test(first.type)) {
    const [{ geoJsonLayer }, { splitByNetwork }] = await Promise.all([
      import('./geojson.js'),
      import('./ofds.js'),
    ]);
    return splitByNetwork(geoJsonLayer(documents, file)).map((layer) => ({ layers: [layer] }));
  }
  const foreign =
    first.type === 'Topology' ? 'TopoJSON' : 'features' in first && 'geometryType' in first && 'Esri JSON';
  if (foreign) throw new InputError(`this is ${foreign}; ${BY_GDAL}`, { file });
  const networks = documents.flat().flatMap((item) => (isFields(item) && item.networks) || item);
  if (!networks.some(isOfds)) return undefined;
  const { ofdsLayer } = await import('./ofds.js');
  return networks.filter(isFields).map((network) => ({ layers: [ofdsLayer(network, file)] }));
}
