/**
 * Lighter Steiner trees by ruin and recreate, under simulated annealing. A move takes away a few key paths that lie near
 * one another, and joins the parts again by the spiders of least weight for each part (Rayward-Smith 1983). The
 * exchange of a key path and the removal of a key vertex are such moves. Each looks only at its neighbourhood.
 */
import { marked } from '../../model/graph.js';
import { Random } from '../../model/random.js';
import { MaxHeap } from '../../structures/max-heap.js';
import { UnionFind } from '../../structures/union-find.js';
import type { Improver } from './improver.js';
import { SteinerTree, type SteinerGraph } from './steiner-tree.js';

/** At the start and at the end, as shares of what the tree weighs for each terminal. */
const [HOT, COLD] = [0.2, 0.015];
/** A move stops cutting once it has about so many parts, at most. */
const MOST_PARTS = 10;
/** The neighbourhood has up to so many nodes for each that is cut out. */
const [NODES_PER_CUT, MOST_NODES] = [36, 4096];
/** Weights are raised at random by up to this share, so that moves differ. */
const NOISE = 0.4;
const MOVES_PER_TURN = 50;

export class SteinerAnnealer implements Improver {
  best: Int32Array;
  private least: number;
  private readonly tree: SteinerTree;
  private readonly isTerminal: Uint8Array;
  private readonly random: Random;
  /** The neighbourhood of a move: its nodes, and for each node of the graph its index there, or −1. */
  private readonly near: number[] = [];
  private readonly indexOf: Int32Array;
  /** By part and index: how far the part is, and the arc by which it comes. */
  private readonly distance: Float64Array[] = [];
  private readonly via: Int32Array[] = [];
  private readonly queue = new MaxHeap(MOST_NODES);
  /** No leg of a spider is longer. */
  private reach = 0;
  private noise = 0;
  private salt = 0;

  constructor(
    private readonly graph: SteinerGraph,
    edges: Int32Array,
    seed: number,
  ) {
    this.tree = new SteinerTree(graph, (this.best = edges));
    this.least = this.tree.weight;
    this.isTerminal = marked(graph.nodes, graph.terminals);
    this.random = new Random(seed);
    this.indexOf = new Int32Array(graph.nodes).fill(-1);
  }

  advance(progress: number): void {
    const { tree, random, near } = this;
    const heat = (HOT * (COLD / HOT) ** progress * this.least) / this.graph.terminals.length;
    for (let move = 0; move < MOVES_PER_TURN && tree.order.length > 1; move++) {
      const limit = tree.weight - heat * Math.log(1 - random.fraction());
      if (this.rejoin(this.cut(), limit) && this.isChanged()) tree.commit();
      else tree.undo();
      for (const v of near.splice(0)) this.indexOf[v] = -1;
      if (tree.weight < this.least) [this.best, this.least] = [tree.edges(), tree.weight];
    }
  }

  private isChanged(): boolean {
    const { changes, has, arcInto, order, place } = this.tree;
    const { ends } = this.graph;
    const leadsTo = (arc: number): boolean =>
      arcInto[ends[arc ^ 1]] === arc && order[place[ends[arc ^ 1]]] === ends[arc ^ 1];
    return changes.some((edge) => has[edge] === 1 && !leadsTo(2 * edge) && !leadsTo(2 * edge + 1));
  }

  private visit(v: number): void {
    if (this.indexOf[v] < 0 && this.near.length < MOST_NODES) this.indexOf[v] = this.near.push(v) - 1;
  }

  /** Cuts the tree near a random node, and lists the neighbourhood. Returns the top node of each part. */
  private cut(): number[] {
    const { tree, random, near } = this;
    const { ends, terminals } = this.graph;
    const { bounds, members } = tree.arcsAt;
    const cutAt = (arc: number): void => {
      const before = tree.weight;
      tree.toggle(arc >> 1);
      tree.prune(ends[arc]);
      tree.prune(ends[arc ^ 1]);
      this.reach = Math.max(this.reach, before - tree.weight);
      wanted--;
    };
    let wanted = 1 + random.below(MOST_PARTS);
    this.reach = 0;
    this.visit(tree.order[random.below(tree.order.length)]);
    for (let next = 0; next < near.length && wanted > 0; next++) {
      const v = near[next];
      const [first, count] = [bounds[v], bounds[v + 1] - bounds[v]];
      for (let step = 0, turn = random.below(count); step < count; step++) {
        const arc = members[first + ((turn + step) % count)];
        // A branch goes as a whole, which frees its node.
        if (tree.has[arc >> 1] && (wanted > 0 || !this.isTerminal[v]) && wanted > -MOST_PARTS) cutAt(arc);
        this.visit(ends[arc ^ 1]);
      }
    }
    for (const v of near.splice(0)) this.indexOf[v] = -1;
    const tops = [terminals[0]];
    for (const edge of tree.changes) {
      const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
      const below = tree.arcInto[v] === 2 * edge ? v : u;
      if (tree.degree[below] > 0) tops.push(below);
      this.visit(u);
      this.visit(v);
    }
    const size = near.length * (2 + random.below(NODES_PER_CUT));
    for (let next = 0; next < near.length && near.length < size; next++)
      for (let at = bounds[near[next]]; at < bounds[near[next] + 1]; at++) this.visit(ends[members[at] ^ 1]);
    return tops.sort((a, b) => tree.place[b] - tree.place[a]);
  }

