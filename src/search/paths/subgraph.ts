import type { Run } from '../../model/run.js';
import { ofEdge, ofNode, type Demand, type PathInstance } from './instance.js';

/** Hears of hazards that part a demand. It may add edges that mend that. */
export type OnParted = (failed: readonly number[], side: readonly number[]) => 'mended' | 'go on' | 'stop';

/** The old edges with some new ones, and the failures that they do not survive. */
export class Subgraph {
  /** The new edges. */
  readonly built = new Set<number>();
  /** Hears of each path that a test relies on. */
  onPath?: (arcs: readonly number[]) => void;
  private readonly leaving: (number[] | undefined)[];
  /** By element: how many hazards have taken it. */
  private readonly down: Int32Array;
  /** By hazard: above 0 while a branch of the search takes it not to strike. */
  private readonly spared: Int32Array;
  private readonly via: Int32Array;
  private readonly seen: Int32Array;
  private searches = 0;
  private reached: number[] = [];

  constructor(
    readonly instance: PathInstance,
    private readonly run: Run,
  ) {
    const { nodes, ends, old, hazards } = instance;
    this.leaving = new Array<undefined>(nodes).fill(undefined);
    this.down = new Int32Array(Math.max(2 * nodes, ends.length));
    this.spared = new Int32Array(hazards.weight.length);
    [this.via, this.seen] = [new Int32Array(nodes), new Int32Array(nodes)];
    for (let arc = 0; arc < 2 * old; arc++) (this.leaving[ends[arc]] ??= []).push(arc);
  }

  arcsAt(node: number): readonly number[] {
    return this.leaving[node] ?? [];
  }

  /** Whether the edge is not built, and there is no room for it. */
  isCrowdedOut(edge: number): boolean {
    const builtAt = (node: number): number[] =>
      this.arcsAt(node).flatMap((arc) => (this.built.has(arc >> 1) ? arc >> 1 : []));
    return !this.built.has(edge) && (this.instance.isCrowdedOut?.(edge, builtAt) ?? false);
  }

  add(edge: number): void {
    if (edge < this.instance.old || this.built.has(edge)) return;
    this.built.add(edge);
    for (const arc of [2 * edge, 2 * edge + 1]) (this.leaving[this.instance.ends[arc]] ??= []).push(arc);
  }

  remove(edge: number): void {
    if (!this.built.delete(edge)) return;
    for (const arc of [2 * edge, 2 * edge + 1]) {
      const arcs = this.leaving[this.instance.ends[arc]] as number[];
      arcs.splice(arcs.indexOf(arc), 1);
    }
  }

  /** The arcs of each row of new edges that has one of these. It ends at anchors, and where the edges branch. */
  findKeyPaths(edges: Iterable<number>, isAnchor: Uint8Array): number[][] {
    const { ends } = this.instance;
    const seen = new Set<number>();
    const follow = (arc: number): number[] => {
      const arcs: number[] = [];
      for (;;) {
        const onward = this.arcsAt(ends[arc ^ 1]);
        const next = onward[0] + onward[1] - (arc ^ 1);
        if (onward.length !== 2 || isAnchor[ends[arc ^ 1]] || seen.has(next >> 1)) return arcs;
        seen.add(next >> 1);
        arcs.push((arc = next));
      }
    };
    return [...edges].flatMap((edge) => {
      if (seen.has(edge) || !this.built.has(edge)) return [];
      seen.add(edge);
      const before = follow(2 * edge + 1).map((arc) => arc ^ 1);
      return [[...before.reverse(), 2 * edge, ...follow(2 * edge)]];
    });
  }

