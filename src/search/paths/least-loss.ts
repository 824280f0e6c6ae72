/** The new edges within some limits that leave the least loss. Each demand is one piece that one event cuts off. */
import { CancelledError } from '../../model/errors.js';
import type { Limits } from '../../model/failure-model.js';
import { grouped } from '../../structures/grouped.js';
import { UnionFind } from '../../structures/union-find.js';
import { withRounding } from '../amounts.js';
import type { Clock } from '../clock.js';
import { SolverUnavailable } from '../exact/load-highs.js';
import { PROOF_TOLERANCE, TIE_TOLERANCE } from '../incumbent.js';
import { branchAndPrice, type Relaxed } from './branch-and-price.js';
import type { Demand, Price } from './instance.js';
import { LocalSearch } from './local-search.js';
import type { Column, Master } from './master.js';
import type { WholeGraph } from './whole-graph.js';

/** A fractional plan is rounded in so many ways, unless there are so many demands. */
const [ROUNDINGS, MANY_DEMANDS] = [4, 5000];
/** Paths that are tried for what is left of the limits. */
const MOST_TRIED = 200;

export class LeastLoss {
  edges: number[] = [];
  price: Price = { cost: Infinity, count: Infinity };
  loss = Infinity;
  bound = 0;
  readonly notes: string[] = [];
  private readonly search: LocalSearch;

  constructor(
    private readonly whole: WholeGraph,
    private readonly limits: Limits,
    private readonly clock: Clock,
  ) {
    const { cost, count } = whole.instance;
    const isCountScarce = limits.budget === Infinity && limits.links < Infinity;
    const perLink = isCountScarce ? cost.reduce((sum, amount) => sum + amount, 1) : 0;
    this.search = new LocalSearch(
      whole,
      cost.map((amount, edge) => amount + perLink * count[edge]),
      clock,
    );
  }

  get isProven(): boolean {
    return this.bound >= this.cutoff();
  }

  /** Keeps some edges if they are the best so far, less those that save nothing. Returns the demands that they leave. */
  async consider(edges: readonly number[]): Promise<Demand[]> {
    const { search, whole } = this;
    search.reset(edges);
    const unmet = whole.demands.filter((demand) => !search.meets(demand));
    await search.prune((path) => -search.weigh(path));
    this.keep(unmet);
    if (this.loss < Infinity) await search.exchange(() => this.keep(unmet));
    return unmet;
  }

  /** @param target set when only a plan with so little loss is of interest */
  async improve(target?: number): Promise<void> {
    const { whole, limits } = this;
    const { cost, count, required } = whole.instance;
    const columns = Math.min(limits.links, Math.sqrt(whole.demands.length)) || 1;
    const unit = whole.demands.reduce((sum, { loss = 0 }) => sum + loss, 0) / columns || 1;
    const costUnit =
      (limits.budget < Infinity && limits.budget / columns) || cost.reduce((a, b) => Math.max(a, b), 0) || 1;
    const cutoff = (): number => (target === undefined ? this.cutoff() : this.loss <= target ? 0 : target);
    const goal = {
      objective: { weight: count.map(() => 0), limits, ceiling: 0, unit, costUnit },
      forced: required,
      cutoff,
      prove: (bound: number) =>
        void (this.bound = Math.max(this.bound, bound >= this.cutoff() ? this.loss : bound)),
      round: (relaxed: Relaxed) => this.round(relaxed),
    };
    try {
      await branchAndPrice(whole, goal, this.clock);
    } catch (error) {
      if (error instanceof SolverUnavailable) this.notes.push(error.note);
      else if (!(error instanceof CancelledError)) throw error;
    }
  }

  /** Edges that save something only together stay together, and those that save most for their cost come first. */
  inBuildOrder(): number[] {
    const { search, whole } = this;
    const { ends, nodes } = whole.instance;
    search.reset(this.edges);
    const met = new Set(whole.demands.filter((demand) => search.meets(demand)));
    const joined = new UnionFind(nodes + ends.length);
    for (const edge of this.edges)
      for (const end of [ends[2 * edge], ends[2 * edge + 1]])
        if (!whole.isAnchor[end]) joined.union(nodes + edge, end);
    const worth = (edges: number[]): number =>
      search.relyingOn(edges).reduce((sum, demand) => sum + (met.has(demand) ? (demand.loss ?? 0) : 0), 0) /
      (search.weigh(edges) + Number.EPSILON);
    const parts = Array.from(grouped(this.edges, (edge) => joined.find(nodes + edge)).values(), (edges) => ({
      edges,
      worth: worth(edges),
    }));
    return parts.sort((a, b) => b.worth - a.worth).flatMap(({ edges }) => edges);
  }