  /** Whether the parts have become one tree that weighs no more than `limit`. */
  private rejoin(tops: readonly number[], limit: number): boolean {
    const { tree, near, distance, via, random } = this;
    const { ends } = this.graph;
    [this.noise, this.salt] = [NOISE * random.fraction(), random.below(2 ** 31)];
    // The parts come first, and then the neighbourhood.
    const sets = new UnionFind(tops.length + near.length);
    const members = tops.map((): number[] => []);
    near.forEach((v, index) => {
      if (tree.degree[v] === 0) return;
      const part = tops.findIndex((top) => tree.place[top] <= tree.place[v] && tree.place[v] < tree.end[top]);
      sets.union(part, tops.length + index);
      members[part].push(index);
    });
    let parts = members.map((own, part) => {
      (distance[part] ??= new Float64Array(MOST_NODES)).fill(Infinity, 0, near.length);
      via[part] ??= new Int32Array(MOST_NODES);
      this.spread(part, own);
      return part;
    });
    while (parts.length > 1) {
      const { centre, legs } = this.findSpider(parts);
      if (centre < 0) return false;
      const built = [centre];
      for (const part of legs) {
        for (let index = centre; via[part][index] >= 0;) {
          const [arc, from] = [via[part][index], index];
          built.push((index = this.indexOf[ends[arc]]));
          if (sets.union(tops.length + from, tops.length + index)) tree.toggle(arc >> 1);
        }
      }
      if (tree.weight > limit + this.reach) return false;
      const [kept] = legs;
      for (const part of parts) {
        if (part === kept || sets.find(part) !== sets.find(kept)) continue;
        for (let index = 0; index < near.length; index++) {
          if (distance[part][index] >= distance[kept][index]) continue;
          distance[kept][index] = distance[part][index];
          via[kept][index] = via[part][index];
        }
      }
      parts = parts.filter((part) => part === kept || sets.find(part) !== sets.find(kept));
      if (parts.length > 1) this.spread(kept, built);
    }
    for (const v of near) tree.prune(v);
    return tree.weight <= limit;
  }

  /** Dijkstra's search within the neighbourhood, from some more nodes of a part. It ends at the other parts. */
  private spread(part: number, sources: readonly number[]): void {
    const { queue, near, indexOf, noise, salt } = this;
    const { ends, weight } = this.graph;
    const {
      degree,
      arcsAt: { bounds, members },
    } = this.tree;
    const [distance, via, reach] = [this.distance[part], this.via[part], this.reach * (1 + noise)];
    for (const index of sources) {
      distance[index] = 0;
      via[index] = -1;
      queue.add(index, 0);
    }
    while (queue.size > 0) {
      const index = queue.take();
      const v = near[index];
      for (let at = bounds[v]; at < bounds[v + 1]; at++) {
        const arc = members[at];
        const head = ends[arc ^ 1];
        const next = indexOf[head];
        if (next < 0) continue;
        const mixed = Math.imul((arc >> 1) ^ salt, 0x9e3779b1);
        const far =
          distance[index] +
          weight[arc >> 1] * (1 + (noise * (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8)) / 2 ** 24);
        if (far >= distance[next] || far > reach) continue;
        distance[next] = far;
        via[next] = arc;
        if (degree[head] === 0) queue.add(next, -far);
      }
    }
  }

  /** The node and the parts whose paths to it weigh least for each part that they join; a centre of −1 if there is none. */
  private findSpider(parts: readonly number[]): { centre: number; legs: number[] } {
    const rows = parts.map((part) => this.distance[part]);
    const sorted = new Float64Array(parts.length);
    let [centre, size, least] = [-1, 0, Infinity];
    for (let index = 0; index < this.near.length; index++) {
      let count = 0;
      for (let row = 0; row < rows.length; row++) {
        const far = rows[row][index];
        if (far === Infinity) continue;
        let at = count++;
        for (; at > 0 && sorted[at - 1] > far; at--) sorted[at] = sorted[at - 1];
        sorted[at] = far;
      }
      for (let legs = 1, sum = sorted[0]; legs < count; legs++) {
        sum += sorted[legs];
        if (sum < least * legs) [centre, size, least] = [index, legs + 1, sum / legs];
      }
    }
    const legs = parts.filter((part) => this.distance[part][centre] < Infinity);
    return {
      centre,
      legs: legs.sort((a, b) => this.distance[a][centre] - this.distance[b][centre]).slice(0, size),
    };
  }
}
