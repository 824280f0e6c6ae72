/**
 * Plans by gain for money, with Minoux's lazy evaluation (1978), improved by ruin and recreate. A plan costs a
 * walk through the failure tree for each link that is looked at. Nothing here proves anything.
 */
import { Coverage } from '../../exposure/coverage.js';
import { MaxHeap } from '../../structures/max-heap.js';
import { nearest, type Finder } from '../finder.js';
import { budgetsOf, inPhases, PartialPlan, type Link } from './partial-plan.js';
import { buildCoverage, type BudgetTask } from './task.js';

/** Useful partners kept for each site. More hardly change a plan. */
const PARTNERS = 6;
/** Sites that one round of searches for partners may look at in all, about a second, and each search at least. */
const LOOKS = 2e6;
const LEAST_LOOKS = 20;
/** The share of its price that a link of a fractional plan must gain. */
const NEARLY = 0.8;
/** Gives free links an order too. */
const LEAST_PRICE = 1e-80;

function take(link: Link, plan: PartialPlan, coverage: Coverage): void {
  coverage.add(link.u, link.v);
  plan.add(link);
}

export class Greedy {
  /** The links that are looked at, and the gain of each in the network as it is. */
  private readonly pool: Link[] = [];
  private readonly firstGain: number[] = [];
  private readonly known = new Set<number>();
  private readonly untouched: Coverage;

  constructor(private readonly task: BudgetTask) {
    this.untouched = new Coverage(task.pieces);
  }

  /** A link between components gains nothing by itself, and is left to the integer program. */
  offer(link: Link): void {
    const key = this.task.candidates.key(link.u, link.v);
    if (this.known.has(key) || !this.task.pieces.areConnected(link.u, link.v)) return;
    this.known.add(key);
    this.pool.push(link);
    this.firstGain.push(this.untouched.gain(link.u, link.v));
  }

  /** The given links that fit, and then the best value for what is left, with new partners for as long as those help. */
  complete(links: readonly Link[]): Promise<readonly Link[]> {
    return this.phaseByPhase(links, async (own, plan, coverage) => {
      for (const link of own) if (plan.admits(link)) take(link, plan, coverage);
      await this.fill(plan, coverage);
      for (let size = -1; size < plan.links.length;) {
        size = plan.links.length;
        await this.seekPartners(plan, coverage);
        await this.fill(plan, coverage);
      }
    });
  }

  /**
   * Builds a plan again, dear links first, so that the cheap ones which those make needless drop out. Then it
   * spends what that frees.
   * @param ruin the share that is given up at random, and the most that is given up as poor value
   */
  rebuild(links: readonly Link[], ruin: number): Promise<readonly Link[]> {
    const { pieces, clock } = this.task;
    const { random } = clock.run;
    const before = new Coverage(pieces);
    const values = Float64Array.from(links, (link) => before.add(link.u, link.v) / this.priceOf(link)).sort();
    const least = ruin > 0 ? values[Math.floor(ruin * random.fraction() * values.length)] : 0;
    return this.phaseByPhase(links, async (own, plan, coverage) => {
      const ranked = own.map((link) => ({ link, rank: link.cost * (1 + 4 * ruin * random.fraction()) }));
      for (const { link } of ranked.sort((a, b) => b.rank - a.rank)) {
        const value = coverage.gain(link.u, link.v) / this.priceOf(link);
        if (value === 0 || value < least || random.fraction() < ruin) continue;
        if (plan.admits(link)) take(link, plan, coverage);
      }
      await this.fill(plan, coverage);
    });
  }

  /** Takes links in their order while each gains nearly its price, and then the best value for what is left. */
  async follow(links: readonly Link[], price: number): Promise<readonly Link[]> {
    const plan = new PartialPlan(this.task);
    const coverage = buildCoverage(this.task.pieces, plan.links);
    for (const { u, v, cost } of links) {
      const link = { u, v, cost };
      this.offer(link);
      if (plan.admits(link) && coverage.gain(u, v) > NEARLY * price * cost) take(link, plan, coverage);
    }
    return this.rebuild(plan.links, 0);
  }

