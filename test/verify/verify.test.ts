import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { augment, augmentSync, check, InputError, NetbraceError, verify } from '../../src/index.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const iberia = await readNetwork(read('../release/v1/iberia.graphml'));
const saved = () => JSON.parse(read('../release/v1/iberia.mixed.json'));
const claims = (remarks) => remarks.map(({ claim }) => claim);
const cycle = (n) => Array.from({ length: n }, (_, v) => [v, (v + 1) % n]);

/** Only the fields that every plan must have. */
function stripped({ version, requirement, network, added, total, lowerBound, optimal, certificate, cost }) {
  added = added.map(({ source, target, count }) => ({ source, target, count }));
  return { version, requirement, network, added, total, lowerBound, optimal, certificate, cost };
}

describe('a plan of version 1', () => {
  // The sample is never regenerated: plans that people have saved must go on verifying.
  it('verifies, with its cost bound left open', () => {
    const verdict = verify(iberia, saved());
    expect(verdict).toMatchObject({ valid: true, flaws: [], optimal: true, total: saved().total });
    expect(claims(verdict.unproven)).toEqual(['cost']);
  });

  it('verifies with only its main fields', () => {
    expect(verify(iberia, stripped(saved())).valid).toBe(true);
  });

  it('verifies with fields that a later release may add', () => {
    expect(verify(iberia, { ...saved(), author: 'x', options: { later: 1 } }).valid).toBe(true);
  });
});

