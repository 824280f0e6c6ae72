import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import { componentsOf } from '../../structures/partition.js';
import { Sides } from '../crossing.js';
import type { Task } from '../task.js';
import { cheapestAcross } from './cover.js';
import { Draft } from './draft.js';

/**
 * Parts a feasible plan into its bridges, which only a need of one path calls for, and its other links.
 * Splitting off can get stuck on a bridge, and any link between its two sides does as well as it. So each
 * becomes the cheapest such link.
 */
export async function separateBridges(task: Task, plan: Graph): Promise<{ bridges: Graph; others: Graph }> {
  const { problem, graph, candidates, clock } = task;
  const augmented = joined(graph, plan);
  const { partOf } = componentsOf(augmented);
  const own = componentsOf(graph).partOf;
  const editor = problem.edit(augmented, clock.run);
  const sides = new Sides(graph.vertices);
  const bridges = new GraphBuilder(graph.vertices);
  const others = new GraphBuilder(graph.vertices);
  for (const link of new Draft(task, plan).links()) {
    const { u, v, count } = link;
    const mayBeBridge = count === 1 && own[u] !== own[v];
    editor.change(u, v, -1);
    const cut = mayBeBridge ? editor.violatedCutBetween(u, v) : undefined;
    let bridge: { u: number; v: number } | undefined;
    if (cut && cut !== 'unknown' && cut.value === 0) {
      sides.of(cut);
      bridge = cheapestAcross(
        task,
        cut,
        (a, b) => sides.crosses(a, b) && partOf[a] === partOf[b] && candidates.limit(a, b) > 0,
      );
    }
    editor.change((bridge ?? link).u, (bridge ?? link).v, 1);
    if (bridge) bridges.add(bridge.u, bridge.v);
    else others.add(u, v, count);
    await clock.yield();
  }
  return { bridges: bridges.build(), others: others.build() };
}
