/**
 * All events in one graph. Its nodes are the pieces that each event leaves, with every main piece as the one
 * node `MAIN`. A new link is an edge for each event that it survives and under which it joins two pieces. A
 * piece is saved exactly when such edges connect it to `MAIN`.
 *
 * A link's edges lie on its path in the failure tree, and cost as much as that path is long. One between two
 * components has an edge for every event, since it may be part of a detour through the other component.
 */
import { NO_VERTICES, type Biset, type FailedLinks } from '../model/cut.js';
import { LimitError } from '../model/errors.js';
import type { FailureModel, RiskGroup } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { countPassing } from '../structures/binary-search.js';
import { NO_NODE } from '../structures/block-tree.js';
import { Partition } from '../structures/partition.js';
import { formatted } from '../text/words.js';
import { FailureTree } from './failure-tree.js';
import { GroupPieces, type LoosePiece } from './group-pieces.js';

export const MAIN = 0;
/** Over all groups: the sites that are down or parted from the main piece. */
const MOST_SITES_PARTED = 1e8;

/** A group's failure in one component that it strikes. */
interface GroupEvent {
  /** Its index, and the root of that component's tree. */
  readonly group: number;
  readonly root: number;
}

/** The sites that a group takes down, or a piece that it parts from a main piece. */
interface Part {
  readonly group: number;
  readonly sites: Int32Array;
  readonly isDown?: boolean;
  /** Its piece in the event of its own component. */
  piece?: number;
}

/** A piece that is no subtree. */
interface Further {
  readonly event: number;
  listSites(): Int32Array;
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
  private readonly groups: readonly RiskGroup[];
  /** By group: its events. */
  private readonly eventsOf: number[][];
  /** In the order of their groups; and for each site, the indices of those that hold it. */
  private readonly parts: Part[] = [];
  private readonly partsAt: Partition;
  private readonly further: Further[] = [];
  /** By event and part or root: a piece of another component than the event's, once a link has led to it. */
  private readonly bystanders = new Map<string, number>();
  /** 1 for the nodes whose failure loses anything. */
  private readonly matters: Uint8Array;
  private readonly depth: Int32Array;

  constructor(graph: Graph, failureModel: FailureModel, run: Run) {
    const { parent, upwards, weight, rate, isCutOff } = (this.tree = new FailureTree(
      graph,
      failureModel,
      run,
    ));
    const loss = [0];
    this.matters = new Uint8Array(parent.length);
    for (let node = 0; node < parent.length; node++) {
      loss.push(isCutOff[node] ? (rate[parent[node]] * weight[node]) / failureModel.scale : 0);
      if (loss[node + 1] > 0) this.matters[parent[node]] = 1;
    }
    this.depth = new Int32Array(parent.length);
    for (const node of upwards.toReversed()) this.depth[node] = (this.depth[parent[node]] ?? -1) + 1;
    this.groups = failureModel.groups;
    this.eventsOf = this.addGroupEvents(
      new GroupPieces(graph, failureModel, this.groups, this.tree, run),
      failureModel.scale,
      loss,
      run,
    );
    this.partsAt = indexBySite(graph.vertices, this.parts);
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
    if (this.parts.length === 0) return;
    const groupsAt = (site: number): number[] =>
      Array.from(this.partsAt.at(site), (part) => this.parts[part].group);
    for (const group of this.areConnected(u, v)
      ? new Set([...groupsAt(u), ...groupsAt(v)])
      : this.groups.keys()) {
      for (const event of this.eventsOf[group]) {
        const [a, b] = [this.pieceIn(event, u), this.pieceIn(event, v)];
        if (a !== b && a !== undefined && b !== undefined && !this.groups[group].has(u, v)) visit(a, b);
      }
    }
  }

  eventOf(piece: number): number {
    const { parent } = this.tree;
    return piece <= parent.length ? parent[piece - 1] : this.further[piece - 1 - parent.length].event;
  }

  /** The group whose failure leaves a piece, if it is a group's. */
  groupOf(piece: number): RiskGroup | undefined {
    return this.groups[this.groupEvents[this.eventOf(piece) - this.tree.parent.length]?.group];
  }

