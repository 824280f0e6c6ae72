import { entryOf, exitOf } from '../../../flow/residual.js';
import type { Biset } from '../../../model/cut.js';
import { numbersBelow, type Graph } from '../../../model/graph.js';
import type { Run } from '../../../model/run.js';

/**
 * A biset of a digraph, seen as the pair of its *tail*, the inner set, and its *head*, the outside. It is
 * stored as the nodes beyond its cut: 1 for the exit of each vertex that is not in the tail, and for the entry
 * of each vertex in the head. One pair lies *below* another if it has all the other's nodes.
 */
export type Pair = Uint8Array;

export const inTail = (pair: Pair, v: number): boolean => pair[exitOf(v)] === 0;
export const inHead = (pair: Pair, v: number): boolean => pair[entryOf(v)] === 1 && !inTail(pair, v);

export function bisetOf(pair: Pair): Biset {
  const vertices = numbersBelow(pair.length / 2);
  return {
    inner: vertices.filter((v) => inTail(pair, v)),
    wall: vertices.filter((v) => !inTail(pair, v) && !inHead(pair, v)),
  };
}

/** A digraph with an entry and an exit for each vertex and capacity 1 on every arc. Arc a ^ 1 is the reverse of a. */
export class UnitNetwork {
  readonly firstArc: Int32Array;
  readonly nextArc: Int32Array;
  readonly head: Int32Array;

  constructor({ vertices, source, target }: Graph) {
    this.firstArc = new Int32Array(2 * vertices).fill(-1);
    this.nextArc = new Int32Array(2 * (vertices + source.length));
    this.head = new Int32Array(this.nextArc.length);
    let arcs = 0;
    const add = (from: number, to: number): void => {
      this.head[arcs] = to;
      this.nextArc[arcs] = this.firstArc[from];
      this.firstArc[from] = arcs++;
    };
    const addBoth = (from: number, to: number): void => {
      add(from, to);
      add(to, from);
    };
    for (let v = 0; v < vertices; v++) addBoth(entryOf(v), exitOf(v));
    source.forEach((u, arc) => addBoth(exitOf(u), entryOf(target[arc])));
  }
}

/**
 * All the minimum cuts from one vertex to another. They are the sets of nodes that no residual arc enters
 * from elsewhere (Picard and Queyranne), so one flow is kept whole, which the other flows never do.
 */
export class TightPairs {
  /** The number of paths that share no vertex, capped at the constructor's `limit`. */
  readonly paths: number;
  private readonly residual: Uint8Array;

  constructor(
    private readonly network: UnitNetwork,
    readonly from: number,
    readonly to: number,
    limit: number,
    private readonly run: Run,
  ) {
    this.residual = new Uint8Array(network.head.length).map((_, arc) => 1 - (arc & 1));
    this.paths = 0;
    while (this.paths < limit && this.augment()) this.paths++;
  }

  /** The pair with the smallest tail. */
  lowest(): Pair {
    const reached = this.noNodes();
    this.spread(reached, [exitOf(this.from)], 'forwards');
    return reached.map((isReached) => 1 - isReached);
  }

  /** The pair with the smallest head. */
  highest(): Pair {
    const pair = this.noNodes();
    this.spread(pair, [entryOf(this.to), exitOf(this.to)], 'backwards');
    return pair;
  }

  /** The highest pair below this one that has these nodes too, if there is one. */
  below(pair: Pair, nodes: readonly number[]): Pair | undefined {
    const lower = pair.slice();
    this.spread(lower, nodes, 'backwards');
    return inTail(lower, this.from) ? lower : undefined;
  }

  private augment(): boolean {
    const { residual, network } = this;
    const reached = this.noNodes();
    const arrival = new Int32Array(reached.length);
    this.spread(reached, [exitOf(this.from)], 'forwards', arrival);
    if (!reached[entryOf(this.to)]) return false;
    for (let node = entryOf(this.to); node !== exitOf(this.from); node = network.head[arrival[node] ^ 1]) {
      residual[arrival[node]] = 0;
      residual[arrival[node] ^ 1] = 1;
    }
    return true;
  }

  /** Marks the seeds and all that residual arcs lead to, or come from; `arrival` gets the arc to each. */
  private spread(
    marked: Uint8Array,
    seeds: readonly number[],
    direction: 'forwards' | 'backwards',
    arrival?: Int32Array,
  ): void {
    const { firstArc, nextArc, head } = this.network;
    const flip = direction === 'forwards' ? 0 : 1;
    const queue = seeds.filter((node) => !marked[node]);
    for (const node of queue) marked[node] = 1;
    let work = marked.length >> 2;
    for (const node of queue) {
      for (let arc = firstArc[node]; arc >= 0; arc = nextArc[arc], work++) {
        if (marked[head[arc]] || !this.residual[arc ^ flip]) continue;
        marked[head[arc]] = 1;
        if (arrival) arrival[head[arc]] = arc;
        queue.push(head[arc]);
      }
    }
    this.run.spend(work);
  }

  private noNodes(): Uint8Array {
    return new Uint8Array(this.network.firstArc.length);
  }
}
