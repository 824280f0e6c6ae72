import { spawnSync } from 'node:child_process';
import type { Graph } from '../src/model/graph.js';

export interface NetworkX {
  readonly version: string;
  /** `k_edge_augmentation`, timed inside Python; undefined if it takes longer than `limit` seconds. */
  augment(graph: Graph, k: number, limit: number): { links: number; seconds: number } | undefined;
}

const SCRIPT = `
import json, sys, time
import networkx as nx
job = json.load(sys.stdin)
graph = nx.empty_graph(job["vertices"])
graph.add_edges_from(zip(job["source"], job["target"]))
start = time.perf_counter()
links = list(nx.k_edge_augmentation(graph, job["k"]))
print(json.dumps({"links": len(links), "seconds": time.perf_counter() - start}))
`;

/** The system's NetworkX, if there is one. */
export function findNetworkX(): NetworkX | undefined {
  for (const python of ['/usr/bin/python3', 'python3']) {
    const probe = spawnSync(python, ['-c', 'import networkx; print(networkx.__version__)'], {
      encoding: 'utf8',
    });
    if (probe.status !== 0) continue;
    return {
      version: probe.stdout.trim(),
      augment({ vertices, source, target }, k, limit) {
        const input = JSON.stringify({ vertices, source: [...source], target: [...target], k });
        const run = spawnSync(python, ['-c', SCRIPT], { input, encoding: 'utf8', timeout: 1000 * limit });
        if (run.signal) return undefined;
        if (run.status !== 0) throw new Error(`NetworkX failed: ${run.stderr}`);
        return JSON.parse(run.stdout);
      },
    };
  }
  return undefined;
}
