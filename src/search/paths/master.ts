/**
 * The linear program of the search: a column for each path of new edges between two anchors, and a row for each cut.
 * A tour round a tree of new edges crosses each cut twice that the tree crosses, so paths lose nothing against single
 * edges (the parsimonious property of Goemans and Bertsimas 1993), and they are far fewer. Where new edges fail too,
 * that no longer holds. So its value is never taken for a bound: its duals only steer the moats, which give one.
 */
import { NO_VERTICES } from '../../model/cut.js';
import type { Limits } from '../../model/failure-model.js';
import type { Entries, Program } from '../exact/program.js';
import type { Demand, PathInstance } from './instance.js';

/** So many new edges that survive some hazards must lead out of every set of nodes with just these anchors. */
export interface CutRow {
  readonly demand: number;
  readonly inner: Int32Array;
  readonly failed: readonly number[];
  readonly need: number;
  /** Set in a row of another kind, with no anchors and a need of −1: the paths use this edge once at most. */
  readonly capped?: number;
}

export interface Column {
  readonly from: number;
  readonly to: number;
  readonly edges: readonly number[];
  readonly isOneWay: boolean;
  readonly threats: ReadonlySet<number>;
  /** The rows that it crosses. */
  readonly rows: number[];
}

/** What is minimized is the weight of the edges and the loss of the demands that are not met. */
export interface Objective {
  readonly weight: Float64Array;
  readonly limits: Limits;
  /** What a demand without a loss costs while no column meets it: as much as any plan of interest. */
  readonly ceiling: number;
  /** What a typical column adds to the value, and to the cost. The program counts in these. */
  readonly unit: number;
  readonly costUnit: number;
}

export interface Solution {
  readonly value: number;
  /** By column; and by demand, the share of it that is left unmet. */
  readonly x: Float64Array;
  readonly unmet: Float64Array;
  /** By row; and what a unit more of each limit would save. */
  readonly duals: Float64Array;
  readonly prices: Limits;
}

/** By edge: 1 where a branch builds it, and 0 where it does not. */
export type Fixed = ReadonlyMap<number, 0 | 1>;

const LIMIT_ROWS = 2;
/** With so many old edges, a round takes a demand's nested cuts only where they have grown by this factor. */
const [MANY_EDGES, GROWTH] = [4000, 1.5];

export class Master {
  readonly rows: CutRow[] = [];
  readonly columns: Column[] = [];
  /** By anchor, the rows that have it inside. */
  private readonly rowsAt = new Map<number, number[]>();
  /** By edge, the row that caps it. */
  private readonly capOf = new Map<number, number>();
  private readonly known = new Set<string>();
  private program!: Program;
  private fixed: Fixed = new Map();
  /** No column is of use more often. */
  private readonly most: number;

  constructor(
    private readonly instance: PathInstance,
    private readonly demands: readonly Demand[],
    private readonly objective: Objective,
    program: Program,
  ) {
    this.most = 1 + demands.reduce((most, { need }) => Math.max(most, need), 1);
    this.moveTo(program);
  }

  /** Its first rows are the limits, and its first columns those that leave a demand unmet. */
  moveTo(program: Program): void {
    const { ceiling, unit } = this.objective;
    this.program = program;
    const none = (): Entries => ({ indices: [], values: [] });
    program.addRows(
      Array.from({ length: LIMIT_ROWS }, () => ({ lower: -Infinity, upper: Infinity, ...none() })),
    );
    program.addColumns(
      this.demands.map(({ loss }) => ({ cost: (loss ?? ceiling) / unit, lower: 0, upper: 2, ...none() })),
    );
    this.sendRows(0, this.rows.map(none));
    this.sendColumns(this.columns);
    this.enter(this.fixed);
  }

