import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { readNetwork } from '../src/formats/read.js';
import type { Graph } from '../src/model/graph.js';
import { resolveLinks } from '../src/network/links.js';

/** The road network of Florida, a million vertices, unpacked. */
export function roadFile(data: string): Buffer {
  return execFileSync('xz', ['-dc', join(data, 'large', 'road-FLA.gr.xz')], { maxBuffer: 2 ** 30 });
}

export async function roadGraph(data: string): Promise<Graph> {
  return resolveLinks(await readNetwork(roadFile(data)), {}, false).graph;
}