  private cutoff(): number {
    return this.loss * (1 - PROOF_TOLERANCE / 2);
  }

  private fits({ cost, count }: Price): boolean {
    const { budget, links } = this.limits;
    return cost <= withRounding(budget, count) && count <= links;
  }

  private keep(unmet: readonly Demand[]): void {
    const edges = [...this.search.plan.built];
    const price = this.whole.instance.price(edges);
    const loss = unmet.reduce((sum, { loss = 0 }) => sum + loss, 0);
    const isTied = Math.abs(loss - this.loss) <= TIE_TOLERANCE * loss;
    if (
      this.fits(price) &&
      (isTied ? (price.cost - this.price.cost || price.count - this.price.count) < 0 : loss < this.loss)
    )
      [this.edges, this.price, this.loss] = [edges, price, loss];
  }

  /** Takes the paths of a fractional plan while they fit, and spends what shortening them saves on the best of the others. */
  private async round({ master, solution: { x } }: Relaxed): Promise<void> {
    const { random } = this.clock.run;
    const isWorthTurns =
      x.some((amount) => amount > 0.01 && amount < 0.99) && this.whole.demands.length < MANY_DEMANDS;
    for (let turn = 0; turn < (isWorthTurns ? ROUNDINGS : 1); turn++) {
      const ranked = master.columns.map((column, at) => ({
        column,
        rank: (x[at] ?? 0) * (turn > 0 ? random.fraction() + 0.5 : 1),
      }));
      const edges = new Set(this.whole.instance.required);
      for (const { column } of ranked.filter(({ rank }) => rank > 0.3).sort((a, b) => b.rank - a.rank))
        this.tryToAdd(edges, column);
      let unmet = await this.consider([...edges]);
      for (let before = Infinity; unmet.length < before;) {
        const more = this.fill(master, new Set(unmet));
        before = unmet.length;
        if (more) unmet = await this.consider(more);
      }
    }
  }

  /** The latest plan with the paths that save most for their share of what is left; undefined if none fits. */
  private fill({ columns, rows }: Master, unmet: Set<Demand>): number[] | undefined {
    const { instance, demands } = this.whole;
    const edges = new Set(this.search.plan.built);
    const spent = instance.price([...edges]);
    const [budget, links] = [this.limits.budget - spent.cost, this.limits.links - spent.count];
    const savedBy = (column: Column): Demand[] =>
      [...new Set(column.rows.map((row) => demands[rows[row].demand]))].filter((demand) => unmet.has(demand));
    const worthOf = (column: Column): number => {
      const cost = column.edges.reduce((sum, edge) => sum + (edges.has(edge) ? 0 : instance.cost[edge]), 0);
      if (cost > budget || links < 1) return 0;
      return (
        savedBy(column).reduce((sum, { loss = 0 }) => sum + loss, 0) /
        (Math.max(cost / budget || 0, 1 / links) + Number.EPSILON)
      );
    };
    const ranked = columns
      .map((column) => ({ column, worth: worthOf(column) }))
      .filter(({ worth }) => worth > 0);
    for (const { column, worth } of ranked.sort((a, b) => b.worth - a.worth).slice(0, MOST_TRIED))
      if (worthOf(column) > 0.7 * worth && this.tryToAdd(edges, column))
        for (const demand of savedBy(column)) unmet.delete(demand);
    return edges.size > this.search.plan.built.size ? [...edges] : undefined;
  }

  private tryToAdd(edges: Set<number>, column: Column): boolean {
    const fits = this.fits(this.whole.instance.price([...new Set([...edges, ...column.edges])]));
    if (fits) for (const edge of column.edges) edges.add(edge);
    return fits;
  }
}
