/**
 * Edge-connectivity where links may end only at some vertices, only so often, or only between classes. By Bang-Jensen,
 * Gabow, Jordán and Szigeti (1999), the fewest links between classes are the larger of two bounds, or for odd k
 * sometimes one more. Their splitting off is replaced by random pairings that are tested in bulk. The same steps
 * serve (2,k)-connectivity, where the bounds hold too but no theorem says that they are met.
 */
import { extensionsOf } from '../../../flow/extension.js';
import { joined, merged, type Graph } from '../../../model/graph.js';
import type { Places } from '../../../model/places.js';
import type { Solution, Solver } from '../../../model/problem.js';
import type { Rule } from '../../../model/rule.js';
import type { Run } from '../../../model/run.js';
import { RETRIES, splitMinimal } from '../../../splitting/fast-engine.js';
import { FlowTest } from '../../../splitting/flow-test.js';
import { makeEven } from '../../../splitting/minimal-extension.js';
import { splittingProblem } from '../../../splitting/problem.js';
import { quarterOf } from '../../../splitting/random-pairs.js';
import { Splitting, type Ends, type Retries } from '../../../splitting/splitting.js';
import { uncrossed } from '../../../splitting/uncrossing.js';
import { pairsApart } from './pairs-apart.js';
import { PlacedEnds } from './placed-ends.js';

/** No exact method goes on from the last few ends, so they get many more tries. */
const PATIENT: Retries = [...RETRIES, { least: 2, each: 0, progress: 1, misses: 64 }];

/** `splittingProblem`, with a method that heeds places. */
export function placedProblem(rule: Rule): Solver {
  const free = splittingProblem(rule);
  return {
    ...free,
    solve: (graph, run, places) =>
      (places && run.engine === 'fast' && graph.vertices > 1 && solveWithin(free, graph, places, run)) ||
      free.solve(graph, run),
  };
}

/** Ends that find no allowed partner are paired regardless, for the search to mend. Undefined when room is short. */
function solveWithin(free: Solver, graph: Graph, places: Places, run: Run): Solution | undefined {
  const { rule } = free;
  const [extension] = extensionsOf(graph, rule, run);
  const placed = new PlacedEnds(extension, places);
  const minimal = placed.minimize();
  if (!minimal || minimal.total === 0) return undefined;
  const certificate = { kind: 'bisets', family: uncrossed(minimal).family };
  const bound = { lowerBound: Math.ceil(minimal.total / 2), certificate };
  if (!places.apart && !places.room) {
    // So far this is Algorithm 1 in another order, and any two of its ends may be linked.
    makeEven(minimal, run);
    return { ...bound, added: merged(splitMinimal(extension)) };
  }

  const stronger = placed.balance();
  const m = placed.padded();
  const pair = ({ tails }: Ends): Graph =>
    pairsApart(tails, placed.classOf, quarterOf(rule.target), run.random);
  const ends = { tails: m, heads: m };
  const first = pair(ends);
  const splitting = new Splitting(
    FlowTest.after(first, extensionsOf(joined(graph, first), rule, run), ends),
    run,
    first,
  );
  splitting.inBulk({ pair, retries: PATIENT, few: 0, keepsParts: true });
  const links = merged(splitting.links.build());
  const isDone = m.every((left) => left === 0);
  const added = isDone ? links : merged(joined(links, free.solve(joined(graph, links), run).added));
  return { ...(stronger ?? bound), added };
}
