import { smallerSide } from '../model/algebra.js';
import { Sides } from './crossing.js';
import { cheapestAcross } from './heuristics/cover.js';
import type { Task } from './task.js';

/**
 * A bound on the cost that needs no solver. Take violated cuts with disjoint inner sets: a link crosses at most
 * two of them, so each pays half its cheapest crossing link for every link that it lacks. A digraph's cuts
 * need to be disjoint only from those of their own direction.
 */
export async function costFloor(task: Task): Promise<number> {
  const { problem, graph, candidates, clock } = task;
  const cuts = problem
    .violatedCuts(graph, clock.run, Infinity)
    .map((cut) => smallerSide(cut, graph.vertices));
  const sides = new Sides(graph.vertices);
  const taken = { in: new Uint8Array(graph.vertices), out: new Uint8Array(graph.vertices) };
  const crosses = (u: number, v: number): boolean => sides.crosses(u, v) && candidates.limit(u, v) > 0;
  let floor = 0;
  for (const cut of cuts.sort((a, b) => a.inner.length - b.inner.length)) {
    const used = taken[cut.direction ?? 'out'];
    if (cut.inner.some((v) => used[v])) continue;
    for (const v of cut.inner) used[v] = 1;
    sides.of(cut);
    floor += ((cut.need - cut.value) * (cheapestAcross(task, cut, crosses)?.cost ?? 0)) / 2;
    await clock.yield();
  }
  return floor;
}