describe('a doctored plan', () => {
  const addLink = (plan) => {
    plan.added.push({ source: 'MAD', target: 'BCN', count: 1 });
    plan.total++;
    delete plan.cost;
  };
  const DOCTORINGS = [
    ['feasible', 'a link missing', (plan) => (plan.lowerBound = plan.total -= plan.added.pop().count)],
    ['total', 'a lower total', (plan) => plan.total--],
    ['total', 'a higher total', (plan) => plan.total++],
    ['lowerBound', 'a higher bound', (plan) => plan.lowerBound++],
    ['optimal', 'a lower bound, still called optimal', (plan) => plan.lowerBound--],
    ['optimal', 'a link too many', addLink],
    ['lowerBound', 'a link too many and a bound to match', (plan) => (addLink(plan), plan.lowerBound++)],
    [
      'lowerBound',
      'that bound put down to a search',
      (plan) => (addLink(plan), (plan.certificateBound = plan.lowerBound++)),
    ],
    ['lowerBound', 'bisets missing', (plan) => plan.certificate.family.splice(0, 3)],
    ['certificate', 'a biset twice', (plan) => plan.certificate.family.push(plan.certificate.family[0])],
    ['certificate', 'an empty biset', (plan) => plan.certificate.family.push({ inner: [], wall: [] })],
    ['certificate', 'a stranger in a biset', (plan) => plan.certificate.family[0].inner.push('XXX')],
    ['certificate', 'a certificate of no known kind', (plan) => (plan.certificate.kind = 'trust')],
    ['added', 'a link to a stranger', (plan) => (plan.added[0].source = 'XXX')],
    ['added', 'a loop', (plan) => (plan.added[0].source = plan.added[0].target)],
    ['added', 'a negative count', (plan) => (plan.added[0].count = -1)],
    ['added', 'half a link', (plan) => (plan.added[0].count = 0.5)],
    ['added', 'a pair twice', (plan) => plan.added.push(plan.added[0])],
    ['cost', 'a lower cost', (plan) => (plan.cost.lowerBound = plan.cost.total -= 1)],
    ['cost', 'a cost bound above the cost', (plan) => (plan.cost.lowerBound += 1)],
    ['cost', 'a gap in a cost called optimal', (plan) => (plan.cost.lowerBound -= 1)],
    [
      'cost',
      'a needless link in a cost called optimal',
      (plan) => {
        const { source, target, cost } = saved().added[0];
        plan.added.find((link) => link.source === source && link.target === target).count++;
        plan.cost.lowerBound = plan.cost.total += cost;
        Object.assign(plan, { total: plan.total + 1, optimal: false });
      },
    ],
    ['cost', 'another unit', (plan) => (plan.cost.unit = 'miles')],
    ['feasible', 'a higher k', (plan) => plan.requirement.k++],
    ['network', 'other counts', (plan) => plan.network.links++],
  ];

  it.each(DOCTORINGS)('is rejected for "%s" with %s', (claim, _, doctor) => {
    for (const plan of [saved(), stripped(saved())]) {
      doctor(plan);
      const verdict = verify(iberia, plan);
      expect(verdict.valid).toBe(false);
      expect(claims(verdict.flaws)).toContain(claim);
    }
  });

  it('is not called optimal when it meets its bound and does not work', () => {
    const plan = augmentSync(cycle(4), { edge: 3 });
    plan.added = [0, 2].map((v) => ({ source: `${v}`, target: `${v + 1}`, count: 1 }));
    expect(verify(cycle(4), plan)).toMatchObject({ valid: false, total: 2, lowerBound: 2, optimal: false });
  });

  it('is rejected for the length of one link', () => {
    const plan = saved();
    plan.added[0].length /= 2;
    expect(claims(verify(iberia, plan).flaws)).toEqual(['cost']);
  });

  it('gets a verdict or a typed error, whatever is put in any place', () => {
    const places = (value, path = []) =>
      typeof value === 'object'
        ? [
            path,
            ...Object.keys(value)
              .slice(0, 20)
              .flatMap((key) => places(value[key], [...path, key])),
          ]
        : [path];
    const place = fc.constantFrom(...places(saved()).slice(1));
    const odd = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom(undefined, 1e308, 2 ** 53 - 1, 'MAD', ['MAD']),
    );
    const property = fc.property(place, odd, (path, value) => {
      const plan = saved();
      path.slice(0, -1).reduce((parent, key) => parent[key], plan)[path.at(-1)] = value;
      try {
        const { valid, flaws } = verify(iberia, plan);
        expect(valid).toBe(flaws.length === 0);
      } catch (error) {
        if (!(error instanceof NetbraceError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });
});

describe('another network', () => {
  const plan = augmentSync(cycle(6), { edge: 3 });

  it('is told apart though the counts agree', () => {
    const other = [0, 2, 1, 3, 4, 5].map((v, i, order) => [v, order[(i + 1) % 6]]);
    expect(claims(verify(other, plan).flaws)).toEqual(['network']);
  });

  it('is one too small for the requirement', () => {
    expect(claims(verify([[0, 1]], augmentSync(cycle(6))).flaws)).toEqual(['network']);
  });

  it('is not the same one in another order', () => {
    expect(
      verify(
        cycle(6)
          .map(([u, v]) => [v, u])
          .reverse(),
        plan,
      ).valid,
    ).toBe(true);
  });

  it('is one that lacks the capacities of the plan', () => {
    const weighted = augmentSync(iberia, { capacity: 'gbps', unit: 100 });
    expect(verify(iberia, weighted).valid).toBe(true);
    expect(claims(verify(cycle(6), weighted).flaws)).toEqual(['network']);
    expect(claims(verify(iberia, weighted, { unit: 50 }).flaws)).toEqual(['network']);
  });
});

describe('a bound from the search', () => {
  // The leaves of a star need three links between them, but only the hub's may be doubled.
  const star = [1, 2, 3, 4].map((leaf) => [0, leaf]);
  const candidates = [...star, [1, 2]].map(([source, target]) => ({ source, target }));

  it('is named as not proven again', async () => {
    const plan = await augment(star, { edge: 2, candidates });
    expect(plan).toMatchObject({ total: 3, lowerBound: 3, optimal: true, certificateBound: 2 });
    for (const verdict of [verify(star, plan), verify(star, stripped(plan), { candidates })]) {
      expect(verdict).toMatchObject({ valid: true, lowerBound: 2, optimal: false });
      expect(claims(verdict.unproven)).toEqual(['lowerBound']);
    }
  });

  it('is refuted by a link that the plan can spare', async () => {
    const plan = await augment(star, { edge: 2, candidates });
    plan.added[0].count++;
    plan.lowerBound = ++plan.total;
    expect(claims(verify(star, plan).flaws)).toEqual(['lowerBound']);
  });

  it('is refuted by a smaller plan, though no link can be spared', () => {
    const doubled = star.map(([u, v]) => ({ source: `${u}`, target: `${v}`, count: 1 }));
    const claimed = { added: doubled, total: 4, lowerBound: 4, certificateBound: 2 };
    const { flaws } = verify(star, { ...augmentSync(star, { edge: 2 }), ...claimed });
    expect(flaws).toEqual([{ claim: 'lowerBound', message: expect.stringContaining('a plan with 2 links') }]);
  });

  it('is refuted by the plan itself', async () => {
    const plan = await augment(star, { edge: 2, candidates });
    expect(claims(verify(star, { ...plan, lowerBound: 4, optimal: false }).flaws)).toEqual(['lowerBound']);
  });

  it('does not cover a claim of one more for the certificate', async () => {
    const plan = await augment(star, { edge: 2, candidates });
    expect(claims(verify(star, { ...plan, certificateBound: 3 }).flaws)).toEqual(['lowerBound']);
  });

  it('cannot be claimed without a restriction or a gap that would call for a search', () => {
    const plan = stripped(augmentSync(star, { edge: 2 }));
    plan.certificate.family.length = 2;
    expect(claims(verify(star, plan).flaws)).toEqual(['lowerBound']);
  });

  it('does not excuse a link that is no candidate', () => {
    expect(claims(verify(star, augmentSync(star, { edge: 2 }), { candidates }).flaws)).toContain(
      'restrictions',
    );
  });
});

describe('every requirement', () => {
  const demands = [0, 2, 4].map((vertex) => ({ vertex, k: 3 }));
  const REQUIREMENTS = [
    { k: 1 },
    { k: 3 },
    { edge: 1 },
    { edge: 4 },
    { vertex: 1 },
    { vertex: 2 },
    { vertex: 3 },
    { vertex: 2, directed: true },
    { arc: 1 },
    { arc: 2 },
    { demands },
  ];
  const links = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 12 });

  it.each(REQUIREMENTS)('has plans that verify, and none without a link: %j', async (requirement) => {
    const property = fc.asyncProperty(links, async (pairs) => {
      const network = { vertices: 7, source: pairs.map(([u]) => u), target: pairs.map(([, v]) => v) };
      const plan = JSON.parse(JSON.stringify(await augment(network, requirement)));
      expect(verify(network, plan).flaws).toEqual([]);
      expect(check(network, requirement).holds).toBe(plan.total === 0);
      if (plan.added.pop()) expect(claims(verify(network, plan).flaws)).toContain('feasible');
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('what is not a plan', () => {
  it.each([
    [null, 'not an object'],
    [{ nodes: [], links: [] }, 'it has no "added"'],
    [{ ...saved(), version: 4 }, 'version is 4'],
    [
      { ...saved(), version: 2, options: { tide: 'high' } },
      'the option "tide", which this netbrace does not',
    ],
    [{ ...saved(), added: [{ source: 'MAD', target: 'BCN' }] }, 'added[0].count is missing'],
    [{ ...saved(), requirement: { kind: 'toString', k: 2 } }, 'requirement.kind'],
    [{ ...saved(), options: { simple: 'yes' } }, 'options.simple'],
  ])('is an error: case %#', (plan, message) => {
    expect(() => verify(iberia, plan)).toThrow(InputError);
    expect(() => verify(iberia, plan)).toThrow(message);
  });
});
