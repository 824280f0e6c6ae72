/** The tables of a pandapower network, from what `to_json` and `to_excel` write. */
import { InputError } from '../../model/errors.js';
import type { Network } from '../../model/network.js';
import { HIDDEN } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { isFields, type Fields } from '../../network/shapes.js';
import { quoted } from '../../text/words.js';
import type { Tables } from '../table/open.js';
import type { Table } from '../table/table.js';
import { readPandapower, type Element } from './grid.js';

/** @param parse for the JSON that stands as text within the document */
export function readPandapowerJson(
  document: Fields,
  parse: (text: string) => unknown,
  file?: string,
): Network {
  const contentOf = (wrapped: unknown): unknown => {
    const content = isFields(wrapped) && '_object' in wrapped ? wrapped._object : wrapped;
    return typeof content === 'string' && content.startsWith('{') ? parse(content) : content;
  };
  const net = contentOf(document);
  // Version 1 has bare tables. Later ones name their class, and have settings beside them.
  const frames = Object.entries(isFields(net) ? net : {}).filter(
    ([, value]) => isFields(value) && (!('_class' in document) || /DataFrame$/.test(String(value._class))),
  );
  const elementsOf = (name: string, frame: unknown): Element[] => {
    const elements = isFields(frame) ? elementsInFrame(frame, file) : undefined;
    if (elements) return elements;
    throw new InputError(`pandapower's table ${quoted(name)} is damaged`, { file });
  };
  return readPandapower(
    new Map(frames.map(([name, frame]) => [name, () => elementsOf(name, contentOf(frame))])),
    file,
  );
}

/** pandas writes a table as three lists, or else column by column, and GeoPandas as GeoJSON. */
function elementsInFrame(frame: Fields, file?: string): Element[] | undefined {
  const { columns, index, data, features } = frame;
  if (Array.isArray(features))
    return features.filter(isFields).map(({ id, properties, geometry }) => ({
      index: String(id),
      fields: { geo: geometry, ...(isFields(properties) && properties) },
    }));
  if (Array.isArray(columns) && Array.isArray(index) && Array.isArray(data)) {
    checkLimit('attributes', columns.length, { file });
    const isRow = (row: unknown): row is unknown[] => Array.isArray(row) && row.length === columns.length;
    if (index.length !== data.length || !data.every(isRow)) return undefined;
    return data.map((row, at) => ({
      index: String(index[at]),
      fields: Object.fromEntries(row.map((value, column) => [String(columns[column]), value])),
    }));
  }
  const rows = new Map<string, [string, unknown][]>();
  for (const [name, column] of Object.entries(frame)) {
    if (!isFields(column)) return undefined;
    for (const [at, value] of Object.entries(column))
      if (!rows.get(at)?.push([name, value])) rows.set(at, [[name, value]]);
  }
  return Array.from(rows, ([at, cells]) => ({ index: at, fields: Object.fromEntries(cells) }));
}

export function readPandapowerWorkbook(sheets: Tables['others'], file?: string): Network {
  return readPandapower(new Map(sheets.map(({ name, open }) => [name, () => elementsInSheet(open())])), file);
}

/** These tell a header from a title above it. */
const KNOWN_COLUMN = /^(vn_kv|in_service|(from|hv)_bus|element|p_[mk]w|vm_pu|x0?|coords)$/;

/** Someone may have retyped `in_service` as "In service". */
const columnName = (cell: string): string => cell.trim().toLowerCase().replace(/\s+/g, '_');

/** The first column is the index, unless it has the name of another. Then the rows count from 0, as in pandas. */
function elementsInSheet(table: Table): Element[] {
  const { sheet, sample } = table;
  const titles = Math.max(
    0,
    table.findHeader((cells) => cells.some((cell) => KNOWN_COLUMN.test(columnName(cell)))),
  );
  const names = sample[titles]?.cells.map(columnName) ?? [];
  const first = /^(|index|id|unnamed:_0)$/.test(names[0]) ? 1 : 0;
  const elements: Element[] = [];
  const rows = sheet.rows();
  for (let row = 0; row <= titles; row++) rows.next();
  while (rows.next()) {
    const cells = names.slice(0, rows.width).map((name, column) => [name, rows.value(column)] as const);
    if (sheet.hidden?.has(rows.line)) cells.push([HIDDEN, 'true']);
    elements.push({
      index: first ? rows.text(0) : String(elements.length),
      fields: Object.fromEntries(cells.slice(first).filter(([, value]) => value !== '')),
    });
  }
  return elements;
}
