import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNetwork } from '../src/formats/read.js';
import { totalCapacity, type Graph } from '../src/model/graph.js';
import type { Network } from '../src/model/network.js';
import { resolveLinks } from '../src/network/links.js';
import { checked } from './checked.js';
import { FAMILIES } from './families.js';
import { Table, timed, traversal, type BenchOptions } from './measure.js';
import { separatorFamilies } from './separator-families.js';

const VERTICES = 10_000;

/** Vertex-connectivity without the integer program: what the plan and its certificate achieve by themselves. */
export async function run({ data, wanted }: BenchOptions): Promise<void> {
  const table = new Table('--vertex 3 on 10,000 vertices', [
    'network',
    ...['links', 'gap', 'seconds', 'traversals'],
    ...['arcs, if directed', 'gap', 'seconds', 'traversals'],
  ]);
  for (const [name, family] of Object.entries({ ...FAMILIES, ...separatorFamilies(3) })) {
    if (!wanted(name)) continue;
    const graph = family(VERTICES);
    const unit = traversal(graph);
    const cells = [false, true].flatMap((directed) => {
      const { links, gap, seconds } = measure(graph, 3, directed);
      return [links, gap, seconds, seconds / unit];
    });
    table.row([name, ...cells]);
  }
  if (data && wanted('zoo')) await zoo(join(data, 'zoo', 'gml'));
}

async function zoo(folder: string): Promise<void> {
  const networks: Network[] = [];
  for (const file of readdirSync(folder)) networks.push(await readNetwork(readFileSync(join(folder, file))));
  const table = new Table('--vertex K on the Topology Zoo', ['K', 'networks', 'proven', 'seconds in all']);
  for (const k of [3, 4, 5]) {
    const results = networks
      .filter(({ ids }) => ids.count > k)
      .map((network) => measure(resolveLinks(network).graph, k, false));
    const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
    table.row([k, results.length, results.filter(({ gap }) => gap === 0).length, seconds]);
  }
}

function measure(graph: Graph, k: number, directed: boolean): Record<'links' | 'gap' | 'seconds', number> {
  const job = checked(graph, { vertex: k, directed });
  const { result: plan, seconds } = timed(job.solve);
  job.verify(plan);
  const links = totalCapacity(plan.added);
  return { links, gap: links - plan.lowerBound, seconds };
}