  /** Takes the rows that are new, and that a solution violates by more than `noise`. Returns how many. */
  addRows(found: readonly CutRow[], solution?: Solution, noise = 0): number {
    const support = this.columns.flatMap((column, at) =>
      solution?.x[at] ? { column, x: solution.x[at] } : [],
    );
    const isInside = new Uint8Array(this.instance.nodes);
    const first = this.rows.length;
    let last: CutRow | undefined;
    for (const row of found) {
      const isLike =
        last?.demand === row.demand &&
        last.need === row.need &&
        row.inner.length < GROWTH * last.inner.length;
      if (isLike && this.instance.old > MANY_EDGES) continue;
      const hash = row.inner.reduce((sum, node) => sum + (Math.imul(node + 1, 0x9e3779b1) >>> 4) ** 1.1, 0);
      const key = `${row.demand} ${row.need} ${row.failed.join()} ${row.inner.length} ${hash.toPrecision(11)}`;
      if (this.known.has(key)) continue;
      for (const node of row.inner) isInside[node] = 1;
      let lack = row.need * (1 - (solution?.unmet[row.demand] ?? 0));
      for (const { column, x } of support)
        if (
          isInside[column.from] !== isInside[column.to] &&
          this.serves(column, row, isInside[column.from] === 1)
        )
          lack -= x;
      for (const node of row.inner) isInside[node] = 0;
      if (lack <= noise) continue;
      this.known.add(key);
      for (const node of row.inner)
        if (!this.rowsAt.get(node)?.push(this.rows.length)) this.rowsAt.set(node, [this.rows.length]);
      this.rows.push((last = row));
    }
    return this.sendRowsFrom(first);
  }

  /**
   * A cut that needs several edges must not be crossed twice in one, so where there are such cuts, this caps the edges
   * that a solution uses more often. Returns how many.
   */
  addCaps(load: ReadonlyMap<number, number>, noise: number): number {
    const first = this.rows.length;
    for (const [capped, amount] of this.rows.some(({ need }) => need > 1) ? load : []) {
      if (amount <= 1 + noise || this.capOf.has(capped) || this.instance.hazards.capacity(capped) > 1)
        continue;
      this.capOf.set(
        capped,
        this.rows.push({ demand: 0, inner: NO_VERTICES, failed: [], need: -1, capped }) - 1,
      );
    }
    return this.sendRowsFrom(first);
  }

  private sendRowsFrom(first: number): number {
    const lines = this.rows.slice(first).map((): Entries => ({ indices: [], values: [] }));
    for (let at = 0; at < this.columns.length && lines.length > 0; at++) {
      for (const row of this.cross(this.columns[at], first)) {
        lines[row - first].indices.push(this.demands.length + at);
        lines[row - first].values.push(Math.sign(this.rows[row].need));
      }
    }
    this.sendRows(first, lines);
    return lines.length;
  }

  /** Takes the paths that are new, each as its arcs in the direction that it carries. Returns how many. */
  addPaths(paths: readonly (readonly number[])[]): number {
    const { ends, oneWay, hazards } = this.instance;
    const first = this.columns.length;
    for (const arcs of paths) {
      const edges = arcs.map((arc) => arc >> 1);
      const key = (edges[0] < edges[edges.length - 1] ? edges : edges.toReversed()).join();
      if (this.known.has(key)) continue;
      this.known.add(key);
      const [from, to] = [ends[arcs[0]], ends[arcs[arcs.length - 1] ^ 1]];
      const threats = hazards.along(ends, [arcs[0] ^ 1, ...arcs]);
      const column = { from, to, edges, isOneWay: edges.some((edge) => edge < oneWay), threats, rows: [] };
      this.cross(column, 0);
      this.columns.push(column);
    }
    this.sendColumns(this.columns.slice(first));
    return this.columns.length - first;
  }

  /** Moves to a branch. An edge that it builds is paid for, and so free to all paths. Caps may rule out a plan in which paths share an edge, so they can be lifted. */
  enter(fixed: Fixed, isCapped = true): void {
    const { limits, costUnit, ceiling, unit, weight } = this.objective;
    const { cost, count } = this.instance;
    this.fixed = fixed;
    for (const row of this.capOf.values())
      this.program.setRowRange(LIMIT_ROWS + row, { lower: isCapped ? -1 : -Infinity, upper: Infinity });
    const costs = this.columns.map(({ edges }) => this.sum(weight, edges) / unit);
    this.program.setCosts([...this.demands.map(({ loss }) => (loss ?? ceiling) / unit), ...costs], 0);
    this.program.setColumnRanges(
      this.columns.map((_, at) => this.demands.length + at),
      this.columns.map((column) => ({ lower: 0, upper: this.upper(column) })),
    );
    this.program.setRowRange(0, { lower: -Infinity, upper: (limits.budget - paid(fixed, cost)) / costUnit });
    this.program.setRowRange(1, { lower: -Infinity, upper: limits.links - paid(fixed, count) });
  }

