/** A table of risk groups: rows `group,site` and `group,source,target`. */
import type { Risk } from '../../model/instance.js';
import { VertexFinder } from '../../model/vertex-finder.js';
import { positionOf } from '../../network/attributes.js';
import { columnMeaning, endsNamed, means } from '../../network/names.js';
import type { Message } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import { usualWidth } from '../sheet.js';
import { Body, notesOn, type SideOptions } from './side.js';
import type { Table } from './table.js';

const EXPECTED = 'expected rows "group,site" or "group,source,target"';

/** By position; −1 for what the table lacks. */
interface Layout {
  readonly group: number;
  readonly site: number;
  readonly source: number;
  readonly target: number;
}

const isAmount = (name: string): boolean =>
  /rate|prob/i.test(name) || means(name, 'cost', 'length', 'capacity', 'max', 'paths');

function layoutNamed(cells: readonly string[]): Layout | undefined {
  const { source = -1, target = -1 } = endsNamed(cells) ?? {};
  const named = columnMeaning(cells, 'group', [source, target]);
  const vertex = columnMeaning(cells, 'vertex', [source, target, named]);
  // Beside the ends, an id or a name is the link's or the group's.
  const site = source >= 0 && /^(id|name|label)$/i.test(cells[vertex]?.trim()) ? -1 : vertex;
  const taken = [source, target, site];
  const free = [...cells.keys()].filter(
    (at) => cells[at] !== '' && !taken.includes(at) && !isAmount(cells[at]),
  );
  const group = [named, columnMeaning(cells, 'label', taken), free.length === 1 ? free[0] : -1].find(
    (at) => at >= 0,
  );
  return group !== undefined && Math.max(source, site) >= 0 ? { group, site, source, target } : undefined;
}

/** The network's own ids settle whether a first row is a header. */
function layOut(table: Table, header: boolean | undefined, finder?: VertexFinder): Layout {
  const namesSite = (cells: readonly string[]): boolean =>
    cells.length > 1 && cells.slice(1, 3).every((cell) => finder?.knows(cell));
  const isHeader = (cells: readonly string[]): boolean =>
    layoutNamed(cells) !== undefined && !namesSite(cells);
  const index = header === false ? -1 : table.findHeader(isHeader);
  const named = index < 0 ? undefined : layoutNamed(table.sample[index].cells);
  const first = named ? index : table.firstRegularRow();
  table.begin(first, named !== undefined || header === true);
  if (named) return named;
  const { cells, line } = table.sample[first];
  if (
    usualWidth(table.body) > 3 ||
    (!header && finder && cells.length > 1 && !finder.knows(cells[1]) && !finder.knows(cells[2] ?? ''))
  )
    table.fail(`${EXPECTED}, under such a header or none, and ${quotedList(cells, 4)} is neither`, line);
  return { group: 0, site: -1, source: 1, target: 2 };
}

export function isRiskHeader(cells: readonly string[]): boolean {
  return layoutNamed(cells) !== undefined;
}

/** A row with only one end names a site. Semicolons or bars part the groups of a row that is in several. */
export function risksInTable(
  table: Table,
  options: SideOptions & { rate?: string },
): { risks: Risk[]; notes: Message[] } {
  const finder = options.network && new VertexFinder(options.network);
  const { group, site, source, target } = layOut(table, options.header, finder);
  const rated = options.rate !== undefined && table.header ? positionOf(table.names(), options.rate) : -1;
  const body = new Body(
    table,
    [site, source, target].filter((at) => at >= 0),
    finder,
    [group],
  );
  const risks = body.lines.flatMap((line, row): Risk[] => {
    const isFilled = (column: number): boolean => body.value(row, column) !== undefined;
    const ends = [source, target].filter(isFilled).map((column) => body.id(row, column, 'end'));
    if (ends.length === 1 && (!isFilled(source) || (table.header && site >= 0)))
      table.fail(`this row has no ${isFilled(source) ? 'target' : 'source'}`, line);
    if (ends[0] === ends[1] && ends.length > 0)
      table.fail(`this row links ${quoted(ends[0])} to itself`, line);
    const members = [
      ...(isFilled(site) ? [{ site: body.id(row, site, 'site') }] : []),
      ...(ends.length === 1 ? [{ site: ends[0] }] : []),
      ...(ends.length === 2 ? [{ source: ends[0], target: ends[1] }] : []),
    ];
    if (members.length === 0) table.fail(`this row names no site; ${EXPECTED}`, line);
    const rate = body.amount(row, rated, 'a rate', false);
    const names = body
      .text(row, group, 'group')
      .split(/[;|]/)
      .map((name) => name.trim())
      .filter(Boolean);
    if (names.length === 0) table.fail('this row has no group', line);
    return names.flatMap((name) =>
      members.map((member) => ({ group: name, ...member, ...(rate !== undefined && { rate }) })),
    );
  });
  if (risks.length === 0) table.fail('the table has a header but no groups');
  return { risks, notes: notesOn(table) };
}
