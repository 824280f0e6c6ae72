/** Grounds so small that every set of stretches and taps can be tried, in a model that shares nothing with the product. */
import { Random } from '../../src/model/random.js';
import { lengthOf, networkOf, type Position } from './towns.js';

interface Stretch {
  ends: number[];
  line: Position[];
  length: number;
  factor: number;
}

interface Link {
  u: number;
  v: number;
  nodes: number[];
  stretches: number[];
}

/** What goes down at once. A `part` is one step of one old link. */
export interface Blow {
  weight: number;
  stretches?: number[];
  node?: number;
  /** With the new links at its crossing, or else `alone`. */
  site?: number;
  alone?: number;
  part?: [link: number, step: number];
}

export interface Choice {
  dug: number[];
  /** Indices into the village's `joins`. */
  joined: number[];
  cost: number;
}

/** How often each link fails, and for how many hours. */
const figuresOf = (link: number) => ({ often: [2, 0.5, 1][link], mend: [3, 8, 1][link] });

/** Six crossings in two rows, with bridges that cross without a junction, a pavement and a dead end. */
export function villageOf(
  seed: number,
  { tap = 0, ends = undefined as number[] | undefined, bare = false } = {},
) {
  const random = new Random(seed);
  const nodes: Position[] = [0, 1, 2, 3, 4, 5].map((v) => [
    300 * (v % 3) + random.below(40),
    300 * Math.floor(v / 3),
  ]);
  const stretches: Stretch[] = [];
  const corridors: number[][] = [];
  const way = (u: number, v: number, ...bends: Position[]) => {
    const line = [nodes[u], ...bends, nodes[v]];
    return (
      stretches.push({
        ends: [u, v],
        line,
        length: lengthOf(line),
        factor: random.below(6) === 0 ? 0.5 : 1,
      }) - 1
    );
  };
  for (const [u, v] of [
    [0, 1],
    [1, 2],
    [3, 4],
    [4, 5],
    [0, 3],
    [2, 5],
  ])
    way(u, v);
  if (random.below(4)) way(1, 4);
  if (random.below(2)) way(0, 4);
  if (random.below(2)) way(1, 3);
  if (random.below(2)) corridors.push([1, way(1, 2, [nodes[1][0] + 4, -4], [nodes[2][0] - 4, -4])]);
  if (random.below(2)) way(5, nodes.push([900, 330]) - 1);

  const homes = [...random.permutation(nodes.length)].slice(0, 3 + random.below(2));
  // A site off the ways stands beyond a corner, which is then the nearest point.
  const leadIns = homes.map((node): number => (node === 3 && random.below(2) ? 30 : 0));
  const positions = homes.map((node, site) =>
    leadIns[site] ? [nodes[node][0] - 18, nodes[node][1] + 24] : nodes[node],
  );
  const links: Link[] = [];
  for (let u = 1; u < homes.length && !bare; u++) {
    if (random.below(8) === 0) continue;
    const v = random.below(u);
    const walks = [{ nodes: [homes[u]], stretches: [] as number[] }];
    for (const walk of walks)
      stretches.forEach(({ ends: [a, b] }, stretch) => {
        const at = walk.nodes[walk.nodes.length - 1];
        if ((a === at || b === at) && !walk.nodes.includes(a + b - at) && walk.stretches.length < 4)
          walks.push({ nodes: [...walk.nodes, a + b - at], stretches: [...walk.stretches, stretch] });
      });
    const arrived = walks.filter((walk) => walk.nodes.at(-1) === homes[v]);
    links.push({ u, v, ...arrived[random.below(Math.min(2, arrived.length))] });
  }
  const routeOf = (link: Link): Position[] =>
    [
      positions[link.u],
      ...link.stretches.flatMap((stretch, step) =>
        stretches[stretch].ends[0] === link.nodes[step]
          ? stretches[stretch].line
          : stretches[stretch].line.toReversed(),
      ),
      positions[link.v],
    ].filter((each, at, all) => each !== all[at - 1]);

  if (leadIns.includes(30) && random.below(2)) {
    homes.push(3);
    leadIns.push(0);
    positions.push(nodes[3]);
  }

  // The points of the model: the sites, each old link at each crossing that it passes, and the new links at each crossing.
  const nodeOf = [...homes];
  const pointsOf = links.map((link) =>
    link.nodes.map((node, step) =>
      step === 0 ? link.u : step === link.stretches.length ? link.v : nodeOf.push(node) - 1,
    ),
  );
  const joins = nodeOf.flatMap((_, point) => {
    if (ends && !ends.includes(point)) return [];
    if (point >= homes.length) return ends ? [] : { point, cost: tap };
    return { point, cost: links.some(({ u, v }) => u === point || v === point) ? 0 : leadIns[point] };
  });

  /** For each site, a number that those share which are still joined; −1 if it is down. */
  const piecesAfter = ({ dug, joined }: Choice, blows: Blow[]): number[] => {
    const parent = Array.from({ length: nodeOf.length + nodes.length }, (_, point) => point);
    const find = (point: number): number => (parent[point] === point ? point : find(parent[point]));
    const isUp = (point: number) =>
      !blows.some(({ node, site, alone }) =>
        point < nodeOf.length
          ? node === nodeOf[point] || (site ?? alone) === point
          : (node ?? homes[site ?? -1]) === point - nodeOf.length,
      );
    const join = (a: number, b: number) => isUp(a) && isUp(b) && (parent[find(a)] = find(b));
    links.forEach((link, at) =>
      link.stretches.forEach((stretch, step) => {
        const isCut = blows.some(({ part, stretches: hit }) =>
          part ? part.join() === [at, step].join() : hit?.includes(stretch),
        );
        if (!isCut) join(pointsOf[at][step], pointsOf[at][step + 1]);
      }),
    );
    for (const stretch of dug)
      if (!blows.some((blow) => blow.stretches?.includes(stretch)))
        join(nodeOf.length + stretches[stretch].ends[0], nodeOf.length + stretches[stretch].ends[1]);
    for (const at of joined) join(joins[at].point, nodeOf.length + nodeOf[joins[at].point]);
    return homes.map((_, site) => (isUp(site) ? find(site) : -1));
  };

  const paid = [...joins.keys()].filter((at) => joins[at].cost > 0);
  const choices: Choice[] = Array.from({ length: 2 ** (stretches.length + paid.length) }, (_, mask) => {
    const dug = [...stretches.keys()].filter((stretch) => (mask >> stretch) & 1);
    const joined = [...joins.keys()].filter(
      (at) => !paid.includes(at) || (mask >> (stretches.length + paid.indexOf(at))) & 1,
    );
    const cost = dug.reduce(
      (sum, stretch) => sum + stretches[stretch].factor * stretches[stretch].length,
      joined.reduce((sum, at) => sum + joins[at].cost, 0),
    );
    return { dug, joined, cost };
  }).sort((a, b) => a.cost - b.cost);

  return {
    random,
    nodes,
    stretches,
    corridors,
    homes,
    links,
    choices,
    piecesAfter,
    options: {
      along: stretches.map(({ line, factor }) => ({ line, kind: factor === 1 ? 'street' : 'track' })),
      ...(stretches.some(({ factor }) => factor !== 1) && { alongCost: ['kind=track:0.5'] }),
      ...(tap > 0 && { tap }),
      ...(ends && { ends }),
      repeats: 'parallel' as const,
    },
    network: (draw = (route: Position[]): Position[] | undefined => route) =>
      networkOf(
        Object.fromEntries(positions.entries()),
        links.map((link, at) => [
          `${link.u}`,
          `${link.v}`,
          draw(routeOf(link)),
          { id: `p${at}`, ...figuresOf(at) },
        ]),
      ),
  };
}

