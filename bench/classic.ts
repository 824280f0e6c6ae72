import { joined, type Graph } from '../src/model/graph.js';
import type { Problem } from '../src/model/problem.js';
import { Run } from '../src/model/run.js';
import { arcProblem } from '../src/requirements/arc/problem.js';
import { biconnectProblem } from '../src/requirements/biconnect/problem.js';
import { connectProblem } from '../src/requirements/connect/problem.js';
import { DIGRAPHS, nearly, scattered } from './classic-families.js';
import { FAMILIES, shuffled, weighted, type Family } from './families.js';
import { Table, timed, type BenchOptions } from './measure.js';

interface Case {
  readonly requirement: string;
  readonly problem: Problem;
  readonly vertices: number;
  readonly families: Record<string, Family>;
}

const GRAPHS = { ...FAMILIES, scattered };
/** For k = 1,000,000: nearly every cut is tight, or short by a unit or two. */
const NEARLY_TIGHT: Record<string, Family> = {
  'nearly tight ring': (n) => nearly(5e5, DIGRAPHS['two-way ring'](n)),
  'nearly tight trees': (n) => nearly(5e5, DIGRAPHS['two trees'](n)),
};

const CASES: Case[] = [
  { requirement: '--edge 1', problem: connectProblem, vertices: 1e6, families: GRAPHS },
  { requirement: '--vertex 2', problem: biconnectProblem, vertices: 1e6, families: GRAPHS },
  { requirement: '--arc 1', problem: arcProblem(1), vertices: 1e6, families: DIGRAPHS },
  { requirement: '--arc 2', problem: arcProblem(2), vertices: 1e5, families: DIGRAPHS },
  { requirement: '--arc 5', problem: arcProblem(5), vertices: 1e5, families: DIGRAPHS },
  { requirement: '--arc 1000000', problem: arcProblem(1e6), vertices: 1e5, families: { weighted } },
  { requirement: '--arc 1000000', problem: arcProblem(1e6), vertices: 1e4, families: NEARLY_TIGHT },
];

/** Connectivity, biconnectivity and arc-connectivity: the typical and the worst family of each. */
export function run({ wanted }: BenchOptions): void {
  const table = new Table('The classic requirements, in seconds', [
    'requirement',
    'vertices',
    'families',
    'median solve',
    'slowest solve',
    'slowest verify',
  ]);
  for (const { requirement, problem, vertices, families } of CASES) {
    const results = Object.entries(families)
      .filter(([name]) => wanted(`${requirement} ${name}`))
      .map(([name, family]) => ({ name, ...measure(problem, shuffled(family(vertices))) }));
    if (results.length === 0) continue;
    const ranked = (by: 'solve' | 'verify'): typeof results => [...results].sort((a, b) => b[by] - a[by]);
    const slowest = (by: 'solve' | 'verify'): string =>
      `${ranked(by)[0][by].toFixed(2)} (${ranked(by)[0].name})`;
    const median = ranked('solve')[results.length >> 1].solve.toFixed(2);
    table.row([`\`${requirement}\``, vertices, results.length, median, slowest('solve'), slowest('verify')]);
  }
}

function measure(problem: Problem, graph: Graph): { solve: number; verify: number } {
  const { result: plan, seconds } = timed(() => problem.solve(graph, new Run()));
  const verify = timed(() => {
    const holds = problem.shortCuts(joined(graph, plan.added), new Run(), 1).length === 0;
    if (!holds || problem.bound(graph, plan.certificate) !== plan.lowerBound) throw new Error('a plan fails');
  });
  return { solve: seconds, verify: verify.seconds };
}
