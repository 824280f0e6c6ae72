/** The steps of a search along paths, from a first plan to its bounds. */
import { CancelledError } from '../../model/errors.js';
import type { Limits } from '../../model/failure-model.js';
import type { FoundLayout } from '../../model/layout.js';
import type { Progress, Run } from '../../model/run.js';
import { Clock } from '../clock.js';
import { PROOF_TOLERANCE } from '../incumbent.js';
import { Cheapest } from './cheapest.js';
import type { Demand, PathInstance } from './instance.js';
import { LeastLoss } from './least-loss.js';
import { WholeGraph } from './whole-graph.js';

/** The default time limit grows by its own length for so many edges, up to a factor. */
const [EDGES_PER_LIMIT, LONGEST] = [100_000, 3];

export interface Found extends Pick<FoundLayout, 'bounds' | 'stopped' | 'notes'> {
  readonly edges: readonly number[];
  /** Whether sites lacked the room for all that could be done otherwise. */
  readonly isShort: boolean;
}

export class PathSearch {
  readonly clock: Clock;
  readonly whole: WholeGraph;
  private progress: () => Progress['search'] = () => undefined;

  /** @param unit that of costs, if links have any */
  constructor(
    instance: PathInstance,
    demands: readonly Demand[],
    private readonly unit: string | undefined,
    timeLimit: number | undefined,
    run: Run,
  ) {
    this.clock = new Clock(
      run,
      timeLimit,
      () => this.progress(),
      Math.min(LONGEST, Math.max(1, instance.cost.length / EDGES_PER_LIMIT)),
    );
    this.whole = new WholeGraph(instance, demands, this.clock.run);
  }

  /** @throws CancelledError when the caller cancels before there is a plan */
  async findCheapest(countFirst: boolean, whole = this.whole, start: readonly number[] = []): Promise<Found> {
    const { clock, unit } = this;
    const { cost, count } = whole.instance;
    const total = cost.reduce((sum, amount) => sum + amount, 0);
    let best = new Cheapest(whole, total > 0 ? 0 : 1, clock);
    await best.start(start);
    if (countFirst && total > 0) {
      // A link weighs more than any plan of interest costs.
      const dearest = cost.reduce((most, amount, edge) => Math.max(most, amount && amount / count[edge]), 0);
      const { edges, price } = best;
      await (best = new Cheapest(
        whole,
        2 * Math.min(total, dearest * Math.max(1, price.count)),
        clock,
      )).start(edges);
    }
    const bounds = (): Found['bounds'] => {
      const { bound, perLink, price, edges } = best;
      const links = perLink > 0 ? Math.ceil(bound / perLink - (total > 0 ? 0.5 : 0) - 1e-6) : 0;
      return {
        cost: best.isProven ? price.cost : Math.max(0, bound - perLink * price.count),
        count: Math.max(links, Number(edges.length > whole.instance.required.length)),
      };
    };
    this.progress = () =>
      unit
        ? { best: best.price.cost, bound: bounds().cost, unit }
        : { best: best.price.count, bound: bounds().count, unit: 'links' };
    clock.enter('search', 'Searching for a cheaper plan');
    await best.improve();
    const stopped = best.isProven ? undefined : (clock.stopped ?? 'size');
    return { edges: best.edges, isShort: best.unmet > 0, bounds: bounds(), stopped, notes: best.notes };
  }

  /**
   * The least loss within the limits, and then the least cost for that. The edges are in an order to build them.
   * Undefined if the required edges pass the limits.
   */
  async findLeastLoss(limits: Limits): Promise<Found | undefined> {
    const { clock } = this;
    const { instance, demands, incurable } = this.whole;
    const lost = new Set(incurable.map(({ demand }) => demand));
    const floor = [...lost].reduce((sum, { loss = 0 }) => sum + loss, 0);
    const curable = demands.filter((demand) => !lost.has(demand));
    const whole = new WholeGraph(instance, curable, clock.run);
    const best = new LeastLoss(whole, limits, clock);
    await best.consider([]);
    if (best.loss === Infinity) return undefined;
    let costBound = 0;
    try {
      if (Math.min(limits.budget, limits.links) < Infinity) {
        this.progress = () => ({ best: floor + best.loss, bound: floor + best.bound, unit: 'exposure' });
        clock.enter('search', 'Searching for less exposure');
        await best.improve();
      }
      if (Math.min(limits.budget, limits.links) === Infinity || (best.loss === 0 && !clock.stopped)) {
        const needed = curable.map((demand) => ({ ...demand, loss: undefined }));
        const { edges, bounds } = await this.findCheapest(
          false,
          new WholeGraph(instance, needed, clock.run),
          best.edges,
        );
        clock.enter('result');
        await best.consider(edges);
        clock.enter('search');
        costBound = best.loss === 0 ? bounds.cost : 0;
      }
      // To show that no cheaper plan leaves as little, ask for one.
      while (best.isProven && !clock.stopped && costBound < best.price.cost) {
        const [budget, target] = [
          best.price.cost * (1 - 10 * PROOF_TOLERANCE),
          best.loss * (1 + PROOF_TOLERANCE),
        ];
        const cheaper = new LeastLoss(whole, { ...limits, budget }, clock);
        await cheaper.consider([]);
        await cheaper.improve(target);
        if (cheaper.loss <= target) await best.consider(cheaper.edges);
        else if (cheaper.bound >= target && cheaper.bound > 0) costBound = best.price.cost;
        if (best.price.cost > budget) break;
      }
    } catch (error) {
      if (!(error instanceof CancelledError)) throw error;
    }
    const stopped = best.isProven && costBound >= best.price.cost ? undefined : (clock.stopped ?? 'size');
    clock.enter('result');
    const bounds = { cost: costBound, count: 0, exposure: floor + best.bound };
    return {
      edges: best.inBuildOrder(),
      isShort: false,
      bounds,
      stopped,
      notes: best.notes,
    };
  }
}
