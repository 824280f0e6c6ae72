// Restrictions as a user meets them: in options, plans, verdicts, files and messages.
import { describe, expect, it } from 'vitest';
import { readDemands, readNetwork, readPairs, writeNetwork } from '../../src/formats.js';
import { isSea } from '../../src/geometry/sea.js';
import { audit, augment, check, improve, NoPlanError, verify } from '../../src/index.js';

const SITES = [
  ['Rome', 12.5, 41.9, 'hub'],
  ['Milan', 9.19, 45.46, 'pop'],
  ['Trieste', 13.78, 45.65, 'joint'],
  ['Zagreb', 15.98, 45.81, 'pop'],
  ['Split', 16.44, 43.51, 'Pop '],
  ['Bari', 16.87, 41.12, 'hub'],
];
const link = (source, target, status = 'live') => ({ source, target, status });
const nodes = SITES.map(([id, longitude, latitude, role]) => ({ id, longitude, latitude, role }));
const edges = [0, 1, 2, 3].map((at) => link(SITES[at][0], SITES[at + 1][0])).concat(link('Rome', 'Bari'));
/** A path from Split around the Adriatic to Bari. */
const coast = { nodes, edges };
const pair = (source, target) => ({ source, target });
const pairsOf = ({ added }) => added.map(({ source, target }) => [source, target].sort().join('-')).sort();
const resaved = (plan) => JSON.parse(JSON.stringify(plan));

describe('a steered plan', () => {
  const ban = [pair('Bari', 'Split')];
  it.each([
    [{ ends: 'role!=joint' }, ['Rome', 'Trieste'], '"ends" leaves out'],
    [{ apart: 'role' }, ['Split', 'Milan'], '"apart" keeps apart'],
    [{ maxLength: 400 }, ['Bari', 'Milan'], '"maxLength" is 400'],
    [{ maxNew: 1 }, ['Bari', 'Zagreb'], 'than the 1 of "maxNew"'],
    [{ ban }, ['Split', 'Bari'], '"ban" forbids'],
  ])('under %j has version 2, and verify holds it to that', async (options, [source, target], flaw) => {
    for (const plan of [await augment(coast, { edge: 2, ...options }), await improve(coast, options)]) {
      expect(plan.version).toBe(2);
      expect(verify(coast, resaved(plan)).flaws).toEqual([]);
      const more = { ...resaved(plan), added: [...plan.added, { source, target, count: 1, gain: 0 }] };
      expect(verify(coast, more).flaws).toContainEqual({
        claim: 'restrictions',
        message: expect.stringContaining(flaw),
      });
      expect(() => verify(coast, { ...plan, version: 1 })).toThrow('takes version 2');
    }
  });

  it('stays of version 1 without any of them', async () => {
    expect((await augment(coast, { edge: 2, simple: true })).version).toBe(1);
  });

  it('verifies where the sites have lost their attributes', async () => {
    const plan = await augment(coast, { edge: 3, ends: 'role!=', apart: 'role' });
    const bare = { nodes: nodes.map((node) => ({ ...node, role: undefined })), edges };
    expect(verify(bare, resaved(plan)).valid).toBe(true);
  });

  it('has the links to build, paid for and counted in its certificate', async () => {
    const build = [pair('Zagreb', 'Milan'), pair('Milan', 'Zagreb')];
    const plan = await augment(coast, { edge: 2, build });
    expect(pairsOf(plan)).toEqual(['Bari-Split', 'Milan-Zagreb']);
    expect(plan.added.filter(({ required }) => required)).toMatchObject([pair('Milan', 'Zagreb')]);
    expect(plan.cost!.total).toBeCloseTo(plan.added[0].length! + plan.added[1].length!);
    expect(verify(coast, resaved(plan))).toMatchObject({ valid: true, lowerBound: 2, optimal: true });
    const without = { ...plan, added: plan.added.filter(({ required }) => !required) };
    expect(verify(coast, without).flaws[0].message).toContain('that "build" asks for');
    const free = { ...plan, options: { maxNew: 5 } };
    expect(verify(coast, free).flaws).toMatchObject([{ claim: 'lowerBound' }]);
  });

  it('starts its curve at what must be built', async () => {
    const plan = await improve(coast, { build: [pair('Milan', 'Zagreb')], curve: true });
    expect(plan.curve!.every((point) => pairsOf(point).includes('Milan-Zagreb'))).toBe(true);
    expect([plan.curve![0].total, plan.curve!.at(-1)!.exposure]).toEqual([1, 0]);
    expect(verify(coast, resaved(plan)).flaws).toEqual([]);
  });

  it.each([
    [{ build: ban, ban }, 'is one that "ban" forbids'],
    [{ build: ban, maxLength: 10 }, '"maxLength" is 10'],
    [{ build: [pair('Bari', 'Oslo')] }, '"build" names a site that the network lacks: "Oslo"'],
    [{ apart: 'rack' }, 'no attribute "rack" for "apart"'],
    [{ apart: [['Bari'], ['Bari']] }, 'in two classes'],
    [{ ends: 'role' }, 'must be ATTR=A,B'],
    [{ seaCost: 0 }, 'above 0'],
    [{ maxNew: 1.5 }, 'a whole number'],
  ])('is refused under %j', (options, message) => expect(augment(coast, options)).rejects.toThrow(message));

  it('is refused where its terms cannot be had', async () => {
    await expect(augment(edges, { maxLength: 5 })).rejects.toThrow('needs coordinates');
    await expect(augment(edges, { seaCost: 5 })).rejects.toThrow('needs longitudes and latitudes');
    await expect(improve(coast, { build: ban, budget: 100 })).rejects.toThrow('"budget" is 100');
    await expect(improve(coast, { build: ban, links: 0 })).rejects.toThrow('"links" allows 0');
  });
});

