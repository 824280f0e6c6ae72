/** Restrictions on where links may go. Each plan is held to them, and to its requirement, by the checker. */
import { join } from 'node:path';
import { priceLinks } from '../src/checker/costs.js';
import { violatedCut } from '../src/checker/feasibility.js';
import { buildCostModel } from '../src/instance/cost-model.js';
import { prepare } from '../src/instance/prepare.js';
import { totalCapacity } from '../src/model/graph.js';
import type { Network } from '../src/model/network.js';
import { Run } from '../src/model/run.js';
import { NumberedIds } from '../src/network/ids.js';
import type { Options } from '../src/options/types.js';
import { countOf } from '../src/report/links.js';
import { figuresOf, read, scatteredPoints, searched, withLinks } from './cost.js';
import { blocks, family, grid, ring, tree, type Family } from './families.js';
import { Table, type BenchOptions } from './measure.js';

type Case = readonly [name: string, network: () => Network | Promise<Network>, options: Options];

const SITES = 10_000;
const MANY_SITES = 100_000;

const sitesWhere = (count: number, holds: (v: number) => boolean): number[] =>
  [...Array(count).keys()].filter(holds);

/** 6-cliques that single links join into a tree. */
const cliques = family((link, n, dice) => {
  for (let v = 1; v < n; v++) {
    if (v % 6 === 0) link(v, dice.below(v));
    for (let u = v - (v % 6); u < v; u++) link(u, v);
  }
});

const CLASSES: Record<string, (v: number) => number> = {
  '20 spines': (v) => Number(v >= 20),
  '2 halves': (v) => Number(2 * v >= SITES),
  '7 classes': (v) => v % 7,
};

export async function run({ data, wanted }: BenchOptions): Promise<void> {
  const columns = ['case', 'sites', 'links', 'bound', 'certificate', 'cost', 'gap', 's', 'peak MB'];
  const table = new Table('Where links may go', columns);
  for (const [name, networkOf, options] of [...apartCases(), ...endsCases(), ...mapCases(data)]) {
    if (!wanted(name)) continue;
    const instance = prepare(await networkOf(), options);
    const { result, seconds } = await searched(instance, options);
    const megabytes = process.resourceUsage().maxRSS / 1024;
    const { added, lowerBound } = result.solution;
    const { graph } = instance.links;
    const { breaches } = priceLinks(graph, added, false, buildCostModel(instance, options));
    if (breaches.length > 0 || violatedCut([graph, added], instance.requirement, new Run())) {
      throw new Error(`the checker rejects the plan for ${name}`);
    }
    const cost = result.cost ? figuresOf(result).slice(1) : ['', ''];
    const counts = [totalCapacity(added), countOf(result).lowerBound, lowerBound];
    table.row([name, graph.vertices, ...counts, ...cost, seconds, megabytes]);
  }
}

function* apartCases(): Iterable<Case> {
  for (const [shape, drawn] of Object.entries({ tree, ring, grid })) {
    for (const [classes, classOf] of Object.entries(CLASSES)) {
      const apart = Array.from({ length: 7 }, (_, index) => sitesWhere(SITES, (v) => classOf(v) === index));
      for (const edge of [3, 4])
        yield [`apart: ${shape}, ${classes}, --edge ${edge}`, () => plain(drawn, SITES), { edge, apart }];
    }
  }
}

function* endsCases(): Iterable<Case> {
  const ends = sitesWhere(MANY_SITES, (v) => v % 3 > 0);
  yield ['ends: cliques, --edge 3', () => plain(cliques, MANY_SITES), { edge: 3, ends }];
  yield ['ends: blocks, -k 2', () => plain(blocks, MANY_SITES), { k: 2, ends }];
  yield ['max-new: tree, -k 2', () => plain(tree, MANY_SITES), { k: 2, maxNew: 3 }];
}

/** The points come last, so that the peak of memory is theirs. */
function* mapCases(data?: string): Iterable<Case> {
  if (data !== undefined) {
    const world = (): Promise<Network> => read(join(data, 'sndlib/topohub/backbone-world.json'));
    yield ['backbone-world, --edge 2', world, { edge: 2, minimize: 'cost' }];
    yield ['backbone-world, --edge 2 --sea-cost 5', world, { edge: 2, minimize: 'cost', seaCost: 5 }];
  }
  yield ['points, --edge 2 --ends --max-length', points, { edge: 2, ends: 'links=2,3', maxLength: 30 }];
}

/** Random points that have their number of links as an attribute. */
function points(): Network {
  const network = scatteredPoints(MANY_SITES);
  const links = new Float64Array(MANY_SITES);
  for (const ends of [network.records.source, network.records.target]) for (const v of ends) links[v]++;
  return { ...network, vertexAttributes: new Map([['links', links]]) };
}

function plain(drawn: Family, count: number): Network {
  const graph = drawn(count);
  const bare = {
    ids: new NumberedIds(graph.vertices),
    attributes: new Map(),
    vertexAttributes: new Map(),
    notes: [],
  };
  return withLinks({ ...bare, records: graph, recordAttributes: new Map() }, graph);
}
