import { expect, it } from 'vitest';
import { gatherChains } from '../../src/report/chains.js';
import { Outages } from '../../src/explain/outages.js';
import { runAudit } from '../../src/job/audit.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { auditLines } from '../../src/report/audit-words.js';
import { displayNames } from '../../src/report/names.js';
import { inFlags } from '../formats/support.js';
import { stakedCase } from '../support/exposure.js';

it('puts every failure in one row, and only nested ones in a chain', () => {
  let chains = 0;
  for (let seed = 1; seed <= 3000; seed++) {
    const { graph, failureModel } = stakedCase(seed, 20);
    const audit = new Outages(graph, failureModel, new Run()).ranked();
    const rows = [...gatherChains(graph, audit)];
    const ranks = rows.flatMap(({ rank, chain }) => chain?.ranks ?? rank).sort((a, b) => a - b);
    expect(ranks, `seed ${seed}`).toEqual(Array.from({ length: audit.count }, (_, rank) => rank));
    expect(rows.reduce((sum, { total }) => sum + total, 0)).toBeCloseTo(audit.exposure, 9);
    for (const { rank, chain } of rows) {
      if (!chain) continue;
      chains++;
      expect(rank).toBe(Math.min(...chain.ranks));
      const cuts = chain.ranks
        .map((each) => new Set(audit.at(each).cutOff()))
        .sort((a, b) => a.size - b.size);
      expect(
        cuts.every((cut) => [...cut].every((v) => cuts.at(-1)!.has(v))),
        `seed ${seed}`,
      ).toBe(true);
    }
  }
  expect(chains).toBeGreaterThan(100);
});

const site = (id, lon, lat, label = id) => ({ id, lon, lat, label });
const SPUR = toNetwork({
  nodes: [
    ...['Arn', 'Bel', 'Cor', 'Dun', 'Eld', 'Fen'].map((id, at) => site(id, 20 - at, at % 2)),
    ...[1, 2, 3].map((step) => site(`f${step}`, 20, step / 10, 'fork')),
    site('Gurue', 20, 1),
  ],
  edges: [
    'Arn Bel',
    'Bel Cor',
    'Cor Dun',
    'Dun Eld',
    'Eld Fen',
    'Fen Arn',
    'Arn f1',
    'f1 f2',
    'f2 f3',
    'f3 Gurue',
  ].map((ends) => ({ source: ends.split(' ')[0], target: ends.split(' ')[1] })),
});

it('reports a spur in one row, and with no limit every failure', () => {
  const answer = runAudit(SPUR, {});
  const text = inFlags(auditLines(answer, 15)).join('\n');
  expect(text).toMatch(/spur Arn – Gurue +4 +20 .*\n +4 links, 111\.2 km; worst at the site Arn\n\n/);
  expect(inFlags(auditLines(answer, Infinity)).filter((line) => /^ +(site|link) /.test(line))).toHaveLength(
    8,
  );
});

it('calls a site with no name of its own after the nearest that has one', () => {
  const forks = [
    site('a', 0.005, 0, 'None'),
    site('b', -0.02, -0.02, 'None'),
    site('c', 0, 0, 'None'),
    site('d', 0, 0, 'None'),
  ];
  const name = displayNames(toNetwork({ nodes: [site('Gurue', 0, 0), ...forks], edges: [] }));
  expect([0, 1, 2, 3].map(name)).toEqual([
    'Gurue',
    'point 560 m east of Gurue',
    'point 3.1 km south-west of Gurue',
    'point at Gurue [c]',
  ]);
  expect(displayNames(SPUR)(6)).toBe('fork 11 km north of Arn');
});
