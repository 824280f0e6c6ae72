import { LimitError } from '../../model/errors.js';
import { merged, type Graph } from '../../model/graph.js';
import type { CutRule } from '../../model/rule.js';
import type { Run } from '../../model/run.js';
import { formatted } from '../../text/words.js';
import type { Augmentation } from '../fast-engine.js';
import { splitGuided } from '../guided-splitting.js';
import { minimalExtensions, makeEven } from '../minimal-extension.js';
import { splitEveryPair } from '../naive-splitting.js';
import { uncrossed } from '../uncrossing.js';
import { PaperOracle } from './paper-oracle.js';

/** The time grows with the fourth power of the size at worst: up to minutes at these limits, then hours. */
export const MOST_VERTICES = 500;
export const MOST_LINKED_PAIRS = 20_000;

/** The engines `paper` (Algorithms 1 and 3) and `naive` (Algorithms 1 and 2), on global minimum cuts. */
export function augmentAsPublished(graph: Graph, rule: CutRule, run: Run): Augmentation {
  const oracle = publishedOracle(graph, rule, run);
  const [minimal] = minimalExtensions([oracle], run);
  const { family } = uncrossed(minimal);
  makeEven(minimal, run);
  (run.engine === 'naive' ? splitEveryPair : splitGuided)(oracle, run);
  return { links: oracle.splits.build(), family };
}

/** @throws LimitError for a graph that would take hours */
export function publishedOracle(graph: Graph, rule: CutRule, run: Run): PaperOracle {
  const requireAtMost = (most: number, count: number, what: string): void => {
    if (count <= most) return;
    throw new LimitError(
      `the ${run.engine} engine takes at most ${formatted(most)} ${what}, and this network has ` +
        `${formatted(count)}; the fast engine finds a plan of the same size`,
    );
  };
  requireAtMost(MOST_VERTICES, graph.vertices, 'vertices');
  const pairs = merged(graph);
  requireAtMost(MOST_LINKED_PAIRS, pairs.source.length, 'linked pairs');
  return new PaperOracle(pairs, rule, run);
}
