/**
 * All events in one graph. Its nodes are the pieces that each event leaves, with every main piece as the one
 * node `MAIN`. A new link is an edge for each event that it survives and under which it joins two pieces. A
 * piece is saved exactly when such edges connect it to `MAIN`.
 *
 * A link's edges lie on its path in the failure tree, and cost as much as that path is long. One between two
 * components has an edge for every event, since it may be part of a detour through the other component.
 */
import { LimitError } from '../model/errors.js';
import { option, say } from '../text/message.js';
import { formatted } from '../text/words.js';
import { NO_VERTICES, type Biset, type FailedLinks } from '../model/cut.js';
import type { FailureModel, RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { NO_NODE } from '../structures/block-tree.js';
import type { Partition } from '../structures/partition.js';
import { FailureTree } from './failure-tree.js';
import { remainsAfter } from './group-failure.js';

export const MAIN = 0;
const DOWN = -1;
/** Sites and links to look at, over all segments. */
const MOST_STEPS = 2e8;

/** A group's failure in one component that it strikes. */
interface GroupEvent {
  readonly group: RiskGroup;
  readonly parts: Partition;
  /** Each part's piece, or `DOWN`. */
  readonly pieceOf: Int32Array;
}

/** A piece that is no subtree. */
interface Further {
  readonly event: number;
  readonly sites: Int32Array;
}

/** Piece i + 1 is the subtree of node i. Events are the tree's nodes, and then the groups' events. */
export class Pieces {
  readonly tree: FailureTree;
  /** The exposure that each piece adds while it is not saved. Pieces beyond these add none. */
  readonly loss: Float64Array;
  /** The pieces that add any, and their sum. */
  readonly lost: Int32Array;
  readonly exposure: number;
  private readonly groupEvents: GroupEvent[] = [];
  private readonly further: Further[] = [];
  /** By event and root: a whole component that an event does not strike, once a link has led to it. */
  private readonly bystanders = new Map<number, number>();
  /** 1 for the nodes whose failure loses anything. */
  private readonly matters: Uint8Array;
  private readonly depth: Int32Array;

  constructor(graph: Graph, failureModel: FailureModel, run: Run) {
    const { parent, upwards, weight, rate, isCutOff } = (this.tree = new FailureTree(
      graph,
      failureModel,
      run,
    ));
    if (
      failureModel.segments &&
      failureModel.groups.length * (graph.vertices + graph.source.length) > MOST_STEPS
    )
      throw new LimitError(
        say`a plan with ${option('valves')} looks at all sites and links for each of ${formatted(failureModel.groups.length)} segments, which is past its limit of ${formatted(MOST_STEPS)} steps`,
      );
    const loss = [0];
    this.matters = new Uint8Array(parent.length);
    for (let node = 0; node < parent.length; node++) {
      loss.push(isCutOff[node] ? (rate[parent[node]] * weight[node]) / failureModel.scale : 0);
      if (loss[node + 1] > 0) this.matters[parent[node]] = 1;
    }
    this.depth = new Int32Array(parent.length);
    for (const node of upwards.toReversed()) this.depth[node] = (this.depth[parent[node]] ?? -1) + 1;
    for (const [done, group] of failureModel.groups.entries()) {
      run.tick('Failing each group', done, failureModel.groups.length);
      this.addGroupEvents(group, graph, failureModel, loss);
    }
    this.loss = Float64Array.from(loss);
    this.lost = Int32Array.from(loss.keys()).filter((piece) => loss[piece] > 0);
    this.exposure = this.lost.reduce((sum, piece) => sum + loss[piece], 0);
  }

  /** It grows as links between components are asked about. */
  get count(): number {
    return 1 + this.tree.parent.length + this.further.length;
  }

  /** Whether the two lie in one component, or both reach a source. */
  areConnected(u: number, v: number): boolean {
    return this.tree.root[u] === this.tree.root[v];
  }

  /** Visits the edges of a new link. No two belong to one event. */
  forEachEdge(u: number, v: number, visit: (a: number, b: number) => void): void {
    if (this.areConnected(u, v)) this.alongPath(u, v, visit);
    else this.betweenComponents(u, v, visit);
    for (const { group, parts, pieceOf } of this.groupEvents) {
      const a = pieceOf[parts.partOf[u]];
      const b = pieceOf[parts.partOf[v]];
      if (a !== b && a !== DOWN && b !== DOWN && !group.has(u, v)) visit(a, b);
    }
  }

  eventOf(piece: number): number {
    const { parent } = this.tree;
    return piece <= parent.length ? parent[piece - 1] : this.further[piece - 1 - parent.length].event;
  }

  /** The group whose failure leaves a piece, if it is a group's. */
  groupOf(piece: number): RiskGroup | undefined {
    return this.groupEvents[this.eventOf(piece) - this.tree.parent.length]?.group;
  }

  /** Whether a site lies in the main piece of the event that leaves this piece. */
  isInMain(piece: number, site: number): boolean {
    const { tree } = this;
    const event = this.eventOf(piece);
    const { parts, pieceOf } = this.groupEvents[event - tree.parent.length] ?? {};
    if (parts) return pieceOf[parts.partOf[site]] === MAIN;
    const main = tree.mainPieceAt.get(event);
    return main === undefined
      ? tree.root[site] === tree.root[event] && !tree.isBelow(site, event)
      : tree.isBelow(site, main);
  }

  sitesOf(piece: number): Int32Array {
    const nodes = this.tree.parent.length;
    return piece <= nodes ? this.tree.sitesBelow(piece - 1) : this.further[piece - 1 - nodes].sites;
  }

  /** Some pieces of one event as a cut: a new link crosses it when it has an edge from them to another piece. */
  cutAround(pieces: readonly number[]): Biset & { failed?: FailedLinks } {
    const event = this.eventOf(pieces[0]);
    const inner = Int32Array.from(pieces.flatMap((piece) => [...this.sitesOf(piece)]));
    const group = this.groupOf(pieces[0]);
    if (group) return { inner, wall: group.sites, failed: group };
    return { inner, wall: event < this.tree.sites ? Int32Array.of(event) : NO_VERTICES };
  }

  private pieceAt(node: number): number {
    return this.tree.isCutOff[node] ? node + 1 : MAIN;
  }

  /** Below the top of the path, the other end lies in the main piece. An end's own failure takes the link. */
  private alongPath(u: number, v: number, visit: (a: number, b: number) => void): void {
    const { parent } = this.tree;
    const { depth, matters } = this;
    let belowU = NO_NODE;
    let belowV = NO_NODE;
    while (u !== v) {
      if (depth[u] >= depth[v]) {
        if (belowU !== NO_NODE && matters[u]) visit(belowU + 1, MAIN);
        u = parent[(belowU = u)];
      } else {
        if (belowV !== NO_NODE && matters[v]) visit(belowV + 1, MAIN);
        v = parent[(belowV = v)];
      }
    }
    if (belowU !== NO_NODE && belowV !== NO_NODE && matters[u])
      visit(this.pieceAt(belowU), this.pieceAt(belowV));
  }

  private betweenComponents(u: number, v: number, visit: (a: number, b: number) => void): void {
    const { parent, root } = this.tree;
    const pieceBelow = new Map<number, number>();
    for (const end of [u, v]) {
      for (let node = end; parent[node] !== NO_NODE; node = parent[node])
        pieceBelow.set(parent[node], this.pieceAt(node));
    }
    const pieceOf = (end: number, event: number): number =>
      root[event] === root[end] ? (pieceBelow.get(event) ?? MAIN) : this.bystander(event, root[end]);
    for (let event = 0; event < parent.length; event++) {
      if (this.matters[event] && event !== u && event !== v) visit(pieceOf(u, event), pieceOf(v, event));
    }
  }

  private bystander(event: number, root: number): number {
    const key = event * this.tree.parent.length + root;
    const piece = this.bystanders.get(key) ?? this.addPiece(event, this.tree.sitesBelow(root));
    this.bystanders.set(key, piece);
    return piece;
  }

  private addPiece(event: number, sites: Int32Array): number {
    return this.tree.parent.length + this.further.push({ event, sites });
  }

  private addGroupEvents(group: RiskGroup, graph: Graph, failureModel: FailureModel, loss: number[]): void {
    const { parts, weight, cutOffFrom, isMain } = remainsAfter(
      graph,
      failureModel,
      this.tree,
      group.sites,
      group.has,
    );
    const down = new Set(Array.from(group.sites, (v) => parts.partOf[v]));
    for (const root of new Set(
      cutOffFrom.filter((root, part) => root >= 0 && group.rate * weight[part] > 0),
    )) {
      const event = this.tree.parent.length + this.groupEvents.length;
      const pieceOf = cutOffFrom.map((from, part) => {
        if (down.has(part)) return DOWN;
        if (isMain(part, root)) return MAIN;
        loss.push(from === root ? (group.rate * weight[part]) / failureModel.scale : 0);
        return this.addPiece(event, parts.at(part));
      });
      this.groupEvents.push({ group, parts, pieceOf });
    }
  }
}
