/** What `--nodes` gives a network: a table of vertices, or the points of a map. */
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { fitsGlobe } from '../network/coordinates.js';
import { option, say } from '../text/message.js';
import { counted } from '../text/words.js';
import { findWktColumn } from './geo/wkt.js';
import { layersIn } from './layers.js';
import type { Content, FileOptions, MapOptions } from './source.js';
import { joinNodes } from './table/nodes.js';

type Options = FileOptions & MapOptions;

export async function joinSites(network: Network, content: Content, options: Options): Promise<Network> {
  const layers = await layersIn(content, options);
  if (!layers) return joinTable(network, content, options);
  const [{ networkOfLayers }, { mergedNetworks }] = await Promise.all([
    import('./geo/network.js'),
    import('./merge.js'),
  ]);
  const points = layers.map((layer) => {
    const features = layer.features.filter(({ role, shape }) => role !== 'link' && shape.lines.length === 0);
    const lines = layer.features.length - features.length;
    const note = say`Left out ${counted(lines, 'line')} in the file of sites. For more links, give it with ${option('with')}.`;
    return { ...layer, features, notes: [...(layer.notes ?? []), ...(lines > 0 ? [note] : [])] };
  });
  if (points.every(({ features }) => features.length === 0))
    throw new InputError(say`found no points; for more links, give the file with ${option('with')}`, {
      file: options.file,
    });
  return mergedNetworks(network, await networkOfLayers(points, { ...options, split: false }, network));
}

/** The table's coordinates are put in their system by themselves, since the network's own are in theirs already. */
async function joinTable(network: Network, content: Content, options: Options): Promise<Network> {
  const { coordinates: old, records } = network;
  const isOnMap = options.crs !== undefined || records.routes !== undefined;
  const bare = {
    ...network,
    coordinates: undefined,
    records: { ...records, routes: undefined },
    nearMisses: undefined,
  };
  const joined = await joinNodes(isOnMap ? bare : network, content, options);
  if (!isOnMap && (joined.coordinates || findWktColumn(joined.vertexAttributes) === undefined)) return joined;
  const besideDegrees = old?.kind === 'geographic' && joined.coordinates && fitsGlobe(joined.coordinates);
  const { placed } = await import('./geo/place.js');
  const table = await placed(
    { ...joined, recordAttributes: new Map() },
    { crs: options.crs ?? (besideDegrees ? 'WGS 84' : undefined) },
  );
  const result = { ...table, recordAttributes: joined.recordAttributes };
  const fresh = table.coordinates ?? old;
  if (!fresh || fresh.kind !== old?.kind) return result;
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    new Float64Array(table.ids.count).map(
      (_, vertex) => (Number.isFinite(fresh[axis][vertex]) ? fresh : old)[axis][vertex] ?? NaN,
    ),
  );
  return { ...result, coordinates: { kind: fresh.kind, x, y }, records, nearMisses: network.nearMisses };
}
