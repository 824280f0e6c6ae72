import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readNetwork } from '../src/formats/read.js';
import { buildCostModel } from '../src/instance/cost-model.js';
import { prepare } from '../src/instance/prepare.js';
import { findPlan } from '../src/job/find-plan.js';
import { GraphBuilder, graphOf, merged, totalCapacity, type Graph } from '../src/model/graph.js';
import type { ConnectivityInstance, Outcome } from '../src/model/instance.js';
import type { Network } from '../src/model/network.js';
import { Random } from '../src/model/random.js';
import { Run } from '../src/model/run.js';
import type { Options } from '../src/options/types.js';
import { Candidates } from '../src/search/candidates.js';
import { finderFor, nearest } from '../src/search/finder.js';
import { networkOf } from './cost-families.js';
import { Table, timedAsync, type BenchOptions, type Timed } from './measure.js';

const OBJECTIVES = ['links', 'cost'] as const;
const BACKBONES = ['backbone-africa', 'backbone-europe', 'backbone-world'];
const COMPARED = [
  'sndlib/topohub/sndlib-janos-us.json',
  'sndlib/topohub/sndlib-germany50.json',
  'zoo/gml/Bellcanada.gml',
  'zoo/gml/Telcove.gml',
  'sndlib/topohub/backbone-africa.json',
];
const CANDIDATES_PER_SITE = 30;
const NETWORKX_SECONDS = 30;

export async function run({ data, wanted }: BenchOptions): Promise<void> {
  if (data === undefined) return;
  if (wanted('zoo')) await smallNetworks(join(data, 'zoo/gml'));
  await backbones(data, BACKBONES.filter(wanted));
  if (wanted('networkx')) await againstNetworkX(data);
}

async function smallNetworks(folder: string): Promise<void> {
  const networks = await Promise.all(readdirSync(folder).map((file) => read(join(folder, file))));
  const studies = networks
    .filter(({ ids }) => ids.count >= 3 && ids.count <= 100)
    .map((network) => prepare(network))
    .filter((instance) => buildCostModel(instance, {}).unit === 'km');
  const columns = ['minimize', 'networks', 'proven', 'median s', 'longest s'];
  const table = new Table('Topology Zoo, up to 100 vertices, k = 2', columns);
  for (const minimize of OBJECTIVES) {
    const runs = [];
    for (const instance of studies) runs.push(await searched(instance, { minimize }));
    const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
    const proven = runs.filter(({ result }) => result.cost?.optimal && !result.stopped).length;
    table.row([minimize, runs.length, proven, seconds[runs.length >> 1], seconds[runs.length - 1]]);
  }
}

async function backbones(data: string, names: readonly string[]): Promise<void> {
  const table = new Table('Backbones, k = 2', ['network', 'vertices', 'minimize', 'links', 'km', 'gap', 's']);
  for (const name of names) {
    const network = await read(join(data, `sndlib/topohub/${name}.json`));
    for (const minimize of OBJECTIVES) {
      const { result, seconds } = await searched(prepare(network), { minimize });
      table.row([name, network.ids.count, minimize, ...figuresOf(result), seconds]);
    }
  }
}

/** NetworkX knows no parallel links, so both get the network without them and may add none. */
async function againstNetworkX(data: string): Promise<void> {
  const columns = ['network', '--edge', 'links', 'km', 'gap', 's', 'NetworkX km', 'excess', 'NetworkX s'];
  const table = new Table(
    `Least length from each site's ${CANDIDATES_PER_SITE} nearest new neighbours`,
    columns,
  );
  for (const file of COMPARED) {
    const original = await read(join(data, file));
    const network = withLinks(original, merged(prepare(original).links.graph));
    for (const edge of [2, 3]) {
      const instance = prepare(network, { edge });
      const pairs = nearPairs(instance, CANDIDATES_PER_SITE);
      const candidates = Array.from(pairs.source, (u, pair) => ({
        source: network.ids.at(u),
        target: network.ids.at(pairs.target[pair]),
      }));
      const { result, seconds } = await searched(instance, { candidates, simple: true, minimize: 'cost' });
      const total = result.cost?.total ?? NaN;
      if (total === 0) continue;
      const peer = weightedAugmentation(instance, pairs, edge);
      const theirs =
        typeof peer === 'string' ? [peer, '', ''] : [peer.km, percent(peer.km / total - 1), peer.seconds];
      table.row([
        basename(file).replace(/^sndlib-|\..*/g, ''),
        edge,
        ...figuresOf(result),
        seconds,
        ...theirs,
      ]);
    }
  }
}

