import { renamedBiset, type Biset, type Cut } from '../model/cut.js';
import { capped, mapped, reversed, type Graph } from '../model/graph.js';
import { separatesTerminals, type CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { vertexCapacityIn, capacityAt, Adjacency, type VertexCapacity } from './adjacency.js';
import { ExactFlow, UNKNOWN } from './exact-flow.js';

/** Enough for the cuts next door, which most are. */
const FIRST_BUDGET = 512;

type Direction = 'out' | 'in';

interface View {
  readonly adjacency: Adjacency;
  readonly vertexCapacity: VertexCapacity;
  /** Made when first needed, since many questions are settled by one vertex's links. */
  flow?: ExactFlow;
}

/** A graph under small changes, tested pair by pair against a rule. Vertices have the graph's numbers. */
export class CutEditor {
  private readonly forward: View;
  /** The reverse of a digraph; else the same as `forward`. */
  private readonly backward: View;

  /** The true capacities, where the flows see less. */
  private readonly whole?: Adjacency;

  /** @param most of a pair's capacity that counts */
  constructor(
    graph: Graph,
    readonly rule: CutRule,
    private readonly run: Run,
    private readonly most = Infinity,
  ) {
    const { directed } = rule;
    const viewOf = (links: Graph): View => {
      const adjacency = new Adjacency(links, { directed, run });
      return { adjacency, vertexCapacity: vertexCapacityIn(adjacency, rule) };
    };
    const counted = most < Infinity ? capped(graph, most, directed) : graph;
    if (most < Infinity) this.whole = new Adjacency(graph, { directed, run });
    this.forward = viewOf(counted);
    this.backward = directed ? viewOf(reversed(counted)) : this.forward;
  }

  change(u: number, v: number, amount: number): void {
    const { whole, most } = this;
    if (whole) {
      const before = whole.capacityBetween(whole.number[u], whole.number[v]);
      whole.change(whole.number[u], whole.number[v], amount);
      amount = Math.min(most, before + amount) - Math.min(most, before);
    }
    const { adjacency } = this.forward;
    adjacency.change(adjacency.number[u], adjacency.number[v], amount);
    const reverse = this.backward.adjacency;
    if (reverse !== adjacency) reverse.change(reverse.number[v], reverse.number[u], amount);
  }

  /**
   * A cut of value below `need` that a link from u to v would cross. A flow that falls short costs as much
   * as its own side of the cut, so both ends take turns with a growing budget, and the smaller side wins.
   */
  violatedCutBetween(
    u: number,
    v: number,
    budget = Infinity,
    need = this.rule.target,
  ): Cut | 'unknown' | undefined {
    const alone = this.singletonCut('out', u, v, need) ?? this.singletonCut('in', v, u, need);
    if (alone) return alone;
    const { run } = this;
    const deadline = run.work + budget;
    for (let turn = 0, share = FIRST_BUDGET; run.work < deadline; turn++, share *= 2) {
      const [direction, from, to] = turn % 2 === 0 ? (['out', u, v] as const) : (['in', v, u] as const);
      const view = this.view(direction);
      const { number } = view.adjacency;
      const flow = this.flowIn(view);
      const value = flow.from(number[from], need, number[to], Math.min(share, deadline - run.work));
      if (value === need) return undefined;
      if (value !== UNKNOWN) return this.cutOf(direction, flow.cut(), value, need);
    }
    return 'unknown';
  }

  /**
   * A violated cut with a terminal on each side, if there is one between the terminals nearest to u and to v. That is
   * the likeliest place, once the least cut between u and v has proved to have none on one side.
   */
  violatedCutNear(u: number, v: number, rule: CutRule, budget: number): Cut | undefined {
    const from = rule.terminals && nearestMarked(this.backward.adjacency, u, rule.terminals);
    const to = rule.terminals && nearestMarked(this.forward.adjacency, v, rule.terminals);
    if (from === undefined || to === undefined || from === to) return undefined;
    const cut = this.violatedCutBetween(from, to, budget);
    return typeof cut === 'object' && separatesTerminals(rule, cut) ? cut : undefined;
  }

  /** The smallest set that holds u and not v, among those with the least value, if that is below `need`. */
  sourceSideBelow(u: number, v: number, need: number): Int32Array | undefined {
    const { number, original } = this.forward.adjacency;
    const flow = this.flowIn(this.forward);
    return flow.from(number[u], need, number[v]) < need ? mapped(flow.cut().inner, original) : undefined;
  }

  /** The links of paths that carry the target from u to v, if the budget finds such paths. */
  pathsBetween(u: number, v: number, budget: number): [number, number][] | undefined {
    const { number, original } = this.forward.adjacency;
    const flow = this.flowIn(this.forward);
    const used: [number, number][] = (flow.used = []);
    const value = flow.from(number[u], this.rule.target, number[v], budget);
    flow.used = undefined;
    return value === this.rule.target
      ? used.map(([tail, head]) => [original[tail], original[head]])
      : undefined;
  }

  private flowIn(view: View): ExactFlow {
    const { adjacency } = view;
    return (view.flow ??= new ExactFlow(
      adjacency,
      new Float64Array(adjacency.vertices),
      view.vertexCapacity,
      this.run,
    ));
  }

  /** The cut around `vertex` alone that leaves `other` outside, if it is violated. */
  private singletonCut(direction: Direction, vertex: number, other: number, need: number): Cut | undefined {
    const { adjacency, vertexCapacity } = this.view(direction);
    const { number, start, end, head, capacity } = adjacency;
    const v = number[vertex];
    const wall: number[] = [];
    let value = 0;
    let arc = start[v];
    for (; arc < end[v] && value < need; arc++) {
      const carried = capacityAt(vertexCapacity, head[arc]);
      const isWall = capacity[arc] > carried && head[arc] !== number[other];
      if (isWall) wall.push(head[arc]);
      value += isWall ? carried : capacity[arc];
    }
    this.run.spend(arc - start[v]);
    if (value >= need) return undefined;
    return this.cutOf(direction, { inner: Int32Array.of(v), wall: new Int32Array(wall) }, value, need);
  }

  private cutOf(direction: Direction, biset: Biset, value: number, need: number): Cut {
    const cut = { ...renamedBiset(biset, this.view(direction).adjacency.original), value, need };
    return this.rule.directed ? { ...cut, direction } : cut;
  }

  private view(direction: Direction): View {
    return direction === 'out' ? this.forward : this.backward;
  }
}

/** Looks no further than next door. */
function nearestMarked(
  { number, original, start, end, head, capacity }: Adjacency,
  vertex: number,
  marks: Uint8Array,
): number | undefined {
  const reached = new Set([number[vertex]]);
  for (const v of reached) {
    if (marks[original[v]]) return original[v];
    for (let arc = start[v]; arc < end[v] && reached.size < FIRST_BUDGET; arc++)
      if (capacity[arc] > 0) reached.add(head[arc]);
  }
  return undefined;
}
