/** The Open Fibre Data Standard: networks of nodes, and of spans that name them as `start` and `end`. */
import { InputError } from '../../model/errors.js';
import { isFields, type Fields } from '../../network/shapes.js';
import { grouped } from '../../structures/grouped.js';
import { formatted } from '../../text/words.js';
import { scalarsOf, shapeOf } from './geojson.js';
import type { Feature, Layer, Shape } from './layer.js';
import { idIn } from './properties.js';
import { wktShape } from './wkt.js';

/** In the standard's GeoJSON each feature holds its `network`, within which alone its ids are unique. */
export function splitByNetwork(layer: Layer): Layer[] {
  const networkOf = ({ properties: { network } }: Feature): Fields => (isFields(network) ? network : {});
  const networks = grouped(layer.features, (feature) => idIn(networkOf(feature)));
  if (networks.size - Number(networks.has(undefined)) < 2) return [layer];
  return Array.from(networks, ([id, features]) => ({
    ...layer,
    features,
    name: idIn(networkOf(features[0]).name) ?? id,
  }));
}

/** One network. Its geometries are GeoJSON, or WKT when it comes from a workbook. */
export function ofdsLayer(network: Fields, file?: string): Layer {
  const featuresOf = (list: 'nodes' | 'spans', geometry: string): Feature[] => {
    const items = network[list] ?? [];
    if (!Array.isArray(items)) throw new InputError(`the network's "${list}" are not a list`, { file });
    return items.map((item: unknown, index) => {
      const owner = (): string => `${list.slice(0, -1)} ${formatted(index + 1)}`;
      if (!isFields(item)) throw new InputError(`${owner()} is not an object`, { file });
      const { [geometry]: drawn, ...properties } = item;
      const shape: Shape =
        typeof drawn === 'string' ? wktShape(drawn, { file }, owner()) : shapeOf(drawn, owner, file);
      return { properties, shape, role: list === 'nodes' ? 'site' : 'link' };
    });
  };
  return {
    file,
    features: [...featuresOf('nodes', 'location'), ...featuresOf('spans', 'route')],
    attributes: scalarsOf(network),
    crs: 'WGS 84',
    ends: ['start', 'end'],
    directed: false,
  };
}
