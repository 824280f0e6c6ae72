import { InputError } from '../model/errors.js';
import type { Column, Network, VertexIds } from '../model/network.js';
import { formatted, quoted } from '../text/words.js';
import { bareNetwork } from './builder.js';
import { IdTable, NumberedIds } from './ids.js';
import { checkLimit } from './limits.js';
import { networkOfObjects } from './objects.js';
import { isFields } from './shapes.js';

type Id = string | number;

/** `[source, target]`, perhaps with a weight or with attributes; or an object with further attributes. */
export type EdgeInput =
  | readonly [Id, Id, (number | object)?]
  | readonly Id[]
  | { readonly source: Id; readonly target: Id }
  | { readonly from: Id; readonly to: Id };

/** As NetworkX, d3, graphology and Cytoscape export it. */
export type NodeLinkInput =
  | { readonly nodes?: readonly unknown[]; readonly edges: readonly unknown[]; readonly directed?: boolean }
  | { readonly nodes?: readonly unknown[]; readonly links: readonly unknown[]; readonly directed?: boolean }
  | { readonly elements: object };

/** A graphology graph. */
export interface GraphologyInput {
  export(): { readonly nodes: readonly unknown[]; readonly edges: readonly unknown[] };
}

/** Link i joins the vertices numbered `source[i]` and `target[i]`, counted from 0. */
export interface ArraysInput {
  readonly source: ArrayLike<number>;
  readonly target: ArrayLike<number>;
  /** By default the number of `ids`, or else the highest vertex + 1. */
  readonly vertices?: number;
  /** The vertices' ids. By default their numbers. */
  readonly ids?: ArrayLike<Id>;
  /** The attribute `capacity`. Like any other, it counts only when the option `capacity` names it. */
  readonly capacity?: ArrayLike<number>;
  readonly directed?: boolean;
}

export type NetworkInput = Network | Iterable<EdgeInput> | NodeLinkInput | GraphologyInput | ArraysInput;

/** The network in whatever a program has. A `Network` is returned as it is. */
export function toNetwork(input: NetworkInput): Network {
  const data: unknown = input;
  if (typeof data === 'string' || data instanceof ArrayBuffer || ArrayBuffer.isView(data)) {
    throw new InputError(
      "expected a network, not text or bytes; read a file's content with readNetwork first",
    );
  }
  if (isFields(data)) {
    if (isFields(data.records) && isFields(data.ids)) return input as Network;
    if (typeof data.then === 'function')
      throw new InputError('expected a network, not a promise; await it first');
    if (typeof data.export === 'function') return networkOfObjects((input as GraphologyInput).export());
    if (isArrayLike(data.source) && isArrayLike(data.target)) return networkOfArrays(input as ArraysInput);
    if (Symbol.iterator in data) return networkOfObjects(Array.from(input as Iterable<EdgeInput>));
  }
  return networkOfObjects(data);
}

function isArrayLike(value: unknown): boolean {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function networkOfArrays(input: ArraysInput): Network {
  const { source, target, capacity, directed } = input;
  if (source.length !== target.length || (capacity && capacity.length !== source.length)) {
    throw new InputError(`the arrays source, target${capacity ? ', capacity' : ''} differ in length`);
  }
  checkLimit('link records', source.length);
  const stated = input.vertices ?? input.ids?.length;
  if (stated !== undefined && !(Number.isInteger(stated) && stated >= 0)) {
    throw new InputError(`vertices must be a whole number, not ${quoted(stated)}`);
  }
  const needed = Math.max(verticesNamed('source', source, stated), verticesNamed('target', target, stated));
  const vertices = stated ?? needed;
  checkLimit('vertices', vertices);
  const ids = input.ids ? givenIds(input.ids, vertices) : new NumberedIds(vertices);
  return {
    ...bareNetwork(ids, { source: asInt32(source), target: asInt32(target), directed }),
    recordAttributes: new Map<string, Column>(capacity ? [['capacity', capacity]] : []),
  };
}

/** The highest vertex + 1. */
function verticesNamed(name: string, ends: ArrayLike<number>, vertices = Infinity): number {
  let highest = -1;
  for (let link = 0; link < ends.length; link++) {
    const end = ends[link];
    if (!Number.isInteger(end) || end < 0 || end >= vertices) {
      const range = vertices === Infinity ? 'from 0 up' : `from 0 to ${formatted(vertices - 1)}`;
      throw new InputError(`${name}[${link}] is ${quoted(end)}, not a vertex number ${range}`);
    }
    if (end > highest) highest = end;
  }
  return highest + 1;
}

function givenIds(ids: ArrayLike<Id>, vertices: number): VertexIds {
  if (ids.length !== vertices) throw new InputError(`there are ${ids.length} ids for ${vertices} vertices`);
  const table = new IdTable();
  for (let vertex = 0; vertex < vertices; vertex++) {
    if (table.intern(String(ids[vertex])) < vertex)
      throw new InputError(`two vertices have the id ${quoted(ids[vertex])}`);
  }
  return table;
}

function asInt32(values: ArrayLike<number>): Int32Array {
  return values instanceof Int32Array ? values : new Int32Array(values);
}
