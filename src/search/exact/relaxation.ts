import { roundingError } from '../amounts.js';
import type { Space } from '../task.js';
import { SimplexProgram } from './highs.js';
import type { Answer, Entries, ExactProgram, Program, Range } from './program.js';
import { EPSILON } from './program.js';
import { RowIndex, type Column, type Row } from './rows.js';

/** A sum over the variables. A link of cost c adds `perLink` + `perCost` × c; a waiver, `perLoss` × its price. */
export interface Measure {
  readonly perLink: number;
  readonly perCost: number;
  readonly perLoss: number;
}

/** One whose range the objective limits. With a `phase` it leaves out the links of later ones. */
export type LimitedMeasure = Measure & { readonly phase?: number };

export const NOTHING: Measure = { perLink: 0, perCost: 0, perLoss: 0 };
export const COUNT: Measure = { ...NOTHING, perLink: 1 };

export function measured(
  { perLink, perCost, perLoss, phase: last = Infinity }: LimitedMeasure,
  { cost, waives, phase = 0 }: Pick<Column, 'cost' | 'waives'> & Partial<Column>,
): number {
  if (phase > last) return 0;
  return waives === undefined ? perLink + perCost * cost : perLoss * cost;
}

/** What is minimized, and over which plans. A typical variable adds about 1. */
export interface Objective extends Measure {
  /** No variable adds more. It is so high that a plan with one that does is of no interest. */
  readonly ceiling: number;
  /** A part of the value that every plan has. A rough solver measures its error against the rest. */
  readonly offset?: number;
  /** A range for each of the relaxation's measures. */
  readonly limits: readonly Range[];
}

export type Pair = Pick<Column, 'u' | 'v'> & { readonly phase?: number };

export type Point = Extract<Answer, { status: 'optimal' }>;

/** A column's range within a branch, and the branch that this one lies in. */
export interface Restriction extends Range {
  readonly column: Column;
  readonly within?: Restriction;
}

export type ExactRelaxation = Relaxation<ExactProgram>;

/** HiGHS loses its way among higher coefficients, or refuses them. A lower one only weakens a measure's upper limit. */
const LARGEST_COEFFICIENT = 1e4;
/** Solves in a row that a row may have slack before it is dropped. */
const IDLE_SOLVES = 8;

/**
 * The linear relaxation over the rows and pairs met so far. The program's first rows are the `measures`, and
 * `rows` follow them.
 */
export class Relaxation<P extends Program = Program> {
  readonly columns: Column[] = [];
  rows: Row[] = [];
  objective: Objective = { ...COUNT, ceiling: 1, limits: [] };
  /** Rows that stay however long they are idle. */
  readonly pinned = new Set<Row>();
  /** For each phase, the most that a link in it may cost. To be set before there are columns. */
  maxCosts: readonly number[];
  private idle: number[] = [];
  private readonly pairs = new Map<number, Column[]>();
  private restricted = new Set<Column>();

  /** Lends `work` one that HiGHS solves, and frees its memory afterwards. */
  static async exact<T>(
    space: Space,
    measures: readonly LimitedMeasure[],
    work: (relaxation: ExactRelaxation) => Promise<T>,
  ): Promise<T> {
    const program = await SimplexProgram.create(space.clock);
    return work(new Relaxation(space, measures, program)).finally(() => program.dispose());
  }

  constructor(
    readonly space: Space,
    readonly measures: readonly LimitedMeasure[],
    readonly program: P,
  ) {
    this.maxCosts = [space.candidates.maxCost];
    program.addRows(measures.map(() => ({ lower: 0, upper: Infinity, indices: [], values: [] })));
  }

  aim(objective: Objective): void {
    this.objective = objective;
    this.program.setCosts(
      this.columns.map((column) => this.weight(column)),
      objective.offset ?? 0,
    );
    objective.limits.forEach((range, row) => this.program.setRowRange(row, range));
  }

  weight(column: Pick<Column, 'cost' | 'waives'>): number {
    return Math.min(this.objective.ceiling, measured(this.objective, column));
  }

  /** A bound from what the branch at hand has fixed. It needs no solver, so no tolerance hides a broken limit. */
  fixedValue(): number {
    const fixed = this.columns.filter(({ lower }) => lower > 0);
    const total = (amount: (column: Column) => number): number => {
      const sum = fixed.reduce((sum, column) => sum + column.lower * amount(column), 0);
      return sum - roundingError(sum, fixed.length + 2);
    };
    const isBeyond = this.objective.limits.some(
      ({ upper }, row) => total((column) => measured(this.measures[row], column)) > upper,
    );
    return isBeyond ? Infinity : total((column) => this.weight(column));
  }

  /** The part of an answer's values by row that belongs to `rows`. */
  ofRows(values: Float64Array): Float64Array {
    return values.subarray(this.measures.length);
  }

  /** A pair's columns, cheapest first, if it is in the program. */
  columnsOf(u: number, v: number, phase = 0): Column[] | undefined {
    return this.pairs.get(this.keyOf(u, v, phase));
  }

