import type { CutAndPrice, Effort } from './cut-and-price.js';
import { isWhole } from './points.js';
import { EPSILON, type Range } from './program.js';
import type { Point, Restriction } from './relaxation.js';
import type { Column } from './rows.js';

interface Node {
  readonly branch?: Restriction;
  readonly bound: number;
}

/** Strong branching on a few columns, for a few pivots each, has most of its gain (Achterberg and others 2005). */
const PROBED_COLUMNS = 8;
const PROBE_PIVOTS = 40;

/** Branch and bound: follows one branch down, then goes on from the open one with the least bound. */
export class Tree {
  private open: Node[];
  /** The least bound of the branches that were given up for numerical trouble. */
  private unresolved = Infinity;
  private next?: Node;
  private floor = -Infinity;
  /** For each column that was probed, by how much the value rose on its two sides, multiplied. */
  private readonly scores = new Map<Column, number>();

  constructor(
    private readonly cutAndPrice: CutAndPrice,
    private readonly effort: Effort,
    root: Node,
  ) {
    this.open = [root];
  }

  get finished(): boolean {
    return !this.next && this.open.length === 0;
  }

  /** Holds for all plans. Of those in closed branches it is known only that they reach the cutoff. */
  bound(): number {
    const start = Math.min(this.cutAndPrice.goal.cutoff(), this.unresolved, this.next?.bound ?? Infinity);
    return Math.max(
      this.floor,
      this.open.reduce((least, { bound }) => Math.min(least, bound), start),
    );
  }

  /** Takes note of a bound that holds for all branches. */
  raise(bound: number): void {
    this.floor = Math.max(this.floor, bound);
  }

  /** Works on one branch. */
  async step(): Promise<void> {
    const { relaxation, formulation, goal } = this.cutAndPrice;
    const node = this.next ?? this.takeLeast();
    this.next = undefined;
    if (Math.max(this.floor, node.bound) >= goal.cutoff()) return;
    relaxation.enter(node.branch);
    const { bound, point } = await this.cutAndPrice.solve(node.bound, this.effort);
    if (point && formulation.hasPhases) await formulation.round(point.x);
    const column = point && (await this.choose(point));
    if (!column) {
      if (bound < goal.cutoff()) this.unresolved = Math.min(this.unresolved, bound);
      return;
    }
    const [down, up] = halves(column, point).map((range) => ({
      branch: { ...range, column, within: node.branch },
      bound,
    }));
    this.open.push(down);
    this.next = up;
  }

  private takeLeast(): Node {
    const { open } = this;
    let least = open.length - 1;
    for (let at = least - 1; at >= 0; at--) if (open[at].bound < open[least].bound - 1e-9) least = at;
    return open.splice(least, 1)[0];
  }

  /** Strong branching, on the columns that did best before and on untried ones near a half. */
  private async choose(point: Point): Promise<Column | undefined> {
    const { relaxation, goal } = this.cutAndPrice;
    const promise = (column: Column): number =>
      (0.5 - Math.abs((point.x[column.index] % 1) - 0.5)) * (1 + Math.sqrt(relaxation.weight(column)));
    const fractional = relaxation.columns.filter(({ index }) => !isWhole(point.x[index]));
    if (fractional.length === 0) {
      // Once all of a whole point's columns are fixed, plain sums settle it.
      const free = relaxation.columns.filter(({ index, lower }) => point.x[index] > lower + 0.5);
      return free.sort((a, b) => b.cost - a.cost).at(0);
    }
    const score = (column: Column): number => this.scores.get(column) ?? 0;
    const tried = fractional.filter((column) => this.scores.has(column)).sort((a, b) => score(b) - score(a));
    const untried = fractional
      .filter((column) => !this.scores.has(column))
      .sort((a, b) => promise(b) - promise(a));
    const probed = [...tried.slice(0, PROBED_COLUMNS / 4), ...untried.slice(0, PROBED_COLUMNS)].slice(
      0,
      PROBED_COLUMNS,
    );
    const gap = goal.cutoff() - point.value;
    for (const column of probed) {
      const [down, up] = halves(column, point).map((range) => {
        const rise = relaxation.probe(column, range, PROBE_PIVOTS) - point.value;
        return Math.max(1e-3 * gap, Math.min(gap, rise));
      });
      this.scores.set(column, down * up);
      await relaxation.space.clock.yield();
    }
    return probed.reduce((a, b) => (score(b) > score(a) ? b : a));
  }
}

function halves({ index, lower, upper }: Column, { x }: Point): Range[] {
  const above = Math.ceil(x[index] - EPSILON);
  return [
    { lower, upper: above - 1 },
    { lower: above, upper },
  ];
}