const NETWORKX_SCRIPT = `
import json, sys, time
import networkx as nx
job = json.load(sys.stdin)
graph = nx.empty_graph(job["vertices"])
graph.add_edges_from(job["links"])
costs = {(u, v): km for u, v, km in job["offers"]}
start = time.perf_counter()
links = list(nx.k_edge_augmentation(graph, job["k"], avail=costs))
seconds = time.perf_counter() - start
print(json.dumps({"km": sum(costs[min(link), max(link)] for link in links), "seconds": seconds}))
`;

/** What NetworkX builds, or why there is no figure. */
function weightedAugmentation(
  instance: ConnectivityInstance,
  pairs: Graph,
  k: number,
): { km: number; seconds: number } | string {
  const { vertices, source, target } = instance.links.graph;
  const offer = new Candidates(instance.links.graph, instance.requirement, buildCostModel(instance, {}));
  const input = JSON.stringify({
    vertices,
    k,
    links: Array.from(source, (u, link) => [u, target[link]]),
    offers: Array.from(pairs.source, (u, pair) => [u, pairs.target[pair], offer.cost(u, pairs.target[pair])]),
  });
  const options = { input, encoding: 'utf8', timeout: 1000 * NETWORKX_SECONDS } as const;
  const { signal, status, stdout, stderr, error } = spawnSync(
    '/usr/bin/python3',
    ['-c', NETWORKX_SCRIPT],
    options,
  );
  if (signal) return `over ${NETWORKX_SECONDS} s`;
  if (status === 0) return JSON.parse(stdout);
  return error || stderr.includes('ModuleNotFoundError') ? 'not installed' : 'failed';
}

export function searched(instance: ConnectivityInstance, options: Options): Promise<Timed<Outcome>> {
  return timedAsync(() => findPlan(instance, buildCostModel(instance, options), options, new Run()));
}

export function figuresOf({ solution, cost }: Outcome): (string | number)[] {
  if (!cost) throw new Error('the network has no coordinates');
  return [
    totalCapacity(solution.added),
    cost.total,
    cost.optimal ? 'proven' : percent(cost.total / cost.lowerBound - 1),
  ];
}

export function percent(share: number, decimals = 1): string {
  return `${(100 * Math.max(0, share)).toFixed(decimals)}%`;
}

export function read(file: string): Promise<Network> {
  return readNetwork(readFileSync(file), { file });
}

export function withLinks(network: Network, { source, target }: Graph): Network {
  return { ...network, records: { source, target, directed: false }, recordAttributes: new Map() };
}

/** Each vertex with the nearest that it has no link to. */
function nearPairs(instance: ConnectivityInstance, count: number): Graph {
  const offer = new Candidates(
    instance.links.graph,
    instance.requirement,
    buildCostModel(instance, { simple: true }),
  );
  const finder = finderFor(offer);
  const pairs = new GraphBuilder(offer.vertices);
  const isNew = (u: number, v: number): boolean => offer.limit(u, v) > 0;
  for (const u of finder.order)
    for (const { vertex } of nearest(finder, u, true, count, isNew)) pairs.add(u, vertex);
  return merged(pairs.build());
}

/** Random points in a square, each linked to its two nearest. */
export function scatteredPoints(count: number): Network {
  const random = new Random(1);
  const [x, y] = [0, 1].map(() => new Float64Array(count).map(() => 1000 * random.fraction()));
  const bare = networkOf(
    graphOf(count, []),
    Array.from(x, (_, v) => [x[v], y[v]] as const),
  );
  return withLinks(bare, nearPairs(prepare(bare), 2));
}
