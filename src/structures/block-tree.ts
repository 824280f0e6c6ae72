import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { arcsByHead } from './rows.js';

export const NO_NODE = -1;

/**
 * The forest in which each vertex is joined to the blocks that hold it. Nodes below `vertices` are the
 * vertices and the others are blocks. A tree's root is a vertex; a vertex without links has no block.
 */
export interface BlockTree {
  readonly vertices: number;
  /** `NO_NODE` for a root. */
  readonly parent: Int32Array;
  /** Every node, each after all its descendants; so the nodes of one tree are consecutive. */
  readonly upwards: Int32Array;
  /** How many blocks hold each vertex: two or more for a cut vertex. */
  readonly blocksAt: Int32Array;
}

/** Hopcroft and Tarjan's depth-first search. O(n + m). */
export function buildBlockTree(graph: Graph, run: Run): BlockTree {
  const search = new BlockSearch(graph, run);
  for (let root = 0; root < graph.vertices; root++) search.from(root);
  return search.tree();
}

class BlockSearch {
  private readonly bounds: Int32Array;
  private readonly neighbour: Int32Array;
  private readonly cursor: Int32Array;
  /** When each vertex was met, from 1; 0 for not yet. */
  private readonly met: Int32Array;
  /** The earliest `met` that one link reaches from the vertex or from below it. */
  private readonly low: Int32Array;
  private readonly path: Int32Array;
  /** The vertices that have been met and belong to no finished block. */
  private readonly open: Int32Array;
  private opened = 0;
  private clock = 0;

  private readonly parent: Int32Array;
  private readonly upwards: Int32Array;
  private readonly blocksAt: Int32Array;
  private nodes: number;
  private finished = 0;

  constructor(
    graph: Graph,
    private readonly run: Run,
  ) {
    const { vertices } = graph;
    ({ bounds: this.bounds, tail: this.neighbour } = arcsByHead(graph, false));
    run.passed(this.neighbour.length);
    this.cursor = this.bounds.slice();
    this.met = new Int32Array(vertices);
    this.low = new Int32Array(vertices);
    this.path = new Int32Array(vertices);
    this.open = new Int32Array(vertices);
    this.parent = new Int32Array(2 * vertices).fill(NO_NODE);
    this.upwards = new Int32Array(2 * vertices);
    this.blocksAt = new Int32Array(vertices);
    this.nodes = vertices;
  }

  from(root: number): void {
    const { bounds, neighbour, cursor, met, low, path, open } = this;
    if (met[root] > 0) return;
    met[root] = low[root] = ++this.clock;
    for (let v = root, depth = 0; ;) {
      if (cursor[v] < bounds[v + 1]) {
        const w = neighbour[cursor[v]++];
        if (met[w] === 0) {
          met[w] = low[w] = ++this.clock;
          path[depth++] = v;
          v = open[this.opened++] = w;
        } else if (met[w] < low[v]) low[v] = met[w];
        continue;
      }
      this.run.spend(1 + bounds[v + 1] - bounds[v]);
      if (depth === 0) break;
      const above = path[--depth];
      if (low[v] >= met[above]) this.closeBlock(above, v);
      else if (low[v] < low[above]) low[above] = low[v];
      v = above;
    }
    this.upwards[this.finished++] = root;
  }

  tree(): BlockTree {
    const { parent, upwards, blocksAt, nodes } = this;
    const vertices = blocksAt.length;
    return { vertices, parent: parent.subarray(0, nodes), upwards: upwards.subarray(0, nodes), blocksAt };
  }

  /** The block consists of `top` and the open vertices from `first` on. */
  private closeBlock(top: number, first: number): void {
    const block = this.nodes++;
    for (let v = NO_NODE; v !== first;) {
      v = this.open[--this.opened];
      this.parent[v] = block;
      this.blocksAt[v]++;
      this.upwards[this.finished++] = v;
    }
    this.parent[block] = top;
    this.blocksAt[top]++;
    this.upwards[this.finished++] = block;
  }
}