export type Village = ReturnType<typeof villageOf>;

/** The cheapest choice that keeps each pair joined through all blows below its need, as far as the dearest does. With `sources`, the first of a pair must keep one of those. */
export function cheapestIn(
  village: Village,
  need: (u: number, v: number) => number,
  nodeWeight: number,
  hasCorridors: boolean,
  sources?: number[],
) {
  const { stretches, corridors, nodes, homes, choices, piecesAfter } = village;
  const pairs = [...homes.keys()]
    .flatMap((u) => [...homes.keys()].map((v) => [u, v]))
    .filter(([u, v]) => u !== v);
  const most = Math.max(...pairs.map(([u, v]) => need(u, v)));
  const single: Blow[] = [
    ...[...stretches.map((_, stretch) => [stretch]), ...(hasCorridors ? corridors : [])].map((hit) => ({
      weight: 1,
      stretches: hit,
    })),
    ...nodes.map((_, node) => ({ weight: nodeWeight, node })),
    ...homes.flatMap((home, alone) =>
      homes.indexOf(home) < homes.lastIndexOf(home) ? { weight: nodeWeight, alone } : [],
    ),
  ];
  const sets = [{ blows: [] as Blow[], weight: 0, next: 0 }];
  for (const { blows, weight, next } of sets)
    single.forEach(
      (blow, at) =>
        at >= next &&
        weight + blow.weight < most &&
        sets.push({ blows: [...blows, blow], weight: weight + blow.weight, next: at + 1 }),
    );
  const isJoined = (piece: number[], [u, v]: number[]) =>
    (sources ?? [v]).some((end) => piece[u] === piece[end]);
  let isPartial = false;
  const tests = sets.map(({ blows, weight }) => {
    const piece = piecesAfter(choices[choices.length - 1], blows);
    const asked = pairs.filter(
      ([u, v]) => weight < need(u, v) && piece[u] >= 0 && (sources || piece[v] >= 0),
    );
    isPartial ||= asked.some((pair) => !isJoined(piece, pair));
    return { blows, kept: asked.filter((pair) => isJoined(piece, pair)) };
  });
  const passes = (choice: Choice) =>
    tests.every(({ blows, kept }) => {
      const piece = piecesAfter(choice, blows);
      return kept.every((pair) => isJoined(piece, pair));
    });
  return { cost: choices.find(passes)!.cost, isPartial };
}

