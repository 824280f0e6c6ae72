// What a result does not cover stands in the result itself.
import { expect, test } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats.js';
import { audit, augment, check, improve, verify } from '../../src/index.js';
import { Random } from '../../src/model/random.js';

const linked = (pairs) => pairs.split(' ').map(([source, target]) => ({ source, target }));
const placed = (places, pairs) => ({
  graph: { crs: 'planar' },
  nodes: Object.entries(places).map(([id, [x, y]]) => ({ id, x, y })),
  links: linked(pairs),
});
const written = async (network, plan) =>
  readNetwork([...(await writeNetwork(network, plan, 'graphml')).chunks].join(''));

/** A few sites near one line, so that new links often run beside others. */
function nearlyInLine(random) {
  const ids = [...'abcdef'];
  const places = Object.fromEntries(
    ids.map((id) => [id, [10_000 * random.below(9) + 1500 * ids.indexOf(id), 4000 * random.below(2)]]),
  );
  return placed(
    places,
    ids
      .slice(1)
      .map((id, at) => ids[random.below(at + 1)] + id)
      .join(' '),
  );
}

test('a plan has a caveat exactly when its links form a corridor that fails the check', async () => {
  const seen = new Set();
  for (let seed = 1; seed <= 30; seed++) {
    const network = nearlyInLine(new Random(seed));
    const options = { edge: 2, corridor: 100 };
    const plan = await augment(network, options).catch((error) => expect(error.code).toBe('no-plan'));
    if (!plan?.added) continue;
    const { holds } = check(await written(network, plan), options);
    expect(plan.caveats === undefined, `seed ${seed}`).toBe(holds);
    expect(verify(network, plan).caveats).toEqual(plan.caveats);
    seen.add(holds);
  }
  expect(seen.size).toBe(2);
});

test('improve also gives the exposure that an audit of its result finds, where that is more', async () => {
  const seen = new Set();
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed);
    const whole = nearlyInLine(random);
    const network = { ...whole, links: whole.links.filter(() => random.below(4) > 0) };
    const options = { corridor: seed % 2 ? 100 : undefined, fail: seed % 3 ? undefined : 'links' };
    const { exposure, caveats = [], ...plan } = await improve(network, options);
    const found = audit(await written(network, { ...plan, exposure }), options).exposure;
    expect(exposure.audited, `seed ${seed}`).toBe(found > exposure.after ? found : undefined);
    expect(caveats.some((text) => text.includes(`exposure of ${found}, not`))).toBe(found > exposure.after);
    seen.add(found > exposure.after);
  }
  expect(seen.size).toBe(2);
});

test('improve names the load that has no source, and how to connect it', async () => {
  const nodes = Object.entries({ s: 0, a: 1, x: 4000, y: 6000, z: 0 }).map(([id, load]) => ({ id, load }));
  const [network, options] = [
    { nodes, links: linked('sa xy') },
    { weight: 'load', sources: ['s'], links: 1 },
  ];
  expect((await improve(network, options)).caveats).toEqual([
    expect.stringMatching(/^x and y, with a load of 10,000, have no source.*"build"/),
  ]);
  expect((await improve(network, { ...options, build: [['s', 'x']] })).caveats?.join()).not.toContain(
    'no source',
  );
});

test('the demands that a group still breaks are named', async () => {
  const risks = [
    { group: 'duct', source: 'b', target: 'c' },
    { group: 'yard', site: 'd' },
  ];
  const options = {
    demands: [
      ['a', 'c', 1],
      ['a', 'b', 1],
      ['c', 'd', 1],
    ],
    risks,
  };
  const named = [expect.stringMatching(/: the group duct parts a – c\. Demand 2/)];
  expect(check(linked('ab bc cd'), options)).toMatchObject({ holds: true, caveats: named });
  expect(await augment(linked('ab bc cd'), options)).toMatchObject({ total: 0, caveats: named });
  expect(check(linked('ab bc cd ac'), options).caveats).toBeUndefined();
});

test('where a zone leaves no plan, the error says that only straight links were tried', async () => {
  const network = placed({ a: [0, 0], b: [100, 0] }, 'ab');
  const polygon = [
    [
      [40, -9],
      [60, -9],
      [60, 9],
      [40, 9],
    ],
  ];
  await expect(augment(network, { edge: 2, risks: [{ group: 'slide', polygon }] })).rejects.toThrow(
    'Only straight links',
  );
  await expect(augment(network, { edge: 2, simple: true })).rejects.not.toThrow('Only straight links');
});

test('weights that must be rounded get a note, and others do not', () => {
  const notes = (...loads) =>
    audit({ nodes: loads.map((load, id) => ({ id, load })), links: linked('01') }, { weight: 'load' }).notes;
  expect(notes(1e-6, 1e12)).toEqual([expect.stringContaining('counts as 0.001, not 0.000001')]);
  expect([...notes(1e-6, 1e6), ...notes(1 / 3, 1e3)]).toEqual([]);
});

test('every point of a curve keeps to the limit that is not its axis', async () => {
  const star = placed(
    { h: [0, 0], a: [1, 0], b: [0, 2], c: [-3, 0], d: [0, -4], e: [5, 5] },
    'ha hb hc hd he',
  );
  const plan = await improve(star, { budget: 30, links: 1, curve: true });
  expect(Math.max(...plan.curve.map(({ total }) => total))).toBe(1);
  expect(verify(star, plan).valid).toBe(true);
});

test("a link's reason is the worst failure, groups included", async () => {
  // With the new link d – x gone, the cut of y – x parts x alone, and the duct all of the ring.
  const links = linked('ab bc ca cd de ef fd fg gh hd ap pq qa cd yx ya ya');
  const risks = [{ group: 'duct', source: 'c', target: 'd' }];
  const plan = await augment(links, { edge: 2, risks, candidates: [['d', 'x']], reasons: true });
  expect(plan.added[0].reason).toMatch(/^d, e, f and 2 more are cut off if the group duct fails/);
});

test('demands of unprotected sites are left out with a note', async () => {
  const plan = await augment(linked('ah hb'), {
    demands: [
      ['a', 'h', 2],
      ['h', 'b', 2],
    ],
    protect: ['a', 'b'],
  });
  expect(plan).toMatchObject({ total: 0, notes: [expect.stringMatching(/^Left out 2 demands.*"protect"/)] });
});
