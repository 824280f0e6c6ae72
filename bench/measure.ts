import type { Graph } from '../src/model/graph.js';
import { shuffled } from './families.js';

export interface BenchOptions {
  /** The folder of public networks. Cases that need it are left out when it is absent. */
  readonly data?: string;
  /** Whether the case of this name was asked for. */
  readonly wanted: (name: string) => boolean;
}

export interface Timed<T> {
  readonly result: T;
  readonly seconds: number;
}

export function timed<T>(work: () => T): Timed<T> {
  globalThis.gc?.();
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

export async function timedAsync<T>(work: () => Promise<T>): Promise<Timed<T>> {
  globalThis.gc?.();
  const start = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** The run of median length. */
export function medianOf<T>(runs: number, work: () => T): Timed<T> {
  return Array.from({ length: runs }, () => timed(work)).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The benchmark's unit, in seconds: one breadth-first search of the network, numbered at random. */
export function traversal(graph: Graph): number {
  const { vertices, source, target } = shuffled(graph);
  const bounds = new Int32Array(vertices + 1);
  for (const ends of [source, target])
    for (let link = 0; link < ends.length; link++) bounds[ends[link] + 1]++;
  for (let v = 0; v < vertices; v++) bounds[v + 1] += bounds[v];
  const free = bounds.slice();
  const head = new Int32Array(2 * source.length);
  for (let link = 0; link < source.length; link++) {
    head[free[source[link]]++] = target[link];
    head[free[target[link]]++] = source[link];
  }
  const queue = new Int32Array(vertices);
  const seen = new Uint8Array(vertices);
  return medianOf(7, () => search(bounds, head, queue, seen.fill(0))).seconds;
}

function search(bounds: Int32Array, head: Int32Array, queue: Int32Array, seen: Uint8Array): number {
  let size = 0;
  for (let root = 0, next = 0; root < seen.length; root++) {
    if (seen[root]) continue;
    seen[root] = 1;
    for (queue[size++] = root; next < size; next++) {
      for (let arc = bounds[queue[next]], end = bounds[queue[next] + 1]; arc < end; arc++) {
        const w = head[arc];
        if (seen[w]) continue;
        seen[w] = 1;
        queue[size++] = w;
      }
    }
  }
  return size;
}

/** Prints a Markdown table row by row, so that a long run shows its results as they come. */
export class Table {
  constructor(title: string, columns: readonly string[]) {
    console.log(`\n### ${title}\n`);
    this.row(columns);
    console.log(`|${columns.map((_, index) => (index === 0 ? '---' : '---:')).join('|')}|`);
  }

  /** Whole numbers are printed in full, others to three digits. */
  row(cells: readonly (string | number)[]): void {
    const shown = cells.map((cell) => {
      if (typeof cell === 'string') return cell;
      const isWhole = Number.isInteger(cell) || cell >= 100;
      return cell.toLocaleString(
        'en',
        isWhole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
      );
    });
    console.log(`| ${shown.join(' | ')} |`);
  }
}
