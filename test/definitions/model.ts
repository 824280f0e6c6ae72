// What docs/requirements.md and docs/costs.md define, by brute force. It reads the node-link data and the options
// that the library is given, and shares no code with it. Sites are numbered, and a plan is a list of pairs [u, v].

export function buildModel(network, options) {
  const { nodes } = network;
  const sites = [...nodes.keys()];
  const site = (id) => nodes.findIndex((node) => node.id === id);
  const endsOf = ({ source, target }) => [site(source), site(target)];
  const select = (selector) => sites.filter((v) => matches(nodes[v], selector));
  const directed = Boolean(options.arc ?? options.directed);
  const media = select(options.shared ?? []);
  const terminals = (options.protect ? select(options.protect) : sites).filter((v) => !media.includes(v));
  const sources = options.sources && select(options.sources);
  const unitsOf = (link) =>
    options.capacity ? Math.floor(link[options.capacity] / (options.unit ?? 1) + 1e-9) : 1;
  const links = network.links
    .filter((link) => !matches(link, options.without ?? []) && unitsOf(link) > 0)
    .map((link) => ({ fields: link, ends: endsOf(link), units: unitsOf(link) }));
  const pairs = sites.flatMap((u) => sites.filter((v) => (directed ? u !== v : u < v)).map((v) => [u, v]));
  const model = {
    network,
    options,
    sites,
    site,
    endsOf,
    select,
    directed,
    media,
    terminals,
    sources,
    links,
    pairs,
  };
  return { ...model, groups: buildGroups(model) };
}

function matches(item, selector) {
  if (Array.isArray(selector)) return selector.includes(item.id);
  const [, name, not, values] = /(\w+)(!?)=(.*)/.exec(selector);
  return values.toLowerCase().split(',').includes(String(item[name]).toLowerCase()) !== Boolean(not);
}

const isSame = ([a, b], [u, v], directed = false) =>
  (a === u && b === v) || (!directed && a === v && b === u);

/** Each has its `sites`, and `has(u, v, link)` for the old link with that index or else for a new one. */
function buildGroups({ network: { nodes }, options, sites, site, endsOf, links }) {
  const { risks = [], risk, candidates = [] } = options;
  const namesIn = (item) =>
    (item[risk] ?? 'no')
      .split(/[,;|]/)
      .map((name) => name.trim().toLowerCase())
      .filter((name) => !['no', 'false', 'n/a'].includes(name))
      .map((name) => (name === 'yes' ? risk : name));
  const names = new Set([
    ...risks.map(({ group }) => group.toLowerCase()),
    ...[...nodes, ...links.map(({ fields }) => fields), ...candidates].flatMap(namesIn),
  ]);
  const place = (v) => [nodes[v].x, nodes[v].y];
  return Array.from(names, (name) => {
    const rows = risks.filter(({ group }) => group.toLowerCase() === name);
    const polygons = rows.filter((row) => row.polygon).map((row) => row.polygon);
    const isNamedBy = (item) => namesIn(item).includes(name);
    const isIn = (v) => polygons.some((polygon) => contains(polygon, place(v)));
    const has = (u, v, link?) =>
      rows.some((row) => isSame(endsOf(row), [u, v])) ||
      polygons.some((polygon) => touches(polygon, place(u), place(v))) ||
      (link === undefined
        ? candidates.some((row) => isNamedBy(row) && isSame(endsOf(row), [u, v]))
        : isNamedBy(links[link].fields));
    const hasNew = sites.map((u) => sites.map((v) => has(u, v)));
    const hasOld = links.map(({ ends: [u, v] }, link) => has(u, v, link));
    return {
      name,
      rate: rows.find(({ rate }) => rate !== undefined)?.rate ?? 1,
      sites: sites.filter((v) => isNamedBy(nodes[v]) || isIn(v) || rows.some((row) => site(row.site) === v)),
      has: (u, v, link?) => (link === undefined ? hasNew[u][v] : hasOld[link]),
    };
  });
}

// No site lies on a polygon's outline, and no corner on a link.
const sidesOf = (polygon) => polygon.flatMap((ring) => ring.map((corner, at) => [ring.at(at - 1), corner]));
const isLeft = ([ax, ay], [bx, by], [x, y]) => (bx - ax) * (y - ay) > (by - ay) * (x - ax);
const contains = (polygon, p) =>
  sidesOf(polygon).filter(([a, b]) => a[1] > p[1] !== b[1] > p[1] && isLeft(a, b, p) === b[1] > a[1]).length %
    2 ===
  1;
