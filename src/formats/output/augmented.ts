/** A network with its plan, as the plain lists that every writer walks. */
import { findCrossings } from '../../geometry/crossings.js';
import { isEstimate } from '../../geometry/positions.js';
import type { KeepOut } from '../../model/failure-model.js';
import type { Graph } from '../../model/graph.js';
import type { Routing } from '../../model/layout.js';
import type { AttributeValue, Column, Coordinates, Network, Reading } from '../../model/network.js';
import { ADDED, COORDINATE_KIND, COUNT, JOINT, numberOf, valueAt } from '../../network/attributes.js';
import { capacityAttribute, wholeUnits } from '../../network/capacities.js';
import { locate } from '../../network/coordinates.js';
import { settle } from '../../network/links.js';
import { labelsOf, means } from '../../network/names.js';
import { findRepeats } from '../../network/pairs.js';
import type { Message } from '../../text/message.js';
import { rounded } from '../../text/words.js';
import type { Path } from '../geo/layer.js';
import { avoiding, type Field } from './fields.js';
import { pathsOf, withRoutes } from './routes.js';
import { rowsOf, type LinkRows } from './rows.js';

/** A plan in words, for the formats that people read. */
export interface PlanDescription {
  /** What was asked and found, each under a heading. */
  readonly findings: readonly (readonly [heading: string, words: string])[];
  /** How many sites and links the network has, before any link is tapped. */
  readonly sites: number;
  readonly links: number;
  /** Whether costs are in the user's own unit, rather than lengths. */
  readonly isPriced: boolean;
  readonly currency?: string;
  /** For each entry of the plan, the failure that it guards against. */
  readonly reasons: readonly (string | undefined)[];
  /** 1 for each entry whose pair the network links already. */
  readonly parallel: Uint8Array;
  /** On ways, for each entry: the names of those that it mostly follows, and its length on each kind. */
  readonly ways?: readonly { names: string; lengths: ReadonlyMap<string | undefined, number> }[];
  /** Further sheets for a workbook. */
  readonly sheets?: readonly {
    readonly name: string;
    readonly rows: number;
    readonly columns: readonly Field[];
  }[];
  readonly notes: readonly string[];
}

/** 1 on a new link whose length is an estimate. */
export const ESTIMATED = 'netbrace_estimated';
/** The risk groups that a new link's route must keep out of. */
const KEEP_OUT = 'netbrace_keep_out';
const COUNTRIES = 'netbrace_countries';

export interface PlanOptions extends Reading {
  /** Whether the requirement is directed, so that the new links are arcs. */
  readonly directed?: boolean;
  /** For each entry of the plan, the cost and the length of one such link. */
  readonly linkCosts?: ArrayLike<number>;
  readonly linkLengths?: ArrayLike<number>;
  /** For a plan whose entries are in the order to build in, the exposure that each removes. */
  readonly gains?: ArrayLike<number>;
  /** Each entry's phase, from 1. */
  readonly phases?: ArrayLike<number>;
  readonly keepOut?: KeepOut;
  readonly routing?: Routing;
  readonly description?: PlanDescription;
}

/** By entry of the plan. A length is NaN where the link has none. */
interface CrossingColumns {
  readonly overSea?: ArrayLike<number>;
  readonly overLake?: ArrayLike<number>;
  readonly abroad?: ArrayLike<number>;
  readonly countries?: readonly (string | undefined)[];
}

export interface Augmented
  extends
    CrossingColumns,
    Pick<Network, 'name' | 'ids' | 'labels'>,
    Pick<LinkRows, 'directed' | 'source' | 'target' | 'old' | 'origin'> {
  /** @internal */
  readonly spellings?: Network['spellings'];
  readonly coordinates?: Coordinates;
  /** These have the one row 0. */
  readonly graphFields: readonly Field[];
  readonly vertexFields: readonly Field[];
  readonly linkFields: readonly Field[];
  /** The way that a row's link takes. */
  pathAt(row: number): Path;
  readonly added: Graph;
  readonly linkCosts?: ArrayLike<number>;
  readonly linkLengths?: ArrayLike<number>;
  readonly gains?: ArrayLike<number>;
  /** Each entry's phase, from 1. */
  readonly phases?: ArrayLike<number>;
  readonly keepOut?: KeepOut;
  readonly description?: PlanDescription;
  /** A writer adds what its format cannot hold. */
  readonly notes: Message[];
}

