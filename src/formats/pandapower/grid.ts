/** pandapower's network: a table for each kind of element, saved by `to_json` or by `to_excel`. */
import { InputError } from '../../model/errors.js';
import type { AttributeValue, Network } from '../../model/network.js';
import { numberOf, saysYes, SHARED, type ColumnsBuilder } from '../../network/attributes.js';
import { NetworkBuilder } from '../../network/builder.js';
import { isFields, type Fields } from '../../network/shapes.js';
import { option, present, say, type Message } from '../../text/message.js';
import { counted, quoted, tidy } from '../../text/words.js';
import { describeLeftOut } from '../source.js';

/** A row of a table. */
export interface Element {
  readonly index: string;
  readonly fields: Fields;
}

/** Each table is parsed when it is asked for. */
type ElementTables = ReadonlyMap<string, () => Element[]>;

/** The tables of links, with the columns of their buses. */
const BRANCHES: Record<string, readonly string[]> = {
  line: ['from_bus', 'to_bus'],
  trafo: ['hv_bus', 'lv_bus'],
  trafo3w: ['hv_bus', 'mv_bus', 'lv_bus'],
  impedance: ['from_bus', 'to_bus'],
  tcsc: ['from_bus', 'to_bus'],
  dcline: ['from_bus', 'to_bus'],
  line_dc: ['from_bus_dc', 'to_bus_dc'],
  vsc: ['bus', 'bus_dc'],
  switch: ['bus', 'element'],
};
/** The table that a switch's `et` points to. `b` is a second bus. */
const SWITCHED: Partial<Record<string, string>> = { l: 'line', t: 'trafo', t3: 'trafo3w' };
const LOADS = ['load', 'asymmetric_load'];
const READ = ['bus', 'bus_dc', 'ext_grid', 'bus_geodata', 'line_geodata', ...LOADS, ...Object.keys(BRANCHES)];
/** Results, and what the program keeps for itself. */
const IRRELEVANT = /^(res)?_|std_types$|^(dtypes|parameters|user_pf_options)$/;

/** Whether a flag that is true by default is so. */
const isSet = (flag: unknown): boolean => flag === undefined || flag === null || saysYes(flag);

/** pandas writes a column of whole numbers with `.0` once a cell of it is empty. */
const indexIn = (value: unknown): string => String(Number.isInteger(numberOf(value)) ? Number(value) : value);

export function readPandapower(tables: ElementTables, file?: string): Network {
  return new GridReader(tables, file).read();
}

class GridReader {
  private readonly builder: NetworkBuilder;
  private hasIdleBranch = false;

  constructor(
    private readonly tables: ElementTables,
    file?: string,
  ) {
    this.builder = new NetworkBuilder(file);
  }

  read(): Network {
    const { builder } = this;
    this.readBuses();
    const opened = this.findOpened();
    for (const [table, columns] of Object.entries(BRANCHES)) {
      this.readBranches(table, columns, opened);
      // Only the lines have lengths, which tell whether positions are degrees.
      if (table === 'line') builder.conventions.degrees = builder.build().coordinates?.kind === 'geographic';
    }
    builder.recordAttributes.fill('parallel', builder.records, 1);
    this.readSupply();
    builder.notes.push(...this.remarks());
    builder.directed = false;
    Object.assign(builder.conventions, {
      equipment: true,
      gap: 'open',
      negativeLoads: true,
      length: { attribute: 'length_km', unit: 'km', km: 1 },
      suggested: {
        ...(builder.vertexAttributes.column('source').includes('yes') && { sources: 'source=yes' }),
        weight: 'load',
        // What is out of service is open too, and is no tie.
        ...(!this.hasIdleBranch &&
          builder.recordAttributes.column('status').includes('open') && { ties: 'status=open' }),
      },
    });
    return builder.build();
  }

  private rows(table: string): Element[] {
    return this.tables.get(table)?.() ?? [];
  }

  private fail(reason: string): never {
    throw new InputError(reason, this.builder.placeOf());
  }

  /** Before version 3, positions had tables of their own. */
  private geodata(table: string): Map<string, unknown> {
    return new Map(this.rows(`${table}_geodata`).map(({ index, fields }) => [index, fields.geo ?? fields]));
  }

  private readBuses(): void {
    const { builder } = this;
    const sites = builder.vertexAttributes;
    for (const table of ['bus', 'bus_dc']) {
      const geodata = this.geodata(table);
      for (const { index, fields } of this.rows(table)) {
        const vertex = builder.declare(table === 'bus' ? index : `dc ${index}`);
        copyFields({ ...fields, in_service: isSet(fields.in_service) }, sites, vertex, ['geo']);
        const [x, y] = positionsIn(fields.geo ?? geodata.get(index))[0] ?? [];
        copyFields({ x, y }, sites, vertex);
      }
    }
    if (builder.ids.count === 0) this.fail('this pandapower network has no buses');
  }

  private busOf(table: string, { index, fields }: Element, column: string): number {
    const bus = indexIn(fields[column]);
    const vertex = this.builder.ids.indexOf(column.endsWith('_dc') ? `dc ${bus}` : bus);
    return vertex >= 0
      ? vertex
      : this.fail(`the ${column} of ${table} ${quoted(index)} is no bus: ${quoted(bus)}`);
  }

