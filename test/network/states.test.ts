import { describe, expect, test } from 'vitest';
import { joinNodes, readNetwork } from '../../src/formats.js';
import { audit, augmentSync, check, improve, verify } from '../../src/index.js';
import { Random } from '../../src/model/random.js';
import { resolveLinks } from '../../src/network/links.js';

const EDGE = { edge: 2 };

/** For each reading of a ring with these values, the rows that it leaves out. */
async function readings(name: string, values: string) {
  const cells = values.split('|');
  const rows = cells.map((value, at) => `n${at},n${(at + 1) % cells.length},${value}`);
  const { doubts } = resolveLinks(await readNetwork(`from,to,${name}\n${rows.join('\n')}`));
  return doubts.map(({ options }) => Array.from(options.omitted).join(''));
}

describe('a column', () => {
  test.each([
    ['closed', 'True|True|False', ['2', '01']],
    ['isOpen', '0|1|1', ['0', '12']],
    ['normally_open', '||x', ['2']],
    ['position', 'CLOSED|closed|Normally Open', ['2', '01']],
    ['switch_state', 'open|open|closed', ['01']],
    ['valve_open', 'yes|no|no', ['12']],
    ['status', 'Open|Open|Planned', ['2']],
    ['status', 'open|closed|closed|planned', ['3', '03', '123']],
    ['status', 'in service|washed away|', ['1']],
    ['status', 'O|C|C', ['0', '12']],
    ['state', '1|1|2', ['2']],
    ['state', 'UP|UP|DOWN', ['2']],
    ['state', 'ON|ON|OFF', ['2']],
    ['Betrieb', 'on|off|off', ['12']],
    ['cond', 'energised|de-energised|energised', ['1']],
    ['working', 'y|y|n', ['2']],
    ['line_faulted', 'false|true|false', ['1']],
    ['disused', '|yes|no', ['1']],
    ['power,disused:power', 'line,|,line|line,', ['1']],
    ['other_tags', '|"""disused""=>""yes"""|', ['1']],
  ])('%s of %s may mean out of service', async (name, values, expected) =>
    expect(await readings(name, values)).toEqual(expected),
  );

  test.each([
    ['status', 'Open|Open|Open'],
    ['closed', 'true|true|true'],
    ['status', `${'Open|'.repeat(10)}CV`],
    ['status,netbrace_added', 'open,0|open,0|,1'],
    ['status', 'operational|unknown|'],
    ['status', 'A|A|A'],
    ['state', 'ON|QC|ON'],
    ['state', 'Ohio|Iowa|Ohio'],
    ['direction', 'up|down|up'],
    ['toll', 'yes|no|no'],
    ['county', 'Down|Antrim|Armagh'],
    ['construction', 'overhead|buried|buried'],
    ['highway,abandoned:railway,proposed:lanes', 'cycleway,rail,|primary,,4|primary,,'],
  ])('%s of %s does not', async (name, values) => expect(await readings(name, values)).toEqual([]));
});

describe('a site that may be out of service', () => {
  const network = (pairs: string, dead: string, sites = 'abcd') => ({
    nodes: [...sites].map((id) => ({ id, status: dead.includes(id) ? 'decommissioned' : 'operational' })),
    links: pairs.split(' ').map(([source, target]) => ({ source, target })),
  });
  const warned = [{ kind: 'out-of-service', otherwise: { holds: false } }];

  test('is warned of by every job', async () => {
    const ring = network('ab bc cd da', 'd');
    const proposal = await improve(ring, { links: 1 });
    const plan = augmentSync(ring, EDGE);
    for (const result of [
      check(ring, EDGE),
      audit(ring),
      plan,
      proposal,
      verify(ring, plan),
      verify(ring, proposal),
    ])
      expect(result.warnings).toMatchObject(warned);
    expect(audit(ring).warnings[0].otherwise.exposure).toBe(3);
    expect(check(ring, EDGE).warnings[0].message).toMatch(/is not 2-edge-connected: /);
  });

  test('but not for being cut off itself', async () => {
    const spur = network('ab bc ca cd', 'd');
    expect([audit(spur).warnings, (await improve(spur, { links: 1 })).warnings]).toEqual([
      undefined,
      undefined,
    ]);
    expect(audit(network('ab bc ca', 'd')).warnings).toBeUndefined();
  });

  test('carries nothing over new links either', () => {
    const path = network('ab bc', 'd');
    const plan = augmentSync(path, EDGE);
    expect([plan.warnings, verify(path, plan).warnings]).toMatchObject([warned, warned]);
  });

  test('is not excused if all are', () =>
    expect(check(network('ab bc cd da', 'abcd'), EDGE).warnings).toMatchObject(warned));

  test('may come from a table of sites', async () => {
    const ring = await readNetwork('from,to\na,b\nb,c\nc,d\nd,a');
    const joined = await joinNodes(ring, 'id,in_service\na,1\nb,1\nc,1\nd,0');
    expect(check(joined, EDGE).warnings).toMatchObject(warned);
  });

  test.each([{ edge: 2 }, { k: 2 }, { vertex: 2 }, { arc: 1 }])(
    'brings a warning under %j just when the network fails without it',
    (requirement) => {
      const random = new Random(7);
      const sites = 'abcdef';
      const outcomes = new Set();
      for (let round = 0; round < 60; round++) {
        const pairs = Array.from(
          { length: 3 + random.below(50) },
          () => sites[random.below(6)] + sites[random.below(6)],
        );
        const dead = sites[random.below(6)] + sites[random.below(6)];
        const options = { ...requirement, repeats: 'parallel' };
        const plan = augmentSync(network(pairs.join(' '), dead, sites), options);
        const built = plan.added.flatMap(({ source, target, count }) => Array(count).fill(source + target));
        const { nodes, links } = network([...pairs, ...built].join(' '), dead, sites);
        const rest = {
          nodes: nodes.filter(({ id }) => !dead.includes(id)),
          links: links.filter(({ source, target }) => !dead.includes(source) && !dead.includes(target)),
        };
        const fails = !check(rest, options).holds;
        outcomes.add(fails);
        expect([plan, check({ nodes, links }, options)].map(({ warnings }) => !!warnings)).toEqual([
          fails,
          fails,
        ]);
      }
      expect(outcomes.size).toBe(2);
    },
  );
});
