/**
 * Whether a rule still holds without some links. The flows that prove it are kept with their arcs, and only those that
 * the loss strikes are run again. That costs as much as their detours do.
 */
import type { Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { countBelow } from './count-below.js';
import type { Digraph } from './digraph.js';
import type { Question } from './paths.js';
import { listFlowProofs, type FlowProof } from './flow-proof.js';

export class Rerouting {
  /** Undefined if the rule is violated with nothing lost. */
  private readonly kept?: readonly KeptProof[];

  constructor(graph: Graph, rule: Rule, run: Run) {
    const kept = Array.from(
      listFlowProofs([graph], rule, run),
      (proof) => new KeptProof(proof, graph, rule.directed),
    );
    if (kept.every(({ holds }) => holds)) this.kept = kept;
  }

  /**
   * Undefined where the flows cannot tell.
   * @param lost each link once, with all at the `down` sites, which then need nothing
   * @param detours gains the links that the new flows take
   */
  holdsWithout(lost: readonly number[], down: Int32Array, detours?: Set<number>): boolean | undefined {
    const verdicts = this.kept?.map((proof) => proof.holdsWithout(lost, down, detours)) ?? [undefined];
    return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
  }
}

class KeptProof {
  readonly holds: boolean;
  /** By arc: the flows that use it, the links that it stands for, and what those carry, each up to the most. */
  private readonly claimsOn: (Question[] | undefined)[];
  private readonly linksOn: (number[] | undefined)[];
  private readonly total: Float64Array;

  constructor(
    private readonly proof: FlowProof,
    private readonly graph: Graph,
    private readonly directed: boolean,
  ) {
    const { length } = proof.digraph.head;
    [this.claimsOn, this.linksOn] = [
      new Array<undefined>(length).fill(undefined),
      new Array<undefined>(length).fill(undefined),
    ];
    this.total = new Float64Array(length);
    for (let link = 0; link < graph.source.length; link++) {
      for (const arc of this.arcsOf(link)) (this.linksOn[arc] ??= []).push(link);
      this.count(link, 1);
    }
    this.holds = !proof.findCut((claim) => {
      for (const arc of proof.paths.listArcs()) (this.claimsOn[arc] ??= []).push(claim);
    });
  }

  holdsWithout(lost: readonly number[], down: Int32Array, detours?: Set<number>): boolean | undefined {
    const { digraph, spares } = this.proof;
    if (!down.every(spares)) return undefined;
    const isDown = new Set(down.map((v) => digraph.number[v]));
    const struck = new Set(
      lost.flatMap((link) => this.arcsOf(link).flatMap((arc) => this.claimsOn[arc] ?? [])),
    );
    for (const link of lost) this.count(link, -1);
    try {
      return [...struck].every((claim) => isDown.has(claim.source) || this.reroute(claim, detours));
    } finally {
      for (const link of lost) this.count(link, 1);
    }
  }

  private reroute(claim: Question, detours?: Set<number>): boolean {
    const { paths } = this.proof;
    const value = paths.maximum(claim, 'breadth');
    for (const arc of detours ? paths.listArcs() : [])
      for (const link of this.linksOn[arc] ?? []) detours?.add(link);
    return value === claim.amount;
  }

  private count(link: number, sign: 1 | -1): void {
    const { digraph, most } = this.proof;
    for (const arc of this.arcsOf(link)) {
      this.total[arc] += sign * Math.min(most, this.graph.capacity[link]);
      digraph.capacity[arc] = Math.min(most, this.total[arc]);
    }
  }

  private arcsOf(link: number): number[] {
    const { digraph, isTurned } = this.proof;
    const [u, v] = [this.graph.source[link], this.graph.target[link]];
    if (this.directed) return [isTurned ? findArc(digraph, v, u) : findArc(digraph, u, v)];
    return [findArc(digraph, u, v), findArc(digraph, v, u)];
  }
}

function findArc({ number, start, end, head }: Digraph, from: number, to: number): number {
  const first = start[number[from]];
  return first + countBelow(end[number[from]] - first, (at) => head[first + at] < number[to]);
}
