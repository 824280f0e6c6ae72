/** OpenStreetMap as a network: the sites are the nodes at which ways end or meet, and a link runs from one to the next. */
import { Metric } from '../../geometry/metric.js';
import { InputError } from '../../model/errors.js';
import type { AttributeValue, Network } from '../../model/network.js';
import { ColumnsBuilder, saysYes, typed } from '../../network/attributes.js';
import { bareNetwork } from '../../network/builder.js';
import { IdTable } from '../../network/ids.js';
import { checkLimit, LIMITS } from '../../network/limits.js';
import { labelsOf } from '../../network/names.js';
import { findRepeats } from '../../network/pairs.js';
import { pickRows } from '../../network/subset.js';
import { option, present, say } from '../../text/message.js';
import { counted, formatted } from '../../text/words.js';
import { joinLines, type Area } from '../geo/join.js';
import { findJunctions } from '../../geometry/routes.js';
import { PiecesBuilder, reverseLine, type Lines, type Pieces } from '../geo/routes.js';
import { asksToJoin, type Source } from '../source.js';
import type { Scan, Tags } from './elements.js';
import { WayChoice } from './kinds.js';
import { readWays, type OsmWays } from './ways.js';

/** Of the keys, only so many of the commonest become attributes. Fewer do where their columns would be too large. */
const MOST_KEYS = 500;
/** Past so many positions, looking for near misses would take longer than all else. */
const MOST_SEARCHED = 1_000_000;

export function networkOfOsm(scan: Scan, options: Source): Network {
  const { file } = options;
  const choice = new WayChoice(options);
  const ways = readWays(scan, choice.keeps, options);
  const { start, node, nodes } = ways;
  const [chosen, outlines]: number[][] = [[], []];
  ways.ids.forEach((id, way) => {
    const role = choice.roleOf(ways.tags[way], ways.isClosed[way], id);
    if (role) (role === 'line' ? chosen : outlines).push(way);
  });
  choice.check(chosen.length);
  const { lines, origin, sites, clipped } = cutWays(ways, chosen);
  if (origin.length === 0)
    throw new InputError(
      'the ways come without their nodes; ask Overpass for "out geom", or for "(._;>;); out"',
      { file },
    );
  checkLimit('vertices', sites.length, { file });

  const [ofSites, ofWays] = [new ColumnsBuilder({ file }), new ColumnsBuilder({ file })];
  chosen.forEach((way, row) => ofWays.set('id', row, ways.ids[way]));
  const rareKeys =
    copyTags(
      sites.map((site) => nodes.tags(site)),
      ofSites,
      sites.length,
    ) +
    copyTags(
      chosen.map((way) => ways.tags[way]),
      ofWays,
      origin.length,
      choice.key,
    );
  chosen.forEach((way, row) => {
    const oneway = readOneway(ways.tags[way]);
    if (oneway) ofWays.set('oneway', row, oneway);
  });
  const recordAttributes = pickRows(ofWays.columns, origin);
  alignParallels(lines, sites.length, recordAttributes.get('oneway'));
  const isSearched = asksToJoin({ ...options, junctions: false }) || lines.routes.x.length <= MOST_SEARCHED;
  const [x, y] = [sites.map((site) => nodes.longitude(site)), sites.map((site) => nodes.latitude(site))];
  const network = {
    ...bareNetwork(IdTable.of(sites.map((site) => String(nodes.ids[site]))), lines, file),
    records: { ...lines, directed: false },
    vertexAttributes: ofSites.columns,
    recordAttributes,
    conventions: { oneway: true },
    notes: present([
      `Read ${formatted(chosen.length)} of OpenStreetMap's ${counted(choice.ways, 'way')}${ways.relations > 0 ? `, and none of its ${counted(ways.relations, 'relation')}` : ''}. They meet at the nodes that they share. Only a directed requirement heeds one-way streets.`,
      clipped > 0 &&
        `The file lacks nodes of ${counted(clipped, 'way')}, so the stretches to those are left out.`,
      rareKeys > 0 && `Left out the ${counted(rareKeys, 'rarest key')} of the tags.`,
      !isSearched &&
        say`The map is too large to look for near misses and areas, unless ${option('snap')} or ${option('areas')} is given.`,
    ]),
  };
  const system = { kind: 'geographic', metric: Metric.DEGREES } as const;
  if (!isSearched) {
    const coordinates = { kind: system.kind, x: Float64Array.from(x), y: Float64Array.from(y) };
    return { ...network, coordinates, labels: labelsOf(ofSites.columns, sites.length), nearMisses: [] };
  }
  const areas = outlines.flatMap((way): Area[] => {
    const ring = [...node.subarray(start[way], start[way + 1])].filter((each) => each >= 0);
    const describe = (vertex: number): void => setTags(ofSites, vertex, ways.tags[way]);
    const polygons = [[ring.flatMap((each) => [nodes.longitude(each), nodes.latitude(each)])]];
    return ring.length < 3 ? [] : [{ name: `way ${ways.ids[way]}`, polygons, describe }];
  });
  return joinLines(
    { network, positions: { x, y }, listed: sites.map(() => true), areas, author: 'OpenStreetMap' },
    system,
    options,
  );
}

