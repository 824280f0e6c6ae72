import { BisetAlgebra, INNER } from '../../flow/algebra.js';
import type { Biset } from '../../model/cut.js';
import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import type { Split } from '../../splitting/oracle.js';
import { randomPairs } from '../../splitting/random-pairs.js';
import { Splitter } from '../../splitting/splitter.js';
import { levelsOf } from './demands.js';
import { Monitor } from './monitor.js';

/** Pairing at random goes on while a round takes at least this share of the neighbours of s away. */
const LEAST_PROGRESS = 1 / 4;
/** So few are split off one by one, which seldom has to test every demand. */
const FEW_NEIGHBOURS = 6;

/**
 * Turns a minimal extension into ⌈m(V)/2⌉ links that meet the same demands, all of which are 2 or more.
 *
 * By Mader's theorem, as Frank states it, any edge at s has a partner with which it can be split off, provided
 * that m(V) is even and no edge at s is a bridge. None is at first: a cut that is short in the graph is short
 * on both of its sides. To keep it so, the neighbours of s are given a demand of 2 among themselves.
 */
export function splitOff(graph: Graph, demands: Graph, ends: Float64Array, run: Run): Graph {
  const m = ends.slice();
  const neighbours = neighboursOfS(m);
  const unbridged = new GraphBuilder(graph.vertices);
  for (const v of neighbours.slice(1)) unbridged.add(v, neighbours[0], 2);
  if (m.reduce((total, count) => total + count, 0) % 2 === 1) m[neighbours[0]]++;

  const splitting = new Splitting(new Monitor(graph, joined(demands, unbridged.build()), run), m);
  const levels = levelsOf(demands);
  let links = new GraphBuilder(graph.vertices).build();
  for (let left = neighbours.length; left > FEW_NEIGHBOURS;) {
    links = joined(links, splitting.inBulk(levels));
    const before = left;
    left = neighboursOfS(m).length;
    if (left > (1 - LEAST_PROGRESS) * before) break;
  }
  return joined(links, splitting.oneByOne());
}

function neighboursOfS(m: Float64Array): number[] {
  return Array.from(m.keys()).filter((v) => m[v] > 0);
}

/** An extension that meets the demands between any two calls. */
class Splitting {
  private readonly algebra: BisetAlgebra;

  constructor(
    private readonly monitor: Monitor,
    readonly m: Float64Array,
  ) {
    this.algebra = new BisetAlgebra(m.length);
    monitor.phase = 'Testing the plan';
    m.forEach((count, v) => monitor.change(v, monitor.s, count));
  }

  /**
   * Pairs all of m at random, and undoes links inside each set that falls short; undoing lowers no cut.
   * Links are undone whole, so there are no more repairs than links.
   */
  inBulk(levels: Float64Array): Graph {
    const { monitor } = this;
    const links = randomPairs(this.m.slice(), levels, monitor.run.random);
    const { source, target, capacity } = links;
    const linksFrom = Array.from(this.m, (): number[] => []);
    capacity.forEach((amount, link) => {
      this.apply(source[link], target[link], amount);
      linksFrom[source[link]].push(link);
    });
    for (const found of monitor.shortCuts()) {
      const cut = monitor.awayFromS(found);
      let missing = cut.need - cut.value;
      this.algebra.withSides(cut, (side) => {
        for (const u of cut.inner) {
          for (const link of linksFrom[u]) {
            if (missing <= 0 || side[target[link]] !== INNER) continue;
            this.apply(u, target[link], -capacity[link]);
            missing -= 2 * capacity[link];
            capacity[link] = 0;
          }
        }
      });
      if (missing > 0) throw new Error('a cut is short with no split to blame');
    }
    return links;
  }

  /** Splits off the rest, vertex by vertex. A set that blocks a pair blocks all pairs inside it, for good. */
  oneByOne(): Graph {
    const { m } = this;
    const { run } = this.monitor;
    const splitter = new Splitter(this, run);
    for (const u of run.random.shuffle([...splitter.neighbours])) {
      let partners = splitter.neighbours.filter((v) => v !== u);
      while (m[u] > 0) {
        if (partners.length === 0) throw new Error("an edge at s has no partner, against Mader's theorem");
        const [v] = partners.splice(run.random.below(partners.length), 1);
        const blocker = splitter.split(u, v);
        if (blocker) partners = this.outside(blocker, partners);
      }
    }
    return splitter.links.build();
  }

  /** Splits all there is, then backs off for as long as a set is short. Such a set holds both u and v. */
  split(u: number, v: number): Split {
    const { monitor, m } = this;
    let amount = Math.min(m[u], m[v]);
    let blocker: Biset | undefined;
    this.apply(u, v, amount);
    while (amount > 0) {
      const cut = monitor.shortCutBetween(u, monitor.s);
      if (!cut || cut === 'unknown') break;
      const excess = Math.ceil((cut.need - cut.value) / 2);
      this.apply(u, v, -excess);
      amount -= excess;
      blocker = monitor.awayFromS(cut);
    }
    return { amount, blocker };
  }

  private outside(set: Biset, vertices: number[]): number[] {
    return this.algebra.withSides(set, (side) => vertices.filter((v) => side[v] !== INNER));
  }

  private apply(u: number, v: number, amount: number): void {
    const { monitor, m } = this;
    monitor.change(u, v, amount);
    for (const end of [u, v]) {
      monitor.change(end, monitor.s, -amount);
      m[end] -= amount;
    }
  }
}
