import type { RequirementOptions } from '../src/requirements/list.js';
import { checked, type Checked } from './checked.js';
import { DIGRAPHS, nearly, scattered } from './classic-families.js';
import { FAMILIES, shuffled, weighted, type Family } from './families.js';
import { Table, timed, type BenchOptions } from './measure.js';

interface Case {
  readonly options: RequirementOptions;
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
  { options: { edge: 1 }, vertices: 1e6, families: GRAPHS },
  { options: { vertex: 2 }, vertices: 1e6, families: GRAPHS },
  { options: { arc: 1 }, vertices: 1e6, families: DIGRAPHS },
  { options: { arc: 2 }, vertices: 1e5, families: DIGRAPHS },
  { options: { arc: 5 }, vertices: 1e5, families: DIGRAPHS },
  { options: { arc: 1e6 }, vertices: 1e5, families: { weighted } },
  { options: { arc: 1e6 }, vertices: 1e4, families: NEARLY_TIGHT },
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
  for (const { options, vertices, families } of CASES) {
    const requirement = `--${Object.entries(options)[0].join(' ')}`;
    const results = Object.entries(families)
      .filter(([name]) => wanted(`${requirement} ${name}`))
      .map(([name, family]) => ({ name, ...measure(checked(shuffled(family(vertices)), options)) }));
    if (results.length === 0) continue;
    const ranked = (by: 'solve' | 'verify'): typeof results => [...results].sort((a, b) => b[by] - a[by]);
    const slowest = (by: 'solve' | 'verify'): string =>
      `${ranked(by)[0][by].toFixed(2)} (${ranked(by)[0].name})`;
    const median = ranked('solve')[results.length >> 1].solve.toFixed(2);
    table.row([`\`${requirement}\``, vertices, results.length, median, slowest('solve'), slowest('verify')]);
  }
}

function measure({ solve, verify }: Checked): { solve: number; verify: number } {
  const { result: plan, seconds } = timed(solve);
  return { solve: seconds, verify: timed(() => verify(plan)).seconds };
}
