/** What `--along` gives: the lines of a map, or the streets and paths of OpenStreetMap. */
import { RoutesBuilder } from '../geometry/routes.js';
import { InputError } from '../model/errors.js';
import { WayMap } from '../model/ground.js';
import { option, present, say, type Message } from '../text/message.js';
import { counted } from '../text/words.js';
import { detect } from './detect.js';
import type { Layer } from './geo/layer.js';
import { partsOf } from './geo/routes.js';
import { wktLayer } from './geo/table.js';
import { isWkt, namesGeometry } from './geo/wkt.js';
import { systemFor } from './geo/zones.js';
import { isOverpass, parseDocuments } from './json.js';
import { layersIn } from './layers.js';
import { open } from './open.js';
import type { Scan } from './osm/elements.js';
import { scanOverpass } from './osm/overpass.js';
import { scanFor } from './osm/read.js';
import { readWays } from './osm/ways.js';
import type { RiskFileOptions } from './risks.js';
import { withoutSheetChoice, type Content } from './source.js';
import { openTable } from './table/side.js';
import { layersInJson } from './geo/json.js';

export type WayFileOptions = Omit<RiskFileOptions, 'rate'>;

interface Found {
  readonly ways: WayMap;
  readonly notes: Message[];
}

export async function waysIn(content: Content, options: WayFileOptions): Promise<Found> {
  const { file } = options;
  const { ways, notes } = await read(content, options);
  return {
    ways,
    notes: [...new Set(notes)].map((note) => (file === undefined ? note : say`${file}: ${note}`)),
  };
}

async function read(content: Content, options: WayFileOptions): Promise<Found> {
  const { file } = options;
  const source = { file, ...(await open(content, options)) };
  const format = source.zipped ? 'zip' : detect(source);
  if (format === 'osm') return waysOfOsm(await scanFor(source), options);
  if (format === 'json') {
    const documents = parseDocuments(source);
    if (isOverpass(documents[0])) return waysOfOsm(scanOverpass.bind(null, documents, file), options);
    const maps = await layersInJson(documents, file);
    return waysOfLayers(maps?.flatMap(({ layers }) => layers) ?? [], options);
  }
  const layers = await layersIn(content, options);
  if (layers) return waysOfLayers(layers, options);
  const table = await openTable(content, options, (cells) => cells.some(namesGeometry));
  return waysOfLayers(table.sample.some(({ cells }) => cells.some(isWkt)) ? [wktLayer(table)] : [], options);
}

async function waysOfLayers(layers: readonly Layer[], options: WayFileOptions): Promise<Found> {
  const routes = new RoutesBuilder();
  const attributes: WayMap['attributes'][number][] = [];
  const notes = layers.flatMap(({ notes = [] }) => withoutSheetChoice(notes));
  let others = 0;
  for (const layer of layers) {
    const lines = layer.features.map(({ shape }) => partsOf(shape));
    const positions = lines.flat(2);
    const { toDegrees, note } =
      positions.length > 0 ? await systemFor('ways', positions, layer, options) : {};
    if (note) notes.push(note);
    lines.forEach((parts, feature) => {
      if (parts.length === 0) others++;
      for (const path of parts) {
        routes.close(toDegrees ? path.flatMap((x, at) => (at % 2 ? [] : toDegrees(x, path[at + 1]))) : path);
        attributes.push(layer.features[feature].properties);
      }
    });
  }
  if (attributes.length === 0)
    throw new InputError(say`found no lines; ${option('along')} takes a map of lines, or OpenStreetMap`, {
      file: options.file,
    });
  if (others > 0) notes.push(`Left out ${counted(others, 'feature')} without a line.`);
  return { ways: new WayMap(routes.build(), attributes), notes };
}

function waysOfOsm(scan: Scan, { file, network }: WayFileOptions): Found {
  if (network?.coordinates?.kind === 'planar')
    throw new InputError(
      say`OpenStreetMap is in longitude and latitude, and the network's coordinates are planar; name their system with ${option('crs')}`,
      { file },
    );
  const { ids, tags, start, node, nodes } = readWays(scan, ({ highway }) => highway !== undefined, { file });
  const routes = new RoutesBuilder(node.length);
  const attributes: WayMap['attributes'][number][] = [];
  const kept = new Int32Array(node.length);
  let [size, clipped] = [0, 0];
  ids.forEach((id, way) => {
    const own = node.subarray(start[way], start[way + 1]);
    if (own.includes(-1)) clipped++;
    // A way falls into runs of the nodes that the file has.
    for (let from = 0, to = 0; to <= own.length; to++) {
      if (own[to] >= 0) continue;
      if (to - from >= 2) {
        for (const each of own.subarray(from, to))
          routes.push(nodes.longitude((kept[size++] = each)), nodes.latitude(each));
        routes.close();
        attributes.push({ id, ...tags[way] });
      }
      from = to + 1;
    }
  });
  if (attributes.length === 0)
    throw new InputError(
      ids.length > 0
        ? 'the ways come without their nodes; ask Overpass for "out geom"'
        : 'found no ways with a "highway" tag',
      { file },
    );
  const note =
    clipped > 0 &&
    `The file lacks nodes of ${counted(clipped, 'way')}, so the stretches to those are left out.`;
  return { ways: new WayMap(routes.build(), attributes, kept.subarray(0, size)), notes: present([note]) };
}
