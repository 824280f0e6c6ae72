import type { Side } from '../flow-test.js';

/** With fewer links, or less to spare, a vertex is not worth its flow. */
const LEAST_DEGREE = 64;
const LEAST_SURPLUS = 16;
/** A hub has a link for so many ends, so that its flow is seldom repeated. */
const ENDS_PER_LINK = 16;

/**
 * Hubs that serve as sinks, so that no flow has to read their rows. That is exact for as long as every biset with
 * such a hub inside has more than it needs. One large flow from each shows how much more, and so pays for many splits.
 */
export class Anchors {
  /** Those that may still be worth a flow, in the graph's numbers. */
  private hubs: number[] = [];
  /** The hubs are safe while so many ends are left: no step of a pairing lowers an f by more than their number. */
  private leastTotal = Infinity;

  constructor(private readonly side: Side) {
    const { adjacency, rule } = side.extension;
    const { vertices, start, end, original } = adjacency;
    const least = Math.max(LEAST_DEGREE, side.total / ENDS_PER_LINK);
    const degreeOf = (v: number): number => end[v] - start[v];
    for (let v = 0; v < vertices; v++) {
      if (degreeOf(v) >= least && side.ends[original[v]] === 0 && side.extension.isTerminal(v))
        this.hubs.push(v);
    }
    // A separator has fewer vertices than the target.
    this.hubs = this.hubs
      .sort((u, v) => degreeOf(v) - degreeOf(u))
      .slice(0, rule.target)
      .map((v) => original[v]);
  }

  /** Call this before ends are taken away, with the most that may go. */
  expect(loss: number): void {
    if (this.side.total - loss < this.leastTotal && this.hubs.length > 0) this.renew(loss);
  }

  private renew(loss: number): void {
    const { side, hubs } = this;
    for (const hub of hubs) side.treatAsSink(hub, false);
    const surpluses = hubs.map((hub) => side.surplusAt(hub));
    const isEnough = (surplus: number): boolean => surplus >= loss + LEAST_SURPLUS;
    this.hubs = hubs.filter((_, index) => isEnough(surpluses[index]));
    this.leastTotal = side.total - Math.min(...surpluses.filter(isEnough));
    for (const hub of this.hubs) side.treatAsSink(hub, true);
  }
}
