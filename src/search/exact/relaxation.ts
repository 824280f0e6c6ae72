import type { Task } from '../task.js';
import { LinearProgram, type Answer, type Entries, type Range } from './highs.js';
import { RowIndex, type Column, type Row } from './rows.js';
import { Separators } from './separators.js';

/** What is minimized, and over which plans. */
export interface Objective {
  /** One link of cost c adds `perLink` + `perCost` × c, up to `ceiling`. A typical link adds about 1. */
  readonly perLink: number;
  readonly perCost: number;
  /** So high that a plan with one such link is of no interest. */
  readonly ceiling: number;
  /** The number of links. */
  readonly count: Range;
}

export type Point = Extract<Answer, { status: 'optimal' }>;

/** A column's range within a branch, and the branch that this one lies in. */
export interface Restriction extends Range {
  readonly column: Column;
  readonly within?: Restriction;
}

export const EPSILON = 1e-6;
/** Solves in a row that a row may have slack before it is dropped. */
const IDLE_SOLVES = 8;

/**
 * The linear relaxation over the rows and pairs met so far. Row 0 of the program counts the links, and row
 * i + 1 is `rows[i]`.
 */
export class Relaxation {
  readonly columns: Column[] = [];
  rows: Row[] = [];
  objective: Objective = { perLink: 1, perCost: 0, ceiling: 1, count: { lower: 0, upper: Infinity } };
  readonly separators: Separators;
  /** Rows that stay however long they are idle. */
  readonly pinned = new Set<Row>();
  private idle: number[] = [];
  private readonly pairs = new Map<number, Column[]>();
  private restricted = new Set<Column>();

  static async create(task: Task): Promise<Relaxation> {
    return new Relaxation(task, await LinearProgram.create(task.clock));
  }

  private constructor(
    readonly task: Task,
    readonly program: LinearProgram,
  ) {
    this.separators = new Separators(task);
    program.addRows([{ ...this.objective.count, indices: [], values: [] }]);
  }

  aim(objective: Objective): void {
    this.objective = objective;
    this.program.setCosts(this.columns.map(({ cost }) => this.weight(cost)));
    this.program.setRowRange(0, objective.count);
  }

  weight(cost: number): number {
    const { perLink, perCost, ceiling } = this.objective;
    return Math.min(ceiling, perLink + perCost * cost);
  }

  /** A pair's columns, cheapest first, if it is in the program. */
  columnsOf(u: number, v: number): Column[] | undefined {
    return this.pairs.get(this.task.candidates.key(u, v));
  }

  addPairs(pairs: Iterable<{ u: number; v: number }>): void {
    const { candidates } = this.task;
    const first = this.columns.length;
    for (const { u, v } of pairs) {
      if (this.columnsOf(u, v)) continue;
      const tiers = candidates.tiers(u, v).map(({ cost, max }, tier) => {
        return { u, v, cost, max, index: this.columns.length + tier, lower: 0, upper: max };
      });
      this.pairs.set(candidates.key(u, v), tiers);
      for (const column of tiers) this.columns.push(column);
    }
    if (this.columns.length === first) return;
    const index = new RowIndex(candidates.vertices, this.rows);
    this.program.addColumns(
      this.columns.slice(first).map((column) => {
        const { indices, values } = index.entries(column);
        const entries = { indices: [0, ...indices.map((row) => row + 1)], values: [1, ...values] };
        return { ...entries, cost: this.weight(column.cost), lower: 0, upper: column.max };
      }),
    );
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const index = new RowIndex(this.task.candidates.vertices, rows);
    const lines = rows.map(({ links }): Range & Entries => {
      return { lower: links, upper: Infinity, indices: [], values: [] };
    });
    for (const column of this.columns) {
      const { indices, values } = index.entries(column);
      for (let i = 0; i < indices.length; i++) {
        lines[indices[i]].indices.push(column.index);
        lines[indices[i]].values.push(values[i]);
      }
    }
    this.program.addRows(lines);
    this.rows = this.rows.concat(rows);
    this.idle = this.idle.concat(rows.map(() => 0));
  }

  async solve(): Promise<Answer> {
    const answer = await this.program.solve();
    if (answer.status === 'optimal') {
      this.rows.forEach(({ links }, row) => {
        this.idle[row] = answer.activity[row + 1] > links + EPSILON ? this.idle[row] + 1 : 0;
      });
    }
    return answer;
  }

  /** Keeps the rows that an optimum rests on. */
  pinRowsOf({ duals }: Point): void {
    this.rows.forEach((row, at) => duals[at + 1] > 0 && this.pinned.add(row));
  }

  /** Drops rows that have long had slack, but for the cuts around single vertices. Voids the last answer. */
  dropIdleRows(): void {
    const stays = this.rows.map(({ boundaries, rank }, row) => {
      return (
        this.idle[row] < IDLE_SOLVES ||
        this.pinned.has(this.rows[row]) ||
        (rank === 0 && boundaries[0].inner.length === 1)
      );
    });
    this.program.deleteRows(stays.flatMap((kept, row) => (kept ? [] : [row + 1])));
    this.rows = this.rows.filter((_, row) => stays[row]);
    this.idle = this.idle.filter((_, row) => stays[row]);
  }

  /** Moves to a branch, or back to the whole problem. */
  enter(branch?: Restriction): void {
    const changed = this.restricted;
    for (const column of changed) [column.lower, column.upper] = [0, column.max];
    this.restricted = new Set();
    for (let step = branch; step; step = step.within) {
      const { column, lower, upper } = step;
      column.lower = Math.max(column.lower, lower);
      column.upper = Math.min(column.upper, upper);
      this.restricted.add(column);
      changed.add(column);
    }
    const columns = [...changed].sort((a, b) => a.index - b.index);
    const indices = columns.map(({ index }) => index);
    this.program.setColumnRanges(indices, columns);
  }

  /** Estimates the objective with one column's range narrowed. */
  probe(column: Column, range: Range, pivots: number): number {
    this.program.setColumnRanges([column.index], [range]);
    const value = this.program.probe(pivots);
    this.program.setColumnRanges([column.index], [column]);
    return value;
  }
}
