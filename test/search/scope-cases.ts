// Seeded tiny cases with protected sites, shared media and risk groups, and their cuts by the definitions.
import { prepare } from '../../src/instance/prepare.js';
import { Random } from '../../src/model/random.js';
import { countsPairs } from './enumeration.js';
import { networkOf } from './support.js';

export const REQUIREMENTS = [
  { k: 1 },
  { k: 2 },
  { edge: 1 },
  { edge: 2 },
  { edge: 3 },
  { vertex: 1 },
  { vertex: 2 },
  { vertex: 3 },
  { vertex: 2, directed: true },
  { arc: 1 },
  { arc: 2 },
  { demands: true },
];

export function caseOf(seed, requirement, { protect, shared, risks }) {
  const random = new Random(seed);
  const directed = Boolean(requirement.arc ?? requirement.directed);
  const n = 5 + random.below(requirement.k === 2 || directed ? 1 : 2);
  const all = Array.from({ length: n }, (_, v) => v);
  const pair = () => random.shuffle([...all]).slice(0, 2);
  const links = Array.from({ length: (directed ? 2 : 1) * (3 + random.below(n)) }, () => [...pair(), 1]);
  const order = random.shuffle([...all]);
  const media = shared ? order.slice(0, 1 + random.below(2)) : [];
  const terminals = order.slice(media.length, protect ? media.length + 2 + random.below(2) : n);
  const groups = Array.from({ length: risks ? 1 + random.below(3) : 0 }, (_, index) => {
    const own = links.map(() => random.below(4) === 0);
    const [a, b] = random.below(2) ? pair() : [];
    const has = (u, v, link?) => (u === a && v === b) || (u === b && v === a) || (own[link] ?? false);
    return {
      name: `group ${index}`,
      rate: 1,
      sites: Int32Array.from(random.below(3) === 0 ? [random.below(n)] : []),
      links: Int32Array.from(links.keys()).filter((link) => has(links[link][0], links[link][1], link)),
      has,
    };
  });
  const demands = Array.from({ length: 3 }, pair).map(([source, target]) => ({
    source,
    target,
    k: 1 + random.below(3),
  }));
  const options = requirement.demands ? { demands } : requirement;
  const points = all.map(() => [random.below(100), random.below(100)]);
  return { n, all, links, directed, media, terminals, groups, options, points, protect };
}

export function shortfallsOf({ n, all, links, directed, media, terminals, groups, options }) {
  const { k, edge, arc, vertex, demands } = options;
  const cuts = [];
  for (const group of [undefined, ...groups]) {
    const fails = (u, v, link?) =>
      group && (group.sites.includes(u) || group.sites.includes(v) || group.has(u, v, link));
    const once = countsPairs(options);
    const same = ([a, b], u, v) => (a === u && b === v) || (!directed && a === v && b === u);
    const standing = links
      .filter(([u, v], link) => !fails(u, v, link))
      .filter(([u, v], at, left) => !once || left.findIndex((link) => same(link, u, v)) === at);
    const less = (paths) => (group ? Math.max(1, paths - 1) : paths);
    const perSite = vertex ? 1 : k && !group ? k : Infinity;
    for (let code = 0; code < 3 ** n; code++) {
      const side = all.map((v) => Math.floor(code / 3 ** v) % 3);
      const [inside, outside] = [0, 1].map((place) =>
        terminals.filter((v) => side[v] === place && !group?.sites.includes(v)),
      );
      if (inside.length === 0 || outside.length === 0) continue;
      const isParted = ({ source, target }) =>
        [inside, outside].every((sites) => sites.includes(source) || sites.includes(target));
      const need = demands
        ? Math.max(0, ...demands.filter(isParted).map((row) => row.k)) - (group ? 1 : 0)
        : k
          ? (group ? 1 : 2) * k
          : less(edge ?? arc ?? vertex);
      const wall = all.reduce((sum, v) => sum + (side[v] < 2 ? 0 : media.includes(v) ? 1 : perSite), 0);
      const joins = (u, v) => side[u] + side[v] === 1 && (!directed || side[u] === 0);
      const lack = need - wall - standing.filter(([u, v]) => joins(u, v)).length;
      const crosses = (u, v) =>
        joins(u, v) && !fails(u, v) && !(once && standing.some((link) => same(link, u, v)));
      if (lack > 0) cuts.push({ lack, crosses });
    }
  }
  return cuts;
}

export function studyOf({ n, all, links, points, directed, media, terminals, groups, options, protect }) {
  const marked = (sites) => Uint8Array.from(all, (v) => Number(sites.includes(v)));
  return prepare(
    networkOf(n, links, points, 'planar', directed),
    { repeats: 'parallel', ...options },
    () => ({
      terminals: protect ? marked(terminals) : undefined,
      media: media.length > 0 ? marked(media) : undefined,
      groups,
    }),
  );
}
