/** A table of failures, as a file. On a map each of its rows is a feature for every site and link that fails. */
import { InputError } from '../../model/errors.js';
import type { Links, Network } from '../../model/network.js';
import { say, type Message } from '../../text/message.js';
import type { FailureFormat, Written } from '../write.js';
import { fieldLines } from './csv.js';
import type { FeatureSet } from './features.js';
import { batched } from './fields.js';
import { encodeGeoJson } from './geojson.js';
import { NO_COORDINATES, NOT_DEGREES } from './map.js';
import { pathsOf } from './routes.js';
import { encodeWorkbook, listSheet, type Sheet } from './workbook.js';

export interface FailureTable extends Pick<Sheet, 'rows' | 'columns'> {
  readonly network: Network;
  readonly links: Links;
  /** What was found, each under a heading. */
  readonly findings: readonly (readonly [heading: string, value: string | number])[];
  membersAt(row: number): Record<'sites' | 'links', readonly number[]>;
}

export function writeFailures(table: FailureTable, format: FailureFormat): Written {
  const { rows, columns, findings } = table;
  const notes: Message[] = [];
  if (format === 'geojson') return { chunks: batched(mapOf(table, notes)), notes };
  if (format !== 'xlsx')
    return { chunks: batched(fieldLines(columns, rows, format === 'csv' ? ',' : '\t')), notes };
  return {
    chunks: encodeWorkbook([listSheet('Summary', findings), { name: 'Failures', rows, columns }], notes),
    notes,
  };
}

function mapOf(table: FailureTable, notes: Message[]): Iterable<string> {
  const { network, links, columns } = table;
  const { coordinates, name } = network;
  if (!coordinates) throw new InputError(say`${NO_COORDINATES}, or write .csv`);
  if (coordinates.kind !== 'geographic') notes.push(NOT_DEGREES);
  const { x, y, kind } = coordinates;
  const features: { row: number; site?: number; link?: number }[] = [];
  for (let row = 0; row < table.rows; row++) {
    const members = table.membersAt(row);
    for (const site of members.sites) features.push({ row, site });
    for (const link of members.links) features.push({ row, link });
  }
  const routeOf = pathsOf(network, { ...links.graph, origin: links.record, old: links.record.length });
  const failures: Pick<FeatureSet, 'rows' | 'fields' | 'pathAt'> = {
    rows: features.length,
    fields: columns.map(({ name, at }) => ({ name, at: (feature) => at(features[feature].row) })),
    pathAt(feature) {
      const { site = -1, link } = features[feature];
      return link !== undefined ? routeOf(link) : Number.isNaN(x[site]) ? [] : [x[site], y[site]];
    },
  };
  return encodeGeoJson({ name, kind, sets: [failures] });
}
