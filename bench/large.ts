import { Run } from '../src/model/run.js';
import type { RequirementOptions } from '../src/requirements/list.js';
import { checked } from './checked.js';
import { blocks, path, ring, tree, type Family } from './families.js';
import { byPair, PATTERNS, SHAPES } from './local.js';
import { Table, timed, type BenchOptions } from './measure.js';
import { separatorFamilies } from './separator-families.js';

type Case = readonly [name: string, family: Family, optionsAt: (n: number) => RequirementOptions];

const CASES: readonly Case[] = [
  ['`--demands`: a ring, in tiers', ring, (n) => ({ demands: PATTERNS.tiers(n) })],
  ['`--demands`: a path, all 2', path, (n) => ({ demands: PATTERNS['all 2'](n) })],
  ['`--demands`: no links, all 2', SHAPES.isolated, (n) => ({ demands: PATTERNS['all 2'](n) })],
  ['`--demands`: a path, random pairs at 2', path, (n) => ({ demands: byPair(() => 2)(n) })],
  ['`--demands`: a ring, random pairs at 1 to 6', ring, (n) => ({ demands: PATTERNS['pairs 1 to 6'](n) })],
  ['`--demands`: a star, all 2', SHAPES.star, (n) => ({ demands: PATTERNS['all 2'](n) })],
  ...Object.entries({ tree, blocks, ...separatorFamilies(3) }).map(([name, family]): Case => [
    `\`--vertex 3\`: ${name}`,
    family,
    () => ({ vertex: 3 }),
  ]),
];

/** How demands and vertex-connectivity grow, on the shapes where flows have far to go. */
export function run({ wanted }: BenchOptions): void {
  const columns = ['case', 'work at 10,000', 'work at 100,000', 'solve at 100,000, s', 'verify, s'];
  const table = new Table('Demands and --vertex 3 up to 100,000 vertices', columns);
  for (const [name, family, optionsAt] of CASES) {
    if (!wanted(name)) continue;
    const [small, large] = [1e4, 1e5].map((n) => {
      const [graph, counter] = [family(n), new Run()];
      const job = checked(graph, optionsAt(n));
      const { result: plan, seconds } = timed(() => job.solve(counter));
      const work = Math.round(counter.work / (n + graph.source.length));
      return { work, seconds, verify: timed(() => job.verify(plan)).seconds };
    });
    table.row([name, small.work, large.work, large.seconds, large.verify]);
  }
}
