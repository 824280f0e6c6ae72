/**
 * The linear program of `improve` for networks of any size. A lost piece is saved only if a link leaves it, and if one
 * leaves all the pieces of its event. Those two rows have the multipliers y and z, which together are at most its loss.
 * A link's column is a path in the failure tree, so one pass over the tree multiplies by the whole matrix, however long
 * the paths are. It is solved roughly, by primal–dual steps (Pock and Chambolle 2011). The pieces of groups are left out.
 */
import type { Pieces } from '../../exposure/pieces.js';
import { Preorder } from '../../structures/preorder.js';
import type { Link } from './partial-plan.js';

/** Steps between two choices of their sizes. */
const STEPS_PER_PASS = 25;
/** The multipliers move on the scale of this share of a typical link's price. */
const SCALE = 0.01;
/** What a link that stays out of a pass counts for against the steps of its rows. */
const ABSENT = 0.02;
/** A link that is worth less than this share of its price stays out of a pass. */
const NEARLY = 0.6;

export interface PathColumn extends Link {
  x: number;
}

/** All arrays are by the numbers of `order`. */
export class PathProgram {
  readonly order: Preorder;
  readonly columns: PathColumn[] = [];
  /** The sum of the multipliers on the way from the root to each node. */
  readonly potential: Float64Array;
  private readonly loss: Float64Array;
  private readonly y: Float64Array;
  private readonly z: Float64Array;
  /** For an event, the sum of its pieces' z. */
  private readonly ofEvent: Float64Array;

  private readonly scale: number;
  /** How many rows lie on the way from the root to each node, and how many columns pass through each. */
  private readonly rows: Float64Array;
  private readonly crossing: Float64Array;

  /** @param price what a unit of cost is worth in exposure: a guess, which the steps correct */
  constructor(
    { tree, loss }: Pieces,
    private readonly budget: number,
    public price: number,
    typicalCost: number,
  ) {
    const { numberOf, parent } = (this.order = new Preorder(tree.parent, tree.upwards));
    [this.loss, this.y, this.z, this.ofEvent, this.potential] = Array.from(
      { length: 5 },
      () => new Float64Array(parent.length),
    );
    numberOf.forEach((number, node) => (this.loss[number] = loss[node + 1]));
    this.scale = SCALE * price * typicalCost;
    this.rows = this.loss.map((own) => Math.min(1, own / this.scale));
    for (let node = 1; node < parent.length; node++) this.rows[node] += this.rows[parent[node]];
    this.crossing = new Float64Array(parent.length);
  }

  /** The sum of the multipliers. No plan leaves less than that, less the worth of its links. */
  get total(): number {
    return this.y.reduce((sum, y, node) => sum + y + this.z[node], 0);
  }

  /** The sum of the multipliers of the rows that a link between two sites counts in. */
  worthOf(u: number, v: number): number {
    const [a, b] = [this.order.numberOf[u], this.order.numberOf[v]];
    const top = this.order.meet(a, b);
    return (
      this.potential[a] +
      this.potential[b] -
      2 * this.potential[top] -
      this.countInside(a, b, top) * this.ofEvent[top]
    );
  }

  add(links: readonly PathColumn[]): void {
    const { parent, numberOf } = this.order;
    const ends = new Float64Array(parent.length);
    for (const link of links) {
      const [a, b] = [numberOf[link.u], numberOf[link.v]];
      ends[a]++;
      ends[b]++;
      ends[this.order.meet(a, b)] -= 2;
      this.columns.push(link);
    }
    for (let node = parent.length - 1; node > 0; node--) {
      ends[parent[node]] += ends[node];
      this.crossing[node] += ends[node];
    }
  }