const touches = (polygon, p, q) =>
  contains(polygon, p) ||
  sidesOf(polygon).some(
    ([a, b]) => isLeft(a, b, p) !== isLeft(a, b, q) && isLeft(p, q, a) !== isLeft(p, q, b),
  );

/** It must take `need(u, v)` failures to part u from v. A link counts for one, and a site for `perSite`. */
function requirementOf({ options, site, endsOf }, isAfterGroup) {
  const { edge, arc, vertex, demands, k = 2 } = options;
  if (demands) {
    const most = (rows) => Math.max(0, ...rows.map((row) => row.k));
    const level = (v) => most(demands.filter((row) => site(row.vertex) === v));
    const between = (u, v) => most(demands.filter((row) => isSame(endsOf(row), [u, v], options.directed)));
    const need = (u, v) => Math.max(between(u, v), Math.min(level(u), level(v))) - Number(isAfterGroup);
    return { need, perSite: Infinity };
  }
  const paths = edge ?? arc ?? vertex;
  if (paths) {
    const need = () => (isAfterGroup ? Math.max(1, paths - 1) : paths);
    return { need, perSite: vertex ? 1 : Infinity, countsPairs: Boolean(vertex) };
  }
  return isAfterGroup
    ? { need: () => k, perSite: Infinity }
    : { need: () => 2 * k, perSite: k, countsPairs: k === 1 };
}

/**
 * Tries every set of failures, after `group` if one is given. If one parts two sites that must survive it, the result
 * tells the pairs on which a further link would help.
 */
export function findFailureAfter(model, plan, group?) {
  const { network, sites, directed, media, sources, links, pairs } = model;
  const { need, perSite, countsPairs } = requirementOf(model, group !== undefined);
  const isDown = sites.map((v) => group?.sites.includes(v) ?? false);
  const units = sites.map(() => sites.map(() => 0));
  const lay = (u, v, amount, isTwoWay) => {
    units[u][v] = countsPairs ? 1 : units[u][v] + amount;
    if (isTwoWay) lay(v, u, amount, false);
  };
  for (const [link, { ends, units }] of links.entries())
    if (!group?.has(...ends, link)) lay(ends[0], ends[1], units, !directed || !network.directed);
  for (const [u, v] of plan) if (!group?.has(u, v)) lay(u, v, 1, !directed);

  const terminals = model.terminals.filter((v) => !isDown[v] && !sources?.includes(v));
  const needs = sites.map((u) => sites.map((v) => u !== v && need(u, v)));
  const most = sources ? need() : Math.max(0, ...terminals.flatMap((u) => terminals.map((v) => needs[u][v])));
  const isCut = sites.map(() => sites.map(() => false));
  const parts = [
    ...sites
      .map((v) => ({ size: media.includes(v) ? 1 : perSite, fail: (is) => (isDown[v] = is) }))
      .filter((_, v) => !isDown[v]),
    ...pairs
      .filter(([u, v]) => units[u][v] > 0)
      .map(([u, v]) => ({
        size: units[u][v],
        fail: (is) => (isCut[u][v] = isCut[directed ? u : v][directed ? v : u] = is),
      })),
  ];
  const search = (first, failed) => {
    const stands = (v) => !isDown[v];
    for (const reached of sources ? [sources.filter(stands)] : terminals.filter(stands).map((v) => [v])) {
      for (const u of reached)
        for (const v of sites)
          if (units[u][v] > 0 && !isCut[u][v] && !isDown[v] && !reached.includes(v)) reached.push(v);
      const isBeyond = (v) => !isDown[v] && !reached.includes(v);
      if (!terminals.some((to) => isBeyond(to) && (sources ? most : needs[reached[0]][to]) > failed))
        continue;
      const leaves = (u, v) => reached.includes(u) && isBeyond(v);
      return pairs.filter(
        ([u, v]) =>
          (leaves(u, v) || (!directed && leaves(v, u))) && !group?.has(u, v) && !(countsPairs && units[u][v]),
      );
    }
    for (let part = first; part < parts.length; part++) {
      const { size, fail } = parts[part];
      if (failed + size >= most) continue;
      fail(true);
      const helpful = search(part + 1, failed + size);
      fail(false);
      if (helpful) return helpful;
    }
    return undefined;
  };
  return search(0, 0);
}

export const isTooSmall = ({ sites, options }) => !options.sources && sites.length <= options.vertex;

