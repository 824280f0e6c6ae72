import { grown } from '../../model/graph.js';
import type { Clock } from '../clock.js';
import { Descent, type Covering } from './descent.js';
import type { Answer, Entries, Program, Range } from './program.js';

const MOST_PASSES = 12;

/** One side of a row's range, as sign × row ≥ need. */
interface Side {
  readonly row: number;
  readonly sign: 1 | -1;
  readonly need: number;
}

/** Solved roughly by `Descent`, at any size and with no WebAssembly. */
export class FirstOrderProgram implements Program {
  readonly noise = 0.04;
  private offset = 0;
  private readonly cost: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly x: number[] = [];
  private readonly ranges: Range[] = [];
  private readonly duals: number[] = [];
  /** The nonzeros, in any order. */
  private rowOf: Int32Array = new Int32Array(0);
  private columnOf: Int32Array = new Int32Array(0);
  private value: Float64Array = new Float64Array(0);
  private nonzeros = 0;

  constructor(private readonly clock: Clock) {}

  addColumns(columns: (Range & Entries & { cost: number })[]): void {
    for (const { cost, lower, upper, indices, values } of columns) {
      for (let at = 0; at < indices.length; at++) this.put(indices[at], this.x.length, values[at]);
      this.cost.push(cost);
      this.lower.push(lower);
      this.upper.push(upper);
      this.x.push(lower);
    }
  }

  addRows(rows: (Range & Entries)[]): void {
    for (const { lower, upper, indices, values } of rows) {
      for (let at = 0; at < indices.length; at++) this.put(this.ranges.length, indices[at], values[at]);
      this.ranges.push({ lower, upper });
      this.duals.push(0);
    }
  }

  setCosts(costs: number[], offset: number): void {
    this.offset = offset;
    costs.forEach((cost, column) => (this.cost[column] = cost));
  }

  setColumnRanges(indices: number[], ranges: Range[]): void {
    indices.forEach((column, at) => ({ lower: this.lower[column], upper: this.upper[column] } = ranges[at]));
  }

  setRowRange(index: number, range: Range): void {
    this.ranges[index] = range;
  }

  /** Goes on from the last answer. It never finds a program infeasible: the multipliers only grow then. */
  async solve(): Promise<Answer> {
    const { cost, lower, upper, rowOf, columnOf, value, nonzeros } = this;
    const x = new Float64Array(this.x).map((given, j) => Math.min(upper[j], Math.max(lower[j], given)));
    const { sides, ...matrix } = this.openSides();
    await this.clock.yield();
    const multipliers = Float64Array.from(sides, ({ row, sign }) => Math.max(0, sign * this.duals[row]));
    const [costs, lowers, uppers] = [cost, lower, upper].map((values) => new Float64Array(values));
    const need = Float64Array.from(sides, ({ need }) => need);
    const descent = new Descent(
      { ...matrix, need, cost: costs, lower: lowers, upper: uppers, offset: this.offset },
      x,
      multipliers,
    );
    for (let pass = 0; pass < MOST_PASSES && descent.pass(); pass++) await this.clock.yield();
    this.clock.run.spend(descent.work);

    this.duals.fill(0);
    sides.forEach(({ row, sign }, side) => (this.duals[row] += sign * multipliers[side]));
    const duals = new Float64Array(this.duals);
    const activity = new Float64Array(duals.length);
    const reduced = costs.slice();
    for (let at = 0; at < nonzeros; at++) {
      activity[rowOf[at]] += value[at] * x[columnOf[at]];
      reduced[columnOf[at]] -= value[at] * duals[rowOf[at]];
    }
    x.forEach((found, column) => (this.x[column] = found));
    return {
      status: 'optimal',
      value: x.reduce((sum, found, column) => sum + found * cost[column], 0),
      x: x.map((found) => (Math.abs(found - Math.round(found)) < this.noise ? Math.round(found) : found)),
      activity,
      duals,
      reduced,
    };
  }

  /** The sides of rows that the columns' ranges do not meet anyway, each as sign × row ≥ need, by column. */
  private openSides(): Pick<Covering, 'start' | 'row' | 'value'> & { sides: Side[] } {
    const { lower, upper, rowOf, columnOf, value, nonzeros, ranges } = this;
    const [least, most] = [new Float64Array(ranges.length), new Float64Array(ranges.length)];
    for (let at = 0; at < nonzeros; at++) {
      least[rowOf[at]] += value[at] * (value[at] > 0 ? lower : upper)[columnOf[at]];
      most[rowOf[at]] += value[at] * (value[at] > 0 ? upper : lower)[columnOf[at]];
    }
    const sides: Side[] = [];
    /** The sides of a row start here, and end where those of the next start. */
    const firstSide = new Int32Array(ranges.length + 1);
    ranges.forEach((range, row) => {
      if (least[row] < range.lower) sides.push({ row, sign: 1, need: range.lower });
      if (most[row] > range.upper) sides.push({ row, sign: -1, need: -range.upper });
      firstSide[row + 1] = sides.length;
    });
    const start = new Int32Array(lower.length + 1);
    for (let at = 0; at < nonzeros; at++)
      start[columnOf[at] + 1] += firstSide[rowOf[at] + 1] - firstSide[rowOf[at]];
    for (let column = 0; column < lower.length; column++) start[column + 1] += start[column];
    const free = start.slice();
    const signs = Int8Array.from(sides, ({ sign }) => sign);
    const matrix = { row: new Int32Array(start[lower.length]), value: new Float64Array(start[lower.length]) };
    for (let at = 0; at < nonzeros; at++) {
      for (let side = firstSide[rowOf[at]]; side < firstSide[rowOf[at] + 1]; side++) {
        matrix.row[free[columnOf[at]]] = side;
        matrix.value[free[columnOf[at]]++] = signs[side] * value[at];
      }
    }
    return { sides, start, ...matrix };
  }

  private put(row: number, column: number, value: number): void {
    if (this.nonzeros === this.value.length) {
      [this.rowOf, this.columnOf, this.value] = [grown(this.rowOf), grown(this.columnOf), grown(this.value)];
    }
    this.rowOf[this.nonzeros] = row;
    this.columnOf[this.nonzeros] = column;
    this.value[this.nonzeros++] = value;
  }
}
