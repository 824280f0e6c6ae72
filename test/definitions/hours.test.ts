// Hours, ties and valves against docs/exposure.md: by enumeration with the options mixed, and by simulation.
import { expect, it } from 'vitest';
import { audit, improve, verify } from '../../src/index.js';
import { Random } from '../../src/model/random.js';
import { cutOffByDefinition } from '../support/exposure.js';
import { forEachCase } from './cases.js';
import { buildModel as buildPlainModel, buildTerms } from './model.js';

const YEAR = 8760;
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const expectClose = (actual, expected) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-9 * expected + 1e-13);

function drawCase({ chance, list, some, between, pick }) {
  const ids = list(4, 7, (v) => `s${v}`);
  const figures = () => ({ often: between(0, 4) / 4, mend: between(1, 9) });
  const nodes = ids.map((id) => ({
    id,
    load: between(0, 5),
    lon: between(0, 99) / 100,
    lat: between(0, 99) / 100,
    ...figures(),
  }));
  // The last site may be apart.
  const served = ids.slice(0, chance(0.2) ? -1 : undefined);
  const pairs = [
    ...served.slice(1).map((id, v) => [ids[between(0, v)], id]),
    ...list(1, 3, () => some(served, 2)),
  ];
  const links = pairs.map(([source, target], at) => ({ source, target, id: `p${at}`, ...figures() }));
  const options: Record<string, unknown> = {
    repeats: 'parallel',
    weight: 'load',
    rate: 'often',
    repair: pick([3, 'mend']),
  };
  if (chance(0.4)) options.cutsPerKm = 0.01;
  if (options.cutsPerKm) for (const item of some([...nodes, ...links.slice(1)], 3, 9)) delete item.often;
  if (chance(0.7)) options.sources = some(served, 1, 2);
  if (options.sources && chance(0.7))
    options.ties = some(links.slice(served.length - 1), 1, 3).map(({ id }) => id);
  if (options.sources && chance(0.7)) options.switching = pick([0.5, 4]);
  if (chance(0.4))
    options.valves = some(links, 1, 9).flatMap(({ id, source, target }) =>
      some([source, target], 1, 2).map((node) => ({ link: id, node })),
    );
  if (chance(0.4))
    options.risks = [{ site: pick(ids) }, pick(links)].map(({ site, source, target }) => ({
      group: 'flood',
      rate: 0.5,
      ...(site ? { site } : { source, target }),
    }));
  if (chance(0.2)) options.protect = some(ids, 2, 5);
  if (chance(0.2)) options.ends = some(ids, 2, 5);
  if (chance(0.2)) options.ban = some(links, 1, 3).map(({ source, target }) => ({ source, target }));
  if (chance(0.2)) options.same = 'zone';
  for (const node of nodes) node.zone = pick(['1', '2', '1;2']);
  if (chance(0.2)) options.maxLength = 60;
  return { network: { nodes, links }, options };
}

