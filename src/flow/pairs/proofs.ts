import type { PairFlow } from './pair-flow.js';
import type { ResidualGraph } from './residual-graph.js';

/** Past this many notes all proofs are forgotten, which bounds the memory. */
const MOST_NOTES = 1 << 25;

/** The proofs that rely on one link. Some may have been withdrawn since. */
interface Reliance {
  readonly proofs: number[];
  /** The most that any of them sends over it. */
  flow: number;
}

/**
 * Remembers which demands are known to be met, and which links their flows used. A flow stays a proof until
 * one of its links loses too much capacity, so a change of the graph reopens only a few demands.
 */
export class Proofs {
  /** The demands that have no proof, and perhaps some that have got one since `open` was last called. */
  private unproven: number[];
  /** Each demand's proof, or −1. Proofs are numbered as they come. */
  private readonly proofOf: Int32Array;
  private demandsOf: number[][] = [];
  private reliances: (Reliance | undefined)[] = [];
  private notes = 0;
  /** Links in use that have lost capacity. Many get it back before anyone asks. */
  private readonly weakened = new Set<number>();

  /** @param assured for the first links, capacity that they will never lose, so that its use needs no note */
  constructor(
    private readonly graph: ResidualGraph,
    demands: number,
    private readonly assured: Float64Array,
  ) {
    this.proofOf = new Int32Array(demands).fill(-1);
    this.unproven = Array.from(this.proofOf.keys());
  }

  /** A proof with no flow yet. It is for use until the next `open`. */
  begin(): number {
    this.notes++;
    return this.demandsOf.push([]) - 1;
  }

  /** Takes a proof for that of an open demand. */
  settle(demand: number, proof: number): void {
    if (this.notes > MOST_NOTES) return;
    this.demandsOf[(this.proofOf[demand] = proof)].push(demand);
  }

  /** Makes the latest flow part of a proof. */
  rely(proof: number, { links, flows }: PairFlow): void {
    if (this.notes > MOST_NOTES) return;
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      if (link < this.assured.length && flows[i] <= this.assured[link]) continue;
      while (this.reliances.length <= link) this.reliances.push(undefined);
      const reliance = (this.reliances[link] ??= { proofs: [], flow: 0 });
      reliance.proofs.push(proof);
      reliance.flow = Math.max(reliance.flow, flows[i]);
      this.notes++;
    }
  }

  /** Call this when a link has lost capacity. */
  weaken(link: number): void {
    if (this.reliances[link]) this.weakened.add(link);
    else if (this.graph.capacity[link] === 0) this.graph.release(link);
  }

  /** The demands that have no proof in the graph as it is now, in their order. */
  open(): readonly number[] {
    this.unproven = this.unproven.filter((demand) => this.proofOf[demand] < 0);
    for (const link of this.weakened) {
      if (this.graph.capacity[link] < (this.reliances[link]?.flow ?? 0)) this.withdraw(link);
      if (this.graph.capacity[link] === 0) this.graph.release(link);
    }
    this.weakened.clear();
    if (this.notes > MOST_NOTES) {
      this.unproven = Array.from(this.proofOf.fill(-1).keys());
      this.demandsOf = [];
      this.reliances = [];
      this.notes = 0;
    }
    return this.unproven.sort((a, b) => a - b);
  }

  private withdraw(link: number): void {
    for (const proof of this.reliances[link]?.proofs ?? []) {
      this.notes--;
      for (const demand of this.demandsOf[proof].splice(0)) {
        this.proofOf[demand] = -1;
        this.unproven.push(demand);
      }
    }
    this.reliances[link] = undefined;
  }
}
