import type { Run } from '../model/run.js';
import { PASSES_ON, type Layers } from './layers.js';
import type { ResidualNetwork } from './residual.js';

/** What a step of a flow has placed in all, and how much of that at the terminal. */
export type Placed = Readonly<Record<'placed' | 'atTerminal', number>>;

/**
 * A blocking flow along the steps of a search, in waves after Karzanov. A wave moves all it can at once, so
 * many thin branches that join a long, wide path do not each walk it. O(steps) for each wave.
 */
export class Waves {
  /** An upper bound on what each node can still bring to sinks; 0 exactly at dead ends. */
  private readonly upperBound: Float64Array;
  private readonly excess: Float64Array;
  private stepFlow = new Float64Array(64);
  private atTerminal = 0;

  constructor(
    private readonly layers: Layers,
    private readonly residual: ResidualNetwork,
    private readonly run: Run,
  ) {
    this.upperBound = new Float64Array(layers.role.length);
    this.excess = new Float64Array(layers.role.length);
  }

  /** Places at most what the layers want. */
  block(): Placed {
    let left = this.layers.wanted;
    this.atTerminal = 0;
    if (this.stepFlow.length < this.layers.steps) this.stepFlow = new Float64Array(this.layers.stepTo.length);
    while (left > 0 && this.estimate()) {
      this.advance(left);
      left = this.retreat();
      this.run.spend((this.layers.steps >> 1) + 1);
    }
    return { placed: this.layers.wanted - left, atTerminal: this.atTerminal };
  }

  /** Sets `upperBound`, from the sinks backwards. Returns whether any path to a sink is left. */
  private estimate(): boolean {
    const { residual, upperBound, excess } = this;
    const { reached, role, firstStep, stepsEnd, stepTo, stepArc } = this.layers;
    for (let at = 0; at < reached.size; at++) {
      upperBound[at] = role[at] === PASSES_ON ? 0 : this.layers.sinkCapacityOf(reached.items[at]);
      excess[at] = 0;
    }
    for (let at = reached.size - 1; at >= 0; at--) {
      for (let step = firstStep[at]; step < stepsEnd[at]; step++) {
        const beyond = upperBound[stepTo[step]];
        if (beyond > 0)
          upperBound[at] += Math.min(beyond, residual.capacity(reached.items[at], stepArc[step]));
      }
    }
    return upperBound[0] > 0;
  }

  /** Each node in turn drains what it can and hands on the rest, within the residual capacities and upper bounds. */
  private advance(amount: number): void {
    const { residual, upperBound, excess, stepFlow } = this;
    const { reached, role, firstStep, stepsEnd, stepTo, stepArc } = this.layers;
    excess[0] = amount;
    for (let at = 0; at < reached.size; at++) {
      if (role[at] !== PASSES_ON) this.drain(at);
      for (let step = firstStep[at]; step < stepsEnd[at]; step++) {
        const to = stepTo[step];
        stepFlow[step] = 0;
        if (excess[at] === 0 || upperBound[to] === 0) continue;
        const flow = Math.min(
          excess[at],
          upperBound[to],
          residual.capacity(reached.items[at], stepArc[step]),
        );
        stepFlow[step] = flow;
        excess[at] -= flow;
        excess[to] += flow;
        upperBound[to] -= flow;
        if (to < at) this.drain(to);
      }
    }
  }

  /** Takes back what is stuck, and adds the rest to the flow. Returns what came all the way back. */
  private retreat(): number {
    const { residual, excess, stepFlow } = this;
    const { reached, firstStep, stepsEnd, stepTo, stepArc } = this.layers;
    for (let at = reached.size - 1; at >= 0; at--) {
      for (let step = firstStep[at]; step < stepsEnd[at]; step++) {
        if (stepFlow[step] === 0) continue;
        const back = Math.min(stepFlow[step], excess[stepTo[step]]);
        excess[stepTo[step]] -= back;
        excess[at] += back;
        if (back < stepFlow[step]) residual.push(reached.items[at], stepArc[step], stepFlow[step] - back);
      }
    }
    return excess[0];
  }

  private drain(at: number): void {
    const { excess } = this;
    if (excess[at] === 0) return;
    const node = this.layers.reached.items[at];
    if (node === this.layers.terminal) this.atTerminal += excess[at];
    excess[at] -= node === this.layers.terminal ? excess[at] : this.residual.drain(node, excess[at]);
  }
}
