/**
 * What solvers see: vertices 0 to `vertices` − 1 and a list of links, or of arcs from source to target.
 * There are no loops, capacities are positive integers, and a pair may appear more than once.
 * A plan's new links are a Graph too, with counts as capacities.
 */
export interface Graph {
  readonly vertices: number;
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly capacity: Float64Array;
}

/** Collects links one at a time. */
export class GraphBuilder {
  source: Int32Array;
  target: Int32Array;
  capacity: Float64Array;
  size = 0;

  constructor(
    readonly vertices: number,
    expectedLinks = 8,
  ) {
    this.source = new Int32Array(expectedLinks);
    this.target = new Int32Array(expectedLinks);
    this.capacity = new Float64Array(expectedLinks);
  }

  /** A builder that takes over a graph's arrays. */
  static over(graph: Graph): GraphBuilder {
    const { source, target, capacity } = graph;
    return Object.assign(new GraphBuilder(graph.vertices, 0), {
      source,
      target,
      capacity,
      size: source.length,
    });
  }

  /** Returns the new link's index. */
  add(u: number, v: number, capacity = 1): number {
    if (this.size === this.source.length) {
      this.source = grown(this.source);
      this.target = grown(this.target);
      this.capacity = grown(this.capacity);
    }
    this.source[this.size] = u;
    this.target[this.size] = v;
    this.capacity[this.size] = capacity;
    return this.size++;
  }

  /** The links so far. The result shares the builder's arrays. */
  build(): Graph {
    return {
      vertices: this.vertices,
      source: this.source.subarray(0, this.size),
      target: this.target.subarray(0, this.size),
      capacity: this.capacity.subarray(0, this.size),
    };
  }
}

/** A copy of a typed array, `factor` times as long or `least` long, whichever is more. */
export function grown<T extends Int32Array | Float64Array | Uint8Array>(array: T, least = 16, factor = 2): T {
  const copy = new (array.constructor as new (length: number) => T)(Math.max(least, factor * array.length));
  copy.set(array);
  return copy;
}

/** 0 to `size` − 1. */
export function numbersBelow(size: number): Int32Array {
  const numbers = new Int32Array(size);
  for (let i = 0; i < size; i++) numbers[i] = i;
  return numbers;
}

/** 1 for each of these vertices. */
export function marked(count: number, vertices: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(count);
  for (const v of vertices) marks[v] = 1;
  return marks;
}

/** The numbers below `size` that pass a test. It is far quicker than `filter` on a typed array. */
export function listWhere(size: number, passes: (index: number) => unknown): Int32Array {
  const numbers = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) if (passes(i)) numbers[count++] = i;
  return numbers.slice(0, count);
}

/** The vertices that are not marked 0. */
export function listMarked(marks: Uint8Array): Int32Array {
  return listWhere(marks.length, (v) => marks[v]);
}

export function graphOf(vertices: number, links: Iterable<readonly number[]>): Graph {
  const builder = new GraphBuilder(vertices);
  for (const [u, v, capacity] of links) builder.add(u, v, capacity);
  return builder.build();
}

/** The links of `first`, then those of `second`. */
export function joined(first: Graph, second: Graph): Graph {
  if (second.source.length === 0) return first;
  const offset = first.source.length;
  const all = new GraphBuilder(first.vertices, offset + second.source.length);
  for (const field of ['source', 'target', 'capacity'] as const) {
    all[field].set(first[field]);
    all[field].set(second[field], offset);
  }
  all.size = all.source.length;
  return all.build();
}

/** The graph without the links for which `isLost` holds. The others keep their order. */
export function without(graph: Graph, isLost: (link: number) => boolean): Graph {
  const { vertices, source, target, capacity } = graph;
  const left = new GraphBuilder(vertices, source.length);
  for (let link = 0; link < source.length; link++)
    if (!isLost(link)) left.add(source[link], target[link], capacity[link]);
  return left.build();
}

/** One number for each pair; the same for u,v and v,u unless `directed`. */
export function pairKey(
  { vertices }: Pick<Graph, 'vertices'>,
  directed: boolean,
  u: number,
  v: number,
): number {
  return directed || u < v ? u * vertices + v : v * vertices + u;
}

/** Every arc turned round. The result shares the graph's arrays. */
export function reversed(graph: Graph): Graph {
  return { ...graph, source: graph.target, target: graph.source };
}

/** Each capacity times `scale`. The result shares the graph's ends. */
export function scaled(graph: Graph, scale: number): Graph {
  return scale === 1 ? graph : { ...graph, capacity: graph.capacity.map((each) => each * scale) };
}

export function totalCapacity({ capacity }: Graph): number {
  let total = 0;
  for (let link = 0; link < capacity.length; link++) total += capacity[link];
  return total;
}

/** The same graph with vertex v called `name[v]`. */
export function renamed(graph: Graph, name: Int32Array): Graph {
  return { ...graph, source: mapped(graph.source, name), target: mapped(graph.target, name) };
}

/** `name[v]` for each v of `vertices`. */
export function mapped(vertices: Int32Array, name: Int32Array): Int32Array {
  const result = new Int32Array(vertices.length);
  for (let i = 0; i < result.length; i++) result[i] = name[vertices[i]];
  return result;
}

/**
 * One link for each pair, with the capacities summed, in order of source. Loops and links of capacity 0
 * are left out. Unless `directed`, the source is the lower end. O(n + m).
 */
export function merged(graph: Graph, directed = false): Graph {
  const { vertices } = graph;
  const { source, target, capacity } = sortedBySource(graph, directed);
  const latestInto = new Int32Array(vertices).fill(-1);
  let size = 0;
  for (let link = 0, rowStart = 0; link < source.length; link++) {
    const u = source[link];
    const v = target[link];
    if (u === v || capacity[link] === 0) continue;
    if (size > 0 && source[size - 1] !== u) rowStart = size;
    if (latestInto[v] >= rowStart) capacity[latestInto[v]] += capacity[link];
    else {
      source[size] = u;
      target[size] = v;
      capacity[size] = capacity[link];
      latestInto[v] = size++;
    }
  }
  return {
    vertices,
    source: source.subarray(0, size),
    target: target.subarray(0, size),
    capacity: capacity.subarray(0, size),
  };
}

/** Each pair once, with at most `most` of its capacity: the graph as a requirement on vertices sees it. */
export function capped(graph: Graph, most: number, directed = false): Graph {
  const pairs = merged(graph, directed);
  return { ...pairs, capacity: pairs.capacity.map((capacity) => Math.min(capacity, most)) };
}

/** A stable counting sort into new arrays. */
function sortedBySource({ vertices, source, target, capacity }: Graph, directed: boolean): Graph {
  const links = source.length;
  const free = new Int32Array(vertices + 1);
  for (let link = 0; link < links; link++)
    free[(directed ? source[link] : Math.min(source[link], target[link])) + 1]++;
  const sorted = new GraphBuilder(vertices, links);
  for (let u = 0; u < vertices; u++) {
    free[u + 1] += free[u];
    for (let at = free[u]; at < free[u + 1]; at++) sorted.source[at] = u;
  }
  // Most capacities are 1, and a scattered write costs far more than a fill.
  sorted.capacity.fill(1);
  for (let link = 0; link < links; link++) {
    const u = directed ? source[link] : Math.min(source[link], target[link]);
    const at = free[u]++;
    sorted.target[at] = source[link] + target[link] - u;
    if (capacity[link] !== 1) sorted.capacity[at] = capacity[link];
  }
  return sorted;
}
