/** The input's attributes, for searching and for filling in the settings. */
import { FORMATS } from '../../../src/formats/source.js';
import type { AttributeValue, Column, Network } from '../../../src/model/network.js';
import { valueAt } from '../../../src/network/attributes.js';
import { means } from '../../../src/network/names.js';
import type { Details } from '../../../src/picture/scene/build.js';
import type { Attributes } from '../../../src/picture/scene/scene.js';
import { isObject } from '../../../src/schema/schema.js';
import type { Contents } from '../protocol.js';
import { tryParseJson } from '../../../src/text/json.js';
import { grouped } from '../../../src/structures/grouped.js';

/** Longer text is a geometry or a document. */
const LONGEST = 200;
/** An attribute with up to so many values sorts things into kinds. */
const MOST_KINDS = 12;

type Columns = readonly (readonly [string, Column])[];

/** Without those that the map shows already. */
function ownColumns(columns: ReadonlyMap<string, Column>): Columns {
  return [...columns].filter(([name]) => !means(name, 'longitude', 'latitude', 'x', 'y', 'position'));
}

function textAt(column: Column, row: number): string | undefined {
  const text = String(valueAt(column, row) ?? '').trim();
  return text !== '' && text.length <= LONGEST ? text : undefined;
}

/** Readers keep a nested value as JSON. A person is shown what it holds: a row for each field, and a list with commas. */
function unfold(name: string, text: string): Attributes {
  const leaves: [path: string, text: string][] = [];
  const waiting: [string, unknown][] = [[name, /^[[{]/.test(text) ? (tryParseJson(text) ?? text) : text]];
  for (const [path, value] of waiting) {
    if (Array.isArray(value)) for (const item of value) waiting.push([path, item]);
    else if (isObject(value))
      for (const [key, item] of Object.entries(value)) waiting.push([`${path} ${key}`, item]);
    else if (value !== null && value !== '') leaves.push([path, String(value as AttributeValue)]);
  }
  const byPath = grouped(leaves, ([path]) => path);
  return Array.from(byPath, ([path, own]) => [path, own.map(([, text]) => text).join(', ')]);
}

export function detailsOf({ ids, labels, vertexAttributes, recordAttributes }: Network): Details {
  const [ofSites, ofRecords] = [vertexAttributes, recordAttributes].map((columns) => ownColumns(columns));
  const rowOf = (columns: Columns, row: number, name?: string): Attributes =>
    columns.flatMap(([key, column]) => {
      const text = textAt(column, row);
      return text === undefined || text === name ? [] : unfold(key, text);
    });
  return {
    ofSite(vertex) {
      const [id, label] = [ids.at(vertex), labels?.[vertex]];
      const attributes = rowOf(ofSites, vertex, label);
      return { id, attributes: label && label !== id ? [...attributes, ['id', id]] : attributes };
    },
    ofRecord: (record) => rowOf(ofRecords, record),
  };
}

export function suggestValues({ vertexAttributes, recordAttributes }: Network): Contents['suggestions'] {
  const [ofSites, ofRecords] = [vertexAttributes, recordAttributes].map((columns) => ownColumns(columns));
  const [siteAttributes, linkAttributes] = [ofSites, ofRecords].map((columns) =>
    columns.map(([name]) => name),
  );
  return {
    siteAttributes,
    linkAttributes,
    attributes: [...new Set([...linkAttributes, ...siteAttributes])],
    sites: ofSites.flatMap(selectorsOn),
    links: ofRecords.flatMap(selectorsOn),
    formats: FORMATS,
  };
}

function selectorsOn([name, column]: Columns[number]): string[] {
  const values = new Set<string | undefined>();
  for (let row = 0; row < column.length && values.size <= MOST_KINDS; row++) values.add(textAt(column, row));
  if (values.size > MOST_KINDS) return [];
  return [...values].flatMap((value) =>
    value === undefined ? [] : [`${name}=${value}`, `${name}!=${value}`],
  );
}
