import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNetwork } from '../src/formats/read.js';
import { graphOf, type Graph } from '../src/model/graph.js';
import type { Demand } from '../src/model/instance.js';
import { Random } from '../src/model/random.js';
import { resolveLinks } from '../src/network/links.js';
import { checked } from './checked.js';
import { family, FAMILIES, grid, ring, weighted, type Family } from './families.js';
import { Table, timed, type BenchOptions } from './measure.js';

const VERTICES = 5000;
const MILLION = 1e6;

/** Makes seeded rows of demands for n vertices. The tests use these too. */
export type Pattern = (n: number) => Demand[];

export function bySite(level: (dice: Random) => number): Pattern {
  return (n) => {
    const dice = new Random(3);
    return Array.from({ length: n }, (_, vertex) => ({ vertex, k: level(dice) }));
  };
}

/** As many pairs as vertices, with random ends. */
export function byPair(level: (dice: Random) => number): Pattern {
  return (n) => {
    const dice = new Random(4);
    return Array.from({ length: n }, () => {
      const source = dice.below(n);
      return { source, target: (source + 1 + dice.below(n - 1)) % n, k: level(dice) };
    });
  };
}

export const PATTERNS: Record<string, Pattern> = {
  /** A tenth of the sites need 4 paths, four tenths 2, and the rest none. */
  tiers: bySite((dice) => [4, 2, 2, 2, 2].at(dice.below(10)) ?? 0),
  'all 2': bySite(() => 2),
  'sites 0 to 50': bySite((dice) => dice.below(51)),
  'pairs 1 to 6': byPair((dice) => 1 + dice.below(6)),
  'sites to a million': bySite((dice) => dice.below(MILLION)),
  'pairs to a million': byPair((dice) => dice.below(MILLION)),
};

/** The same links with random capacities, from `least` up to a million. */
function withCapacities(shape: Family, least: number): Family {
  return family((link, n, dice) => {
    const { source, target } = shape(n);
    source.forEach((u, index) => link(u, target[index], least + dice.below(MILLION - least)));
  });
}

export const SHAPES: Record<string, Family> = {
  ...FAMILIES,
  isolated: (n) => graphOf(n, []),
  weighted,
  'weighted grid': withCapacities(grid, 1),
  'weighted ring': withCapacities(ring, 0.4 * MILLION),
};

/** Every shape under every pattern of demands: the time to solve, and then to verify the plan. */
export async function run({ data, wanted }: BenchOptions): Promise<void> {
  const graphs = Object.entries(SHAPES).map(([name, shape]): [string, Graph] => [name, shape(VERTICES)]);
  if (data) {
    const network = await readNetwork(readFileSync(join(data, 'large', 'power.graph')), { format: 'metis' });
    graphs.push(['power', resolveLinks(network, {}, false).graph]);
  }
  const table = new Table('Demands on 5,000 vertices: seconds to solve / to verify', [
    'network',
    ...Object.keys(PATTERNS),
  ]);
  for (const [name, graph] of graphs) {
    if (wanted(name)) table.row([name, ...Object.values(PATTERNS).map((pattern) => measure(graph, pattern))]);
  }
}

function measure(graph: Graph, pattern: Pattern): string {
  const job = checked(graph, { demands: pattern(graph.vertices) });
  const { result: plan, seconds } = timed(job.solve);
  const verify = timed(() => job.verify(plan));
  return `${seconds.toFixed(2)} / ${verify.seconds.toFixed(2)}`;
}
