/**
 * The first half of Frank's method: how many new arcs each vertex must send and receive.
 *
 * The tails are a minimal extension of the digraph, under which k arcs leave every set; the heads are one of
 * its reverse. The larger of the two totals is the optimum, and the other kind of end is padded up to it.
 */
import { Extension } from '../../flow/extension.js';
import type { CutRule } from '../../flow/rule.js';
import { bothWays } from '../../flow/short-cuts.js';
import { Sweep } from '../../flow/sweep.js';
import { BisetFamily } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { Certificate } from '../../model/problem.js';
import type { Run } from '../../model/run.js';
import { certificateFrom, ENTERING, LEAVING, type Kind } from './certificate.js';
import { pad, type Ends } from './ends.js';

/** The extensions of a digraph and of its reverse. The same vertex has number 0 in both. */
export function mirroredExtensions(graph: Graph, rule: CutRule, run: Run): [Extension, Extension] {
  const [forward, backward] = bothWays(graph).map((adjacency) => new Extension(adjacency, rule, run));
  forward.mirror = backward;
  backward.mirror = forward;
  return [forward, backward];
}

/** Equally many tails and heads, as few as possible, and the proof of that. */
export function balancedExtension(
  graph: Graph,
  rule: CutRule,
  run: Run,
): { ends: Ends; certificate: Certificate } {
  const [forward, backward] = mirroredExtensions(graph, rule, run);
  const tails = new Lowering(forward, LEAVING);
  const heads = new Lowering(backward, ENTERING);
  tails.sweep.outskirts();
  heads.sweep.outskirts();

  // The last vertex of a sweep may need a flow to each end of the other kind. In this order those are few.
  const [first, second] = tails.total >= heads.total ? [tails, heads] : [heads, tails];
  first.sweep.core();
  second.enough = first.total;
  second.sweep.core();

  const larger = first.total >= second.total ? first : second;
  const ends = { tails: tails.paddedTo(larger.total), heads: heads.paddedTo(larger.total) };
  return { ends, certificate: larger.certificate() };
}

/** Lowers an extension vertex by vertex, and keeps the tight sets that stop it. */
class Lowering {
  readonly sweep: Sweep;
  /** m(V). */
  total: number;
  /** A total below which lowering would only be undone by padding. */
  enough = 0;
  private readonly tight = new BisetFamily();

  constructor(
    private readonly extension: Extension,
    private readonly kind: Kind,
  ) {
    this.total = extension.m.length * extension.rule.target;
    this.sweep = new Sweep(extension, 'Finding weak spots', (v) => this.lower(v));
  }

  /** m with padding, in the graph's own numbers. */
  paddedTo(total: number): Float64Array {
    const { m, adjacency, rule, run } = this.extension;
    const ends = m.map((_, v) => m[adjacency.number[v]]);
    pad(ends, total - this.total, rule.target, run.random);
    return ends;
  }

  /** Proves `total` arcs, if every vertex was lowered. */
  certificate(): Certificate {
    const { original, vertices } = this.extension.adjacency;
    return certificateFrom(this.tight.rename(original), this.kind, vertices);
  }

  private lower(v: number): boolean {
    const { extension } = this;
    if (this.total <= this.enough) return true;
    if (!extension.decrease(v)) return false;
    this.total -= extension.rule.target - extension.m[v];
    if (extension.m[v] > 0) this.tight.add(extension.shortBiset().inner);
    return true;
  }
}
