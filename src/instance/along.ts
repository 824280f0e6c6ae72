/** The ways, their costs and the areas to avoid: from the options to a `Ground`. */
import { Metric } from '../geometry/metric.js';
import { Zone } from '../geometry/zone.js';
import type { Terrain } from '../ground/cut.js';
import { layNetwork, type Laid } from '../ground/lay.js';
import { cutLines, gatherLines, type Lines } from '../ground/lines.js';
import { WayGraph } from '../ground/way-graph.js';
import { InputError, OptionError } from '../model/errors.js';
import type { Coordinates, Links, Network } from '../model/network.js';
import type { Options } from '../options/types.js';
import { parseWayCost } from '../options/values.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quotedList } from '../text/words.js';
import { valueOf } from './risks.js';
import { findAttribute, matching, type Table } from './select.js';

/** Metres within which ways fail together, unless the options say. */
export const CORRIDOR = 10;

/**
 * Lays links on the ways of validated options; without ways it gives nothing. The ways are joined once, and another
 * reading that only takes links away keeps the ground.
 */
export function groundLayer(options: Options): (network: Network, links: Links) => Laid | undefined {
  if (!options.along) {
    if (options.alongCost?.length)
      throw new OptionError(say`${option('alongCost')} goes with ${option('along')}`);
    return () => undefined;
  }
  const notes: Message[] = [];
  let terrain: Terrain | undefined;
  let latest: (Laid & { network: Network; indexOf: Map<number, number> }) | undefined;
  return (network, { graph, record }) => {
    if (latest?.network !== network || !record.every((each) => latest?.indexOf.has(each))) {
      const coordinates = requireCoordinates(network);
      terrain ??= buildTerrain(options, Metric.of(coordinates), notes);
      const records = [...new Set(record)];
      latest = {
        ...layNetwork(terrain, network, coordinates, records),
        network,
        indexOf: new Map(records.map((each, at) => [each, at])),
      };
    }
    const { ground, indexOf } = latest;
    const courses = Array.from(record, (each, link) => {
      const course = ground.courses[indexOf.get(each) as number];
      return graph.source[link] === network.records.source[each] ? course : course.toReversed();
    });
    return { ground: { ...ground, courses }, notes: [...notes, ...(latest.notes ?? [])] };
  };
}

function requireCoordinates({ coordinates, ids, file }: Network): Coordinates {
  if (!coordinates || coordinates.kind === 'drawing') {
    const why = coordinates
      ? 'only the positions of a drawing'
      : say`none; give them with ${option('nodes')}`;
    throw new InputError(say`the sites need coordinates for ${option('along')}, and they have ${why}`, {
      file,
    });
  }
  const missing = [...coordinates.x.keys()].filter(
    (v) => !Number.isFinite(coordinates.x[v] + coordinates.y[v]),
  );
  if (missing.length === 0) return coordinates;
  throw new InputError(
    say`every site needs coordinates for ${option('along')}, and ${counted(missing.length, 'has', 'have')} none: ${quotedList(
      missing.map((v) => ids.at(v)),
      6,
    )}`,
    { file },
  );
}

function buildTerrain(
  { along = [], alongCost = [], avoid = [], corridor = CORRIDOR }: Options,
  metric: Metric,
  notes: Message[],
): Terrain {
  const lines = gatherLines(along);
  const table = wayTable(lines);
  // By line: 1 + the last rule that matches it.
  const rule = new Int32Array(table.rows);
  const costs = alongCost.map(parseWayCost);
  costs.forEach(([selector], index) => {
    for (const line of matching(table, selector, option('alongCost'), notes)) rule[line] = index + 1;
  });
  const stretches = cutLines(lines, rule);
  const { lineOf } = stretches;
  if (lineOf.length === 0) throw new InputError(say`${option('along')} has no way of any length`);
  const [name, kind] = [
    ['name', 'ref'],
    ['highway', 'railway', 'kind', 'type', 'fclass'],
  ].map((keys) => {
    const attributes = keys.flatMap((key) => findAttribute(table, key) ?? []);
    return (line: number) =>
      attributes.map((attribute) => String(attribute(line) ?? '').trim()).find(Boolean);
  });
  return {
    ways: new WayGraph(stretches, metric),
    factorOf: (stretch) => costs[rule[lineOf[stretch]] - 1]?.[1] ?? 1,
    wayOf: (stretch) => ({ name: name(lineOf[stretch]), kind: kind(lineOf[stretch]) }),
    avoided: avoid.map(({ polygon }) => new Zone(polygon, metric)),
    corridor,
  };
}

function wayTable({ attributes: rows }: Lines): Table {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  const read = (name: string) => (row: number) =>
    rows[row][name] === null ? undefined : valueOf(rows[row], name);
  return {
    noun: 'way',
    rows: rows.length,
    attributes: new Map(Array.from(names, (name) => [name, read(name)])),
  };
}
