/** The nonzeros of one row or column. */
export interface Entries {
  readonly indices: number[];
  readonly values: number[];
}

export interface Range {
  readonly lower: number;
  readonly upper: number;
}

export type Answer =
  | {
      status: 'optimal';
      value: number;
      x: Float64Array;
      activity: Float64Array;
      duals: Float64Array;
      reduced: Float64Array;
    }
  /** `ray` combines the rows into a contradiction, up to its sign. */
  | { status: 'infeasible'; ray: Float64Array }
  | { status: 'failed' };

/** Ten times the tolerance within which HiGHS meets a row. */
export const EPSILON = 1e-6;

/** A linear program that is changed a little and solved again from where it was. Lists of indices ascend. */
export interface Program {
  /** How far a value in an answer may be off. One that is so near to a whole number stands for that. */
  readonly noise: number;
  addColumns(columns: (Range & Entries & { cost: number })[]): void;
  addRows(rows: (Range & Entries)[]): void;
  /** @param offset as in `Objective` */
  setCosts(costs: number[], offset: number): void;
  setColumnRanges(indices: number[], ranges: Range[]): void;
  setRowRange(index: number, range: Range): void;
  solve(): Promise<Answer>;
}

/** What branching takes besides. */
export interface ExactProgram extends Program {
  deleteRows(indices: number[]): void;
  /** The value after at most so many pivots: an estimate from below. */
  probe(pivots: number): number;
  dispose(): void;
}
