// The best plan of a tiny case, from the definitions alone.

/** For each biset that falls short: how many links it lacks, and whether a link from u to v helps. */
export function shortfalls({ vertices, links, options, directed }) {
  const cuts = [];
  const arcs = countsPairs(options) ? distinct(links, directed) : links;
  for (let code = 0; code < 3 ** vertices; code++) {
    const side = Array.from({ length: vertices }, (_, v) => Math.floor(code / 3 ** v) % 3);
    if (!side.includes(0) || !side.includes(1)) continue;
    const crosses = (u, v) => side[u] + side[v] === 1 && (!directed || side[u] === 0);
    const capacity = arcs.reduce((sum, [u, v, amount]) => sum + (crosses(u, v) ? amount : 0), 0);
    const lack = need(options, side, crosses) - capacity;
    if (lack > 0) cuts.push({ lack, crosses });
  }
  return cuts;
}

/** Whether a link parallel to another never helps. */
export const countsPairs = ({ vertex, k }) => vertex !== undefined || k === 1;

function need({ k, edge, arc, vertex, demands }, side, crosses) {
  const wall = side.filter((place) => place === 2).length;
  if (k) return k * (2 - wall);
  if (vertex) return vertex - wall;
  if (wall > 0) return 0;
  return edge ?? arc ?? Math.max(0, ...demands.map((row) => (crosses(row.source, row.target) ? row.k : 0)));
}

function distinct(links, directed) {
  const keyOf = ([u, v]) => (directed || u < v ? `${u} ${v}` : `${v} ${u}`);
  return [...new Map(links.map((link) => [keyOf(link), [link[0], link[1], 1]])).values()];
}

/**
 * The count and the cost of the best plan from `offers`, each { u, v, cost, max }; undefined if none.
 * @param room by vertex, the most links that it may take
 */
export function bestPlan(cuts, offers, minimize, room: number[] = []) {
  const helps = offers.map(({ u, v }) => cuts.map(({ crosses }) => crosses(u, v)));
  const stock = offers.map(({ max }) => max);
  let best;
  const beats = (count, cost) => {
    if (!best) return true;
    if (Math.abs(cost - best.cost) <= 1e-9 * best.cost) return count < best.count;
    return minimize === 'cost' || count === best.count ? cost < best.cost : count < best.count;
  };
  // Some link crosses the cut that lacks most: try each, and rule it out for the later tries.
  const extend = (lacks, count, cost) => {
    const most = Math.max(0, ...lacks);
    if (!beats(count + most, cost)) return;
    if (most === 0) best = { count, cost };
    const worst = lacks.indexOf(most);
    const before = [...stock];
    for (let offer = 0; most > 0 && offer < offers.length; offer++) {
      const { u, v } = offers[offer];
      if (!helps[offer][worst] || stock[offer] === 0 || room[u] === 0 || room[v] === 0) continue;
      stock[offer]--;
      for (const end of [u, v]) room[end]--;
      const left = lacks.map((lack, cut) => lack - helps[offer][cut]);
      extend(left, count + 1, cost + offers[offer].cost);
      for (const end of [u, v]) room[end]++;
      stock[offer] = 0;
    }
    stock.splice(0, stock.length, ...before);
  };
  const lacks = cuts.map(({ lack }) => lack);
  extend(lacks, 0, 0);
  return best;
}