  /** Whether a site lies in the main piece of the event that leaves this piece. */
  isInMain(piece: number, site: number): boolean {
    const { tree } = this;
    const event = this.eventOf(piece);
    if (event >= tree.parent.length) {
      const { group, root } = this.groupEvents[event - tree.parent.length];
      return tree.root[site] === root && this.findPart(group, site) === undefined;
    }
    const main = tree.mainPieceAt.get(event);
    return main === undefined
      ? tree.root[site] === tree.root[event] && !tree.isBelow(site, event)
      : tree.isBelow(site, main);
  }

  sitesOf(piece: number): Int32Array {
    const nodes = this.tree.parent.length;
    return piece <= nodes ? this.tree.sitesBelow(piece - 1) : this.further[piece - 1 - nodes].listSites();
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
      root[event] === root[end]
        ? (pieceBelow.get(event) ?? MAIN)
        : this.bystander(event, `${root[end]}`, () => this.tree.sitesBelow(root[end]));
    for (let event = 0; event < parent.length; event++) {
      if (this.matters[event] && event !== u && event !== v) visit(pieceOf(u, event), pieceOf(v, event));
    }
  }

  /** Undefined if the site is down. */
  private pieceIn(event: number, site: number): number | undefined {
    const { tree } = this;
    const { group, root } = this.groupEvents[event - tree.parent.length];
    const [part, own] = [this.findPart(group, site), tree.root[site]];
    if (part?.isDown) return undefined;
    if (own === root) return part?.piece ?? MAIN;
    if (part) return this.bystander(event, `from ${part.sites[0]}`, () => part.sites);
    return this.bystander(event, `${own}`, () =>
      tree.sitesBelow(own).filter((v) => !this.findPart(group, v)),
    );
  }

  private findPart(group: number, site: number): Part | undefined {
    const { bounds, members } = this.partsAt;
    const [first, count] = [bounds[site], bounds[site + 1] - bounds[site]];
    const at = countPassing(count, (index) => this.parts[members[first + index]].group < group);
    return at < count && this.parts[members[first + at]].group === group
      ? this.parts[members[first + at]]
      : undefined;
  }

  private bystander(event: number, name: string, listSites: Further['listSites']): number {
    const key = `${event} ${name}`;
    const piece = this.bystanders.get(key) ?? this.addPiece(event, listSites);
    this.bystanders.set(key, piece);
    return piece;
  }

  private addPiece(event: number, listSites: Further['listSites']): number {
    return this.tree.parent.length + this.further.push({ event, listSites });
  }

  /** Returns the events of each group. One that loses nothing has none. */
  private addGroupEvents(found: GroupPieces, scale: number, loss: number[], run: Run): number[][] {
    const { parent, root } = this.tree;
    const harmful = (group: RiskGroup): LoosePiece[] =>
      found.looseAfter.get(group)?.filter(({ isCutOff, weight }) => isCutOff && group.rate * weight > 0) ??
      [];
    const parted = this.groups.flatMap(harmful).reduce((sum, { size }) => sum + size, 0);
    if (parted > MOST_SITES_PARTED)
      throw new LimitError(
        `the groups and segments cut off ${formatted(parted)} sites between them, and a plan can weigh ${formatted(MOST_SITES_PARTED)} at most`,
      );
    return this.groups.map((own, group) => {
      const roots = [...new Set(harmful(own).map(({ site }) => root[site]))];
      const events = roots.map((root) => parent.length + this.groupEvents.push({ group, root }) - 1);
      if (events.length === 0) return events;
      this.parts.push({ group, sites: own.sites, isDown: true });
      for (const loose of found.looseAfter.get(own) ?? []) {
        const sites = Int32Array.from(found.sitesOf(own, [loose]));
        const event: number | undefined = events[roots.indexOf(root[loose.site])];
        if (event !== undefined) loss.push((own.rate * loose.weight) / scale);
        this.parts.push({ group, sites, piece: event && this.addPiece(event, () => sites) });
      }
      run.tick('Failing each group', group, this.groups.length);
      return events;
    });
  }
}

function indexBySite(sites: number, parts: readonly Part[]): Partition {
  const total = parts.reduce((sum, part) => sum + part.sites.length, 0);
  const [siteOf, partOf] = [new Int32Array(total), new Int32Array(total)];
  for (let part = 0, at = 0; part < parts.length; part++) {
    siteOf.set(parts[part].sites, at);
    partOf.fill(part, at, (at += parts[part].sites.length));
  }
  return Partition.listing(sites, siteOf, partOf);
}
