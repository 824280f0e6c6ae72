import type { Run } from '../../model/run.js';
import { Marks } from '../marks.js';
import type { PairFlow } from './pair-flow.js';
import type { Proofs } from './proofs.js';

/**
 * A way round long flows between scattered pairs, for one pass over demands that descend. It collects
 * vertices that are all as well connected as the demand at hand asks, whether they have to be or not. The more they
 * are, the shorter a flow to them. All its flows together are one proof.
 */
export class Hub {
  private readonly members: Marks;
  private proof = -1;
  /** The work of the long flows, less that of the flows that failed to join. */
  private credit = 0;

  /** @param longFlow the work of a flow that is worth avoiding */
  constructor(
    vertices: number,
    private readonly longFlow: number,
    private readonly flow: PairFlow,
    private readonly proofs: Proofs,
    private readonly run: Run,
  ) {
    this.members = new Marks(vertices);
  }

  /** Call this before each pass. */
  clear(): void {
    this.members.clear();
    this.credit = 0;
  }

  /** Hears of the latest flow, which took `work` to meet a demand of `source`. */
  note(source: number, work: number): void {
    if (work < this.longFlow) return;
    this.credit += work;
    if (this.members.size > 0) return;
    this.members.add(source);
    this.proof = this.proofs.begin();
  }

  /** Whether it has proved a demand of k between u and v. */
  proves(demand: number, u: number, v: number, k: number, deadline: number): boolean {
    if (!this.joins(u, k, deadline) || !this.joins(v, k, deadline)) return false;
    this.proofs.settle(demand, this.proof);
    return true;
  }

  private joins(v: number, k: number, deadline: number): boolean {
    const { members, flow, run } = this;
    const has = (w: number): boolean => members.indexOf(w) >= 0;
    if (has(v) || this.credit <= 0) return has(v);
    const before = run.work;
    if (flow.into(v, { members: members.items.subarray(0, members.size), has }, k, deadline) < k) {
      this.credit -= run.work - before;
      return false;
    }
    members.add(v);
    this.proofs.rely(this.proof, flow);
    return true;
  }
}
