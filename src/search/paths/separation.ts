import type { Clock } from '../clock.js';
import type { CutRow } from './master.js';
import { Subgraph } from './subgraph.js';
import type { WholeGraph } from './whole-graph.js';

/** Finds the cuts that some edges leave short. For a fractional plan, that is a heuristic on its heavier edges. */
export class Separator {
  private readonly support: Subgraph;
  private readonly isInside: Uint8Array;
  /** The sites that have all the paths they need once everything is built. */
  private readonly sound: Set<number>;
  /** Whether a moat can count each new edge once: those that cannot be cut must be free. */
  private readonly countsEdges: boolean;

  constructor(
    private readonly whole: WholeGraph,
    isFree: (edge: number) => boolean,
    private readonly clock: Clock,
  ) {
    const { instance, demands, isDoomed } = whole;
    this.support = new Subgraph(instance, clock.run);
    this.isInside = new Uint8Array(instance.nodes);
    const isPlain =
      whole.incurable.length === 0 ||
      (instance.oneWay === 0 && demands.every(({ need }) => need === demands[0].need));
    const sites = demands.flatMap(({ source, sinks }) => (sinks ? [source, sinks[0]] : []));
    this.sound = new Set(isPlain ? sites.filter((site) => !isDoomed[site]) : []);
    this.countsEdges = instance.cost.every(
      (_, edge) => edge < instance.old || isFree(edge) || instance.hazards.capacity(edge) === 1,
    );
  }

  async violatedBy(edges: Iterable<number>): Promise<CutRow[]> {
    const { support, whole } = this;
    for (const edge of [...support.built]) support.remove(edge);
    for (const edge of edges) support.add(edge);
    const rows: CutRow[] = [];
    for (const [index, demand] of whole.demands.entries()) {
      support.findFailures(demand, (failed, side) => {
        const inner = Int32Array.from(side.filter((node) => whole.isAnchor[node]));
        if (!whole.isCurable(demand, failed)) return 'go on';
        const lack = this.lackOf(index, inner);
        if (lack > 1) rows.push({ demand: index, inner, failed: [], need: lack });
        rows.push({ demand: index, inner, failed: [...failed], need: 1 });
        return 'go on';
      });
      await this.clock.yield();
    }
    return rows;
  }

  /** How many new edges must lead out of these anchors with nothing down. It may be too few. */
  private lackOf(index: number, inner: Int32Array): number {
    const { isInside, support, sound } = this;
    const { ends, old, oneWay, hazards } = this.whole.instance;
    const { source, sinks, need, isInward } = this.whole.demands[index];
    if (need < 2 || !this.countsEdges || !sound.has(source) || !sinks?.some((sink) => sound.has(sink)))
      return 0;
    let lack = need;
    for (const node of inner) isInside[node] = 1;
    for (const node of inner) {
      for (const arc of support.arcsAt(node)) {
        const isWrongWay = arc >> 1 < oneWay && (arc & 1) === (isInward ? 0 : 1);
        if (arc >> 1 < old && !isInside[ends[arc ^ 1]] && !isWrongWay) lack -= hazards.capacity(arc >> 1);
      }
    }
    for (const node of inner) isInside[node] = 0;
    return lack;
  }
}