  /** An open switch parts the whole of a branch, but only its own winding of a transformer that has three. */
  private findOpened(): Set<string> {
    const open = this.rows('switch').filter(({ fields }) => !isSet(fields.closed));
    return new Set(
      open.map(({ fields: { et, element, bus } }) => {
        const id = `${SWITCHED[String(et)]} ${indexIn(element)}`;
        return et === 't3' ? `${id} ${this.builder.ids.indexOf(indexIn(bus))}` : id;
      }),
    );
  }

  private readBranches(table: string, columns: readonly string[], opened: ReadonlySet<string>): void {
    const { builder } = this;
    const geodata = this.geodata(table);
    for (const element of this.rows(table)) {
      const { geo, type: subtype, in_service: inService, closed, et, ...fields } = element.fields;
      const id = `${table} ${element.index}`;
      if (table === 'switch' && SWITCHED[String(et)]) continue;
      if (table === 'switch' && et !== 'b') this.fail(`the et of ${quoted(id)} is unknown: ${quoted(et)}`);
      this.hasIdleBranch ||= !isSet(inService);
      const buses = columns.map((column) => this.busOf(table, element, column));
      const [hub, ...ends] = buses.length > 2 ? [this.addStarPoint(id), ...buses] : buses;
      const route = positionsIn(geo ?? geodata.get(element.index)).map((position) => position.join(' '));
      const WKT = route.length > 1 ? `LINESTRING (${route.join(', ')})` : undefined;
      for (const end of ends) {
        const isOpen = !isSet(inService) || !isSet(closed) || opened.has(id) || opened.has(`${id} ${end}`);
        const own = { id, type: table, subtype, status: isOpen ? 'open' : 'closed', WKT };
        copyFields({ ...fields, ...own }, builder.recordAttributes, builder.link(hub, end, 0), columns);
      }
    }
  }

  private remarks(): Message[] {
    const stars = this.rows('trafo3w').length;
    const multiple = this.builder.recordAttributes
      .column('parallel')
      .filter((count) => numberOf(count) > 1).length;
    const unread = [...this.tables.keys()].filter(
      (table) => !READ.includes(table) && !IRRELEVANT.test(table) && this.rows(table).length > 0,
    );
    return present([
      stars > 0 &&
        `Read ${counted(stars, 'three-winding transformer')} as a shared medium: a vertex that links three buses and fails as one link.`,
      multiple > 0 &&
        say`Read ${counted(multiple, 'branch', 'branches')} with several "parallel" circuits as one link each. To count the circuits, give ${option('capacity', 'parallel')}.`,
      describeLeftOut(unread, 'further table'),
    ]);
  }

  /** Three links between a transformer's buses would make a ring, though they fail as one. */
  private addStarPoint(id: string): number {
    const vertex = this.builder.declare(id);
    this.builder.vertexAttributes.set(SHARED, vertex, true);
    return vertex;
  }

  private readSupply(): void {
    const { ids, vertexAttributes: sites, notes } = this.builder;
    const grids = this.rows('ext_grid');
    const live = grids.filter(({ fields }) => isSet(fields.in_service));
    for (const grid of live) sites.set('source', this.busOf('ext_grid', grid, 'bus'), 'yes');
    if (live.length < grids.length)
      notes.push(
        `Left out ${counted(grids.length - live.length, 'external grid that is', 'external grids that are')} out of service.`,
      );
    sites.fill('source', ids.count, 'no');
    const load = new Float64Array(ids.count);
    for (const table of LOADS) {
      for (const element of this.rows(table).filter(({ fields }) => isSet(fields.in_service)))
        load[this.busOf(table, element, 'bus')] += megawattsOf(element.fields);
    }
    load.forEach((megawatts, vertex) => sites.set('load', vertex, tidy(megawatts)));
  }
}

/** Version 1 counted in kilowatts, and an asymmetric load has a column for each phase. */
function megawattsOf(load: Fields): number {
  const amount = (column: string): number => numberOf(load[column]) || 0;
  const phases = amount('p_a_mw') + amount('p_b_mw') + amount('p_c_mw');
  return (amount('p_mw') + amount('p_kw') / 1000 + phases) * (numberOf(load.scaling ?? 1) || 0);
}

function copyFields(fields: Fields, to: ColumnsBuilder, row: number, skipped: readonly string[] = []): void {
  for (const [name, value] of Object.entries(fields)) {
    if (typeof value !== 'object' && !skipped.includes(name)) to.set(name, row, value as AttributeValue);
  }
}

/**
 * From GeoJSON, perhaps as text, or from a row of older geodata: `x` and `y`, `coords`, or in a workbook `x0`, `y0`,
 * `x1` and so on. None if any is unreadable.
 */
function positionsIn(geo: unknown): number[][] {
  let shape = geo;
  try {
    // A workbook has it as text within text.
    while (typeof shape === 'string') shape = JSON.parse(shape);
  } catch {
    return [];
  }
  if (!isFields(shape)) return [];
  const spread: unknown[] = [];
  for (let at = 0; shape[`x${at}`] !== undefined; at++) spread.push([shape[`x${at}`], shape[`y${at}`]]);
  const given =
    numberOf(shape.x) > -Infinity ? [shape.x, shape.y] : (shape.coordinates ?? shape.coords ?? spread);
  const list: unknown[] = Array.isArray(given) && Array.isArray(given[0]) ? given : [given];
  const positions = list.map((each) =>
    Array.isArray(each) ? [numberOf(each[0]), numberOf(each[1])] : [NaN],
  );
  return positions.flat().every(Number.isFinite) ? positions : [];
}
