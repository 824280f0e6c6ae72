import type { Message } from '../text/message.js';
import type { Graph } from './graph.js';

/** The vertices' ids, which are text. Vertex numbers count from 0. */
export interface VertexIds {
  readonly count: number;
  at(vertex: number): string;
  /** −1 for an id that the network lacks. */
  indexOf(id: string): number;
}

export type AttributeValue = string | number | boolean;

/** One attribute's values, by vertex or by record; undefined or NaN where there is none. */
export type Column = ArrayLike<AttributeValue | undefined>;

export interface Coordinates {
  /**
   * `geographic`: x is longitude and y latitude, in degrees. `planar`: distances are Euclidean costs.
   * `drawing`: positions that an editor saved, good for a picture but not as costs. Their y
   * points up, so readers turn over that of yEd, Cytoscape and Pajek.
   */
  readonly kind: 'geographic' | 'planar' | 'drawing';
  /** NaN for a vertex that has no position. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Where the kind is only a guess: the note among the network's that says so. */
  readonly doubt?: Message;
}

/**
 * The way that each record takes from its source to its target, in the system of the network's coordinates.
 * Record r has the positions from `start[r]` up to `start[r + 1]`, ends included: two or more, or else none.
 */
export interface Routes {
  readonly start: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A vertex that lies close to a line which it does not join. `x` and `y` are the place that it would join. */
export interface NearMiss {
  readonly vertex: number;
  readonly x: number;
  readonly y: number;
  /** In metres, or in the unit of planar coordinates. */
  readonly gap: number;
  /** Whether that place is on the line's middle rather than at its end. */
  readonly onMiddle: boolean;
}

/** The link records as the input gives them, loops and repeats included. */
export interface Records {
  readonly source: Int32Array;
  readonly target: Int32Array;
  /**
   * True when the input says that its records are arcs, false when it says that they are not, and absent
   * when it says neither, as with most tables. 1 or 0 for each record where it mixes both.
   */
  readonly directed?: boolean | Uint8Array;
  /** Each record's line in its file, for messages. */
  readonly line?: Int32Array;
  readonly routes?: Routes;
}

/** What a file's format, or the program that its columns point to, takes for granted. */
export interface Conventions {
  /** A link that works both ways is listed from both ends. */
  bothEnds?: boolean;
  /** Each record is a piece of equipment, so none is another's second mention. */
  equipment?: boolean;
  /** x and y are longitude and latitude. */
  degrees?: boolean;
  /** A link without a `weight` has the weight 1. */
  unitWeight?: boolean;
  /** The state in which a link carries nothing: a switch when it is open, a pipe when it is closed. */
  gap?: 'open' | 'closed';
  /** A site that feeds the network has a load below 0. */
  negativeLoads?: boolean;
  /** For a directed requirement, a link runs only forwards if its `oneway` is `yes`, and only backwards if that is −1. */
  oneway?: boolean;
  /** The links' attribute that is their length, and the kilometres in its unit if that is known. */
  length?: { readonly attribute: string; readonly unit: string; readonly km?: number };
  /** The options of `audit` and `improve` that say how the network is supplied. */
  suggested?: { readonly sources?: string; readonly weight?: string; readonly ties?: string };
}

/** An attribute's value as DOT spelt it, with the escapes and markup that its text has lost. */
export interface DotLiteral {
  readonly text: string;
  readonly literal: string;
}

/** By attribute, then by row. */
export type DotLiterals = Map<string, (DotLiteral | undefined)[]>;

/** A network as it was read, before the rules on loops, repeats and capacities are applied. */
export interface Network {
  readonly name?: string;
  /** @internal The file that it came from, for messages. */
  readonly file?: string;
  readonly ids: VertexIds;
  readonly labels?: readonly (string | undefined)[];
  /** @internal */
  readonly coordinates?: Coordinates;
  /** @internal */
  readonly records: Records;
  /** @internal */
  readonly attributes: ReadonlyMap<string, AttributeValue>;
  /** @internal */
  readonly vertexAttributes: ReadonlyMap<string, Column>;
  /** @internal */
  readonly recordAttributes: ReadonlyMap<string, Column>;
  /** @internal The attributes that held lists or objects, whose values are kept as JSON text. */
  readonly nested?: ReadonlySet<string>;
  /** @internal */
  readonly nearMisses?: readonly NearMiss[];
  /** @internal The links that it was read for. The other records are no links. */
  readonly only?: string;
  /** @internal */
  readonly conventions?: Readonly<Conventions>;
  /** @internal */
  readonly spellings?: Readonly<Record<'graph' | 'vertex' | 'record', DotLiterals>>;
  /** @internal Where a plan's taps have cut records: those as they were, on so many vertices, and each record's origin. */
  readonly uncut?: { readonly records: Records; readonly vertices: number; readonly origin: Int32Array };
  /** @internal 1 for the records that are open in normal use, and can be closed. */
  readonly ties?: Uint8Array;
  /** @internal What a file that poses a Steiner tree problem offers and asks for. */
  readonly posed?: {
    readonly candidates: readonly { source: string; target: string; cost: number; max: number }[];
    readonly demands: readonly { vertex: string; k: number }[];
  };
  /** @internal With a plan built, the first of its records. */
  readonly firstNew?: number;
  /** What the reader assumed or found odd, as sentences. */
  readonly notes: readonly Message[];
}

/** How records become links. */
export interface LinkOptions {
  /** The attribute that holds capacities. Without it every link has capacity 1. */
  readonly capacity?: string;
  /** Capacities are divided by this and rounded down. */
  readonly unit?: number;
  /** Overrides the rule on repeated records. */
  readonly repeats?: 'parallel' | 'opposite' | 'once';
}

/** The user's options, and what only another reading of the records asks for. */
export interface Reading extends LinkOptions {
  /** Records that are taken to be no links. */
  readonly omitted?: ArrayLike<number>;
}

/** Another way to read the same records, which gives fewer links. */
export interface Doubt {
  readonly kind: 'opposite-records' | 'out-of-service';
  /** What was assumed, as a sentence. */
  readonly assumed: string;
  /** The other reading, as the opening of a sentence. */
  readonly otherwise: Message;
  /** With these the rules give the other reading. */
  readonly options: Reading;
  /** The vertices that it takes to be out of service. Their links are among the omitted. */
  readonly idleSites?: ReadonlySet<number>;
}

/** A network's links after the rules: one entry of `graph` for each link, parallel ones apart. */
export interface Links {
  readonly graph: Graph;
  /** The record that each link stands for. */
  readonly record: Int32Array;
  /** For a record that only mentions a link again, the record that it was merged into; else −1. */
  readonly mergedInto?: Int32Array;
  /** One sentence for each rule that changed a count. */
  readonly notes: readonly Message[];
  /** A further note, on an attribute that might have been meant as the capacity. */
  readonly capacityNote?: Message;
  readonly doubts?: readonly Doubt[];
  /** Under another reading: the vertices that carry no paths and need none. */
  readonly idleSites?: ReadonlySet<number>;
  /** The records that were taken to be no links. */
  readonly omitted?: ArrayLike<number>;
}