/** Does its checks at once, and makes the text as it is asked for. */
export type Writer = (network: Augmented) => Iterable<string>;

export function augmented(network: Network, added: Graph, options: PlanOptions): Augmented {
  const directed = options.directed ?? false;
  const settled = settle(network, options, directed);
  const rows = rowsOf(network, added, settled, options, directed);
  const { name, ids, labels, coordinates } = network;
  const attributes = new Map(network.attributes);
  if (coordinates) attributes.set(COORDINATE_KIND, coordinates.kind);
  const fieldOf = ([key, column]: [string, Column]): Field => ({
    name: key,
    nested: network.nested?.has(key),
    at: (row) => valueAt(column, row),
  });
  const { routing } = options;
  const pathAt = pathsOf(network, rows, routing && { added, routing });
  const crossings = options.linkLengths && !routing ? tabulateCrossings(network, added) : undefined;
  const own = linkFields(network, added, rows, settled.capacity, { ...options, ...crossings });
  const fields = (routing ?? network.records.routes) ? withRoutes(own, network, pathAt) : own;
  const { linkCosts, linkLengths, gains, phases, keepOut, description } = options;
  const notes = [...rows.notes];
  return {
    ...rows,
    name,
    ids,
    labels,
    coordinates,
    spellings: network.spellings,
    graphFields: [...attributes].map(([key, value]) => fieldOf([key, [value]])),
    vertexFields: [...vertexColumns({ ...network, attributes })].map(fieldOf),
    linkFields: avoiding(sharesKeys(fields, rows, ids.count) ? ['key'] : [], fields, notes),
    pathAt,
    added,
    linkCosts,
    linkLengths,
    ...crossings,
    gains,
    phases,
    keepOut,
    description,
    notes,
  };
}

/** A column for each kind of crossing that some link has. */
function tabulateCrossings(network: Network, added: Graph): CrossingColumns {
  const crossingsAt = findCrossings(network, added);
  const all = Array.from(added.source, (_, entry) => crossingsAt(entry));
  const column = (key: 'overSea' | 'overLake' | 'abroad'): number[] | undefined =>
    all.some((each) => each[key]) ? all.map((each) => each[key] ?? NaN) : undefined;
  const countries = all.map((each) => each.countries?.join('; '));
  return {
    overSea: column('overSea'),
    overLake: column('overLake'),
    abroad: column('abroad'),
    countries: countries.some(Boolean) ? countries : undefined,
  };
}

/** The attributes, with the labels and coordinates that they would not give back by themselves. */
function vertexColumns(network: Network): Map<string, Column> {
  const { labels, coordinates, ids } = network;
  const columns = new Map(network.vertexAttributes);
  const implied = labelsOf(columns, ids.count);
  if (labels?.some((label, vertex) => label !== implied?.[vertex])) columns.set('label', labels);
  if (!coordinates) return columns;
  const located = locate(network).coordinates;
  const isImplied = (['x', 'y'] as const).every((axis) =>
    coordinates[axis].every((value, vertex) => Object.is(value, located?.[axis][vertex])),
  );
  if (isImplied && located?.kind === coordinates.kind) return columns;
  const [east, north] =
    coordinates.kind === 'geographic' ? (['longitude', 'latitude'] as const) : (['x', 'y'] as const);
  // Taps and branches have no value in the file's own columns, which a reader might prefer.
  if (columns.has(JOINT))
    for (const name of columns.keys())
      if (means(name, east, north)) columns.set(name, means(name, east) ? coordinates.x : coordinates.y);
  return columns.set(east, coordinates.x).set(north, coordinates.y);
}

