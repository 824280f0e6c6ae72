import { Coverage } from '../exposure/coverage.js';
import { Pieces } from '../exposure/pieces.js';
import type { Cut } from '../model/cut.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';

/** For each of the first `limit` links of a plan in its order, the piece of greatest loss that it saves, if any. */
export function largestSavings(
  { links, failureModel }: ExposureInstance,
  added: Graph,
  run: Run,
  limit = Infinity,
): (Cut | undefined)[] {
  const length = Math.min(limit, added.source.length);
  if (length === 0) return [];
  const pieces = new Pieces(links.graph, failureModel, run);
  const coverage = new Coverage(pieces);
  /** By event, the pieces that links have joined to others without saving them. */
  const waiting = new Map<number, Set<number>>();
  const lossOf = (piece: number): number => pieces.loss[piece] ?? 0;
  return Array.from({ length }, (_, entry) => {
    if (entry % 64 === 0) run.tick('Explaining the links', entry, length);
    const [u, v] = [added.source[entry], added.target[entry]];
    const touched = new Set<Set<number>>();
    pieces.forEachEdge(u, v, (...ends) => {
      for (const piece of ends) {
        if (piece < pieces.loss.length && coverage.isSaved(piece)) continue;
        const event = pieces.eventOf(piece);
        const others = waiting.get(event) ?? new Set();
        waiting.set(event, others.add(piece));
        touched.add(others);
      }
    });
    coverage.add(u, v);
    let largest = { loss: 0, saved: [] as number[] };
    for (const others of touched) {
      const saved = [...others].filter(
        (piece) => coverage.isSaved(piece) && others.delete(piece) && lossOf(piece) > 0,
      );
      const loss = saved.reduce((sum, piece) => sum + lossOf(piece), 0);
      if (loss > largest.loss) largest = { loss, saved };
    }
    return largest.loss > 0
      ? { ...pieces.cutAround(largest.saved), value: 0, need: 1, isCutOff: true }
      : undefined;
  });
}
