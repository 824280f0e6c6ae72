import { GraphBuilder, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import type { Adjacency } from './adjacency.js';
import { Marks } from './marks.js';
import { Preflow, type ResidualArcs } from './preflow.js';
import {
  against,
  entryOf,
  exitOf,
  INSIDE,
  isExit,
  twinOf,
  vertexOf,
  type ResidualNetwork,
} from './residual.js';
import type { Placed } from './waves.js';

// The copy's vertices: s, and then the nodes in the order in which they were found.
const S = 0;
const FROM = 1;

/** A maximum flow within the part of a residual network around one node, by a preflow on a copy of that part. */
export class Region {
  private readonly nodes: Marks;

  constructor(
    private readonly adjacency: Adjacency,
    private readonly residual: ResidualNetwork,
    private readonly run: Run,
  ) {
    this.nodes = new Marks(2 * adjacency.vertices);
  }

  /**
   * Adds up to `amount` to the flow, from a node to s or to node `terminal`.
   * @param size about how many residual arcs to copy, nearest first
   */
  send(from: number, terminal: number, amount: number, size: number): Placed {
    const { nodes, residual } = this;
    const { copy, residualArcs } = this.copyAround(from, terminal, amount, size);
    const arcs = pairedArcsOf(copy);
    const push = (arc: number, flow: number): void => {
      arcs.residual[arc] -= flow;
      arcs.residual[arc ^ 1] += flow;
    };
    const preflow = new Preflow(arcs, push, this.run);
    const { stuck } = preflow.send(FROM, Int32Array.of(S), amount, Infinity);
    preflow.takeBack(FROM, stuck);

    let atTerminal = 0;
    for (let arc = 0; arc < residualArcs.length; arc++) {
      const node = nodes.items[copy.source[arc] - FROM];
      const flow = arcs.residual[2 * arc + 1];
      if (flow === 0) continue;
      if (copy.target[arc] !== S) residual.push(node, residualArcs[arc], flow);
      else if (node === terminal) atTerminal = flow;
      else residual.drain(node, flow);
    }
    return { placed: amount - stuck, atTerminal };
  }

  /** A digraph, and the residual arc that each of its arcs stands for, but for those into s. */
  private copyAround(
    from: number,
    terminal: number,
    amount: number,
    size: number,
  ): { copy: Graph; residualArcs: number[] } {
    const { nodes, residual } = this;
    const { start, end, head } = this.adjacency;
    const copy = new GraphBuilder(0);
    const residualArcs: number[] = [];
    const add = (index: number, to: number, residualArc: number): void => {
      const capacity = residual.capacity(nodes.items[index], residualArc);
      if (capacity === 0) return;
      const known = nodes.indexOf(to);
      // No flow needs more of an arc, and the preflow's sums stay exact.
      copy.add(FROM + index, FROM + (known < 0 ? nodes.add(to) : known), Math.min(amount, capacity));
      residualArcs.push(residualArc);
    };
    nodes.clear();
    nodes.add(from);
    for (let index = 0; index < nodes.size; index++) {
      const node = nodes.items[index];
      const v = vertexOf(node);
      const toS = node === terminal ? amount : isExit(node) ? residual.sinkCapacity(node) : 0;
      if (toS > 0) residualArcs[copy.add(FROM + index, S, toS)] = INSIDE;
      if (node === terminal) continue;
      add(index, twinOf(node), INSIDE);
      if (isExit(node)) {
        for (let arc = start[v]; arc < end[v] && copy.size < size; arc++) add(index, entryOf(head[arc]), arc);
      } else {
        for (
          let flow = residual.firstFlowInto[v];
          flow > 0 && copy.size < size;
          flow = residual.nextFlow[flow]
        )
          add(index, exitOf(residual.flowTail[flow]), against(flow));
      }
    }
    this.run.spend(copy.size);
    return { copy: { ...copy.build(), vertices: FROM + nodes.size }, residualArcs };
  }
}

/** Arc i becomes the arcs 2i and 2i + 1. */
function pairedArcsOf({ vertices, source, target, capacity }: Graph): ResidualArcs {
  const rows = Array.from({ length: vertices }, (): number[] => []);
  const head = new Int32Array(2 * source.length);
  const residual = new Float64Array(head.length);
  for (let arc = 0; arc < source.length; arc++) {
    rows[(head[2 * arc + 1] = source[arc])].push(2 * arc);
    rows[(head[2 * arc] = target[arc])].push(2 * arc + 1);
    residual[2 * arc] = capacity[arc];
  }
  return { vertices, size: vertices + head.length, rows, head, residual };
}
