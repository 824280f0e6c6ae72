// A textbook maximum flow on an explicit network, for graphs too large to enumerate.

/** Whether a graph or digraph meets a rule under which one vertex at most can fail. */
export function holdsByPlainFlows(graph, rule) {
  const network = splitNetwork(graph, rule);
  // Of vertices 0 and 1, one is outside the wall, and some other vertex is across the cut from it.
  for (const root of rule.vertexCapacity === Infinity ? [0] : [0, 1]) {
    for (let v = root + 1; v < graph.vertices; v++) {
      if (!carries(network, 2 * root + 1, 2 * v, rule.target)) return false;
      if (rule.directed && !carries(network, 2 * v + 1, 2 * root, rule.target)) return false;
    }
  }
  return true;
}

/** Vertex v becomes the nodes 2v and 2v + 1. Arc i is the reverse of arc i ^ 1. */
function splitNetwork({ vertices, source, target, capacity }, { vertexCapacity, directed }) {
  const arcsOf: number[][] = Array.from({ length: 2 * vertices }, () => []);
  const head: number[] = [];
  const limit: number[] = [];
  const add = (from, to, amount) => {
    arcsOf[from].push(head.length);
    arcsOf[to].push(head.length + 1);
    head.push(to, from);
    limit.push(amount, 0);
  };
  for (let v = 0; v < vertices; v++) add(2 * v, 2 * v + 1, vertexCapacity);
  source.forEach((u, link) => {
    add(2 * u + 1, 2 * target[link], capacity[link]);
    if (!directed) add(2 * target[link] + 1, 2 * u, capacity[link]);
  });
  return { arcsOf, head, limit };
}

/** Augments along shortest paths, wide ones first. */
function carries({ arcsOf, head, limit }, from, to, amount) {
  const room = Float64Array.from(limit);
  const via = new Int32Array(arcsOf.length);
  let left = amount;
  for (let width = Math.ceil(amount / 8); left > 0;) {
    via.fill(-1);
    const queue = [from];
    for (let i = 0; i < queue.length && via[to] < 0; i++) {
      for (const arc of arcsOf[queue[i]]) {
        if (room[arc] < width || via[head[arc]] >= 0 || head[arc] === from) continue;
        via[head[arc]] = arc;
        queue.push(head[arc]);
      }
    }
    if (via[to] < 0) {
      if (width === 1) return false;
      width = 1;
      continue;
    }
    let push = left;
    for (let node = to; node !== from; node = head[via[node] ^ 1]) push = Math.min(push, room[via[node]]);
    for (let node = to; node !== from; node = head[via[node] ^ 1]) {
      room[via[node]] -= push;
      room[via[node] ^ 1] += push;
    }
    left -= push;
  }
  return true;
}