  /** Some steps with the columns that may matter. */
  pass(): void {
    const { y, z, loss, potential, ofEvent, order } = this;
    const { parent, numberOf } = order;
    const active = this.columns.filter(
      ({ u, v, cost, x }) => x > 0 || this.worthOf(u, v) >= NEARLY * this.price * cost,
    );
    const [a, b] = [
      Int32Array.from(active, ({ u }) => numberOf[u]),
      Int32Array.from(active, ({ v }) => numberOf[v]),
    ];
    const top = a.map((end, at) => order.meet(end, b[at]));
    const inside = a.map((end, at) => this.countInside(end, b[at], top[at]));
    const [x, cost] = [
      Float64Array.from(active, (column) => column.x),
      Float64Array.from(active, (column) => column.cost),
    ];
    const [leaving, leavingAll] = [new Float64Array(y.length), new Float64Array(y.length)];
    /** How much of these amounts leaves each piece, and all the pieces of each event. */
    const sumUp = (amounts: Float64Array): void => {
      leaving.fill(0);
      leavingAll.fill(0);
      for (let at = 0; at < amounts.length; at++) {
        const amount = amounts[at];
        if (amount === 0) continue;
        leaving[a[at]] += amount;
        leaving[b[at]] += amount;
        leaving[top[at]] -= 2 * amount;
        leavingAll[top[at]] -= inside[at] * amount;
      }
      for (let node = y.length - 1; node > 0; node--) {
        leaving[parent[node]] += leaving[node];
        leavingAll[parent[node]] += leaving[node];
      }
    };

    const { rows, scale, crossing } = this;
    const columnStep = x.map((_, at) => 1 / (scale * (1 + rows[a[at]] + rows[b[at]] - 2 * rows[top[at]])));
    sumUp(x.map(() => 1));
    const rowStep = leaving.map((count, node) => scale / (1 + count + ABSENT * crossing[node]));

    const [ahead, aim] = [x.slice(), x.slice()];
    for (let step = 0; step < STEPS_PER_PASS; step++) {
      for (let at = 0; at < x.length; at++)
        aim[at] =
          x[at] +
          columnStep[at] *
            (potential[a[at]] + potential[b[at]] - 2 * potential[top[at]] - inside[at] * ofEvent[top[at]]);
      this.meetBudget(aim, columnStep, cost);
      for (let at = 0; at < x.length; at++) {
        const next = Math.min(1, Math.max(0, aim[at] - columnStep[at] * this.price * cost[at]));
        ahead[at] = 2 * next - x[at];
        x[at] = next;
      }
      sumUp(ahead);
      ofEvent.fill(0);
      for (let node = 1; node < y.length; node++) {
        if (loss[node] === 0) continue;
        let own = Math.max(0, y[node] + rowStep[node] * (1 - leaving[node]));
        let shared = Math.max(0, z[node] + rowStep[node] * (1 - leavingAll[parent[node]]));
        if (own + shared > loss[node]) {
          own = Math.min(loss[node], Math.max(0, (own - shared + loss[node]) / 2));
          shared = loss[node] - own;
        }
        y[node] = own;
        ofEvent[parent[node]] += z[node] = shared;
      }
      for (let node = 1; node < y.length; node++)
        potential[node] = potential[parent[node]] + y[node] + ofEvent[parent[node]];
    }
    active.forEach((column, at) => (column.x = x[at]));
  }

  /** How many of a link's ends lie in the pieces of the event at its top, and so do not leave them. At a root one may lie in the main piece. */
  private countInside(a: number, b: number, top: number): number {
    return Number(a !== top) + Number(b !== top) - Number(this.order.parent[top] === 0);
  }

  /** Steps of Newton's method towards the price at which the columns spend the budget. */
  private meetBudget(aim: Float64Array, step: Float64Array, cost: Float64Array): void {
    for (let turn = 0; turn < 2; turn++) {
      let [spent, slope] = [0, 0];
      for (let at = 0; at < aim.length; at++) {
        const x = aim[at] - step[at] * this.price * cost[at];
        if (x <= 0) continue;
        spent += Math.min(1, x) * cost[at];
        if (x < 1) slope += step[at] * cost[at] * cost[at];
      }
      const change = (spent - this.budget) / slope / this.price || 0;
      this.price *= 1 + Math.min(0.05, Math.max(-0.05, change));
    }
  }
}
