/** The lightest new edges that meet all demands, as far as any edges do. */
import { CancelledError } from '../../model/errors.js';
import { commonStep } from '../amounts.js';
import type { Clock } from '../clock.js';
import { SolverUnavailable } from '../exact/load-highs.js';
import { PROOF_TOLERANCE, TIE_TOLERANCE } from '../incumbent.js';
import { ascending } from '../listing.js';
import { anyTree, lightestTree } from '../steiner/branching.js';
import { branchAndPrice, type PathGoal, type Relaxed } from './branch-and-price.js';
import type { Price } from './instance.js';
import { LocalSearch } from './local-search.js';
import type { WholeGraph } from './whole-graph.js';

const NO_LIMITS = { budget: Infinity, links: Infinity };
/** Where sites have limited room, a first plan is tried with the demands in so many orders. */
const ATTEMPTS = 20;
/** An edge with more load is part of the plan that is rounded from a fractional one. */
const ROUNDED_UP = 0.3;

/** The best plan so far and the bound, in the cost plus `perLink` for each link. */
export class Cheapest {
  edges: number[] = [];
  price: Price = { cost: Infinity, count: Infinity };
  /** How many demands the plan leaves unmet for lack of room. */
  unmet = Infinity;
  bound = 0;
  readonly notes: string[] = [];
  private readonly weight: Float64Array;
  private readonly step: number;
  private readonly search: LocalSearch;

  constructor(
    private readonly whole: WholeGraph,
    readonly perLink: number,
    private readonly clock: Clock,
  ) {
    const { cost, count } = whole.instance;
    this.weight = cost.map((amount, edge) => amount + perLink * count[edge]);
    this.step = commonStep(this.weight);
    this.search = new LocalSearch(whole, this.weight, clock);
  }

  get value(): number {
    return this.price.cost + this.perLink * this.price.count;
  }

  get isProven(): boolean {
    return this.unmet === 0 && this.bound >= this.cutoff();
  }

  /** Completes some edges to a first plan. */
  async start(edges: readonly number[]): Promise<void> {
    const { demands } = this.whole;
    for (let attempt = 0; attempt < ATTEMPTS && this.unmet > 0; attempt++) {
      const order = attempt === 0 ? demands : this.clock.run.random.shuffle([...demands]);
      await this.complete(edges, order, (path) => -this.search.weigh(path));
    }
  }

  /** Goes on until the plan is proven, or the clock ends it. */
  async improve(): Promise<void> {
    const { whole, clock } = this;
    try {
      if (this.isProven) return;
      await (this.isSteinerTree() ? this.searchTrees() : branchAndPrice(whole, this.goal(), clock));
    } catch (error) {
      if (error instanceof SolverUnavailable) this.notes.push(error.note);
      else if (!(error instanceof CancelledError)) throw error;
    }
  }

  private cutoff(): number {
    if (this.unmet > 0) return this.weight.reduce((sum, amount) => sum + amount, 1);
    return Math.min(this.value * (1 - PROOF_TOLERANCE / 2), this.value - 0.999 * this.step);
  }

  private prove(bound: number): void {
    this.bound = Math.max(this.bound, bound >= this.cutoff() && this.unmet === 0 ? this.value : bound);
  }

  private goal(): PathGoal {
    const { weight, search } = this;
    const { ends, required } = this.whole.instance;
    const { bounds } = this.whole.paths;
    const unit = this.value / Math.max(1, this.price.count) || 1;
    // No plan does without the one edge at a site that needs any.
    const isSole = (arc: number): boolean =>
      this.whole.isAnchor[ends[arc]] === 1 && bounds[ends[arc] + 1] - bounds[ends[arc]] === 1;
    return {
      objective: { weight, limits: NO_LIMITS, ceiling: 2 * this.cutoff() + unit, unit, costUnit: unit },
      forced: [...required, ...this.edges.filter((edge) => isSole(2 * edge) || isSole(2 * edge + 1))],
      cutoff: () => this.cutoff(),
      prove: (bound) => this.prove(bound),
      round: ({ load }: Relaxed) =>
        this.polish(
          [...load.keys()].filter((edge) => (load.get(edge) ?? 0) > ROUNDED_UP),
          (edges) => (load.get(edges[0]) ?? 0) - (1e-3 * search.weigh(edges)) / unit,
        ),
    };
  }

  private isSteinerTree(): boolean {
    const { instance, demands, incurable } = this.whole;
    const { sinks = [], isSupply } = demands[0] ?? {};
    const root = isSupply && sinks.length > 1 ? undefined : sinks[0];
    const isFree =
      incurable.length + instance.oneWay + instance.required.length === 0 && !instance.isCrowdedOut;
    return (
      isFree &&
      root !== undefined &&
      demands.every(({ need, sinks, given }) => need === 1 && given === undefined && sinks?.[0] === root)
    );
  }

  /** Directed cuts bound a tree far better than moats do. */
  private async searchTrees(): Promise<void> {
    const { instance, demands } = this.whole;
    const order = ascending(this.weight);
    const graph = {
      nodes: instance.nodes,
      ends: instance.ends.map((_, arc) => instance.ends[2 * order[arc >> 1] + (arc & 1)]),
      weight: Float64Array.from(order, (edge) => this.weight[edge]),
      terminals: [...new Set([...(demands[0].sinks ?? []), ...demands.map(({ source }) => source)])],
    };
    const task = {
      ...graph,
      cutoff: () => this.cutoff(),
      prove: (bound: number) => this.prove(bound),
      consider: (tree: number[]) =>
        this.consider(
          0,
          tree.map((edge) => order[edge]).filter((edge) => edge >= instance.old),
        ),
    };
    await lightestTree(task, anyTree(graph, this.clock.run) as number[], this.clock);
  }

  private async polish(
    edges: readonly number[],
    rank = (path: number[]): number => -this.search.weigh(path),
  ): Promise<void> {
    if (await this.complete(edges, this.whole.demands, rank))
      await this.search.exchange(() => this.consider(0));
  }

  /** Returns whether the plan meets all demands. */
  private async complete(
    edges: readonly number[],
    demands: WholeGraph['demands'],
    rank: (edges: number[]) => number,
  ): Promise<boolean> {
    this.search.reset(edges);
    const unmet = await this.search.complete(demands);
    await this.search.prune(rank);
    this.consider(unmet);
    return unmet === 0;
  }

  private consider(unmet: number, edges = [...this.search.plan.built]): void {
    const price = this.whole.instance.price(edges);
    const change = price.cost + this.perLink * price.count - this.value;
    const isBetter =
      Math.abs(change) <= TIE_TOLERANCE * this.value ? price.count < this.price.count : change < 0;
    if (unmet === this.unmet ? isBetter : unmet < this.unmet)
      [this.edges, this.price, this.unmet] = [edges, price, unmet];
  }
}
