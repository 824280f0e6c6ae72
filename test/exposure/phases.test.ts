// Programmes against enumeration of when each link is built, and as users meet them.
import { expect, it } from 'vitest';
import { writeNetwork } from '../../src/formats.js';
import { improve, verify } from '../../src/index.js';
import { validateFlags } from '../../src/options/flags.js';
import { bestLinks, networkOf, studyOf } from '../search/support.js';
import { exposureByDefinition, stakedCase } from '../support/exposure.js';
import { pick } from '../support/small-graphs.js';
import { FEEDER } from './feeder.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 600);
const pairsOf = ({ source, target }) => Array.from(source, (u, link) => [u, target[link]]);
const sum = (values) => values.reduce((total, value) => total + value, 0);

it('finds and proves the programme that enumeration finds, with groups, sources and steering', async () => {
  for (let seed = 1; seed <= CASES; seed++) {
    const { graph, failureModel, random } = stakedCase(seed, 8);
    const all = Array.from({ length: graph.vertices }, (_, source) =>
      Array.from({ length: source }, (_, target) => ({ source, target, cost: random.below(7) })),
    ).flat();
    const candidates = random.shuffle(all).slice(0, 6);
    const phases = Array.from({ length: 2 + random.below(2) }, () => random.below(28) / 2).sort(
      (a, b) => a - b,
    );
    const [links, maxNew] = [pick(random, [2, 3, Infinity]), pick(random, [1, undefined, undefined])];
    const build = random.below(4) === 0 && candidates[0].cost <= phases[0] ? [candidates[0]] : [];

    const exposures = new Map();
    const exposureOf = (built) => {
      const pairs = built.map(({ source, target }) => [source, target]);
      if (!exposures.has(`${pairs}`))
        exposures.set(`${pairs}`, exposureByDefinition(graph, failureModel, pairs));
      return exposures.get(`${pairs}`);
    };
    let best = { sum: Infinity, cost: Infinity };
    const choices = phases.length + 1;
    for (let code = 0; code < choices ** candidates.length; code++) {
      const standing = phases.map((_, phase) =>
        candidates.filter((_, at) => Math.floor(code / choices ** at) % choices <= phase),
      );
      const costs = standing.map((built) => sum(built.map(({ cost }) => cost)));
      const ends = standing.at(-1)!.flatMap(({ source, target }) => [source, target]);
      if (costs.some((cost, phase) => cost > phases[phase]) || ends.length > 2 * links) continue;
      if ((maxNew && new Set(ends).size < ends.length) || build.some((link) => !standing[0].includes(link)))
        continue;
      const plan = { sum: sum(standing.map(exposureOf)), cost: costs.at(-1) };
      if (plan.sum < best.sum - 1e-9 || (plan.sum < best.sum + 1e-9 && plan.cost < best.cost)) best = plan;
    }

    const instance = studyOf(networkOf(graph.vertices, pairsOf(graph)), { edge: 1 });
    const required = build.map(({ source, target }) => ({ source, target }));
    const options = {
      candidates,
      maxNew,
      seed,
      timeLimit: 100,
      ...(build.length > 0 && { build: required }),
    };
    const { added, phasing, cost } = await bestLinks(
      instance,
      failureModel,
      { budget: phases.at(-1), links, phases },
      options,
    );
    const left = phases.map((_, phase) =>
      exposureByDefinition(
        graph,
        failureModel,
        pairsOf(added).filter((_, at) => phasing!.phaseOf[at] <= phase),
      ),
    );
    const near = expect.closeTo(best.sum, 9);
    expect([sum(left), phasing!.lowerBound, cost], `seed ${seed}`).toMatchObject([
      near,
      near,
      { total: best.cost, optimal: true },
    ]);
  }
});

const PHASES = { phases: [450, 1200] };

it('gives each link its phase, and each phase what then stands', async () => {
  const plan = await improve(FEEDER, PHASES);
  const first = plan.added.filter(({ phase }) => phase === 1);
  expect(first.length).toBeGreaterThan(0);
  expect(plan).toMatchObject({ version: 3, options: PHASES, programme: { optimal: true } });
  expect(plan.programme!.phases).toEqual([
    {
      budget: 450,
      total: first.length,
      cost: sum(first.map(({ cost }) => cost)),
      exposure: 8 - sum(first.map(({ gain }) => gain)),
    },
    { budget: 1200, total: plan.total, cost: plan.cost!.total, exposure: plan.exposure.after },
  ]);
  expect(verify(FEEDER, plan).flaws).toEqual([]);
  expect([...(await writeNetwork(FEEDER, plan, 'csv')).chunks].join('')).toContain('netbrace_phase');
});

it.each([
  [(plan) => plan.added.forEach((link) => (link.phase = 1)), /By the end of phase 1 it has spent/],
  [(plan) => (plan.added[0].phase = 3), /a phase from 1 to 2/],
  [(plan) => delete plan.added[0].phase, /a phase from 1 to 2/],
  [(plan) => (plan.programme.phases[0].exposure = 0), /not those of its links/],
  [(plan) => (plan.programme.lowerBound += 1), /is above their sum/],
  [(plan) => (plan.programme.lowerBound -= 1), /claims the best programme/],
  [(plan) => delete plan.options.phases, /its options have no phases/],
])('rejects an edited programme %#', async (edit, message) => {
  const plan = await improve(FEEDER, PHASES);
  edit(plan);
  expect(
    verify(FEEDER, plan)
      .flaws.map((flaw) => flaw.message)
      .join(),
  ).toMatch(message);
});

it.each([
  [{ phases: [300, 100] }, /none below the one before/],
  [{ phases: [] }, /up to 20 budgets/],
  [{ ...PHASES, budget: 0 }, /"phases" or "budget", not both/],
  [{ ...PHASES, curve: true }, /"phases" or "curve", not both/],
  [{ ...PHASES, build: [['p', 'e']] }, /belong to the first phase/],
])('refuses %j', async (options, message) => {
  await expect(improve(FEEDER, options as never)).rejects.toThrow(message);
});

it('reads the budgets of a flag', () => {
  expect(validateFlags('improve', { phases: '100, 2e2,300.5' })).toEqual({ phases: [100, 200, 300.5] });
  expect(validateFlags('improve', { phases: '80,000; 1,200,000' })).toEqual({ phases: [8e4, 1.2e6] });
  for (const phases of ['100,,300', '1,000,000', '1 2', ''])
    expect(() => validateFlags('improve', { phases })).toThrow(/as in 100,300,500/);
});
