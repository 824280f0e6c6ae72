/**
 * Plans by shortest paths round each failure, and their improvement by the exchange of key paths (Verhoeven, Severens
 * and Aarts 1996). Each demand remembers the edges that its test relied on, so a change is tested where it can matter.
 */
import type { Clock } from '../clock.js';
import { TIE_TOLERANCE } from '../incumbent.js';
import type { Demand } from './instance.js';
import { Subgraph, type OnParted } from './subgraph.js';
import type { WholeGraph } from './whole-graph.js';

const MOST_TRIES = 2;
/** In a graph with so many edges, those that are there cost this part of the mean, which keeps a search near its source. */
const [LARGE, TOLL] = [50_000, 0.1];

interface KeyPath {
  readonly edges: number[];
  readonly ends: number[];
}

export class LocalSearch {
  readonly plan: Subgraph;
  private readonly reliant = new Map<number, Set<Demand>>();
  /** By arc: what it takes to build, or `toll` for what is there. */
  private readonly length: Float64Array;
  private readonly toll: number;
  /** How often a set of edges has stood up to an exchange. */
  private readonly tries = new Map<string, number>();
  /** The edges that have been added since a move began. */
  private added: number[] = [];

  /** @param weight by edge: what is minimized */
  constructor(
    private readonly whole: WholeGraph,
    private readonly weight: Float64Array,
    private readonly clock: Clock,
  ) {
    this.plan = new Subgraph(whole.instance, clock.run);
    this.toll =
      weight.length < LARGE
        ? 0
        : (TOLL * whole.instance.cost.reduce((sum, amount) => sum + amount, 0)) / weight.length;
    this.length = whole.arcLengths((edge) => (edge < whole.instance.old ? this.toll : weight[edge]));
  }

  /** Starts from these edges, with nothing tested. */
  reset(edges: Iterable<number>): void {
    for (const edge of [...this.plan.built]) this.set(edge, false);
    for (const edge of this.whole.instance.required) this.set(edge, true);
    for (const edge of edges) if (!this.has(edge) && !this.plan.isCrowdedOut(edge)) this.set(edge, true);
    this.reliant.clear();
    this.added = [];
  }

  /** Adds paths until the demands are met, as far as any plan meets them. Returns how many lack the room. */
  async complete(demands: readonly Demand[]): Promise<number> {
    let unmet = 0;
    for (const demand of demands) {
      if (!this.mend(demand)) unmet++;
      await this.clock.yield();
    }
    return unmet;
  }

  /** If so, later moves keep it met. */
  meets(demand: Demand): boolean {
    return this.test(demand, 1).length === 0;
  }

  /** The hazards of each failure that parts a demand and can be cured. */
  private test(demand: Demand, most = Infinity): number[][] {
    const found: number[][] = [];
    this.findFailures(demand, (failed) => (found.push([...failed]) < most ? 'go on' : 'stop'));
    return found;
  }

  /** Drops the key paths that nothing needs, in the order of `rank`. */
  async prune(rank: (edges: number[]) => number): Promise<void> {
    const ranked = this.keyPaths().map((path) => ({ ...path, rank: rank(path.edges) }));
    for (const { edges } of ranked.sort((a, b) => a.rank - b.rank)) {
      this.tryToDrop(edges);
      await this.clock.yield();
    }
  }

  /** Replaces key paths, and all those at a branch, by lighter ones for as long as that gains. */
  async exchange(onGain: () => void): Promise<void> {
    const { plan, whole } = this;
    for (let hasGained = true; hasGained;) {
      hasGained = false;
      const paths = this.keyPaths();
      const atBranch = new Map<number, number[]>();
      for (const { edges, ends } of paths)
        for (const end of ends)
          if (!whole.isAnchor[end]) atBranch.set(end, [...(atBranch.get(end) ?? []), ...edges]);
      for (const { edges, ends } of [
        ...paths,
        ...Array.from(atBranch.values(), (edges) => ({ edges, ends: [] })),
      ]) {
        const key = edges.toSorted().join();
        const tries = this.tries.get(key) ?? 0;
        if (tries === MOST_TRIES || !edges.every((edge) => plan.built.has(edge))) continue;
        if (this.tryToReplace(edges, ends)) hasGained = true;
        else this.tries.set(key, tries + 1);
        await this.clock.yield();
      }
      if (hasGained) onGain();
    }
  }

  private keyPaths(edges: Iterable<number> = this.plan.built): KeyPath[] {
    const { ends, required } = this.whole.instance;
    const free = [...edges].filter((edge) => !required.includes(edge));
    return this.plan.findKeyPaths(free, this.whole.isAnchor).map((arcs) => ({
      edges: arcs.map((arc) => arc >> 1),
      ends: [ends[arcs[0]], ends[arcs[arcs.length - 1] ^ 1]],
    }));
  }

  relyingOn(edges: readonly number[]): Demand[] {
    return [...new Set(edges.flatMap((edge) => [...(this.reliant.get(edge) ?? [])]))];
  }

