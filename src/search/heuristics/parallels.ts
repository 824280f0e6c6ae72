import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import { Infeasible } from '../../model/problem.js';
import { Sides } from '../crossing.js';
import { builtOn, type Task } from '../task.js';
import { firstDraft } from './plans.js';

/** How many allowed links are set free beside the parallel ones, for those to trade ends with. */
const TRADING_LINKS = 2000;

/**
 * Rids a large plan of its parallel links, where costs do not matter. Such links are few, so the rest of the
 * plan counts as part of the network and the work stays near that of one check.
 */
export async function withoutParallels(task: Task, start: Graph): Promise<Graph> {
  const { candidates, clock } = task;
  const { vertices, source, target, capacity } = start;
  const kept = new GraphBuilder(vertices, source.length);
  const free = new GraphBuilder(vertices);
  capacity.forEach((count, entry) => {
    const isAllowed = count <= candidates.limit(source[entry], target[entry]);
    const stays = isAllowed && clock.run.random.below(source.length) >= TRADING_LINKS;
    (stays ? kept : free).add(source[entry], target[entry], count);
  });
  const draft = await firstDraft(builtOn(task, kept.build()), free.build());
  return joined(kept.build(), draft.plan());
}

/**
 * Without parallel links, a vertex may lack more than there are vertices to link it to. A draft would show that
 * only after it had linked nearly all pairs.
 * @throws Infeasible for such a vertex
 */
export function refuseStarvedVertex({ problem, graph, candidates, clock }: Task): void {
  if (problem.rule.target < graph.vertices) return;
  const sides = new Sides(graph.vertices);
  for (const cut of problem.violatedCuts(graph, clock.run, Infinity)) {
    if (cut.inner.length > 1) continue;
    sides.of(cut);
    let { value } = cut;
    for (let other = 0; other < graph.vertices && value < cut.need; other++) {
      const [u, v] = cut.direction === 'in' ? [other, cut.inner[0]] : [cut.inner[0], other];
      if (sides.crosses(u, v)) value += candidates.limit(u, v);
    }
    if (value < cut.need) throw new Infeasible('no plan exists without parallel links', { ...cut, value });
  }
}
