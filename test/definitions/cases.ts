// Seeded tiny networks, with options mixed at random and numbers from 1e-6 to 1e12.
import { createHash } from 'node:crypto';
import { it, onTestFailed } from 'vitest';
import { buildModel } from './model.js';

/** `CASES=30` runs thirty times as many. */
export const MULTIPLE = Number(process.env.CASES ?? 1);

/** A test for each seed. One that fails prints its input. */
export function forEachCase(count, drawCase, test) {
  it.each(Array.from({ length: count * MULTIPLE }, (_, seed) => seed))('case %i', async (seed) => {
    const dice = createDice(seed);
    const { network, options } = drawCase(dice);
    onTestFailed(() => console.log(JSON.stringify({ seed, network, options })));
    await test(network, options, dice);
  });
}

export function createDice(seed) {
  let rolls = 0;
  const fraction = () => createHash('sha1').update(`${seed} ${rolls++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  const chance = (odds) => fraction() < odds;
  const pick = (choices) => choices[between(0, choices.length - 1)];
  const list = (least, most, draw) => Array.from({ length: between(least, most) }, (_, at) => draw(at));
  const some = (choices, least, most = least) => {
    const left = [...choices];
    return list(least, Math.min(most, left.length), () => left.splice(between(0, left.length - 1), 1)[0]);
  };
  /** A source of numbers with one digit: all of one magnitude, or up to `span` powers of ten apart. */
  const magnitudes = (span = 17) => {
    const width = pick([0, 0, 3, span]);
    const lowest = width === 0 && chance(0.5) ? 0 : between(-6, 11 - width);
    return () => Number(`${between(1, 10)}e${lowest + between(0, width)}`);
  };
  return { fraction, between, chance, pick, list, some, magnitudes };
}

export const REQUIREMENTS = {
  k: ({ pick }) => ({ k: pick([1, 1, 2]) }),
  edge: ({ between }) => ({ edge: between(1, 4) }),
  vertex: ({ between }) => ({ vertex: between(1, 3) }),
  'vertex, directed': ({ between }) => ({ vertex: between(1, 2), directed: true }),
  arc: ({ between }) => ({ arc: between(1, 2) }),
  demands: ({ between, chance, list, some, pick }, ids) => {
    const byVertex = pick([0, 0.5, 1]);
    const drawRow = () => {
      const [source, target] = some(ids, 2);
      return { ...(chance(byVertex) ? { vertex: source } : { source, target }), k: between(0, 3) };
    };
    return { demands: list(2, 6, drawRow) };
  },
  'demands, directed': (dice, ids) => ({
    demands: REQUIREMENTS.demands(dice, ids).demands.slice(0, 3),
    directed: true,
  }),
};

export function drawRequirementCase(dice, drawRequirement) {
  const ids = dice.list(3, 5, (v) => `s${v}`);
  const requirement = drawRequirement(dice, ids);
  const { k, edge, vertex, arc, directed } = requirement;
  const degree = 2 * k || edge || vertex || arc || 2;
  const isDigraph = Boolean(arc ?? directed) && dice.chance(0.8);
  const links = Math.ceil((degree * ids.length) / (isDigraph ? 1 : 2));
  const { network, options, hasCosts } = drawCase(dice, ids, [Math.floor(0.6 * links), 2 * links], isDigraph);
  if (hasCosts && dice.chance(0.5)) options.minimize = 'cost';
  if (options.build && dice.chance(0.3)) options.build[0].count = 2;
  return { network, options: { ...requirement, ...options } };
}

/** The same with sources, which are no media and leave a site to protect. */
export function drawSupplyCase(dice, drawRequirement) {
  const { network, options } = drawRequirementCase(dice, drawRequirement);
  const { terminals, media, sites } = buildModel(network, options);
  const load = dice.pick(terminals);
  const others = sites.filter((v) => v !== load && !media.includes(v)).map((v) => network.nodes[v].id);
  const least = Math.min(others.length, dice.chance(0.9) ? (options.vertex ?? (options.k ? 2 : 1)) : 1);
  options.sources = drawSelector(dice, network, 'feed', dice.some(others, least, 3));
  if (!options.without && !options.risk) network.links.splice(dice.between(1, network.links.length));
  return { network, options };
}

export function drawExposureCase(dice) {
  const { chance, some, list, between, magnitudes } = dice;
  const ids = list(3, 6, (v) => `s${v}`);
  const { network, options, hasCosts, price } = drawCase(dice, ids, [ids.length - 2, ids.length + 1], false);
  if (chance(0.5)) {
    // Weights that lie further apart are rounded.
    const weight = magnitudes(12);
    for (const node of network.nodes) node.load = chance(0.15) ? 0 : weight();
    options.weight = 'load';
  }
  if (chance(0.5)) {
    const rate = magnitudes();
    for (const item of some([...network.nodes, ...network.links], 1, 20))
      item.often = chance(0.15) ? 0 : rate();
    if (options.risks && chance(0.5)) options.risks[0].rate = rate();
    options.rate = 'often';
  }
  if (chance(0.3)) options.sources = drawSelector(dice, network, 'feed', some(ids, 1, 2));
  if (chance(0.3)) options.fail = some(['links', 'sites', ...(options.risks ? ['risks'] : [])], 1, 2);
  if (hasCosts && chance(0.6)) options.budget = price() + (chance(0.5) ? price() : 0);
  if (chance(0.4)) options.links = between(0, 3);
  return { network, options };
}

/** The network, and the options that every command takes. `price` draws about what a link costs. */
function drawCase(dice, ids, [fewest, most], directed) {
  const { chance, pick, list, some, between, magnitudes, fraction } = dice;
  const drawPair = () => {
    const [source, target] = some(ids, 2);
    return { source, target };
  };
  const coordinate = magnitudes();
  const plane = pick(['none', 'planar', 'planar', 'planar', 'globe']);
  const drawPlace = {
    none: () => ({}),
    planar: () => ({ x: coordinate(), y: coordinate() }),
    globe: () => ({ lon: between(-179, 179), lat: between(-80, 80) + 0.5 }),
  }[plane];
  const nodes = ids.map((id) => ({ id, ...drawPlace() }));
  const links = list(fewest, most, drawPair);
  const network = { directed, nodes, links };
  const options = { repeats: 'parallel' };
  const steering = pick([0, 0.15, 0.3]);

  if (chance(0.2)) {
    const unit = chance(0.5) ? magnitudes()() : undefined;
    for (const link of links)
      link.gbps = unit ? unit * pick([0.5, 1, 1, 1.5, 2, 3]) : pick([0, 1, 1, 2, 3, 1e12]);
    Object.assign(options, { capacity: 'gbps', unit });
  }
  if (chance(0.15)) {
    for (const link of some(links, 1, 2)) link.status = 'Planned';
    options.without = 'status=planned,dropped';
  }
  const media = chance(0.25) ? some(ids, 1, ids.length - 2) : [];
  if (media.length > 0) options.shared = drawSelector(dice, network, 'lan', media);
  if (chance(0.35))
    options.protect = drawSelector(dice, network, 'core', some(ids, media.length + 1, ids.length));

  const amount = magnitudes();
  const isPriced = chance(0.6);
  if (chance(0.35)) {
    options.candidates = list(3, 14, () => ({
      ...drawPair(),
      cost: isPriced && (plane === 'none' || chance(0.9)) ? (chance(0.05) ? 0 : amount()) : undefined,
      max: pick([undefined, undefined, 0, 1, 2]),
    }));
  }
  if (chance(0.2)) options.linkCost = amount();
  if (plane !== 'none' && chance(0.2)) options.kmCost = amount();
  const length = () => (plane === 'globe' ? 2e4 * fraction() : coordinate() * (1 + fraction()));
  if (plane !== 'none' && chance(steering)) options.maxLength = length();
  if (chance(steering)) options.simple = true;
  if (chance(steering)) options.maxNew = between(1, 3);
  if (chance(steering)) options.ends = drawSelector(dice, network, 'pop', some(ids, 2, ids.length));
  if (chance(steering)) options.ban = list(1, 3, drawPair);
  if (chance(steering / 2)) options.build = [drawPair()];
  if (chance(steering)) {
    for (const node of some(nodes, 2, ids.length)) node.tier = pick(['leaf', 'spine']);
    options.apart = 'tier';
  }

  if (chance(0.45)) {
    const drawPolygon = () => {
      const [x, y, radius] = [coordinate(), coordinate(), 0.3 * length()];
      const ring = (scale) =>
        [0, 1, 2, 3, 4].map((corner) => {
          const [angle, reach] = [1.25 * corner + 0.3 * fraction(), scale * radius * (0.5 + fraction())];
          return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
        });
      return { polygon: chance(0.3) ? [ring(1), ring(0.2)] : [ring(1)] };
    };
    const members = [
      () => ({ site: pick(ids) }),
      drawPair,
      ...(plane === 'planar' ? [drawPolygon, drawPolygon, drawPolygon] : []),
    ];
    options.risks = list(1, 3, () => ({
      group: pick(['north', 'North', 'quay', 'pass']),
      ...pick(members)(),
    }));
  }
  if (chance(0.25)) {
    const values = [
      'north',
      'Quay',
      'tunnel',
      'north;tunnel',
      'quay, tunnel',
      'pass|NORTH',
      'yes',
      'no',
      'n/a',
    ];
    for (const item of some([...nodes, ...links, ...(options.candidates ?? [])], 1, 4))
      item.duct = pick(values);
    pick(links).duct = 'tunnel';
    options.risk = 'duct';
  }

  if (chance(steering)) {
    for (const node of some(nodes, ids.length - 1, ids.length))
      node.kv = pick(['220', '220.0', '380', '380;220']);
    options.same = 'kv';
  }

  const hasPrices = isPriced && options.candidates !== undefined;
  const hasCosts = plane !== 'none' || hasPrices || options.linkCost !== undefined;
  const price = () =>
    (options.linkCost ?? 0) +
    (hasPrices ? amount() : plane === 'none' ? 0 : (options.kmCost ?? 1) * length());
  return { network, options, hasCosts, price };
}

/** The sites by their ids, or by an attribute that they are given. */
function drawSelector({ pick }, { nodes }, attribute, ids) {
  for (const node of nodes) node[attribute] = ids.includes(node.id) ? 'in' : 'out';
  return pick([ids, `${attribute}=In`, ...(ids.length < nodes.length ? [`${attribute}!=out`] : [])]);
}

/** Plans that differ from this one by a link or two. */
export function drawNeighbours({ pick, some, list }, { pairs }, plan) {
  const less = () => (plan.length === 0 ? [] : some(plan, plan.length - 1));
  return [less(), [...less(), pick(pairs)], [...plan, ...list(1, 2, () => pick(pairs))]];
}
