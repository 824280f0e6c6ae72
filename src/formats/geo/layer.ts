/** What the readers of map formats give: features that have yet to be joined into a network. */
import type { AttributeValue } from '../../model/network.js';
import type { Fields } from '../../network/shapes.js';
import type { Message } from '../../text/message.js';

/** x and y of each position in turn. */
export type Path = number[];

export interface Shape {
  readonly points: Path[];
  readonly lines: Path[];
  /** The rings of each. */
  readonly polygons: Path[][];
}

export interface Feature {
  readonly properties: Fields;
  readonly shape: Shape;
  /** What it is, where the format says so. Otherwise its shape tells. */
  readonly role?: 'site' | 'link';
  /** Its line in the file. */
  readonly line?: number;
}

export interface Layer {
  readonly file?: string;
  readonly name?: string;
  readonly features: readonly Feature[];
  /** The coordinate system that the file or its format states: a code, a PROJ string, WKT, or `planar`. */
  readonly crs?: string;
  /** The properties that name a line's ends, where the format or the user fixes them. */
  readonly ends?: readonly [string, string];
  /** Whether the format has no numbers, so that text which spells one is one. */
  readonly untyped?: boolean;
  /** What the format says of the lines that do not say whether they are arcs. */
  readonly directed?: boolean;
  readonly attributes?: ReadonlyMap<string, AttributeValue>;
  readonly notes?: readonly Message[];
}

/** The layers that make one network. */
export interface Layers {
  readonly layers: readonly Layer[];
}

export function emptyShape(): Shape {
  return { points: [], lines: [], polygons: [] };
}
