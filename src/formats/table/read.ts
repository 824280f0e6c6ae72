import type { Network } from '../../model/network.js';
import { HIDDEN, plainName } from '../../network/attributes.js';
import { endsNamed } from '../../network/names.js';
import { option, say } from '../../text/message.js';
import type { Sheet } from '../sheet.js';
import { describeLeftOut, type Source } from '../source.js';
import { readEdgeTable } from './edges.js';
import { linkHeaderTest } from './layout.js';
import { matrixShape, readMatrix } from './matrix.js';
import { tablesIn, type Tables } from './open.js';

/** A table of links or an adjacency matrix, as delimited text or in a workbook. */
export async function read(source: Source): Promise<Network[]> {
  return readTables(await tablesIn(source, linkHeaderTest(source)), source);
}

export async function readTables({ table, others, sheets = [] }: Tables, source: Source): Promise<Network[]> {
  if (!isPandapower(sheets)) table.notes.push(...notesOnOtherLinks(others));
  else if ((source.sheet ?? source.source) !== undefined) table.notes.push(PART_OF_GRID);
  else return [(await import('../pandapower/tables.js')).readPandapowerWorkbook(sheets, source.file)];
  const insisted = source.format === 'matrix';
  const isList = source.format === 'edgelist' || source.source !== undefined;
  const shape = isList ? undefined : matrixShape(table, insisted);
  if (!shape && insisted)
    table.fail(
      'this is no adjacency matrix: expected a square of numbers, perhaps with the same names above and beside it',
    );
  const network = withHiddenMarked(
    shape ? readMatrix(table, shape) : readEdgeTable(table, source),
    table.sheet,
  );
  return [others.length > 0 ? (await import('./nodes.js')).joinSitesSheet(network, others) : network];
}

const PART_OF_GRID = say`This is one sheet of pandapower's workbook, without its switches and transformers. To read it all, give no ${option('sheet')} or ${option('source')}.`;

function isPandapower(sheets: Tables['others']): boolean {
  const has = (sheet: string, column: string): boolean =>
    sheets.some(
      ({ name, open }) =>
        name === sheet && open().findHeader((cells) => cells.map(plainName).includes(column)) >= 0,
    );
  const hasBranches = has('line', 'frombus') || has('trafo', 'hvbus');
  return has('switch', 'et') || (hasBranches && has('bus', 'vnkv'));
}

/** Such as the transformers beside the lines, or the switches that open them. */
function notesOnOtherLinks(others: Tables['others']): string[] {
  const names = others.flatMap(({ name, open }) =>
    open().findHeader((cells) => endsNamed(cells) !== undefined) >= 0 ? name : [],
  );
  const leftOut = describeLeftOut(names, 'other sheet of links', 'other sheets of links');
  return leftOut ? [`${leftOut} Only one is read, so copy into it any that belong to the network.`] : [];
}

function withHiddenMarked(network: Network, { hidden }: Sheet): Network {
  const marks = hidden?.size
    ? Array.from(network.records.line ?? [], (line) => hidden.has(line) || undefined)
    : [];
  if (!marks.includes(true)) return network;
  return { ...network, recordAttributes: new Map(network.recordAttributes).set(HIDDEN, marks) };
}