export interface Supply {
  fail?: string;
  sources?: number[];
  valves?: { link: string; node: number }[];
  rate?: 'often';
  repair?: 'mend' | number;
  switching?: number;
}

/** The exposure that each choice leaves, where links, sites and what lies together fail. */
export function exposureIn(
  { stretches, nodes, homes, links, piecesAfter }: Village,
  { fail, sources, valves, rate: rated, repair, switching = 0 }: Supply,
) {
  const sitesFail = !fail && !valves;
  const shutBy = (broken: number[]) => {
    const [pipes, sites] = [new Set(broken), new Set<number>()];
    const isOpen = (link: number, v: number) =>
      [links[link].u, links[link].v].includes(v) &&
      !valves?.some((valve) => valve.link === `p${link}` && valve.node === v);
    for (const pipe of pipes)
      for (const v of homes.keys())
        if (isOpen(pipe, v))
          for (const link of (sites.add(v), links.keys())) if (isOpen(link, v)) pipes.add(link);
    return { pipes: [...pipes], sites: [...sites] };
  };
  const events: { rate: number; blow: Blow; broken: number[] }[] = links.flatMap((link, at) => {
    const length = link.stretches.reduce((sum, stretch) => sum + stretches[stretch].length, 0);
    const rate = rated ? figuresOf(at).often : valves ? 1 / shutBy([at]).pipes.length : 1;
    return link.stretches.map((stretch, step) => ({
      rate: (rate * stretches[stretch].length) / length,
      blow: { weight: 1, part: [at, step], stretches: [stretch] } as Blow,
      broken: [at],
    }));
  });
  const together = new Map<string, { blow: Blow; broken: number[] }[]>();
  const share = (blow: Blow, sites: number[], has: (link: Link) => boolean) => {
    const broken = [...links.keys()].filter((link) => has(links[link]));
    const further = broken.filter((link) => !sites.includes(links[link].u) && !sites.includes(links[link].v));
    if (sites.length + further.length > 1)
      together.set(`${sites} ${broken}`, [...(together.get(`${sites} ${broken}`) ?? []), { blow, broken }]);
  };
  for (const stretch of stretches.keys())
    share({ weight: 1, stretches: [stretch] }, [], (link) => link.stretches.includes(stretch));
  for (const node of sitesFail ? nodes.keys() : [])
    share(
      { weight: 1, node },
      [...homes.keys()].filter((site) => homes[site] === node),
      (link) => link.nodes.includes(node),
    );
  for (const spots of together.values())
    for (const spot of spots) events.push({ rate: 1 / spots.length, ...spot });
  for (const site of sitesFail ? homes.keys() : [])
    events.push({ rate: 1, blow: { weight: 1, site }, broken: [] });

  const nothing = { dug: [], joined: [], cost: 0 };
  const component = piecesAfter(nothing, []);
  const served = [...homes.keys()].filter(
    (site) =>
      !sources ||
      (!sources.includes(site) && sources.some((source) => component[source] === component[site])),
  );
  const lost = events.map(({ rate, blow, broken }) => {
    const { pipes, sites } = valves ? shutBy(broken) : { pipes: [], sites: [] };
    const blows: Blow[] = [
      blow,
      ...sites.map((alone) => ({ weight: 1, alone })),
      ...pipes.flatMap((link) =>
        links[link].stretches.map((_, step): Blow => ({ weight: 1, part: [link, step] })),
      ),
    ];
    const before = piecesAfter(nothing, blows);
    const size = (site: number) => before.filter((each) => each === before[site]).length;
    const mainOf = (site: number) =>
      [...homes.keys()]
        .filter((other) => component[other] === component[site] && before[other] >= 0)
        .sort((a, b) => size(b) - size(a))[0];
    const countOut = (piece: number[]) =>
      served.filter(
        (site) =>
          sites.includes(site) ||
          (piece[site] >= 0 && (sources ?? [mainOf(site)]).every((main) => piece[site] !== piece[main])),
      ).length;
    const hours = repair === 'mend' ? Math.max(...broken.map((link) => figuresOf(link).mend)) : (repair ?? 1);
    const delay = Math.min(hours, switching);
    return (choice: Choice) =>
      rate * (delay * countOut(before) + (hours - delay) * countOut(piecesAfter(choice, blows)));
  });
  return (choice: Choice) => lost.reduce((sum, measure) => sum + measure(choice), 0);
}
