import type { Cut } from '../../model/cut.js';
import { BoundaryIndex, type Boundary } from '../crossing.js';
import type { Entries } from './program.js';

/**
 * A variable: how many links of one tier are built from u to v. Or a *waiver*, with no ends: whether a piece of
 * the network is given up, at the price of its `cost`. That counts as one link across each cut that names it.
 */
export interface Column {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
  readonly min: number;
  readonly max: number;
  readonly waives?: number;
  /** In which its links are built: 0 unless the plan has phases. */
  readonly phase: number;
  /** Its place in the linear program. */
  readonly index: number;
  /** Its range in the branch at hand. */
  lower: number;
  upper: number;
}

/**
 * An inequality that every plan meets: the sum over its links of ⌈t / 2⌉ is at least `links`, where t is the
 * number of `boundaries` that the link crosses plus its coefficients in the `parts`. As this rule gives a
 * coefficient to any pair, a row also holds for the pairs that are not yet columns.
 */
export interface Row {
  /** Links of a phase after a boundary's own, 0 by default, do not cross it. */
  readonly boundaries: readonly (Boundary & { readonly waiver?: number; readonly phase?: number })[];
  /** Where the row is a cut of a requirement: that, with its value before any new link. */
  readonly cut?: Cut;
  readonly parts?: readonly Row[];
  /** 0 for a cut, which has one boundary; else above the rank of each part. */
  readonly rank: number;
  readonly links: number;
  /** Columns whose t is odd and is rounded down instead, which `links` has paid for by their `max`. */
  readonly roundedDown?: ReadonlySet<Column>;
  /** Set in a row of another kind, with no boundary: each link at this vertex counts −1, and `links` is minus its room. */
  readonly vertex?: number;
}

/** Gives the coefficients of any pair in a fixed list of rows. */
export class RowIndex {
  private readonly boundaries: BoundaryIndex;
  /** The rows that were asked for, then those that are only parts of others. */
  private readonly rows: Row[];
  private readonly asked: number;
  /** For each boundary, and for each row, the rows that have it. */
  private readonly usersOfBoundary: number[][] = [];
  private readonly phaseOfBoundary: number[] = [];
  /** For each waiver, the boundaries that name it. */
  private readonly waived = new Map<number, number[]>();
  private readonly usersOfRow: (number[] | undefined)[];
  /** For each vertex, the row for its room. */
  private readonly roomRows = new Map<number, number>();
  /** During an evaluation: each row's t so far, and by rank the rows where it is not 0. */
  private readonly totals: Int32Array;
  private readonly touched: number[][] = [];
  /** The nonzeros that the last evaluation found, at the start of the two arrays. */
  private readonly found: Entries = { indices: [], values: [] };

  constructor(vertices: number, rows: readonly Row[]) {
    this.boundaries = new BoundaryIndex(vertices);
    this.asked = rows.length;
    this.usersOfRow = rows.map(() => undefined);
    const boundaryIds = new Map<Boundary, number>();
    const rowIds = new Map(rows.map((row, id) => [row, id]));
    for (const [{ boundaries, parts = [], rank, vertex }, user] of rowIds) {
      if (vertex !== undefined) this.roomRows.set(vertex, user);
      while (this.touched.length <= rank) this.touched.push([]);
      for (const boundary of boundaries) {
        const id = boundaryIds.get(boundary) ?? this.boundaries.add(boundary);
        const { waiver } = boundary;
        if (waiver !== undefined && !boundaryIds.has(boundary) && !this.waived.get(waiver)?.push(id)) {
          this.waived.set(waiver, [id]);
        }
        boundaryIds.set(boundary, id);
        this.phaseOfBoundary[id] = boundary.phase ?? 0;
        (this.usersOfBoundary[id] ??= []).push(user);
      }
      for (const part of parts) {
        const id = rowIds.get(part) ?? rowIds.size;
        rowIds.set(part, id);
        (this.usersOfRow[id] ??= []).push(user);
      }
    }
    this.rows = [...rowIds.keys()];
    this.totals = new Int32Array(rowIds.size);
  }

  entries(column: Column): Entries {
    const size = this.evaluateAt(column.u, column.v, column.phase, column);
    return { indices: this.found.indices.slice(0, size), values: this.found.values.slice(0, size) };
  }

  /** The sum of a pair's coefficients, each times its row's weight. */
  weigh(u: number, v: number, phase: number, weights: readonly number[], column?: Column): number {
    return this.sum(this.evaluateAt(u, v, phase, column), weights);
  }

  /** A share for each vertex such that no pair weighs more than its two ends' shares together. */
  share(v: number, phase: number, weights: readonly number[]): number {
    const { boundaries } = this;
    return this.sum(
      this.withRoomRow(v, this.evaluate(boundaries.crossed, boundaries.holding(v), phase)),
      weights,
    );
  }

  private evaluateAt(u: number, v: number, phase: number, column?: Column): number {
    const { boundaries } = this;
    if (column?.waives === undefined) {
      const count = this.evaluate(boundaries.crossed, boundaries.crossedBy(u, v), phase, column);
      return this.roomRows.size === 0 ? count : this.withRoomRow(u, this.withRoomRow(v, count));
    }
    const waived = this.waived.get(column.waives) ?? [];
    return this.evaluate(waived, waived.length, phase, column);
  }

  /** Finds the nonzeros of a link that crosses the first `size` of `boundaries`, and returns how many. */
  private evaluate(boundaries: ArrayLike<number>, size: number, phase: number, column?: Column): number {
    const { totals, found } = this;
    for (let i = 0; i < size; i++) {
      const boundary = boundaries[i];
      if (phase === 0 || phase <= this.phaseOfBoundary[boundary])
        this.credit(this.usersOfBoundary[boundary], 1);
    }
    let count = 0;
    for (const rows of this.touched) {
      for (let row = rows.pop(); row !== undefined; row = rows.pop()) {
        const down = column !== undefined && this.rows[row].roundedDown?.has(column);
        const value = (totals[row] + (down ? 0 : 1)) >> 1;
        totals[row] = 0;
        if (value === 0) continue;
        const users = this.usersOfRow[row];
        if (users) this.credit(users, value);
        if (row >= this.asked) continue;
        found.indices[count] = row;
        found.values[count++] = value;
      }
    }
    return count;
  }

  /** Adds the nonzero for an end at v to the `count` that have been found, and returns how many they are now. */
  private withRoomRow(v: number, count: number): number {
    const row = this.roomRows.get(v);
    if (row === undefined) return count;
    this.found.indices[count] = row;
    this.found.values[count] = -1;
    return count + 1;
  }

  private credit(rows: number[], amount: number): void {
    for (const row of rows) {
      if (this.totals[row] === 0) this.touched[this.rows[row].rank].push(row);
      this.totals[row] += amount;
    }
  }

  private sum(count: number, weights: readonly number[]): number {
    const { indices, values } = this.found;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += weights[indices[i]] * values[i];
    return sum;
  }
}
