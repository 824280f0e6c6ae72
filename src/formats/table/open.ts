import { option, say } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import type { Source } from '../source.js';
import { textSheet, type HeaderTest } from './separator.js';
import { Table } from './table.js';

export interface Tables {
  readonly table: Table;
  /** A workbook's other visible sheets, each parsed when it is opened. */
  readonly others: readonly { readonly name: string; open(): Table }[];
  /** All of a workbook's sheets. */
  readonly sheets?: Tables['others'];
}

/**
 * The table in a text file or a workbook. `isHeader` helps to choose the separator, or the sheet: the one
 * that the user named, else the first with such a header, else the first with a table.
 */
export async function tablesIn(source: Source, isHeader: HeaderTest): Promise<Tables> {
  if (!source.zipped) return { table: new Table(textSheet(source, isHeader)), others: [] };
  const workbook = new (await import('../workbook/workbook.js')).Workbook(source);
  const sheets = workbook.sheets.map((sheet, at) => ({
    ...sheet,
    open: () => new Table(workbook.sheet(at)),
  }));
  const visible = sheets.filter(({ hidden }) => !hidden);
  const chosen =
    source.sheet !== undefined
      ? sheets[workbook.indexOf(source.sheet)]
      : (visible.find(({ open }) => open().findHeader(isHeader) >= 0) ??
        visible.find(({ open }) => open().sample.some(({ cells }) => cells.filter(Boolean).length > 1)) ??
        sheets[0]);
  const table = chosen.open();
  if (source.sheet === undefined && sheets.length > 1) {
    const names = quotedList(sheets.map(({ name }) => name));
    table.notes.unshift(
      say`Read the sheet ${quoted(chosen.name)}, of ${names}. To choose another, give ${option('sheet')}.`,
    );
  }
  return {
    table,
    others: visible.filter((sheet) => sheet !== chosen),
    sheets,
  };
}
