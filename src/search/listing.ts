import { without, numbersBelow, type Graph } from '../model/graph.js';

/** Up to `max` links between one pair, at `cost` each. */
export interface Tier {
  readonly cost: number;
  readonly max: number;
}

/** The rows at each vertex: those of v are `rows[bounds[v]]` to `rows[bounds[v + 1] − 1]`. */
export interface RowsByVertex {
  readonly bounds: Int32Array;
  readonly rows: Int32Array;
}

/** A list of candidates, indexed by pair and by cost in linear time. A row is a tier, with `max` as its capacity. */
export class Listing {
  /** By tail, or in a graph by the lower end; then by the other end, and then by cost. */
  private readonly byPair: RowsByVertex;
  private readonly cheapest: (RowsByVertex | undefined)[] = [];
  private readonly byCost: Int32Array;

  constructor(
    readonly links: Graph,
    readonly cost: Float64Array,
    private readonly directed: boolean,
  ) {
    const { vertices, source, target } = links;
    const tail = directed ? source : source.map((u, row) => Math.min(u, target[row]));
    const head = directed ? target : source.map((u, row) => Math.max(u, target[row]));
    const byCost = ascending(cost);
    this.byPair = sortedUnder(vertices, sortedUnder(vertices, byCost, [head]).rows, [tail]);
    const isDearer = new Uint8Array(cost.length);
    this.byPair.rows.forEach((row, at, rows) => {
      if (at > 0 && tail[row] === tail[rows[at - 1]] && head[row] === head[rows[at - 1]]) isDearer[row] = 1;
    });
    this.byCost = isDearer.includes(1) ? byCost.filter((row) => !isDearer[row]) : byCost;
  }

  /** Each pair once, cheapest first. */
  *pairs(): Iterable<{ u: number; v: number }> {
    for (const row of this.byCost) yield { u: this.links.source[row], v: this.links.target[row] };
  }

  /** Each pair's cheapest row, at the vertex that it leaves or enters, cheapest first. */
  around(outward: boolean): RowsByVertex {
    const { vertices, source, target } = this.links;
    const ends = this.directed ? [outward ? source : target] : [source, target];
    return (this.cheapest[Number(outward && this.directed)] ??= sortedUnder(vertices, this.byCost, ends));
  }

  /** Infinity if the pair is not listed. */
  leastCost(u: number, v: number): number {
    const at = this.find(u, v);
    return at < 0 ? Infinity : this.cost[this.byPair.rows[at]];
  }

  /** The pair's links, cheapest first. */
  tiers(u: number, v: number): Tier[] {
    return this.findRows(u, v).map((row) => ({ cost: this.cost[row], max: this.links.capacity[row] }));
  }

  private findRows(u: number, v: number): number[] {
    const { rows } = this.byPair;
    const found = [];
    for (let at = this.find(u, v); at >= 0 && this.joins(rows[at], u, v); at++) found.push(rows[at]);
    return found;
  }

  /** What is left once these links are built, each of the cheapest that its pair has. */
  less({ source, target, capacity }: Graph): Listing {
    const left = this.links.capacity.slice();
    capacity.forEach((count, entry) => {
      for (const row of this.findRows(source[entry], target[entry])) {
        const taken = Math.min(count, left[row]);
        left[row] -= taken;
        count -= taken;
      }
    });
    const links = without({ ...this.links, capacity: left }, (row) => left[row] === 0);
    const cost = this.cost.filter((_, row) => left[row] > 0);
    return new Listing(links, cost, this.directed);
  }

  /** Where the pair's rows start in `byPair`, or −1. */
  private find(u: number, v: number): number {
    const { source, target } = this.links;
    const { bounds, rows } = this.byPair;
    const tail = this.directed || u < v ? u : v;
    let low = bounds[tail];
    for (let high = bounds[tail + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (source[rows[middle]] + target[rows[middle]] < u + v) low = middle + 1;
      else high = middle;
    }
    return low < bounds[tail + 1] && this.joins(rows[low], u, v) ? low : -1;
  }

  private joins(row: number | undefined, u: number, v: number): boolean {
    if (row === undefined) return false;
    const { source, target } = this.links;
    return (
      (source[row] === u && target[row] === v) || (!this.directed && source[row] === v && target[row] === u)
    );
  }
}

/** A stable counting sort of `items`, each under its key in every list. */
function sortedUnder(keys: number, items: Int32Array, lists: readonly Int32Array[]): RowsByVertex {
  const bounds = new Int32Array(keys + 1);
  for (const list of lists) for (let i = 0; i < items.length; i++) bounds[list[items[i]] + 1]++;
  for (let key = 0; key < keys; key++) bounds[key + 1] += bounds[key];
  const free = bounds.slice();
  const rows = new Int32Array(bounds[keys]);
  for (let i = 0; i < items.length; i++) {
    for (let at = 0; at < lists.length; at++) rows[free[lists[at][items[i]]]++] = items[i];
  }
  return { bounds, rows };
}

/** The indices of values from 0 up, least first. Such doubles are in the order of their bits, so this is a radix sort. */
export function ascending(values: Float64Array): Int32Array {
  const bits = new DataView(new ArrayBuffer(8));
  const digits = new Int32Array(values.length);
  let order: Int32Array = numbersBelow(values.length);
  for (let offset = 6; offset >= 0; offset -= 2) {
    for (let index = 0; index < values.length; index++) {
      bits.setFloat64(0, Math.abs(values[index]));
      digits[index] = bits.getUint16(offset);
    }
    if (digits.some((digit) => digit !== digits[0])) order = sortedUnder(2 ** 16, order, [digits]).rows;
  }
  return order;
}
