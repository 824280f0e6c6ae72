/** A table of valves: rows `link,node`, as in WNTR's valve layer. */
import type { Valve } from '../../model/instance.js';
import { VertexFinder } from '../../model/vertex-finder.js';
import { locateValves } from '../../network/valves.js';
import type { Message } from '../../text/message.js';
import { usualWidth } from '../sheet.js';
import type { Content } from '../source.js';
import { Body, notesOn, openTable, type SideOptions } from './side.js';

const NAMES = [/^(link|pipe)[ _-]?(id|name)?$/i, /^(node|junction)[ _-]?(id|name)?$/i];

const findColumns = (cells: readonly string[]): number[] =>
  NAMES.map((name) => cells.findIndex((cell) => name.test(cell.trim())));

export const isValveHeader = (cells: readonly string[]): boolean => !findColumns(cells).includes(-1);

export async function readValves(
  content: Content,
  options: SideOptions,
): Promise<{ valves: Valve[]; notes: Message[] }> {
  const table = await openTable(content, options, isValveHeader);
  const header = options.header === false ? -1 : table.findHeader(isValveHeader);
  const first = header < 0 ? table.firstRegularRow() : header;
  const { cells, line } = table.sample[first];
  table.begin(first, header >= 0 || options.header === true);
  if (header < 0 && usualWidth(table.body) !== 2)
    table.fail('expected rows "link,node", under such a header or none', line);
  const [link, node] = header < 0 ? [0, 1] : findColumns(cells);
  const { network } = options;
  const body = new Body(table, [node], network && new VertexFinder(network), [link]);
  const valves = body.lines.map((_, row) => ({
    link: body.text(row, link, 'link'),
    node: body.id(row, node, 'node'),
  }));
  if (network) locateValves(network, valves, (row) => ({ file: table.sheet.file, line: body.lines[row] }));
  if (valves.length === 0) table.fail('the table has no valves');
  return { valves, notes: notesOn(table) };
}
