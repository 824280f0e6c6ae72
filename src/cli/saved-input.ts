/** A plan's `input`: how its network was read, so that `verify` can read it again with no flags. */
import { InputError } from '../model/errors.js';
import type { Coordinates, Network } from '../model/network.js';
import { isObject } from '../model/validation.js';
import { IdTable } from '../network/ids.js';
import { picked, READING_KEYS, type InputFlags } from './flags.js';

/** Every vertex, once a table has been joined: it may have added vertices, and coordinates. */
interface SavedNodes {
  readonly ids: readonly string[];
  readonly coordinates?: {
    readonly kind: Coordinates['kind'];
    /** JSON turns NaN into null. */
    readonly x: readonly (number | null)[];
    readonly y: readonly (number | null)[];
  };
}

export interface SavedInput extends Omit<InputFlags, 'nodes'> {
  readonly nodes?: SavedNodes;
}

const SAVED_FLAGS = [...READING_KEYS, 'graph', 'with'] as const;

/** Undefined when the file was read with no flags. */
export function inputToSave({ ids, coordinates }: Network, flags: InputFlags): SavedInput | undefined {
  const saved = picked(flags, SAVED_FLAGS);
  if (flags.nodes === undefined) return Object.keys(saved).length > 0 ? saved : undefined;
  const nodes = {
    ids: Array.from({ length: ids.count }, (_, vertex) => ids.at(vertex)),
    coordinates: coordinates && { kind: coordinates.kind, x: [...coordinates.x], y: [...coordinates.y] },
  };
  return { ...saved, nodes };
}

/** @throws InputError when the plan's `input` is malformed */
export function savedInputOf(plan: object, file: string): SavedInput {
  const input = 'input' in plan ? plan.input : {};
  if (!isObject(input) || !areFlags(input) || (input.nodes !== undefined && !areNodes(input.nodes))) {
    throw new InputError('not a plan that netbrace can read: its "input" is malformed', { file });
  }
  return picked(input as SavedInput, [...SAVED_FLAGS, 'nodes']);
}

function areFlags({
  format = '',
  encoding = '',
  header = true,
  graph = 1,
  source,
  target,
  sheet,
  crs = '',
  snap = 1,
  split = false,
  with: files = [],
}: Record<string, unknown>): boolean {
  return (
    Array.isArray(files) &&
    typeof snap === 'number' &&
    typeof split === 'boolean' &&
    [format, encoding, crs, source ?? '', target ?? '', sheet ?? '', ...files].every(
      (value) => typeof value === 'string',
    ) &&
    typeof header === 'boolean' &&
    Number.isInteger(graph) &&
    (graph as number) >= 1
  );
}

function areNodes(nodes: unknown): boolean {
  if (!isObject(nodes)) return false;
  const { ids, coordinates } = nodes;
  if (!Array.isArray(ids) || ids.some((id) => typeof id !== 'string')) return false;
  const isAxis = (axis: unknown): boolean =>
    Array.isArray(axis) &&
    axis.length === ids.length &&
    axis.every((value) => value === null || Number.isFinite(value));
  return (
    coordinates === undefined ||
    (isObject(coordinates) &&
      ['geographic', 'planar', 'drawing'].includes(coordinates.kind as string) &&
      isAxis(coordinates.x) &&
      isAxis(coordinates.y))
  );
}

/** The network with the vertices and coordinates that its table gave it when the plan was made. */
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
  return {
    ...network,
    ids,
    coordinates: saved && { kind: saved.kind, x: axisOf(saved.x), y: axisOf(saved.y) },
    notes: [
      ...network.notes,
      'The table of vertices is the one saved in the plan; give --nodes to use your own.',
    ],
  };
}