  async solve(): Promise<Solution | undefined> {
    const answer = await this.program.solve();
    if (answer.status !== 'optimal') return undefined;
    const { unit, costUnit, weight } = this.objective;
    const [budget, links] = answer.duals.subarray(0, LIMIT_ROWS).map((dual) => unit * Math.max(0, -dual));
    return {
      value: unit * answer.value + paid(this.fixed, weight),
      x: answer.x.subarray(this.demands.length),
      unmet: answer.x.subarray(0, this.demands.length),
      duals: answer.duals.subarray(LIMIT_ROWS).map((dual) => unit * Math.max(0, dual)),
      prices: { budget: budget / costUnit, links },
    };
  }

  private serves({ isOneWay, threats }: Column, { demand, failed }: CutRow, leadsOut: boolean): boolean {
    if (isOneWay && leadsOut === (this.demands[demand].isInward ?? false)) return false;
    return !failed.some((hazard) => threats.has(hazard));
  }

  /** Notes and returns the rows from `first` on that a column crosses: those with just one of its ends inside. */
  private cross(column: Column, first: number): number[] {
    const [from, to] = [column.from, column.to].map((end) => this.rowsAt.get(end) ?? []);
    const crossed: number[] = [];
    for (let i = from.length - 1, j = to.length - 1; ;) {
      const [a, b] = [i < 0 ? -1 : from[i], j < 0 ? -1 : to[j]];
      const row = Math.max(a, b);
      if (row < first) break;
      if (a !== b && this.serves(column, this.rows[row], a === row)) crossed.push(row);
      if (a === row) i--;
      if (b === row) j--;
    }
    for (const edge of this.capOf.size > 0 ? column.edges : [])
      if ((this.capOf.get(edge) ?? -1) >= first) crossed.push(this.capOf.get(edge) as number);
    for (const row of crossed.sort((a, b) => a - b)) column.rows.push(row);
    return crossed;
  }

  private sum(amount: Float64Array, edges: readonly number[]): number {
    return edges.reduce((sum, edge) => sum + (this.fixed.get(edge) ? 0 : amount[edge]), 0);
  }

  private upper({ edges }: Column): number {
    return edges.some((edge) => this.fixed.get(edge) === 0) ? 0 : this.most;
  }

  private sendRows(first: number, lines: Entries[]): void {
    if (lines.length === 0) return;
    this.program.addRows(
      lines.map(({ indices, values }, at) => {
        const { demand, need } = this.rows[first + at];
        const entries =
          need > 0 ? { indices: [demand, ...indices], values: [need, ...values] } : { indices, values };
        return { lower: need, upper: Infinity, ...entries };
      }),
    );
  }

  private sendColumns(columns: readonly Column[]): void {
    const { weight, unit, costUnit } = this.objective;
    const { cost, count } = this.instance;
    if (columns.length === 0) return;
    this.program.addColumns(
      columns.map((column) => ({
        cost: this.sum(weight, column.edges) / unit,
        lower: 0,
        upper: this.upper(column),
        indices: [0, 1, ...column.rows.map((row) => row + LIMIT_ROWS)],
        values: [
          this.sum(cost, column.edges) / costUnit,
          this.sum(count, column.edges),
          ...column.rows.map((row) => Math.sign(this.rows[row].need)),
        ],
      })),
    );
  }
}

/** The sum of an amount over the edges that a branch builds. */
export function paid(fixed: Fixed, amount: Float64Array): number {
  return [...fixed].reduce((sum, [edge, isBuilt]) => sum + isBuilt * amount[edge], 0);
}
