// The local tests of risk groups, against a whole test for each, on networks large enough to have detours.
import { expect } from 'vitest';
import { GroupTest, violatedCut } from '../../src/checker/feasibility.js';
import { findGroupsToAvoid } from '../../src/explain/keep-out.js';
import { augment } from '../../src/index.js';
import { prepare } from '../../src/instance/prepare.js';
import { graphOf, joined } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { selectSolver } from '../../src/requirements/solvers.js';
import { forEachCase, REQUIREMENTS } from '../definitions/cases.js';

function drawCase(dice) {
  const { list, pick, some, between, chance } = dice;
  const ids = list(10, 24, String);
  const near = (v) => ids[(v + between(1, 3)) % ids.length];
  const links = ids.flatMap((source, v) => list(0, 2, () => ({ source, target: near(v) })));
  const options = { ...pick(Object.values(REQUIREMENTS))(dice, ids), repeats: 'parallel', timeLimit: 0 };
  if (chance(0.5)) options.protect = some(ids.slice(4), 4, 14);
  if (chance(0.2)) options.shared = ids.slice(0, 1);
  if (chance(0.3) && !options.demands) options.sources = ids.slice(1, 4);
  options.risks = list(2, 12, () => ({
    group: pick([...'abcdef']),
    ...(chance(0.25) ? { site: pick(ids.slice(3)) } : pick(links)),
  }));
  return { network: { nodes: ids.map((id) => ({ id })), links }, options };
}

forEachCase(120, drawCase, async (network, options) => {
  const instance = prepare(toNetwork(network), options);
  const { requirement, links } = instance;
  const { risks } = requirement;
  const run = new Run();
  const plan = async (own) =>
    graphOf(
      links.graph.vertices,
      (await augment(network, own)).added.map(({ source, target, count }) => [+source, +target, count]),
    );
  const [heedless, heedful] = [await plan({ ...options, risks: undefined }), await plan(options)];

  for (const added of [heedless, heedful]) {
    const graph = joined(links.graph, added);
    const test = new GroupTest(graph, risks, run);
    const verdicts = risks.groups.map((group) => {
      const lost = test.listLost(group);
      const holds = !test.findCut(group, lost);
      expect(test.holds(group, lost) ?? holds).toBe(holds);
      return holds;
    });
    expect(!violatedCut([links.graph, added], requirement, run)).toBe(!verdicts.includes(false));
    expect(selectSolver(requirement).violatedCuts(graph, run, 1)).toHaveLength(
      Number(verdicts.includes(false)),
    );
  }

  const test = new GroupTest(joined(links.graph, heedful), risks, run);
  findGroupsToAvoid(instance, heedful, run).keepOut?.forEach((named, entry) => {
    const link = risks.links + entry;
    const harmful = risks.groups
      .filter((group) => test.findCut(group, [...test.listLost(group), link]))
      .map(({ name }) => name);
    if (test.findCut({ sites: [] }, [link])) expect(harmful).toEqual(expect.arrayContaining(named));
    else expect(named).toEqual(harmful);
  });
});
