/** A MATPOWER case. It is MATLAB code, of which only the literal tables are read; nothing is run. */
import type { Network } from '../model/network.js';
import { numberOf } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { present } from '../text/message.js';
import { quoted } from '../text/words.js';
import { PERCENT, Scanner } from './scanner.js';
import { describeLeftOut, type Source } from './source.js';

const BUS = ['bus_i', 'type', 'Pd', 'Qd', 'Gs', 'Bs', 'area', 'Vm', 'Va', 'baseKV', 'zone', 'Vmax', 'Vmin'];
/** The columns after the two buses. */
const LINKS = {
  branch: ['r', 'x', 'b', 'rateA', 'rateB', 'rateC', 'ratio', 'angle', 'status', 'angmin', 'angmax'],
  dcline: ['status', 'Pf', 'Pt', 'Qf', 'Qt', 'Vf', 'Vt', 'Pmin', 'Pmax'],
  // PowerModels adds this table. The state of an open switch is 0.
  switch: ['psw', 'qsw', 'state', 'thermal_rating', 'status'],
};
const GENERATOR = { status: 7, Pmax: 8 };
/** The type of a bus that is out of service. */
const ISOLATED = 4;
const TABLE = /^(?:\w+\.)?(bus|gen|branch|dcline|switch|bus_name)\s*(?:=\s*([[{])|[=(])/;
/** Any other table, but for the format's own on costs, areas and fuels. */
const FURTHER_TABLE = /^\w+\.(?!(?:gencost|dclinecost|areas|gentype|genfuel)\b)([\w.]+)\s*=\s*[[{]/;

interface Row {
  readonly cells: string[];
  readonly line: number;
}

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  const tables = tablesOf(scanner, builder);
  const rowsOf = (name: string): Row[] => tables.get(name) ?? [];
  if (!tables.has('bus') || !tables.has('branch'))
    scanner.fail('found no tables mpc.bus and mpc.branch; code that computes them is not run');
  const { ids, vertexAttributes: buses, recordAttributes: links } = builder;
  const busAt = ({ cells, line }: Row, at: number): string =>
    Number.isInteger(numberOf(cells[at]))
      ? String(Number(cells[at]))
      : scanner.fail(`expected the number of a bus, not ${quoted(cells[at] ?? '')}`, line);
  /** `Inf` and expressions such as `1/3` stay as they are written. */
  const valueOf = (cell?: string): string | number | undefined =>
    Number.isFinite(numberOf(cell)) ? Number(cell) : cell;

  rowsOf('bus').forEach((row) => {
    const vertex = builder.declare(busAt(row, 0), row.line);
    BUS.forEach((name, at) => at > 0 && buses.set(name, vertex, valueOf(row.cells[at])));
    buses.set('status', vertex, Number(numberOf(row.cells[1]) !== ISOLATED));
    buses.set('generators', vertex, 0);
    buses.set('Pmax', vertex, 0);
  });
  const names = rowsOf('bus_name').flatMap(({ cells }) => cells);
  if (names.length === ids.count)
    names.forEach((name, vertex) =>
      buses.set('name', vertex, name.slice(1, -1).replaceAll("''", "'").trim()),
    );
  for (const row of rowsOf('gen')) {
    const vertex = ids.indexOf(busAt(row, 0));
    if (vertex < 0 || numberOf(row.cells[GENERATOR.status]) <= 0) continue;
    const add = (name: string, amount: number): void =>
      buses.set(name, vertex, Number(buses.column(name)[vertex]) + amount);
    add('generators', 1);
    add('Pmax', numberOf(row.cells[GENERATOR.Pmax]) || 0);
  }
  for (const [type, columns] of Object.entries(LINKS)) {
    for (const row of rowsOf(type)) {
      const record = builder.link(ids.intern(busAt(row, 0)), ids.intern(busAt(row, 1)), row.line);
      const isTransformer = type === 'branch' && [8, 9].some((at) => numberOf(row.cells[at]));
      links.set('type', record, isTransformer ? 'transformer' : type === 'branch' ? 'line' : type);
      columns.forEach((name, at) => links.set(name, record, valueOf(row.cells[at + 2])));
    }
  }
  builder.directed = false;
  Object.assign(builder.conventions, { equipment: true, negativeLoads: true });
  const feeds = buses.column('Pmax').some((most) => numberOf(most) > 0);
  builder.conventions.suggested = { ...(feeds && { sources: 'Pmax>0' }), weight: 'Pd' };
  builder.noteUndeclared();
  return [builder.build()];
}

function tablesOf(scanner: Scanner, builder: NetworkBuilder): Map<string, Row[]> {
  const tables = new Map<string, Row[]>();
  const unread = new Set<string>();
  let changed: number | undefined;
  for (; nextCode(scanner); scanner.nextLine()) {
    const text = scanner.rest();
    builder.name ??= /^function\b[^=]*=\s*(\w+)/.exec(text)?.[1];
    const [opening, name, bracket] = TABLE.exec(text) ?? [];
    const further = FURTHER_TABLE.exec(text)?.[1];
    if (opening && bracket) tables.set(name, rowsFrom(text.slice(opening.length), scanner));
    else if (opening && !text.startsWith('switch')) changed ??= scanner.line;
    else if (further) unread.add(further);
  }
  builder.notes.push(...present([describeLeftOut([...unread], 'further table')]));
  if (changed)
    builder.notes.push(
      `The case changes its tables by code, first on line ${changed}. That is not run, so they are read as they are written.`,
    );
  return tables;
}

/** Skips blank lines and comments, those between `%{` and `%}` too. */
function nextCode(scanner: Scanner): boolean {
  for (let depth = 0; !scanner.done; scanner.nextLine()) {
    if (scanner.peek() === PERCENT) {
      const mark = scanner.rest();
      depth = Math.max(0, depth + Number(mark === '%{') - Number(mark === '%}'));
    } else if (depth === 0 && scanner.more()) return true;
  }
  return false;
}

/** Up to the closing bracket. A row ends at a semicolon, or with its line unless `...` carries it on. */
function rowsFrom(opening: string, scanner: Scanner): Row[] {
  const rows: Row[] = [];
  let cells: string[] = [];
  const endRow = (): void => {
    if (cells.length === 0) return;
    if (rows.length > 0 && cells.length !== rows[0].cells.length)
      scanner.fail(`this row has ${cells.length} values, and the first of its table ${rows[0].cells.length}`);
    rows.push({ cells, line: scanner.line });
    cells = [];
  };
  for (let text = opening; ; text = scanner.rest()) {
    let goesOn = false;
    for (const [token] of text.matchAll(/'[^']*(?:''[^']*){0,99}'|"[^"]*"|[%;\]}]|[^\s,%;\]}]+/g)) {
      goesOn = token.endsWith('...');
      if (goesOn && token.length > 3) cells.push(token.slice(0, -3));
      if (goesOn || token === '%') break;
      if (/^[;\]}]/.test(token)) endRow();
      else cells.push(token);
      if (/^[\]}]/.test(token)) return rows;
    }
    if (!goesOn) endRow();
    scanner.nextLine();
    if (!nextCode(scanner)) scanner.fail('a table is never closed; the file may be cut off');
  }
}
