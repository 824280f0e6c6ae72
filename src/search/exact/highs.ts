import type { Highs, Model, SparseMatrix } from 'highs';
import type { Clock } from '../clock.js';
import { loadHighs } from './load-highs.js';
import { EPSILON, type Answer, type Entries, type ExactProgram, type Range } from './program.js';

/** Pivots times matrix size for one call, which blocks the thread: about a tenth of a second. */
const WORK_PER_CALL = 1e8;

/** In HiGHS, which goes on from its last basis. */
export class SimplexProgram implements ExactProgram {
  readonly noise = EPSILON;
  private readonly model: Model;

  static async create(clock: Clock): Promise<SimplexProgram> {
    return new SimplexProgram(await loadHighs(), clock);
  }

  private constructor(
    private readonly highs: Highs,
    private readonly clock: Clock,
  ) {
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      dual_feasibility_tolerance: 1e-9,
    });
  }

  addColumns(columns: (Range & Entries & { cost: number })[]): void {
    const { numRows } = this.model.getDimensions();
    this.model.addCols({
      ...packRanges(columns),
      cost: Float64Array.from(columns, ({ cost }) => cost),
      matrix: { format: 'csc', numRows, numCols: columns.length, ...packed(columns) },
    });
  }

  addRows(rows: (Range & Entries)[]): void {
    const { numCols } = this.model.getDimensions();
    this.model.addRows({
      ...packRanges(rows),
      matrix: { format: 'csr', numRows: rows.length, numCols, ...packed(rows) },
    });
  }

  deleteRows(indices: number[]): void {
    if (indices.length > 0) this.model.deleteRows({ kind: 'set', indices });
  }

  setCosts(costs: number[]): void {
    if (costs.length > 0) this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
  }

  setColumnRanges(indices: number[], ranges: Range[]): void {
    const { lower, upper } = packRanges(ranges);
    if (indices.length > 0) this.model.changeColsBounds({ kind: 'set', indices }, lower, upper);
  }

  setRowRange(index: number, { lower, upper }: Range): void {
    this.model.changeRowBounds(index, lower, upper);
  }

  /** Solves in short calls, and once more from scratch if HiGHS loses its way. */
  async solve(): Promise<Answer> {
    const answer = await this.solveFromBasis();
    if (answer.status !== 'failed') return answer;
    this.model.clearSolver();
    return this.solveFromBasis();
  }

  probe(pivots: number): number {
    const { infeasible } = this.highs.constants.modelStatus;
    return this.pivot(pivots) === infeasible ? Infinity : this.model.getObjectiveValue();
  }

  dispose(): void {
    this.model.dispose();
  }

  private async solveFromBasis(): Promise<Answer> {
    const { model } = this;
    const { optimal, infeasible, iterationLimit } = this.highs.constants.modelStatus;
    const { numRows, numCols, numNonzeros } = model.getDimensions();
    const pivots = Math.max(200, Math.ceil(WORK_PER_CALL / (numRows + numCols + numNonzeros)));
    let status;
    do {
      await this.clock.yield();
      status = this.pivot(pivots);
    } while (status === iterationLimit);
    if (status === optimal) {
      const { colValue: x, rowValue: activity, rowDual: duals, colDual: reduced } = model.getSolution();
      return { status: 'optimal', value: model.getObjectiveValue(), x, activity, duals, reduced };
    }
    const ray = status === infeasible ? model.getDualRay()?.values : undefined;
    return ray ? { status: 'infeasible', ray } : { status: 'failed' };
  }

  private pivot(limit: number): number {
    this.model.options.set('simplex_iteration_limit', limit);
    // The raw call reports numerical trouble as a status, where the other would throw.
    this.model.raw.run();
    return this.model.getModelStatus();
  }
}

function packRanges(ranges: Range[]): Record<keyof Range, Float64Array> {
  return {
    lower: Float64Array.from(ranges, ({ lower }) => lower),
    upper: Float64Array.from(ranges, ({ upper }) => upper),
  };
}

function packed(lines: Entries[]): Pick<SparseMatrix, 'starts' | 'indices' | 'values'> {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach(({ indices }, line) => (starts[line + 1] = starts[line] + indices.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((entries, line) => {
    indices.set(entries.indices, starts[line]);
    values.set(entries.values, starts[line]);
  });
  return { starts, indices, values };
}
