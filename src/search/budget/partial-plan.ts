import type { Limits } from '../../model/failure-model.js';
import { withRounding } from '../amounts.js';
import type { Candidates } from '../candidates.js';

export interface Link {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
}

export function priceLink(candidates: Candidates, u: number, v: number): Link {
  return { u, v, cost: candidates.cost(u, v) };
}

/** One for each phase; a plan without phases has one. */
export function budgetsOf({ budget, phases }: Limits): readonly number[] {
  return phases ?? [budget];
}

/** The links of each phase. A plan is an order, and each link is built as soon as the budgets allow. */
export function inPhases<T extends Pick<Link, 'cost'>>(links: readonly T[], limits: Limits): T[][] {
  const budgets = budgetsOf(limits);
  const phases = budgets.map((): T[] => []);
  let [phase, spent] = [0, 0];
  links.forEach((link, index) => {
    spent += link.cost;
    while (phase + 1 < budgets.length && spent > withRounding(budgets[phase], index + 1)) phase++;
    phases[phase].push(link);
  });
  return phases;
}

/** What is left of the limits, and of the room at each site, as a plan grows. It starts with the links of `--build`. */
export class PartialPlan {
  readonly links: Link[] = [];
  private spent = 0;
  private readonly pairs = new Set<number>();
  private readonly room?: Float64Array;

  /** @param links taken in their order, as far as they fit */
  constructor(
    private readonly task: { readonly candidates: Candidates; readonly limits: Limits },
    links: readonly Link[] = [],
    private readonly budget = task.limits.budget,
  ) {
    const { candidates } = task;
    const { built } = candidates.costModel;
    this.room = candidates.places?.room?.slice();
    built?.source.forEach((u, entry) => this.add(priceLink(candidates, u, built.target[entry])));
    for (const link of links) if (this.admits(link)) this.add(link);
  }

  /** The most that a further link may cost; negative when there may be none. */
  get left(): number {
    const count = this.links.length;
    return count < this.task.limits.links ? withRounding(this.budget, count + 1) - this.spent : -1;
  }

  has({ u, v }: Link): boolean {
    return this.pairs.has(this.task.candidates.key(u, v));
  }

  hasRoomAt(v: number): boolean {
    return !this.room || this.room[v] > 0;
  }

  admits(link: Link): boolean {
    return link.cost <= this.left && this.hasRoomAt(link.u) && this.hasRoomAt(link.v) && !this.has(link);
  }

  add(link: Link): void {
    this.links.push(link);
    this.spent += link.cost;
    this.pairs.add(this.task.candidates.key(link.u, link.v));
    if (this.room) for (const end of [link.u, link.v]) this.room[end]--;
  }
}
