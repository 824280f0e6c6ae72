import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import { builtOn, type Task } from '../task.js';
import { firstDraft } from './plans.js';

/** How many allowed links are set free beside the forbidden ones, for those to trade ends with. */
const TRADING_LINKS = 2000;

/**
 * Rids a large plan of its forbidden links, where costs do not matter. Such links are few, so the rest of the
 * plan counts as part of the network and the work stays near that of one check.
 */
export async function withoutForbidden(task: Task, start: Graph): Promise<Graph> {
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