  /** @param min 1 for pairs of one tier that every plan links */
  addPairs(pairs: Iterable<Pair>, min = 0): void {
    const { candidates } = this.space;
    const first = this.columns.length;
    for (const { u, v, phase = 0 } of pairs) {
      if (this.columnsOf(u, v, phase)) continue;
      const tiers = candidates
        .tiers(u, v)
        .map(({ cost, max }) => this.append({ u, v, phase, cost, min, max }));
      this.pairs.set(this.keyOf(u, v, phase), tiers);
    }
    this.addColumnsFrom(first);
  }

  /** A column for each of these prices. Its place among the columns is its name in the rows. */
  addWaivers(prices: Iterable<number>): void {
    const first = this.columns.length;
    for (const cost of prices)
      this.append({ u: -1, v: -1, waives: this.columns.length, phase: 0, cost, min: 0, max: 1 });
    this.addColumnsFrom(first);
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const index = new RowIndex(this.space.candidates.vertices, rows);
    const lines = rows.map(({ links }): Range & Entries => {
      return { lower: links, upper: Infinity, indices: [], values: [] };
    });
    for (const column of this.columns) {
      const { indices, values } = index.entries(column);
      this.space.clock.run.spend(1 + indices.length);
      for (let i = 0; i < indices.length; i++) {
        lines[indices[i]].indices.push(column.index);
        lines[indices[i]].values.push(values[i]);
      }
    }
    this.program.addRows(lines);
    this.rows = this.rows.concat(rows);
    this.idle = this.idle.concat(rows.map(() => 0));
  }

  /** Another relaxation's rows, which have no parts, for this one's columns. A coefficient that is not rounded down only makes a row weaker. */
  adopted(rows: readonly Row[]): Row[] {
    const own = ({ u, v }: Column): Column[] => {
      const tiers = this.columnsOf(u, v);
      return tiers?.length === 1 ? tiers : [];
    };
    return rows.map((row) =>
      row.roundedDown ? { ...row, roundedDown: new Set([...row.roundedDown].flatMap(own)) } : row,
    );
  }

  /** A row for each vertex at which a point has more links than there is room for. */
  overfullRows(x: Float64Array): Row[] {
    const room = this.space.candidates.places?.room;
    if (!room) return [];
    const left = room.slice();
    for (const { u, v, index, waives } of this.columns) {
      if (waives === undefined) for (const end of [u, v]) left[end] -= x[index];
    }
    for (const { vertex } of this.rows) if (vertex !== undefined) left[vertex] = 0;
    const overfull = [...left.keys()].filter((v) => left[v] < -EPSILON);
    return overfull.map((vertex) => ({ boundaries: [], rank: 0, links: -room[vertex], vertex }));
  }

  async solve(): Promise<Answer> {
    const answer = await this.program.solve();
    if (answer.status === 'optimal') {
      const activity = this.ofRows(answer.activity);
      this.rows.forEach(({ links }, row) => {
        this.idle[row] = activity[row] > links + EPSILON ? this.idle[row] + 1 : 0;
      });
    }
    return answer;
  }

  /** Keeps the rows that an optimum rests on. */
  pinBindingRows({ duals }: Point): void {
    this.rows.forEach((row, at) => duals[at + this.measures.length] > 0 && this.pinned.add(row));
  }

  /** Drops rows that have long had slack, but for those of single vertices. Voids the last answer. */
  dropIdleRows(this: ExactRelaxation): void {
    const stays = this.rows.map(({ boundaries, rank, vertex }, row) => {
      return (
        this.idle[row] < IDLE_SOLVES ||
        this.pinned.has(this.rows[row]) ||
        vertex !== undefined ||
        (rank === 0 && boundaries[0].inner.length === 1)
      );
    });
    this.program.deleteRows(stays.flatMap((kept, row) => (kept ? [] : [row + this.measures.length])));
    this.rows = this.rows.filter((_, row) => stays[row]);
    this.idle = this.idle.filter((_, row) => stays[row]);
  }

  /** Moves to a branch, or back to the whole problem. */
  enter(branch?: Restriction): void {
    const changed = this.restricted;
    for (const column of changed) [column.lower, column.upper] = [column.min, column.max];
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
  probe(this: ExactRelaxation, column: Column, range: Range, pivots: number): number {
    this.program.setColumnRanges([column.index], [range]);
    const value = this.program.probe(pivots);
    this.program.setColumnRanges([column.index], [column]);
    return value;
  }

  private keyOf(u: number, v: number, phase: number): number {
    return this.space.candidates.key(u, v) * this.maxCosts.length + phase;
  }

  private append({ u, v, waives, phase, cost, min, max }: Omit<Column, 'index' | keyof Range>): Column {
    const index = this.columns.length;
    return (this.columns[index] = { u, v, waives, phase, cost, min, max, index, lower: min, upper: max });
  }

  private addColumnsFrom(first: number): void {
    if (this.columns.length === first) return;
    const { measures } = this;
    const index = new RowIndex(this.space.candidates.vertices, this.rows);
    this.program.addColumns(
      this.columns.slice(first).map((column) => {
        const { indices, values } = index.entries(column);
        const own = measures.map((measure) => Math.min(LARGEST_COEFFICIENT, measured(measure, column)));
        const counted = [...own.keys()].filter((row) => own[row] !== 0);
        return {
          indices: [...counted, ...indices.map((row) => row + measures.length)],
          values: [...counted.map((row) => own[row]), ...values],
          cost: this.weight(column),
          lower: column.min,
          upper: column.max,
        };
      }),
    );
  }
}
