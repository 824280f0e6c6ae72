import { Adjacency } from '../../flow/adjacency.js';
import { Extension } from '../../flow/extension.js';
import type { CutRule } from '../../flow/rule.js';
import { Sweep } from '../../flow/sweep.js';
import { BisetFamily, renamedBiset, type Biset } from '../../model/cut.js';
import { reversed, type Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import { disjointFamily } from '../../splitting/certificate.js';

/** Up to this size, a sweep can afford a random order, which puts the ends somewhere else each time. */
const MOST_SHUFFLED = 2000;

/**
 * The link ends that a graph lacks, as a sound extension in the graph's own numbers. A digraph has two sides,
 * for the tails and for the heads of new arcs; the second sees every arc turned round.
 */
export class Side {
  /** m(V). */
  total = 0;
  /** Where the other end of a link is counted. An undirected graph's only side is its own opposite. */
  opposite: Side = this;
  private readonly extension: Extension;
  /** The vertices that had ends in the minimal extension, and the tight biset of each. */
  private readonly tight = { vertices: [] as number[], bisets: new BisetFamily() };

  private constructor(graph: Graph, rule: CutRule, run: Run) {
    const root = run.random.below(graph.vertices);
    this.extension = new Extension(new Adjacency(graph, { directed: rule.directed, root }), rule, run);
  }

  /** The one or two sides of a graph without parallel links, each a minimal extension. */
  static of(graph: Graph, rule: CutRule, run: Run): Side[] {
    const sides = (rule.directed ? [graph, reversed(graph)] : [graph]).map(
      (view) => new Side(view, rule, run),
    );
    const sweeps = sides.map((side, index) => {
      side.opposite = sides[sides.length - 1 - index];
      side.extension.mirror = side.opposite.extension;
      return new Sweep(side.extension, 'Finding weak spots', (v) => side.settle(v));
    });
    if (graph.vertices <= MOST_SHUFFLED && !rule.directed) sweeps[0].shuffled();
    else {
      for (const sweep of sweeps) sweep.outskirts();
      for (const sweep of sweeps) sweep.core();
    }
    return sides;
  }

  get vertices(): number {
    return this.extension.m.length;
  }

  /** The vertices that have ends. */
  holders(): number[] {
    const { original } = this.extension.adjacency;
    return this.tight.vertices.map((v) => original[v]).filter((v) => this.ends(v) > 0);
  }

  /** Bisets with disjoint inner sets that were tight at the start. With more than k holders, they hold all ends. */
  family(): BisetFamily {
    return disjointFamily(this.tight, this.vertices).rename(this.extension.adjacency.original);
  }

  ends(v: number): number {
    return this.extension.m[this.extension.adjacency.number[v]];
  }

  setEnds(v: number, ends: number): void {
    this.total += ends - this.ends(v);
    this.extension.setM(this.extension.adjacency.number[v], ends);
  }

  /** Takes away the ends that v can do without, and says whether there were any. */
  lower(v: number): boolean {
    const before = this.ends(v);
    if (before > 0) this.extension.decrease(this.extension.adjacency.number[v]);
    this.total += this.ends(v) - before;
    return this.ends(v) < before;
  }

  /** After `lower` has left v some ends: the smallest tight biset that holds it. */
  tightBiset(): Biset {
    return renamedBiset(this.extension.shortBiset(), this.extension.adjacency.original);
  }

  /** Adds the link from u to v to both sides, or with −1 takes it away. */
  change(u: number, v: number, amount: 1 | -1): void {
    const { adjacency } = this.extension;
    adjacency.change(adjacency.number[u], adjacency.number[v], amount);
    const reverse = this.opposite.extension.adjacency;
    if (reverse !== adjacency) reverse.change(reverse.number[v], reverse.number[u], amount);
  }

  isLinked(u: number, v: number): boolean {
    const { adjacency } = this.extension;
    return adjacency.capacityBetween(adjacency.number[u], adjacency.number[v]) > 0;
  }

  /** The wall, and the vertices outside that the inner set has links to, in ascending order. */
  neighboursOf({ inner, wall }: Biset): Int32Array {
    const { number, original, start, end, head } = this.extension.adjacency;
    const neighbours = new Set(wall);
    for (const v of inner) {
      for (let arc = start[number[v]]; arc < end[number[v]]; arc++) neighbours.add(original[head[arc]]);
    }
    for (const v of inner) neighbours.delete(v);
    return Int32Array.from(neighbours).sort();
  }

  /** A step of the first sweep, in the adjacency's numbers. */
  private settle(v: number): boolean {
    const { extension, tight } = this;
    if (!extension.decrease(v)) return false;
    if (extension.m[v] === 0) return true;
    const { inner, wall } = extension.shortBiset();
    tight.vertices.push(v);
    tight.bisets.add(inner, wall);
    this.total += extension.m[v];
    return true;
  }
}