function buildModel({ nodes, links }, options) {
  const { valves, risks, ties = [], switching = 0 } = options;
  const at = (id) => nodes.findIndex((node) => node.id === id);
  const ends = links.map(({ source, target }) => [at(source), at(target)]);
  const graph = { vertices: nodes.length, source: ends.map(([u]) => u), target: ends.map(([, v]) => v) };
  const sources = options.sources?.map(at);
  const counts = nodes.map(
    ({ id }, v) => (options.protect?.includes(id) ?? true) && !(valves && sources?.includes(v)),
  );
  const weight = nodes.map(({ load }, v) => (counts[v] ? load : 0));
  const isTie = (link) => ties.includes(links[link].id);
  const hoursOf = ({ mend }) => (options.repair === 'mend' ? mend : options.repair);
  const toPoint = ({ lon, lat }, [a, b] = [lon, lat].map((x) => (x * Math.PI) / 180)) => [
    Math.cos(a) * Math.cos(b),
    Math.sin(a) * Math.cos(b),
    Math.sin(b),
  ];
  const km = ([p, q]) =>
    2 * 6371.0088 * Math.asin(Math.hypot(...toPoint(nodes[p]).map((x, i) => x - toPoint(nodes[q])[i])) / 2);
  const failures = links.map((link, index) => ({
    rate: link.often ?? options.cutsPerKm * km(ends[index]),
    hours: hoursOf(link),
    own: [],
    cut: [index],
  }));
  if (!valves)
    nodes.forEach((node, v) =>
      failures.push({ rate: node.often ?? 0, hours: hoursOf(node), own: [v], cut: [] }),
    );
  const flooded = risks && [at(risks[1].source), at(risks[1].target)];
  const isFlooded = (pair) => pair.every((v) => flooded.includes(v));
  if (risks) {
    const cut = [...links.keys()].filter((link) => isFlooded(ends[link]));
    const hours = Math.max(hoursOf(nodes[at(risks[0].site)]), ...cut.map((link) => hoursOf(links[link])));
    failures.push({ rate: 0.5, hours, own: [at(risks[0].site)], cut, takesNew: isFlooded });
  }
  const isShut = (link, v) =>
    isTie(link) || valves.some((valve) => valve.link === links[link].id && at(valve.node) === v);
  for (const failure of failures) {
    const [down, cut] = [new Set(failure.own), new Set(failure.cut)];
    for (let round = 0; valves && round < links.length; round++)
      ends.forEach((pair, link) =>
        pair.forEach(
          (v) => !isShut(link, v) && (down.has(v) || cut.has(link)) && down.add(v) && cut.add(link),
        ),
      );
    Object.assign(failure, { down: [...down], cut: [...cut] });
  }
  const isFed = (v) => !sources || sources.includes(v) || ends.flat().includes(v);
  /** The sites that are out while these failures last. */
  const listOut = (some, areTiesOpen = false, plan = []) => {
    const has = (u, v, link) =>
      link === undefined
        ? some.some(({ takesNew }) => takesNew?.([u, v]))
        : (areTiesOpen && isTie(link)) || some.some(({ cut }) => cut.includes(link));
    const inside = some.flatMap(({ down, own }) => down.filter((v) => !own.includes(v) && isFed(v)));
    return [
      ...new Set([
        ...inside,
        ...cutOffByDefinition(
          graph,
          { weight, sources },
          { sites: some.flatMap(({ down }) => down), has },
          plan,
        ),
      ]),
    ];
  };
  const hoursOut = (failure, v, plan = []) =>
    listOut([failure], false, plan).includes(v)
      ? failure.hours
      : listOut([failure], true).includes(v)
        ? Math.min(switching, failure.hours)
        : 0;
  const exposure = (plan) =>
    sum(failures, (failure) =>
      sum([...nodes.keys()], (v) => failure.rate * weight[v] * hoursOut(failure, v, plan)),
    );
  return { at, ends, counts, failures, listOut, hoursOut, exposure };
}

/** A pipe's parts lie in one segment, so one of them may have all its rate. */
function cutAtTaps({ nodes, links }, failures, taps) {
  const parts = links.map((link, at) => ({ ...link, often: failures[at].rate }));
  for (const { id, on, nth = 1 } of taps) {
    const pipe = parts.filter((link) => [link.source, link.target].every((end) => on.includes(end)))[nth - 1];
    if (!pipe) return undefined;
    parts.push({ ...pipe, source: id, often: 0 });
    pipe.target = id;
  }
  return { nodes: [...nodes, ...taps.map(({ id }) => ({ id, load: 0, lon: 0, lat: 0 }))], links: parts };
}

