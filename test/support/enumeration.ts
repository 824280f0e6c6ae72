// The definitions, by brute force. Nothing here shares code with the solvers.

/** f of a biset whose sets are arrays, with m(X_I) if `m` is given. In a digraph the arcs that leave count. */
export function valueOf(graph, rule, { inner, wall }, m?) {
  const side = new Array(graph.vertices).fill('outside');
  for (const v of inner) side[v] = 'inner';
  for (const v of wall) side[v] = 'wall';
  let value = wall.length === 0 ? 0 : wall.length * rule.vertexCapacity;
  for (const v of inner) value += m?.[v] ?? 0;
  graph.source.forEach((u, link) => {
    const v = graph.target[link];
    const leaves = side[u] === 'inner' && side[v] === 'outside';
    const enters = side[v] === 'inner' && side[u] === 'outside';
    if (leaves || (enters && !rule.directed)) value += graph.capacity[link];
  });
  return value;
}

/** Calls `visit(inner, wall, f)` with bit masks for each nontrivial biset whose wall is below the target. */
export function forEachBiset(graph, rule, visit) {
  const n = graph.vertices;
  const all = (1 << n) - 1;
  const { source, target, capacity } = graph;
  for (let wall = 0; wall < all; wall++) {
    const base = wall === 0 ? 0 : membersOf(wall).length * rule.vertexCapacity;
    if (base >= rule.target) continue;
    const free = all & ~wall;
    for (let inner = (free - 1) & free; inner > 0; inner = (inner - 1) & free) {
      const outside = free & ~inner;
      let value = base;
      for (let link = 0; link < source.length; link++) {
        const leaves = (inner >> source[link]) & (outside >> target[link]) & 1;
        const enters = (inner >> target[link]) & (outside >> source[link]) & 1;
        if (leaves || (enters && !rule.directed)) value += capacity[link];
      }
      visit(inner, wall, value);
    }
  }
}

/** The least f over nontrivial bisets, capped at the target: with `m` added, and with `inside` inside. */
export function leastValue(graph, rule, { m, inside }: { m?; inside? } = {}) {
  let least = rule.target;
  forEachBiset(graph, rule, (inner, _wall, value) => {
    if (value >= least || (inside !== undefined && !((inner >> inside) & 1))) return;
    least = Math.min(least, value + (m ? membersOf(inner).reduce((sum, v) => sum + m[v], 0) : 0));
  });
  return least;
}

export function holds(graph, rule) {
  return leastValue(graph, rule) === rule.target;
}

/** The min-max bound of a family, or NaN if a biset is trivial or two inner sets meet. */
export function boundOf(graph, rule, family) {
  const bisets = [...family];
  const inside = bisets.flatMap(({ inner }) => [...inner]);
  const isTrivial = ({ inner, wall }) =>
    inner.length === 0 || new Set([...inner, ...wall]).size === graph.vertices;
  if (new Set(inside).size < inside.length || bisets.some(isTrivial)) return NaN;
  return Math.ceil(bisets.reduce((sum, biset) => sum + rule.target - valueOf(graph, rule, biset), 0) / 2);
}

export function membersOf(mask) {
  const members: number[] = [];
  for (let v = 0; mask >> v > 0; v++) if ((mask >> v) & 1) members.push(v);
  return members;
}
