/** Tables with a column of WKT, and the workbook of the Open Fibre Data Standard. */
import { HIDDEN } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { endsNamed } from '../../network/names.js';
import type { Fields } from '../../network/shapes.js';
import type { Message } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import { withoutSheetChoice, type Source } from '../source.js';
import type { Tables } from '../table/open.js';
import type { Table } from '../table/table.js';
import { emptyShape, type Feature, type Layer, type Layers } from './layer.js';
import { ofdsLayer } from './ofds.js';
import { isWkt, namesGeometry, wktShape, wktSystem } from './wkt.js';

/** Undefined for a table whose rows all name their ends. It is read like any other, and its geometries become routes. */
export function layersInTables({ table, others }: Tables, source: Source): Layers[] | undefined {
  const all = (): Table[] => [table, ...others.map(({ open }) => open())];
  if (table.findHeader((cells) => cells.includes('spans/0/id')) >= 0) return ofdsNetworks(all(), source.file);
  if (source.source !== undefined || source.target !== undefined) return undefined;
  const first = firstGeometry(table);
  const column = table.sample[first].cells.findIndex(isWkt);
  const ends = table.sample
    .slice(0, first)
    .map(({ cells }) => endsNamed(cells))
    .find(Boolean);
  // Without a header, two words before the geometry are the ends.
  if (ends ? namesEveryEnd(table, column, [ends.source, ends.target]) : first === 0 && column >= 2)
    return undefined;
  const tables = source.sheet === undefined ? all().filter((each) => firstGeometry(each) >= 0) : [table];
  const [layer, ...further] = tables.map(wktLayer);
  const unread = source.sheet === undefined ? others.filter(({ open }) => firstGeometry(open()) < 0) : [];
  const note = `Left out the sheets without geometry: ${quotedList(unread.map(({ name }) => name))}.`;
  return [
    {
      layers: [
        { ...layer, notes: [...(layer.notes ?? []), ...(unread.length > 0 ? [note] : [])] },
        ...further,
      ],
    },
  ];
}

function firstGeometry({ sample }: Table): number {
  return sample.findIndex(({ cells }) => cells.some(isWkt));
}

function namesEveryEnd(table: Table, column: number, ends: readonly number[]): boolean {
  for (const rows = table.sheet.rows(); rows.next();)
    if (ends.some((end) => rows.text(end) === '') && isWkt(rows.text(column))) return false;
  return true;
}

/** Each row's cells that are not empty, by their column's name. */
function rowsOf(table: Table): { cells: Record<string, string | number>; line: number }[] {
  const names = table.names();
  const found: ReturnType<typeof rowsOf> = [];
  let values = 0;
  table.walk((rows) => {
    checkLimit('values', (values += rows.width), { file: table.sheet.file });
    checkLimit('features in a layer', found.length + 1, { file: table.sheet.file });
    const cells = names.slice(0, rows.width).map((name, column) => [name, rows.value(column)] as const);
    if (table.sheet.hidden?.has(rows.line)) cells.push([HIDDEN, 'true']);
    found.push({ cells: Object.fromEntries(cells.filter(([, value]) => value !== '')), line: rows.line });
  });
  return found;
}

export function wktLayer(table: Table): Layer {
  const { file } = table.sheet;
  const first = firstGeometry(table);
  const column = table.sample[first].cells.findIndex(isWkt);
  const above = table.sample.slice(0, first).map(({ cells }) => cells[column] ?? '');
  const header = above.some(namesGeometry)
    ? above.findLastIndex(namesGeometry)
    : above.findLastIndex(Boolean);
  table.begin(header < 0 ? first : header, header >= 0);
  const name = table.names()[column];
  const systems = new Set<string | undefined>();
  const features = rowsOf(table).map(({ cells: { [name]: text, ...properties }, line }): Feature => {
    if (text === undefined) return { properties, shape: emptyShape(), line };
    const shape = wktShape(String(text), { file, line });
    systems.add(wktSystem(String(text)));
    return { properties, shape, line };
  });
  systems.delete(undefined);
  const second = table.sample[first].cells.findLastIndex(isWkt);
  if (second > column)
    table.notes.push(
      `Read the geometries in ${quoted(name)}, and not those in ${quoted(table.names()[second])}.`,
    );
  if (systems.size > 1)
    table.fail(`the geometries are in several coordinate systems: ${quotedList([...systems] as string[])}`);
  return { file, features, crs: [...systems][0], untyped: true, notes: withoutSheetChoice(table.notes) };
}

/** A sheet for each list, whose columns are paths such as `spans/0/start`. The column `id` is the network's. */
function ofdsNetworks(tables: readonly Table[], file?: string): Layers[] {
  const networks = new Map<unknown, { nodes: Fields[]; spans: Fields[] }>();
  const headers = new Map<unknown, Fields>();
  const notes: Message[] = [];
  for (const table of tables) {
    const header = table.findHeader((cells) => cells.includes('id'));
    if (header < 0) continue;
    table.begin(header, true);
    const names = table.names();
    // The sheets of the lists within a node or a span repeat its id, and have nothing else of it.
    const list = (['nodes', 'spans'] as const).find(
      (each) => names.includes(`${each}/0/id`) && !names.some((name) => /\/0\/.*\/0\//.test(name)),
    );
    if (!list && !names.includes('name')) continue;
    for (const { cells } of rowsOf(table)) {
      // The standard's template explains its columns in rows that open with `#`.
      if (String(cells[names[0]]).startsWith('#')) continue;
      if (!list) headers.set(cells.id, cells);
      else {
        const network = networks.get(cells.id) ?? { nodes: [], spans: [] };
        const own = Object.entries(cells).filter(
          ([name]) => name.startsWith(`${list}/0/`) || name === HIDDEN,
        );
        network[list].push(
          Object.fromEntries(own.map(([name, value]) => [name.replace(`${list}/0/`, ''), value])),
        );
        networks.set(cells.id, network);
      }
    }
    notes.push(...withoutSheetChoice(table.notes));
  }
  if (networks.size === 0) tables[0].fail('the workbook has no spans');
  return [...networks].map(([id, lists]) => ({
    layers: [{ ...ofdsLayer({ ...headers.get(id), ...lists }, file), notes }],
  }));
}