  weigh(edges: readonly number[]): number {
    return edges.reduce((sum, edge) => sum + this.weight[edge], 0);
  }

  private tryToDrop(edges: readonly number[]): boolean {
    const isNeedless = this.remove(edges).every((demand) => this.meets(demand));
    if (!isNeedless) for (const edge of edges) this.set(edge, true);
    return isNeedless;
  }

  /** @param ends of a single key path: one path between them, round all that it guards against, is tried first */
  private tryToReplace(edges: readonly number[], ends: readonly number[]): boolean {
    const saved = this.weigh(edges);
    const demands = this.remove(edges);
    this.added = [];
    const limit = saved * (1 - TIE_TOLERANCE);
    const failed: number[] = [];
    const bypass = (demand: Demand): boolean => {
      const failures = this.test(demand);
      if (failures.length === 0) return true;
      for (const edge of this.added.splice(0)) this.set(edge, false);
      for (const hazard of failures.flat()) failed.push(hazard);
      // The search spreads from all that its source reaches, so it starts on the smaller side.
      const ways = [0, 1].map((from) => ({
        source: ends[from],
        isSink: (v: number) => v === ends[1 - from],
        isInward: from === 1,
        need: 1,
      }));
      const [forth, back] = ways.map((way) =>
        this.toll > 0 ? 0 : (this.plan.sideAfter(way, failed)?.length ?? 0),
      );
      return this.connect(ways[Number(back < forth)], failed, limit);
    };
    const isMet =
      (ends.length === 0 || demands.every(bypass)) && demands.every((demand) => this.mend(demand, limit));
    if (isMet && (this.weigh(this.added) < limit || this.added.length === 0)) {
      for (const path of this.keyPaths(this.added)) this.tryToDrop(path.edges);
      return true;
    }
    for (const edge of this.added) this.set(edge, false);
    for (const edge of edges) this.set(edge, true);
    return false;
  }

  /** Returns the demands that have relied on them. */
  private remove(edges: readonly number[]): Demand[] {
    for (const edge of edges) this.set(edge, false);
    return this.relyingOn(edges);
  }

  /** One path round all of a demand's failures is mostly lighter than one round each. */
  private mend(demand: Demand, limit = Infinity): boolean {
    const failures = this.test(demand);
    if (failures.length === 0) return true;
    const left = (): number => (limit < Infinity ? limit - this.weigh(this.added) : limit);
    if (failures.length > 1) this.connect(demand, failures.flat(), left());
    let isMet = true;
    this.findFailures(demand, (failed) => {
      isMet = this.connect(demand, failed, left());
      return isMet ? 'mended' : 'stop';
    });
    return isMet;
  }

  private findFailures(demand: Demand, onCurable: OnParted): void {
    const { plan, reliant, whole } = this;
    plan.onPath = (arcs) => {
      for (const arc of arcs) {
        if (arc >> 1 >= whole.instance.old)
          reliant.set(arc >> 1, (reliant.get(arc >> 1) ?? new Set()).add(demand));
      }
    };
    plan.findFailures(demand, (failed, side) =>
      whole.isCurable(demand, failed) ? onCurable(failed, side) : 'go on',
    );
    plan.onPath = undefined;
  }

  /** Builds the lightest path that survives some hazards, if it weighs less than `limit`. */
  private connect(demand: Omit<Demand, 'need'>, failed: readonly number[], limit: number): boolean {
    const { whole, length, plan } = this;
    const { paths } = whole;
    const closed: number[] = [];
    let path: number[] | undefined;
    for (let isOpen = true; isOpen;) {
      path = undefined;
      whole.without(failed, length, () =>
        paths.search([demand.source], length, demand.isInward ?? false, (v) => {
          if (paths.distance[v] < limit && demand.isSink(v)) path = paths.trace(v);
          return path !== undefined || paths.distance[v] >= limit;
        }),
      );
      const fresh = ((path ?? []) as number[]).map((arc) => arc >> 1).filter((edge) => !this.has(edge));
      const crowded = fresh.find((edge) => plan.isCrowdedOut(edge) || void this.set(edge, true));
      if (crowded === undefined) this.added.push(...fresh);
      else {
        for (const edge of fresh) this.set(edge, false);
        closed.push(crowded);
      }
      for (const edge of closed) length.fill(Infinity, 2 * edge, 2 * edge + 2);
      isOpen = crowded !== undefined;
    }
    for (const edge of closed) this.set(edge, false);
    return path !== undefined;
  }

  private has(edge: number): boolean {
    return edge < this.whole.instance.old || this.plan.built.has(edge);
  }

  private set(edge: number, isBuilt: boolean): void {
    if (isBuilt) this.plan.add(edge);
    else this.plan.remove(edge);
    this.length[2 * edge] = isBuilt ? this.toll : this.weight[edge];
    this.length[2 * edge + 1] = edge < this.whole.instance.oneWay ? Infinity : this.length[2 * edge];
  }
}
