import { describe, expect, test } from 'vitest';
import { prepareStep } from '../../src/api/steps/setting.js';
import { joinNodes, readNetwork, writeNetwork } from '../../src/formats.js';
import { audit, augment, check, improve, verify } from '../../src/index.js';
import { Random } from '../../src/model/random.js';
import { drawSvg } from '../../src/pictures.js';

const pairs = (text) => text.split(' ').map((pair) => [...pair]);
const bridge = (text, group = 'bridge') => pairs(text).map(([source, target]) => ({ group, source, target }));
const RING = pairs('ab bc cd da');
const saved = (plan) => JSON.parse(JSON.stringify(plan));

describe('a report', () => {
  test('names the group that fails, with its sites in the wall', () => {
    const result = check(RING, { edge: 2, risks: [...bridge('ab'), { group: 'bridge', site: 'd' }] });
    expect(result).toMatchObject({
      witness: { inner: ['a'], wall: ['d'], value: 0, group: 'bridge' },
      reason: 'a is cut off if the group bridge fails.',
    });
    expect(audit(RING, { risks: bridge('ab ad') }).failures).toEqual([
      { kind: 'group', group: 'bridge', cutOff: 1 },
    ]);
  });

  test('gives no largest k, which would overlook the groups', () =>
    expect(check(RING, { risks: bridge('ab ad') }).largestK).toBeUndefined());

  test('finds the groups again on the links of another reading', async () => {
    const text = 'source,target,status,duct\na,c,planned,\na,b,,x\nb,c,,\nc,a,,x';
    const { holds, warnings } = check(await readNetwork(text), {
      edge: 1,
      risk: 'duct',
      repeats: 'parallel',
    });
    expect([holds, warnings[0].message]).toEqual([
      true,
      expect.stringMatching(/a is cut off if the group x fails/),
    ]);
  });
});

describe('a plan', () => {
  test('saves its scope in version 2, though a table of vertices gave it', async () => {
    const bare = await readNetwork('source,target\na,b\nb,c\nc,d\nd,e\ne,a\ne,f');
    const network = await joinNodes(
      bare,
      'id,kind,hall\na,core,\nb,core,east\nc,core,\nd,core,\ne,core,east\nf,home,',
    );
    const plan = saved(await augment(network, { edge: 2, protect: 'kind=core', risk: 'hall' }));
    expect(plan).toMatchObject({ version: 2, total: 1, options: { protect: [...'abcde'] } });
    expect(verify(bare, plan)).toMatchObject({
      valid: true,
      heldTo: '2-edge-connected for its 5 protected sites, allowing for 1 risk group',
    });
    expect(verify(bare, { ...plan, added: [], total: 0 }).witness.group).toBe('east');
  });

  test("saves its candidates' groups", async () => {
    const network = await readNetwork('source,target,duct\na,b,x\nb,c,\nc,d,\nd,a,x');
    const candidates = [
      { source: 'a', target: 'c', cost: 1, duct: 'x' },
      { source: 'a', target: 'b', cost: 2 },
    ];
    const plan = saved(await augment(network, { edge: 2, risk: 'duct', candidates }));
    expect(plan.added).toMatchObject([{ cost: 2, keepOut: ['x'] }]);
    const cheaper = { ...plan, added: [{ source: 'a', target: 'c', count: 1 }], cost: undefined };
    expect([verify(network, plan).valid, verify(network, cheaper).witness.group]).toEqual([true, 'x']);
    expect([...(await writeNetwork(network, plan, 'csv')).chunks].join('')).toMatch(
      /netbrace_keep_out[^]*,x/,
    );
  });

  test('for a hyperedge has version 2 with no option', async () => {
    const ends = [...'abc'].map((id) => `<endpoint node="${id}"/>`).join('');
    const network = await readNetwork(`<graphml><graph><hyperedge>${ends}</hyperedge></graph></graphml>`);
    const plan = await augment(network, { edge: 2 });
    expect([plan.version, plan.total, verify(network, saved(plan)).valid]).toEqual([2, 2, true]);
    expect(() => prepareStep(network, {})).toThrow(/hyperedges/);
  });

  test('of improve saves its groups, and says where to keep out', async () => {
    const plan = saved(await improve(RING, { risks: bridge('ab ad') }));
    expect(plan).toMatchObject({ version: 2, added: [{ gain: 1, keepOut: ['bridge'] }] });
    expect(verify(RING, plan).valid).toBe(true);
  });

  test.each([{ edge: 2 }, { edge: 3 }, { vertex: 3 }, { arc: 2 }])(
    'keeps a link out of just the groups that it would fail in: %j',
    async (requirement) => {
      const random = new Random(7);
      let found = 0;
      for (let round = 0; round < 6; round++) {
        const links = [
          ...pairs('ab bc cd de ef fg ga'),
          [...'abcdefg'].filter((_, at) => at === round % 3 || at === 5),
        ];
        const risks = [0, 1, 2].flatMap((group) =>
          random
            .shuffle([...links])
            .slice(0, 2)
            .map(([source, target]) => ({ group: `g${group}`, source, target })),
        );
        const { added } = await augment(links, { ...requirement, risks, simple: true });
        const whole = [...links, ...added.map(({ source, target }) => [source, target])];
        for (const { source, target, keepOut = [] } of added) {
          // A row takes both ways between its ends, so an arc's opposite would fail with it.
          if (whole.some(([u, v]) => u === target && v === source)) continue;
          const fatal = ['g0', 'g1', 'g2'].filter(
            (group) => !check(whole, { ...requirement, risks: [...risks, { group, source, target }] }).holds,
          );
          expect(keepOut).toEqual(fatal);
          found += fatal.length;
        }
      }
      expect(found).toBeGreaterThan(0);
    },
  );
});

test('a picture shows zones, groups, media and the sites that need nothing', async () => {
  const network = await joinNodes(
    await readNetwork('source,target\na,b\nb,c\nc,d\nd,a'),
    'id,x,y\na,0,0\nb,900,0\nc,900,900\nd,0,900',
  );
  const zone = {
    group: 'moor',
    polygon: [
      [
        [400, 400],
        [500, 400],
        [500, 500],
      ],
    ],
  };
  const options = {
    edge: 1,
    protect: ['a', 'c'],
    shared: ['d'],
    risks: [zone, ...bridge('ab ad', '<bridge>')],
  };
  const svg = await drawSvg(network, check(network, options), options);
  for (const part of [
    'class="zone"',
    'class="risks"',
    'class="medium"',
    'class="unprotected"',
    '>&lt;bridge&gt;<',
    '>moor<',
  ])
    expect(svg).toContain(part);
});
