/** The first allowed plan, from a `start` that ignores costs and restrictions. The kind of candidate set picks the method. */
import { mergedRule } from '../../model/supply.js';
import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import { finderFor } from '../finder.js';
import { builtOn, relaxedTo, type Task } from '../task.js';
import { separateBridges } from './bridges.js';
import { cover } from './cover.js';
import { Draft } from './draft.js';
import { rewire, splitOffOrRepair } from './plans.js';
import { addLooseEnds, loosen } from './split.js';

/** How many allowed links are set free beside the forbidden ones, for those to trade ends with. */
const TRADING_LINKS = 2000;

/** The start's links keep their ends and change partners, so that their number stays the least where it can. */
type Method = (task: Task, start: Graph) => Draft | Promise<Draft>;

/** None where the greedy method does better: a list seldom has those partners, and the count may not matter. */
function chooseMethod({ candidates: { kind, unweighted, places }, incumbent }: Task): Method | undefined {
  if (kind === 'listed' && !incumbent.countFirst && !places?.room) return undefined;
  if (unweighted) return kind === 'complete' ? (task, start) => new Draft(task, start) : replaceForbidden;
  return kind === 'disk' ? rePairAtAnyLength : rePair;
}

/**
 * @throws Infeasible when the allowed links admit no plan
 * @throws Stuck when it finds no room for a link
 */
export async function firstDraft(task: Task, start?: Graph): Promise<Draft> {
  const method = chooseMethod(task);
  const { relaxed } = task.problem;
  if (!start || !method) return cover(new Draft(task));
  if (!relaxed) return method(task, start);
  return cover(new Draft(task, (await firstDraft(relaxedTo(task, relaxed), start)).plan()));
}

/** Pairs all ends again between near neighbours, but for those of bridges. */
async function rePair(task: Task, start: Graph): Promise<Draft> {
  const { demands, terminals, directed } = mergedRule(task.problem.rule);
  const pairEnds = (draft: Draft, links: Graph): Promise<Draft> => {
    addLooseEnds(draft, links);
    return splitOffOrRepair(draft, links);
  };
  const hasNoBridges = demands === 'uniform' && (directed || !terminals);
  if (hasNoBridges || task.candidates.places?.room) return pairEnds(new Draft(task), start);
  const { bridges, others } = await separateBridges(task, start);
  // A list offers few partners, so the other links must be able to trade ends with the bridges.
  if (task.candidates.kind === 'listed') return pairEnds(new Draft(task, bridges), others);
  const rest = await pairEnds(new Draft(builtOn(task, bridges)), others);
  return new Draft(task, joined(bridges, rest.plan()));
}

/** Pairing leaves ends far apart that exchanges bring near. Given up at once, each would cost a link more. */
async function rePairAtAnyLength(task: Task, start: Graph): Promise<Draft> {
  const candidates = task.candidates.under({
    costModel: { ...task.candidates.costModel, maxLength: undefined },
  });
  const free = await rePair({ ...task, candidates, finder: finderFor(candidates) }, start);
  return replaceForbidden(task, (await rewire(free)).plan());
}

/** Pairs only the ends of forbidden links again. */
function replaceForbidden(task: Task, start: Graph): Promise<Draft> {
  const draft = new Draft(task, start);
  const before = draft.plan();
  for (const link of draft.links()) {
    const excess = -Math.min(draft.remaining(link.u, link.v), draft.roomAt(link.u), draft.roomAt(link.v));
    loosen(draft, link, Math.min(link.count, excess));
  }
  return splitOffOrRepair(draft, before);
}

/**
 * The same for a large plan in which such links are few. The rest of it counts as part of the network, so the work
 * stays near that of one check.
 */
export async function replaceFewForbidden(task: Task, start: Graph): Promise<Graph> {
  const { candidates, clock } = task;
  const { vertices, source, target, capacity } = start;
  const kept = new GraphBuilder(vertices, source.length);
  const free = new GraphBuilder(vertices);
  capacity.forEach((count, entry) => {
    const isAllowed = count <= candidates.limit(source[entry], target[entry]);
    const stays = isAllowed && clock.run.random.below(source.length) >= TRADING_LINKS;
    (stays ? kept : free).add(source[entry], target[entry], count);
  });
  const draft = await replaceForbidden(builtOn(task, kept.build()), free.build());
  return joined(kept.build(), draft.plan());
}
