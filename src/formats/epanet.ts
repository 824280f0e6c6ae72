/** EPANET's input file. Junctions, reservoirs and tanks are vertices; pipes, pumps and valves are links. */
import type { Network } from '../model/network.js';
import { numberOf, typed, type ColumnsBuilder } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { fitsGlobe } from '../network/coordinates.js';
import { option, present, say, type Message } from '../text/message.js';
import { quoted } from '../text/words.js';
import { readDemands, readPatterns, readStates, STATUS, type Row } from './epanet-operation.js';
import type { Path } from './geo/layer.js';
import { RoutesBuilder } from '../geometry/routes.js';
import { Scanner } from './scanner.js';
import { describeLeftOut, type Source } from './source.js';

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
const OTHERS = ['tag', 'coordinate', 'vertice'];
const SECTIONS = [
  ...[...Object.keys(NODES), ...Object.keys(LINKS), ...OTHERS],
  ...['demand', 'pattern', 'status', 'control', 'rule', 'option', 'backdrop', 'end'],
];
/** The format's other sections, which say nothing of what is joined. */
const IRRELEVANT =
  /^(title|curves|energy|emitters|leakage|quality|sources|reactions|mixing|roughness|times|report|labels)$/;

/** The unit of flow sets that of length: feet, or metres. */
const KILOMETRES = [
  [/^(CFS|GPM|MGD|IMGD|AFD)$/i, 0.0003048],
  [/^(LPS|LPM|MLD|CM[SHD]|SI)$/i, 0.001],
] as const;

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  const rows = rowsOf(scanner, builder.notes);
  const of = (...sections: string[]): Row[] => rows.filter(({ section }) => sections.includes(section));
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
  }
  if (builder.records === 0) scanner.fail('found no [PIPES], [PUMPS] or [VALVES]; the file may be cut off');

  const bends = new Map<number | undefined, Path>();
  for (const row of of(...OTHERS)) {
    const [first, second = '', third] = row.words;
    const [vertex, record] = [ids.indexOf(first), recordOf.get(first)];
    if (row.section === 'coordinate' && vertex >= 0)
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
  const model = { of, numberAt, builder };
  const patterns = readPatterns(model);
  readStates(model, patterns);
  readDemands(model, patterns);

  builder.positionKind = 'planar';
  builder.directed = false;
  const unit = of('option').findLast(({ words }) => /^units?$/i.test(words[0]))?.words[1] ?? 'GPM';
  const feeds = ['reservoir', 'tank'].filter((type) => of(type).length > 0);
  Object.assign(builder.conventions, {
    equipment: true,
    gap: 'closed',
    negativeLoads: true,
    length: { attribute: 'length', unit, km: KILOMETRES.find(([flows]) => flows.test(unit))?.[1] },
    suggested: {
      ...(feeds.length > 0 && { sources: `type=${feeds.join()}` }),
      weight: 'mean_demand',
      ...(links.column('status').includes('closed') && { ties: 'status=closed' }),
    },
  });
  builder.noteUndeclared();
  const network = withRoutes(builder.build(), bends);
  const { coordinates, notes } = network;
  if (!coordinates) return [network];
  const inDegrees = of('backdrop').some(({ words }) => /^units degrees$/i.test(words.join(' ')));
  if (inDegrees && fitsGlobe(coordinates))
    return [{ ...network, coordinates: { ...coordinates, kind: 'geographic' } }];
  const doubt = say`${inDegrees ? OFF_GLOBE : NO_SYSTEM}, so distances are planar, in the units of its map. If you know the system, give ${option('crs')}.`;
  return [{ ...network, coordinates: { ...coordinates, doubt }, notes: [...notes, doubt] }];
}

const NO_SYSTEM = 'EPANET names no coordinate system';
const OFF_GLOBE = 'The file says that its coordinates are degrees, but they are out of range';

/** The rows of the sections that are read, up to `[END]`. Sections may come in any order, and more than once. */
function rowsOf(scanner: Scanner, notes: Message[]): Row[] {
  const rows: Row[] = [];
  const unread = new Set<string>();
  let heading = 'title';
  let section: string | undefined;
  for (; section !== 'end' && scanner.nextContent(SEMICOLON); scanner.nextLine()) {
    const text = scanner.rest().split(';', 1)[0];
    const opened = /^\[([^\]]*)\]/.exec(text)?.[1].trim().toLowerCase();
    if (opened === 'conduits') scanner.fail('this is a SWMM model, which netbrace does not read');
    if (opened) {
      heading = opened;
      section = SECTIONS.find((name) => opened === name || opened === `${name}s`);
    } else if (section) {
      const words = Array.from(text.matchAll(/"([^"]*)"|\S+/g), ([word, inQuotes]) => inQuotes ?? word);
      if (words.length > 0) rows.push({ words, line: scanner.line, section });
    } else if (!IRRELEVANT.test(heading)) unread.add(`[${heading.toUpperCase()}]`);
  }
  notes.push(...present([describeLeftOut([...unread], 'further section')]));
  if (section !== 'end') notes.push('The file has no [END]; it may be cut off.');
  else if (scanner.nextContent(SEMICOLON))
    notes.push(`Left out what follows [END], from line ${scanner.line}, as EPANET does.`);
  return rows;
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
