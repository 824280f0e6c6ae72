import type { Message } from '../text/message.js';
import type { Graph } from './graph.js';

export type Position = readonly [x: number, y: number];

/** A vertex that a plan adds: a tap on an old link, or else a branch of new ones. It needs nothing. */
export interface Joint {
  readonly position: Position;
  /** A saved plan's name for it. */
  readonly id?: string;
  /** The link that it cuts in two. On ways it lies after so many `steps` of that link's course. */
  readonly tap?: { readonly link: number; readonly steps?: number };
  /** On ways. */
  readonly junction?: number;
}

/** New links that need not be straight, nor end at sites. */
export interface Layout {
  /** They follow the network's vertices, in this order. */
  readonly joints: readonly Joint[];
  /** On ways each entry is one link, and a pair may have several. */
  readonly added: Graph;
  /** On ways, for each entry: its stretches, from its source to its target. */
  readonly courses?: readonly Int32Array[];
}

/** A layout as the search leaves it. The checker works out its costs and what it achieves. */
export interface FoundLayout extends Layout {
  /** No plan costs less, or has fewer links. For `improve`, none within the limits leaves less exposure. */
  readonly bounds: { readonly cost: number; readonly count: number; readonly exposure?: number };
  /** Set when the allowed links cannot meet the requirement, and these do what they can. */
  readonly isPartial?: boolean;
  readonly stopped?: 'time-limit' | 'cancelled' | 'size';
  readonly notes: readonly Message[];
}

/** Where a plan's links run on the ways, as the checker has traced them. */
export interface Routing {
  /** For each entry: x and y of every position from its source to its target, lead-ins included. */
  readonly routes: readonly (readonly number[])[];
  readonly courses: readonly Int32Array[];
}

/** What a plan says of where its links run. */
export interface Drawn extends Omit<Layout, 'courses'> {
  readonly routes?: Routing['routes'];
}
