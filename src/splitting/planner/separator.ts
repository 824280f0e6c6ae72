import type { Certificate } from '../../model/certificate.js';
import { BisetFamily, NO_VERTICES } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { Rule } from '../../model/rule.js';
import { componentsOf, looseComponents, type Partition } from '../../structures/partition.js';
import { rowBounds } from '../../structures/rows.js';
import { UnionFind } from '../../structures/union-find.js';

/**
 * What a wall too small for the target asks of a plan, as new links arrive: the pieces that hold terminals must
 * be joined. For vertex-connectivity this is the bound of Jackson and Jordán (2005). O(n + m) to set up.
 */
export class Separator {
  /** The links still needed: those that join the pieces, and those that the poorest vertex lacks. */
  links: number;
  private readonly components: Partition;
  private readonly pieces: UnionFind;
  /** 1 for the components outside the wall that have a terminal. */
  private readonly matters: Uint8Array;
  /** The vertex of the wall with the fewest neighbours, as a list that is empty if it has enough. */
  private readonly poorest: Int32Array;
  private lack: number;

  constructor(
    graph: Graph,
    readonly wall: Int32Array,
    { target, vertexCapacity, terminals }: Rule,
  ) {
    const rows = rowBounds(graph.vertices, [graph.source, graph.target]);
    const lackOf = (v: number): number => target - (rows[v + 1] - rows[v]);
    this.lack = vertexCapacity === 1 && !terminals ? Math.max(0, ...Array.from(wall, lackOf)) : 0;
    this.poorest = wall.filter((v) => this.lack > 0 && lackOf(v) === this.lack).slice(0, 1);
    this.components = componentsOf(graph, wall);
    this.pieces = new UnionFind(this.components.count);
    this.matters = new Uint8Array(this.components.count);
    this.components.partOf.forEach((part, v) => (this.matters[part] |= terminals?.[v] ?? 1));
    for (const v of wall) this.matters[this.components.partOf[v]] = 0;
    this.links =
      Math.max(
        0,
        this.matters.reduce((count, is) => count + is, -1),
      ) + this.lack;
  }

  /** Proves what `links` was at first; undefined unless there are two pieces or more. */
  certificate(): Certificate | undefined {
    const pieces = looseComponents(this.components, this.wall, this.matters);
    if (pieces.size === 0) return undefined;
    if (this.poorest.length === 0) return { kind: 'components', family: pieces };
    return {
      kind: 'separator',
      family: BisetFamily.of([{ inner: this.poorest, wall: NO_VERTICES }, ...pieces]),
    };
  }

  isServedBy(u: number, v: number): boolean {
    if (this.touchesWall(u, v)) return this.lack > 0 && (this.poorest[0] === u || this.poorest[0] === v);
    const { partOf } = this.components;
    const [a, b] = [partOf[u], partOf[v]];
    return this.matters[a] + this.matters[b] === 2 && this.pieces.find(a) !== this.pieces.find(b);
  }

  add(u: number, v: number): void {
    if (!this.isServedBy(u, v)) return;
    this.links--;
    if (this.touchesWall(u, v)) this.lack--;
    else this.pieces.union(this.components.partOf[u], this.components.partOf[v]);
  }

  private touchesWall(u: number, v: number): boolean {
    return this.wall.includes(u) || this.wall.includes(v);
  }
}
