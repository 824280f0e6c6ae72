/** Some of a network's sites or links, chosen by an attribute's values or by their ids. */
import { InputError } from '../model/errors.js';
import { pairKey } from '../model/graph.js';
import type { AttributeValue, Column, Network } from '../model/network.js';
import { isJoint, positionOf, valueAt } from '../network/attributes.js';
import { parseSelector } from '../network/selector.js';
import type { LinkSelection, SiteSelection } from '../options/values.js';
import { say, type Message } from '../text/message.js';
import { quoted, quotedList } from '../text/words.js';

export type Attribute = (row: number) => AttributeValue | undefined;

/** The sites or the link records, as a table. */
export interface Table {
  readonly noun: 'site' | 'link' | 'way';
  readonly file?: string;
  readonly rows: number;
  readonly attributes: ReadonlyMap<string, Attribute>;
}

function readers(columns: ReadonlyMap<string, Column>): [string, Attribute][] {
  return Array.from(columns, ([name, column]) => [name, (row) => valueAt(column, row)]);
}

export function siteTable(network: Network): Table {
  const { file, ids, labels, vertexAttributes } = network;
  const attributes = new Map(readers(vertexAttributes));
  attributes.set('id', (v) => ids.at(v));
  attributes.set('label', (v) => labels?.[v] ?? valueAt(vertexAttributes.get('label'), v) ?? ids.at(v));
  return { noun: 'site', file, rows: ids.count, attributes };
}

export function linkTable(network: Network): Table {
  const { file, ids, records, recordAttributes } = network;
  const attributes = new Map(readers(recordAttributes));
  for (const end of ['source', 'target'] as const) {
    if (!attributes.has(end)) attributes.set(end, (record) => ids.at(records[end][record]));
  }
  return { noun: 'link', file, rows: records.source.length, attributes };
}

/** The attribute that a user means by this name, however it is spelt. */
export function findAttribute({ attributes }: Table, name: string): Attribute | undefined {
  return [...attributes.values()][positionOf([...attributes.keys()], name.trim())];
}

/** @param asker the option that names it, such as `--weight` */
export function requireAttribute(table: Table, name: string, asker: Message): Attribute {
  const attribute = findAttribute(table, name);
  if (attribute) return attribute;
  const known = quotedList([...table.attributes.keys()], 30);
  throw new InputError(
    say`the ${table.noun}s have no attribute ${quoted(name.trim())} for ${asker}; they have ${known}`,
    { file: table.file },
  );
}

/**
 * The vertices that a validated selector names, in ascending order. There is at least one.
 * @param asker the option that it was given for, such as `--protect`
 * @param notes hears of the values that no site has, when others do match
 */
export function selectSites(
  network: Network,
  sites: SiteSelection,
  asker: Message,
  notes: Message[] = [],
): Int32Array {
  const table = siteTable(network);
  if (typeof sites === 'string') {
    // A tap or a branch is not chosen for what it lacks.
    const takesBlanks = parseSelector(sites).accepts(undefined);
    return matching(table, sites, asker, notes).filter((v) => !takesBlanks || !isJoint(network, v));
  }
  return listedIn(table, sites, asker, (id) => [network.ids.indexOf(String(id))].filter((v) => v >= 0));
}

/** Likewise the records, which `Links.record` maps links to. A pair of ends takes all between them, either way. */
export function selectRecords(
  network: Network,
  links: LinkSelection,
  asker: Message,
  notes: Message[] = [],
): Int32Array {
  const table = linkTable(network);
  if (typeof links === 'string') return matching(table, links, asker, notes);
  const { ids, records } = network;
  const pair = (u: number, v: number): number => pairKey({ vertices: ids.count }, false, u, v);
  const keyOf = (link: (typeof links)[number]): string | number =>
    typeof link === 'object'
      ? pair(ids.indexOf(String(link.source)), ids.indexOf(String(link.target)))
      : String(link);
  const id = links.some((link) => typeof link !== 'object')
    ? requireAttribute(table, 'id', asker)
    : undefined;
  const found = new Map(links.map((link) => [keyOf(link), [] as number[]]));
  for (let record = 0; record < table.rows; record++) {
    found.get(pair(records.source[record], records.target[record]))?.push(record);
    if (id?.(record) !== undefined) found.get(String(id(record)))?.push(record);
  }
  return listedIn(table, links, asker, (link) => found.get(keyOf(link)) ?? []);
}

function listedIn<Item extends LinkSelection[number]>(
  { noun, file }: Table,
  items: readonly Item[],
  asker: Message,
  rowsOf: (item: Item) => number[],
): Int32Array {
  if (items.length === 0) throw new InputError(say`${asker} names no ${noun}`, { file });
  const rows = items.flatMap((item) => {
    const found = rowsOf(item);
    if (found.length > 0) return found;
    const name = typeof item === 'object' ? `${quoted(item.source)} – ${quoted(item.target)}` : quoted(item);
    throw new InputError(say`${asker} names a ${noun} that the network lacks: ${name}`, { file });
  });
  return Int32Array.from(new Set(rows)).sort();
}

export function matching(table: Table, selector: string, asker: Message, notes: Message[]): Int32Array {
  const { name, accepts, unseen } = parseSelector(selector);
  const attribute = requireAttribute(table, name, asker);
  const rows: number[] = [];
  for (let row = 0; row < table.rows; row++) if (accepts(attribute(row))) rows.push(row);
  if (rows.length === 0) {
    const reason = say`${asker} ${quoted(selector)} matches no ${table.noun}; ${inventory(table, name, attribute)}`;
    throw new InputError(reason, { file: table.file });
  }
  if (unseen.size > 0) {
    notes.push(
      say`No ${table.noun} has ${quotedList([...unseen])} as its ${quoted(name)}, which ${asker} names.`,
    );
  }
  return Int32Array.from(rows);
}

function inventory({ rows }: Table, name: string, attribute: Attribute): string {
  const values = new Set<string>();
  for (let row = 0; row < rows; row++) values.add(String(attribute(row) ?? '').trim());
  values.delete('');
  return `${quoted(name)} has ${values.size > 0 ? `the values ${quotedList([...values])}` : 'no values'}`;
}
