/**
 * The greedy method: the cheapest link across each violated cut, in rounds as in Borůvka's algorithm. A round
 * costs a feasibility test and a nearest-neighbour query for each vertex inside a cut.
 */
import type { Cut } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { Editor } from '../../model/problem.js';
import { Sides, type Boundary } from '../crossing.js';
import { nearest, outsideFinder } from '../finder.js';
import { refuseIfDeficient } from '../shortage.js';
import type { Task } from '../task.js';
import type { Draft, Link } from './draft.js';
import { ARCS_PER_TEST, MoveCheck } from './move-check.js';

/** Enough where each round halves what is left. Along a chain, a round may gain only one step. */
const USUAL_ROUNDS = 32;
/** What a round is worth, for each vertex. */
const ARCS_PER_ROUND = 100;
/** Where links compete for room, the rounds are a random walk. It is given so many times as long. */
const CROWDED_STRETCH = 4;

/** The vertices have too little room for the greedy method. There may yet be a plan. */
export class Stuck extends Error {
  constructor(readonly attempt: Graph) {
    super('the greedy method found no room');
  }
}

/** The result of a heuristic, unless it gets stuck. */
export function unlessStuck<T>(work: Promise<T>): Promise<T | Stuck> {
  return work.catch((error: unknown) => {
    if (error instanceof Stuck) return error;
    throw error;
  });
}

/**
 * Makes a draft without loose ends feasible.
 * @throws Infeasible when a cut stays violated with every allowed link across it
 * @throws Stuck
 */
export async function cover(draft: Draft): Promise<Draft> {
  for (let tries = draft.room ? CROWDED_STRETCH : 1; tries > 0; tries--) {
    if (await coverGreedily(draft)) return draft;
  }
  if (draft.room) throw new Stuck(draft.plan());
  const { listing } = draft.task.candidates;
  for (const { u, v } of listing?.pairs() ?? []) draft.change(u, v, draft.remaining(u, v));
  while (!(await coverGreedily(draft, true)));
  await new MoveCheck(draft).prune(ARCS_PER_TEST);
  return draft;
}

/**
 * Adds the cheapest links across each violated cut for some rounds, and says whether that was enough.
 * @param generous whether to take a link as often as allowed, so that the rounds do not grow with k
 * @throws Infeasible as `cover` does
 */
export async function coverGreedily(draft: Draft, generous = false): Promise<boolean> {
  const { task } = draft;
  const { problem, clock } = task;
  const sides = new Sides(task.candidates.vertices);
  const hasRoom = (v: number): boolean => draft.roomAt(v) > 0;
  const isAvailable = (u: number, v: number): boolean =>
    sides.crosses(u, v) && hasRoom(u) && hasRoom(v) && draft.remaining(u, v) > 0;
  let editor: Editor | undefined;
  for (let round = 0; round < USUAL_ROUNDS; round++) {
    const violated = draft.learnViolatedCuts();
    if (violated.length === 0) return true;
    editor = isWorthChasing(task, violated.length)
      ? (editor ?? problem.edit(draft.augmented(), clock.run))
      : undefined;
    for (const id of violated) {
      const cut = draft.cuts.boundaries[id];
      if (draft.slack[id] >= 0) continue;
      sides.of(cut);
      while (draft.slack[id] < 0) {
        const link = cheapestAcross(task, cut, isAvailable, hasRoom) ?? withRoomMade(draft, id, sides);
        if (!link) break;
        const { u, v } = link;
        const most = Math.min(draft.remaining(u, v), draft.roomAt(u), draft.roomAt(v));
        const amount = Math.min(generous ? Infinity : -draft.slack[id], most);
        draft.change(u, v, amount);
        editor?.change(u, v, amount);
      }
      const far = clock.run.random.below(draft.s);
      const next = far !== cut.inner[0] && editor?.violatedCutBetween(cut.inner[0], far, ARCS_PER_TEST);
      if (next && next !== 'unknown') violated.push(draft.learn(next));
      await clock.yield();
    }
  }
  return false;
}

/**
 * The cheapest link across a cut often leaves a slightly larger one. Where the cuts are few, a small flow at each
 * finds that for less than another round would cost.
 */
function isWorthChasing({ problem: { rule }, graph, candidates }: Task, cuts: number): boolean {
  const isPlain = rule.demands === 'uniform' && !rule.directed && !rule.risks && !rule.terminals;
  return isPlain && !candidates.places?.room && cuts * ARCS_PER_TEST < ARCS_PER_ROUND * graph.vertices;
}

/**
 * A link across a known cut that has no available one, whose ends have each given up other links if they had to.
 * @throws Infeasible when no plan can serve the cut
 */
function withRoomMade(draft: Draft, id: number, sides: Sides): Choice | undefined {
  const { task } = draft;
  const { random } = task.clock.run;
  const cut = beforeDraft(draft, id, sides);
  refuseIfDeficient(task, cut, sides);
  if (!draft.room) throw new Error('a cut has allowed links to spare, and none is found');
  const spareAt = (end: number): Link[] => draft.linksAt(end).filter(({ u, v }) => !sides.crosses(u, v));
  const canTake = (v: number): boolean => draft.roomAt(v) > 0 || spareAt(v).length > 0;
  const fits = (u: number, v: number): boolean =>
    sides.crosses(u, v) && canTake(u) && canTake(v) && draft.remaining(u, v) > 0;
  // Without chance, two cuts would take the same partner from each other for ever.
  const link =
    cheapestAcross(task, cut, (u, v) => random.below(3) === 0 && fits(u, v), canTake) ??
    cheapestAcross(task, cut, fits, canTake);
  for (const end of link ? [link.u, link.v] : []) {
    if (draft.roomAt(end) > 0) continue;
    const [{ u, v, count }] = random.shuffle(spareAt(end));
    draft.change(u, v, Math.max(-count, draft.slack[id]));
  }
  return link;
}

/** A known cut with the value that it has without the draft's links. */
function beforeDraft(draft: Draft, id: number, sides: Sides): Cut {
  const cut = draft.cuts.boundaries[id];
  let value = cut.need + draft.slack[id];
  for (const end of cut.inner) {
    for (const { u, v, count } of draft.linksAt(end)) if (sides.crosses(u, v)) value -= count;
  }
  return { ...cut, value };
}

interface Choice {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
}

/**
 * The cheapest link from the inner set, or into it, that `accepts` lets pass.
 * @param isOpen false for vertices at which it would refuse every link
 */
export function cheapestAcross(
  task: Task,
  { inner, direction }: Boundary,
  accepts: (tail: number, head: number) => boolean,
  isOpen: (v: number) => boolean = () => true,
): Choice | undefined {
  const outward = direction !== 'in';
  const finder = outsideFinder(task, inner);
  let best: Choice | undefined;
  for (const u of inner) {
    if (!isOpen(u)) continue;
    for (const { vertex, cost } of nearest(finder, u, outward, 1, accepts, best?.cost)) {
      best = outward ? { u, v: vertex, cost } : { u: vertex, v: u, cost };
    }
  }
  return best;
}
