import type { Run } from '../model/run.js';
import { Splitter, type SplitOracle } from './splitter.js';

/** Algorithm 2: splits every pair of neighbours of s maximally. A pair once blocked stays blocked. */
export function splitEveryPair(oracle: SplitOracle, run: Run): void {
  const splitter = new Splitter(oracle, run);
  const neighbours = [...splitter.neighbours];
  neighbours.forEach((u, index) => {
    for (const v of neighbours.slice(index + 1)) {
      if (oracle.m[u] > 0 && oracle.m[v] > 0) splitter.split(u, v);
    }
  });
}