/** The links along some ways. `origin` counts among those, and `sites` has each vertex's node. */
function cutWays(
  { start, node, nodes }: OsmWays,
  chosen: readonly number[],
): Pieces & { sites: number[]; clipped: number } {
  // A way falls into runs of the nodes that the file has.
  const placeOf = new Int32Array(node.length);
  const [bounds, rowOf] = [[0], [] as number[]];
  let [size, clipped] = [0, 0];
  chosen.forEach((way, row) => {
    for (let at = start[way]; at <= start[way + 1]; at++) {
      const from = bounds[rowOf.length];
      if (at < start[way + 1] && node[at] >= 0) placeOf[size++] = node[at];
      else if (size - from < 2) size = from;
      else bounds[rowOf.push(row)] = size;
    }
    if (start[way] === start[way + 1] || node.subarray(start[way], start[way + 1]).includes(-1)) clipped++;
  });
  const junctions = findJunctions(Int32Array.from(bounds), placeOf, nodes.count);
  checkLimit('link records', rowOf.length + junctions.length);
  const sites: number[] = [];
  const vertexOf = new Int32Array(nodes.count);
  const vertexAt = (at: number): number => (vertexOf[placeOf[at]] ||= sites.push(placeOf[at])) - 1;
  const pieces = new PiecesBuilder(size + junctions.length);
  let next = 0;
  rowOf.forEach((row, run) => {
    for (let from = bounds[run], last = bounds[run + 1] - 1; from < last;) {
      const to = junctions[next] < last ? junctions[next++] : last;
      for (let at = from; at <= to; at++)
        pieces.routes.push(nodes.longitude(placeOf[at]), nodes.latitude(placeOf[at]));
      pieces.close(row, vertexAt(from), vertexAt((from = to)));
    }
  });
  return { ...pieces.build(), sites, clipped };
}

/** Roundabouts and motorways are one-way unless they say otherwise. */
function readOneway({ oneway, junction, highway }: Tags): 'yes' | -1 | undefined {
  if (oneway === '-1' || oneway === 'reverse') return -1;
  const isImplied = junction === 'roundabout' || junction === 'circular' || highway === 'motorway';
  return (oneway === undefined ? isImplied : saysYes(oneway)) ? 'yes' : undefined;
}

/** Two ways between two nodes are two links. They are made to run alike, lest they pass for one listed from both ends. */
function alignParallels(lines: Lines, vertices: number, oneway: (AttributeValue | undefined)[] = []): void {
  const { source, target } = lines;
  const { heads, next } = findRepeats(vertices, source, target);
  for (const head of heads) {
    for (let link = next[head]; link >= 0; link = next[link]) {
      if (source[link] === source[head]) continue;
      reverseLine(lines, link);
      if (oneway[link] === -1) oneway[link] = 'yes';
      else if (oneway[link] === 'yes') oneway[link] = -1;
    }
  }
}

/**
 * Returns how many keys were left out.
 * @param length of the columns in the end
 */
function copyTags(
  rows: readonly (Tags | undefined)[],
  columns: ColumnsBuilder,
  length: number,
  needed?: string,
): number {
  const counts = new Map<string, number>();
  for (const tags of rows) for (const key in tags) counts.set(key, (counts.get(key) ?? 0) + 1);
  const rank = (key: string): number =>
    key === 'name' || key === needed?.toLowerCase() || key === needed
      ? rows.length + 1
      : (counts.get(key) ?? 0);
  const most = Math.max(2, Math.min(MOST_KEYS, LIMITS.values / 5 / length));
  const keys = new Set([...counts.keys()].sort((a, b) => rank(b) - rank(a)).slice(0, most));
  rows.forEach((tags, row) => tags && setTags(columns, row, tags, keys));
  return counts.size - keys.size;
}

function setTags(columns: ColumnsBuilder, row: number, tags: Tags, keys?: ReadonlySet<string>): void {
  for (const key in tags)
    if (key !== 'id' && (keys?.has(key) ?? true)) columns.set(key, row, typed(tags[key] ?? ''));
}
