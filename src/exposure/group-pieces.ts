/**
 * What each of many groups parts from the main piece, by offline dynamic connectivity (Eppstein 1994). The groups are
 * halved again and again, and a link is contracted as soon as no group in the half takes it. With K links taken over
 * all of G groups, that is O((m + K log G) log n).
 */
import type { FailureModel, RiskGroup } from '../model/failure-model.js';
import { numbersBelow, type Graph } from '../model/graph.js';
import { createLossLister } from '../model/group-links.js';
import type { Run } from '../model/run.js';
import { grouped } from '../structures/grouped.js';
import { Incidence } from '../structures/rows.js';
import type { FailureTree } from './failure-tree.js';

export interface LoosePiece {
  /** One of its sites, next to the failure. */
  readonly site: number;
  /** In the units of the failure model. */
  readonly weight: number;
  readonly size: number;
  /** False in a component that reaches no source anyway. */
  readonly isCutOff: boolean;
}

export class GroupPieces {
  /** All that each group leaves of the components that it strikes, but for the main pieces. */
  readonly looseAfter = new Map<RiskGroup, LoosePiece[]>();
  private readonly listLost: (group: RiskGroup) => number[];
  private readonly incidence = new Incidence();

  constructor(
    private readonly graph: Graph,
    model: FailureModel,
    groups: readonly RiskGroup[],
    tree: FailureTree,
    private readonly run: Run,
  ) {
    this.listLost = createLossLister(graph);
    if (groups.length === 0) return;
    const { source, target } = graph;
    const lost = groups.map(this.listLost);
    const sets = new UndoableSets(model);
    const takenIn = new Int32Array(source.length);
    let turn = 0;
    /** The groups from `first` to `end` − 1 take no links but `open` ones. It calls itself to a depth of log G. */
    const divide = (first: number, end: number, open: Int32Array): void => {
      const mark = ++turn;
      for (let group = first; group < end; group++) for (const link of lost[group]) takenIn[link] = mark;
      const before = sets.merges;
      for (const link of open) if (takenIn[link] !== mark) sets.merge(source[link], target[link]);
      run.advance('Failing each group', first, groups.length);
      run.spend(open.length);
      if (end - first === 1) this.looseAfter.set(groups[first], listLoose(groups[first], lost[first]));
      else {
        const [middle, taken] = [(first + end) >> 1, open.filter((link) => takenIn[link] === mark)];
        divide(first, middle, taken);
        divide(middle, end, taken);
      }
      if (end - first < groups.length) sets.undo(before);
    };
    const listLoose = ({ sites }: RiskGroup, links: readonly number[]): LoosePiece[] => {
      const down = new Set(sites);
      const ends = links.flatMap((link) => [source[link], target[link]]).filter((v) => !down.has(v));
      const siteIn = new Map(ends.map((v) => [sets.find(v), v]));
      return [...grouped(siteIn.keys(), (piece) => tree.root[piece])].flatMap(([root, pieces]) => {
        pieces.sort((a, b) => sets.weight[b] - sets.weight[a] || sets.lowest[a] - sets.lowest[b]);
        return (
          root === tree.feed ? pieces.filter((piece) => sets.sources[piece] === 0) : pieces.slice(1)
        ).map((piece) => ({
          site: siteIn.get(piece) as number,
          weight: sets.weight[piece],
          size: sets.size[piece],
          isCutOff: !model.sources || root === tree.feed,
        }));
      });
    };
    divide(0, groups.length, numbersBelow(source.length));
  }

  /** The sites of some pieces, each from the failure outwards. It costs as much as it yields. */
  *sitesOf(group: RiskGroup, pieces: readonly LoosePiece[]): Iterable<number> {
    const { source, target } = this.graph;
    const { first, next } = this.incidence.of(this.graph);
    const lost = new Set(this.listLost(group));
    for (const { site } of pieces) {
      const reached = new Set([site]);
      for (const v of reached) {
        yield v;
        for (let end = first[v]; end >= 0; end = next[end])
          if (!lost.has(end >> 1)) reached.add(source[end >> 1] + target[end >> 1] - v);
      }
      this.run.work += reached.size;
    }
  }
}

/** Union by size without path compression, so that the latest merges can be taken back. The figures are those of roots. */
class UndoableSets {
  readonly weight: Float64Array;
  readonly size: Int32Array;
  readonly lowest: Int32Array;
  readonly sources: Int32Array;
  private readonly parent: Int32Array;
  /** For each merge: the root that it has hung from another, and what was the lowest site of that other. */
  private readonly history: number[] = [];

  constructor({ weight, sources }: FailureModel) {
    this.weight = weight.slice();
    this.size = new Int32Array(weight.length).fill(1);
    this.parent = numbersBelow(weight.length);
    this.lowest = this.parent.slice();
    this.sources = new Int32Array(weight.length);
    for (const v of sources ?? []) this.sources[v] = 1;
  }

  get merges(): number {
    return this.history.length / 2;
  }

  find(site: number): number {
    let root = site;
    while (this.parent[root] !== root) root = this.parent[root];
    return root;
  }

  merge(u: number, v: number): void {
    const [a, b] = [this.find(u), this.find(v)];
    if (a === b) return;
    const root = this.size[a] >= this.size[b] ? a : b;
    const child = a + b - root;
    this.history.push(child, this.lowest[root]);
    this.parent[child] = root;
    this.lowest[root] = Math.min(this.lowest[a], this.lowest[b]);
    this.count(child, 1);
  }

  /** Goes back to the time when there had been so many merges. */
  undo(merges: number): void {
    while (this.merges > merges) {
      const [lowest, child] = [this.history.pop(), this.history.pop()] as number[];
      this.lowest[this.parent[child]] = lowest;
      this.count(child, -1);
      this.parent[child] = child;
    }
  }

  private count(child: number, sign: 1 | -1): void {
    const root = this.parent[child];
    this.weight[root] += sign * this.weight[child];
    this.size[root] += sign * this.size[child];
    this.sources[root] += sign * this.sources[child];
  }
}
