import type { Run } from '../../model/run.js';
import { ShortestPaths } from '../../structures/shortest-paths.js';
import { listEnds, type Demand, type PathInstance } from './instance.js';
import { Subgraph } from './subgraph.js';

/** The graph of all edges, old and allowed: its shortest paths, and the failures that even it does not survive. */
export class WholeGraph {
  readonly paths: ShortestPaths;
  /** 1 for the nodes at which a path of new edges may end: those of demands, and of old and required edges. */
  readonly isAnchor: Uint8Array;
  /** 1 for the nodes that some failure cuts off whatever is built. */
  readonly isDoomed: Uint8Array;
  /** Such failures, each with a demand that it parts, and the ends of demands on its source's side. */
  readonly incurable: { demand: Demand; failed: number[]; sites: number[] }[] = [];
  private readonly all: Subgraph;
  private readonly cured = new Map<Demand, Map<string, boolean>>();

  constructor(
    readonly instance: PathInstance,
    readonly demands: readonly Demand[],
    run: Run,
  ) {
    const { nodes, ends, old } = instance;
    this.paths = new ShortestPaths(nodes, ends, run);
    [this.isAnchor, this.isDoomed] = [new Uint8Array(nodes), new Uint8Array(nodes)];
    for (const node of ends.subarray(0, 2 * old)) this.isAnchor[node] = 1;
    for (const edge of instance.required)
      this.isAnchor[ends[2 * edge]] = this.isAnchor[ends[2 * edge + 1]] = 1;
    this.all = new Subgraph(instance, run);
    for (let edge = old; 2 * edge < ends.length; edge++) this.all.add(edge);
    const sites = listEnds(demands);
    for (const site of sites) this.isAnchor[site] = 1;
    for (const [done, demand] of demands.entries()) {
      run.advance('Looking for dead ends', done, demands.length);
      this.all.findFailures(demand, (failed, side) => {
        this.incurable.push({ demand, failed: [...failed], sites: side.filter((node) => sites.has(node)) });
        for (const node of side) this.isDoomed[node] = 1;
        return 'go on';
      });
    }
    for (const { demand } of this.incurable) this.cured.set(demand, new Map());
  }

  /** Whether any plan keeps a demand joined after these hazards. */
  isCurable(demand: Demand, failed: readonly number[]): boolean {
    const known = this.cured.get(demand);
    if (!known) return true;
    const key = failed.join();
    const isCurable = known.get(key) ?? !this.all.sideAfter(demand, failed);
    known.set(key, isCurable);
    return isCurable;
  }

  /** By arc, from a length for each edge. */
  arcLengths(lengthOf: (edge: number) => number): Float64Array {
    const { ends, oneWay } = this.instance;
    const length = new Float64Array(ends.length);
    for (let edge = 0; 2 * edge < ends.length; edge++) {
      length[2 * edge] = lengthOf(edge);
      length[2 * edge + 1] = edge < oneWay ? Infinity : length[2 * edge];
    }
    return length;
  }

  /** Runs `work` while no arc that some hazards take has a finite length. */
  without<T>(failed: Iterable<number>, length: Float64Array, work: () => T): T {
    const { bounds, arcs } = this.paths;
    const saved = new Map<number, number>();
    const close = (arc: number): void => {
      for (const each of [arc, arc ^ 1]) {
        if (!saved.has(each)) saved.set(each, length[each]);
        length[each] = Infinity;
      }
    };
    for (const hazard of failed) {
      for (const element of this.instance.hazards.takenBy(hazard)) {
        if (element & 1) close(element);
        else arcs.subarray(bounds[element >> 1], bounds[(element >> 1) + 1]).forEach(close);
      }
    }
    try {
      return work();
    } finally {
      for (const [arc, value] of saved) length[arc] = value;
    }
  }
}