  /** The order to build in: in each phase, the best value first. Links that come too late to save anything are left out, unless they must be built. */
  order(links: readonly Link[]): { links: Link[]; gains: number[]; phaseOf: number[] } {
    const coverage = new Coverage(this.task.pieces);
    const required = new PartialPlan(this.task);
    const steps = inPhases(links, this.task.limits).flatMap((own, phase) =>
      Array.from(
        this.byValue(own, [], coverage, () => true),
        (link) => ({ link, phase, gain: coverage.add(link.u, link.v) }),
      ),
    );
    // A link without a gain of its own may be part of a detour that a later one completes.
    const last = steps.findLastIndex(({ gain }) => gain > 0);
    const kept = steps.filter(({ link }, at) => at <= last || required.has(link));
    return {
      links: kept.map(({ link }) => link),
      gains: kept.map(({ gain }) => gain),
      phaseOf: kept.map(({ phase }) => phase),
    };
  }

  /** Lets `extend` add to what the earlier phases have built, within each budget in turn. It gets that phase's share of `links`. */
  private async phaseByPhase(
    links: readonly Link[],
    extend: (own: Link[], plan: PartialPlan, coverage: Coverage) => Promise<void>,
  ): Promise<readonly Link[]> {
    const { pieces, limits } = this.task;
    let built: readonly Link[] = [];
    for (const [phase, own] of inPhases(links, limits).entries()) {
      const plan = new PartialPlan(this.task, built, budgetsOf(limits)[phase]);
      await extend(own, plan, buildCoverage(pieces, plan.links));
      built = plan.links;
    }
    return built;
  }

  /** The share of the limits that a link takes, up to a factor. */
  private priceOf({ cost }: Link): number {
    const { budget, links } = this.task.limits;
    if (this.task.candidates.unweighted) return 1;
    return (links < Infinity ? cost / (budget || 1) + 1 / links : cost) + LEAST_PRICE;
  }

  private async fill(plan: PartialPlan, coverage: Coverage): Promise<void> {
    const { clock } = this.task;
    for (const link of this.byValue(this.pool, this.firstGain, coverage, (link) => plan.admits(link))) {
      if (coverage.gain(link.u, link.v) === 0) break;
      take(link, plan, coverage);
      if (plan.links.length % 16 === 0) await clock.yield();
    }
    await clock.yield();
  }

  /** Yields the link with the most gain for its price, each time as the coverage then is. Gains mostly fall. */
  private *byValue(
    links: readonly Link[],
    firstGain: readonly number[],
    coverage: Coverage,
    isWanted: (link: Link) => boolean,
  ): Generator<Link> {
    const heap = new MaxHeap(links.length);
    links.forEach((link, index) => {
      if (isWanted(link))
        heap.add(index, (firstGain[index] || coverage.gain(link.u, link.v)) / this.priceOf(link));
    });
    while (heap.size > 0) {
      const index = heap.take();
      const link = links[index];
      if (!isWanted(link)) continue;
      const value = coverage.gain(link.u, link.v) / this.priceOf(link);
      if (value >= heap.top) yield link;
      else heap.add(index, value);
    }
  }

  /** Offers the nearest links that would gain anything, from the sites that some failure still cuts off. */
  private async seekPartners(plan: PartialPlan, coverage: Coverage): Promise<void> {
    const { pieces, candidates, finder, clock } = this.task;
    if (plan.left < 0) return;
    const reach = plan.left + Number.MIN_VALUE;
    const exposed = coverage
      .exposedSites()
      .filter((v) => plan.hasRoomAt(v) && candidates.places?.ends?.[v] !== 0);
    const gains = (u: number, v: number): boolean =>
      plan.hasRoomAt(v) && pieces.areConnected(u, v) && coverage.gain(u, v) > 0 && candidates.limit(u, v) > 0;
    let looks = 0;
    const limited: Finder = {
      ...finder,
      scan: (u, outward, within, visit) =>
        finder.scan(u, outward, within, (v, cost) => (--looks > 0 ? visit(v, cost) : 0)),
    };
    for (const [done, u] of exposed.entries()) {
      looks = Math.max(LEAST_LOOKS, LOOKS / exposed.length);
      for (const { vertex: v, cost } of nearest(limited, u, true, PARTNERS, gains, reach))
        this.offer({ u, v, cost });
      if (done % 64 === 0) await clock.yield();
    }
  }
}