forEachCase(150, drawCase, async (network, options) => {
  const { at, ends, counts, failures, listOut, hoursOut, exposure } = buildModel(network, options);
  const audited = audit(network, options);
  expectClose(audited.exposure, exposure([]));
  expectClose(
    sum([...audited.failures, ...(audited.switching ?? [])], (row) => row.exposure),
    exposure([]),
  );
  const withPairs = options.ties ? undefined : audit(network, { ...options, depth: 2 });
  for (const [v, { id }] of network.nodes.entries()) {
    const figures = ({ availability }) =>
      availability.find(({ site }) => site === id) ?? { outages: 0, hours: 0 };
    const [own, others] = [true, false].map((is) =>
      failures.filter((failure) => (counts[v] && listOut([failure], true).includes(v)) === is),
    );
    const [outages, hours] = [
      sum(own, ({ rate }) => rate),
      sum(own, (failure) => failure.rate * hoursOut(failure, v)),
    ];
    expectClose(figures(audited).outages, outages);
    expectClose(figures(audited).hours, hours);
    if (!withPairs || !counts[v]) continue;
    const pairs = others
      .flatMap((a, first) => others.slice(first + 1).map((b) => [a, b]))
      .filter((pair) => listOut(pair).includes(v));
    expectClose(
      figures(withPairs).outages,
      outages + sum(pairs, ([a, b]) => (a.rate * b.rate * (a.hours + b.hours)) / YEAR),
    );
    expectClose(
      figures(withPairs).hours,
      hours + sum(pairs, ([a, b]) => (a.rate * a.hours * b.rate * b.hours) / YEAR),
    );
  }
  for (const { kind, site, ties } of audited.switching ?? []) {
    if (kind !== 'site') continue;
    const failure = failures[ends.length + at(site)];
    const closed = ties.map(({ source, target }) => [at(source), at(target)]);
    expect(listOut([failure], true, closed)).toEqual(listOut([failure]));
  }

  const plan = await improve(network, { ...options, links: 1 });
  const model = buildPlainModel(network, options);
  const pairs = model.pairs.filter((pair) => buildTerms(model).allows([pair]));
  expectClose(plan.exposure.before, exposure([]));
  expectClose(
    plan.exposure.after,
    exposure(plan.added.map(({ source, target }) => [at(source), at(target)])),
  );
  expectClose(plan.exposure.after, Math.min(exposure([]), ...pairs.map((pair) => exposure([pair]))));
  expect(verify(network, JSON.parse(JSON.stringify(plan))).flaws).toEqual([]);
  const single = await improve(network, { ...options, links: 1, budget: 20 });
  const phased = await improve(network, { ...options, links: 1, phases: [0, 20] });
  expectClose(phased.programme.lowerBound, exposure([]) + single.exposure.after);
  expect(verify(network, JSON.parse(JSON.stringify(phased))).flaws).toEqual([]);
  if (options.ends) return;
  const tapped = await improve(network, { ...options, links: 1, tap: 0, phases: options.ties && [9, 90] });
  expectClose(tapped.exposure.before, exposure([]));
  if (!options.ties) expect(tapped.exposure.after).toBeLessThanOrEqual(plan.exposure.after * (1 + 1e-9));
  expect(verify(network, JSON.parse(JSON.stringify(tapped))).flaws).toEqual([]);
  const cut =
    options.valves && !options.ties && !options.risks && cutAtTaps(network, failures, tapped.taps ?? []);
  if (!cut) return;
  const built = buildModel(cut, options);
  expectClose(
    tapped.exposure.after,
    built.exposure(tapped.added.map(({ source, target }) => [built.at(source), built.at(target)])),
  );
});

it('agrees with a simulation of failures, repairs and switching', () => {
  // A ring that runs closed, and from it two spurs with a tie between their ends.
  const links = ['ab', 'bc', 'ca', 'bd', 'de', 'cf', 'ef'].map(([source, target], at) => ({
    source,
    target,
    id: source + target,
    often: 2 + (at % 3),
    mend: 10 + 3 * at,
  }));
  const network = { nodes: [...'abcdef'].map((id) => ({ id, load: 1, often: 0 })), links };
  const options = { sources: ['a'], ties: ['ef'], rate: 'often', repair: 'mend', switching: 0.25 };
  const { failures, listOut } = buildModel(network, options);
  const [random, years] = [new Random(7), 30_000];
  const changes = failures.slice(0, links.length).flatMap(({ rate, hours }, link) => {
    const own = [];
    for (
      let time = 0;
      (time -= (YEAR / rate) * Math.log(1 - random.fraction())) < years * YEAR;
      time += hours
    )
      own.push([time, 1 << link], [time + options.switching, 1 << (link + 8)], [time + hours, 257 << link]);
    return own;
  });
  // The low byte has the links that are down, and the high one those that have been switched round.
  const known = new Map();
  const listState = (state) => {
    const among = (bits) => failures.filter((_, link) => link < 8 && bits & (1 << link));
    const switched = listOut(among(state >> 8), true);
    return new Set([
      ...listOut(among(state)),
      ...listOut(among(state), true).filter((v) => !switched.includes(v)),
    ]);
  };
  const seen = network.nodes.map(() => ({ outages: 0, hours: 0 }));
  let [state, last, out] = [0, 0, new Set<number>()];
  for (const [time, bits] of changes.sort((a, b) => a[0] - b[0])) {
    for (const v of out) seen[v].hours += (time - last) / years;
    state ^= bits;
    const now = known.get(state) ?? known.set(state, listState(state)).get(state);
    for (const v of now) if (!out.has(v)) seen[v].outages += 1 / years;
    [last, out] = [time, now];
  }
  const { availability } = audit(network, { ...options, depth: 2 });
  expect(availability.map(({ site }) => site).sort()).toEqual([...'bcdef']);
  for (const { site, ...figures } of availability)
    for (const key of ['outages', 'hours'])
      expect(Math.abs(seen['abcdef'.indexOf(site)][key] / figures[key] - 1)).toBeLessThan(0.08);
});
