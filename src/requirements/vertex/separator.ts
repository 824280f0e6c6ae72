import { familyShortfall, type Flaw } from '../../flow/family-values.js';
import type { CutRule } from '../../flow/rule.js';
import { BisetFamily, NO_VERTICES } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { Certificate } from '../../model/problem.js';
import { rowBounds } from '../../model/rows.js';
import { UnionFind } from '../../model/union-find.js';
import { componentsBound, componentsCertificate, componentsOf } from '../connect/components.js';
import type { Partition } from '../connect/partition.js';

/** The kind of certificate with one vertex of a wall as its first biset, and then that wall's components. */
export const SEPARATOR = 'separator';

/**
 * The bound of Jackson and Jordán. The links that join the components avoid the wall, so the links that one
 * of its vertices lacks come on top.
 */
export function separatorBound(graph: Graph, family: BisetFamily, rule: CutRule): number | Flaw {
  const [first, ...components] = family;
  if (components.length === 0 || !first.inner.every((v) => components[0].wall.includes(v))) {
    return { flaw: 'group 1 does not lie in the wall of the other groups' };
  }
  const own = familyShortfall(graph, BisetFamily.of([first]), rule);
  if (typeof own !== 'number') return own;
  const joining = componentsBound(graph, BisetFamily.of(components), rule);
  return typeof joining === 'number' ? own + joining : { flaw: `after the first group, ${joining.flaw}` };
}

/** What fewer than k vertices ask of a plan, in a graph without parallel links, as new links arrive. */
export class Separator {
  /** The links still needed: those that join the pieces, and those that the poorest vertex lacks. */
  links: number;
  private readonly components: Partition;
  private readonly pieces: UnionFind;
  /** The vertex of the wall with the fewest neighbours, as a list that is empty if it has k. */
  private readonly poorest: Int32Array;
  private lack: number;

  constructor(
    graph: Graph,
    readonly wall: Int32Array,
    k: number,
  ) {
    const rows = rowBounds(graph.vertices, [graph.source, graph.target]);
    const lackOf = (v: number): number => k - (rows[v + 1] - rows[v]);
    this.lack = Math.max(0, ...Array.from(wall, lackOf));
    this.poorest = wall.filter((v) => this.lack > 0 && lackOf(v) === this.lack).slice(0, 1);
    this.components = componentsOf(graph, wall);
    this.pieces = new UnionFind(this.components.count);
    this.links = this.components.count - wall.length - 1 + this.lack;
  }

  /** Proves what `links` was at first, if there are two pieces or more. */
  certificate(): Certificate {
    const components = componentsCertificate(this.components, this.wall);
    if (this.poorest.length === 0 || components.family.size === 0) return components;
    const family = BisetFamily.of([{ inner: this.poorest, wall: NO_VERTICES }, ...components.family]);
    return { kind: SEPARATOR, family };
  }

  isServedBy(u: number, v: number): boolean {
    if (this.touchesWall(u, v)) return this.lack > 0 && (this.poorest[0] === u || this.poorest[0] === v);
    const { partOf } = this.components;
    return this.pieces.find(partOf[u]) !== this.pieces.find(partOf[v]);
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
