/** Protected sites, shared media and risk groups. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildCostModel } from '../src/instance/cost-model.js';
import { prepare } from '../src/instance/prepare.js';
import { NO_VERTICES } from '../src/model/cut.js';
import { GraphBuilder, totalCapacity, type Graph } from '../src/model/graph.js';
import { takingLinks } from '../src/model/group-links.js';
import type { Scope } from '../src/model/instance.js';
import type { Links, Network } from '../src/model/network.js';
import { Random } from '../src/model/random.js';
import { NumberedIds } from '../src/network/ids.js';
import { grouped } from '../src/structures/grouped.js';
import { figuresOf, read, scatteredPoints, searched } from './cost.js';
import { Table, type BenchOptions } from './measure.js';

export async function run({ data, wanted }: BenchOptions): Promise<void> {
  if (data !== undefined && wanted('zoo')) await smallNetworks(join(data, 'zoo/gml'));
  if (wanted('points')) await largeNetwork();
  if (wanted('media')) await hypergraphs();
}

async function smallNetworks(folder: string): Promise<void> {
  const all = await Promise.all(readdirSync(folder).map((file) => read(join(folder, file))));
  const networks = all.filter((network) => {
    const { count } = network.ids;
    return count >= 3 && count <= 100 && buildCostModel(prepare(network), {}).unit === 'km';
  });
  const columns = ['with', 'networks', 'proven', 'median s', 'longest s'];
  const table = new Table('Topology Zoo, up to 100 vertices, --vertex 2 --minimize cost', columns);
  const scopes = { 'half protected': halfProtected, '50 groups': neighbouringLinks(50) };
  for (const [name, scope] of Object.entries(scopes)) {
    const runs = [];
    for (const network of networks)
      runs.push(await searched(prepare(network, { vertex: 2 }, scope), { minimize: 'cost' }));
    const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
    const proven = runs.filter(({ result }) => result.cost?.optimal).length;
    table.row([name, runs.length, proven, seconds[runs.length >> 1], seconds[runs.length - 1]]);
  }
}

async function largeNetwork(): Promise<void> {
  const table = new Table('5,000 random points, --vertex 2 --minimize cost --time-limit 50', [
    'with',
    'links',
    'length',
    'gap',
    's',
  ]);
  const scopes = { 'half protected': halfProtected, '1,000 groups': neighbouringLinks(1000) };
  for (const [name, scope] of Object.entries(scopes)) {
    const instance = prepare(scatteredPoints(5000), { vertex: 2 }, scope);
    const { result, seconds } = await searched(instance, { minimize: 'cost', timeLimit: 50 });
    table.row([name, ...figuresOf(result), seconds]);
  }
}

async function hypergraphs(): Promise<void> {
  const table = new Table('10,000 sites on media', ['sites a medium', '--edge', 'links', 'certificate', 's']);
  for (const size of [3, 10, 1000]) {
    const { vertices, source, target } = treeOfMedia(10_000, size);
    const network: Network = {
      ids: new NumberedIds(vertices),
      records: { source, target, directed: false },
      attributes: new Map(),
      vertexAttributes: new Map(),
      recordAttributes: new Map(),
      notes: [],
    };
    const media = new Uint8Array(vertices).fill(1, 10_000);
    for (const edge of [2, 3, 5]) {
      const { result, seconds } = await searched(
        prepare(network, { edge }, () => ({ media, groups: [] })),
        {},
      );
      table.row([size, edge, totalCapacity(result.solution.added), result.solution.lowerBound, seconds]);
    }
  }
}

function halfProtected({ graph: { vertices } }: Links): Scope {
  const terminals = new Uint8Array(vertices).fill(1, vertices >> 1);
  return { terminals: Uint8Array.from(new Random(1).permutation(vertices), (v) => terminals[v]), groups: [] };
}

/** Each group has two to four links of a random walk. */
function neighbouringLinks(count: number): (links: Links) => Scope {
  return ({ graph: { source, target } }) => {
    const random = new Random(1);
    const at = grouped(
      new Int32Array(2 * source.length).keys(),
      (end) => (end % 2 ? source : target)[end >> 1],
    );
    const groups = Array.from({ length: count }, (_, index) => {
      const members = [random.below(source.length)];
      for (let more = 1 + random.below(3); more > 0; more--) {
        const ends = at.get((random.below(2) ? source : target)[members[members.length - 1]]) ?? [];
        members.push(ends[random.below(ends.length)] >> 1);
      }
      return { name: `group ${index}`, sites: NO_VERTICES, rate: 1, ...takingLinks(members) };
    });
    return { groups };
  };
}

/** Each medium joins one earlier site and some new ones. The media are numbered after the sites. */
function treeOfMedia(sites: number, size: number): Graph {
  const random = new Random(1);
  const links = new GraphBuilder(sites + Math.ceil((sites - 1) / (size - 1)));
  for (let first = 1, medium = sites; first < sites; first += size - 1, medium++) {
    links.add(random.below(first), medium);
    for (let v = first; v < Math.min(sites, first + size - 1); v++) links.add(v, medium);
  }
  return links.build();
}
