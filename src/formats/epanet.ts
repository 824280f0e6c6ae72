/** EPANET's input file. Junctions, reservoirs and tanks are vertices; pipes, pumps and valves are links. */
import type { Network } from '../model/network.js';
import { numberOf, typed, type ColumnsBuilder } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { option, say } from '../text/message.js';
import { quoted } from '../text/words.js';
import type { Path } from './geo/layer.js';
import { RoutesBuilder } from './geo/routes.js';
import { Scanner } from './scanner.js';
import type { Source } from './source.js';

const SEMICOLON = 59;

/** The columns after a node's id. */
const NODES = {
  junction: ['elevation', 'demand', 'pattern'],
  reservoir: ['head', 'pattern'],
  tank: ['elevation', 'level', 'min_level', 'max_level', 'diameter', 'min_volume'],
};
/** The columns after a link's id and ends. */
const LINKS = {
  pipe: ['length', 'diameter', 'roughness', 'minor_loss'],
  pump: [],
  valve: ['diameter', 'valve_type', 'setting', 'minor_loss'],
};
const OTHERS = ['demand', 'status', 'tag', 'coordinate', 'vertice', 'backdrop', 'end'];
const SECTIONS = [...Object.keys(NODES), ...Object.keys(LINKS), ...OTHERS];

interface Row {
  readonly words: readonly string[];
  readonly line: number;
  readonly section: string;
}

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const { rows, isWhole } = rowsOf(scanner);
  const of = (...sections: string[]): Row[] => rows.filter(({ section }) => sections.includes(section));
  const builder = new NetworkBuilder(source.file);
  const { ids, vertexAttributes: nodes, recordAttributes: links } = builder;
  const fill = (
    columns: ColumnsBuilder,
    row: number,
    type: string,
    names: readonly string[],
    words: readonly string[],
  ): void => {
    columns.set('type', row, type);
    names.forEach((name, at) => at < words.length && columns.set(name, row, typed(words[at])));
  };
  const numberAt = ({ words, line }: Row, at: number): number =>
    Number.isFinite(numberOf(words[at]))
      ? Number(words[at])
      : scanner.fail(`expected a number, not ${quoted(words[at] ?? '')}`, line);

  for (const { words, line, section } of of(...Object.keys(NODES))) {
    const vertex = builder.declare(words[0], line);
    nodes.set('demand', vertex, 0);
    fill(nodes, vertex, section, NODES[section as keyof typeof NODES], words.slice(1));
  }
  const recordOf = new Map<string, number>();
  for (const { words, line, section } of of(...Object.keys(LINKS))) {
    if (words.length < 3) scanner.fail(`expected the id of a ${section} and those of its two nodes`, line);
    if (recordOf.has(words[0])) scanner.fail(`two links have the id ${quoted(words[0])}`, line);
    const record = builder.link(ids.intern(words[1]), ids.intern(words[2]), line);
    recordOf.set(words[0], record);
    links.set('id', record, words[0]);
    fill(
      links,
      record,
      section,
      LINKS[section as keyof typeof LINKS],
      words.slice(3).filter((word) => !STATUS.test(word)),
    );
    links.set(
      'status',
      record,
      words
        .slice(3)
        .find((word) => section === 'pipe' && STATUS.test(word))
        ?.toLowerCase() ?? 'open',
    );
  }
  if (builder.records === 0) scanner.fail('found no [PIPES], [PUMPS] or [VALVES]; the file may be cut off');

  // A junction's rows under [DEMANDS] together take the place of its own demand.
  const demands = new Map<number, number>();
  const bends = new Map<number | undefined, Path>();
  for (const row of of(...OTHERS)) {
    const [first, second = '', third] = row.words;
    const [vertex, record] = [ids.indexOf(first), recordOf.get(first)];
    if (row.section === 'demand' && vertex >= 0)
      demands.set(vertex, (demands.get(vertex) ?? 0) + numberAt(row, 1));
    else if (row.section === 'status' && record !== undefined && STATUS.test(second))
      links.set('status', record, second.toLowerCase());
    else if (row.section === 'coordinate' && vertex >= 0)
      builder.position(vertex, numberAt(row, 1), numberAt(row, 2));
    else if (row.section === 'vertice')
      bends
        .set(record, bends.get(record) ?? [])
        .get(record)
        ?.push(numberAt(row, 1), numberAt(row, 2));
    else if (row.section === 'tag' && /^node$/i.test(first) && ids.indexOf(second) >= 0)
      nodes.set('tag', ids.indexOf(second), third);
    else if (row.section === 'tag' && /^link$/i.test(first) && recordOf.has(second))
      links.set('tag', recordOf.get(second) ?? 0, third);
  }
  for (const [vertex, demand] of demands) nodes.set('demand', vertex, demand);

  const inDegrees = of('backdrop').some(({ words }) => /^units degrees$/i.test(words.join(' ')));
  builder.positionKind = inDegrees ? 'geographic' : 'planar';
  builder.directed = false;
  builder.noteUndeclared();
  if (!isWhole) builder.notes.push('The file has no [END]; it may be cut off.');
  const network = withRoutes(builder.build(), bends);
  const { coordinates, notes } = network;
  if (inDegrees || !coordinates) return [network];
  return [{ ...network, coordinates: { ...coordinates, doubt: NO_SYSTEM }, notes: [...notes, NO_SYSTEM] }];
}

const NO_SYSTEM = say`EPANET names no coordinate system, so distances are in the units of its map. If you know the system, give ${option('crs')}.`;

const STATUS = /^(open|closed|cv)$/i;

/** The rows of the sections that are read, up to `[END]`. Sections may come in any order, and more than once. */
function rowsOf(scanner: Scanner): { rows: Row[]; isWhole: boolean } {
  const rows: Row[] = [];
  let section: string | undefined;
  for (; section !== 'end' && scanner.nextContent(SEMICOLON); scanner.nextLine()) {
    const text = scanner.rest().split(';', 1)[0];
    const heading = /^\[(\w+)\]/.exec(text)?.[1].toLowerCase();
    if (heading === 'conduits')
      scanner.fail(
        'this is a SWMM model, not one of EPANET; save the rows of [CONDUITS] as a table, with its other links',
      );
    if (heading) section = SECTIONS.find((name) => heading === name || heading === `${name}s`);
    else if (section) {
      const words = Array.from(text.matchAll(/"([^"]*)"|\S+/g), ([word, inQuotes]) => inQuotes ?? word);
      if (words.length > 0) rows.push({ words, line: scanner.line, section });
    }
  }
  return { rows, isWhole: section === 'end' };
}

/** [VERTICES] has only the bends between a link's nodes. */
function withRoutes(network: Network, bends: ReadonlyMap<number | undefined, Path>): Network {
  const { coordinates, records } = network;
  if (!coordinates || bends.size === 0) return network;
  const routes = new RoutesBuilder();
  const positionOf = (vertex: number): Path =>
    Number.isNaN(coordinates.x[vertex]) ? [] : [coordinates.x[vertex], coordinates.y[vertex]];
  records.source.forEach((u, record) => {
    const path = bends.has(record)
      ? positionOf(u).concat(bends.get(record) ?? [], positionOf(records.target[record]))
      : [];
    routes.close(path.length >= 4 ? path : []);
  });
  return { ...network, records: { ...records, routes: routes.build() } };
}
