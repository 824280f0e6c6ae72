/**
 * Proofs that no plan exists: a deficient cut, across which too few links may be built, and the restrictions to blame.
 */
import { smallerSide } from '../model/algebra.js';
import type { Cut } from '../model/cut.js';
import type { CostModel } from '../model/instance.js';
import { Infeasible, type Blame } from '../model/problem.js';
import { Sides } from './crossing.js';
import { finderFor, outsideFinder } from './finder.js';
import type { Space, Task } from './task.js';

/** The option behind each restriction. */
const OPTIONS = {
  candidates: 'candidates',
  simple: 'simple',
  ends: 'ends',
  media: 'shared',
  apart: 'apart',
  same: 'same',
  maxLength: 'maxLength',
  maxNew: 'maxNew',
  banned: 'ban',
  isAvoided: 'avoid',
} satisfies Partial<Record<keyof CostModel, string>>;

/** To show that a cut is deficient may take a look at every vertex. */
const MOST_DEFICIENT = 1000;

type Restriction = keyof typeof OPTIONS;
type AllowedLinks = Pick<Space, 'candidates' | 'finder'>;

/**
 * Looks at the cuts that the network violates. A draft would show that one cannot be served only after it had
 * linked all else, which may be nearly all pairs.
 * @throws Infeasible
 */
export async function refuseDeficientCuts(task: Task): Promise<void> {
  const { problem, graph, candidates, clock } = task;
  const { kind, places } = candidates;
  // Only these restrictions can leave a cut deficient among very many pairs.
  const isNearlyFull = kind === 'complement' && problem.rule.target >= graph.vertices;
  if (!places && kind !== 'filtered' && kind !== 'disk' && !isNearlyFull) return;
  const sides = new Sides(graph.vertices);
  const deficient: Cut[] = [];
  for (const found of problem.violatedCuts(graph, clock.run, Infinity)) {
    const cut = smallerSide(found, graph.vertices);
    if (!isServed(task, cut, sides) && deficient.push(cut) === MOST_DEFICIENT) break;
    await clock.yield();
  }
  if (deficient.length > 0) refuseIfDeficient(task, deficient[0], sides, deficient.slice(1));
}

/**
 * @param cut with its value before any new link
 * @throws Infeasible when the links that may be built across it are too few
 */
export function refuseIfDeficient(
  allowed: AllowedLinks,
  cut: Cut,
  sides: Sides,
  others?: readonly Cut[],
): void {
  const value = cut.value + supplyAcross(allowed, cut, sides);
  if (value >= cut.need) return;
  const blame = { ...obstaclesTo(allowed, cut, sides), others };
  throw new Infeasible('no plan exists with the links that are allowed', { ...cut, value }, blame);
}

function isServed(allowed: AllowedLinks, cut: Cut, sides: Sides): boolean {
  return cut.value + supplyAcross(allowed, cut, sides) >= cut.need;
}

/** No plan has more links across the cut, unless the result makes up its need. */
function supplyAcross(allowed: AllowedLinks, cut: Cut, sides: Sides): number {
  const { candidates } = allowed;
  const lack = cut.need - cut.value;
  const outward = cut.direction !== 'in';
  const finder = outsideFinder(allowed, cut.inner);
  sides.of(cut);
  // What the vertices inside can send, and what those outside can take.
  let [sent, taken] = [0, 0];
  const takenBy = new Map<number, number>();
  for (const u of cut.inner) {
    let room = candidates.roomAt(u);
    const isSettled = (): boolean => taken >= lack && (room === 0 || sent >= lack);
    finder.scan(u, outward, room > 0 ? Infinity : 0, (v) => {
      const [tail, head] = outward ? [u, v] : [v, u];
      const limit = sides.crosses(tail, head) ? candidates.limit(tail, head) : 0;
      const links = Math.min(limit, candidates.roomAt(u), candidates.roomAt(v));
      if (links === 0) return Infinity;
      const before = takenBy.get(v) ?? 0;
      const after = Math.min(before + links, candidates.roomAt(v));
      takenBy.set(v, after);
      taken += after - before;
      sent += Math.min(links, room);
      room = Math.max(0, room - links);
      return isSettled() ? 0 : Infinity;
    });
    if (Math.min(sent, taken) >= lack) break;
  }
  return Math.min(sent, taken);
}

/** The restrictions that would each let the cut be served if they were lifted; else a least set that would. */
function obstaclesTo(allowed: AllowedLinks, cut: Cut, sides: Sides): Blame {
  const { costModel } = allowed.candidates;
  const active = (Object.keys(OPTIONS) as Restriction[]).filter((key) => (costModel[key] ?? false) !== false);
  const isServedWithout = (lifted: readonly Restriction[]): boolean => {
    const gone = Object.fromEntries(lifted.map((key) => [key, key === 'simple' ? false : undefined]));
    const candidates = allowed.candidates.under({ costModel: { ...costModel, ...gone } });
    return isServed({ candidates, finder: finderFor(candidates) }, cut, sides);
  };
  const each = active.filter((key) => isServedWithout([key]));
  let all = active;
  for (const key of each.length > 0 ? [] : active) {
    const others = all.filter((other) => other !== key);
    if (isServedWithout(others)) all = others;
  }
  return { options: (each.length > 0 ? each : all).map((key) => OPTIONS[key]), eachAlone: each.length > 0 };
}
