/**
 * Violated cuts without a flow: those that are ranges in the preorder of a spanning forest. They include every bridge
 * and cut vertex, and the stretches of a ring. A flow finds only the innermost of nested cuts; this finds them all.
 */
import { NO_VERTICES, type Cut } from '../model/cut.js';
import { joined, renamed, scaled, type Graph } from '../model/graph.js';
import { carriedBy, scaledRule, type Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { arcsByHead, type ArcsByHead } from '../structures/rows.js';
import { isConnected, spanningOrder, type SpanningOrder } from './spanning-order.js';

/** The inner sets of one call have this many vertices for each vertex of the network, or the least. */
const MEMBERS_PER_VERTEX = 20;
const LEAST_MEMBERS = 4e6;
/** Steps for the ranges that are no subtrees. That is all of them up to a thousand vertices, and short ones beyond. */
const WINDOW_WORK = 4e6;
/** A range with so many times the target is not extended. */
const HOPELESS = 3;
const NO_WALL = -1;

/** The positions from `start` to `end` − 1 are the inner set. */
interface Range {
  readonly start: number;
  readonly end: number;
  readonly wall: number;
  readonly value: number;
}

/**
 * Some violated cuts of a network with these links, smallest first. It may find none though there are some.
 * @param scale as in `Problem.violatedCuts`, but the network's own capacities are whole links
 */
export function rangeCuts(network: Graph, links: Graph, given: Rule, scale: number, run: Run): Cut[] {
  if (given.directed || given.demands !== 'uniform') return [];
  const rule = scaledRule(given, scale);
  const forest = spanningOrder(network, links);
  const whole = renamed(joined(scaled(network, scale), links), forest.position);
  const finder = new RangeFinder(forest, arcsByHead(whole, false), rule);
  finder.subtrees();
  const steps = areAllSubtrees(network, given, scale) ? 0 : finder.windows();
  run.spend(steps + 4 * (network.vertices + whole.source.length));
  let members = Math.max(LEAST_MEMBERS, MEMBERS_PER_VERTEX * network.vertices);
  return finder.found
    .sort((a, b) => a.end - a.start - (b.end - b.start))
    .filter(({ start, end }) => (members -= end - start) >= 0)
    .map(({ start, end, wall, value }) => ({
      inner: forest.order.subarray(start, end),
      wall: wall === NO_WALL ? NO_VERTICES : forest.order.subarray(wall, wall + 1),
      value,
      need: rule.target,
    }));
}

/**
 * Whether there is a violated cut only if `rangeCuts` finds one. That is so when a violated cut crosses at most one
 * link of the forest: it is then a bridge or a component.
 */
export function areAllSubtrees(network: Graph, rule: Rule, scale: number): boolean {
  const { target, vertexCapacity, directed, demands, terminals, media, risks } = rule;
  const isPlain =
    !directed && demands === 'uniform' && vertexCapacity === Infinity && !terminals && !media && !risks;
  return isPlain && target === 2 && (scale === 1 || isConnected(network));
}

/** Knows vertices by their positions. */
class RangeFinder {
  readonly found: Range[] = [];
  /** How many terminals lie before each position. */
  private readonly terminals: Int32Array;
  private readonly degree: Float64Array;

  constructor(
    private readonly forest: SpanningOrder,
    private readonly arcs: ArcsByHead,
    private readonly rule: Rule,
  ) {
    const { order } = forest;
    const { bounds, weight } = arcs;
    this.terminals = new Int32Array(order.length + 1);
    this.degree = new Float64Array(order.length);
    order.forEach((v, at) => {
      this.terminals[at + 1] = this.terminals[at] + (rule.terminals?.[v] ?? 1);
      for (let arc = bounds[at]; arc < bounds[at + 1]; arc++) this.degree[at] += weight ? weight[arc] : 1;
    });
  }

  /** Each vertex, and each subtree: alone, behind its parent, and behind its own top. O(m log n). */
  subtrees(): void {
    const { parent, size } = this.forest;
    const { bounds, tail, weight } = this.arcs;
    const vertices = size.length;
    // The capacity that leaves a subtree, the part of it that goes to the parent, and the part that starts at the top.
    const [leaving, toParent, fromTop] = [
      this.degree.slice(),
      new Float64Array(vertices),
      this.degree.slice(),
    ];
    const path = new Int32Array(vertices);
    for (let at = 0, depth = 0; at < vertices; at++) {
      while (depth > 0 && path[depth - 1] !== parent[at]) depth--;
      path[depth++] = at;
      for (let arc = bounds[at]; arc < bounds[at + 1]; arc++) {
        const other = tail[arc];
        if (other > at) continue;
        // The common ancestor is the last on the path that comes no later than `other`.
        let low = 0;
        for (let high = depth - 1; low + 1 < high;) {
          const middle = (low + high) >>> 1;
          if (path[middle] <= other) low = middle;
          else high = middle;
        }
        const capacity = weight ? weight[arc] : 1;
        leaving[path[low]] -= 2 * capacity;
        if (path[low] !== other) continue;
        toParent[path[low + 1]] += capacity;
        fromTop[other] -= capacity;
      }
    }
    /** The least value of a cut inside each subtree. One that is less violated than those waits for a later call. */
    const within = new Float64Array(vertices).fill(Infinity);
    for (let at = vertices; at-- > 0;) {
      const [above, end] = [parent[at], at + size[at]];
      const single = size[at] > 1 ? this.keep(at, at + 1, NO_WALL, this.degree[at]) : Infinity;
      if (above < 0) {
        if (2 * size[at] <= vertices) this.keep(at, end, NO_WALL, leaving[at]);
        continue;
      }
      const forks = size[at] > 1 && size[at + 1] + 1 < size[at];
      const below = forks
        ? this.keep(at + 1, end, at, leaving[at] - fromTop[at] + this.carried(at), within[at])
        : Infinity;
      const behind = leaving[at] - toParent[at] + this.carried(above);
      const most = Math.min(within[at], single, below);
      const value =
        behind <= leaving[at]
          ? this.keep(at, end, above, behind, most)
          : this.keep(at, end, NO_WALL, leaving[at], most);
      leaving[above] += leaving[at];
      within[above] = Math.min(within[above], most, value);
    }
  }

  /** From each position, the range of least value that is neither a vertex nor a subtree. Returns the steps taken. */
  windows(): number {
    const { size, parent } = this.forest;
    const { bounds, tail, weight } = this.arcs;
    const { degree } = this;
    const vertices = size.length;
    const longest = Math.min(vertices >> 1, Math.floor(WINDOW_WORK / (vertices + tail.length)));
    const hopeless = HOPELESS * this.rule.target;
    let steps = 0;
    for (let start = 0, treeEnd = 0, lastStart = 0, lastEnd = 0; start < vertices; start++) {
      if (parent[start] < 0) treeEnd = start + size[start];
      let least = this.rule.target;
      let leastEnd = 0;
      const end = Math.min(treeEnd, start + longest);
      for (let at = start + 1, value = degree[start]; at < end && value <= hopeless; at++) {
        steps += 1 + bounds[at + 1] - bounds[at];
        value += degree[at];
        for (let arc = bounds[at]; arc < bounds[at + 1]; arc++) {
          if (tail[arc] >= start && tail[arc] < at) value -= weight ? 2 * weight[arc] : 2;
        }
        if (value >= least || at + 1 === start + size[start]) continue;
        least = value;
        leastEnd = at + 1;
      }
      if (leastEnd === 0 || (leastEnd >= lastEnd && 2 * start < lastEnd + lastStart)) continue;
      [lastStart, lastEnd] = [start, leastEnd];
      this.keep(start, leastEnd, NO_WALL, least);
    }
    return steps;
  }

  private carried(at: number): number {
    return carriedBy(this.rule, this.forest.order[at]);
  }

  /** Keeps a range if it is a violated cut with a value of at most `most`. Returns its value then, and else Infinity. */
  private keep(start: number, end: number, wall: number, value: number, most = Infinity): number {
    const { terminals, rule } = this;
    if (value >= rule.target || value > most) return Infinity;
    const inside = terminals[end] - terminals[start];
    const inWall = wall === NO_WALL ? 0 : terminals[wall + 1] - terminals[wall];
    if (inside === 0 || inside + inWall === terminals[terminals.length - 1]) return Infinity;
    this.found.push({ start, end, wall, value });
    return value;
  }
}
