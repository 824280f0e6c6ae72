import { measureRoutedExposure } from '../checker/routed-exposure.js';
import { Coverage } from '../exposure/coverage.js';
import { Pieces } from '../exposure/pieces.js';
import type { Cut } from '../model/cut.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { Graph } from '../model/graph.js';
import type { Ground } from '../model/ground.js';
import type { Layout } from '../model/layout.js';
import type { Run } from '../model/run.js';

/** An entry of a plan, and the exposure that it removes once those before it stand. */
export interface Step {
  readonly entry: number;
  readonly gain: number;
}

/** A plan on ways keeps its own order, since a link may start from one before it. */
export function listRoutedGains(
  { links, scope, failureModel }: ExposureInstance,
  layout: Layout,
  run: Run,
): Step[] {
  const { gains } = measureRoutedExposure(links.graph, scope.ground as Ground, failureModel, layout, run);
  return Array.from(gains, (gain, entry) => ({ entry, gain }));
}

/**
 * The entries of any plan, each time the one that gains most for its cost, with those gains. It tries every entry at
 * each step, so it is for short plans.
 */
export function orderByGain(
  { links, failureModel }: ExposureInstance,
  added: Graph,
  linkCosts: ArrayLike<number> | undefined,
  run: Run,
): Step[] {
  const coverage = new Coverage(new Pieces(links.graph, failureModel, run));
  const waiting = new Set(added.source.keys());
  return Array.from(added.source, (_, step) => {
    run.tick('Ordering the links', step, added.source.length);
    let best = { entry: -1, value: -1 };
    for (const entry of waiting) {
      const cost = (linkCosts?.[entry] ?? 1) * added.capacity[entry];
      const value = coverage.gain(added.source[entry], added.target[entry]) / cost || 0;
      if (value > best.value) best = { entry, value };
    }
    const { entry } = best;
    waiting.delete(entry);
    return { entry, gain: coverage.add(added.source[entry], added.target[entry]) };
  });
}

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