describe('when no plan exists', () => {
  it.each([
    [
      { edge: 2, ends: 'role=pop', maxLength: 900 },
      /Bari.* still lacks? 1 link to the rest\..* "ends" stands in the way/,
    ],
    [{ edge: 2, maxLength: 200 }, /"maxLength" stands in the way/],
    [{ edge: 3, maxNew: 1 }, /(Bari|Split) still lacks 1 link to the rest\..* "maxNew" stands/],
    [
      { edge: 2, ends: 'role=pop', maxLength: 1 },
      /"maxLength" stands|"ends" and "maxLength" stand.* all of them/,
    ],
  ])('the error names the sites and the restriction: %j', async (options, message) => {
    const error = await augment(coast, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(NoPlanError);
    expect(error.message).toMatch(message);
  });

  it('the error names further sites that stay short', async () => {
    const star = ['a', 'b', 'c', 'd'].map((leaf) => ['hub', leaf]);
    const { message } = await augment(star, { edge: 2, ends: ['hub', 'a'] }).catch((thrown) => thrown);
    expect(message).toContain('stay short: b, c and d.');
  });

  it('the search proves that under a large k too', async () => {
    const leaves = ['a', 'b', 'c', 'd', 'e'];
    const star = leaves.map((leaf) => ['hub', leaf]);
    const options = { edge: 1e6, apart: [leaves], maxNew: 2e6 };
    await expect(augment(star, options)).rejects.toThrow(NoPlanError);
  });

  it('the search proves that where no single cut does', async () => {
    // Three leaves, each of which needs a link to another.
    const star = ['a', 'b', 'c'].map((leaf) => ['hub', leaf]);
    await expect(augment(star, { vertex: 2, maxNew: 1 })).rejects.toThrow(
      /ruled out.*still lack.*"maxNew" stands/,
    );
  });
});

describe('the sea', () => {
  it('is where the atlas has it', () => {
    const wet = [
      [-30, 40],
      [18, 35],
      [179.99, 0],
      [-180, -30],
      [0, 90],
      [51, 42],
      [3, 56],
    ];
    const dry = [
      [2.35, 48.86],
      [-100, 40],
      [179.9, 67],
      [-179.9, 67],
      [0, -90],
      [134, -25],
      [-87, 43.5],
    ];
    expect([wet, dry].map((places) => places.filter(([x, y]) => isSea(x, y)))).toEqual([wet, []]);
  });

  it('marks a link in any case, and costs more when asked', async () => {
    const plain = await augment(coast, { edge: 2 });
    const [{ length, overSea }] = plain.added;
    expect([plain.version, plain.cost!.unit]).toEqual([1, 'km']);
    expect(overSea! / length!).toBeGreaterThan(0.85);
    expect([...(await writeNetwork(coast, plain, 'csv')).chunks].join('')).toContain('netbrace_over_sea');
    const dear = await augment(coast, { edge: 2, seaCost: 3 });
    expect(dear.cost).toMatchObject({ total: expect.closeTo(length! + 2 * overSea!, 6), unit: 'cost' });
    expect(verify(coast, resaved(dear)).valid).toBe(true);
    expect(verify(coast, dear, { seaCost: 4 }).flaws[0].claim).toBe('cost');
    const around = await augment(coast, { edge: 2, seaCost: 100, minimize: 'cost' });
    expect(pairsOf(around)).not.toContain('Bari-Split');
  });
});

describe('without', () => {
  const planned = { nodes, edges: [...edges, link('Split', 'Bari', 'Planned')] };
  const without = 'status=planned';

  it('takes links away for every call, and from the written network', async () => {
    expect(check(planned, { edge: 2 }).holds).toBe(true);
    expect(check(planned, { edge: 2, without })).toMatchObject({
      holds: false,
      network: { records: 6, links: 5 },
    });
    expect(audit(planned, { without }).exposure).toBe(audit(coast).exposure);
    for (const plan of [await augment(planned, { edge: 2, without }), await improve(planned, { without })]) {
      expect([plan.version, plan.total, plan.warnings]).toEqual([2, 1, undefined]);
      expect(verify(planned, resaved(plan)).valid).toBe(true);
      const written = await readNetwork([...(await writeNetwork(planned, plan, 'graphml')).chunks].join(''));
      expect(check(written, { edge: 2 })).toMatchObject({ holds: true, network: { records: 6 } });
    }
  });

  it('takes a link that is listed from both ends, if it names either record', () => {
    const both = {
      nodes,
      edges: [...planned.edges, ...planned.edges.map((own) => link(own.target, own.source))],
    };
    expect(check(both, { edge: 2, without }).network.links).toBe(5);
  });

  it.each(['gbps', 'netbrace_count'])('does not read the %s of such a link', (name) => {
    const rows = [
      { ...link('a', 'b'), [name]: 2 },
      { ...link('b', 'c', 'planned'), [name]: name === 'gbps' ? '?' : 2 },
    ];
    const capacity = name === 'gbps' ? name : undefined;
    expect(check(rows, { edge: 1, capacity, without }).holds).toBe(false);
  });

  it('holds in the other reading of a doubtful file too', () => {
    const rows = [link('a', 'b'), link('a', 'b', 'retired'), link('a', 'b', 'planned')];
    expect(check(rows, { edge: 2, without })).toMatchObject({
      holds: true,
      warnings: [{ kind: 'out-of-service' }],
    });
  });
});

describe('tables', () => {
  it('a blank k asks for nothing', async () => {
    const { demands, notes } = await readDemands('vertex,k\na,2\nb,\nc,2\n');
    expect(demands.map(({ k }) => k)).toEqual([2, 0, 2]);
    expect(notes).toEqual(['A blank k asks for no path: 1 row, the first on line 3.']);
    expect((await readDemands('source,target,k\na,b,\nb,c,1\n')).demands.map(({ k }) => k)).toEqual([0, 1]);
    await expect(readDemands('vertex,k\na,\nb,\n')).rejects.toThrow('no row has a k');
  });

  it('pairs have a count only under that name', async () => {
    expect((await readPairs('a,b,7\nb,c,9\n')).pairs).toEqual([pair('a', 'b'), pair('b', 'c')]);
    expect((await readPairs('source;target;Count\na;b;2\nb;c;\n')).pairs).toEqual([
      { ...pair('a', 'b'), count: 2 },
      pair('b', 'c'),
    ]);
    await expect(readPairs('source,target\na,a\n')).rejects.toThrow('line 2: this row links "a" to itself');
  });
});
