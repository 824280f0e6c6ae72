import type { Limits } from '../../model/failure-model.js';
import type { Candidates } from '../candidates.js';
import { roundingError } from '../amounts.js';

export interface Link {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
}

export function priceLink(candidates: Candidates, u: number, v: number): Link {
  return { u, v, cost: candidates.cost(u, v) };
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
  ) {
    const { candidates } = task;
    const { built } = candidates.costModel;
    this.room = candidates.places?.room?.slice();
    built?.source.forEach((u, entry) => this.add(priceLink(candidates, u, built.target[entry])));
    for (const link of links) if (this.admits(link)) this.add(link);
  }

  /** The most that a further link may cost; negative when there may be none. Sums in another order differ by rounding. */
  get left(): number {
    const { budget, links } = this.task.limits;
    return this.links.length < links
      ? budget + roundingError(budget, this.links.length + 1) - this.spent
      : -1;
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