  /**
   * Finds the sets of hazards that part a demand; every such set holds one of them. Each must strike any one path, so
   * the search branches on the hazards of a short one, unless further paths show that the weight does not suffice. It
   * is exponential in the need, which also bounds its depth.
   */
  findFailures(demand: Demand, onParted: OnParted): void {
    const { ends, hazards } = this.instance;
    const { weight, exclusive } = hazards;
    const { spared, down } = this;
    const failed = demand.given === undefined ? [] : [demand.given];
    let verdict: ReturnType<OnParted> | undefined;
    let latest: number[] | undefined;
    const branch = (left: number): void => {
      if (verdict === 'stop' || (!demand.isSupply && demand.sinks?.every((sink) => down[ofNode(sink)] > 0)))
        return;
      if (!latest || latest.some((arc) => this.isDown(arc))) latest = this.findPath(demand);
      if (!latest && (verdict = onParted(failed, this.reached)) === 'mended') latest = this.findPath(demand);
      if (!latest || left <= 1) return;
      const hasExclusive = failed.some((hazard) => exclusive.has(hazard));
      const mayStrike = (hazard: number): boolean =>
        !spared[hazard] && weight[hazard] < left && !(hasExclusive && exclusive.has(hazard));
      const threatsTo = (path: number[]): number[] => [...hazards.along(ends, path)].filter(mayStrike);
      const threats = threatsTo(latest);
      if (this.packsPaths(demand, left, threats, threatsTo)) return;
      for (const hazard of threats) {
        failed.push(hazard);
        this.whileDown([hazard], () => branch(left - weight[hazard]));
        failed.pop();
        spared[hazard]++;
      }
      for (const hazard of threats) spared[hazard]--;
    };
    hazards.forEachAt(ofNode(demand.source), (hazard) => spared[hazard]++);
    try {
      this.whileDown([...failed], () => branch(demand.need));
    } finally {
      hazards.forEachAt(ofNode(demand.source), (hazard) => spared[hazard]--);
    }
  }

  /** The nodes that the source still reaches after some hazards, unless a sink is among them. */
  sideAfter(demand: Demand, failed: readonly number[]): readonly number[] | undefined {
    return this.whileDown(failed, () => (this.findPath(demand) ? undefined : this.reached));
  }

  /** Whether paths that are taken one after the other carry `need`, with no hazard bearing more than its weight. */
  private packsPaths(
    demand: Demand,
    need: number,
    first: number[],
    threatsTo: (path: number[]) => number[],
  ): boolean {
    const { weight } = this.instance.hazards;
    const borne = new Map<number, number>();
    const room = (hazard: number): number => weight[hazard] - (borne.get(hazard) ?? 0);
    const full: number[] = [];
    for (let threats: number[] | undefined = first; threats;) {
      const amount = threats.reduce((least, hazard) => Math.min(least, room(hazard)), need);
      if ((need -= amount) === 0) return true;
      for (const hazard of threats) {
        borne.set(hazard, (borne.get(hazard) ?? 0) + amount);
        if (room(hazard) === 0) full.push(hazard);
      }
      const path = this.whileDown(full, () => this.findPath(demand));
      threats = path && threatsTo(path);
    }
    return false;
  }

  private whileDown<T>(failed: readonly number[], work: () => T): T {
    const change = (amount: number): void => {
      for (const hazard of failed)
        for (const element of this.instance.hazards.takenBy(hazard)) this.down[element] += amount;
    };
    change(1);
    try {
      return work();
    } finally {
      change(-1);
    }
  }

  private isDown(arc: number): boolean {
    return this.down[ofEdge(arc >> 1)] + this.down[ofNode(this.instance.ends[arc ^ 1])] > 0;
  }

  /** The fewest arcs from the source to a sink. */
  private findPath({ source, isSink, isInward }: Demand): number[] | undefined {
    const { ends, oneWay } = this.instance;
    const { via, seen } = this;
    const search = (seen[source] = ++this.searches);
    const reached = (this.reached = [source]);
    const wrongWay = isInward ? 0 : 1;
    let sink = -1;
    for (let next = 0; next < reached.length && sink < 0; next++) {
      for (const arc of this.arcsAt(reached[next])) {
        const head = ends[arc ^ 1];
        if (seen[head] === search || this.isDown(arc) || (arc >> 1 < oneWay && (arc & 1) === wrongWay))
          continue;
        seen[head] = search;
        via[head] = arc;
        reached.push(head);
        if (isSink(head)) sink = head;
      }
    }
    this.run.spend(3 * reached.length);
    if (sink < 0) return undefined;
    const path: number[] = [];
    for (let v = sink; v !== source; v = ends[via[v]]) path.push(via[v]);
    this.onPath?.(path);
    return path.reverse();
  }
}
