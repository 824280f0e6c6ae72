import type { Network } from '../../model/network.js';
import { HIDDEN } from '../../network/attributes.js';
import type { Sheet } from '../sheet.js';
import type { Source } from '../source.js';
import { readEdgeTable } from './edges.js';
import { linkHeaderTest } from './layout.js';
import { matrixShape, readMatrix } from './matrix.js';
import { tablesIn, type Tables } from './open.js';

/** A table of links or an adjacency matrix, as delimited text or in a workbook. */
export async function read(source: Source): Promise<Network[]> {
  return readTables(await tablesIn(source, linkHeaderTest(source)), source);
}

export async function readTables({ table, others }: Tables, source: Source): Promise<Network[]> {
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

function withHiddenMarked(network: Network, { hidden }: Sheet): Network {
  const marks = hidden?.size
    ? Array.from(network.records.line ?? [], (line) => hidden.has(line) || undefined)
    : [];
  if (!marks.includes(true)) return network;
  return { ...network, recordAttributes: new Map(network.recordAttributes).set(HIDDEN, marks) };
}