function linkFields(
  network: Network,
  added: Graph,
  rows: LinkRows,
  capacity: Float64Array,
  options: PlanOptions & CrossingColumns,
): Field[] {
  type Values = (index: number) => AttributeValue | undefined;
  const { recordAttributes: columns } = network;
  const { old, origin } = rows;
  const fields = new Map<string, Field>();
  const own = (name: string): Values => {
    const column = columns.get(name);
    return (record) => valueAt(column, record);
  };
  const define = (name: string, ofRecord: Values, ofEntry?: Values): void => {
    const nested = network.nested?.has(name);
    fields.set(name, {
      name,
      nested,
      at: (row) => (row < old ? ofRecord(origin[row]) : ofEntry?.(origin[row])),
    });
  };
  for (const name of columns.keys()) define(name, own(name));

  const capacityName =
    capacityAttribute(network, options) ?? (rows.bundled || columns.has(COUNT) ? COUNT : undefined);
  if (capacityName !== undefined) {
    const { unit = 1 } = options;
    const stated = own(capacityName);
    // A link whose records disagreed has the smaller capacity, and the record that said so may be left out.
    const isLowered = (record: number): boolean =>
      !rows.verbatim &&
      network.records.source[record] !== network.records.target[record] &&
      wholeUnits(numberOf(stated(record)), unit) !== capacity[record];
    define(
      capacityName,
      (record) => (isLowered(record) ? amountOf(capacity[record], unit) : stated(record)),
      (entry) => amountOf(rows.bundled ? added.capacity[entry] : 1, unit),
    );
  }

  const earlier = own(ADDED);
  const round =
    1 + network.records.source.reduce((last, _, record) => Math.max(last, numberOf(earlier(record)) || 0), 0);
  define(
    ADDED,
    (record) => earlier(record) ?? 0,
    () => round,
  );
  const { keepOut, countries } = options;
  if (keepOut?.some(({ length }) => length > 0))
    define(KEEP_OUT, own(KEEP_OUT), (entry) => keepOut[entry].join('; ') || undefined);
  for (const [name, values] of [
    ['netbrace_cost', options.linkCosts],
    ['netbrace_length', options.linkLengths],
    ['netbrace_over_sea', options.overSea],
    ['netbrace_over_lake', options.overLake],
    ['netbrace_abroad', options.abroad],
    ['netbrace_order', options.gains && added.source.map((_, entry) => entry + 1)],
    ['netbrace_phase', options.phases],
    ['netbrace_gain', options.gains],
  ] as const) {
    if (values)
      define(name, own(name), (entry) =>
        Number.isFinite(values[entry])
          ? rounded(values[entry], values === options.gains ? 'exposure' : undefined)
          : undefined,
      );
  }
  if (countries) define(COUNTRIES, own(COUNTRIES), (entry) => countries[entry]);
  const estimates = added.source.map((_, entry) => Number(isEstimate(network, added, entry)));
  if (options.linkLengths && estimates.includes(1))
    define(ESTIMATED, own(ESTIMATED), (entry) => estimates[entry]);
  return [...fields.values()];
}

/** To NetworkX and Graphviz, parallel links with the same `key` are one link. */
function sharesKeys(
  fields: readonly Field[],
  { source, target, directed }: LinkRows,
  vertices: number,
): boolean {
  const field = fields.find(({ name }) => name === 'key');
  if (!field) return false;
  const { heads, next } = findRepeats(vertices, source, target);
  return heads.some((head) => {
    const keys: string[] = [];
    for (let row = head; row >= 0; row = next[row]) {
      if (field.at(row) !== undefined) keys.push(`${directed ? source[row] : ''} ${field.at(row)}`);
    }
    return new Set(keys).size < keys.length;
  });
}

/** `units` × `unit`, as 0.3 rather than 0.30000000000000004. */
function amountOf(units: number, unit: number): number {
  const tidy = Number((units * unit).toPrecision(15));
  return wholeUnits(tidy, unit) === units ? tidy : units * unit;
}

/** The fields with the labels first, as `label`, for the formats whose programs show that attribute. */
export function labelledFields({ labels, vertexFields }: Augmented): readonly Field[] {
  if (!labels) return vertexFields;
  return [
    { name: 'label', at: (vertex) => labels[vertex] },
    ...vertexFields.filter(({ name }) => name !== 'label'),
  ];
}

export function hasParallelRows({ ids, source, target }: Augmented): boolean {
  return findRepeats(ids.count, source, target).heads.length > 0;
}
