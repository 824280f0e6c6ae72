/** A plan's `input`: how its network was read, so that `verify` can read it again with no flags. */
import { findAttribute, siteTable } from '../instance/select.js';
import { InputError } from '../model/errors.js';
import type { Coordinates, Network } from '../model/network.js';
import { numberOf } from '../network/attributes.js';
import { IdTable } from '../network/ids.js';
import { flagValue, READING_FLAGS } from '../options/flags.js';
import { picked } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { arrayOf, check, fields, mismatch, oneOf, optional, rows, TEXT } from '../schema/schema.js';
import { option, say } from '../text/message.js';

/** Every vertex, once a table has been joined: it may have added vertices, and coordinates. */
interface SavedNodes {
  readonly ids: readonly string[];
  readonly coordinates?: {
    readonly kind: Coordinates['kind'];
    /** JSON turns NaN into null. */
    readonly x: readonly (number | null)[];
    readonly y: readonly (number | null)[];
  };
  /** Those that gave weights, rates and hours. */
  readonly attributes?: readonly { readonly name: string; readonly values: readonly (number | null)[] }[];
}

/** The flags on reading, with the table itself in the place of its path. */
export type SavedInput = Omit<Flags, 'nodes'> & { readonly nodes?: SavedNodes };

const SAVED_FLAGS = READING_FLAGS.filter((key) => key !== 'nodes');

/** Undefined when the file was read with no flags. */
export function inputToSave(network: Network, flags: Flags): SavedInput | undefined {
  const { ids, coordinates } = network;
  const saved = picked(flags, SAVED_FLAGS) as SavedInput;
  if (flags.nodes === undefined) return Object.keys(saved).length > 0 ? saved : undefined;
  const attributes = [
    ...new Set([flags.weight, flags.rate, typeof flags.repair === 'string' ? flags.repair : undefined]),
  ].flatMap((name) => {
    const attribute = name === undefined ? undefined : findAttribute(siteTable(network), name);
    return name && attribute
      ? [{ name, values: Array.from({ length: ids.count }, (_, v) => numberOf(attribute(v))) }]
      : [];
  });
  const nodes = {
    ids: Array.from({ length: ids.count }, (_, vertex) => ids.at(vertex)),
    coordinates: coordinates && { kind: coordinates.kind, x: [...coordinates.x], y: [...coordinates.y] },
    ...(attributes.length > 0 && { attributes }),
  };
  return { ...saved, nodes };
}

const AXIS = arrayOf(
  'numbers',
  check('a number', (value) => value === null || Number.isFinite(value)),
);

const INPUT = fields({
  ...Object.fromEntries(SAVED_FLAGS.map((key) => [key, optional(flagValue(key))])),
  nodes: optional(
    fields({
      ids: arrayOf('strings', TEXT),
      coordinates: optional(fields({ kind: oneOf('geographic', 'planar', 'drawing'), x: AXIS, y: AXIS })),
      attributes: optional(rows({ name: TEXT, values: AXIS })),
    }),
  ),
});

/** @throws InputError when the plan's `input` is malformed */
export function readSavedInput(plan: object, file: string): SavedInput {
  const input = ('input' in plan ? plan.input : {}) as SavedInput;
  const fault = mismatch(input, INPUT, 'input') ?? unevenAxes(input);
  if (fault)
    throw new InputError(`not a plan that netbrace can read: its "input" is malformed: ${fault}`, { file });
  return picked(input, READING_FLAGS);
}

function unevenAxes({ nodes }: SavedInput): string | undefined {
  const axes = nodes?.coordinates ? [nodes.coordinates.x, nodes.coordinates.y] : [];
  return axes.some(({ length }) => length !== nodes?.ids.length)
    ? 'not every id has its coordinates'
    : undefined;
}

/** The network with the vertices, coordinates and weights that its table gave it when the plan was made. */
export function withSavedNodes(network: Network, nodes: SavedNodes): Network {
  const ids = new IdTable();
  for (let vertex = 0; vertex < network.ids.count; vertex++) ids.intern(network.ids.at(vertex));
  const vertices = nodes.ids.map((id) => ids.intern(id));
  const axisOf = (values: readonly (number | null)[]): Float64Array => {
    const axis = new Float64Array(ids.count).fill(NaN);
    for (const [row, vertex] of vertices.entries()) axis[vertex] = values[row] ?? NaN;
    return axis;
  };
  const saved = nodes.coordinates;
  // What the file draws is in the system of its own coordinates.
  const isRedrawn = saved?.kind !== network.coordinates?.kind;
  return {
    ...network,
    ...(isRedrawn && { records: { ...network.records, routes: undefined }, nearMisses: undefined }),
    ids,
    vertexAttributes: new Map([
      ...network.vertexAttributes,
      ...(nodes.attributes ?? []).map(({ name, values }) => [name, axisOf(values)] as const),
    ]),
    coordinates: saved && { kind: saved.kind, x: axisOf(saved.x), y: axisOf(saved.y) },
    notes: [
      ...network.notes,
      say`The table of vertices is the one saved in the plan; give ${option('nodes')} to use your own.`,
      ...(saved?.kind === 'planar' && network.conventions?.degrees
        ? [
            'Its coordinates were saved as planar, though in tables like these they are degrees; the lengths may mislead.',
          ]
        : []),
    ],
  };
}
