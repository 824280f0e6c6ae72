import { writeFileSync } from 'node:fs';
import { edgeRule, mixedRule, type Rule } from '../src/model/rule.js';
import { Run, type Engine } from '../src/model/run.js';
import { splittingProblem } from '../src/splitting/problem.js';
import { tree } from './families.js';
import { medianOf, Table, timed, type BenchOptions } from './measure.js';
import { findNetworkX, type NetworkX } from './networkx.js';
import { plot, type Curve } from './plot.js';

const NETWORKX_LIMIT = 60;
const NETWORKX_SIZES = { 2: [200, 10_000, 100_000], 3: [50, 100, 200], 4: [25, 50, 100, 200] };
const PLOT = 'build/growth.svg';

/** How time grows on random trees: the three engines against each other, and against NetworkX. */
export function run({ wanted }: BenchOptions): void {
  const curves = wanted('engines') ? engines() : [];
  const networkx = wanted('NetworkX') ? findNetworkX() : undefined;
  if (networkx) curves.push(compared(networkx));
  else if (wanted('NetworkX')) console.log('\nNetworkX is not installed, so the comparison is left out.');
  if (curves.length === 0) return;
  writeFileSync(PLOT, plot('Time to augment a random tree', curves));
  console.log(`\nThe plot is ${PLOT}.`);
}

function engines(): Curve[] {
  const table = new Table('The engines on `tree`, k = 2', [
    'vertices',
    'fast, ms',
    'paper, ms',
    'naive, ms',
    'paper / fast',
  ]);
  const most = { fast: 1e6, paper: 200, naive: 100 };
  const points: Record<Engine, [number, number][]> = { fast: [], paper: [], naive: [] };
  for (const n of [25, 50, 100, 200, 1000, 1e4, 1e5, 1e6]) {
    const times = (['fast', 'paper', 'naive'] as const).map((engine) => {
      if (n > most[engine]) return undefined;
      const { seconds } = solved(n, mixedRule(2), engine);
      points[engine].push([n, seconds]);
      return 1000 * seconds;
    });
    const [fast, paper] = times;
    table.row([n, ...times.map((time) => time ?? ''), fast && paper ? Math.round(paper / fast) : '']);
  }
  return [
    { name: 'netbrace, -k 2', points: points.fast },
    { name: '--engine paper', points: points.paper },
  ];
}

function compared(networkx: NetworkX): Curve {
  const table = new Table(`NetworkX ${networkx.version} on \`tree\``, [
    'edge-connectivity',
    'vertices',
    'netbrace, links',
    'NetworkX, links',
    'netbrace, ms',
    'NetworkX, ms',
  ]);
  const points: [number, number][] = [];
  for (const k of [2, 3, 4] as const) {
    for (const n of NETWORKX_SIZES[k]) {
      const ours = solved(n, edgeRule(k), 'fast');
      const theirs = networkx.augment(tree(n), k, NETWORKX_LIMIT);
      const time = theirs ? 1000 * theirs.seconds : `over ${NETWORKX_LIMIT} s`;
      table.row([k, n, ours.links, theirs?.links ?? '', 1000 * ours.seconds, time]);
      if (theirs && k === 4) points.push([n, theirs.seconds]);
    }
  }
  return { name: 'NetworkX, edge-connectivity 4', points };
}

/** A short solve is timed in batches, since it is below the clock's noise. */
function solved(n: number, rule: Rule, engine: Engine): { links: number; seconds: number } {
  const graph = tree(n);
  const solve = (): number => splittingProblem(rule).solve(graph, new Run({ engine })).lowerBound;
  const { result: links, seconds } = timed(solve);
  if (seconds > 2) return { links, seconds };
  const batch = engine === 'fast' ? Math.ceil(200_000 / n) : 1;
  return { links, seconds: medianOf(5, () => Array.from({ length: batch }, solve)).seconds / batch };
}