export function findFailure(model, plan) {
  if (isTooSmall(model)) return [];
  return [undefined, ...model.groups].reduce(
    (found, group) => found ?? findFailureAfter(model, plan, group),
    undefined,
  );
}

export function measureDistance({ network: { nodes } }, [u, v]) {
  const [a, b] = [nodes[u], nodes[v]];
  if (a.lon === undefined) return Math.hypot(a.x - b.x, a.y - b.y) || 0;
  const [p, q] = [a, b].map(({ lon, lat }) => {
    const [east, north] = [lon, lat].map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
  });
  return 2 * 6371.0088 * Math.asin(Math.hypot(...p.map((value, axis) => value - q[axis])) / 2);
}

/** More links than any case needs on one pair. */
const PLENTY = 9;

/** The cost of each link that the pair may take, cheapest first. */
function listPrices(model, pair) {
  const { network, options, endsOf, select, directed, media, links } = model;
  const {
    candidates,
    ban = [],
    ends,
    apart,
    maxLength = Infinity,
    simple,
    linkCost = 0,
    kmCost = 1,
  } = options;
  const isOnPair = (row) => isSame(endsOf(row), pair, directed);
  const [first, second] = pair.map((v) => network.nodes[v][apart]);
  const [own, other] = pair.map((v) => network.nodes[v][options.same]?.split(';').map(Number) ?? []);
  const length = measureDistance(model, pair);
  const isBarred =
    pair.some((v) => media.includes(v) || (ends && !select(ends).includes(v))) ||
    (first !== undefined && first === second) ||
    (options.same && !own.some((value) => other.includes(value))) ||
    length > maxLength ||
    ban.some(isOnPair) ||
    (simple && links.some((link) => isSame(link.ends, pair, directed && network.directed)));
  if (isBarred) return [];
  const rows = new Map((candidates?.filter(isOnPair) ?? [{}]).map((row) => [`${row.cost} ${row.max}`, row]));
  return [...rows.values()]
    .flatMap(({ cost = kmCost * length, max = PLENTY }) => Array(max).fill(linkCost + cost))
    .sort((a, b) => a - b)
    .slice(0, simple ? 1 : PLENTY);
}

/** `cost` is NaN for a plan with a link that it may not have. */
export function buildTerms(model) {
  const { options, sites, endsOf, directed, pairs } = model;
  const { build = [], maxNew = Infinity } = options;
  const prices = pairs.map((pair) => listPrices(model, pair));
  const count = (plan, pair) => plan.filter((link) => isSame(link, pair, directed)).length;
  const built = build.flatMap((row) => Array(row.count ?? 1).fill(endsOf(row)));
  const cost = (plan) => {
    if (sites.some((v) => plan.filter((link) => link.includes(v)).length > maxNew)) return NaN;
    const left = prices.map((each) => [...each]);
    return plan.reduce(
      (sum, link) => sum + left[pairs.findIndex((pair) => isSame(link, pair, directed))].shift(),
      0,
    );
  };
  const allows = (plan) => cost(plan) >= 0 && built.every((pair) => count(plan, pair) >= count(built, pair));
  const everything = pairs.flatMap((pair, at) => prices[at].map(() => pair));
  return { built, cost, allows, everything, count };
}

/**
 * Some plan that meets the requirement and the restrictions, and `isSmall(links, cost)`. Each step adds one of the
 * links that help against a failure; those that it has tried are then barred.
 */
export function findPlan(model, isSmall = () => true) {
  const { built, cost, everything } = buildTerms(model);
  const extend = (plan, barred) => {
    const price = cost(plan);
    if (Number.isNaN(price) || !isSmall(plan.length, price)) return undefined;
    const open = findFailure(model, plan)?.filter((pair) => !barred.includes(pair));
    if (!open) return plan;
    return open.reduce(
      (found, pair, at) => found ?? extend([...plan, pair], [...barred, ...open.slice(0, at)]),
      undefined,
    );
  };
  return findFailure(model, everything) ? undefined : extend(built, []);
}

/** A result's `added` as a plan, and the reverse. */
export const toPlan = (model, added) => added.flatMap((link) => Array(link.count).fill(model.endsOf(link)));

export function toAdded({ network: { nodes }, directed }, plan) {
  return plan.flatMap((pair, at) => {
    const copies = (links) => links.filter((link) => isSame(link, pair, directed)).length;
    if (copies(plan.slice(0, at)) > 0) return [];
    return { source: nodes[pair[0]].id, target: nodes[pair[1]].id, count: copies(plan) };
  });
}
