import { extensionsOf } from '../../flow/extension.js';
import type { Certificate } from '../../model/certificate.js';
import { BisetFamily } from '../../model/cut.js';
import { capped, GraphBuilder, graphOf, joined, merged, type Graph } from '../../model/graph.js';
import type { Solution } from '../../model/problem.js';
import { wallValue, separatesTerminals, type Rule } from '../../model/rule.js';
import type { Run } from '../../model/run.js';
import { FlowTest } from '../flow-test.js';
import { minimalExtensions, type Minimal } from '../minimal-extension.js';
import { uncrossed } from '../uncrossing.js';
import { Pairing } from './pairing.js';
import { pruned } from './pruning.js';
import { Separator } from './separator.js';

/** The last k link ends need k flows each, over the whole graph: minutes at this k, hours soon after. */
export const LARGEST_K = 100;
/** Fruitless attempts in a row, before and after the improver's turn. */
const FIRST_PATIENCE = 4;
const LAST_PATIENCE = 48;
/** The work for closing a gap: this much, and as much again as several first attempts. */
const GAP_WORK = 3e7;
const GAP_ATTEMPTS = 4;
/** More separators than this seldom ask for as many links as the plan has. */
const MOST_GUIDES = 6;

/** A method that may better a feasible plan or its bound, at a higher price than an attempt. */
export type Improver = (graph: Graph, plan: Graph, run: Run) => Partial<Solution>;

/**
 * A plan and a bound for any uniform rule, where no theorem says that splitting off goes on to the last end.
 * The first attempt mostly meets its bound. If not, parts of the plan are made anew, and the separators that
 * blocked splits both raise the bound and guide the next attempt.
 * @throws Infeasible when a violated biset has all the links that it can take
 */
export function planFor(network: Graph, rule: Rule, run: Run, improver?: Improver): Solution {
  const planner = new Planner(rule.simple ? capped(network, 1, rule.directed) : network, rule, run);
  planner.retry(FIRST_PATIENCE);
  if (improver) planner.improveBy(improver);
  planner.retry(LAST_PATIENCE);
  return { added: merged(planner.plan, rule.directed), ...planner.proof };
}

class Planner {
  /** One link for each entry. */
  plan: Graph;
  proof: Omit<Solution, 'added'>;
  /** The separators that ask for the most links, in that order. */
  private guides: Separator[] = [];
  private readonly suspected = new Set<string>();
  /** What the first attempt cost. */
  private readonly attemptWork: number;
  private workLeft: number;

  constructor(
    private readonly graph: Graph,
    private readonly rule: Rule,
    private readonly run: Run,
  ) {
    const start = run.work;
    this.proof = { lowerBound: -1, certificate: { kind: 'bisets', family: new BisetFamily() } };
    this.plan = this.attempt(graphOf(graph.vertices, []));
    this.attemptWork = run.work - start;
    this.workLeft = GAP_WORK + GAP_ATTEMPTS * this.attemptWork;
  }

  /** Makes parts of the plan anew, until `patience` attempts in a row have not narrowed the gap. */
  retry(patience: number): void {
    for (let turn = 0, idle = 0; this.gap > 0 && idle < patience && this.workLeft > 0; turn++) {
      const [gap, work] = [this.gap, this.run.work];
      const afresh = turn % 4 === 1 && (this.guides.length > 0 || this.attemptWork < GAP_WORK / 16);
      const next = this.attempt(afresh ? graphOf(this.graph.vertices, []) : this.mostOfPlan());
      if (next.source.length <= this.plan.source.length) this.plan = next;
      idle = this.gap < gap ? 0 : idle + 1;
      this.workLeft -= this.run.work - work;
    }
  }

  improveBy(improver: Improver): void {
    if (this.gap === 0) return;
    const { added = this.plan, certificate, lowerBound = 0 } = improver(this.graph, this.plan, this.run);
    this.plan = added;
    if (certificate) this.consider(certificate, lowerBound);
  }

  private get gap(): number {
    return this.plan.source.length - this.proof.lowerBound;
  }

  private mostOfPlan(): Graph {
    const { random } = this.run;
    const { vertices, source, target } = this.plan;
    const kept = new GraphBuilder(vertices);
    const chanceToGo = (2 + random.below(8)) / source.length;
    source.forEach((u, link) => {
      if (random.fraction() >= chanceToGo) kept.add(u, target[link]);
    });
    return kept.build();
  }

  private attempt(kept: Graph): Graph {
    const { graph, rule, run } = this;
    const current = joined(graph, kept);
    const minimals = minimalExtensions(extensionsOf(current, rule, run, true), run);
    const test = FlowTest.over(minimals.map(({ extension }) => extension));
    if (kept.source.length === 0) for (const minimal of minimals) this.considerUncrossed(minimal, test);
    const pairing = new Pairing(test, rule, run);
    const separators = this.guides.map(({ wall }) => new Separator(current, wall, rule));
    if (separators.length > 0) pairing.splitAround(separators);
    const plan = joined(kept, pairing.finish());
    const hasGap = (): boolean => plan.source.length > this.proof.lowerBound;
    for (const suspect of pairing.suspects) if (hasGap()) this.examine(suspect);
    return hasGap() ? pruned(graph, plan, rule, run) : plan;
  }

  private examine(wall: Int32Array): void {
    const { graph, rule, run } = this;
    if (wallValue(rule, wall) >= rule.target || this.suspected.has(wall.join())) return;
    this.suspected.add(wall.join());
    run.spend(graph.vertices + graph.source.length);
    const separator = new Separator(graph, wall, rule);
    const certificate = separator.links > this.proof.lowerBound && separator.certificate();
    if (certificate) this.consider(certificate, separator.links);
    this.guides = [...this.guides, separator].sort((a, b) => b.links - a.links).slice(0, MOST_GUIDES);
  }

  /** Uncrossing among very few ends can leave bisets that lack less than the ends inside, or nothing. */
  private considerUncrossed(minimal: Minimal, { tails, heads }: FlowTest): void {
    const { directed, target } = this.rule;
    const side = minimal.extension === tails.extension ? tails : heads;
    const family = new BisetFamily();
    let total = 0;
    for (const biset of uncrossed(minimal).family) {
      if (!separatesTerminals(this.rule, biset)) continue;
      const lack = biset.inner.reduce((sum, v) => sum + side.ends[v], target - side.value(biset));
      if (lack > 0) family.add(biset.inner, biset.wall);
      total += Math.max(0, lack);
    }
    if (directed) this.consider({ kind: side === tails ? 'leaving' : 'entering', family }, total);
    else this.consider({ kind: 'bisets', family }, Math.ceil(total / 2));
  }

  private consider(certificate: Certificate, lowerBound: number): void {
    if (lowerBound > this.proof.lowerBound) this.proof = { lowerBound, certificate };
  }
}
