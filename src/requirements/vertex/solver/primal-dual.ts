/**
 * The fewest arcs with their proof, after the primal-dual method of Végh and Benczúr (2008). A
 * round takes k + 1 searches of the whole graph for each arc.
 *
 * Each arc of a plan gets a *witness*: a tight pair that needs it, at first the highest. While one arc could
 * serve two witnesses, one of them is pushed down. If the witnesses come to rest they are independent, and
 * prove the plan minimal. If an arc runs out of witnesses, it can start where the arc that pushed it starts.
 * The next pushing then ends a round sooner, until some arc has no tight pair at all and can go.
 */
import { entryOf, exitOf } from '../../../flow/residual.js';
import { BisetFamily } from '../../../model/cut.js';
import { graphOf, joined, type Graph } from '../../../model/graph.js';
import type { Run } from '../../../model/run.js';
import { bisetOf, inHead, inTail, TightPairs, UnitNetwork, type Pair } from './tight-pairs.js';

/** A second or two. */
const MOST_WORK = 3e8;
/** Witnesses are compared two by two. */
const MOST_PAIRS = 2000;

interface Witness {
  readonly arc: TightPairs;
  readonly pair: Pair;
}

/** A plan no larger than the given one; with independent pairs that prove it, unless that is too much work. */
export function primalDual(
  graph: Graph,
  plan: Graph,
  k: number,
  run: Run,
): { added: Graph; family?: BisetFamily } {
  const size = plan.source.length;
  if (size > MOST_PAIRS) return { added: plan };
  const deadline = run.work + MOST_WORK;
  const workOfFlows = 4 * (k + 1) * size * (graph.vertices + graph.source.length + size);
  const arcs = Array.from(plan.source, (u, arc) => [u, plan.target[arc]]);
  for (;;) {
    const added = graphOf(graph.vertices, arcs);
    if (run.work + workOfFlows > deadline) return { added };
    const network = new UnitNetwork(joined(graph, added));
    const flows = arcs.map(([u, v], done) => {
      run.tick('Proving the plan', done, arcs.length);
      return new TightPairs(network, u, v, k + 1, run);
    });
    const spare = flows.findIndex(({ paths }) => paths > k);
    if (spare >= 0) {
      arcs.splice(spare, 1);
      continue;
    }
    const result = pushDown(flows, run, deadline);
    if (result instanceof BisetFamily) return { added, family: result };
    if (result) arcs[result.arc][0] = result.newSource;
  }
}

/** The witnesses at rest, or the arc to move and where to; nothing once the deadline has passed. */
function pushDown(
  arcs: readonly TightPairs[],
  run: Run,
  deadline: number,
): BisetFamily | { arc: number; newSource: number } | undefined {
  let witnesses: Witness[] = arcs.map((arc) => ({ arc, pair: arc.highest() }));
  for (;;) {
    const next: Witness[] = [];
    for (const [index, { arc, pair }] of witnesses.entries()) {
      run.tick('Proving the plan', index, arcs.length);
      if (run.work > deadline) return undefined;
      const lowered = outOfReach(arc, pair, witnesses, run);
      if (!lowered) {
        const pusher = pusherOf(arc.lowest(), witnesses, run);
        if (!pusher) throw new Error('an arc has no witness left, yet nothing pushes its lowest pair');
        return { arc: index, newSource: pusher.arc.from };
      }
      next.push({ arc, pair: lowered });
    }
    if (next.every(({ pair }, index) => pair === witnesses[index].pair)) return distinct(witnesses);
    witnesses = next;
  }
}

/** The highest of the arc's pairs, from `start` down, that no witness pushes. */
function outOfReach(arc: TightPairs, start: Pair, witnesses: Witness[], run: Run): Pair | undefined {
  let pair: Pair | undefined = start;
  for (let pusher; pair && (pusher = pusherOf(pair, witnesses, run));) {
    // There are two ways out, and where both are open, one lies below the other.
    const { to } = pusher.arc;
    const takesHead: Pair | undefined = arc.below(pair, [entryOf(to), exitOf(to)]);
    const avoidsTail = arc.below(pair, Array.from(bisetOf(pusher.pair).inner, exitOf));
    pair = takesHead && avoidsTail ? higher(takesHead, avoidsTail) : (takesHead ?? avoidsTail);
  }
  return pair;
}

/** A witness that depends on the pair, and whose arc starts in the pair's tail but misses its head. */
function pusherOf(pair: Pair, witnesses: readonly Witness[], run: Run): Witness | undefined {
  run.spend(witnesses.length);
  return witnesses.find(({ arc, pair: other }) => {
    if (!inTail(pair, arc.from) || inHead(pair, arc.to)) return false;
    run.spend(pair.length >> 2);
    for (let v = 0; v < pair.length / 2; v++) if (inHead(pair, v) && inHead(other, v)) return true;
    return false;
  });
}

function higher(first: Pair, second: Pair): Pair {
  return first.some((isBeyond, node) => isBeyond > second[node]) ? second : first;
}

/** A pair that lacks several arcs is the witness of each of them. */
function distinct(witnesses: readonly Witness[]): BisetFamily {
  const serves = ({ from, to }: TightPairs, pair: Pair): boolean => inTail(pair, from) && inHead(pair, to);
  const firsts = witnesses.filter(
    ({ pair }, index) => witnesses.findIndex(({ arc }) => serves(arc, pair)) === index,
  );
  return BisetFamily.of(firsts.map(({ pair }) => bisetOf(pair)));
}
