/** A table of failures, as a file. */
import { InputError } from '../../model/errors.js';
import { say, type Message } from '../../text/message.js';
import type { FailureFormat, Written } from '../write.js';
import { fieldLines } from './csv.js';
import { featuresOfFailures, type FailureTable } from './failure-table.js';
import { batched } from './fields.js';
import { encodeGeoJson } from './geojson.js';
import { NO_COORDINATES, NOT_DEGREES } from './map.js';
import { encodeWorkbook, listSheet, type Sheet } from './workbook.js';

/**
 * @param findings what was found, each under a heading
 * @param further sheets that a workbook has besides
 */
export function writeFailures(
  table: FailureTable,
  findings: readonly (readonly [heading: string, value: string | number])[],
  further: readonly Sheet[],
  format: Exclude<FailureFormat, 'gpkg'>,
): Written {
  const { rows, columns } = table;
  const notes: Message[] = [];
  if (format === 'geojson') return { chunks: batched(mapOf(table, notes)), notes };
  if (format !== 'xlsx')
    return { chunks: batched(fieldLines(columns, rows, format === 'csv' ? ',' : '\t')), notes };
  return {
    chunks: encodeWorkbook(
      [listSheet('Summary', findings), { name: 'Failures', rows, columns }, ...further],
      notes,
    ),
    notes,
  };
}

function mapOf(table: FailureTable, notes: Message[]): Iterable<string> {
  const { coordinates, name } = table.network;
  if (!coordinates) throw new InputError(say`${NO_COORDINATES}, or write .csv`);
  if (coordinates.kind !== 'geographic') notes.push(NOT_DEGREES);
  return encodeGeoJson({
    name,
    kind: coordinates.kind,
    sets: [featuresOfFailures(table, ['sites', 'links'])],
  });
}
